#include "font/read/truetype/glyf.hpp"

#include "font/read/borrowed.hpp"
#include "font/read/truetype/flags.hpp"

#include <cmath>

// A glyph is loaded as TrueType's numbered points, with those of a composite's parts moved into
// place, and only then drawn. Two of its four phantom points mark its origin and its advance. They
// vary with it, and in the end the outline is shifted to put the origin at x = 0.
namespace cubist {
namespace {

constexpr std::size_t phantom_count = 4;
constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_points_and_parts = 1 << 18;  // Four times what the format can number.

struct Part {
    GlyphId base = 0;
    unsigned flags = 0;
    Affine matrix;
    Point offset;
    std::size_t own_point = 0;  // Without an offset, this is to meet an earlier part's point.
    std::size_t earlier_point = 0;
};

struct Buffers {
    std::vector<Point> points;
    std::vector<unsigned char> flags;
    std::vector<std::size_t> contour_ends;
    std::vector<Part> parts;  // Of all composites that are being loaded, the outermost first.

    void clear() {
        points.clear();
        flags.clear();
        contour_ends.clear();
        parts.clear();
    }
};

/// Where a glyph's first two phantom points lie in x, and how far the others have moved in y.
struct Sides {
    double left = 0;
    double right = 0;
    double top = 0;
    double bottom = 0;
};

void take_flags(ByteReader& in, std::span<unsigned char> flags) {
    while (!flags.empty()) {
        const unsigned flag = in.u8();
        const std::size_t count = (flag & point_flag::repeats) != 0 ? in.u8() + 1 : 1;
        if (count > flags.size()) throw Damage("it has more flags than points");
        if ((flag & (point_flag::cubic | point_flag::on_curve)) == point_flag::cubic)
            throw Error("cubic curves in a 'glyf' table are not supported");
        std::fill_n(flags.begin(), count, flag);
        flags = flags.subspan(count);
    }
}

void take_coordinates(ByteReader& in, std::span<const unsigned char> flags, unsigned is_short,
                      unsigned same_or_positive, std::span<Point> points, double Point::*axis) {
    std::int64_t position = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool marked = (flags[i] & same_or_positive) != 0;
        if ((flags[i] & is_short) != 0) {
            const std::int64_t step = in.u8();
            position += marked ? step : -step;
        } else if (!marked) {
            position += in.i16();
        }
        points[i].*axis = static_cast<double>(position);
    }
}

Part take_part(ByteReader& in) {
    using namespace component_flag;
    Part part;
    part.flags = in.u16();
    part.base = in.u16();
    const auto has = [&](unsigned flag) { return (part.flags & flag) != 0; };
    const bool is_long = has(has_long_arguments);
    if (has(has_offset)) {
        part.offset.x = is_long ? in.i16() : in.i8();
        part.offset.y = is_long ? in.i16() : in.i8();
    } else {
        part.earlier_point = in.number(is_long ? 2 : 1);
        part.own_point = in.number(is_long ? 2 : 1);
    }
    if (has(has_scale)) {
        part.matrix = Affine::scale(in.f2dot14());
    } else if (has(has_two_scales)) {
        part.matrix = {in.f2dot14(), 0, 0, in.f2dot14()};
    } else if (has(has_matrix)) {
        part.matrix = {in.f2dot14(), in.f2dot14(), in.f2dot14(), in.f2dot14()};
    }
    return part;
}

/// Between two handles, a node is implied.
void draw_contour(std::span<const Point> points, std::span<const unsigned char> flags, Pen& pen) {
    if (points.size() < 2) return;
    const auto is_node = [&](std::size_t i) { return (flags[i] & point_flag::on_curve) != 0; };
    const auto next = [&](std::size_t i) { return i + 1 < points.size() ? i + 1 : 0; };
    const auto end_after = [&](std::size_t handle) {
        const Point following = points[next(handle)];
        return is_node(next(handle)) ? following : 0.5 * (points[handle] + following);
    };
    pen.move_to(is_node(0) ? points[0] : end_after(0));
    for (std::size_t before = 0; before < points.size(); ++before) {
        const std::size_t i = next(before);
        if (!is_node(i)) {
            pen.quadratic_to(points[i], end_after(i));
        } else if (is_node(before)) {
            pen.line_to(points[i]);
        }
    }
    pen.close();
}

}  // namespace

/// Loads one glyph, with all that it is made of.
class TrueTypeReader::Loader {
public:
    Loader(const TrueTypeReader& font, GlyphId id, std::vector<Component>* components = nullptr)
        : font_(font), variations_(font.variations_ ? &*font.variations_ : nullptr),
          components_(components) {
        load_whole(id);
        if (components == nullptr) return;
        for (Component& component : *components)
            component.transform.e -= sides_.left;
    }

