#include "options.hpp"

#include "cubist/base/spelling.hpp"
#include "cubist/syntax/path_data.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::js {

void refuse(std::string_view what, const std::string& expected) {
    throw Error(std::string(what) + " must be " + expected);
}

void read(const val& value, std::string_view what, bool& target) {
    if (!value.isTrue() && !value.isFalse()) refuse(what, "true or false");
    target = value.isTrue();
}

void read(const val& value, std::string_view what, double& target) {
    if (!value.isNumber() || !std::isfinite(value.as<double>())) refuse(what, "a finite number");
    target = value.as<double>();
}

void read(const val& value, std::string_view what, int& target) {
    constexpr double largest = 1e9;
    double number = 0;
    read(value, what, number);
    if (number < 0 || number > largest || number != std::floor(number))
        refuse(what, "a whole number that is not negative");
    target = static_cast<int>(number);
}

void read(const val& value, std::string_view what, std::size_t& target) {
    int number = 0;
    read(value, what, number);
    target = static_cast<std::size_t>(number);
}

void read(const val& value, std::string_view what, std::string& target) {
    target = text_in(value, what);
}

void read(const val& value, std::string_view /*what*/, val& target) {
    target = value;
}

std::string text_in(const val& value, std::string_view what) {
    if (!value.isString()) refuse(what, "a string");
    return value.as<std::string>();
}

std::string bytes_in(const val& value, std::string_view what) {
    const val buffers = val::global("ArrayBuffer");
    const val bytes = value.instanceof (buffers) ? val::global("Uint8Array").new_(value) : value;
    if (!buffers.call<bool>("isView", bytes) || !bytes["BYTES_PER_ELEMENT"].equals(val(1)))
        refuse(what, "a Uint8Array");
    std::string copy(bytes["length"].as<std::size_t>(), '\0');
    val(emscripten::typed_memory_view(copy.size(), reinterpret_cast<unsigned char*>(copy.data())))
        .call<void>("set", bytes);
    return copy;
}

std::string document_in(const val& value, std::string_view what) {
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    if (!value.isString()) return bytes_in(value, std::string(what) + ", unless it is a string,");
    std::string text = value.as<std::string>();
    if (text.starts_with("<?xml")) text.insert(0, utf8_mark);
    return text;
}

std::vector<std::pair<std::string, val>> entries_in(const val& value, std::string_view what) {
    const val objects = val::global("Object");
    if (objects["prototype"]["toString"].call<std::string>("call", value) != "[object Object]")
        refuse(what, "a plain object");
    std::vector<std::pair<std::string, val>> entries;
    for (const val& entry : emscripten::vecFromJSArray<val>(objects.call<val>("entries", value)))
        entries.emplace_back(entry[0].as<std::string>(), entry[1]);
    return entries;
}

Options::Options(const val& given) {
    if (given.isUndefined() || given.isNull()) return;
    left_ = entries_in(given, "the options");
    std::erase_if(left_, [](const auto& entry) {
        return entry.second.isUndefined() || entry.second.isNull();
    });
}

val* Options::find(std::string_view name) {
    const auto found = std::ranges::find(left_, name, &std::pair<std::string, val>::first);
    return found != left_.end() ? &found->second : nullptr;
}

std::optional<val> Options::extract(const char* name) {
    if (left_.empty()) return std::nullopt;
    known_.emplace_back(name);
    const val* const found = find(name);
    if (found == nullptr) return std::nullopt;
    val value = *found;
    std::erase_if(left_, [name](const auto& entry) { return entry.first == name; });
    return value;
}

void Options::take_tolerance(std::optional<double>& absolute, std::optional<double>& relative) {
    const std::optional<val> value = extract("tolerance");
    if (value && value->isString()) {
        relative = read_percentage(value->as<std::string>());
        if (!relative) refuse("tolerance", "a number, or a percentage such as '0.1%'");
    } else if (value) {
        read(*value, "tolerance", absolute);
    }
}

void Options::take_split_at(bool& extrema, bool& inflections) {
    std::vector<std::string> names;
    take("splitAt", names);
    for (const std::string& name : names)
        *one_of<bool*>("each of splitAt", name,
                       {{"extrema", &extrema}, {"inflections", &inflections}}) = true;
}

void Options::imply(const char* name, const char* word) {
    val* const value = find(name);
    if (value != nullptr && value->isTrue())
        *value = val(word);
    else if (value != nullptr && value->isFalse())
        extract(name);
}

void Options::assume(const char* name, const char* word) {
    if (find(name) == nullptr) left_.emplace_back(name, val(word));
}

void Options::finish() const {
    if (left_.empty()) return;
    const std::string& name = left_.front().first;
    throw Error("there is no option '" + name + "'" + suggestion(name, known_));
}

std::optional<StrokeStyle> take_stroke(Options& given) {
    StrokeStyle stroke;
    bool is_given = given.take("strokeWidth", stroke.width);
    is_given |= given.take(
        "strokeLinecap", stroke.cap,
        {{"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}});
    is_given |= given.take(
        "strokeLinejoin", stroke.join,
        {{"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}});
    is_given |= given.take("strokeMiterlimit", stroke.miter_limit);
    is_given |= given.take("strokeDasharray", stroke.dashes);
    is_given |= given.take("strokeDashoffset", stroke.dash_offset);
    return is_given ? std::optional(stroke) : std::nullopt;
}

void take_fill_rule(Options& given, FillRule& rule) {
    given.take("fillRule", rule, {{"nonzero", FillRule::nonzero}, {"evenodd", FillRule::evenodd}});
}

void take_silhouette(Options& given, Silhouette& silhouette) {
    given.imply("silhouette", "all");
    given.take("silhouette", silhouette, {{"all", Silhouette::all}, {"dark", Silhouette::dark}});
}

NormaliseOptions take_conversion(Options& given) {
    NormaliseOptions options{.round = true};
    given.take_tolerance(options.tolerance, options.relative_tolerance);
    given.take("to", options.to,
               {{"cubic", Target::cubic},
                {"cubic-only", Target::cubic_only},
                {"quadratic", Target::quadratic},
                {"lines", Target::lines},
                {"arcs", Target::arcs}});
    if (std::string list; given.take("transform", list)) options.transform = read_transform(list);
    given.take("arcFit", options.arc_fit,
               {{"midpoint", ArcFit::midpoint},
                {"balanced", ArcFit::balanced},
                {"minimax", ArcFit::minimax}});
    given.imply("simplify", "extrema");
    given.take("simplify", options.simplify,
               {{"extrema", Simplify::extrema}, {"fewest", Simplify::fewest}});
    given.take("thin", options.thin);
    given.take_split_at(options.split_at_extrema, options.split_at_inflections);
    given.take("maxLength", options.max_length);
    given.take("canonical", options.canonical);
    given.take("outlineStrokes", options.outline_strokes);
    given.take("removeOverlaps", options.remove_overlaps);
    given.take("offset", options.offset);
    given.take("precision", options.precision);
    return options;
}

}  // namespace cubist::js
