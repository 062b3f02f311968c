#include "base/number.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/inspect/folders.hpp"
#include "cubist/write/json_writer.hpp"
#include "cubist/write/tally.hpp"

#include <algorithm>
#include <cmath>

namespace cubist {
namespace {

std::string_view side_name(bool is_first) {
    return is_first ? "A" : "B";
}

/// To six digits, rounded outward so that the printed bounds still hold.
std::string range_text(double lower, double upper) {
    if (std::isinf(lower)) return "infinite (only one is empty)";
    const double step = upper > 0 ? std::pow(10, std::floor(std::log10(upper)) - 5) : 1;
    return concat(step * std::floor(lower / step), " to ", step * std::ceil(upper / step));
}

std::string subject_text(const Comparison::Subject& subject, std::string_view separator) {
    if (!subject.glyph) return {};
    std::string text = to_string(Location{.glyph_id = subject.glyph, .glyph_name = subject.name});
    for (const Variation& each : subject.location)
        text += concat(&each == subject.location.data() ? " at " : ",", each.axis, "=", each.value);
    return concat(text, separator);
}

std::string place_text(const Comparison::Outline& outline) {
    const Distance& distance = outline.distance;
    return concat(subject_text(outline.subject, ", "), distance.worst.x, ",", distance.worst.y,
                  " in ", side_name(distance.on_first));
}

std::string differences_text(const Comparison& comparison) {
    std::string text;
    for (const Comparison::Outline& each : comparison.outlines)
        if (each.subject.glyph)
            text += concat(place_text(each), ": ",
                           range_text(each.distance.lower, each.distance.upper), "\n");
    for (const auto& [subject, point, in_first] : comparison.fills)
        text += concat(subject_text(subject, ": "), "the fill differs: ", point.x, ",", point.y,
                       " is filled only in ", side_name(in_first), "\n");
    for (const auto& [subject, first, second] : comparison.advances)
        text += concat(subject_text(subject, ": "), "the advance is ", first, " in A and ", second,
                       " in B\n");
    const auto glyph_text = [](const std::string& name) {
        return name.empty() ? "missing" : quote(name);
    };
    for (const auto& [character, first, second] : comparison.characters)
        text += concat("character ", codepoint_name(character), " is ", glyph_text(first),
                       " in A and ", glyph_text(second), " in B\n");
    for (const std::size_t side : {0U, 1U})
        for (const std::string& name : comparison.unmatched[side])
            text += concat(quote(name), " is only in ", side_name(side == 0), "\n");
    return text;
}

std::string_view verdict_of(const Comparison& comparison) {
    if (!comparison.outlines.empty() || !comparison.failures.empty()) return "not met";
    if (!comparison.holds()) return "not exceeded, but the other checks are not met";
    const bool is_only_sampled = comparison.locations > 0 && !comparison.is_proven_everywhere;
    return is_only_sampled ? "not exceeded where sampled, but not proven" : "met";
}

void add_subject(JsonWriter& json, const Comparison::Subject& subject) {
    if (subject.glyph) json.field("id", *subject.glyph).field("name", subject.name);
    if (subject.location.empty()) return;
    json.key("location").begin_object();
    for (const auto& [axis, value] : subject.location)
        json.field(axis, value);
    json.end_object();
}

void add_bounds(JsonWriter& json, const Comparison::Outline& outline, double upper) {
    const Distance& distance = outline.distance;
    json.field("lower", distance.lower).field("upper", upper).field("point", distance.worst);
    json.field("in", side_name(distance.on_first));
    add_subject(json, outline.subject);
}

void add_comparison(JsonWriter& json, const Comparison& comparison) {
    json.field("tolerance", comparison.tolerance).field("met", comparison.holds());
    add_bounds(json, comparison.worst, comparison.upper_bound);
    if (comparison.locations > 0)
        json.field("locations", comparison.locations)
            .field("proven", comparison.is_proven_everywhere);
    if (comparison.is_of_one_location) json.field("one_location", true);
    json.key("beyond").objects(comparison.outlines, [&](const Comparison::Outline& each) {
        add_bounds(json, each, each.distance.upper);
    });
    json.key("only_in_a").array(comparison.unmatched[0]);
    json.key("only_in_b").array(comparison.unmatched[1]);
    json.key("fills").objects(comparison.fills, [&](const Comparison::Fill& each) {
        json.field("point", each.point).field("in", side_name(each.in_first));
        add_subject(json, each.subject);
    });
    json.key("advances").objects(comparison.advances, [&](const Comparison::Advance& each) {
        json.field("a", each.first).field("b", each.second);
        add_subject(json, each.subject);
    });
    json.key("characters").objects(comparison.characters, [&](const Comparison::Character& each) {
        json.field("codepoint", std::uint32_t{each.character});
        if (!each.first.empty()) json.field("a", each.first);
        if (!each.second.empty()) json.field("b", each.second);
    });
}

}  // namespace

std::string to_text(const Comparison& comparison) {
    const Comparison::Outline& worst = comparison.worst;
    std::string text = differences_text(comparison);
    text += concat("distance   ", range_text(worst.distance.lower, comparison.upper_bound), "\n");
    if (worst.distance.lower > 0) text += concat("worst at   ", place_text(worst), "\n");
    if (worst.subject.glyph)
        text += concat("glyphs     ", comparison.compared, " compared, ",
                       comparison.outlines.size(), " beyond the tolerance\n");
    if (comparison.locations > 0)
        text += concat("locations  ", comparison.locations, " sampled; ",
                       comparison.is_proven_everywhere
                           ? "the upper figure is proven for all others too\n"
                           : "nothing is proven for the others\n");
    if (comparison.is_of_one_location)
        text += "locations  only one was compared: the default, unless another was chosen\n";
    return text + concat("tolerance  ", comparison.tolerance, ", ", verdict_of(comparison), "\n");
}

std::string to_json(const Comparison& comparison) {
    JsonWriter json;
    add_comparison(json.begin_file(), comparison);
    return json.end_file().take();
}

std::string to_text(const FolderComparison& comparison) {
    std::string text;
    std::size_t differing = 0;
    double upper_bound = 0;
    for (const auto& [names, each] : comparison.pairs) {
        upper_bound = std::max(upper_bound, each.upper_bound);
        if (each.holds()) continue;
        text += concat(quote(names[0]), "\n", to_text(each), "\n");
        ++differing;
    }
    for (const std::size_t side : {0U, 1U})
        for (const std::string& name : comparison.unmatched[side])
            text += concat(quote(name), " is only in ", side_name(side == 0), "\n");
    const std::size_t unmatched = comparison.unmatched[0].size() + comparison.unmatched[1].size();
    text += concat("files      ", comparison.pairs.size(), " compared, ", differing, " differ",
                   unmatched != 0 ? concat(", ", unmatched, " without a partner") : "",
                   comparison.failures.empty() ? "" : ", and there were errors", "\n");
    if (comparison.pairs.empty()) return text;
    return text +
           concat("distance   ",
                  std::isinf(upper_bound) ? "infinite" : "at most " + bound_text(upper_bound),
                  "\n");
}

std::string to_json(const FolderComparison& comparison) {
    std::vector<std::string> failures(comparison.failures.size());
    std::ranges::transform(comparison.failures, failures.begin(),
                           [](const Diagnostic& each) { return to_string(each); });
    JsonWriter json;
    json.begin_file().field("met", comparison.holds());
    json.key("only_in_a").array(comparison.unmatched[0]);
    json.key("only_in_b").array(comparison.unmatched[1]);
    json.key("errors").array(failures);
    json.key("files").lines(comparison.pairs, [&](const FolderComparison::Pair& each) {
        json.field("a", each.names[0]).field("b", each.names[1]);
        add_comparison(json, each.comparison);
    });
    return json.end_file().take();
}

}  // namespace cubist
