#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "print/page.hpp"

#include <set>

namespace cubist {
namespace {

/// The objects of a file, numbered from 1 as they are added.
class Objects {
public:
    /// Returns a reference to it.
    std::string add(std::string_view body) {
        offsets_.push_back(file_.size());
        file_ += concat(offsets_.size(), " 0 obj\n", body, "\nendobj\n");
        return concat(offsets_.size(), " 0 R");
    }

    std::string add_stream(std::string_view entries, std::string_view data) {
        return add(
            concat("<<", entries, " /Length ", data.size(), " >>\nstream\n", data, "\nendstream"));
    }

    [[nodiscard]] std::string reference_after(std::size_t more) const {
        return concat(offsets_.size() + more, " 0 R");
    }

    std::string finish(std::string_view root) {
        const std::size_t table = file_.size();
        file_ += concat("xref\n0 ", offsets_.size() + 1, "\n0000000000 65535 f \n");
        for (const std::size_t offset : offsets_)
            file_ += concat(concat(10'000'000'000 + offset).substr(1), " 00000 n \n");
        return concat(file_, "trailer\n<< /Size ", offsets_.size() + 1, " /Root ", root,
                      " >>\nstartxref\n", table, "\n%%EOF\n");
    }

private:
    std::string file_ = "%PDF-1.5\n";
    std::vector<std::size_t> offsets_;
};

/// As UTF-16 in hexadecimal, in which no character can end the string.
std::string text_string(std::string_view text) {
    std::string hex = "<FEFF";
    for (const char16_t unit : to_utf16(text))
        hex += codepoint_name(unit).substr(2);
    return hex + ">";
}

/// Readers attach actual text only to text, so one blank glyph is stretched over the ink.
std::string add_blank_font(Objects& objects) {
    const std::string glyph = objects.add_stream("", "1000 0 d0");
    return objects.add(concat(
        "<< /Type /Font /Subtype /Type3 /FontBBox [0 0 1000 1000] /FontMatrix [0.001 0 0 0.001 0 0]"
        " /FirstChar 97 /LastChar 97 /Widths [1000] /Encoding << /Differences [97 /a] >>"
        " /CharProcs << /a ",
        glyph, " >> >>"));
}

}  // namespace

std::string to_pdf(const Artwork& artwork) {
    const Page page(artwork);
    Objects objects;
    std::string resources = "/XObject <<";
    for (std::size_t i = 0; i < artwork.shapes.size(); ++i) {
        if (artwork.shapes[i].empty()) continue;
        const Box box = bounds(artwork.shapes[i]).grown(2 * page.line_width);
        resources += concat(
            "\n/G", i, " ",
            objects.add_stream(concat(" /Type /XObject /Subtype /Form /BBox [",
                                      operands({box.min.x, box.min.y, box.max.x, box.max.y}), "]"),
                               paint_operators(artwork.shapes[i], artwork.fill_rule)));
    }

    std::string content =
        concat(operands(page.to_points), "cm ", operands({page.line_width}), "w 1 j\n");
    const bool has_text = !artwork.text.empty();
    if (has_text) {
        content +=
            concat("/Span << /ActualText ", text_string(artwork.text), " >> BDC\nBT /Blank 1 Tf ",
                   operands(Affine{page.ink.width(), 0, 0, page.ink.height(), page.ink.min.x,
                                   page.ink.min.y}),
                   "Tm (a) Tj ET\n");
    }
    std::set<int> opacities;
    for (const auto& [shape, transform, colour] : artwork.stamps) {
        if (artwork.shapes[shape].empty()) continue;
        content += "q ";
        if (colour != Tint{}) content += concat(operands(colour), "rg ", operands(colour), "RG ");
        if (colour.alpha != 255)
            content += concat("/A", *opacities.insert(colour.alpha).first, " gs ");
        content += concat(operands(transform), "cm /G", shape, " Do Q\n");
    }
    if (has_text) content += "EMC";

    resources += " >> /ExtGState <<";
    for (const int alpha : opacities)
        resources += concat(" /A", alpha, " << /ca ", operands({alpha / 255.0}), "/CA ",
                            operands({alpha / 255.0}), ">>");
    resources += has_text ? concat(" >> /Font << /Blank ", add_blank_font(objects), " >>") : " >>";
    const std::string contents = objects.add_stream("", content);
    const std::string only_page =
        objects.add(concat("<< /Type /Page /Parent ", objects.reference_after(2),
                           " /MediaBox [0 0 ", operands({page.size.x, page.size.y}), "] /Contents ",
                           contents, " /Resources << ", resources, " >> >>"));
    const std::string pages =
        objects.add(concat("<< /Type /Pages /Count 1 /Kids [", only_page, "] >>"));
    return objects.finish(objects.add(concat("<< /Type /Catalog /Pages ", pages, " >>")));
}

}  // namespace cubist
