#include "svg/minify/survey.hpp"

#include "cubist/path/measure.hpp"
#include "minify/path.hpp"
#include "normalise/budget.hpp"
#include "svg/minify/values.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/painting.hpp"
#include "svg/read/shapes.hpp"

#include <numbers>

namespace cubist::svg::minifying {
namespace {

bool is_outline(const XmlElement& element) {
    return !element.foreign && is_one_of(element.name, "path", "circle", "rect", "ellipse", "line",
                                         "polygon", "polyline");
}

bool is_same_stroke(const StrokeStyle& a, const StrokeStyle& b) {
    return a.width == b.width && a.cap == b.cap && a.join == b.join &&
           a.miter_limit == b.miter_limit && a.dashes == b.dashes && a.dash_offset == b.dash_offset;
}

/// Where an element is drawn.
struct Site {
    const Style* style = nullptr;
    Viewport viewport;
    Affine to_root{};
    double least_scale = 0;  ///< That an animation or a rule may bring it back to.
    double spent = 0;
    std::size_t mover = 0;
    const XmlElement* used = nullptr;
    const Style* use = nullptr;
    bool is_exact = false;     ///< Its scale is not known, or something is measured by its box.
    bool is_restyled = false;  ///< A page or a rule may give it a stroke.
    bool is_painted = true;    ///< It is not part of a clip or a mask.

    [[nodiscard]] double scale() const { return std::max(least_scale, to_root.max_scale()); }
};

class Surveyor {
public:
    Surveyor(const XmlDocument& xml, const Usage& usage, const MinifyOptions& options,
             Warnings& warnings)
        : xml_(xml), usage_(usage), options_(options), reading_{.limits = options.limits},
          reader_(xml, reading_, unheeded_), reporter_(xml, warnings) {}

    Survey run() {
        const XmlElement& root = xml_.root();
        const Style& style = reader_.cascade().in_place(root);
        const std::optional<Box> view_box = parse_view_box(root.get("viewBox"));
        const Point size = view_box
                               ? view_box->max - view_box->min
                               : Point{style.sizes.viewport_width, style.sizes.viewport_height};
        side_ = std::max(size.x, size.y);
        survey_.tolerance = minifier::tolerance_of(options_, side_);
        root_stated_ = style.stated;

        Site site{.style = &style, .viewport = {size}};
        site.is_restyled = usage_.is_dynamic() || (style.stated & stated::stroke) != 0;
        site.is_exact = usage_.is_contested("viewBox") && !usage_.is_rigid();
        site.least_scale =
            style.transform || root.find("transform")
                ? transform_of(reader_, root, {.style = &style, .viewport = site.viewport}, {})
                      .max_scale()
                : 0;
        follow_effects(root, site);
        visit_children(root, site);
        for (const XmlElement& element : xml_.elements())
            visit_definition(element, site);
        return std::move(survey_);
    }

private:
    /// For what the drawing does not reach by itself, or in ways that are not followed.
    void visit_definition(const XmlElement& element, const Site& root) {
        if (element.parent == nullptr || element.foreign || element.name.empty()) return;
        const bool is_followed = element.find("id") && usage_.is_followed(element.get("id"));
        const bool is_tiled = element.is("pattern") || element.is("marker");
        const bool is_unreached =
            (element.is("symbol") || is_outline(element)) && !reached_.contains(&element);
        if (!is_followed && !is_tiled && !is_unreached) return;
        Site site = root;
        site.style = &reader_.cascade().in_place(is_tiled ? element : *element.parent);
        site.is_restyled = true;
        site.is_painted = false;
        const std::optional<Box> view_box = parse_view_box(element.get("viewBox"));
        if (element.is("symbol") && view_box && has_area(*view_box) && !is_followed) {
            // A page shows it in place of the whole document.
            site.style = &reader_.cascade().in_place(element);
            site.viewport = {view_box->max - view_box->min};
            site.to_root = Affine::scale(options_.tolerance ? 1 : side_ / view_box->larger_side());
            site.is_painted = true;
            // Symbols lie apart, since they share no edges.
            site.to_root.e =
                4 * std::max(side_, view_box->larger_side()) * static_cast<double>(++lone_symbols_);
            return visit_children(element, site);
        }
        site.is_exact = true;
        if (is_tiled || element.is("symbol")) return visit_children(element, site);
        visit(element, site);
    }

    void visit_children(const XmlElement& element, const Site& site) {
        for (const XmlElement* child : element.children)
            visit(*child, site);
    }

    void visit(const XmlElement& element, const Site& outer) {
        const bool is_viewport =
            element.is("svg") || (element.is("symbol") && outer.use != nullptr);
        const bool holds_others = element.is("g") || element.is("a") || element.is("switch");
        if (!is_outline(element) && !is_viewport && !holds_others && !element.is("use") &&
            !element.is("text") && !element.is("image"))
            return;
        const Reader::Visit visiting(reader_, element);
        reached_.insert(&element);
        const Style style = reader_.cascade().compute(element, *outer.style, outer.used);
        Site site = outer;
        site.style = &style;
        site.use = nullptr;
        site.is_restyled |= element.find("class") || element.find("id");
        site.is_exact |= style.transform_box != TransformBox::view_box &&
                         (style.transform || element.find("transform"));
        enter_transform(element, site);
        if (element.is("use")) enter_place(element, site);
        if (is_viewport) enter_viewport(element, site, outer.use);
        follow_effects(element, site);

        if (is_outline(element)) {
            demand(element, site);
        } else if (!element.is("use")) {
            visit_children(element, site);
        } else if (const XmlElement* const target = reader_.follow(element.href(), "", element)) {
            site.use = &style;
            site.used = target;
            visit(*target, site);
        }
    }

