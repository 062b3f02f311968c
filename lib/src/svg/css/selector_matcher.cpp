#include "svg/css/selector.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace cubist::css {
namespace {

bool has_word(std::string_view list, std::string_view word) {
    for (std::size_t at = list.find(word); at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || is_space(list[at - 1])) && (end == list.size() || is_space(list[end])))
            return true;
    }
    return false;
}

bool value_matches(char match, std::string_view value, std::string_view wanted) {
    switch (match) {
    case 0: return true;
    case '=': return value == wanted;
    case '|': return value == wanted || (value.starts_with(wanted) && value[wanted.size()] == '-');
    case '~': return !wanted.empty() && has_word(value, wanted);
    case '^': return !wanted.empty() && value.starts_with(wanted);
    case '$': return !wanted.empty() && value.ends_with(wanted);
    default: return !wanted.empty() && value.find(wanted) != std::string_view::npos;
    }
}

}  // namespace

bool Matcher::matches(const Selector& selector, const XmlElement& element) {
    return match(selector.compounds, element) == Result::match;
}

void Matcher::count_steps(std::size_t steps, const XmlElement& element) {
    steps_ += steps;
    if (steps_ > limit_)
        throw Error(
            concat("matching the CSS selectors takes more than the limit of ", limit_, " steps"),
            element.position.location());
}

Matcher::Result Matcher::match(std::span<const Compound> compounds, const XmlElement& element) {
    const Compound& last = compounds.back();
    count_steps(std::max<std::size_t>(1, last.tests.size()), element);
    if (!std::ranges::all_of(last.tests, [&](const Test& test) { return passes(test, element); }))
        return Result::mismatch;
    if (compounds.size() == 1) return Result::match;

    const bool upward = last.combinator == ' ' || last.combinator == '>';
    const bool one_step = last.combinator == '>' || last.combinator == '+';
    for (const XmlElement* other = &element;;) {
        other = other == top_ ? nullptr : upward ? other->parent : place_of(*other).previous;
        if (other == nullptr) return upward ? Result::hopeless : Result::mismatch;
        const Result result = match(compounds.first(compounds.size() - 1), *other);
        if (one_step || result != Result::mismatch) return result;
    }
}

bool Matcher::passes(const Test& test, const XmlElement& element) {
    switch (test.kind) {
    case Test::Kind::type: return element.name == test.name;
    case Test::Kind::root: return element.parent == nullptr;
    case Test::Kind::empty: return element.children.empty();
    case Test::Kind::never: return false;
    case Test::Kind::attribute: {
        const std::optional<std::string_view> value = element.find(test.name);
        return value &&
               (test.ignore_case ? value_matches(test.match, to_lower(*value), to_lower(test.value))
                                 : value_matches(test.match, *value, test.value));
    }
    case Test::Kind::position: {
        const Place& place = place_of(element);
        const long beyond =
            (test.from_end ? place.from_end : place.from_start)[test.of_type ? 1 : 0] - test.offset;
        return test.step == 0 ? beyond == 0 : beyond % test.step == 0 && beyond / test.step >= 0;
    }
    default:
        return std::ranges::any_of(*test.selectors, [&](const Selector& each) {
                   return matches(each, element);
               }) == (test.kind == Test::Kind::any_of);
    }
}

const Matcher::Place& Matcher::place_of(const XmlElement& element) {
    if (element.parent == nullptr || &element == top_) return places_[nullptr];
    if (places_.contains(&element)) return places_[&element];
    std::vector siblings(element.parent->children.begin(), element.parent->children.end());
    std::erase_if(siblings, [](const XmlElement* sibling) { return sibling->name.empty(); });
    std::unordered_map<std::string_view, long> of_type;
    const XmlElement* previous = nullptr;
    long count = 0;
    for (const XmlElement* sibling : siblings)
        places_[sibling] = {std::exchange(previous, sibling), {++count, ++of_type[sibling->name]}};
    for (const XmlElement* sibling : siblings) {
        Place& place = places_[sibling];
        place.from_end = {count + 1 - place.from_start[0],
                          of_type[sibling->name] + 1 - place.from_start[1]};
    }
    return places_[&element];
}

}  // namespace cubist::css
