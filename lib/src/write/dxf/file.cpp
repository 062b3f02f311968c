// See Autodesk's "DXF Reference". Beside the entities, the file has the tables, blocks and
// dictionaries without which AutoCAD refuses it.

#include "write/dxf/file.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace cubist::dxf {
namespace {

namespace code {
constexpr int type = 0;
constexpr int text = 1;
constexpr int name = 2;
constexpr int other_name = 3;
constexpr int handle = 5;
constexpr int line_type = 6;
constexpr int layer = 8;
constexpr int variable = 9;
constexpr int point = 10;
constexpr int size = 40;
constexpr int standard_colour = 62;
constexpr int flags = 70;
constexpr int subclass = 100;
constexpr int handle_of_dimension_style = 105;
constexpr int owner = 330;
constexpr int default_entry = 340;
constexpr int entry = 350;
constexpr int plot_style = 390;
constexpr int true_colour = 420;
}  // namespace code

/// The handles that others refer to. Entities come next, and then the rest.
enum Handle : std::size_t {
    nobody,
    root,
    groups,
    plot_styles,
    plot_style,
    model_space,
    paper_space,
    first_entity
};

std::string hexadecimal(std::size_t number) {
    std::array<char, 2 * sizeof number> digits{};
    std::string text(digits.data(),
                     std::to_chars(digits.data(), digits.data() + digits.size(), number, 16).ptr);
    std::ranges::transform(text, text.begin(), [](char c) {
        return is_digit(c) ? c : static_cast<char>(c - 'a' + 'A');
    });
    return text;
}

/// Most programs show 7 as black on white, and as white on black.
int standard_colour_near(const picture::Colour& colour) {
    constexpr std::array<std::array<int, 4>, 9> standard{{{1, 255, 0, 0},
                                                          {2, 255, 255, 0},
                                                          {3, 0, 255, 0},
                                                          {4, 0, 255, 255},
                                                          {5, 0, 0, 255},
                                                          {6, 255, 0, 255},
                                                          {7, 0, 0, 0},
                                                          {7, 255, 255, 255},
                                                          {8, 128, 128, 128}}};
    return std::ranges::min(standard, {}, [&](const std::array<int, 4>& each) {
        return std::abs(each[1] - colour.red) + std::abs(each[2] - colour.green) +
               std::abs(each[3] - colour.blue);
    })[0];
}

class FrameWriter {
public:
    explicit FrameWriter(const Contents& contents)
        : contents_(contents), next_handle_(first_entity + contents.entity_count) {}

    std::string run() {
        section("CLASSES", [] {});
        section("TABLES", [&] { add_tables(); });
        section("BLOCKS", [&] {
            add_block("*Model_Space", model_space);
            add_block("*Paper_Space", paper_space);
        });
        section("ENTITIES", [&] { out_.text += contents_.entities.text; });
        section("OBJECTS", [&] { add_dictionaries(); });
        const std::string body = std::exchange(out_.add(code::type, "EOF").text, {});
        section("HEADER", [&] { add_header(); });
        return out_.text + body;
    }

private:
    void section(std::string_view name, auto add_content) {
        out_.add(code::type, "SECTION").add(code::name, name);
        add_content();
        out_.add(code::type, "ENDSEC");
    }

    Groups& object(std::string_view type, std::size_t handle, std::size_t owner) {
        return out_.add(code::type, type)
            .add(type == "DIMSTYLE" ? code::handle_of_dimension_style : code::handle,
                 hexadecimal(handle))
            .add(code::owner, hexadecimal(owner));
    }

    void add_header() {
        const Box box = contents_.extent.empty() ? Box{{}, {}} : contents_.extent;
        out_.add(code::variable, "$ACADVER").add(code::text, "AC1021");
        out_.add(code::variable, "$DWGCODEPAGE").add(code::other_name, "ANSI_1252");
        out_.add(code::variable, "$HANDSEED").add(code::handle, hexadecimal(next_handle_));
        out_.add(code::variable, "$INSUNITS").add(code::flags, static_cast<int>(contents_.unit));
        out_.add(code::variable, "$MEASUREMENT").add(code::flags, 1);  // Metric.
        out_.add(code::variable, "$EXTMIN").add(code::point, box.min).add(code::point + 20, 0);
        out_.add(code::variable, "$EXTMAX").add(code::point, box.max).add(code::point + 20, 0);
    }

    /// `finish(i)` ends the record of `names[i]`.
    void table(std::string_view type, std::string_view subclass,
               const std::vector<std::string>& names, auto finish) {
        const std::size_t handle = next_handle_++;
        out_.add(code::type, "TABLE").add(code::name, type).add(code::handle, hexadecimal(handle));
        out_.add(code::owner, "0")
            .add(code::subclass, "AcDbSymbolTable")
            .add(code::flags, static_cast<double>(names.size()));
        if (type == "DIMSTYLE") out_.add(code::subclass, "AcDbDimStyleTable");
        for (std::size_t i = 0; i < names.size(); ++i) {
            object(type, type == "BLOCK_RECORD" ? model_space + i : next_handle_++, handle);
            out_.add(code::subclass, "AcDbSymbolTableRecord")
                .add(code::subclass, concat("AcDb", subclass, "TableRecord"));
            out_.add(code::name, names[i]).add(code::flags, 0);
            finish(i);
        }
        out_.add(code::type, "ENDTAB");
    }

