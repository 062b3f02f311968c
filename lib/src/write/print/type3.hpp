#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"
#include "cubist/picture/paint.hpp"
#include "write/print/pdf_file.hpp"

#include <map>
#include <optional>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

class Writer;

/// What one code of a font draws, and the text that it stands for. It may be several glyphs, as a
/// letter with its marks is, or none.
struct Character {
    struct Part {
        std::size_t outline = 0;
        Affine transform{};
        picture::Paint paint{};  ///< None for that of the text.
    };

    std::string text;
    double width = 0;
    std::vector<Part> parts{};
};

/// Which of the document's fonts, and which code in it.
struct Code {
    std::size_t font = 0;
    std::uint8_t code = 0;
};

struct Typeface {
    std::string name;
    double em = 1000;
    double ascender = 800;
    double descender = -200;
};

/// The Type 3 fonts of a document. A typeface takes another for each 255 characters. They are
/// written last, when it is known which outlines several characters share.
class Fonts {
public:
    [[nodiscard]] std::size_t add_typeface(Typeface typeface);
    [[nodiscard]] const Typeface& typeface(std::size_t index) const {
        return typefaces_[index].typeface;
    }
    /// In font units, without arcs.
    [[nodiscard]] std::size_t add_outline(const Path& path);
    [[nodiscard]] Code code_for(std::size_t typeface, const Character& character, Writer& writer);

    /// Returns the entries of a dictionary of fonts. `states` are those of its graphics states.
    [[nodiscard]] std::string write(File& file, std::string_view states);

private:
    struct Outline {
        std::string operators;
        Box box;
        std::size_t uses = 0;
        std::optional<Object> form{};
    };
    struct Entry {
        std::string text;
        double width;
        Box box;
        bool has_colours;
        std::vector<std::pair<std::size_t, std::string>> parts;  // An outline, and what sets it up.
    };
    struct Font {
        std::size_t typeface;
        std::vector<Entry> entries{};  // From code 1 on.
    };
    struct Family {
        Typeface typeface;
        std::map<std::string, Code> codes{};
        std::optional<std::size_t> open_font{};
    };

    [[nodiscard]] std::string procedure_of(const Entry& entry, File& file,
                                           std::map<std::size_t, Object>& forms);
    [[nodiscard]] Object write_font(const Font& font, File& file, std::string_view states);

    std::vector<Family> typefaces_;
    std::vector<Outline> outlines_;
    std::vector<Font> fonts_;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