    Loader(const TrueTypeReader& font, GlyphId id, const GlyphVariations* variations,
           const Weights& weights)
        : font_(font), variations_(variations), weights_(&weights) {
        load_whole(id);
    }

    [[nodiscard]] const std::vector<Point>& points() const { return work_->points; }
    [[nodiscard]] const Sides& sides() const { return sides_; }

    GlyphTraits draw(Pen& pen) const {
        std::size_t start = 0;
        for (const std::size_t end : work_->contour_ends) {
            draw_contour(std::span(work_->points).subspan(start, end - start),
                         std::span(work_->flags).subspan(start, end - start), pen);
            start = end;
        }
        return {.advance = std::max(0.0, std::floor(sides_.right - sides_.left + 0.5)),
                .hinted = hinted_};
    }

private:
    void load_whole(GlyphId id) {
        sides_ = load(id, 0);
        for (Point& point : work_->points)
            point.x -= sides_.left;
    }

    Sides load(GlyphId id, std::size_t depth) {
        ByteReader in = font_.data_of(id);
        int contour_count = 0;
        double x_min = 0;
        if (!in.empty()) {
            contour_count = in.i16();
            x_min = in.i16();
            in.skip(6);  // The rest of its box.
        }
        const double left = x_min - font_.metrics_.left_bearing(id);
        const Sides sides{left, left + font_.metrics_.default_advance(id)};
        if (contour_count < 0) return load_composite(id, in, sides, depth);
        return load_simple(id, in, static_cast<std::size_t>(contour_count), sides);
    }

    Sides load_simple(GlyphId id, ByteReader in, std::size_t contour_count, Sides sides) {
        const std::size_t first_point = work_->points.size();
        const std::size_t first_contour = work_->contour_ends.size();
        std::size_t count = 0;
        for (std::size_t i = 0; i < contour_count; ++i) {
            const std::size_t end = in.u16() + 1;
            if (end < count) throw Damage("a contour ends before it starts");
            work_->contour_ends.push_back(count = end);
        }
        if (contour_count > 0) skip_instructions(in);
        charge(count + contour_count);
        work_->points.resize(first_point + count);
        work_->flags.resize(first_point + count);
        const std::span flags = std::span(work_->flags).subspan(first_point);
        const std::span points = std::span(work_->points).subspan(first_point);
        take_flags(in, flags);
        take_coordinates(in, flags, point_flag::short_x, point_flag::same_or_positive_x, points,
                         &Point::x);
        take_coordinates(in, flags, point_flag::short_y, point_flag::same_or_positive_y, points,
                         &Point::y);

        const std::span ends = std::span(work_->contour_ends).subspan(first_contour);
        sides = vary(id, first_point, ends, sides);
        for (std::size_t& end : ends)
            end += first_point;
        return sides;
    }

    Sides load_composite(GlyphId id, ByteReader in, Sides sides, std::size_t depth) {
        if (depth >= deepest_nesting) throw Damage("its components lead back to themselves");
        std::vector<Part>& parts = work_->parts;
        const std::size_t first_part = parts.size();
        do {
            charge(1);
            parts.push_back(take_part(in));
        } while ((parts.back().flags & component_flag::more_follow) != 0);
        hinted_ |= (parts.back().flags & component_flag::has_instructions) != 0;
        const std::size_t last_part = parts.size();

        // The offsets vary as if they were points.
        const std::size_t first_point = work_->points.size();
        for (std::size_t i = first_part; i < last_part; ++i)
            work_->points.push_back(parts[i].offset);
        sides = vary(id, first_point, {}, sides);
        for (std::size_t i = first_part; i < last_part; ++i)
            parts[i].offset = work_->points[first_point + i - first_part];
        work_->points.resize(first_point);

        for (std::size_t i = first_part; i < last_part; ++i) {
            const Part part = parts[i];  // Loading it may move the list.
            if (part.base >= font_.glyph_count())
                throw Damage(concat("its component ", part.base, " is not a glyph of the font"));
            const std::size_t first_own = work_->points.size();
            const Sides own = load(part.base, depth + 1);
            const Affine map = placement(part, first_point, first_own);
            for (Point& point : std::span(work_->points).subspan(first_own))
                point = map(point);
            if ((part.flags & component_flag::lends_metrics) != 0) sides = own;
            if (components_ != nullptr && depth == 0)
                components_->push_back({part.base, map * Affine::translate({own.left, 0})});
        }
        parts.resize(first_part);
        return sides;
    }

