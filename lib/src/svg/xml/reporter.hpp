#pragma once

#include "svg/xml/xml.hpp"

#include <string>
#include <unordered_set>

namespace cubist::svg {

/// Collects a document's warnings. A message is given once, at the first place where it applies.
class Reporter {
public:
    Reporter(const XmlDocument& xml, Warnings& warnings) : xml_(xml), warnings_(warnings) {}

    /// At an element, or at character `index` of one of its attributes.
    void warn(const XmlElement& element, std::string message, std::string_view attribute = {},
              std::size_t index = 0) {
        // An error in path data is worth telling for each path.
        if (given_.insert(index == 0 ? message : message + std::to_string(element.position.offset))
                .second)
            warnings_.push_back({std::move(message), xml_.locate(element, attribute, index)});
    }

private:
    const XmlDocument& xml_;
    Warnings& warnings_;
    std::unordered_set<std::string> given_;
};

}  // namespace cubist::svg
