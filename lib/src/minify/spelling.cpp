#include "minify/spelling.hpp"

#include "base/number.hpp"
#include "curve/precision.hpp"

#include <bit>
#include <numbers>

namespace cubist::minifier {
namespace {

constexpr double float_rounding = 0x1p-24;
/// Chromium's parser rounds the whole part, the fraction and their sum.
constexpr double roundings_a_number = 3;
/// So many roundings of the largest coordinate may add up before a command has to be absolute.
constexpr double most_roundings = 96;
/// What one command, with its handles, can add to that.
constexpr double roundings_a_command = 24;
/// What the chord of a relative command can be off by, along the diagonal.
constexpr double roundings_a_chord = 10;

/// The search asks for the sizes of small numbers all the time.
struct Digits {
    std::uint8_t count = 0;
    std::uint8_t zeros = 0;  // At the end.
};
constexpr Digits digits_in(std::int64_t number) {
    Digits digits;
    for (; number > 0; number /= 10) {
        if (number % 10 == 0 && digits.zeros == digits.count) ++digits.zeros;
        ++digits.count;
    }
    return digits;
}
constexpr auto digits_of_small = [] {
    std::array<Digits, 10'000> table{};
    for (std::size_t i = 0; i < table.size(); ++i)
        table[i] = digits_in(static_cast<std::int64_t>(i));
    return table;
}();

Digits digits_of(std::int64_t number) {
    constexpr auto small = static_cast<std::int64_t>(digits_of_small.size());
    constexpr int width = 4;
    if (number >= small * small) return digits_in(number);
    const auto both = static_cast<std::uint32_t>(number);
    const Digits high = digits_of_small[both / small];
    const Digits low = digits_of_small[both % small];
    return {.count = static_cast<std::uint8_t>(high.count != 0 ? width + high.count : low.count),
            .zeros = static_cast<std::uint8_t>(low.count != 0 ? low.zeros : width + high.zeros)};
}

/// For a whole number from 0 to 2^52. In WebAssembly, a cast takes several times as long.
std::int64_t as_integer(double whole) {
    constexpr double shift = 0x1p52;
    return std::bit_cast<std::int64_t>(whole + shift) - std::bit_cast<std::int64_t>(shift);
}

struct Numeral {
    std::int64_t whole_units = 0;
    int count = 1;
    int decimals = 0;
    int dropped_zeros = 0;
    bool is_negative = false;

    Numeral(double units, int most)
        : whole_units(as_integer(std::abs(units))), is_negative(units < 0) {
        if (whole_units == 0) return;
        const Digits digits = digits_of(whole_units);
        dropped_zeros = std::min<int>(digits.zeros, most);
        count = digits.count - dropped_zeros;
        decimals = most - dropped_zeros;
    }

    [[nodiscard]] int size() const {
        return (is_negative ? 1 : 0) + (decimals > 0 ? std::max(count, decimals) + 1 : count);
    }
    [[nodiscard]] bool needs_space(bool after_a_point) const {
        return !is_negative && !(after_a_point && decimals >= count);
    }
    /// Fills the `size()` characters from `out` on.
    void print(char* out) const {
        std::int64_t rest = whole_units;
        for (int i = 0; i < dropped_zeros; ++i)
            rest /= 10;
        for (int place = 0, i = size(); i-- > (is_negative ? 1 : 0); ++place) {
            const bool is_point = decimals > 0 && place == decimals;
            out[i] = is_point ? '.' : static_cast<char>('0' + rest % 10);
            if (!is_point) rest /= 10;
        }
        if (is_negative) *out = '-';
    }
};

/// Seven numbers of 64 bits, with all that may stand around them.
using Letters = std::array<char, 7 * 24>;

/// Spells one command. Without a text, it only counts.
class Word {
public:
    Word(Pen& pen, int decimals, char* text = nullptr)
        : pen_(pen), decimals_(decimals), text_(text) {}

