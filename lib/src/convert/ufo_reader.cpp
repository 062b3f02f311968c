#include "base/file.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/ufo_info.hpp"
#include "cubist/path/builder.hpp"
#include "svg/xml.hpp"

#include <algorithm>
#include <charconv>

namespace cubist {
namespace {

namespace fs = std::filesystem;
using namespace convert;
using svg::XmlElement;

struct GlifPoint {
    Point point;
    std::string_view type;  // Empty for a handle.
};

/// From the builder's position through `handles` to `to`.
void add_segment(PathBuilder& out, std::span<const Point> handles, const GlifPoint& to) {
    if (handles.empty()) {
        out.line_to(to.point);
    } else if (to.type == "curve" && handles.size() == 2) {
        out.cubic_to(handles[0], handles[1], to.point);
    } else if (to.type == "qcurve" || (to.type == "curve" && handles.size() == 1)) {
        for (std::size_t i = 0; i < handles.size(); ++i)
            out.quadratic_to(handles[i], i + 1 < handles.size()
                                             ? 0.5 * (handles[i] + handles[i + 1])
                                             : to.point);
    } else {
        throw Error(concat("a point of type ", quote(to.type), " cannot follow ", handles.size(),
                           " handles"));
    }
}

/// Returns whether it was open.
bool add_contour(PathBuilder& out, const XmlElement& contour) {
    std::vector<GlifPoint> points;
    for (const XmlElement* each : contour.children) {
        if (each->name != "point") continue;
        const std::string_view type = each->get("type");
        points.push_back(
            {{number_in(*each, each->get("x"), 0), number_in(*each, each->get("y"), 0)},
             type == "offcurve" ? "" : type});
    }
    if (points.size() < 2) return false;
    const auto first =
        std::ranges::find_if(points, [](const GlifPoint& each) { return !each.type.empty(); });
    if (first == points.end()) {
        points.insert(points.begin(),
                      {0.5 * (points.front().point + points.back().point), "qcurve"});
    } else {
        std::rotate(points.begin(), first, points.end());
    }
    const bool open = points[0].type == "move";
    if (!open) points.push_back(points[0]);
    out.move_to(points[0].point);
    std::vector<Point> handles;
    for (const GlifPoint& each : std::span(points).subspan(1))
        each.type.empty() ? handles.push_back(each.point)
                          : add_segment(out, std::exchange(handles, {}), each);
    out.fold_and_close();
    return open;
}

class UfoReader {
public:
    UfoReader(fs::path folder, const Limits& limits, Warnings& warnings)
        : folder_(std::move(folder)), limits_(limits), warnings_(warnings) {}

    /// The UFO is compiled to a CFF font in memory, so that there is only one kind of `Font`.
    Font run() {
        if (!fs::exists(folder_ / "metainfo.plist"))
            throw Error("the folder is not a UFO: it has no metainfo.plist", {folder_.string()});
        read_file_at("glyphs/contents.plist",
                     [&](const XmlElement& plist) { read_contents(plist); });
        Description description{{1000, 750, -250}, {}, {}};
        if (fs::exists(folder_ / "fontinfo.plist"))
            read_file_at("fontinfo.plist",
                         [&](const XmlElement& plist) { read_font_info(plist, description); });
        complete_names(description.facts);
        for (const char* file : {"kerning.plist", "features.fea"})
            if (fs::exists(folder_ / file))
                warnings_.push_back(
                    {"a UFO's kerning and features are not read", {(folder_ / file).string()}});

        std::vector<PackedGlyph> glyphs;
        std::map<char32_t, GlyphId> characters;
        for (const std::string& name : glyph_order()) {
            const auto id = static_cast<GlyphId>(glyphs.size());
            if (!sources_.contains(name)) {
                glyphs.push_back({name, 0, {}, {}});
                continue;
            }
            const Source& source = resolved(name, 0);
            within(source.file,
                   [&] { glyphs.push_back(pack_cff(normalise(*source.outline).path)); });
            std::tie(glyphs.back().name, glyphs.back().advance) = std::pair(name, source.advance);
            for (const char32_t c : source.codepoints)
                characters.try_emplace(c, id);
        }
        if (glyphs.size() > 0xFFFF)
            throw Error("the UFO has more than 65,535 glyphs", {folder_.string()});
        description.characters.assign(characters.begin(), characters.end());

        Tables tables;
        within({}, [&] {
            add_missing_tables(tables, glyphs, description);
            add_cff(tables, glyphs, description);
            update_metrics(tables, glyphs);
        });
        const std::string bytes = assemble(tables);
        return Font::from_memory(std::as_bytes(std::span(bytes)), {}, &warnings_, folder_.string());
    }

private:
    struct Source {
        std::string file;
        double advance = 0;
        std::vector<char32_t> codepoints{};
        std::optional<Path> outline{};
    };

