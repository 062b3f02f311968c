#include "text/font_catalogue.hpp"

#include "base/text.hpp"
#include "font/face.hpp"

#include <algorithm>

namespace cubist {
namespace {

using namespace fontconfig;

/// Families with the same widths, which Chromium takes for each other.
constexpr auto stand_ins = std::to_array<std::array<const char*, 4>>({
    {"Helvetica", "Arial", "Liberation Sans", "Arimo"},
    {"Times", "Times New Roman", "Liberation Serif", "Tinos"},
    {"Courier", "Courier New", "Liberation Mono", "Cousine"},
    {"Calibri", "Carlito"},
    {"Cambria", "Caladea"},
});

}  // namespace

Font varied_for(const svg::TextEngine::Run& run, const Font& font) {
    std::vector<Variation> location =
        read_variations(concat("wght=", run.weight, ",opsz=", run.size, ",", run.variations));
    const std::vector<Axis>& axes = font.info().axes;
    std::erase_if(location, [&](const Variation& each) {
        return std::ranges::find(axes, each.axis, &Axis::tag) == axes.end();
    });
    if (location.empty()) return font;
    location.insert(location.begin(), FontFace::of(font).location().begin(),
                    FontFace::of(font).location().end());
    return FontFace::of(font).at(std::move(location));
}

std::optional<ChosenFont> FontCatalogue::of_family(const Run& run, const std::string& family) {
    const std::scoped_lock lock(mutex_);
    if (const std::optional<ChosenFont>& own = find(run, family, false, 0)) return own;
    const auto is_asked = [&](const char* name) {
        return name != nullptr && equal_ignoring_case(name, family);
    };
    for (const auto& alike : stand_ins) {
        if (std::ranges::none_of(alike, is_asked)) continue;
        for (const char* const name : alike)
            if (name != nullptr && find(run, name, false, 0)) return find(run, name, false, 0);
    }
    return std::nullopt;
}

std::optional<ChosenFont> FontCatalogue::substitute(const Run& run, const std::string& family,
                                                    char32_t character) {
    const std::scoped_lock lock(mutex_);
    return find(run, family, true, character);
}

Pattern FontCatalogue::match(Pattern wanted) {
    if (!config_) {
        config_.reset(FcInitLoadConfigAndFonts());
        if (!config_) throw Error("Fontconfig did not start");
        for (const std::filesystem::path& folder : folders_)
            FcConfigAppFontAddDir(config_.get(), bytes(folder.string()));
    }
    FcPatternAddBool(wanted.get(), FC_OUTLINE, FcTrue);
    FcConfigSubstitute(config_.get(), wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result{};
    return Pattern(FcFontMatch(config_.get(), wanted.get(), &result));
}

const std::optional<ChosenFont>& FontCatalogue::find(const Run& run, const std::string& family,
                                                     bool substitute, char32_t character) {
    const std::string key = concat(family, "\n", run.weight, " ", run.italic, " ", run.stretch, " ",
                                   run.variations, " ", substitute, " ", std::uint32_t{character});
    if (const auto known = chosen_.find(key); known != chosen_.end()) return known->second;
    Pattern wanted(FcPatternCreate());
    FcPatternAddString(wanted.get(), FC_FAMILY, bytes(family));
    FcPatternAddInteger(wanted.get(), FC_WEIGHT, FcWeightFromOpenType(run.weight));
    FcPatternAddInteger(wanted.get(), FC_SLANT, run.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcPatternAddDouble(wanted.get(), FC_WIDTH, run.stretch);
    if (character != 0) {
        const Owned<FcCharSet, FcCharSetDestroy> characters(FcCharSetCreate());
        FcCharSetAddChar(characters.get(), character);
        FcPatternAddCharSet(wanted.get(), FC_CHARSET, characters.get());
    }
    const Pattern found = match(std::move(wanted));
    if (!found || !(substitute || is_generic(family) || has_name(found, FC_FAMILY, family)))
        return chosen_[key];

    constexpr int least_bold = 600;
    const Font font = varied_for(run, open_font(found, {.takes_bitmaps = true}, nullptr));
    const bool has_weights = std::ranges::count(font.info().axes, "wght", &Axis::tag) != 0;
    return chosen_[key] =
               ChosenFont{font, !has_weights && lacks_style(found, run.weight >= least_bold, false),
                          lacks_style(found, false, run.italic)};
}

}  // namespace cubist
