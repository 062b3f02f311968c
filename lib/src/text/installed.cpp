#include "cubist/text/installed.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "text/embedded_fonts.hpp"
#include "text/features.hpp"
#include "text/line.hpp"
#include "text/small_capitals.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <deque>

namespace cubist {
namespace {

using Run = svg::TextEngine::Run;
using Metrics = svg::TextEngine::Metrics;

bool is_variation_selector(char32_t c) {
    return (c >= 0xFE00 && c <= 0xFE0F) || (c >= 0xE0100 && c <= 0xE01EF);
}

Metrics metrics_at(const Font& font, double size) {
    const FontMetrics& own = font.info().metrics;
    const FontFace& face = FontFace::of(font);
    hb_position_t x_height = 0;
    hb_ot_metrics_get_position_with_fallback(face.shaping_font(), HB_OT_METRICS_TAG_X_HEIGHT,
                                             &x_height);
    const double scale = size / own.units_per_em;
    return {scale * own.ascender, scale * own.descender, size * x_height / face.shaping_em()};
}

/// Where a font states no x-height, Chromium measures a letter that it has fitted to whole pixels.
double ex_of(const Font& font, double size, double x_height) {
    constexpr double smallest_fitted = 6;
    constexpr double largest_fitted = 48;
    constexpr double rounds_up_by = 0.625;  // As FreeType's autohinter does.
    const Sfnt* const tables = FontFace::of(font).sfnt();
    const std::optional<GlyphId> round_letter = font.find_glyph(U'o');
    if (tables == nullptr || tables->get(os2::x_height) != 0 || !round_letter ||
        size < smallest_fitted || size > largest_fitted)
        return x_height;
    return std::floor(size * bounds(font.outline(*round_letter)).max.y /
                          font.info().metrics.units_per_em +
                      rounds_up_by);
}

/// With what the font lacks made up as Chromium does. The advance stays.
Path styled_outline(const ChosenFont& chosen, GlyphId id) {
    constexpr double slant = 0.25;
    constexpr double growth_of_stems = 1.0 / 32;  // Of the em.
    const double em = chosen.font.info().metrics.units_per_em;
    Path outline = chosen.font.outline(id);
    if (chosen.needs_bold) {
        const double growth = growth_of_stems * em;
        outline = transformed(Synthesis{{}, {growth, growth}, true}.outline(std::move(outline)),
                              Affine::translate({0, -growth / 2}));
    }
    return chosen.needs_slant ? transformed(std::move(outline), Affine{1, 0, slant, 1}) : outline;
}

/// The text, and after it all of its letters in upper case.
std::string with_its_capitals(std::string_view text) {
    std::string both(text);
    while (!text.empty())
        for (const char32_t c : upper_case(take_utf8(text).value_or(replacement_character)))
            append_utf8(both, c);
    return both;
}

/// A line's text and styles, with made-up small capitals in styles of their own.
struct StyledLine {
    std::string text{};
    std::vector<std::size_t> source_bytes{};  // Of each byte.
    std::vector<LineStyle> styles{};
    std::vector<const std::vector<ChosenFont>*> choices{};  // Of each style.

    void add(std::string_view own, std::size_t first_byte, const LineStyle& style,
             const std::vector<ChosenFont>& fonts, MadeUpCapitals made_up) {
        std::optional<bool> was_small;
        for (std::string_view rest = own; !rest.empty();) {
            const std::size_t byte = first_byte + own.size() - rest.size();
            const char32_t c = take_utf8(rest).value_or(replacement_character);
            const std::u32string shown =
                made_up == MadeUpCapitals::none ? std::u32string{c} : upper_case(c);
            const bool is_small = made_up == MadeUpCapitals::of_all || shown[0] != c ||
                                  (is_mark(c) && was_small == true);
            if (std::exchange(was_small, is_small) != is_small) {
                styles.push_back(style);
                styles.back().size *= is_small ? small_capital_scale : 1;
                choices.push_back(&fonts);
            }
            for (const char32_t each : shown)
                append_utf8(text, each);
            source_bytes.resize(styles.back().end = text.size(), byte);
        }
    }
};

}  // namespace

class InstalledFonts::Catalogue {
public:
    explicit Catalogue(std::vector<std::filesystem::path> folders)
        : installed(std::move(folders)) {}

    /// The fonts of the run's families, and then others for what of `text` they lack.
    std::vector<ChosenFont> for_run(const Run& run, std::string_view text, Warnings& warnings) {
        const std::string first = run.families.empty() ? "serif" : run.families.front();
        std::vector<ChosenFont> fonts = of_family(run, first, warnings);
        const bool has_first = !fonts.empty();
        std::size_t next_family = 1;
        const auto add_next_family = [&] {
            if (next_family >= run.families.size()) return false;
            std::ranges::move(of_family(run, run.families[next_family++], warnings),
                              std::back_inserter(fonts));
            return true;
        };
        while (fonts.empty() && add_next_family()) {
        }
        if (fonts.empty()) {
            const std::optional<ChosenFont> substitute = installed.substitute(run, first, 0);
            if (!substitute)
                throw Error(
                    "no font is installed; add a folder of fonts, or keep the text as it is");
            fonts.push_back(*substitute);
        }
        const std::string name = fonts[0].font.info().name;
        if (!has_first)
            warn_once(warnings, {concat("the font ", quote(first), " is not installed; using ",
                                        quote(name))});
        for (char32_t previous = 0; !text.empty();) {
            const char32_t c = take_utf8(text).value_or(replacement_character);
            const auto has_it = [c](const ChosenFont& each) {
                return each.serves(c) && each.font.find_glyph(c);
            };
            const char32_t base = std::exchange(previous, c);
            const auto has_sequence = [&](const ChosenFont& each) {
                return FontFace::of(each.font).has_sequence(base, c);
            };
            while (is_variation_selector(c) && std::ranges::none_of(fonts, has_sequence) &&
                   add_next_family()) {
            }
            const auto has_it_in_colour = [base](const ChosenFont& each) {
                return FontFace::of(each.font).has_colours() && each.font.find_glyph(base);
            };
            if (c == 0xFE0F && std::ranges::none_of(fonts, has_it_in_colour))
                if (const std::optional<ChosenFont> emoji =
                        installed.substitute(run, "emoji", base);
                    emoji && has_it_in_colour(*emoji))
                    fonts.push_back(*emoji);
            if (is_ignorable(c)) continue;
            while (std::ranges::none_of(fonts, has_it) && add_next_family()) {
            }
            if (std::ranges::any_of(fonts, has_it)) continue;
            const std::optional<ChosenFont> other = installed.substitute(run, first, c);
            if (!other || !has_it(*other)) continue;
            warn_once(warnings, {concat("the font ", quote(name), " lacks ", codepoint_name(c),
                                        "; using ", quote(other->font.info().name))});
            fonts.push_back(*other);
        }
        return fonts;
    }

