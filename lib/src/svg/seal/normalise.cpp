// Normalising a result again must change nothing. Some steps cannot promise that by themselves: a
// second run has a whole new tolerance, so it may merge two curves that the first had to keep
// apart, or round what the first had to keep exact. Such a result gets a seal, a fingerprint of its
// text and the options, by which the second run knows to leave it alone.

#include "base/fingerprint.hpp"
#include "base/number.hpp"
#include "cubist/write/document.hpp"
#include "svg/bake/normal_form.hpp"

#include <utility>

namespace cubist::svg {
namespace {

bool may_need_a_seal(const NormaliseOptions& options) {
    if (options.transform != Affine{} || options.offset != 0) return false;  // They move each time.
    const bool refits = options.simplify != Simplify::none || options.to == Target::quadratic ||
                        options.to == Target::lines || options.to == Target::arcs || options.thin;
    const bool splits =
        options.split_at_extrema || options.split_at_inflections || options.max_length;
    const bool makes_areas = options.remove_overlaps || options.outline_strokes ||
                             options.silhouette != Silhouette::none;
    return refits || splits || makes_areas;
}

/// Every option that decides what a result looks like.
std::string text_of(const NormaliseOptions& options) {
    constexpr int absent = -1;
    std::string text;
    const auto add = [&](auto... values) {
        (append_number(text += ' ', static_cast<double>(values)), ...);
    };
    add(options.tolerance.value_or(absent), options.round, options.precision.value_or(absent));
    add(options.to, options.arc_fit, options.simplify, options.canonical);
    add(options.split_at_extrema, options.split_at_inflections,
        options.max_length.value_or(absent));
    add(options.outline_strokes, options.remove_overlaps, options.apply_clips, options.silhouette,
        options.centre_lines);
    // Stored seals were made without these.
    if (options.relative_tolerance || options.thin)
        add(options.relative_tolerance.value_or(absent), options.thin);
    return text;
}

std::string seal_for(std::string text, const NormaliseOptions& options) {
    return fingerprint(text += text_of(options));
}

/// Whether a trial shows that a second run gives the same text.
bool is_settled(const std::string& text, const NormaliseOptions& options) {
    constexpr std::size_t longest_tried = 1 << 18;  // Beyond that, a seal costs less than a trial.
    constexpr Keep everything{
        .classes = true, .variables = true, .layers = true, .symbols = true, .text = true};
    if (text.size() > longest_tried) return false;
    try {
        Document again = read_document(text, {.limits = options.limits, .keep = everything});
        return to_svg(normal_form(std::move(again), options, nullptr)) == text;
    } catch (const Error&) {
        return false;  // The result exceeds a limit that its source met.
    }
}

}  // namespace

Document normalise(Document document, const NormaliseOptions& options, Warnings* warnings) {
    const std::string seal = std::exchange(document.seal, {});
    if (!may_need_a_seal(options)) return normal_form(std::move(document), options, warnings);
    if (!seal.empty() && seal == seal_for(to_svg(document), options)) {
        document.seal = seal;
        return document;
    }
    document = normal_form(std::move(document), options, warnings);
    std::string text = to_svg(document);
    if (!is_settled(text, options)) document.seal = seal_for(std::move(text), options);
    return document;
}

}  // namespace cubist::svg
