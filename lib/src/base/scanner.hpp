#pragma once

#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/base/error.hpp"

#include <limits>
#include <optional>
#include <string_view>

namespace cubist {

/// A number and the unit, or percent sign, that follows it.
struct Dimension {
    double value = 0;
    std::string_view unit;

    /// As an angle, which without a unit is in degrees already.
    [[nodiscard]] std::optional<double> degrees() const;
};

/// A cursor over the value of an attribute or a property.
class Scanner {
public:
    explicit Scanner(std::string_view text)
        : first_(text.data()), at_(first_), last_(first_ + text.size()) {
        skip_space();
    }

    [[nodiscard]] bool at_end() const { return at_ == last_; }
    [[nodiscard]] char peek() const { return at_end() ? '\0' : *at_; }
    [[nodiscard]] std::string_view rest() const { return {at_, last_}; }
    void advance(std::size_t count = 1) { at_ += count; }

    void skip_space() {
        while (at_ != last_ && is_space(*at_))
            ++at_;
    }

    /// Takes `c` and the white space after it.
    bool take(char c) {
        if (peek() != c) return false;
        ++at_;
        skip_space();
        return true;
    }

    /// White space with at most one comma in it. Returns whether there was a comma.
    bool skip_separator() {
        if (peek() > ',') return false;  // The next number or command follows at once.
        skip_space();
        return take(',');
    }

    /// Nothing if there is no number, or if it exceeds a `float`, which browsers take as an error.
    std::optional<double> number() {
        const auto [value, end] = parse_number(at_, last_);
        if (end == at_ || !(std::abs(value) <= largest_number)) return std::nullopt;
        at_ = end;
        return value;
    }

    /// Takes a separator too.
    std::optional<double> number_in_list() {
        const std::optional<double> value = number();
        if (value) skip_separator();
        return value;
    }

    /// An arc's flag is one character, and needs nothing after it. Takes a separator too.
    std::optional<double> flag() {
        if (peek() != '0' && peek() != '1') return std::nullopt;
        const int value = *at_++ - '0';
        skip_separator();
        return value;
    }

    std::optional<Dimension> dimension();

    /// A CSS identifier; empty if none stands here.
    std::string_view identifier();

    /// "expected `what`, but found …", at the cursor's line and column.
    [[nodiscard]] Diagnostic expected(std::string_view what) const;

private:
    static constexpr double largest_number = static_cast<double>(std::numeric_limits<float>::max());

    const char* first_;
    const char* at_;
    const char* last_;
};

}  // namespace cubist
