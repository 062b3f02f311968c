#pragma once

#include "cubist/base/export.hpp"
#include "cubist/picture/picture.hpp"
#include "cubist/text/layout.hpp"
#include "cubist/write/ink.hpp"

#include <functional>
#include <memory>

// PDF with pages, and with text that can be searched and selected. Part of `cubist::text`.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Receives a file piece by piece. What it throws ends the writing.
using ByteSink = std::function<void(std::string_view bytes)>;

struct PdfOptions {
    std::string title{};
    std::string language{};  ///< A BCP 47 tag.
    /// How glyphs are converted, in font units. They are always rounded within the tolerance, and
    /// usually merged and hinted.
    NormaliseOptions glyphs{};
    std::string author{};
    std::string subject{};
};

struct PageOptions {
    std::string label{};  ///< What a reader shows in place of its number, such as "iv".
    std::optional<Box> trim_box{};
    std::optional<Box> bleed_box{};
};

/// Lengths are in points, from the lower left corner of the page, with y up. Each page goes to the
/// sink when the next begins, and each glyph is stored once. For one thread at a time.
class PdfDocument {
public:
    explicit PdfDocument(ByteSink sink, const PdfOptions& options = {});
    PdfDocument(PdfDocument&&) noexcept;
    PdfDocument& operator=(PdfDocument&&) noexcept;
    ~PdfDocument();

    void add_page(Point size);
    void add_page(Point size, const PageOptions& options);

    // These draw on the last page, and throw if there is none. After an error nothing was drawn.

    /// Each cluster stands for the layout's text from its own byte to the next cluster's. In a
    /// layout without text, each glyph stands for the character that its font maps to it.
    void draw(const Layout& text, const Affine& placement, const Ink& ink = {},
              Warnings* warnings = nullptr);
    /// Arcs become cubics within a thousandth of a point.
    void fill(const Path& path, const Ink& ink = {}, FillRule rule = FillRule::nonzero);
    void stroke(const Path& path, const StrokeStyle& style, const Ink& ink = {});

    /// `placement` applies to the picture's own page, which starts at the origin and is
    /// `size_in_points` large. Its links work, and its text can be searched. A filter, or an image
    /// that cannot be read, gets a warning. The same picture is stored once.
    void draw(const picture::Picture& figure, const Affine& placement,
              Warnings* warnings = nullptr);
    /// A PNG or JPEG file, which fills the unit square before `placement`. The same bytes are
    /// stored once.
    void draw_image(std::string_view bytes, const Affine& placement);

    /// Only what lies inside the path shows, until `end_clip` or the end of the page. Clips nest.
    void begin_clip(const Path& path, FillRule rule = FillRule::nonzero);
    void end_clip();

    /// `target` is an address, or "#" and the name of a destination, which may come later.
    void add_link(const Box& area, std::string_view target);
    /// Readers bring `point` to the upper left of their window.
    void add_destination(std::string_view name, Point point);
    /// With a `depth` of 1, it belongs to the last one of depth 0, and so on.
    void add_bookmark(std::string_view title, Point point, std::size_t depth = 0);

    /// Writes the fonts and the end of the file, which is no PDF without them. Throws before it
    /// writes if a link has no destination.
    void finish();

private:
    struct State;
    State& open_state();

    std::unique_ptr<State> state_;
};

/// One page of the picture's own size.
[[nodiscard]] std::string to_pdf(const picture::Picture& figure, Warnings* warnings = nullptr);

/// In points.
struct PageSetup {
    std::optional<Point> size{};  ///< Without one, the page fits the ink and the margin.
    double margin = 0;
};

/// For text on pages of a given size.
inline constexpr double usual_font_size = 12;
/// An inch, or an eighth of the shorter side if that is less.
[[nodiscard]] double usual_margin(Point page_size);
/// "A3", "A4", "A5", "letter" or "legal" in any letter case, or "WxH". Throws for anything else.
[[nodiscard]] Point read_page_size(std::string_view name);

/// One page, with the ink at its upper left margin. The options apply at the font size.
[[nodiscard]] std::string to_pdf(const Layout& text, const PageSetup& page = {},
                                 const NormaliseOptions& options = {},
                                 Warnings* warnings = nullptr);

/// Shapes each line of the text, and runs the lines on from page to page. The pages need a size.
/// No line is broken: one that is too long gets a warning.
void write_pages(const ByteSink& sink, std::span<const Font> fonts, std::string_view text,
                 const TextOptions& style, const PageSetup& page,
                 const NormaliseOptions& options = {}, Warnings* warnings = nullptr);

}  // namespace cubist
CUBIST_EXPORT_END
