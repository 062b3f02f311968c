#include "cubist/svg/path_data.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/path/builder.hpp"

#include <array>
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

class PathDataReader {
public:
    explicit PathDataReader(std::string_view data) : in_(data) {
        out_.reserve(data.size() / 8 + 8);
    }

    PathPrefix read() {
        if (!in_.at_end() && to_lower(in_.peek()) != 'm') fail("'M' or 'm' to start the path");
        while (!error_ && !in_.at_end() && read_command() && read_arguments())
            draw();
        return {out_.finish(), std::move(error_)};
    }

private:
    bool fail(std::string_view expected) {
        error_ = in_.expected(expected);
        return false;
    }

    bool read_command() {
        const char next = in_.peek();
        previous_ = to_lower(command_);
        if (argument_count(to_lower(next)) >= 0) {
            command_ = next;
            return in_.take(next);
        }
        // A number repeats the command, and after a move draws lines.
        const bool number = is_digit(next) || next == '-' || next == '+' || next == '.';
        if (!number || previous_ == 'z') return fail("a command");
        if (previous_ == 'm') command_ = command_ == 'm' ? 'l' : 'L';
        return true;
    }

    bool read_arguments() {
        const char kind = to_lower(command_);
        const auto count = static_cast<std::size_t>(argument_count(kind));
        Scanner in = in_;  // A copy stays in registers.
        std::size_t i = 0;
        const auto is_flag = [&] { return kind == 'a' && (i == 3 || i == 4); };
        for (; i < count; ++i) {
            const std::optional<double> value = is_flag() ? in.flag() : in.number_in_list();
            if (!value) break;
            arguments_[i] = *value;
        }
        in_ = in;
        return i == count || fail(is_flag() ? "an arc flag, 0 or 1"
                                            : concat("a number for ", quote({&command_, 1})));
    }

    void draw() {
        const Point here = out_.position();
        const char kind = to_lower(command_);
        const Point origin = kind == command_ ? here : Point{};
        const auto point = [&](std::size_t i) {
            return origin + Point{arguments_[i], arguments_[i + 1]};
        };
        const auto mirrored_after = [&](char full, char shorthand) {
            return previous_ == full || previous_ == shorthand ? here + (here - handle_) : here;
        };
        switch (kind) {
        case 'm': out_.move_to(point(0)); break;
        case 'l': out_.line_to(point(0)); break;
        case 'h': out_.line_to({origin.x + arguments_[0], here.y}); break;
        case 'v': out_.line_to({here.x, origin.y + arguments_[0]}); break;
        case 'c': cubic(point(0), point(2), point(4)); break;
        case 's': cubic(mirrored_after('c', 's'), point(0), point(2)); break;
        case 'q': quadratic(point(0), point(2)); break;
        case 't': quadratic(mirrored_after('q', 't'), point(0)); break;
        case 'a':
            out_.arc_to({{arguments_[0], arguments_[1]},
                         arguments_[2],
                         arguments_[3] != 0,
                         arguments_[4] != 0},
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
    char command_ = 0;
    char previous_ = 0;  // In lower case.
    std::array<double, 7> arguments_{};
    Point handle_;  // The last curve's last handle.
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
