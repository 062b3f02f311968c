#include "fuzz/targets.hpp"

#include "cubist/cubist.hpp"
#include "font/read/postscript/type1_charstring.hpp"
#include "font/source/tables.hpp"
#include "svg/xml/xml.hpp"
#include "syntax/transform_list.hpp"

#include <unistd.h>

#include <fstream>
#include <sstream>
#include <stdexcept>

using namespace cubist;

namespace {

/// Low enough that reaching one is quick.
constexpr Limits limits{.segments = 3000,
                        .crossings = 3000,
                        .dashes = 300,
                        .document_bytes = 1 << 20,
                        .expansion_bytes = 1 << 16,
                        .depth = 64,
                        .elements = 3000,
                        .selector_steps = 100'000};

void require(bool holds, const char* what) {
    if (!holds) throw std::logic_error(what);
}

/// What is written must be readable again. The text's length chooses the options.
void convert_document(const std::string& text, const svg::TextEngine* engine = nullptr) {
    const NormaliseOptions options{.canonical = text.size() % 7 == 0,
                                   .outline_strokes = text.size() % 5 == 0,
                                   .apply_clips = text.size() % 3 == 0,
                                   .round = true,
                                   .limits = limits,
                                   .silhouette =
                                       text.size() % 11 == 0 ? Silhouette::dark : Silhouette::none};
    const bool keeps = text.size() % 2 == 0;
    const svg::ReadOptions reading{limits, engine, {keeps, keeps, keeps, keeps}, !keeps};
    const std::string written = to_svg(normalise(svg::read_document(text, reading), options));
    try {
        static_cast<void>(svg::read_document(written));
    } catch (const Error& error) {
        require(std::string_view(error.what()).find("well-formed") == std::string_view::npos,
                error.what());
    }
}

std::string tree_of(const std::string& text) {
    constexpr std::array<std::string_view, 2> with_text{"text", "a"};
    Warnings warnings;
    const svg::XmlDocument xml({text}, with_text, limits, warnings);
    std::ostringstream tree;
    for (const XmlElement& element : xml.elements()) {
        tree << '<' << element.name << ' ' << element.foreign << ' ' << element.children.size()
             << ' ' << element.position.line << ':' << element.position.column;
        for (const auto& attribute : element.attributes)
            tree << '<' << attribute.name() << '<' << attribute.value();
    }
    for (const std::string& notice : xml.notices())
        tree << "<!" << notice;
    tree << '<' << warnings.size();
    return tree.str();
}

const std::filesystem::path& folder() {
    struct Folder {
        std::filesystem::path path =
            std::filesystem::temp_directory_path() / ("cubist-fuzz-" + std::to_string(getpid()));
        Folder() { create_directories(path / "glyphs"); }
        ~Folder() { remove_all(path); }
    };
    static const Folder own;
    return own.path;
}

std::string test_font(const std::string& name) {
    std::ifstream file(std::filesystem::path(CUBIST_SOURCE_DIR) / "fonts" / name, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

/// Any character counts as some digit.
std::string from_hexadecimal(std::string_view digits) {
    const auto value = [](char c) { return (c > '9' ? c + 9 : c) & 0xF; };
    std::string bytes;
    for (std::size_t i = 0; i + 1 < digits.size(); i += 2)
        bytes += static_cast<char>(value(digits[i]) << 4 | value(digits[i + 1]));
    return bytes;
}

void convert_font(const std::string& bytes) {
    const Font font = Font::from_memory(std::as_bytes(std::span(bytes)));
    const bool is_cubic = font.info().outline_format != OutlineFormat::truetype;
    static_cast<void>(examine(font, {.hints = true, .sliders = true}));
    static_cast<void>(to_opentype(font, is_cubic ? Flavour::truetype : Flavour::cff,
                                  {.limits = limits, .variable = !font.info().axes.empty()}));
    static_cast<void>(to_ufo(font, {.limits = limits}));
    static_cast<void>(pack_font(font, is_cubic ? Container::otf : Container::ttf, {},
                                {.limits = limits, .minify = true}));
    try {
        static_cast<void>(to_designspace(font, "A", {.limits = limits}));
    } catch (const Error&) {
        return;  // Many sound fonts have no masters that it could write.
    }
}

/// Four bytes choose among all options for a path of this size.
NormaliseOptions options_from(std::string_view bytes, double size) {
    const auto bits = [&](std::size_t byte, int first, int count) {
        return bytes[byte] >> first & ((1 << count) - 1);
    };
    NormaliseOptions options{
        .tolerance = size * std::pow(10, -1 - bits(0, 0, 2)),
        .to = static_cast<Target>(bits(0, 2, 2)),
        .transform = Affine::skew_degrees(30 * bits(0, 4, 1), 0),
        .arc_fit = static_cast<ArcFit>(bits(0, 5, 2) % 3),
        .simplify = static_cast<Simplify>(bits(1, 0, 2) % 3),
        .split_at_extrema = bits(1, 2, 1) != 0,
        .split_at_inflections = bits(1, 3, 1) != 0,
        .canonical = bits(1, 4, 1) != 0,
        .fill_rule = static_cast<FillRule>(bits(1, 5, 1)),
        .stroke = StrokeStyle{size / (1 + bits(3, 0, 3)),
                              static_cast<LineCap>((1 + bits(3, 3, 1) + bits(3, 6, 1)) % 3),
                              static_cast<LineJoin>(bits(3, 4, 2) % 3)},
        .outline_strokes = bits(2, 0, 2) == 1,
        .remove_overlaps = bits(2, 0, 2) == 2,
        .offset = bits(2, 0, 2) == 3 ? size / (bits(2, 2, 1) != 0 ? -20 : 20) : 0,
        .round = bits(1, 6, 1) != 0,
        .limits = limits};
    if (bits(2, 3, 1) != 0) options.max_length = size / 3;
    if (bits(2, 4, 1) != 0) options.stroke->dashes = {size / 4, size / 9};
    if (bits(2, 6, 1) != 0) options.precision = 2;
    return options;
}

/// Further than `bound` from the source's edge, the same points must be filled, and once.
void require_same_fill(const Path& source, FillRule rule, const Path& result, double bound) {
    PathBuilder closed;
    for (const Contour contour : source.contours())
        closed.add(contour).close();
    const Path edge = closed.finish();
    for (const Segment& segment : edge.segments()) {
        for (const double side : {-2.0, 2.0}) {
            const Point probe =
                point_at(segment, 0.37) + side * bound * perpendicular(tangent_at(segment, 0.37));
            if (distance(nearest(edge, probe).point, probe) <= bound) continue;
            const int turns = winding_number(source, probe);
            require(winding_number(result, probe) ==
                        ((rule == FillRule::nonzero ? turns : turns % 2) != 0 ? 1 : 0),
                    "the filled area has changed");
        }
    }
}

}  // namespace

void fuzz::path_data(std::string_view input) {
    const Path path = read_path_data_prefix(input).path;
    const PathPrefix again = read_path_data_prefix(to_path_data(path));
    require(again.error || path.count(Verb::arc) != 0 || again.path == path,
            "path data does not read back");
}

void fuzz::transform(std::string_view input) {
    static_cast<void>(parse_css_transform(input, {}, {100, 50}));
    static_cast<void>(read_transform(input));
}

void fuzz::length(std::string_view input) {
    require(std::isfinite(parse_length(input, {}).value_or(Length{}).of(1)),
            "a length is not finite");
}

void fuzz::css(std::string_view input) {
    convert_document(
        "<svg viewBox='0 0 9 9'><style><![CDATA[" + std::string(input) +
        "]]></style><g id='g' class='a b'><rect width='4' height='4'/><text>a</text><path "
        "id='p' d='M0 0H1V1'/></g><use href='#p'/></svg>");
}

/// Whatever is read, its line endings make no difference.
void fuzz::xml(std::string_view input) {
    if (!std::ranges::all_of(input, [](char c) { return c > 0 && c < 127 && c != '\r'; })) return;
    const std::string tree = tree_of(std::string(input) + "\n");
    std::string saved_on_windows;
    for (const char c : input)
        saved_on_windows += c == '\n' ? "\r\n" : std::string(1, c);
    try {
        require(tree == tree_of(saved_on_windows + "\r\n"), "other line endings give another tree");
    } catch (const Error& error) {
        require(false, error.what());
    }
}

void fuzz::document(std::string_view input) {
    if (input.size() % 4 == 1) {
        const Minified small =
            svg::minify(std::string(input), {.tolerance = 0.01, .limits = limits});
        require(small.error_bound <= 0.01 * (1 + 1e-9), "minifying breaks its tolerance");
    }
    if (input.size() % 4 == 2)
        static_cast<void>(to_pdf(svg::read_document(std::string(input), {.limits = limits})));
    convert_document(std::string(input));
}

void fuzz::ufo(std::string_view input) {
    std::ofstream(folder() / "glyphs/contents.plist")
        << "<plist><dict><key>a</key><string>a</string></dict></plist>";
    for (const char* name : {"metainfo.plist", "fontinfo.plist", "lib.plist", "groups.plist",
                             "kerning.plist", "glyphs/a"})
        std::ofstream(folder() / name) << input;
    static_cast<void>(open_ufo(folder(), limits).outline(1));
    static_cast<void>(convert_ufo(folder(), {.limits = limits, .ufo_flavour = Flavour::truetype}));
}

void fuzz::charstring(std::string_view input) {
    std::string code(input);
    for (char& c : code)
        c = static_cast<char>(c - 'A');
    const auto tail = [&](auto index) {
        return code.substr(static_cast<std::size_t>(index) % (code.size() + 1));
    };
    Pen pen;
    const GlyphTraits traits = run({code, tail, tail, {}, {0.25, 0.75}}, pen);
    require(std::isfinite(traits.advance + signed_area(pen.path())), "the glyph is not finite");
}

void fuzz::font_table(std::string_view input) {
    const std::size_t space = input.find(' ');
    const std::string name(input.substr(0, space));
    constexpr std::array names{"Variable.ttf", "Variable.otf", "Layout.ttf", "Legacy.ttf",
                               "Fractional.otf"};
    if (std::ranges::count(names, name) == 0 || space == std::string_view::npos ||
        input.size() < space + 5)
        return;
    const std::string frame = test_font(name);
    Tables tables(Sfnt::read(frame, 0).value());
    tables[std::string(input.substr(space + 1, 4)).c_str()] =
        from_hexadecimal(input.substr(space + 5));
    convert_font(tables.assemble());
}

void fuzz::font_file(std::string_view input) {
    const std::string name(input.substr(0, input.find(' ')));
    constexpr std::array names{"Awkward.woff", "Awkward.woff2", "Pair.ttc",     "Keyed.cff",
                               "Type1.pfa",    "Driven.ttf",    "Styles.ttf",   "Symbol.ttf",
                               "Legacy.ttf",   "Variable.ttf",  "Variable.otf", "Skewed.otf"};
    if (std::ranges::count(names, name) == 0) return;
    std::string bytes = test_font(name);
    const auto byte = [&](std::size_t i) -> std::size_t {
        return static_cast<unsigned char>(input[i]);
    };
    for (std::size_t i = name.size() + 1; i + 2 < input.size(); i += 3)
        bytes[(byte(i) << 8 | byte(i + 1)) % bytes.size()] = input[i + 2];
    convert_font(bytes);
}

void fuzz::afm(std::string_view input) {
    std::ofstream(folder() / "kerned.pfa") << test_font("Type1.pfa");
    std::ofstream(folder() / "kerned.afm") << input;
    static_cast<void>(to_opentype(Font::open(folder() / "kerned.pfa"), Flavour::cff));
}

void fuzz::text(std::string_view input) {
    static const InstalledFonts fonts;
    convert_document("<svg viewBox='0 0 99 99'>" + std::string(input) + "</svg>", &fonts);
}

void fuzz::normalise(std::string_view input) {
    if (input.size() < 4) return;
    const Path read = read_path_data_prefix(input.substr(4)).path;
    const double size = bounds(read).larger_side();
    const NormaliseOptions options = options_from(input, size);
    Warnings warnings;
    const auto [path, bound] = cubist::normalise(read, options, &warnings);
    require(bound <= *options.tolerance || (options.precision && !warnings.empty()),
            "the bound exceeds the tolerance");
    if (options.outline_strokes || options.offset != 0 || path.verbs().size() > 200) return;

    const Path source = transformed(read, options.transform);
    const double reach = bound + 1e-9 * (size + norm(source.points()[0]));
    if (options.remove_overlaps) return require_same_fill(source, options.fill_rule, path, reach);
    if (options.canonical && (options.precision || options.stroke->cap == LineCap::butt))
        return;  // Dots go.
    require(hausdorff_distance(source, path, {.accuracy = *options.tolerance / 4}).lower <= reach,
            "the result lies beyond its bound");
}

void fuzz::arcs(std::string_view input) {
    if (input.size() < 4) return;
    const Path read = read_path_data_prefix(input.substr(4)).path;
    const double size = bounds(read).larger_side();
    NormaliseOptions options = options_from(input, size);
    options.to = Target::arcs;
    options.canonical = options.outline_strokes = options.remove_overlaps = false;
    options.offset = 0;
    options.precision.reset();
    const auto [path, bound] = cubist::normalise(read, options);
    require(bound <= *options.tolerance, "the bound exceeds the tolerance");
    if (path.verbs().size() > 200) return;
    const Path source = transformed(read, options.transform);
    require(hausdorff_distance(source, read_path_data(to_path_data(path)),
                               {.accuracy = *options.tolerance / 4})
                    .lower <= bound + 1e-9 * (size + norm(source.points()[0])),
            "the arcs lie beyond their bound");
}

void fuzz::minify(std::string_view input) {
    const auto lines_of = [](const std::string& text) {
        PathBuilder all;
        for (const svg::Outline& outline :
             painted_outlines(svg::read_document(text, {.limits = limits})))
            all.add(outline.path);
        return all.finish();
    };
    // With a round stroke, every part of a path shows.
    const std::string source = "<svg viewBox='0 0 99 99' overflow='visible' fill='none' "
                               "stroke='red' stroke-linecap='round' "
                               "stroke-linejoin='round'>" +
                               std::string(input) + "</svg>";
    const Minified result = svg::minify(source, {.tolerance = 0.1, .limits = limits});
    require(result.error_bound <= 0.1, "the bound exceeds the tolerance");
    const Path before = lines_of(source);
    const Path after = lines_of(result.text);
    // Other markup can hide a shape, which minifying may then drop.
    const bool is_one_path = input.starts_with("<path d='") && input.ends_with("'/>") &&
                             std::ranges::count(input, '\'') == 2;
    if (!is_one_path || before.verbs().size() > 200 || before.segments().empty()) return;
    require(hausdorff_distance(before, after, {.accuracy = 0.02}).lower <=
                result.error_bound + 1e-9 * bounds(before).larger_side(),
            "the minified path lies beyond its bound");
}

void fuzz::icon(std::string_view input) {
    const Icon drawing{"a", "<svg viewBox='0 0 99 99'>" + std::string(input) + "</svg>"};
    const NormaliseOptions cutting{.to = Target::arcs, .limits = limits, .centre_lines = true};
    const svg::Document read =
        svg::read_document(drawing.svg, {.limits = limits, .keep = {.layers = true}});
    static_cast<void>(to_dxf(svg::normalise(svg::join_lines(read, cutting).document, cutting)));
    const IconFont font = make_icon_font(
        {&drawing, 1}, {.container = Container::ttf, .colour = true, .limits = limits});
    require(font.error_bound <= 1 + 1e-9, "the bound exceeds the tolerance");
    const Font opened = Font::from_memory(std::as_bytes(std::span(font.bytes)));
    static_cast<void>(opened.picture(opened.glyph_for(0xE000)));
}

void fuzz::codepoints(std::string_view input) {
    const Codepoints read = read_codepoints(std::string(input));
    require(read_codepoints(to_json(read)) == read,
            "the code points change on their way through JSON");
}

void fuzz::designspace(std::string_view input) {
    for (const auto& [name, corner] : {std::pair{"a.ufo", "9"}, {"b.ufo", "-4"}}) {
        const std::filesystem::path ufo = folder() / name;
        if (!create_directories(ufo / "glyphs")) continue;
        std::ofstream(ufo / "metainfo.plist") << "<plist><dict/></plist>";
        std::ofstream(ufo / "glyphs/contents.plist")
            << "<plist><dict><key>a</key><string>a</string></dict></plist>";
        std::ofstream(ufo / "glyphs/a")
            << "<glyph><outline><contour><point x='0' y='0' type='line'/><point x='" << corner
            << "' y='0' type='line'/><point x='0' y='9' type='line'/></contour></outline></glyph>";
    }
    std::ofstream(folder() / "a.designspace") << input;
    static_cast<void>(examine_designspace(folder() / "a.designspace", {.sliders = true}));
}

void fuzz::colour(std::string_view input) {
    static const std::string frame = test_font("Awkward.ttf");
    Tables tables(Sfnt::read(frame, 0).value());
    tables["COLR"] = from_hexadecimal(input);
    const std::string bytes = tables.assemble();
    const Font font = Font::from_memory(std::as_bytes(std::span(bytes)));
    picture::Picture drawing = svg::read_document("<svg viewBox='0 0 999 999'/>");
    std::get<picture::Group>(drawing.root.content).reused = font.picture(font.glyph_for(U'C'));
    static_cast<void>(to_svg(drawing));
    Warnings warnings;
    static_cast<void>(to_pdf(drawing, &warnings));
}

void fuzz::image(std::string_view input) {
    std::string url = "data:image/png,";
    for (const char byte : from_hexadecimal(input)) {
        constexpr std::string_view digits = "0123456789ABCDEF";
        url += {'%', digits[(byte >> 4) & 0xF], digits[byte & 0xF]};
    }
    Warnings warnings;
    static_cast<void>(to_pdf(
        svg::read_document("<svg viewBox='0 0 9 9'><image width='9' href='" + url + "'/></svg>",
                           {.limits = limits, .keep = {true, true, true, true}}),
        &warnings));
}
