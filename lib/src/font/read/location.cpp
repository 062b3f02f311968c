#include "font/read/location.hpp"

#include "base/scanner.hpp"

#include <algorithm>

namespace cubist {
namespace {

std::string describe_axes(const FontInfo& font) {
    if (font.axes.empty()) return "this is not a variable font";
    return "the font has " + list_of(font.axes, [](const Axis& axis) {
               return concat(axis.tag, " (", axis.minimum, " to ", axis.maximum, ")");
           });
}

const NamedInstance& instance_named(const FontInfo& font, std::string_view name) {
    for (const NamedInstance& instance : font.instances)
        if (equal_ignoring_case(instance.name, name)) return instance;
    const std::string names =
        list_of(font.instances, [](const NamedInstance& each) { return quote(each.name); });
    throw Error(concat("there is no instance ", quote(name), "; ",
                       names.empty() ? describe_axes(font) : "the font has " + names));
}

}  // namespace

std::vector<Variation> read_variations(std::string_view list) {
    std::vector<Variation> variations;
    for (Scanner in(list); !in.at_end(); in.skip_separator()) {
        const Scanner start = in;
        const std::string_view tag = in.identifier();
        if (tag.empty()) throw Error(start.expected("an axis, as in wght=700"));
        in.skip_space();
        in.take('=');
        const std::optional<double> value = in.number();
        if (!value) throw Error(in.expected(concat("a value for ", quote(tag))));
        variations.push_back({std::string(tag), *value});
    }
    return variations;
}

std::vector<Variation> choose_location(const FontInfo& font, const FontOptions& options,
                                       Warnings& warnings) {
    std::vector<Variation> location;
    if (!options.instance.empty()) {
        location = instance_named(font, options.instance).location;
    } else if (!options.variations.empty()) {
        for (const Axis& axis : font.axes)
            location.push_back({axis.tag, axis.default_value});
    }
    for (const auto& [tag, asked] : options.variations) {
        const auto axis = std::ranges::find(font.axes, tag, &Axis::tag);
        if (axis == font.axes.end())
            throw Error(concat("there is no axis ", quote(tag), "; ", describe_axes(font)));
        if (!std::isfinite(asked))
            throw Error(concat("the value for ", quote(tag), " is not a finite number"));
        const double value = std::clamp(asked, axis->minimum, axis->maximum);
        if (value != asked) {
            warnings.push_back({concat(tag, "=", asked, " is outside the axis, which runs from ",
                                       axis->minimum, " to ", axis->maximum, "; using ", value)});
        }
        for (Variation& variation : location) {
            if (variation.axis != tag) continue;
            if (!options.instance.empty() && variation.value != value)
                warnings.push_back({concat(tag, "=", value, " overrides the ", variation.value,
                                           " of the instance ", quote(options.instance))});
            variation.value = value;
        }
    }
    return location;
}

}  // namespace cubist