    FontCatalogue installed;

private:
    std::vector<ChosenFont> of_family(const Run& run, const std::string& family,
                                      Warnings& warnings) {
        std::vector<ChosenFont> fonts = embedded_.of_family(run, family, warnings);
        if (!fonts.empty()) return fonts;
        if (const std::optional<ChosenFont> font = installed.of_family(run, family))
            fonts.push_back(*font);
        return fonts;
    }

    EmbeddedFonts embedded_;
};

InstalledFonts::InstalledFonts(std::vector<std::filesystem::path> folders) {
    std::error_code ignored;
    for (const std::filesystem::path& folder : folders)
        if (!std::filesystem::is_directory(folder, ignored))
            throw Error("there is no such folder of fonts", {folder.string()});
    catalogue_ = std::make_unique<Catalogue>(std::move(folders));
}

InstalledFonts::~InstalledFonts() = default;

Font InstalledFonts::open(std::string_view name, FontOptions options, Warnings* warnings) const {
    return catalogue_->installed.by_name(std::string(name), std::move(options), warnings);
}

Metrics InstalledFonts::metrics(Run run) const {
    Warnings told_when_shaping;
    const std::vector<ChosenFont> fonts = catalogue_->for_run(run, "", told_when_shaping);
    // As in CSS, the first font is the first that serves for a space.
    const auto first =
        std::ranges::find_if(fonts, [](const ChosenFont& each) { return each.serves(U' '); });
    const Font& font = (first != fonts.end() ? *first : fonts.front()).font;
    Metrics metrics = metrics_at(font, run.size);
    metrics.ex = ex_of(font, run.size, metrics.x_height);
    if (const std::optional<GlyphId> zero = font.find_glyph(U'0'))
        metrics.ch =
            run.size * FontFace::of(font).advance(*zero) / font.info().metrics.units_per_em;
    return metrics;
}

std::vector<svg::TextEngine::Glyph> InstalledFonts::shape(std::string_view text,
                                                          std::span<const Run> runs,
                                                          bool right_to_left,
                                                          Warnings& warnings) const {
    std::deque<std::vector<ChosenFont>> choices;
    std::deque<std::vector<Font>> fonts;
    StyledLine line;
    std::size_t start = 0;
    for (const Run& run : runs) {
        const std::string_view own = text.substr(start, run.end - start);
        choices.push_back(catalogue_->for_run(run, own, warnings));
        const MadeUpCapitals made_up = capitals_to_make_up(choices.back()[0].font, run.features);
        if (made_up != MadeUpCapitals::none)
            choices.back() = catalogue_->for_run(run, with_its_capitals(own), warnings);
        fonts.emplace_back();
        for (const ChosenFont& chosen : choices.back())
            fonts.back().push_back(chosen.font);
        const LineStyle style{.fonts = fonts.back(),
                              .size = run.size,
                              .features = read_features(run.features),
                              .language = hb_language_from_string(run.language.c_str(), -1),
                              .serves = [&chosen = choices.back()](std::size_t font, char32_t c) {
                                  return chosen[font].serves(c);
                              }};
        line.add(own, std::exchange(start, run.end), style, choices.back(), made_up);
    }
    const ShapedLine shaped_line = shape_line(
        line.text, line.styles, right_to_left ? Direction::right_to_left : Direction::left_to_right,
        HB_SCRIPT_INVALID, warnings);

    std::vector<Glyph> glyphs;
    for (const ShapedGlyph& shaped : shaped_line.glyphs) {
        const ChosenFont& chosen = (*line.choices[shaped.style])[shaped.font];
        const double size = line.styles[shaped.style].size;
        const Metrics metrics = metrics_at(chosen.font, size);
        const Affine place = Affine::translate(shaped.offset) *
                             Affine::scale(size / chosen.font.info().metrics.units_per_em);
        for (const Layer& layer : layers_to_draw(chosen.font, shaped.id, warnings))
            glyphs.push_back({line.source_bytes[shaped.cluster],
                              transformed(styled_outline(chosen, layer.glyph), place), 0,
                              metrics.ascender, metrics.descender, metrics.x_height, layer.colour,
                              shaped.joins});
        glyphs.back().advance = shaped.advance.x;
        if (const auto own = picture_to_draw(chosen.font, shaped.id))
            glyphs.back().picture =
                std::make_shared<picture::Item>(picture::group_of({*own}, place));
    }
    return glyphs;
}

}  // namespace cubist
