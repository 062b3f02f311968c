#include "svg/xml/plain.hpp"

#include "base/text.hpp"
#include "svg/xml/tree_builder.hpp"

#include <algorithm>

namespace cubist::svg {
namespace {

bool has_plain_characters(std::string_view text) {
    return !has_byte(text, [](unsigned char c) {
        return c > '~' || c == '&' || (c < ' ' && c != '\n' && c != '\t');
    });
}

/// XML forbids a '<', and turns other white space into spaces.
bool is_plain_value(std::string_view value) {
    return !has_byte(value, [](unsigned char c) { return c < ' ' || c == '<'; });
}

/// Each `read` function returns whether what it met is plain and well-formed.
class PlainParser {
public:
    PlainParser(const DecodedText& source, std::span<const std::string_view> with_text,
                const Limits& limits)
        : text_(source.text), rest_(text_.substr(source.body)),
          tree_(text_, with_text, limits, [this] { return offset(); }) {}

    std::optional<XmlContent> parse() {
        if (!read_margin() || !read_start_tag()) return std::nullopt;
        while (tree_.current() != nullptr)
            if (!read_characters() || !read_markup()) return std::nullopt;
        if (!read_margin() || !rest_.empty()) return std::nullopt;
        return tree_.finish();
    }

private:
    [[nodiscard]] std::size_t offset() const { return text_.size() - rest_.size(); }

    std::string_view take_first(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    bool take(std::string_view expected) {
        if (!rest_.starts_with(expected)) return false;
        rest_.remove_prefix(expected.size());
        return true;
    }

    std::string_view take_while(auto is_wanted) {
        const auto end = std::ranges::find_if_not(rest_, is_wanted);
        return take_first(static_cast<std::size_t>(end - rest_.begin()));
    }

    bool take_spaces() {
        return !take_while([](char c) { return is_space(c); }).empty();
    }

    /// Empty if there is none.
    std::string_view take_name() {
        constexpr std::size_t longest_name = 256;
        if (rest_.empty() || !is_letter(rest_.front())) return {};
        const std::string_view name =
            take_while([](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
        return name.size() <= longest_name ? name : std::string_view();
    }

    /// What may stand before and after the root.
    bool read_margin() {
        for (take_spaces(); take("<!--"); take_spaces())
            if (!read_comment()) return false;
        return true;
    }

    bool read_markup() {
        if (take("<!--")) return read_comment();
        return take("</") ? read_end_tag() : read_start_tag();
    }

    bool read_comment() {
        tree_.add_comment(take_first(rest_.find("--")));
        return take("-->");
    }

    bool read_characters() {
        if (rest_.starts_with('<')) return true;
        const std::string_view characters = take_first(rest_.find('<'));
        tree_.add_characters(characters);
        return characters.find("]]>") == std::string_view::npos;
    }

    bool read_start_tag() {
        const std::size_t tag = offset();
        const std::string_view name = take("<") ? take_name() : "";
        if (name.empty()) return false;
        attributes_.clear();
        while (take_spaces() && !rest_.starts_with('>') && !rest_.starts_with('/'))
            if (!read_attribute()) return false;
        const bool is_empty = take("/");
        if (!take(">")) return false;
        std::erase_if(attributes_, [](const XmlAttribute& each) { return each.name() == "xmlns"; });
        tree_.open(name, false, attributes_, tag);
        if (is_empty) tree_.close();
        return true;
    }

    bool read_attribute() {
        constexpr std::size_t most_attributes = 64;  // Each is compared with those before it.
        const std::string_view name = take_name();
        const std::string_view quote = take("=\"") ? "\"" : take("='") ? "'" : "";
        if (name.empty() || quote.empty() || attributes_.size() == most_attributes ||
            std::ranges::count(attributes_, name, &XmlAttribute::name) != 0)
            return false;
        const std::string_view value = take_first(rest_.find(quote.front()));
        attributes_.emplace_back(name, value);
        return take(quote) && is_plain_value(value) && (name != "xmlns" || value == svg_namespace);
    }

    bool read_end_tag() {
        if (take_name() != tree_.current()->name || !take(">")) return false;
        tree_.close();
        return true;
    }

    std::string_view text_;
    std::string_view rest_;
    TreeBuilder tree_;
    std::vector<XmlAttribute> attributes_;  // Of the tag in hand.
};

}  // namespace

std::optional<XmlContent> parse_plain_xml(const DecodedText& source,
                                          std::span<const std::string_view> with_text,
                                          const Limits& limits) {
    if (!has_plain_characters(source.text)) return std::nullopt;
    return PlainParser(source, with_text, limits).parse();
}

}  // namespace cubist::svg
