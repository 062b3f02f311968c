#include "svg/bake/shape_steps.hpp"

#include "normalise/budget.hpp"
#include "normalise/kept_stroke.hpp"
#include "picture/items.hpp"
#include "svg/bake/areas.hpp"

namespace cubist::svg {
namespace {

StrokeStyle scaled(StrokeStyle style, double scale) {
    style.width *= scale;
    style.dash_offset *= scale;
    for (double& dash : style.dashes)
        dash *= scale;
    return style;
}

/// Holds the shape's path and the options that are still to be applied to it.
class ShapeSteps {
public:
    ShapeSteps(Shape& shape, const Space& space, const Request& request, Warnings& warnings)
        : shape_(shape), space_(space), request_(request), warnings_(warnings),
          options_(request.options), tolerance_(request.tolerance / space.magnification()) {
        options_.transform = space.transform;
        options_.fill_rule = shape.painting.fill_rule;
        options_.stroke.reset();
        options_.outline_strokes &= !shape.painting.stroke.is_none();
        if (options_.max_length) *options_.max_length /= space.magnification();
        if (space.is_definition || !options_.cut.empty()) options_.offset = 0;
        if (shape.painting.fill.is_none() && !options_.outline_strokes) {
            options_.remove_overlaps = false;
            options_.offset = 0;
        }
        shape_.error_bound *= space.transform.max_scale();
    }

    [[nodiscard]] bool has_moved() const { return has_moved_; }

    void run() {
        if (!shape_.painting.stroke.is_none() && !options_.outline_strokes) {
            if (options_.centre_lines) follow_as_tool_path();
            return keep_stroke();
        }
        has_moved_ = options_.offset != 0;
        if (options_.outline_strokes) take_up_stroke();
        const bool cuts = !space_.regions.empty();
        if (cuts || options_.remove_overlaps || options_.offset != 0)
            shape_.painting.fill_rule = FillRule::nonzero;

        // The last step does all that is left, so one comes before it only where the order needs
        // it.
        if (options_.outline_strokes && (cuts || options_.offset != 0)) outline_now();
        if (options_.offset != 0 && (cuts || !to_page().is_similarity())) offset_now();
        if (cuts) cut_now();
        if (options_.offset != 0) options_.offset /= to_page().max_scale();
        options_.tolerance = left();
        take(cubist::normalise(std::move(shape_.path), options_, &warnings_));
    }

private:
    [[nodiscard]] double left() const {
        if (shape_.error_bound >= tolerance_)
            throw Error("the shape's earlier error bound leaves nothing of the tolerance");
        return tolerance_ - shape_.error_bound;
    }
    [[nodiscard]] Affine to_page() const { return request_.stretch * space_.outside; }

    void take(Approximation step) {
        shape_.path = std::move(step.path);
        shape_.error_bound += step.error_bound;
    }

    void follow_as_tool_path() {
        const bool is_offset = request_.kerf != nullptr && !space_.is_definition &&
                               request_.kerf->moves(shape_.painting.stroke);
        if (!is_offset && space_.regions.empty()) return;
        if (!shape_.painting.stroke_style.dashes.empty())
            warnings_.push_back({"dashes start anew on a line that is cut or moved"});
        shape_.path = transformed(std::move(shape_.path), std::exchange(options_.transform, {}));
        const Affine back = to_page().inverse().value_or(Affine{});
        if (is_offset) {
            NormaliseOptions step = request_.options;
            step.tolerance = early_step_share * left() / back.max_scale();
            auto [lines, has_moved] = request_.kerf->apply(transformed(shape_.path, to_page()),
                                                           shape_.painting.stroke, step, warnings_);
            take({transformed(std::move(lines.path), back), lines.error_bound * back.max_scale()});
            has_moved_ = has_moved;
        }
        for (const std::shared_ptr<const Approximation>& region : space_.regions)
            take({lines_inside(shape_.path, region->path), region->error_bound});
    }

