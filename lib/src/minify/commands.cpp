#include "minify/commands.hpp"

#include "base/number.hpp"
#include "base/scanner.hpp"
#include "cubist/path/builder.hpp"
#include "curve/precision.hpp"

namespace cubist::minifier {
namespace {

constexpr int most_decimals = 15;

void for_each_number(Command& command, auto visit) {
    for (Point* const point : {&command.to, &command.first, &command.second, &command.radii}) {
        visit(point->x);
        visit(point->y);
    }
    visit(command.rotation);
}

void rescale(Commands& commands, double factor) {
    for (Command& command : commands.list)
        for_each_number(command, [factor](double& value) { value = round_small(value * factor); });
}

class CommandReader {
public:
    explicit CommandReader(std::string_view data) : in_(data) {}

    std::optional<Commands> read() {
        for (char letter = 0; !in_.at_end() && is_valid_;) {
            if (is_letter(in_.peek())) {
                letter = in_.peek();
                in_.take(letter);
            } else if (to_lower(letter) == 'm') {
                letter = letter == 'm' ? 'l' : 'L';
            } else if (to_lower(letter) == 'z') {
                return std::nullopt;
            }
            if (result_.list.empty() && to_lower(letter) != 'm') return std::nullopt;
            add(letter);
        }
        if (!is_valid_ || size_ > most_units) return std::nullopt;
        while (size_ * units_in_one(result_.decimals) > most_units)
            --result_.decimals;
        rescale(result_, units_in_one(result_.decimals));
        return std::move(result_);
    }

private:
    double number() {
        const std::optional<double> read = in_.number_in_list();
        is_valid_ &= read.has_value();
        const double value = read.value_or(0);
        size_ = std::max(size_, std::abs(value));
        for (int& decimals = result_.decimals; decimals < most_decimals; ++decimals)
            if (std::round(value * units_in_one(decimals)) / units_in_one(decimals) == value) break;
        return value;
    }

    Point pair() {
        const double x = number();
        return {x, number()};
    }

    bool flag() {
        const std::optional<double> read = in_.flag();
        is_valid_ &= read.has_value();
        return read == 1;
    }

    [[nodiscard]] Point mirrored(Verb verb) const {
        return last_.verb == verb ? 2 * last_.to - last_.second : last_.to;
    }

    void add(char letter) {
        const char kind = to_lower(letter);
        const Point base = kind == letter ? last_.to : Point{};
        Command next{.verb = Verb::line, .to = last_.to};
        if (kind == 'c' || kind == 's') {
            next.verb = Verb::cubic;
            next.first = kind == 's' ? mirrored(next.verb) : base + pair();
            next.second = base + pair();
        } else if (kind == 'q' || kind == 't') {
            next.verb = Verb::quadratic;
            next.first = next.second = kind == 't' ? mirrored(next.verb) : base + pair();
        } else if (kind == 'a') {
            next.verb = Verb::arc;
            const Point radii = pair();
            next.radii = {std::abs(radii.x), std::abs(radii.y)};
            next.rotation = number();
            if (next.radii.x == next.radii.y) next.rotation = 0;
            next.large = flag();
            next.positive = flag();
        }
        switch (kind) {
        case 'z': next = {.verb = Verb::close, .to = start_}; break;
        case 'm':
            start_ = base + pair();
            next = {.verb = Verb::move, .to = start_};
            break;
        case 'h': next.to.x = base.x + number(); break;
        case 'v': next.to.y = base.y + number(); break;
        default: is_valid_ &= kind == 'l' || next.verb != Verb::line; next.to = base + pair();
        }
        size_ = std::max(size_, magnitude(next.to));
        result_.list.push_back(last_ = next);
    }

    Scanner in_;
    Commands result_;
    Command last_;
    Point start_;
    double size_ = 0;
    bool is_valid_ = true;
};

Arc::Choice choice_of(const Command& arc, double rotation_degrees) {
    return {.radii = arc.radii,
            .rotation_degrees = rotation_degrees,
            .large = arc.large,
            .positive = arc.positive};
}

}  // namespace

double units_in_one(int decimals) {
    return powers_of_ten[static_cast<std::size_t>(decimals)];
}

std::optional<Commands> read_commands(std::string_view data) {
    return CommandReader(data).read();
}

Commands rounded(Commands commands, int decimals) {
    rescale(commands, 1 / units_in_one(commands.decimals - decimals));
    commands.decimals = decimals;
    return commands;
}

Segment segment_of(Point from, const Command& command, int decimals) {
    if (command.verb == Verb::cubic) return Cubic{from, command.first, command.second, command.to};
    if (command.verb == Verb::quadratic) return Quadratic{from, command.first, command.to};
    if (command.verb == Verb::arc) {
        const Arc::Choice choice = choice_of(command, command.rotation / units_in_one(decimals));
        if (const std::optional<Arc> arc = Arc::between(from, command.to, choice)) return *arc;
    }
    return Line{from, command.to};
}

Path to_path(const Commands& commands) {
    PathBuilder out;
    out.reserve(2 * commands.list.size());
    const double one = units_in_one(commands.decimals);
    for (const Command& command : commands.list) {
        switch (command.verb) {
        case Verb::move: out.move_to(command.to); break;
        case Verb::line: out.line_to(command.to); break;
        case Verb::quadratic: out.quadratic_to(command.first, command.to); break;
        case Verb::cubic: out.cubic_to(command.first, command.second, command.to); break;
        case Verb::arc: out.arc_to(choice_of(command, command.rotation / one), command.to); break;
        case Verb::close: out.close(); break;
        }
    }
    return transformed(out.finish(), Affine::scale(1 / one));
}

Command backwards(Point from, Command command) {
    command.to = from;
    std::swap(command.first, command.second);
    command.positive = !command.positive;
    return command;
}

}  // namespace cubist::minifier
