#pragma once

#include "cubist/base/error.hpp"
#include "cubist/normalise/normalise.hpp"

#include <emscripten/val.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cubist::js {

using emscripten::val;

template <class T>
using Choices = std::initializer_list<std::pair<std::string_view, T>>;

[[noreturn]] void refuse(std::string_view what, const std::string& expected);

template <class T>
[[nodiscard]] T one_of(std::string_view what, const std::string& name, Choices<T> choices) {
    std::string names;
    for (const auto& [each, value] : choices) {
        if (each == name) return value;
        names += (names.empty() ? "one of '" : ", '") + std::string(each) + "'";
    }
    refuse(what, names + ", not '" + name + "'");
}

// Each throws unless the value has the type. `what` names it in the message.
void read(const val& value, std::string_view what, bool& target);
void read(const val& value, std::string_view what, double& target);
void read(const val& value, std::string_view what, int& target);
void read(const val& value, std::string_view what, std::size_t& target);
void read(const val& value, std::string_view what, std::string& target);
void read(const val& value, std::string_view what, val& target);

template <class T>
void read(const val& value, std::string_view what, std::optional<T>& target) {
    read(value, what, target.emplace());
}

template <class T>
void read(const val& value, std::string_view what, std::vector<T>& target) {
    if (!value.isArray()) refuse(what, "an array");
    for (const val& each : emscripten::vecFromJSArray<val>(value))
        read(each, "each of " + std::string(what), target.emplace_back());
}

[[nodiscard]] std::string text_in(const val& value, std::string_view what);
[[nodiscard]] std::string bytes_in(const val& value, std::string_view what);
/// A document as bytes, or as a string, which is decoded already whatever it declares.
[[nodiscard]] std::string document_in(const val& value, std::string_view what);
[[nodiscard]] std::vector<std::pair<std::string, val>> entries_in(const val& value,
                                                                  std::string_view what);

/// An object of options, which are taken out one by one. `undefined` and `null` count as absent.
class Options {
public:
    explicit Options(const val& given);

    /// Leaves `target` as it is if the option is absent. Returns whether it was there.
    template <class T>
    bool take(const char* name, T& target) {
        const std::optional<val> value = extract(name);
        if (value) read(*value, name, target);
        return value.has_value();
    }

    template <class T>
    bool take(const char* name, T& target, Choices<T> choices) {
        std::string word;
        if (!take(name, word)) return false;
        target = one_of(name, word, choices);
        return true;
    }

    /// A number, or a percentage such as "0.1%".
    void take_tolerance(std::optional<double>& absolute, std::optional<double>& relative);
    /// A list that may name 'extrema' and 'inflections'.
    void take_split_at(bool& extrema, bool& inflections);

    /// Null if it is absent. The option stays to be taken.
    [[nodiscard]] val* find(std::string_view name);

    /// Has `true` stand for `word`, and `false` for no option.
    void imply(const char* name, const char* word);

    /// Has `word` stand for an absent option.
    void assume(const char* name, const char* word);

    /// Throws if any is left.
    void finish() const;

private:
    std::optional<val> extract(const char* name);

    std::vector<std::pair<std::string, val>> left_;
    std::vector<std::string> known_;
};

[[nodiscard]] std::optional<StrokeStyle> take_stroke(Options& given);
void take_fill_rule(Options& given, FillRule& rule);
void take_silhouette(Options& given, Silhouette& silhouette);

/// Those that apply to paths, text and documents alike. Results are rounded, as the tool's are.
[[nodiscard]] NormaliseOptions take_conversion(Options& given);

}  // namespace cubist::js
