#include "cubist/syntax/path_data.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/path/builder.hpp"
#include "syntax/tokens.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace cubist {
namespace {

/// How many numbers a lower-case command takes, or -1 if it is no command.
constexpr int argument_count(char command) {
    switch (command) {
    case 'z': return 0;
    case 'h':
    case 'v': return 1;
    case 'm':
    case 'l':
    case 't': return 2;
    case 's':
    case 'q': return 4;
    case 'c': return 6;
    case 'a': return 7;
    default: return -1;
    }
}

/// The command that more numbers stand for: the same again, or a line after a move.
constexpr char repetition_of(char command) {
    return command == 'M' ? 'L' : command == 'm' ? 'l' : command;
}

/// Among an arc's arguments.
constexpr std::size_t large_arc_flag = 3;
constexpr std::size_t sweep_flag = 4;

/// Whether a plain number is just 0 or 1. Flags need nothing between them, so "01" is two.
constexpr bool is_flag(const char* number) {
    return (number[0] == '0' || number[0] == '1') && !is_digit(number[1]) && number[1] != '.';
}

class PathDataReader {
public:
    explicit PathDataReader(std::string_view data) : in_(data) {
        out_.reserve(data.size() / 8 + 8);
    }

    PathPrefix read() {
        if (!in_.at_end() && to_lower(in_.peek()) != 'm') fail("'M' or 'm' to start the path");
        // Where the data is not plain, as with long numbers, bulk is tried ever more seldom.
        constexpr std::size_t longest_pause = 256;
        for (std::size_t pause = 1; goes_on();) {
            if (read_in_bulk()) {
                pause = 1;
                continue;
            }
            for (std::size_t i = 0; i < pause && goes_on(); ++i)
                read_one_command();
            pause = std::min(4 * pause, longest_pause);
        }
        return {out_.finish(), std::move(error_)};
    }

private:
    [[nodiscard]] bool goes_on() const { return !error_ && !in_.at_end(); }
    void fail(std::string_view expected) { error_ = in_.expected(expected); }

    void read_one_command() {
        const char next = in_.peek();
        char command = next;
        if (argument_count(to_lower(next)) >= 0) {
            in_.take(next);
        } else {
            const bool is_number = is_digit(next) || next == '-' || next == '+' || next == '.';
            if (!is_number || to_lower(previous_) == 'z') return fail("a command");
            command = repetition_of(previous_);
        }
        const char kind = to_lower(command);
        const auto count = static_cast<std::size_t>(argument_count(kind));
        std::array<double, 7> arguments;
        Scanner in = in_;  // A copy stays in registers.
        std::size_t i = 0;
        const auto wants_flag = [&] {
            return kind == 'a' && (i == large_arc_flag || i == sweep_flag);
        };
        for (; i < count; ++i) {
            const std::optional<double> value = wants_flag() ? in.flag() : in.number_in_list();
            if (!value) break;
            arguments[i] = *value;
        }
        in_ = in;
        if (i < count)
            return fail(wants_flag() ? "an arc flag, 0 or 1"
                                     : concat("a number for ", quote({&command, 1})));
        draw(command, arguments.data());
    }

    /// Reads the commands that are plain and right, and returns whether there were any.
    bool read_in_bulk() {
        const std::size_t first = token_at_cursor();
        std::size_t next = first;
        while (next + 1 < tokens_.size()) {
            const bool has_letter = tokens_.numbers_from(next) == 0;
            const char command = has_letter ? *tokens_.start(next) : repetition_of(previous_);
            const std::size_t arguments = next + (has_letter ? 1 : 0);
            const auto count = static_cast<std::size_t>(argument_count(to_lower(command)));
            if (tokens_.numbers_from(arguments) < count || arguments + count == next) break;
            if (to_lower(command) == 'a' && !(is_flag(tokens_.start(arguments + large_arc_flag)) &&
                                              is_flag(tokens_.start(arguments + sweep_flag))))
                break;
            draw(command, tokens_.values_from(arguments));
            next = arguments + count;
        }
        if (next == first) return false;
        in_.advance(static_cast<std::size_t>(tokens_.start(next) - tokens_.start(first)));
        passed_tokens_ = next;
        return true;
    }

    /// Reads new tokens unless one starts there, with enough after it for any command.
    std::size_t token_at_cursor() {
        constexpr std::size_t longest_command = 8;
        const char* const cursor = in_.rest().data();
        while (passed_tokens_ < tokens_.size() && tokens_.start(passed_tokens_) < cursor)
            ++passed_tokens_;
        if (passed_tokens_ + longest_command >= tokens_.size() ||
            tokens_.start(passed_tokens_) != cursor) {
            tokens_.read(in_.rest());
            passed_tokens_ = 0;
        }
        return passed_tokens_;
    }

    void draw(char command, const double* arguments) {
        const Point here = out_.position();
        const char kind = to_lower(command);
        const char before = to_lower(std::exchange(previous_, command));
        const Point origin = kind == command ? here : Point{};
        const auto point = [&](std::size_t i) {
            return origin + Point{arguments[i], arguments[i + 1]};
        };
        const auto mirrored_after = [&](char full, char shorthand) {
            return before == full || before == shorthand ? here + (here - handle_) : here;
        };
        switch (kind) {
        case 'm': out_.move_to(point(0)); break;
        case 'l': out_.line_to(point(0)); break;
        case 'h': out_.line_to({origin.x + arguments[0], here.y}); break;
        case 'v': out_.line_to({here.x, origin.y + arguments[0]}); break;
        case 'c': cubic(point(0), point(2), point(4)); break;
        case 's': cubic(mirrored_after('c', 's'), point(0), point(2)); break;
        case 'q': quadratic(point(0), point(2)); break;
        case 't': quadratic(mirrored_after('q', 't'), point(0)); break;
        case 'a':
            out_.arc_to({{arguments[0], arguments[1]},
                         arguments[2],
                         arguments[large_arc_flag] != 0,
                         arguments[sweep_flag] != 0},
                        point(5));
            break;
        default: out_.close();
        }
    }

    void cubic(Point first, Point second, Point to) {
        out_.cubic_to(first, second, to);
        handle_ = second;
    }

    void quadratic(Point handle, Point to) {
        out_.quadratic_to(handle, to);
        handle_ = handle;
    }

    Scanner in_;
    PathBuilder out_;
    std::optional<Diagnostic> error_;
    Tokens tokens_;
    std::size_t passed_tokens_ = 0;
    char previous_ = 0;  // The last command.
    Point handle_;       // The last curve's last handle.
};

}  // namespace

PathPrefix read_path_data_prefix(std::string_view data) {
    return PathDataReader(data).read();
}

Path read_path_data(std::string_view data) {
    PathPrefix prefix = read_path_data_prefix(data);
    if (prefix.error) throw Error(std::move(*prefix.error));
    return std::move(prefix.path);
}

std::optional<double> read_number(std::string_view text) {
    const auto [value, end] = parse_number(text.data(), text.data() + text.size());
    if (text.empty() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

}  // namespace cubist
