#include "font/designspace/reader.hpp"

#include "base/places.hpp"
#include "cubist/io/input.hpp"
#include "font/ufo/folder.hpp"
#include "font/ufo/glif_reader.hpp"
#include "font/ufo/plist.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

std::vector<const XmlElement*> elements_in(const XmlElement& parent, std::string_view list,
                                           std::string_view name) {
    std::vector<const XmlElement*> found;
    for (const XmlElement* child : parent.children)
        for (const XmlElement* each : child->children)
            if (child->name == list && each->name == name) found.push_back(each);
    return found;
}

double required_number(const XmlElement& element, std::string_view attribute) {
    if (trim(element.get(attribute)).empty())
        throw Error(concat("<", element.name, "> needs ", quote(attribute)),
                    element.position.location());
    return number_in(element, element.get(attribute), 0);
}

/// An axis as the file has it.
struct WrittenAxis {
    DesignAxis axis{};
    bool is_discrete = false;
    std::map<double, double> design_of_users{};
    Axis design{};

    explicit WrittenAxis(const XmlElement& element)
        : is_discrete(element.find("values").has_value()) {
        const double usual = required_number(element, "default");
        axis = {{std::string(element.get("tag")),
                 is_discrete ? usual : required_number(element, "minimum"), usual,
                 is_discrete ? usual : required_number(element, "maximum")},
                std::string(element.get("name"))};
        const Axis& range = axis.range;
        if (range.minimum > usual || range.maximum < usual)
            throw Error("the axis's default lies outside it", element.position.location());
        for (const XmlElement* map : element.children)
            if (map->name == "map")
                design_of_users[required_number(*map, "input")] = required_number(*map, "output");
        design = {"", design_of(range.minimum), design_of(usual), design_of(range.maximum)};
        for (const auto& [user, value] : design_of_users)
            if (user >= range.minimum && user <= range.maximum)
                axis.map.emplace_back(share_of(range, user), share_of(design, value));
        if (!std::ranges::is_sorted(axis.map, {}, &std::pair<double, double>::second) ||
            design.minimum > design.maximum)
            throw Error("the axis's map turns back on itself", element.position.location());
    }

    [[nodiscard]] double design_of(double user) const {
        if (design_of_users.empty()) return user;
        const auto after = design_of_users.lower_bound(user);
        const auto before = after == design_of_users.begin() ? after : std::prev(after);
        if (after == design_of_users.end() || after == before)
            return before->second + user - before->first;
        return std::lerp(before->second, after->second,
                         (user - before->first) / (after->first - before->first));
    }
};

/// Nothing if it lies at another value of a discrete axis.
std::optional<MasterLocation> location_of(const XmlElement& source,
                                          std::span<const WrittenAxis> axes) {
    MasterLocation location(axes.size());
    for (const XmlElement* dimension : elements_in(source, "location", "dimension")) {
        const auto axis =
            std::ranges::find(axes, dimension->get("name"), [](const WrittenAxis& each) {
                return std::string_view(each.axis.name);
            });
        if (axis == axes.end())
            throw Error(concat("there is no axis ", quote(dimension->get("name"))),
                        dimension->position.location());
        const double value =
            share_of(axis->design, dimension->find("uservalue")
                                       ? axis->design_of(required_number(*dimension, "uservalue"))
                                       : required_number(*dimension, "xvalue"));
        if (axis->is_discrete && value != 0) return std::nullopt;
        if (std::abs(value) > 1)
            throw Error("the master lies outside this axis", dimension->position.location());
        location[static_cast<std::size_t>(axis - axes.begin())] = value;
    }
    return location;
}

MasterList masters_in(const XmlElement& root, const std::filesystem::path& folder,
                      Warnings& warnings) {
    std::vector<WrittenAxis> axes;
    MasterList list;
    for (const XmlElement* element : elements_in(root, "axes", "axis"))
        list.axes.push_back(axes.emplace_back(*element).axis);
    if (root.name != "designspace" || axes.empty())
        throw Error("it is not a designspace with axes");
    if (!elements_in(root, "axes", "mappings").empty())
        warnings.push_back({"axes that depend on each other are taken as they are in the masters"});
    std::size_t left_out = 0;
    for (const XmlElement* element : elements_in(root, "sources", "source")) {
        const std::optional<MasterLocation> location = location_of(*element, axes);
        left_out += location ? 0U : 1U;
        if (!location) continue;
        if (std::ranges::count(list.sources, *location, &DesignSource::location) != 0)
            throw Error("another master has the same location", element->position.location());
        const std::filesystem::path file(element->get("filename"));
        const std::string layer(element->get("layer"));
        list.sources.push_back(
            {*location, (folder / file).string(),
             concat(file.filename().string(), layer.empty() ? "" : ", layer ", layer), layer});
    }
    const auto usual =
        std::ranges::find(list.sources, MasterLocation(axes.size()), &DesignSource::location);
    if (usual == list.sources.end()) throw Error("no master lies at the default location");
    std::rotate(list.sources.begin(), usual, usual + 1);
    if (left_out != 0)
        warnings.push_back({concat(
            left_out, " masters lie at other values of a discrete axis, and are not read")});
    return list;
}

}  // namespace

MasterList read_designspace(const std::filesystem::path& file, XmlParser parser,
                            Warnings& warnings) {
    MasterList list;
    const Limits limits;
    with_place(in_file(file.string()), &warnings, [&](Warnings& raised) {
        parser(
            read_bytes(file, limits.document_bytes), limits, raised,
            [&](const XmlElement& root, Warnings& more) {
                list = masters_in(root, file.parent_path(), more);
            },
            nullptr);
    });
    return list;
}

std::map<std::string, MasterGlyph> read_master(const DesignSource& source, XmlParser parser,
                                               Warnings& warnings) {
    return with_place(in_file(source.folder), [&] {
        const Limits limits;
        const UfoFiles files(source.folder, parser, limits, warnings);
        const std::map<std::string, std::string> own =
            files.glyphs_of(files.folder_of_layer(source.layer));
        std::map<std::string, std::string> all = own;
        if (!source.layer.empty()) all.merge(files.glyphs_of(default_layer));
        GlifLibrary library(files, std::move(all), limits);
        std::map<std::string, MasterGlyph> glyphs;
        for (const auto& [name, file] : own) {
            const Glif& glif = library.named(name);
            glyphs[name] = {glif.outline, glif.advance};
        }
        return glyphs;
    });
}

}  // namespace cubist::convert
