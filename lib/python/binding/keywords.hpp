#pragma once

#include "bridge.hpp"
#include "cubist/normalise/normalise.hpp"

#include <initializer_list>
#include <string>
#include <utility>

namespace cubist::python {

template <class T>
using Choices = std::initializer_list<std::pair<std::string_view, T>>;

/// Raises `ValueError` with the choices if `name` is none of them.
template <class T>
[[nodiscard]] T one_of(std::string_view what, const std::string& name, Choices<T> choices) {
    std::string names;
    for (const auto& [each, value] : choices) {
        if (each == name) return value;
        names += (names.empty() ? "'" : ", '") + std::string(each) + "'";
    }
    throw py::value_error(std::string(what) + " must be one of " + names + ", not '" + name + "'");
}

/// Keyword arguments, which are taken out one by one. One that is `None` counts as absent.
class Keywords {
public:
    explicit Keywords(const py::kwargs& given) : left_(given.attr("copy")()) {}

    [[nodiscard]] py::object take(const char* name) { return left_.attr("pop")(name, py::none()); }

    /// Leaves `target` as it is if the argument is absent. Returns whether it was there.
    template <class T>
    bool take(const char* name, T& target) {
        const py::object value = take(name);
        if (value.is_none()) return false;
        try {
            target = value.cast<T>();
        } catch (const py::cast_error&) {
            throw py::type_error(std::string(name) + " cannot be " + std::string(py::repr(value)));
        }
        return true;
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

    /// Has `True` stand for `word`, and `False` for no argument.
    void imply(const char* name, const char* word);

    /// Raises `TypeError` if any is left.
    void finish() const;

private:
    py::dict left_;
};

[[nodiscard]] std::optional<StrokeStyle> take_stroke(Keywords& keywords);
[[nodiscard]] FillRule fill_rule_named(const std::string& name);

/// From six numbers, or from an SVG transform list.
[[nodiscard]] Affine to_affine(py::handle transform);

/// Those that apply to paths, glyphs and documents alike.
[[nodiscard]] NormaliseOptions take_normalise_options(Keywords& keywords);

/// The same where there may be no others.
[[nodiscard]] NormaliseOptions to_normalise_options(const py::kwargs& given);

}  // namespace cubist::python
