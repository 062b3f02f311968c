#pragma once

#include "cubist/base/export.hpp"
#include "write/print/painter.hpp"
#include "write/print/type3.hpp"

#include <set>
#include <span>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

struct PlacedCharacter {
    std::size_t typeface = 0;
    Character character;
    Affine placement;  ///< From an em of one unit to the page.
};

/// The pages of a document, and what they share.
class Writer final : public Painter {
public:
    Writer(Output output, Deflate deflate);

    [[nodiscard]] Fonts& fonts() { return fonts_; }

    void add_page(Point size);
    /// Operators for the last page.
    void append(std::string_view operators);
    void show(std::span<const PlacedCharacter> characters, const picture::Paint& paint);

    void finish(std::string_view title, std::string_view language);

private:
    std::string opacity_operator(double opacity) override;
    std::string stored(const Box& box, std::string operators) override;
    void end_page();
    void end_branch();

    File file_;
    Object root_;
    Object resources_;
    Fonts fonts_;
    std::vector<Object> forms_;
    std::set<int> opacities_;  // In thousandths.

    std::optional<Point> page_size_;
    std::string content_;
    // The tree of pages has two levels, since readers limit the length of an array.
    std::vector<Object> branches_;
    std::vector<Object> pages_of_branch_;
    std::size_t page_count_ = 0;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
