// See "COLR: Color Table" in OpenType 1.9.

#include "font/read/paint_graph.hpp"

#include "base/checkpoint.hpp"
#include "cubist/path/measure.hpp"
#include "font/read/paint_format.hpp"
#include "font/read/variations.hpp"
#include "picture/compositing.hpp"
#include "picture/items.hpp"

namespace cubist {
namespace {

using namespace picture;

constexpr double half_turn = 180;

/// One paint's table, read from the front.
struct PaintTable {
    ByteReader start;
    ByteReader rest;
    PaintFormat format{};
    bool varies = false;

    explicit PaintTable(ByteReader table) : start(table), rest(table) {
        const unsigned number = rest.u8();
        if (number == 0 || number > static_cast<unsigned>(PaintFormat::composite))
            throw Damage(concat("its colours have a paint of the unknown format ", number));
        varies = number % 2 == 1 && number != static_cast<unsigned>(PaintFormat::layers) &&
                 number != static_cast<unsigned>(PaintFormat::colour_glyph);
        format = static_cast<PaintFormat>(number - (varies ? 1 : 0));
    }

    ByteReader follow() { return start.from(rest.number(3)); }
    [[nodiscard]] bool transforms() const {
        return format >= PaintFormat::transform && format <= PaintFormat::skew_about;
    }
};

class PaintGraph {
public:
    explicit PaintGraph(const ColourFont& font) : font_(font) {
        constexpr std::size_t size_of_version_0 = 14;
        const ByteReader table = font.tables.table("COLR");
        ByteReader header = table.from(size_of_version_0);
        const auto next = [&] {
            const std::uint32_t offset = header.u32();
            return offset != 0 ? std::optional(table.from(offset)) : std::nullopt;
        };
        glyphs_ = next();
        layers_ = next();
        clips_ = next();
        index_map_ = next();
        const std::vector<double> location = font.harfbuzz.coordinates();
        if (const std::optional<ByteReader> store = next(); store && !location.empty())
            store_.emplace(*store, location);
    }