    void keep_stroke() {
        Painting& painting = shape_.painting;
        const double to_path =
            painting.non_scaling_stroke ? request_.pixel / space_.magnification() : 1;
        if (!painting.non_scaling_stroke)
            painting.stroke_style = scaled(painting.stroke_style, space_.transform.max_scale());
        const StrokeStyle style = scaled(painting.stroke_style, to_path);
        options_.stroke = style;
        options_.tolerance = left();
        KeptStroke kept = normalise_stroked(std::move(shape_.path), style, options_,
                                            Restyle::if_needed, &warnings_);
        take(std::move(kept.centre_line));
        if (kept.style.dashes != style.dashes)
            painting.stroke_style = scaled(kept.style, 1 / to_path);
        painting.stroke_style.miter_limit = kept.style.miter_limit;
    }

    /// The stroke's paint becomes the fill's.
    void take_up_stroke() {
        const Painting stroked = std::exchange(shape_.painting, {});
        shape_.painting.fill = stroked.stroke;
        shape_.painting.crisp_edges = stroked.crisp_edges;
        options_.stroke = stroked.stroke_style;
        if (stroked.non_scaling_stroke) {
            warnings_.push_back({"a non-scaling stroke is outlined at the document's own size"});
            const Affine to_pixels = Affine::scale(1 / request_.pixel) * space_.outside;
            shape_.path = transformed(std::move(shape_.path), to_pixels * space_.transform);
            options_.transform = to_pixels.inverse().value_or(Affine{});
        }
        if (!given_tolerance(request_.options, 1))
            tolerance_ = shape_.error_bound + default_tolerance(left(), options_, &warnings_);
    }

    /// An early step leaves a plain area, in the place where the rest expect it.
    void take_area(Approximation step) {
        take(std::move(step));
        options_.transform = {};
        options_.fill_rule = FillRule::nonzero;
        options_.remove_overlaps = false;
    }

    void outline_now() {
        take_area(
            cubist::normalise(std::move(shape_.path),
                              {.tolerance = early_step_share * left(),
                               .transform = options_.transform,
                               .arc_fit = options_.arc_fit,
                               .stroke = std::exchange(options_.stroke, std::nullopt),
                               .outline_strokes = std::exchange(options_.outline_strokes, false),
                               .limits = options_.limits},
                              &warnings_));
    }

    /// On the page, so that a transform that stays cannot squeeze it.
    void offset_now() {
        const Affine back = to_page().inverse().value_or(Affine{});
        Approximation grown =
            cubist::normalise(std::move(shape_.path),
                              {.tolerance = early_step_share * left() / back.max_scale(),
                               .transform = to_page() * options_.transform,
                               .arc_fit = options_.arc_fit,
                               .fill_rule = options_.fill_rule,
                               .offset = std::exchange(options_.offset, 0),
                               .limits = options_.limits},
                              &warnings_);
        Path path = transformed(std::move(grown.path), back);
        take_area(
            {back.determinant() < 0 ? reversed(path) : path, grown.error_bound * back.max_scale()});
    }

    void cut_now() {
        Approximation area{transformed(std::move(shape_.path), options_.transform),
                           shape_.error_bound};
        for (const std::shared_ptr<const Approximation>& region : space_.regions)
            area = cut(area, std::exchange(options_.fill_rule, FillRule::nonzero), *region,
                       clip_share * tolerance_, options_.limits);
        shape_.error_bound = 0;
        take_area(std::move(area));
    }

    Shape& shape_;
    const Space& space_;
    const Request& request_;
    Warnings& warnings_;
    NormaliseOptions options_;
    double tolerance_;  // For this shape, where its transform leads.
    bool has_moved_ = false;
};

}  // namespace

bool convert(Shape& shape, const Space& space, const Request& request, Warnings& warnings) {
    ShapeSteps steps(shape, space, request, warnings);
    steps.run();
    return steps.has_moved();
}

}  // namespace cubist::svg
