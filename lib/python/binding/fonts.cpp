#include "fonts.hpp"

#include "cubist/inspect/inspection.hpp"
#include "cubist/io/source.hpp"
#include "keywords.hpp"
#include "pens.hpp"

#include <map>

namespace cubist::python {
namespace {

using namespace py::literals;

/// A glyph, with what its picture needs of its font.
struct FontGlyph : Glyph {
    FontMetrics metrics;
};

Font opened_font(py::handle source, std::size_t face_index,
                 const std::optional<std::string>& instance,
                 const std::optional<std::map<std::string, double>>& variations, double bold,
                 double slant) {
    if (py::isinstance<Font>(source)) throw py::type_error("it is a Font already");
    FontOptions options{
        .face_index = face_index, .instance = instance.value_or(""), .bold = bold, .slant = slant};
    if (variations)
        for (const auto& [axis, value] : *variations)
            options.variations.push_back({axis, value});
    return to_font(source, options);
}

FontGlyph glyph_of(const Font& font, GlyphId id, const py::kwargs& given) {
    if (given.empty()) return {font.glyph(id), font.info().metrics};
    const NormaliseOptions options = to_normalise_options(given);
    return {released([&](Warnings* warnings) { return font.glyph(id, options, warnings); }),
            font.info().metrics};
}

FontGlyph glyph_by_key(const Font& font, const std::variant<GlyphId, std::string>& key,
                       const py::kwargs& given) {
    const auto* name = std::get_if<std::string>(&key);
    return glyph_of(font, name != nullptr ? font.glyph_named(*name) : std::get<GlyphId>(key),
                    given);
}

py::list glyph_names(const Font& font) {
    py::list names;
    for (GlyphId id = 0; id < font.info().glyph_count; ++id)
        names.append(to_str(font.glyph_name(id)));
    return names;
}

py::dict axes_of(const Font& font) {
    py::dict axes;
    for (const Axis& axis : font.info().axes)
        axes[to_str(axis.tag)] = py::make_tuple(axis.minimum, axis.default_value, axis.maximum);
    return axes;
}

py::list instances_of(const Font& font) {
    py::list names;
    for (const NamedInstance& instance : font.info().instances)
        names.append(to_str(instance.name));
    return names;
}

std::string picture_of(const FontGlyph& glyph) {
    Specimen specimen;
    specimen.glyph = static_cast<const Glyph&>(glyph);
    return to_picture({glyph.name, glyph.metrics, {specimen}});
}

void add_glyph(py::module_& module) {
    py::class_<FontGlyph>(module, "Glyph", "A glyph in font units, with y up.")
        .def_readonly("id", &Glyph::id)
        .def_property_readonly("name", [](const FontGlyph& self) { return to_str(self.name); })
        .def_property_readonly("codepoints",
                               [](const FontGlyph& self) {
                                   return std::vector<std::uint32_t>(self.codepoints.begin(),
                                                                     self.codepoints.end());
                               })
        .def_readonly("advance", &Glyph::advance)
        .def_readonly("outline", &Glyph::outline, "With its components resolved.")
        .def_readonly("error_bound", &Glyph::error_bound,
                      "How far the outline can be from the font's own.")
        .def(
            "draw", [](const FontGlyph& self, py::handle pen) { draw(self.outline, pen); }, "pen"_a)
        .def("__repr__",
             [](const FontGlyph& self) {
                 return py::str("<Glyph {} {!r}>").format(self.id, to_str(self.name));
             })
        .def("_repr_svg_", picture_of);
}

}  // namespace

Font to_font(py::handle source, const FontOptions& options) {
    if (py::isinstance<Font>(source)) return source.cast<Font>();
    const std::optional<std::string> bytes = bytes_in(source);
    const std::filesystem::path file = bytes ? "" : to_file_name(source);
    const bool may_be_family = py::isinstance<py::str>(source);
    return released([&](Warnings* warnings) {
        if (bytes) return Font::from_memory(std::as_bytes(std::span(*bytes)), options, warnings);
        return may_be_family ? find_font(file.string(), InstalledFonts(), options, warnings)
                             : open_font(file, options, warnings);
    });
}

void add_fonts(py::module_& module) {
    add_glyph(module);
    const auto metric = [](double FontMetrics::*member) {
        return [member](const Font& self) { return self.info().metrics.*member; };
    };
    py::class_<Font>(module, "Font", "One face of a font at one location. It never changes.")
        .def(py::init(&opened_font), "source"_a, py::kw_only(), "face_index"_a = 0,
             "instance"_a = py::none(), "variations"_a = py::none(), "bold"_a = 0.0,
             "slant"_a = 0.0,
             R"(Opens a file, a UFO, bytes, or an installed family by its name.

A variable font is read at a named `instance`, or at `variations` such as {'wght': 700}.
`bold`, such as 0.03 of the em, and `slant`, such as 0.2, imitate a style that the family lacks.)")
        .def(
            "glyph", glyph_by_key, "name_or_id"_a,
            "A glyph with the font's own curves, or converted if options of `normalise` are given.")
        .def(
            "glyph_for",
            [](const Font& self, char32_t character, const py::kwargs& given) {
                return glyph_of(self, self.glyph_for(character), given);
            },
            "character"_a, "The same for the glyph of a character.")
        .def_property_readonly("name", [](const Font& self) { return to_str(self.info().name); })
        .def_property_readonly("format", [](const Font& self) { return self.info().format; })
        .def_property_readonly("units_per_em", metric(&FontMetrics::units_per_em))
        .def_property_readonly("ascender", metric(&FontMetrics::ascender))
        .def_property_readonly("descender", metric(&FontMetrics::descender))
        .def_property_readonly("x_height",
                               [](const Font& self) { return self.typography().x_height; })
        .def_property_readonly("cap_height",
                               [](const Font& self) { return self.typography().cap_height; })
        .def_property_readonly(
            "underline_position",
            [](const Font& self) { return self.typography().underline_position; })
        .def_property_readonly(
            "underline_thickness",
            [](const Font& self) { return self.typography().underline_thickness; })
        .def_property_readonly("glyph_names", glyph_names, "In the order of their ids.")
        .def_property_readonly("axes", axes_of, "(minimum, default, maximum) by tag.")
        .def_property_readonly("instances", instances_of, "The names of the named instances.")
        .def("__len__", [](const Font& self) { return self.info().glyph_count; })
        .def("__iter__",
             [](const py::object& self) {
                 const py::module_ builtins = py::module_::import("builtins");
                 return builtins.attr("map")(self.attr("glyph"), builtins.attr("range")(len(self)));
             })
        .def("__contains__",
             [](const Font& self, const std::string& name) {
                 return self.find_glyph(name).has_value();
             })
        .def("__repr__", [](const Font& self) {
            return py::str("<Font {!r}>").format(to_str(self.info().name));
        });
}

}  // namespace cubist::python
