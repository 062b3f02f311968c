#include "write/print/navigation.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "write/print/operators.hpp"

#include <optional>

namespace cubist::pdf {
namespace {

/// With each byte that `is_plain` does not hold for as `mark` and two hexadecimal digits.
std::string escaped(std::string_view text, char mark, auto is_plain) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string result;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        result +=
            is_plain(c) ? std::string{c} : std::string{mark, digits[byte / 16], digits[byte % 16]};
    }
    return result;
}

std::string destination_name(std::string_view name) {
    return "/" + escaped(name, '#', [](char c) { return is_letter(c) || is_digit(c); });
}

std::string address_string(std::string_view address) {
    std::string text = "(";
    for (const char c :
         escaped(trim(address), '%', [](char each) { return each > ' ' && each <= '~'; }))
        text += c == '(' || c == ')' || c == '\\' ? std::string{'\\', c} : std::string{c};
    return text + ")";
}

std::string view_of(const Navigation::Place& place) {
    return concat("[", place.page, "/XYZ ", operands({place.point.x, place.point.y}), "null]");
}

}  // namespace

std::string link_annotation(const Box& area, std::string_view target) {
    return concat("<</Subtype/Link/Border[0 0 0]/Rect ", array_of(area),
                  target.starts_with('#') ? "/Dest" + destination_name(target.substr(1))
                                          : concat("/A<</S/URI/URI", address_string(target), ">>"),
                  ">>");
}

void Navigation::add_destination(std::string_view name, const Place& place) {
    constexpr std::size_t longest_name = 127;
    if (name.empty() || name.size() > longest_name || name.find('\0') != std::string_view::npos)
        throw Error(concat("the name of a destination has 1 to ", longest_name,
                           " bytes, and no zero among them"));
    static_cast<void>(view_of(place));  // Throws if it is out of range.
    if (!destinations_.emplace(name, place).second)
        throw Error(concat("there is a destination named ", quote(name), " already"));
}

void Navigation::note_link(std::string_view target) {
    if (target.starts_with('#')) linked_.emplace(target.substr(1));
}

void Navigation::add_bookmark(std::string_view title, std::size_t depth, const Place& place) {
    if (depth > (bookmarks_.empty() ? 0 : bookmarks_.back().depth + 1))
        throw Error(concat("the bookmark ", quote(title), " has a depth of ", depth,
                           ", but none that it could be under"));
    static_cast<void>(view_of(place));
    bookmarks_.push_back({std::string(title), depth, place});
}

void Navigation::add_page(std::string_view given) {
    constexpr std::size_t most_digits = 9;
    has_labels_ |= !given.empty();
    const std::string label = given.empty() ? concat(page_count_ + 1) : std::string(given);
    const bool is_number =
        std::ranges::all_of(label, is_digit) && label[0] != '0' && label.size() <= most_digits;
    if (label != next_label_)
        labels_ += concat(page_count_,
                          is_number ? "<</S/D/St " + label : "<</P" + text_string(label), ">>");
    next_label_ = is_number ? concat(std::stoul(label) + 1) : "";
    ++page_count_;
}

void Navigation::check() const {
    for (const std::string& name : linked_)
        if (!destinations_.contains(name))
            throw Error(
                concat("a link leads to ", quote(name), ", but no destination has that name"));
}

Object Navigation::write_bookmarks(File& file) const {
    struct Entry {
        Object object;
        std::string links{};
        std::vector<std::size_t> children{};
    };
    std::vector<Entry> entries{{file.reserve(), "/Type/Outlines"}};
    std::vector<std::size_t> open{0};
    for (const Bookmark& bookmark : bookmarks_) {
        open.resize(bookmark.depth + 1);
        Entry entry{file.reserve(),
                    concat("/Title", text_string(bookmark.title), "/Dest", view_of(bookmark.place),
                           "/Parent ", entries[open.back()].object)};
        std::vector<std::size_t>& siblings = entries[open.back()].children;
        if (!siblings.empty()) {
            entry.links += concat("/Prev ", entries[siblings.back()].object);
            entries[siblings.back()].links += concat("/Next ", entry.object);
        }
        siblings.push_back(entries.size());
        open.push_back(entries.size());
        entries.push_back(std::move(entry));
    }
    for (Entry& entry : entries) {
        // Only the top level is shown open.
        if (!entry.children.empty())
            entry.links += concat("/First ", entries[entry.children.front()].object, "/Last ",
                                  entries[entry.children.back()].object, "/Count ",
                                  &entry == entries.data() ? "" : "-", entry.children.size());
        file.write(entry.object, concat("<<", entry.links, ">>"));
    }
    return entries[0].object;
}

std::string Navigation::write(File& file) const {
    std::string entries;
    for (const auto& [name, place] : destinations_)
        entries += concat(destination_name(name), view_of(place), "\n");
    if (!entries.empty()) entries = concat("/Dests ", file.add(concat("<<", entries, ">>")));
    if (!bookmarks_.empty())
        entries += concat("/PageMode/UseOutlines/Outlines ", write_bookmarks(file));
    if (has_labels_) entries += concat("/PageLabels<</Nums[", labels_, "]>>");
    return entries;
}

}  // namespace cubist::pdf