    /// `stands_alone` asks for a spelling that takes no coordinate from earlier commands.
    int write(const Command& command, bool is_relative, bool stands_alone = false) {
        base_ = is_relative ? pen_.at : Point{};
        const char kind = kind_of(command, stands_alone);
        letter(is_relative && kind != 'Z' ? to_lower(kind) : kind);
        if (kind == 'C' || kind == 'Q') point(command.first);
        if (kind == 'C' || kind == 'S') point(command.second);
        if (kind == 'A') arc(command);
        if (kind != 'Z' && kind != 'V') number(command.to.x - base_.x);
        if (kind != 'Z' && kind != 'H') number(command.to.y - base_.y);

        if (kind == 'M') pen_.start = command.to;
        pen_.at = command.to;
        pen_.mirror = 2 * command.to - command.second;
        pen_.verb = command.verb;
        return size_;
    }

private:
    [[nodiscard]] char kind_of(const Command& command, bool stands_alone) const {
        const bool is_implied = !stands_alone && command.first == pen_.implied_handle(command.verb);
        switch (command.verb) {
        case Verb::move: return 'M';
        case Verb::close: return 'Z';
        case Verb::arc: return 'A';
        case Verb::cubic: return is_implied ? 'S' : 'C';
        case Verb::quadratic: return is_implied ? 'T' : 'Q';
        default:
            if (!stands_alone && command.to.y == pen_.at.y) return 'H';
            return !stands_alone && command.to.x == pen_.at.x ? 'V' : 'L';
        }
    }

    void put(char c) {
        if (text_ != nullptr) text_[size_] = c;
        ++size_;
    }

    void letter(char c) {
        follows_number_ = c == pen_.implied && c != 'Z';
        if (!follows_number_) put(c);
        pen_.implied = c == 'M' ? 'L' : c == 'm' ? 'l' : c;
    }

    void number(double units) {
        const Numeral numeral(units, decimals_);
        const int space = follows_number_ && numeral.needs_space(pen_.has_point) ? 1 : 0;
        if (text_ != nullptr) {
            text_[size_] = ' ';
            numeral.print(text_ + size_ + space);
        }
        size_ += space + numeral.size();
        follows_number_ = true;
        pen_.has_point = numeral.decimals > 0;
    }

    void point(Point p) {
        number(p.x - base_.x);
        number(p.y - base_.y);
    }

    void arc(const Command& command) {
        number(command.radii.x);
        number(command.radii.y);
        number(command.rotation);
        put(' ');
        put(command.large ? '1' : '0');
        put(command.positive ? '1' : '0');
        follows_number_ = false;
    }

