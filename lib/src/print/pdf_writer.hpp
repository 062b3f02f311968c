#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/style.hpp"
#include "cubist/write/artwork.hpp"
#include "print/type3.hpp"

#include <set>
#include <span>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

enum class Paint { fill, stroke };

struct PlacedCharacter {
    std::size_t typeface = 0;
    Character character;
    Affine placement;  ///< From an em of one unit to the page.
};

/// The pages of a document, and what they share.
class Writer {
public:
    Writer(Output output, Deflate deflate);

    [[nodiscard]] Fonts& fonts() { return fonts_; }

    void add_page(Point size);
    /// Operators for the last page.
    void append(std::string_view operators);
    void show(std::span<const PlacedCharacter> characters, const Ink& ink);
    /// Returns the operator that paints it.
    [[nodiscard]] std::string add_form(const Box& box, std::string_view operators);
    [[nodiscard]] std::string ink_operators(const Ink& ink, Paint paint);

    void finish(std::string_view title, std::string_view language);

private:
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

[[nodiscard]] std::string stroke_operators(const StrokeStyle& style);

/// The whole file.
[[nodiscard]] std::string file_of(const Artwork& artwork, Deflate deflate);

}  // namespace cubist::pdf
CUBIST_EXPORT_END