    void within(const std::string& file, auto work) const {
        with_place(in_file((folder_ / file).string()), work);
    }

    void read_file_at(const std::string& file, const std::function<void(const XmlElement&)>& use) {
        static constexpr std::array<std::string_view, 4> with_text{"key", "string", "integer",
                                                                   "real"};
        with_place(in_file((folder_ / file).string()), &warnings_, [&](Warnings& raised) {
            std::string bytes = read_file(folder_ / file, limits_.document_bytes);
            const svg::XmlDocument xml(svg::decode_document(std::move(bytes), limits_, raised),
                                       with_text, limits_, raised);
            use(xml.root());
        });
    }

    void read_contents(const XmlElement& plist) {
        if (plist.children.empty()) throw Error("it lists no glyphs");
        const std::vector<const XmlElement*>& items = plist.children[0]->children;
        for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
            const std::string file = items[i + 1]->all_text();
            if (file.find_first_of("/\\") != std::string::npos)
                throw Error(concat(quote(file), " is not a file in the folder of glyphs"),
                            items[i + 1]->position.location());
            sources_[items[i]->all_text()] = {"glyphs/" + file};
        }
    }

    /// OpenType wants .notdef first, whether or not the UFO has one.
    std::vector<std::string> glyph_order() {
        std::vector<std::string> order{".notdef"};
        std::map<std::string, Source> rest = sources_;
        rest.erase(".notdef");
        if (fs::exists(folder_ / "lib.plist")) {
            read_file_at("lib.plist", [&](const XmlElement& plist) {
                const XmlElement* const listed = value_of(plist, "public.glyphOrder");
                for (std::size_t i = 0; listed != nullptr && i < listed->children.size(); ++i)
                    if (const std::string name = listed->children[i]->all_text();
                        rest.erase(name) != 0)
                        order.push_back(name);
            });
        }
        for (const auto& each : rest)
            order.push_back(each.first);
        return order;
    }

    const Source& resolved(const std::string& name, std::size_t depth) {
        const auto found = sources_.find(name);
        if (found == sources_.end())
            throw Error(concat("the component ", quote(name), " is not a glyph of the UFO"));
        if (depth > limits_.depth)
            throw Error(
                concat("components lead back to themselves, or nest deeper than the limit of ",
                       limits_.depth));
        Source& source = found->second;
        if (!source.outline)
            read_file_at(source.file,
                         [&](const XmlElement& glif) { read_glyph(glif, source, depth); });
        return source;
    }

    void read_glyph(const XmlElement& glif, Source& source, std::size_t depth) {
        PathBuilder out;
        for (const XmlElement* child : glif.children) {
            const std::string_view hex = child->get("hex");
            std::uint32_t code = 0;
            if (child->name == "advance")
                source.advance = number_in(*child, child->get("width"), 0);
            if (child->name == "unicode" &&
                std::from_chars(hex.data(), hex.data() + hex.size(), code, 16).ec == std::errc{} &&
                code <= 0x10FFFF)
                source.codepoints.push_back(code);
            if (child->name != "outline") continue;
            for (const XmlElement* part : child->children) {
                if (part->name == "contour" && add_contour(out, *part))
                    warnings_.push_back({"an open contour is read as closed",
                                         {(folder_ / source.file).string(), part->position.line,
                                          part->position.column}});
                if (part->name != "component") continue;
                const auto get = [&](std::string_view name, double fallback) {
                    return number_in(*part, part->get(name), fallback);
                };
                const Affine map{get("xScale", 1), get("xyScale", 0), get("yxScale", 0),
                                 get("yScale", 1), get("xOffset", 0), get("yOffset", 0)};
                out.add(
                    transformed(*resolved(std::string(part->get("base")), depth + 1).outline, map));
                if (out.size() > 0xFFFF)
                    throw Error(
                        "with its components, the glyph has more segments than a font can hold");
            }
        }
        source.outline = out.finish();
    }

    fs::path folder_;
    const Limits& limits_;
    Warnings& warnings_;
    std::map<std::string, Source> sources_;
};

}  // namespace

Font open_ufo(const std::filesystem::path& folder, const Limits& limits, Warnings* warnings) {
    Warnings ignored;
    return UfoReader(folder, limits, warnings != nullptr ? *warnings : ignored).run();
}

}  // namespace cubist
