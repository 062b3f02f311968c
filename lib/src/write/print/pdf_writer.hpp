#pragma once

#include "cubist/picture/picture.hpp"
#include "write/print/images.hpp"
#include "write/print/navigation.hpp"
#include "write/print/operators.hpp"
#include "write/print/text_object.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

struct PageDetails {
    std::string_view label{};
    std::optional<Box> trim{};
    std::optional<Box> bleed{};
};

struct DocumentDetails {
    std::string title{};
    std::string language{};
    std::string author{};
    std::string subject{};
};

/// The pages of a document, and what they share.
class Writer {
public:
    Writer(Output output, const Codecs& codecs);
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    [[nodiscard]] File& file() { return file_; }
    [[nodiscard]] Fonts& fonts() { return fonts_; }
    [[nodiscard]] Images& images() { return images_; }

    /// Sets a plain colour and its opacity.
    [[nodiscard]] std::string paint_operators(const picture::Paint& paint, Use use);
    /// Sets these entries of the graphics state.
    [[nodiscard]] std::string state_operator(std::string_view entries);
    [[nodiscard]] std::string opacity_operator(double opacity);
    /// Keeps operators that paint only inside `box`. A group is composited as one.
    enum class Form { plain, group };
    [[nodiscard]] Object add_form(const Box& box, std::string_view operators, Form kind);

    void add_page(Point size, const PageDetails& details = {});

    // These are for the last page, and throw if there is none.
    void append(std::string_view operators);
    void show(std::span<const PlacedCharacter> characters, const picture::Paint& paint);
    /// The clip that these operators set holds until `end_clip`, or the end of the page.
    void begin_clip(std::string_view operators);
    void end_clip();
    void add_link(const Box& area, std::string_view target);
    void add_destination(std::string_view name, Point point);
    void add_bookmark(std::string_view title, std::size_t depth, Point point);

    void finish(const DocumentDetails& details);

private:
    struct Page {
        Object object;
        double unit;  // In points.
        std::string boxes;
        std::string content{};
        std::string annotations{};
        std::size_t open_clips = 0;
    };

    Page& page();
    void end_text();
    void end_page();
    void end_branch();

    File file_;
    Object root_;
    Fonts fonts_;
    Images images_;
    Navigation navigation_;

    std::optional<Page> page_;
    TextObject text_;
    picture::Paint text_paint_;

    // The tree of pages has two levels, since readers limit the length of an array.
    std::vector<Object> branches_;
    std::vector<Object> pages_of_branch_;
    std::size_t page_count_ = 0;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