    Pen& pen_;
    int decimals_;
    char* text_;
    Point base_;
    int size_ = 0;
    bool follows_number_ = false;
};

/// Whether its centre moves much further than its ends: near a half turn, or a whole one.
bool is_delicate(Point from, const Command& command) {
    constexpr double clear_of_half_turn = 1.2;
    if (command.verb != Verb::arc) return false;
    const double half_chord = distance(from, command.to) / 2;
    return command.large ||
           std::min(command.radii.x, command.radii.y) < clear_of_half_turn * half_chord;
}

enum class Form : std::uint8_t { either, relative, alone };

/// Counts every command as relative, so that the forms do not depend on the spelling.
std::vector<Form> forms_of(std::span<const Command> commands, double& most_drift) {
    double size = 0;
    for (const Command& command : commands)
        size = std::max(
            {size, magnitude(command.to), magnitude(command.first), magnitude(command.second)});
    std::vector<Form> forms;
    forms.reserve(commands.size());
    double drift = 0;
    double drift_of_start = 0;
    Point at;
    for (const Command& command : commands) {
        Form form = is_delicate(at, command) ? Form::relative : Form::either;
        if (command.verb == Verb::close) {
            drift = drift_of_start;
        } else if (drift > most_roundings * size && form == Form::either) {
            form = Form::alone;
            drift = roundings_a_number * magnitude(command.to);
        } else {
            // Each `T` mirrors the error of the one before, and adds its own twice.
            const double times = command.verb == Verb::quadratic ? 3 : 1;
            drift +=
                times * (magnitude(command.to) + roundings_a_number * magnitude(command.to - at));
        }
        if (command.verb == Verb::move) drift_of_start = drift;
        most_drift = std::max(most_drift, drift);
        forms.push_back(form);
        at = command.to;
    }
    most_drift =
        std::numbers::sqrt2 * float_rounding * (most_drift + roundings_a_command * size / 2);
    return forms;
}

/// Which commands are relative in the shortest text. A choice changes what the next one costs.
std::vector<bool> relative_ones(const Commands& commands, std::span<const Form> forms) {
    struct Way {
        Pen pen;
        double size = 0;
    };
    std::array<Way, 2> ways{};  // After an absolute command, and after a relative one.
    std::vector<std::array<bool, 2>> follows_relative(forms.size());
    for (std::size_t i = 0; i < forms.size(); ++i) {
        std::array<Way, 2> next{Way{{}, infinity}, Way{{}, infinity}};
        for (const std::size_t now : {0U, 1U}) {
            const bool must_be_absolute = forms[i] == Form::alone;
            if (now == 1 ? must_be_absolute : forms[i] == Form::relative) continue;
            for (const std::size_t before : {1U, 0U}) {
                // All that the way before can save here is the letter.
                if (ways[before].size > ways[1 - before].size + 1) continue;
                Way way = ways[before];
                way.size += Word(way.pen, commands.decimals)
                                .write(commands.list[i], now == 1, forms[i] == Form::alone);
                if (!(way.size < next[now].size)) continue;
                next[now] = way;
                follows_relative[i][now] = before == 1;
            }
        }
        ways = next;
    }
    std::vector<bool> relative(forms.size());
    bool is_relative = ways[1].size <= ways[0].size;
    for (std::size_t i = forms.size(); i-- > 0;
         is_relative = follows_relative[i][is_relative ? 1 : 0])
        relative[i] = is_relative;
    return relative;
}

}  // namespace

int size_of(double units, int decimals) {
    return Numeral(units, decimals).size();
}

int advance(Pen& pen, const Command& command, int decimals) {
    Pen other = pen;
    const int relative = Word(pen, decimals).write(command, true);
    // A curve's handles hardly ever make up for an end that is longer in full.
    if ((command.verb == Verb::cubic || command.verb == Verb::quadratic) &&
        size_of(command.to, decimals) > size_of(command.to - other.at, decimals))
        return relative;
    const int absolute = Word(other, decimals).write(command, false);
    if (absolute < relative) pen = other;
    return std::min(absolute, relative);
}

double drift_limit(double size) {
    return std::numbers::sqrt2 * float_rounding * (most_roundings + roundings_a_command) * size;
}

double arc_drift(Point from, const Command& arc, int decimals, double drift) {
    const double chord = distance(from, arc.to);
    const double major = magnitude(arc.radii);
    const double minor = std::min(arc.radii.x, arc.radii.y);
    if (!(chord > 0 && minor > 0)) return 0;
    if (is_delicate(from, arc))
        drift *= roundings_a_chord / (std::numbers::sqrt2 * (most_roundings + roundings_a_command));
    // A longer chord is the same as smaller radii.
    const double change = drift / chord * major / minor + roundings_a_number * float_rounding;
    const auto middle = [&](double factor) {
        Command changed = arc;
        changed.radii = factor * arc.radii;
        return point_at(segment_of(from, changed, decimals), 0.5);
    };
    const double turning = arc.large ? 2 * drift * major / chord : drift;
    return turning + major / minor * distance(middle(1 - change), middle(1 + change));
}

Spelled spell(const Commands& commands, Steps steps) {
    Spelled result;
    std::vector<Form> forms(commands.list.size());
    std::vector<bool> relative(commands.list.size());
    if (steps == Steps::shortest) {
        forms = forms_of(commands.list, result.drift);
        relative = relative_ones(commands, forms);
    }
    Pen pen;
    Letters letters{};
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const int size = Word(pen, commands.decimals, letters.data())
                             .write(commands.list[i], relative[i], forms[i] == Form::alone);
        result.text.append(letters.data(), static_cast<std::size_t>(size));
    }
    result.drift /= units_in_one(commands.decimals);
    return result;
}

}  // namespace cubist::minifier