    /// The composite's points start at `first_point`, and the part's own at `first_own`.
    [[nodiscard]] Affine placement(const Part& part, std::size_t first_point,
                                   std::size_t first_own) const {
        using namespace component_flag;
        Point offset = part.offset;
        if ((part.flags & has_offset) == 0) {
            const std::size_t earlier = first_point + part.earlier_point;
            const std::size_t own = first_own + part.own_point;
            if (earlier >= first_own || own >= work_->points.size())
                throw Damage("a component is attached by a point that does not exist");
            offset = work_->points[earlier] - part.matrix(work_->points[own]);
        } else if ((part.flags & (scaled_offset | unscaled_offset)) == scaled_offset) {
            offset = part.matrix(offset);
        }
        return Affine::translate(offset) * part.matrix;
    }

    /// Moves the points from `first_point` on, and the sides, to the font's location.
    Sides vary(GlyphId id, std::size_t first_point, std::span<const std::size_t> contour_ends,
               Sides sides) {
        if (variations_ == nullptr) return sides;
        std::vector<Point>& points = work_->points;
        const std::size_t phantoms = points.size();
        points.resize(phantoms + phantom_count);
        points[phantoms].x = sides.left;
        points[phantoms + 1].x = sides.right;
        variations_->apply(id, std::span(points).subspan(first_point), contour_ends, weights_);
        const Sides varied{points[phantoms].x, points[phantoms + 1].x, points[phantoms + 2].y,
                           points[phantoms + 3].y};
        points.resize(phantoms);
        return varied;
    }

    void skip_instructions(ByteReader& in) {
        const std::size_t size = in.u16();
        in.skip(size);
        hinted_ |= size > 0;
    }

    void charge(std::size_t count) {
        charged_ += count;
        if (charged_ > most_points_and_parts)
            throw Damage("with its components, it has more points than the format allows");
    }

    const TrueTypeReader& font_;
    const GlyphVariations* variations_;
    const Weights* weights_ = nullptr;
    std::vector<Component>* components_ = nullptr;
    Borrowed<Buffers> work_;
    std::size_t charged_ = 0;
    bool hinted_ = false;
    Sides sides_;
};

TrueTypeReader::TrueTypeReader(const Sfnt& font, Coordinates location)
    : glyphs_(font.table("glyf")), offsets_(font.table("loca")),
      variation_table_(font.table("gvar")),
      has_long_offsets_(font.get(head::has_long_offsets) != 0),
      declared_count_(static_cast<std::size_t>(font.get(maxp::glyph_count))), metrics_(font, {}) {
    if (!location.empty() && font.has("gvar")) variations_.emplace(font.table("gvar"), location);
}

std::size_t TrueTypeReader::glyph_count() const {
    const std::size_t entries = offsets_.size() / (has_long_offsets_ ? 4 : 2);
    return std::min(declared_count_, std::max<std::size_t>(entries, 1) - 1);
}

ByteReader TrueTypeReader::data_of(GlyphId id) const {
    ByteReader offsets = offsets_.from(std::size_t{id} * (has_long_offsets_ ? 4 : 2));
    const std::size_t start = has_long_offsets_ ? offsets.u32() : 2 * offsets.u16();
    std::size_t end = has_long_offsets_ ? offsets.u32() : 2 * offsets.u16();
    // Some programs end the last glyph beyond the table. Its data is still checked as it is read.
    if (id + 1 == glyph_count()) end = std::min(end, glyphs_.size());
    if (start > end || end > glyphs_.size())
        throw Damage("the 'loca' table places it outside the 'glyf' table");
    return glyphs_.from(start).take(end - start);
}

GlyphTraits TrueTypeReader::read(GlyphId id, Pen& pen) const {
    return Loader(*this, id).draw(pen);
}

WeightedTraits TrueTypeReader::read_weighted(GlyphId id, Pen& pen, const Weights& weights) const {
    std::optional<GlyphVariations> variations;
    if (!variation_table_.empty()) variations.emplace(variation_table_, Coordinates{});
    const Loader loaded(*this, id, variations ? &*variations : nullptr, weights);
    loaded.draw(pen);
    const Sides& sides = loaded.sides();
    return {sides.right - sides.left, sides.top, sides.bottom};
}

std::vector<Component> TrueTypeReader::components(GlyphId id) const {
    std::vector<Component> components;
    const Loader loaded(*this, id, &components);
    return components;
}

std::vector<Point> TrueTypeReader::numbered_points(GlyphId id) const {
    return Loader(*this, id).points();
}

}  // namespace cubist