    std::size_t add_mover(const XmlElement& element, const Site& site) {
        survey_.movers.push_back({&element, site.mover});
        return survey_.movers.size() - 1;
    }

    /// Lets `by` move by a share of what is left, and narrows `leeway` to that.
    void spend(Site& site, Point by, double share, double& leeway) {
        const double allowed = site.is_exact ? 0 : share * (survey_.tolerance - site.spent);
        const double reach = site.scale() > 0 ? allowed / site.scale() / std::numbers::sqrt2 : 0;
        leeway = std::min(leeway, reach);
        if (Point{minifier::short_number(by.x, reach), minifier::short_number(by.y, reach)} != by)
            site.spent += allowed;
        survey_.spent = std::max(survey_.spent, site.spent);
    }

    void enter_transform(const XmlElement& element, Site& site) {
        const bool may_change =
            usage_.is_animated(&element) ||
            (usage_.is_dynamic() && (site.style->transform || element.find("class")));
        if (may_change) site.least_scale = site.scale();
        if (const std::optional<std::string_view> list = element.find("transform")) {
            // Either the first call is rounded, or the product of them all.
            const Affine whole = transform_in(*list).value_or(Affine{});
            const Affine first =
                transform_in(list->substr(0, list->find(')') + 1)).value_or(Affine{});
            double& leeway = survey_.leeways[&element].translation;
            Site other = site;
            spend(site, {whole.e, whole.f}, translation_share, leeway);
            spend(other, {first.e, first.f}, translation_share, leeway);
            site.spent = std::max(site.spent, other.spent);
            site.mover = add_mover(element, site);
        }
        const Affine own =
            transform_of(reader_, element, {.style = site.style, .viewport = site.viewport}, {});
        site.to_root = site.to_root * own;
        site.least_scale *= may_change ? std::max(1.0, own.max_scale()) : own.max_scale();
    }

    void enter_place(const XmlElement& use, Site& site) {
        const Point place = site.viewport.point(site.style->x, site.style->y);
        spend(site, place, use_place_share, survey_.leeways[&use].place);
        site.mover = add_mover(use, site);
        site.to_root = site.to_root * Affine::translate(place);
    }

    static void enter_viewport(const XmlElement& element, Site& site, const Style* use) {
        const Style& style = *site.style;
        const auto side = [&](std::optional<Length> OwnStyle::*member) {
            return (use != nullptr && use->*member ? use->*member : style.*member)
                .value_or(Length{0, 1});
        };
        const Point size = site.viewport.point(side(&Style::width), side(&Style::height));
        site.to_root = site.to_root * Affine::translate(site.viewport.point(style.x, style.y));
        site.viewport = {size};
        const std::optional<Box> view_box = parse_view_box(element.get("viewBox"));
        if (!view_box || !has_area(*view_box)) return;
        const Affine fit = fit_view_box(*view_box, size, element.get("preserveAspectRatio"));
        site.to_root = site.to_root * fit;
        site.least_scale *= fit.max_scale();
        site.viewport = {view_box->max - view_box->min};
    }

    void follow_effects(const XmlElement& element, Site& site) {
        for (const std::string_view url : {site.style->clip_path, site.style->mask}) {
            const XmlElement* const effect =
                url.empty() ? nullptr : reader_.follow(url, "clipPath mask", element);
            if (effect == nullptr) continue;
            const Reader::Visit visiting(reader_, *effect);
            site.is_exact |=
                effect->get(effect->is("mask") ? "maskContentUnits" : "clipPathUnits") ==
                "objectBoundingBox";
            Site inside = site;
            inside.style = &reader_.cascade().in_place(*effect);
            inside.used = nullptr;
            inside.is_painted = false;
            inside.is_restyled = usage_.is_dynamic();
            follow_effects(*effect, inside);
            site.is_exact |= inside.is_exact;
            if (effect->is("clipPath")) enter_transform(*effect, inside);
            visit_children(*effect, inside);
        }
    }

    [[nodiscard]] bool is_tiled_by_box(const PaintStyle& paint, const XmlElement& element) {
        const XmlElement* const server =
            paint.url.empty() ? nullptr : reader_.follow(paint.url, "", element);
        return server != nullptr && server->is("pattern") &&
               (server->get("patternUnits") != "userSpaceOnUse" ||
                server->get("patternContentUnits") == "objectBoundingBox");
    }

