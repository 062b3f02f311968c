#pragma once

#include "svg/xml/xml.hpp"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace cubist::css {

struct Selector;

/// One condition on an element.
struct Test {
    enum class Kind { type, attribute, position, root, empty, never, any_of, none_of };

    Kind kind = Kind::never;
    std::string name{};  ///< Of the type or the attribute.
    char match = 0;  ///< What stands before the '=' of an attribute test, or '='; 0 for presence.
    std::string value{};
    bool ignore_case = false;
    /// A position among the siblings, counted from 1, is `step`·n + `offset` for some n ≥ 0.
    long step = 0;
    long offset = 0;
    bool from_end = false;
    bool of_type = false;
    std::shared_ptr<const std::vector<Selector>> selectors{};
};

struct Compound {
    char combinator = ' ';  ///< To the compound on its left: ' ', '>', '+' or '~'.
    std::vector<Test> tests;
};

using Specificity = std::array<unsigned, 3>;

struct Selector {
    std::vector<Compound> compounds;
    Specificity specificity{};
};

/// Nothing if any selector of the list is not understood.
[[nodiscard]] std::optional<std::vector<Selector>> parse_selectors(std::string_view list);

class Matcher {
public:
    explicit Matcher(const Limits& limits) : limit_(limits.selector_steps) {}

    /// An element that counts as having no parent and no siblings, or null.
    void set_top(const XmlElement* top) { top_ = top; }
    [[nodiscard]] bool matches(const Selector& selector, const XmlElement& element);
    /// Throws once there have been too many.
    void count_steps(std::size_t steps, const XmlElement& element);

private:
    /// `hopeless` means that no ancestor can match either, which keeps the search from exploding.
    enum class Result { match, mismatch, hopeless };

    struct Place {
        const XmlElement* previous = nullptr;
        std::array<long, 2> from_start{1, 1};  // Among all siblings, and those of its type.
        std::array<long, 2> from_end{1, 1};
    };

    Result match(std::span<const Compound> compounds, const XmlElement& element);
    bool passes(const Test& test, const XmlElement& element);
    const Place& place_of(const XmlElement& element);

    std::size_t limit_;
    std::size_t steps_ = 0;
    const XmlElement* top_ = nullptr;
    std::unordered_map<const XmlElement*, Place> places_;
};

}  // namespace cubist::css