    /// `area` is what a paint without an outline has to cover.
    std::optional<Item> glyph(GlyphId id, const Box& area, std::size_t depth) {
        const std::optional<ByteReader> root = root_of(id);
        if (!root) return std::nullopt;
        const std::optional<Box> clip = clip_of(id);
        Item item = item_of(PaintTable(*root), clip.value_or(area), depth);
        const Box reach = reach_of(item);
        if (!clip || reach.empty() || (clip->contains(reach.min) && clip->contains(reach.max)))
            return item;
        Item clipped = group_of({std::move(item)});
        clipped.clips.push_back(clip_to(*clip));
        return clipped;
    }

private:
    [[nodiscard]] std::optional<ByteReader> root_of(GlyphId id) const {
        constexpr std::size_t record_size = 6;
        std::size_t low = 0;
        for (std::size_t high = glyphs_ ? glyphs_->from(0).u32() : 0; low < high;) {
            const std::size_t middle = (low + high) / 2;
            ByteReader record = glyphs_->from(4 + record_size * middle);
            const GlyphId own = record.u16();
            if (own == id) return glyphs_->from(record.u32());
            own < id ? low = middle + 1 : high = middle;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Box> clip_of(GlyphId id) const {
        if (!clips_) return std::nullopt;
        ByteReader records = clips_->from(1);
        for (std::uint32_t left = records.u32(); left > 0; --left) {
            const GlyphId first = records.u16();
            const GlyphId last = records.u16();
            const std::uint32_t offset = records.number(3);
            if (id < first || id > last) continue;
            ByteReader box = clips_->from(offset);
            const bool varies = box.u8() == 2;
            const std::vector<double> sides = numbers(box, "iiii", varies);
            return Box{{sides[0], sides[1]}, {sides[2], sides[3]}};
        }
        return std::nullopt;
    }

    /// `kinds` has a letter for each: a signed or an unsigned integer, a fraction of two bytes, or
    /// a long one of four.
    [[nodiscard]] std::vector<double> numbers(ByteReader& in, std::string_view kinds,
                                              bool varies) const {
        constexpr std::uint32_t without_deltas = 0xFFFF'FFFF;
        constexpr std::size_t rows_a_set = 1 << 16;
        std::vector<double> values;
        for (const char kind : kinds)
            values.push_back(kind == 'l'   ? in.i32()
                             : kind == 'u' ? static_cast<int>(in.u16())
                                           : in.i16());
        const std::uint32_t first_delta = varies ? in.u32() : without_deltas;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (store_ && first_delta != without_deltas) {
                const std::size_t number = first_delta + i;
                const DeltaIndex index = index_map_
                                             ? delta_index(index_map_, number)
                                             : DeltaIndex{number / rows_a_set, number % rows_a_set};
                if (index.set != rows_a_set - 1) values[i] += store_->delta(index.set, index.row);
            }
            values[i] /= kinds[i] == 'f' ? 1 << 14 : kinds[i] == 'l' ? 1 << 16 : 1;
        }
        return values;
    }

    [[nodiscard]] Stop stop_of(double offset, unsigned index, double alpha) const {
        const std::optional<Tint> tint = font_.harfbuzz.palette_colour(index);
        const Paint paint = tint ? picture::paint_of(*tint) : Paint{Colour{.current = true}};
        return {offset, std::get<Colour>(paint.source),
                paint.opacity * std::clamp(alpha, 0.0, 1.0)};
    }

    /// Its stops are in order, and may lie anywhere.
    Gradient colour_line(ByteReader line, bool varies) {
        Gradient gradient;
        const unsigned extend = line.u8();
        gradient.spread = extend == 1   ? Gradient::Spread::repeat
                          : extend == 2 ? Gradient::Spread::reflect
                                        : Gradient::Spread::pad;
        for (unsigned left = line.u16(); left > 0; --left) {
            count_step(0);
            // The index lies between two numbers that vary.
            const std::string_view record = line.bytes(varies ? 10 : 6);
            const std::string varying = concat(record.substr(0, 2), record.substr(4));
            ByteReader in(varying, "COLR");
            const std::vector<double> values = numbers(in, "ff", varies);
            gradient.stops.push_back(
                stop_of(values[0], ByteReader(record, "COLR").from(2).u16(), values[1]));
        }
        std::ranges::stable_sort(gradient.stops, {}, &Stop::offset);
        return gradient;
    }

    /// Returns it, and leaves `table` as the paint that it applies to.
    Affine take_transform(PaintTable& table) const {
        const ByteReader child = table.follow();
        Affine map;
        if (table.format == PaintFormat::transform) {
            ByteReader matrix = table.follow();
            const std::vector<double> m = numbers(matrix, "llllll", table.varies);
            map = {m[0], m[1], m[2], m[3], m[4], m[5]};
        } else {
            using enum PaintFormat;
            const PaintFormat format = table.format;
            const bool has_centre = format == scale_about || format == uniform_scale_about ||
                                    format == rotate_about || format == skew_about;
            const bool has_one = format >= uniform_scale && format <= rotate_about;
            const std::vector<double> v = numbers(table.rest,
                                                  concat(format == translate ? "ii"
                                                         : has_one           ? "f"
                                                                             : "ff",
                                                         has_centre ? "ii" : ""),
                                                  table.varies);
            map = format == translate ? Affine::translate({v[0], v[1]})
                  : format >= skew    ? Affine::skew_degrees(-half_turn * v[0], half_turn * v[1])
                  : format >= rotate  ? Affine::rotate_degrees(half_turn * v[0])
                                      : Affine::scale(v[0], v[has_one ? 0 : 1]);
            const Point centre = has_centre ? Point{v[v.size() - 2], v.back()} : Point{};
            map = Affine::translate(centre) * map * Affine::translate(-centre);
        }
        table = PaintTable(child);
        return map;
    }

    /// Nothing unless it is a colour or a gradient that pictures have, under any transforms.
    std::optional<Paint> paint_of(PaintTable table, std::size_t depth) {
        Affine transform;
        for (; table.transforms(); count_step(++depth))
            transform = transform * take_transform(table);
        if (table.format == PaintFormat::solid) {
            const unsigned index = table.rest.u16();
            const Stop stop = stop_of(0, index, numbers(table.rest, "f", table.varies)[0]);
            return Paint{stop.colour, stop.opacity};
        }
        if (table.format != PaintFormat::linear && table.format != PaintFormat::radial)
            return std::nullopt;
        Gradient gradient = colour_line(table.follow(), table.varies);
        gradient.transform = transform;
        gradient.radial = table.format == PaintFormat::radial;
        const std::vector<double> v =
            numbers(table.rest, gradient.radial ? "iiuiiu" : "iiiiii", table.varies);
        gradient.start = {v[0], v[1]};
        if (gradient.radial) {
            gradient.start_radius = v[2];
            gradient.end = {v[3], v[4]};
            gradient.end_radius = v[5];
        } else {
            // The third point says which way the lines of one colour run.
            const Point across = perpendicular(Point{v[4], v[5]} - gradient.start);
            if (across == Point{}) return Paint{};
            gradient.end = gradient.start + dot(Point{v[2], v[3]} - gradient.start, across) /
                                                squared_norm(across) * across;
        }
        return paint_with_any_stops(std::move(gradient));
    }

    static Item filled(Path path, Paint paint) {
        Painting painting;
        painting.fill = std::move(paint);
        return shape_of(std::move(path), std::move(painting));
    }

    Item outlined(PaintTable table, std::size_t depth) {
        const PaintTable child(table.follow());
        Path outline = font_.outline(table.rest.u16());
        if (outline.empty()) return {};
        points_ += outline.points().size();
        if (std::optional<Paint> paint = paint_of(child, depth))
            return filled(std::move(outline), std::move(*paint));
        Item item = group_of({item_of(child, bounds(outline), depth)});
        item.clips.push_back({{}, {shape_of(std::move(outline))}});
        return item;
    }

    Item layered(PaintTable table, const Box& area, std::size_t depth) {
        if (!layers_) throw Damage("its colours refer to layers, but there are none");
        const std::size_t count = table.rest.u8();
        const std::size_t first = table.rest.u32();
        if (first + count > layers_->from(0).u32())
            throw Damage("its colours refer to layers beyond the last");
        std::vector<Item> items;
        for (std::size_t i = first; i < first + count; ++i)
            items.push_back(
                item_of(PaintTable(layers_->from(layers_->from(4 + 4 * i).u32())), area, depth));
        return group_of(std::move(items));
    }

    Item item_of(PaintTable table, const Box& area, std::size_t depth) {
        count_step(++depth);
        if (table.transforms()) {
            const Affine transform = take_transform(table);
            const std::optional<Affine> back = transform.inverse();
            if (!back) return {};
            Item item = item_of(table, transformed(area, *back), depth);
            item.transform = transform * item.transform;
            return item;
        }
        switch (table.format) {
        case PaintFormat::layers: return layered(table, area, depth);
        case PaintFormat::glyph: return outlined(table, depth);
        case PaintFormat::colour_glyph:
            return glyph(table.rest.u16(), area, depth).value_or(Item{});
        case PaintFormat::sweep: {
            const Gradient line = colour_line(table.follow(), table.varies);
            const std::vector<double> v = numbers(table.rest, "iiff", table.varies);
            Item fan =
                swept(line, {v[0], v[1]}, half_turn * (v[2] + 1), half_turn * (v[3] + 1), area);
            steps_ += std::get<Group>(fan.content).items.size();
            return fan;
        }
        case PaintFormat::composite: {
            const std::size_t before = steps_;
            Item source = item_of(PaintTable(table.follow()), area, depth);
            const unsigned mode = table.rest.u8();
            Item backdrop = item_of(PaintTable(table.follow()), area, depth);
            steps_ += steps_ - before;  // Some modes draw each twice.
            return composited(std::move(source), mode, std::move(backdrop));
        }
        default:
            return area.empty() ? Item{}
                                : filled(rectangle(area), paint_of(table, depth).value_or(Paint{}));
        }
    }

    void count_step(std::size_t depth) {
        constexpr std::size_t most_steps = 100'000;
        constexpr std::size_t most_points = 4'000'000;
        checkpoint();
        if (depth > deepest_paint)
            throw Damage(
                concat("its paints lead back to themselves, or nest deeper than the limit of ",
                       deepest_paint));
        if (++steps_ > most_steps || points_ > most_points)
            throw Damage(concat("it has more than the limit of ", most_steps, " paints or of ",
                                most_points, " points"));
    }

    const ColourFont& font_;
    std::optional<ByteReader> glyphs_;
    std::optional<ByteReader> layers_;
    std::optional<ByteReader> clips_;
    std::optional<ByteReader> index_map_;
    std::optional<VariationStore> store_;
    std::size_t steps_ = 0;
    std::size_t points_ = 0;
};

}  // namespace

std::optional<picture::Item> painted_glyph(const ColourFont& font, GlyphId id) {
    if (!font.tables.has("COLR") || font.tables.table("COLR").u16() == 0) return std::nullopt;
    // A paint without an outline or a clip box is against the rules. It gets about a line's height.
    return PaintGraph(font).glyph(id, {font.em * Point{0, -0.25}, font.em * Point{1, 1}}, 0);
}

}  // namespace cubist
