#include "syntax/css/syntax.hpp"

#include "base/text.hpp"

namespace cubist::css {
namespace {

/// The last character of the string or escape that starts at `at`, or `at` if none does.
std::size_t skip_literal(std::string_view text, std::size_t at) {
    if (text[at] == '\\') return at + 1;
    if (text[at] != '"' && text[at] != '\'') return at;
    std::size_t end = at + 1;
    while (end < text.size() && text[end] != text[at])
        end += text[end] == '\\' ? 2U : 1U;
    return end;
}

}  // namespace

std::string without_comments(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with("/*")) {
            at = std::min(text.find("*/", at + 2), text.size()) + 1;
            plain += ' ';
        } else {
            const std::size_t start = at;
            at = skip_literal(text, at);
            plain += text.substr(start, at - start + 1);
        }
    }
    return plain;
}

std::size_t find_outside(std::string_view text, std::string_view wanted, std::size_t from) {
    std::size_t depth = 0;
    for (std::size_t at = from; at < text.size(); at = skip_literal(text, at) + 1) {
        const char c = text[at];
        if (depth == 0 && wanted.find(c) != std::string_view::npos) return at;
        if (c == '(' || c == '[' || c == '{') ++depth;
        if ((c == ')' || c == ']' || c == '}') && depth > 0) --depth;
    }
    return text.size();
}

std::vector<std::string_view> split_outside(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> parts;
    for (std::size_t from = 0; from < text.size();) {
        const std::size_t end = find_outside(text, separators, from);
        if (const std::string_view part = trim(text.substr(from, end - from)); !part.empty())
            parts.push_back(part);
        from = end + 1;
    }
    return parts;
}

std::string_view unquoted(std::string_view text) {
    const bool quoted = text.size() >= 2 && (text.front() == '"' || text.front() == '\'') &&
                        text.back() == text.front();
    return quoted ? text.substr(1, text.size() - 2) : text;
}

std::optional<std::string_view> arguments_of(std::string_view name, std::string_view text) {
    if (!starts_ignoring_case(text, name) || !text.substr(name.size()).starts_with('('))
        return std::nullopt;
    text.remove_prefix(name.size() + 1);
    if (find_outside(text, ")") + 1 != text.size()) return std::nullopt;
    return trim(text.substr(0, text.size() - 1));
}

std::vector<Declaration> parse_declarations(std::string_view text) {
    std::vector<Declaration> declarations;
    for (const std::string_view part : split_outside(text, ";")) {
        const std::size_t colon = find_outside(part, ":");
        if (colon == part.size() || find_outside(part, "{") != part.size()) {
            declarations.push_back({"", part});
            continue;
        }
        const std::string_view name = trim(part.substr(0, colon));
        const std::string_view value = trim(part.substr(colon + 1));
        const std::size_t mark = find_outside(value, "!");
        const bool important =
            mark < value.size() && equal_ignoring_case(trim(value.substr(mark + 1)), "important");
        declarations.push_back({name.starts_with("--") ? std::string(name) : to_lower(name),
                                important ? trim(value.substr(0, mark)) : value, important});
    }
    return declarations;
}

}  // namespace cubist::css
