#include "svg/css/selector.hpp"

#include "base/scanner.hpp"
#include "base/unicode.hpp"
#include "syntax/css/syntax.hpp"

#include <algorithm>
#include <charconv>

namespace cubist::css {
namespace {

/// Both bound the recursion of parsing and of matching; no style sheet comes near them.
constexpr int deepest_nesting = 8;
constexpr std::size_t most_compounds = 64;

std::optional<std::vector<Selector>> parse_list(std::string_view list, int depth);

/// An identifier with its escapes resolved.
std::string take_name(Scanner& in) {
    std::string name(in.identifier());
    while (in.peek() == '\\' && in.rest().size() > 1) {
        in.advance();
        const std::string_view digits = in.rest().substr(0, 6);
        std::uint32_t code = 0;
        const char* const end =
            std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
        if (end == digits.data()) {
            name += in.peek();
            in.advance();
        } else {
            append_utf8(name, code);
            in.advance(static_cast<std::size_t>(end - digits.data()));
            if (is_space(in.peek())) in.advance();
        }
        name += in.identifier();
    }
    return name;
}

/// Takes an opening bracket, what it encloses, and `close`.
std::optional<std::string_view> take_enclosed(Scanner& in, std::string_view close) {
    const std::string_view rest = in.rest().substr(1);
    const std::size_t end = find_outside(rest, close);
    if (end == rest.size()) return std::nullopt;
    in.advance(end + 2);
    return trim(rest.substr(0, end));
}

std::optional<Test> parse_attribute_test(std::string_view text) {
    Scanner in(text);
    Test test{.kind = Test::Kind::attribute, .name = take_name(in)};
    in.skip_space();
    if (in.at_end()) return test;
    test.match = in.peek();
    if (std::string_view("~|^$*").find(test.match) != std::string_view::npos) in.advance();
    if (!in.take('=')) return std::nullopt;
    const std::vector<std::string_view> parts = split_outside(in.rest(), spaces);
    if (parts.empty() || parts.size() > 2) return std::nullopt;
    test.value = unquoted(parts[0]);
    test.ignore_case = parts.size() == 2 && equal_ignoring_case(parts[1], "i");
    return test;
}

/// "odd", "3", "2n+1", "-n + 3".
bool parse_positions(std::string_view text, Test& test) {
    std::string formula = to_lower(text);
    std::erase_if(formula, is_space);
    if (formula == "odd" || formula == "even") formula = formula == "odd" ? "2n+1" : "2n";
    const auto whole = [](std::string_view digits, long& value) {
        const std::optional<double> number = Scanner(digits).number();
        if (!number || std::abs(*number) > 1e9) return false;
        value = static_cast<long>(*number);
        return true;
    };
    const std::size_t n = formula.find('n');
    if (n == std::string::npos) return whole(formula, test.offset);
    std::string step = formula.substr(0, n);
    if (step.empty() || !is_digit(step.back())) step += '1';
    return whole(step, test.step) &&
           (n + 1 == formula.size() || whole(formula.substr(n + 1), test.offset));
}

class SelectorParser {
public:
    SelectorParser(std::string_view text, int depth) : in_(text), depth_(depth) {}

    std::optional<Selector> parse() {
        for (char combinator = ' '; selector_.compounds.size() < most_compounds;) {
            selector_.compounds.push_back({combinator, {}});
            if (!parse_compound()) return std::nullopt;
            if (in_.at_end()) return std::move(selector_);
            in_.skip_space();
            combinator = ' ';
            for (const char c : {'>', '+', '~'})
                if (combinator == ' ' && in_.take(c)) combinator = c;
        }
        return std::nullopt;
    }

private:
    enum Rank : std::size_t { by_id, by_class, by_type };

    void add(Test test) { selector_.compounds.back().tests.push_back(std::move(test)); }
    bool add(Test test, Rank rank) {
        add(std::move(test));
        ++selector_.specificity[rank];
        return true;
    }

