#include "write/artwork.hpp"

#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/picture.hpp"
#include "picture/items.hpp"
#include "write/dxf/drawing.hpp"
#include "write/print/files.hpp"
#include "write/xml_text.hpp"

#include <algorithm>
#include <utility>

namespace cubist {
namespace {

constexpr Affine flip = Affine::scale(1, -1);

bool is_open(const Path& shape) {
    return shape.count(Verb::close) != shape.count(Verb::move);
}

/// What the page's size depends on.
struct AllInk {
    Box box{};
    bool has_lines = false;

    void include(const Artwork& artwork) {
        for (const Artwork::Stamp& stamp : artwork.stamps) {
            if (stamp.shape >= artwork.shapes.size())
                throw Error("a stamp names a shape that the artwork does not have");
            box.include(bounds(transformed(artwork.shapes[stamp.shape], stamp.transform)));
            if (stamp.picture)
                box.include(reach_of(picture::use_of(stamp.picture, stamp.transform)));
        }
        has_lines |= std::ranges::any_of(artwork.shapes, is_open);
    }
};

AllInk ink_in(const Artwork& artwork) {
    AllInk ink;
    ink.include(artwork);
    return ink;
}

/// An artwork in the terms of a picture.
class Stamping {
public:
    explicit Stamping(const Artwork& artwork) : Stamping(artwork, ink_in(artwork)) {}

    /// Of one part, on the page of them all.
    Stamping(const Artwork& artwork, const AllInk& ink) : artwork_(artwork), page_(ink.box) {
        constexpr double lines_across_page = 200;
        if (page_.empty()) page_.include(Point{});
        const double size = page_.larger_side() > 0 ? page_.larger_side() : 1;
        line_width_ = round_significant(size / lines_across_page, 1);
        if (ink.has_lines || page_.width() == 0 || page_.height() == 0)
            page_ = page_.grown(line_width_ / 2);
    }

    [[nodiscard]] const Box& page() const { return page_; }

    /// Each shape once, for all its stamps.
    [[nodiscard]] picture::Picture with_reuse() const {
        const picture::Paint inherited{picture::Colour{.current = true}};
        std::vector<std::shared_ptr<const picture::Item>> shapes;
        for (const Path& shape : artwork_.shapes)
            shapes.push_back(std::make_shared<picture::Item>(painted(shape, inherited)));
        std::vector<picture::Item> uses;
        for (const auto& [shape, transform, tint, own] : artwork_.stamps) {
            if (artwork_.shapes[shape].empty() && !own) continue;
            const picture::Paint paint = picture::paint_of(tint);
            picture::Item& use =
                uses.emplace_back(picture::use_of(own ? own : shapes[shape], flip * transform));
            std::get<picture::Group>(use.content).current_colour =
                std::get<picture::Colour>(paint.source);
            use.opacity = paint.opacity;
        }
        return framing(std::move(uses));
    }

    [[nodiscard]] std::string as_svg(bool has_size) const {
        std::string svg = header(has_size);
        append_stamps(svg);
        svg += picture::svg_footer;
        return svg;
    }

    [[nodiscard]] std::string header(bool has_size) const {
        picture::Picture frame = framing({});
        const Point size = artwork_.points_per_unit * (page_.max - page_.min);
        if (has_size) frame.frame = {{"width", size_text(size.x)}, {"height", size_text(size.y)}};
        return svg_header(frame);
    }

    /// Each as a path of its own, which is what cutters and editors take best.
    void append_stamps(std::string& svg) const {
        // Pictures share their definitions, so they are written together.
        const bool has_pictures = std::ranges::any_of(
            artwork_.stamps, [](const Artwork::Stamp& stamp) { return stamp.picture != nullptr; });
        std::vector<picture::Item> items;
        for (const auto& [shape, transform, tint, own] : artwork_.stamps) {
            if (artwork_.shapes[shape].empty() && !own) continue;
            const picture::Paint paint = picture::paint_of(tint);
            picture::Item item =
                own ? picture::use_of(own, flip * transform)
                    : painted(transformed(artwork_.shapes[shape], flip * transform),
                              {paint.source});
            item.opacity = paint.opacity;
            if (own && tint != Tint{})
                std::get<picture::Group>(item.content).current_colour =
                    std::get<picture::Colour>(paint.source);
            has_pictures ? items.push_back(std::move(item)) : append_svg(svg, item);
        }
        if (has_pictures) append_svg(svg, picture::group_of(std::move(items)));
    }

private:
    [[nodiscard]] picture::Item painted(Path shape, const picture::Paint& paint) const {
        picture::Painting painting;
        if (is_open(shape)) {
            painting.fill = {};
            painting.stroke = paint;
            painting.stroke_style = {.width = line_width_, .join = LineJoin::round};
        } else {
            painting.fill = paint;
            painting.fill_rule = artwork_.fill_rule;
        }
        return picture::shape_of(std::move(shape), std::move(painting));
    }

    [[nodiscard]] picture::Picture framing(std::vector<picture::Item> items) const {
        picture::Picture whole;
        whole.view_box = whole.canvas = transformed(page_, flip);
        whole.root = picture::group_of(std::move(items));
        if (!artwork_.text.empty())
            whole.root.descriptions.push_back(picture::element_of("title", artwork_.text));
        return whole;
    }

    const Artwork& artwork_;
    Box page_;
    double line_width_ = 0;  // For open shapes.
};

}  // namespace

Artwork artwork_of(std::span<const Path> paths, FillRule fill_rule) {
    Artwork artwork;
    artwork.fill_rule = fill_rule;
    for (const Path& path : paths) {
        artwork.stamps.push_back({artwork.shapes.size()});
        artwork.shapes.push_back(transformed(path, flip));
    }
    return artwork;
}

Box page_of(const Artwork& artwork) {
    return Stamping(artwork).page();
}

std::string to_svg(const Artwork& artwork) {
    return Stamping(artwork).as_svg(false);
}

std::string to_dxf(const Artwork& artwork, Warnings* warnings) {
    return dxf::drawing_of(Stamping(artwork).with_reuse(), flip, dxf::Unit::none, warnings);
}

std::string to_sized_svg(const Artwork& artwork) {
    return Stamping(artwork).as_svg(true);
}

void write_sized_svg(const std::function<void(std::string_view)>& write, const std::string& text,
                     const ArtworkParts& parts) {
    AllInk ink;
    parts([&](const Artwork& part) { ink.include(part); });
    Artwork titled;
    titled.text = text;
    write(Stamping(titled, ink).header(true));
    parts([&](const Artwork& part) {
        std::string svg;
        Stamping(part, ink).append_stamps(svg);
        write(svg);
    });
    write(picture::svg_footer);
}

std::string to_eps(const Artwork& artwork, Warnings* warnings) {
    Artwork plain = artwork;
    bool has_pictures = false;
    for (Artwork::Stamp& stamp : plain.stamps)
        has_pictures |= std::exchange(stamp.picture, nullptr) != nullptr;
    if (has_pictures && warnings != nullptr)
        warnings->push_back({"EPS has no gradients or images here, so colour glyphs give only "
                             "their plain outline, which may be empty"});
    return pdf::eps_file(Stamping(plain).with_reuse(), artwork.points_per_unit, warnings);
}

std::string to_pdf(const Artwork& artwork, const pdf::Codecs& codecs) {
    return pdf::pdf_file(Stamping(artwork).with_reuse(), artwork.points_per_unit, artwork.text,
                         codecs);
}

std::string to_pdf(const Artwork& artwork) {
    return to_pdf(artwork, pdf::Codecs{});
}

}  // namespace cubist