    void add_tables() {
        constexpr int alignment = 72;
        constexpr int dash_count = 73;
        const auto plain = [](std::size_t) {};
        std::vector<std::string> layers{"0"};
        for (const Layer& layer : contents_.layers)
            layers.push_back(layer.name);
        table("VPORT", "Viewport", {}, plain);
        table("LTYPE", "Linetype", {"ByBlock", "ByLayer", "Continuous"}, [&](std::size_t) {
            out_.add(code::other_name, "")
                .add(alignment, 'A')
                .add(dash_count, 0)
                .add(code::size, 0);
        });
        table("LAYER", "Layer", layers, [&](std::size_t i) {
            out_.add(i == 0 ? picture::Colour{} : contents_.layers[i - 1].colour);
            out_.add(code::line_type, "Continuous").add(code::plot_style, hexadecimal(plot_style));
        });
        table("STYLE", "TextStyle", {"Standard"},
              [&](std::size_t) { out_.add(code::size, 0).add(code::other_name, "txt"); });
        table("VIEW", "View", {}, plain);
        table("UCS", "UCS", {}, plain);
        table("APPID", "RegApp", {"ACAD"}, plain);
        table("DIMSTYLE", "DimStyle", {"Standard"}, plain);
        table("BLOCK_RECORD", "Block", {"*Model_Space", "*Paper_Space"}, plain);
    }

    void add_block(std::string_view name, std::size_t record) {
        object("BLOCK", next_handle_++, record)
            .add(code::subclass, "AcDbEntity")
            .add(code::layer, "0");
        out_.add(code::subclass, "AcDbBlockBegin").add(code::name, name).add(code::flags, 0);
        out_.add(code::point, Point{})
            .add(code::point + 20, 0)
            .add(code::other_name, name)
            .add(code::text, "");
        object("ENDBLK", next_handle_++, record)
            .add(code::subclass, "AcDbEntity")
            .add(code::layer, "0");
        out_.add(code::subclass, "AcDbBlockEnd");
    }

    void add_dictionaries() {
        object("DICTIONARY", root, nobody).add(code::subclass, "AcDbDictionary");
        out_.add(code::other_name, "ACAD_GROUP").add(code::entry, hexadecimal(groups));
        out_.add(code::other_name, "ACAD_PLOTSTYLENAME").add(code::entry, hexadecimal(plot_styles));
        object("DICTIONARY", groups, root).add(code::subclass, "AcDbDictionary");
        object("ACDBDICTIONARYWDFLT", plot_styles, root).add(code::subclass, "AcDbDictionary");
        out_.add(code::other_name, "Normal").add(code::entry, hexadecimal(plot_style));
        out_.add(code::subclass, "AcDbDictionaryWithDefault")
            .add(code::default_entry, hexadecimal(plot_style));
        object("ACDBPLACEHOLDER", plot_style, plot_styles);
    }

    const Contents& contents_;
    std::size_t next_handle_;
    Groups out_;
};

}  // namespace

Groups& Groups::add(int code, std::string_view value) {
    text += concat(code < 10 ? "  " : code < 100 ? " " : "", code, "\n", value, "\n");
    return *this;
}

Groups& Groups::add(int code, double value) {
    constexpr int reliable_digits = 14;
    std::string digits;
    append_number(digits, value == 0 ? 0 : round_significant(value, reliable_digits));
    // Simple readers expect a digit before the point.
    if (const std::size_t start = digits.starts_with('-') ? 1 : 0; digits[start] == '.')
        digits.insert(start, "0");
    return add(code, digits);
}

Groups& Groups::add(int code, Point point) {
    return add(code, point.x).add(code + 10, point.y);
}

Groups& Groups::add(const picture::Colour& colour) {
    add(code::standard_colour, standard_colour_near(colour));
    // True black would vanish on the black that CAD programs draw on.
    const int rgb = colour.red << 16 | colour.green << 8 | colour.blue;
    return rgb != 0 ? add(code::true_colour, std::to_string(rgb)) : *this;
}

Groups& Groups::begin_entity(std::string_view type, std::size_t number) {
    add(code::type, type).add(code::handle, hexadecimal(first_entity + number));
    return add(code::owner, hexadecimal(model_space)).add(code::subclass, "AcDbEntity");
}

std::string layer_name_for(std::string_view text) {
    constexpr std::size_t longest = 240;  // Of 255, with room for a number.
    constexpr std::string_view forbidden = "<>/\\\":;?*|=,`^";
    std::string name;
    for (text = trim(text); !text.empty() && name.size() < longest;) {
        const char32_t c = take_utf8(text).value_or(replacement_character);
        const bool is_allowed =
            c > '~' || (c >= ' ' && forbidden.find(static_cast<char>(c)) == std::string_view::npos);
        append_utf8(name, is_allowed ? c : U'_');
    }
    return name.empty() ? "_" : name;
}

std::string file_of(const Contents& contents) {
    return FrameWriter(contents).run();
}

}  // namespace cubist::dxf
