#include "font/designspace/document.hpp"

#include "font/ufo/plist.hpp"
#include "write/xml_text.hpp"

namespace cubist::convert {
namespace {

std::string axis_element(const DesignAxis& axis) {
    std::string xml = "    <axis";
    append_attribute(xml, "tag", axis.range.tag);
    append_attribute(xml, "name", axis.name);
    append_attribute(xml, "minimum", axis.stretched(-1));
    append_attribute(xml, "maximum", axis.stretched(1));
    append_attribute(xml, "default", axis.stretched(0));
    if (axis.is_hidden) append_attribute(xml, "hidden", "1");
    xml += ">\n";
    std::set<double> inputs;
    for (const auto& [from, to] : axis.map) {
        if (!inputs.insert(axis.stretched(from)).second) continue;
        append_attribute(xml += "      <map", "input", axis.stretched(from));
        append_attribute(xml, "output", axis.stretched(to));
        xml += "/>\n";
    }
    return xml + "    </axis>\n";
}

/// `value_on(axis)` is a design value.
std::string location_element(std::span<const DesignAxis> axes, auto value_on) {
    std::string xml = "      <location>\n";
    for (std::size_t i = 0; i < axes.size(); ++i) {
        append_attribute(xml += "        <dimension", "name", axes[i].name);
        append_attribute(xml, "xvalue", value_on(i));
        xml += "/>\n";
    }
    return xml + "      </location>\n";
}

std::string rules_element(const DesignRules& rules, std::span<const DesignAxis> axes,
                          std::span<const std::string> names) {
    if (rules.rules.empty()) return "";
    std::string xml = rules.come_last ? "  <rules processing=\"last\">\n" : "  <rules>\n";
    std::size_t number = 0;
    for (const auto& [conditions, replacements] : rules.rules) {
        xml += concat("    <rule name=\"rule", ++number, "\">\n      <conditionset>\n");
        for (const auto& [axis, minimum, maximum] : conditions) {
            append_attribute(xml += "        <condition", "name", axes[axis].name);
            append_attribute(xml, "minimum", axes[axis].stretched(minimum));
            append_attribute(xml, "maximum", axes[axis].stretched(maximum));
            xml += "/>\n";
        }
        xml += "      </conditionset>\n";
        for (const auto& [glyph, replacement] : replacements) {
            append_attribute(xml += "      <sub", "name", names[glyph]);
            append_attribute(xml, "with", names[replacement]);
            xml += "/>\n";
        }
        xml += "    </rule>\n";
    }
    return xml + "  </rules>\n";
}

std::string instances_element(const FontFace& face, const std::string& family,
                              std::span<const DesignAxis> axes) {
    const std::vector<NamedInstance>& instances = face.info().instances;
    if (instances.empty()) return "";
    const NameTable names(face.sfnt()->table("name"));
    std::string xml = "  <instances>\n";
    for (std::size_t i = 0; i < instances.size(); ++i) {
        append_attribute(xml += "    <instance", "name", concat(family, " ", instances[i].name));
        append_attribute(xml, "familyname", family);
        append_attribute(xml, "stylename", instances[i].name);
        if (const std::string name = face.harfbuzz().postscript_name(i, names); !name.empty())
            append_attribute(xml, "postscriptfontname", name);
        xml += ">\n" + location_element(axes, [&](std::size_t axis) {
                   return axes[axis].design_of_user(instances[i].location[axis].value);
               });
        xml += "    </instance>\n";
    }
    return xml + "  </instances>\n";
}

}  // namespace

std::string designspace_document(const FontFace& face, const std::string& family,
                                 std::span<const DesignAxis> axes,
                                 std::span<const DesignSource> sources, const DesignRules& rules,
                                 std::span<const std::string> names) {
    std::string xml = concat(xml_declaration, "<designspace format=\"4.1\">\n  <axes>\n");
    for (const DesignAxis& axis : axes)
        xml += axis_element(axis);
    xml += concat("  </axes>\n", rules_element(rules, axes, names), "  <sources>\n");
    for (const DesignSource& source : sources) {
        append_attribute(xml += "    <source", "filename", source.folder);
        append_attribute(xml, "name",
                         concat(source.folder, source.layer.empty() ? "" : " ", source.layer));
        append_attribute(xml, "familyname", family);
        append_attribute(xml, "stylename", source.style);
        if (!source.layer.empty()) append_attribute(xml, "layer", source.layer);
        xml += ">\n" + location_element(axes, [&](std::size_t axis) {
                   return axes[axis].stretched(source.location[axis]);
               });
        xml += "    </source>\n";
    }
    return concat(xml, "  </sources>\n", instances_element(face, family, axes), "</designspace>\n");
}

}  // namespace cubist::convert
