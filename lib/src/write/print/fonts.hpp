#pragma once

#include "cubist/curve/affine.hpp"
#include "cubist/curve/box.hpp"
#include "write/print/pdf_file.hpp"

#include <deque>
#include <optional>
#include <span>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// What one code of a font draws, and the text that it stands for. It may be several glyphs, as a
/// letter with its marks is, or none.
struct Character {
    struct Part {
        std::size_t outline = 0;  ///< Whoever makes the font's program knows them by number.
        Affine transform{};
    };

    std::string text;
    double width = 0;
    std::vector<Part> parts{};
};

struct FontProgram {
    std::string cff;
    Box box{};
};

struct Typeface {
    std::string name = "Blank";
    double em = 1000;
    double ascender = 800;
    double descender = -200;
    double cap_height = 700;
    double italic_angle = 0;
    double stem_width = 80;
    /// Makes a font of this name, with `glyph_name(i)` for character i. Without it, all are blank.
    std::function<FontProgram(const std::string& name, std::span<const Character>)> program{};
};

[[nodiscard]] std::string glyph_name(std::size_t character);

/// How a character is shown: as one code, unless its text is long.
struct Spelling {
    struct Code {
        Object font{};
        char byte = 0;
        double advance = 0;  ///< In ems.
    };

    std::vector<Code> codes;
    std::string whole_text{};  ///< If it has several codes.
};

struct PlacedCharacter {
    const Spelling* spelling;
    Affine placement;  ///< From an em of one unit.
    /// What may be shown before it in place of a gap that is just as wide.
    const Spelling* space = nullptr;
};

/// The fonts of a document, with one byte for each character. A typeface takes another font when
/// the bytes run out.
class Fonts {
public:
    explicit Fonts(File& file) : file_(file) {}

    /// The first, number 0, is there from the start, and is blank.
    [[nodiscard]] std::size_t add_typeface(Typeface typeface);
    /// It lives as long as the fonts.
    [[nodiscard]] const Spelling& spelling_of(std::size_t typeface, const Character& character);
    /// One that draws nothing, and is so many ems wide.
    [[nodiscard]] const Spelling& blank(std::string text, double width);

    void write();

private:
    struct Font {
        Object object;
        std::vector<Character> characters{};
    };
    struct Family {
        Typeface typeface{};
        std::map<std::string, Spelling> spellings{};
        std::vector<Font> fonts{};
    };

    void write(const Typeface& face, const Font& font);

    File& file_;
    std::deque<Family> families_{1};
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
