#include "cubist/text/typeset.hpp"

#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"
#include "font/face.hpp"
#include "normalise/lettering.hpp"
#include "picture/items.hpp"
#include "text/line.hpp"

#include <map>
#include <set>

namespace cubist {
namespace {

class Typesetter {
public:
    Typesetter(const Layout& layout, const NormaliseOptions& options, Sharing sharing,
               bool shows_pictures, Warnings& warnings)
        : layout_(layout), options_(options), sharing_(sharing), shows_pictures_(shows_pictures),
          warnings_(warnings) {
        options_.tolerance =
            given_tolerance(options, layout.font_size * options.transform.max_scale());
        if (options_.tolerance) require_attainable(*options_.tolerance, 0);
        if (!options_.tolerance)
            options_.tolerance = default_tolerance(tolerance_for_em(layout.font_size) *
                                                       options.transform.max_scale(),
                                                   options, &warnings);
        result_.units_per_em =
            layout.fonts.empty() ? 0 : layout.fonts[0].info().metrics.units_per_em;
        result_.text = layout.text;
    }

    Typeset run() {
        const bool joins = joins_glyphs(options_);
        for (const Placement& placement : layout_.placements) {
            if (placement.font >= layout_.fonts.size())
                throw Error(concat("a placement names font ", placement.font,
                                   ", but the layout has ", layout_.fonts.size()));
            const Font& font = layout_.fonts[placement.font];
            if ((joins || !shows_pictures_) && !lost_.contains(placement.font) &&
                picture_to_draw(font, placement.glyph)) {
                warn_of_lost_picture(font, warnings_);
                lost_.insert(placement.font);
            }
            for (const Layer& layer :
                 layers_to_draw(layout_.fonts[placement.font], placement.glyph, warnings_))
                joins ? join(placement, layer) : add(placement, layer);
        }
        end_joined();
        return std::move(result_);
    }

private:
    void add(const Placement& placement, const Layer& layer) {
        const Affine& map = options_.transform;
        const Affine linear{map.a, map.b, map.c, map.d};
        const Affine turn = Affine::rotate_degrees(placement.degrees);
        Typeset::Placed placed{result_.glyphs.size(), placement.cluster, map(placement.position), 0,
                               layer.colour};

        // A turn can come after the transform only if that keeps angles.
        if (sharing_ == Sharing::none) {
            convert(placement.font, layer.glyph,
                    map * Affine::translate(placement.position) * turn);
            placed.position = {};
        } else if (placement.degrees != 0 &&
                   (sharing_ == Sharing::upright || !map.is_similarity())) {
            convert(placement.font, layer.glyph, linear * turn);
        } else {
            const auto [entry, is_new] =
                shared_.try_emplace({placement.font, layer.glyph}, placed.glyph);
            if (is_new) convert(placement.font, layer.glyph, linear);
            placed.glyph = entry->second;
            placed.degrees = map.determinant() < 0 ? -placement.degrees : placement.degrees;
        }
        result_.placements.push_back(placed);
    }

    /// Glyphs of one colour in a row become one outline. Each is freed of its own overlaps first,
    /// so that fonts whose contours run opposite ways do not cancel.
    void join(const Placement& placement, const Layer& layer) {
        if (joined_ && joined_->colour != layer.colour) end_joined();
        if (!joined_) joined_ = {result_.glyphs.size(), placement.cluster, {}, 0, layer.colour};
        const Font& font = layout_.fonts[placement.font];
        const Affine place = Affine::translate(placement.position) *
                             Affine::rotate_degrees(placement.degrees) *
                             Affine::scale(layout_.font_size / font.info().metrics.units_per_em);
        const double scale = options_.transform.max_scale();
        const Glyph glyph = font.glyph(
            layer.glyph, {.tolerance = *options_.tolerance / scale * lettering_share,
                          .transform = place,
                          .remove_overlaps = options_.remove_overlaps || options_.offset != 0,
                          .limits = options_.limits});
        outline_.add(glyph.outline);
        bound_ = std::max(bound_, glyph.error_bound * scale);
    }

    void end_joined() {
        if (!joined_) return;
        NormaliseOptions options = options_;
        *options.tolerance -= bound_;
        Approximation whole = normalise_lettering(outline_.finish(), options, &warnings_);
        result_.glyphs.push_back({0,
                                  "text",
                                  {},
                                  0,
                                  std::move(whole.path),
                                  whole.error_bound + std::exchange(bound_, 0)});
        result_.placements.push_back(*std::exchange(joined_, std::nullopt));
    }

    void convert(std::size_t font_index, GlyphId id, const Affine& transform) {
        const Font& font = layout_.fonts[font_index];
        NormaliseOptions options = options_;
        options.transform =
            transform * Affine::scale(layout_.font_size / font.info().metrics.units_per_em);
        result_.glyphs.push_back(font.glyph(id, options, &warnings_));
        if (!FontFace::of(font).has_colours()) return;
        const auto [entry, is_new] = pictures_.try_emplace({font_index, id});
        if (is_new) entry->second = picture_to_draw(font, id);
        if (entry->second)
            result_.glyphs.back().picture =
                std::make_shared<picture::Item>(picture::use_of(entry->second, options.transform));
    }

    const Layout& layout_;
    NormaliseOptions options_;
    Sharing sharing_;
    bool shows_pictures_;
    Warnings& warnings_;
    std::map<std::pair<std::size_t, GlyphId>, std::size_t> shared_;
    std::map<std::pair<std::size_t, GlyphId>, std::shared_ptr<const picture::Item>> pictures_;
    std::set<std::size_t> lost_;             // The fonts whose pictures were warned of.
    std::optional<Typeset::Placed> joined_;  // What `outline_` is gathered for.
    PathBuilder outline_;
    double bound_ = 0;
    Typeset result_;
};

}  // namespace

Typeset typeset(const Layout& layout, const NormaliseOptions& options, Sharing sharing,
                Warnings* warnings) {
    Warnings ignored;
    return Typesetter(layout, options, sharing, false, warnings != nullptr ? *warnings : ignored)
        .run();
}

Typeset typeset_in_colour(const Layout& layout, const NormaliseOptions& options, Sharing sharing,
                          Warnings* warnings) {
    Warnings ignored;
    return Typesetter(layout, options, sharing, true, warnings != nullptr ? *warnings : ignored)
        .run();
}

}  // namespace cubist
