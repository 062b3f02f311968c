#include "cubist/icons/icons.hpp"

#include "containers.hpp"
#include "cubist/text/installed.hpp"

#include <algorithm>
#include <thread>

namespace cubist::python {
namespace {

using namespace py::literals;
namespace fs = std::filesystem;

using CodepointNumbers = std::map<std::string, std::uint32_t>;

std::vector<Icon> to_icons(py::handle source) {
    if (!py::isinstance<py::dict>(source)) {
        std::vector<fs::path> inputs;
        const bool is_one = py::isinstance<py::str>(source) || py::hasattr(source, "__fspath__");
        for (const py::handle each : is_one ? py::make_tuple(source) : py::tuple(py::iter(source)))
            inputs.push_back(to_file_name(each));
        return released([&](Warnings*) { return read_icons(inputs); });
    }
    std::vector<Icon> icons;
    for (const auto& [name, svg] : source.cast<py::dict>()) {
        const std::optional<std::string> bytes = bytes_in(svg);
        if (!py::isinstance<py::str>(name) || !(bytes || py::isinstance<py::str>(svg)))
            throw py::type_error("an icon needs a name as a str, and its SVG as a str or as bytes");
        icons.push_back({py::str(name), bytes ? *bytes : std::string(py::str(svg))});
    }
    return icons;
}

/// They are a dictionary, or a file, which is then to be written too.
Codepoints take_codepoints(Keywords& keywords, IconFiles& files) {
    const py::object given = keywords.take("codepoints");
    if (given.is_none()) return {};
    if (!py::isinstance<py::dict>(given))
        return open_codepoints(files.codepoints = to_file_name(given));
    return read_codepoints(py::str(py::module_::import("json").attr("dumps")(given)), "codepoints");
}

IconFont icon_font(py::handle source, py::handle output, const py::kwargs& given) {
    IconFiles files{output.is_none() ? "" : (to_file_name(output) / "").parent_path()};
    Keywords keywords(given);
    const auto [container, flavour] =
        take_font_kind(keywords, output.is_none() ? Container::woff2 : container_of(files.font));
    IconOptions options{
        .container = container, .flavour = flavour, .codepoints = take_codepoints(keywords, files)};
    if (!output.is_none()) options.family = files.font.stem().string();
    options.jobs = std::max(1U, std::thread::hardware_concurrency());
    std::vector<fs::path> font_folders;
    keywords.take("name", options.family);
    keywords.take("css", files.css);
    keywords.take("silhouette", options.silhouette,
                  {{"all", Silhouette::all}, {"dark", Silhouette::dark}});
    keywords.take("ligatures", options.ligatures);
    keywords.take("colour", options.colour);
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.take("font_folders", font_folders);
    keywords.take("jobs", options.jobs);
    keywords.finish();
    if (output.is_none() &&
        (container == Container::ufo || !files.css.empty() || !files.codepoints.empty()))
        throw py::value_error("a UFO, a style sheet and a file of code points need an output");

    const std::vector<Icon> icons = to_icons(source);
    const InstalledFonts fonts(font_folders);
    options.text = &fonts;
    IconFont font =
        released([&](Warnings* warnings) { return make_icon_font(icons, options, warnings); });
    if (!output.is_none()) run_released([&](Warnings*) { save_icon_font(font, files); });
    return font;
}

}  // namespace

void add_icons(py::module_& module) {
    py::class_<IconFont>(module, "IconFont", "A font of SVG drawings.")
        .def_property_readonly(
            "data", [](const IconFont& self) { return py::bytes(self.bytes); },
            "The file. It is empty for a UFO.")
        .def_property_readonly(
            "codepoints",
            [](const IconFont& self) {
                return CodepointNumbers(self.codepoints.begin(), self.codepoints.end());
            },
            "By the icon's name, with those that were given.")
        .def_readonly("error_bound", &IconFont::error_bound,
                      "The largest of any glyph, in font units.")
        .def("css", &to_css, "font_file"_a,
             "A style sheet, which finds the font by this relative name.")
        .def("__repr__", [](const IconFont& self) {
            return py::str("<IconFont of {} icons, error bound {:.3g}>")
                .format(self.names.size(), self.error_bound);
        });
    module.def("icon_font", icon_font, "icons"_a, "output"_a = py::none(),
               R"(Makes a font of SVG drawings, and writes it to `output` if given.

`icons` is a folder, a list of files and folders, or a dictionary from names to SVG. The options are
those of the command line, as keywords: format, flavour, name, codepoints (a file or a dictionary),
css, silhouette, ligatures, colour, tolerance, font_folders and jobs.)");
}

}  // namespace cubist::python
