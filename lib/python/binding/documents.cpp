#include "cubist/io/output.hpp"
#include "cubist/svg/document.hpp"
#include "cubist/text/installed.hpp"
#include "cubist/write/document.hpp"
#include "cubist/write/pdf.hpp"
#include "keywords.hpp"

namespace cubist::python {
namespace {

using namespace py::literals;
using svg::Document;

svg::Keep to_keep(const std::vector<std::string>& names) {
    svg::Keep keep;
    for (const std::string& name : names)
        *one_of<bool*>("each of keep", name,
                       {{"classes", &keep.classes},
                        {"variables", &keep.variables},
                        {"layers", &keep.layers},
                        {"symbols", &keep.symbols},
                        {"text", &keep.text}}) = true;
    return keep;
}

Document opened(py::handle source, const std::vector<std::string>& keep,
                const std::vector<std::filesystem::path>& font_folders) {
    std::optional<std::string> bytes = bytes_in(source);
    const std::filesystem::path file = bytes ? "" : to_file_name(source);
    const InstalledFonts fonts(font_folders);
    const svg::ReadOptions options{.text = &fonts, .keep = to_keep(keep)};
    return released([&](Warnings* warnings) {
        return bytes ? svg::read_document(std::move(*bytes), options, warnings)
                     : svg::open_document(file, options, warnings);
    });
}

/// Replaces each length that has a unit, such as "0.1mm", with its size on the document's page.
void resolve_lengths(const Document& document, const py::kwargs& given) {
    for (const char* name : {"tolerance", "offset", "max_length"}) {
        if (!given.contains(name) || !py::isinstance<py::str>(given[name])) continue;
        const std::string length = py::str(given[name]);
        if (name == std::string_view("tolerance") && length.ends_with('%')) continue;
        given[name] = released(
            [&](Warnings* warnings) { return length_on_page(document, length, warnings); });
    }
}

Document normalised_document(const Document& document, const py::kwargs& given) {
    resolve_lengths(document, given);
    Keywords keywords(given);
    NormaliseOptions options = take_normalise_options(keywords);
    keywords.take("apply_clips", options.apply_clips);
    keywords.take("centre_lines", options.centre_lines);
    keywords.take("cut", options.cut);
    bool joins = false;
    keywords.take("join", joins);
    keywords.imply("silhouette", "all");
    keywords.take("silhouette", options.silhouette,
                  {{"all", Silhouette::all}, {"dark", Silhouette::dark}});
    keywords.finish();
    return released([&](Warnings* warnings) {
        return normalise(joins ? svg::join_lines(document, options, warnings).document : document,
                         options, warnings);
    });
}

py::tuple joined(const Document& document, const py::kwargs& given) {
    resolve_lengths(document, given);
    Keywords keywords(given);
    NormaliseOptions options;
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.finish();
    svg::Joined result =
        released([&](Warnings* warnings) { return svg::join_lines(document, options, warnings); });
    return py::make_tuple(std::move(result.document), result.joined, result.dropped);
}

Document fitted(const Document& document, const std::array<double, 4>& view_box) {
    const auto [x, y, width, height] = view_box;
    const Box box{{x, y}, {x + width, y + height}};
    return released([&](Warnings* warnings) { return fit_to_view_box(document, box, warnings); });
}

std::vector<svg::Outline> outlines_of(const Document& document) {
    return released([&](Warnings* warnings) { return painted_outlines(document, warnings); });
}

std::string svg_of(const Document& document) {
    return released([&](Warnings*) { return to_svg(document); });
}

void save(const Document& document, py::handle name) {
    const std::filesystem::path file = to_file_name(name);
    run_released([&](Warnings*) { write_file(file, to_svg(document)); });
}

}  // namespace

void add_documents(py::module_& module) {
    py::class_<svg::Outline>(module, "Outline",
                             "A shape of a document, in the units of its canvas.")
        .def_readonly("id", &svg::Outline::id)
        .def_readonly("path", &svg::Outline::path)
        .def_readonly("error_bound", &svg::Outline::error_bound)
        .def_readonly("filled", &svg::Outline::filled)
        .def_readonly("stroked", &svg::Outline::stroked)
        .def_readonly("clipped", &svg::Outline::clipped)
        .def_property_readonly("layer", [](const svg::Outline& self) { return to_str(self.layer); })
        .def_readonly("masked", &svg::Outline::masked)
        .def_property_readonly("fill_rule", [](const svg::Outline& self) {
            return self.fill_rule == FillRule::nonzero ? "nonzero" : "evenodd";
        });

    py::class_<Document>(module, "Document", "An SVG document. `str` gives it as SVG again.")
        .def(py::init(&opened), "source"_a, py::kw_only(), "keep"_a = py::tuple(),
             "font_folders"_a = py::tuple(), R"(Reads a file, or bytes of SVG.

`keep` may name 'classes', 'variables', 'layers', 'symbols' and 'text'.)")
        .def("outlines", outlines_of, "The shapes that paint something, in painting order.")
        .def_property_readonly("error_bound", &svg::error_bound,
                               "The largest of all its shapes, clips, masks and patterns too.")
        .def("fitted", fitted, "view_box"_a,
             "The same picture, scaled evenly and centred in (x, y, width, height).")
        .def("join_lines", joined, R"(What `join` does in `normalise`, with the same `tolerance`.

It returns the document, how often two ends became one, and how many lines repeated others.)")
        .def(
            "to_dxf",
            [](const Document& self) {
                return released([&](Warnings* warnings) { return to_dxf(self, warnings); });
            },
            "For a cutter. Normalise it with to='arcs' or to='lines' first.")
        .def("save", save, "file"_a, "Writes it as SVG: the whole file, or nothing.")
        .def(
            "to_pdf",
            [](const Document& self) {
                return py::bytes(
                    released([&](Warnings* warnings) { return to_pdf(self, warnings); }));
            },
            "One page of its own size.")
        .def_property_readonly(
            "page_size", [](const Document& self) { return to_tuple(size_in_points(self)); },
            "Its width and height in points.")
        .def("__str__", svg_of)
        .def("_repr_svg_", svg_of);

    module.def("normalise", normalised_document, "document"_a, R"(Gives a document's normal form.

Beside the options for a path it takes apply_clips, centre_lines, join, cut and silhouette. Lengths
may be strings with a unit, such as '0.1mm'.)");
}

}  // namespace cubist::python
