#include "keywords.hpp"

#include "cubist/syntax/path_data.hpp"

#include <array>

namespace cubist::python {

std::optional<StrokeStyle> take_stroke(Keywords& keywords) {
    StrokeStyle stroke;
    bool is_given = keywords.take("stroke_width", stroke.width);
    is_given |= keywords.take(
        "stroke_linecap", stroke.cap,
        {{"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}});
    is_given |= keywords.take(
        "stroke_linejoin", stroke.join,
        {{"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}});
    is_given |= keywords.take("stroke_miterlimit", stroke.miter_limit);
    is_given |= keywords.take("stroke_dasharray", stroke.dashes);
    is_given |= keywords.take("stroke_dashoffset", stroke.dash_offset);
    return is_given ? std::optional(stroke) : std::nullopt;
}

void Keywords::take_tolerance(std::optional<double>& absolute, std::optional<double>& relative) {
    if (left_.contains("tolerance") && py::isinstance<py::str>(left_["tolerance"]))
        relative = read_percentage(std::string(py::str(left_["tolerance"])));
    if (relative) (void)take("tolerance");
    take("tolerance", absolute);
}

void Keywords::imply(const char* name, const char* word) {
    if (!left_.contains(name) || !py::isinstance<py::bool_>(left_[name])) return;
    if (take(name).cast<bool>()) left_[name] = word;
}

void Keywords::finish() const {
    if (left_.empty()) return;
    throw py::type_error("unexpected keyword argument " +
                         std::string(py::repr(left_.begin()->first)));
}

FillRule fill_rule_named(const std::string& name) {
    return one_of<FillRule>("fill_rule", name,
                            {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
}

Affine to_affine(py::handle transform) {
    if (py::isinstance<py::str>(transform)) return read_transform(std::string(py::str(transform)));
    try {
        const auto [a, b, c, d, e, f] = transform.cast<std::array<double, 6>>();
        return {a, b, c, d, e, f};
    } catch (const py::cast_error&) {
        throw py::type_error("a transform is six numbers, or a string such as 'scale(2)'");
    }
}

NormaliseOptions take_normalise_options(Keywords& keywords) {
    NormaliseOptions options;
    keywords.take_tolerance(options.tolerance, options.relative_tolerance);
    keywords.take("to", options.to,
                  {{"cubic", Target::cubic},
                   {"cubic-only", Target::cubic_only},
                   {"quadratic", Target::quadratic},
                   {"lines", Target::lines},
                   {"arcs", Target::arcs}});
    if (const py::object transform = keywords.take("transform"); !transform.is_none())
        options.transform = to_affine(transform);
    keywords.take("arc_fit", options.arc_fit,
                  {{"midpoint", ArcFit::midpoint},
                   {"balanced", ArcFit::balanced},
                   {"minimax", ArcFit::minimax}});
    keywords.imply("simplify", "extrema");
    keywords.take("simplify", options.simplify,
                  {{"extrema", Simplify::extrema}, {"fewest", Simplify::fewest}});
    keywords.take("thin", options.thin);
    keywords.take("split_at_extrema", options.split_at_extrema);
    keywords.take("split_at_inflections", options.split_at_inflections);
    keywords.take("max_length", options.max_length);
    keywords.take("canonical", options.canonical);
    if (std::string rule; keywords.take("fill_rule", rule))
        options.fill_rule = fill_rule_named(rule);
    options.stroke = take_stroke(keywords);
    keywords.take("outline_strokes", options.outline_strokes);
    keywords.take("remove_overlaps", options.remove_overlaps);
    keywords.take("offset", options.offset);
    keywords.take("round", options.round);
    keywords.take("precision", options.precision);
    return options;
}

NormaliseOptions to_normalise_options(const py::kwargs& given) {
    Keywords keywords(given);
    NormaliseOptions options = take_normalise_options(keywords);
    keywords.finish();
    return options;
}

}  // namespace cubist::python
