#pragma once

#include <array>
#include <string_view>
#include <utility>

// Each target takes any bytes. It may throw `cubist::Error`; anything else is a finding.
namespace fuzz {

void path_data(std::string_view input);
void transform(std::string_view input);
void length(std::string_view input);
void css(std::string_view input);
void xml(std::string_view input);
void document(std::string_view input);
void ufo(std::string_view input);
/// A Type 1 charstring, shifted so that 'A' is 0. Its tails are its subroutines and components.
void charstring(std::string_view input);
/// A test font's name, a space, a tag, and that table's new bytes in hexadecimal.
void font_table(std::string_view input);
/// A test font's name and a space. Each three bytes after that are an offset and the byte for it.
void font_file(std::string_view input);
/// The kerning of a Type 1 font.
void afm(std::string_view input);
/// The inside of a document whose text is drawn.
void text(std::string_view input);
/// The first four bytes choose the options, and the rest is path data.
void normalise(std::string_view input);
/// The same, to lines and arcs.
void arcs(std::string_view input);
/// A document, whose minified form must lie within its bound.
void minify(std::string_view input);
/// A document as an icon in colour, and as a cutter's drawing.
void icon(std::string_view input);
void codepoints(std::string_view input);
/// A document that can name the masters `a.ufo` and `b.ufo`.
void designspace(std::string_view input);
/// A `COLR` table, in hexadecimal.
void colour(std::string_view input);
/// A PNG or JPEG image for a PDF, in hexadecimal.
void image(std::string_view input);

inline constexpr std::array<std::pair<std::string_view, void (*)(std::string_view)>, 20> targets{
    {{"path_data", path_data},
     {"transform", transform},
     {"length", length},
     {"css", css},
     {"xml", xml},
     {"document", document},
     {"ufo", ufo},
     {"charstring", charstring},
     {"font_table", font_table},
     {"font_file", font_file},
     {"afm", afm},
     {"text", text},
     {"normalise", normalise},
     {"arcs", arcs},
     {"minify", minify},
     {"icon", icon},
     {"codepoints", codepoints},
     {"designspace", designspace},
     {"colour", colour},
     {"image", image}}};

}  // namespace fuzz
