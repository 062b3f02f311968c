#pragma once

#include "cubist/curve/box.hpp"
#include "write/print/pdf_file.hpp"

#include <set>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// The annotation for an area that leads to an address, or if that starts with "#" to a
/// destination.
[[nodiscard]] std::string link_annotation(const Box& area, std::string_view target);

/// What leads a reader through a document: destinations, bookmarks and the labels of pages.
class Navigation {
public:
    struct Place {
        Object page;
        Point point;
    };

    /// Throws if the name is taken.
    void add_destination(std::string_view name, const Place& place);
    void note_link(std::string_view target);
    /// Throws unless `depth` is at most one more than that of the bookmark before it.
    void add_bookmark(std::string_view title, std::size_t depth, const Place& place);
    /// For each page in turn. An empty label stands for the page's number.
    void add_page(std::string_view label);

    /// Throws if a link leads to a destination that does not exist.
    void check() const;
    /// Returns its entries of the catalog.
    [[nodiscard]] std::string write(File& file) const;

private:
    struct Bookmark {
        std::string title;
        std::size_t depth;
        Place place;
    };

    [[nodiscard]] Object write_bookmarks(File& file) const;

    std::map<std::string, Place, std::less<>> destinations_;
    std::set<std::string, std::less<>> linked_;
    std::vector<Bookmark> bookmarks_;
    std::string labels_;
    std::size_t page_count_ = 0;
    std::string next_label_;  // That needs no entry of its own.
    bool has_labels_ = false;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