    bool parse_compound() {
        const std::size_t before = in_.rest().size();
        if (in_.peek() == '*') {
            in_.advance();
        } else if (std::string name = take_name(in_); !name.empty()) {
            add({.kind = Test::Kind::type, .name = std::move(name)}, by_type);
        }
        for (char c = in_.peek(); c == '#' || c == '.' || c == '[' || c == ':'; c = in_.peek())
            if (!(c == '[' ? parse_attribute() : c == ':' ? parse_pseudo() : parse_id_or_class()))
                return false;
        return in_.rest().size() != before;
    }

    bool parse_id_or_class() {
        const bool id = in_.peek() == '#';
        in_.advance();
        std::string name = take_name(in_);
        return !name.empty() && add({.kind = Test::Kind::attribute,
                                     .name = id ? "id" : "class",
                                     .match = id ? '=' : '~',
                                     .value = std::move(name)},
                                    id ? by_id : by_class);
    }

    bool parse_attribute() {
        const std::optional<std::string_view> inner = take_enclosed(in_, "]");
        std::optional<Test> test = inner ? parse_attribute_test(*inner) : std::nullopt;
        return test && add(std::move(*test), by_class);
    }

    bool parse_pseudo() {
        in_.advance(in_.rest().starts_with("::") ? 2 : 1);
        const std::string name = to_lower(in_.identifier());
        const std::optional<std::string_view> argument =
            in_.peek() == '(' ? take_enclosed(in_, ")") : std::nullopt;
        if (name == "is" || name == "where" || name == "not")
            return argument && parse_nested(name, *argument);
        if (name == "root") return add({.kind = Test::Kind::root}, by_class);
        if (name == "empty") return add({.kind = Test::Kind::empty}, by_class);
        if (name.ends_with("-child") || name.ends_with("-of-type"))
            return parse_position(name, argument);
        // A still picture is in none of these states, and has none of these parts.
        for (const std::string_view state :
             {"hover", "active", "focus", "focus-visible", "focus-within", "visited", "target",
              "before", "after", "selection"})
            if (name == state) return add({}, by_class);
        return false;
    }

    bool parse_position(std::string_view name, std::optional<std::string_view> argument) {
        Test test{.kind = Test::Kind::position,
                  .offset = argument ? 0 : 1,
                  .from_end = name.find("last-") != std::string_view::npos,
                  .of_type = name.ends_with("-of-type")};
        if (name.starts_with("nth-") != argument.has_value()) return false;
        if (argument && !parse_positions(*argument, test)) return false;
        if (name.starts_with("only-")) {
            add(test);
            test.from_end = true;
        }
        return add(test, by_class);
    }

    bool parse_nested(std::string_view name, std::string_view list) {
        std::optional<std::vector<Selector>> inner = parse_list(list, depth_ + 1);
        if (!inner) return false;
        const Specificity highest =
            std::ranges::max_element(*inner, {}, &Selector::specificity)->specificity;
        for (std::size_t i = 0; i < highest.size() && name != "where"; ++i)
            selector_.specificity[i] += highest[i];
        add({.kind = name == "not" ? Test::Kind::none_of : Test::Kind::any_of,
             .selectors = std::make_shared<std::vector<Selector>>(std::move(*inner))});
        return true;
    }

    Scanner in_;
    int depth_;
    Selector selector_;
};

std::optional<std::vector<Selector>> parse_list(std::string_view list, int depth) {
    if (depth > deepest_nesting) return std::nullopt;
    std::vector<Selector> selectors;
    for (const std::string_view text : split_outside(list, ",")) {
        std::optional<Selector> selector = SelectorParser(text, depth).parse();
        if (!selector) return std::nullopt;
        selectors.push_back(std::move(*selector));
    }
    return selectors.empty() ? std::nullopt : std::optional(std::move(selectors));
}

}  // namespace

std::optional<std::vector<Selector>> parse_selectors(std::string_view list) {
    return parse_list(list, 0);
}

}  // namespace cubist::css
