#pragma once

#include "base/fingerprint.hpp"
#include "base/text.hpp"
#include "write/xml_text.hpp"

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace cubist::picture {

/// The `<defs>` of a document being written: each distinct definition once, under an id of its own.
class Definitions {
public:
    /// Keeps an id for an element of the picture.
    void reserve(const std::string& id) { taken_.insert(id); }

    /// `rest` is the element after its name and id. Returns "#" and the id that it has.
    std::string add(std::string_view name, std::string_view wanted_id, std::string_view rest) {
        const auto [entry, is_new] = ids_.try_emplace(concat(name, " ", wanted_id, "\n", rest));
        if (is_new) {
            entry->second = unused_id(wanted_id, name, rest);
            text_ += concat("<", name);
            append_attribute(text_, "id", entry->second);
            text_ += rest;
        }
        return "#" + entry->second;
    }

    [[nodiscard]] std::string text() const {
        return text_.empty() ? "" : concat("<defs>\n", text_, "</defs>\n");
    }

private:
    /// An id that has to be invented comes from the content, so that documents which share a page
    /// do not share it by chance.
    std::string unused_id(std::string_view wanted, std::string_view name,
                          std::string_view content) {
        std::string stem(wanted.empty() ? name : wanted);
        for (char& c : stem)  // It has to stand in url() without quotes or escapes.
            if (is_ascii(c) && !is_letter(c) && !is_digit(c) && c != '-' && c != '.' && c != ':')
                c = '_';
        if (!wanted.empty() && taken_.insert(stem).second) return stem;
        std::string id = concat(stem, "-", fingerprint(content));
        while (!taken_.insert(id).second)
            id = concat(stem, "-", fingerprint(id));
        return id;
    }

    std::string text_;
    std::unordered_map<std::string, std::string> ids_;
    std::unordered_set<std::string> taken_;
};

}  // namespace cubist::picture