    void demand_of_outline(const XmlElement& element, const Site& site, Demands& demands) {
        const Style& style = *site.style;
        demands.outline = outline_of(element, style, site.viewport, reporter_);
        segments_ += demands.outline.verbs().size();
        if (segments_ > options_.limits.segments)
            throw Error(concat("the document has more than the limit of ", options_.limits.segments,
                               " segments"),
                        element.position.location());
        const bool is_named = element.find("id") || element.find("class");
        const auto is_ruled = [&](const auto&... names) {
            return (usage_.is_in_a_sheet(names) || ...);
        };
        const bool has_ruled_geometry = element.is("path") ? style.d || is_ruled("d")
                                        : element.is("rect")
                                            ? is_ruled("x", "y", "width", "height", "rx", "ry") &&
                                                  (is_named || !usage_.ignores("rect"))
                                            : is_ruled("cx", "cy", "r", "rx", "ry");
        demands.is_frozen = usage_.has_animated_geometry(&element) ||
                            (usage_.has_script() && is_named) || has_ruled_geometry;
        demands.keeps_nodes =
            element.find("pathLength") || (is_named && is_ruled("offset", "offset-path")) ||
            (usage_.is_dynamic() && usage_.has_element("marker") && usage_.is_contested("marker"));
    }

    void demand(const XmlElement& element, const Site& site) {
        const Style& style = *site.style;
        const auto [entry, is_new] = survey_.shapes.try_emplace(&element);
        Demands& demands = entry->second;
        if (is_new) demand_of_outline(element, site, demands);

        const auto paints = [](const PaintStyle& paint) {
            return paint.kind != PaintStyle::Kind::none || !paint.url.empty();
        };
        const bool has_server = !style.fill.url.empty() || !style.stroke.url.empty();
        const double scale = site.scale();
        double tolerance =
            site.is_exact || !std::isnormal(scale) ? 0 : (survey_.tolerance - site.spent) / scale;
        if (has_server || !style.filter.empty() || !style.mask.empty()) {
            // A box without area has no gradient, mask or filter.
            const Box box = bounds(demands.outline);
            const bool is_flat = std::min(box.width(), box.height()) <= 4 * tolerance;
            if (is_flat || is_tiled_by_box(style.fill, element) ||
                is_tiled_by_box(style.stroke, element))
                tolerance = 0;
        }
        demands.tolerance = std::min(demands.tolerance, tolerance);
        demands.scale = std::max(demands.scale, scale);
        demands.spent = std::max(demands.spent, site.spent);
        demands.has_placed_effects |= has_server || !style.clip_path.empty() ||
                                      !style.mask.empty() || !style.filter.empty() ||
                                      style.non_scaling_stroke || style.transform || site.is_exact;
        demands.keeps_nodes |=
            !style.marker_start.empty() || !style.marker_mid.empty() || !style.marker_end.empty();
        demands.may_be_stroked |= site.is_restyled || paints(style.stroke);
        demands.is_filled |= paints(style.fill) || !site.is_painted;
        if (style.fill_rule == FillRule::nonzero || usage_.is_dynamic())
            demands.fill_rule = FillRule::nonzero;
        demands.may_be_filled |= demands.is_filled || usage_.is_dynamic() ||
                                 ((root_stated_ & stated::fill) != 0 && !element.find("fill"));

        double width = 0;
        if (paints(style.stroke)) {
            StrokeStyle stroke = stroke_style_of(style, site.viewport);
            if (style.non_scaling_stroke && scale > 0) stroke.width /= scale;
            const bool is_opaque =
                style.stroke_opacity == 1 && style.resolve(style.stroke.colour).alpha == 1;
            demands.has_translucent_stroke |= !is_opaque;
            width = is_opaque && stroke.dashes.empty() ? stroke.width * scale : 0;
            add_stroke(demands, std::move(stroke));
        }
        // A stroke covers the seam.
        if (site.is_painted && paints(style.fill) && style.displayed &&
            width < 2 * survey_.tolerance)
            survey_.placements.push_back({&element, site.to_root, site.mover});
    }

    static void add_stroke(Demands& demands, StrokeStyle stroke) {
        constexpr std::size_t most_strokes = 16;
        const auto is_same = [&](const StrokeStyle& other) {
            return is_same_stroke(stroke, other);
        };
        if (std::ranges::any_of(demands.strokes, is_same)) return;
        if (demands.strokes.size() == most_strokes)
            demands.tolerance = 0;
        else
            demands.strokes.push_back(std::move(stroke));
    }

    const XmlDocument& xml_;
    const Usage& usage_;
    const MinifyOptions& options_;
    ReadOptions reading_;
    Warnings unheeded_;  // They tell what a picture would lack, and here nothing is dropped.
    Reader reader_;
    Reporter reporter_;

    Survey survey_;
    double side_ = 0;
    unsigned root_stated_ = 0;
    std::size_t segments_ = 0;
    std::size_t lone_symbols_ = 0;
    std::unordered_set<const XmlElement*> reached_;
};

}  // namespace

Survey survey_of(const XmlDocument& xml, const Usage& usage, const MinifyOptions& options,
                 Warnings& warnings) {
    return Surveyor(xml, usage, options, warnings).run();
}

}  // namespace cubist::svg::minifying
