#include "text/font_catalogue.hpp"

#include "base/text.hpp"
#include "cubist/base/spelling.hpp"
#include "font/face.hpp"

#include <algorithm>

namespace cubist {
namespace {

using Pattern = Owned<FcPattern, FcPatternDestroy>;

const FcChar8* bytes(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::vector<std::string> strings(const Pattern& pattern, const char* property) {
    std::vector<std::string> all;
    FcChar8* value = nullptr;
    for (int i = 0; FcPatternGetString(pattern.get(), property, i, &value) == FcResultMatch; ++i)
        all.emplace_back(reinterpret_cast<const char*>(value));
    return all;
}

int integer(const Pattern& pattern, const char* property) {
    int value = 0;
    FcPatternGetInteger(pattern.get(), property, 0, &value);
    return value;
}

bool has_name(const Pattern& font, const char* property, std::string_view name) {
    const auto plain = [](std::string_view text) {
        std::string letters = to_lower(text);
        std::erase_if(letters, [](char c) { return c == ' ' || c == '-'; });
        return letters;
    };
    return std::ranges::any_of(strings(font, property),
                               [&](const std::string& each) { return plain(each) == plain(name); });
}

bool is_generic(std::string_view family) {
    const std::string name = to_lower(family);
    return name == "serif" || name == "sans-serif" || name == "monospace";
}

/// Whether Fontconfig, asked for bold or italic, found neither that nor anything like it. It may
/// then claim the style, and leave the caller to slant or embolden the glyphs.
bool lacks_style(const Pattern& found, bool bold, bool italic) {
    FcBool embolden = FcFalse;
    FcPatternGetBool(found.get(), FC_EMBOLDEN, 0, &embolden);
    FcMatrix* shear = nullptr;
    FcPatternGetMatrix(found.get(), FC_MATRIX, 0, &shear);
    return (bold && (embolden != FcFalse || integer(found, FC_WEIGHT) <= FC_WEIGHT_MEDIUM)) ||
           (italic &&
            ((shear != nullptr && shear->xy != 0) || integer(found, FC_SLANT) == FC_SLANT_ROMAN));
}

/// Whether the font has each style of a list such as ":bold:italic" or ":style=Book".
bool has_styles(const Pattern& found, std::string_view list) {
    while (!list.empty()) {
        const std::string style(list.substr(0, list.find(':', 1)));
        list.remove_prefix(style.size());
        const Pattern asked(FcNameParse(bytes(style)));
        if (!asked || (style.size() > 1 && FcPatternObjectCount(asked.get()) == 0) ||
            lacks_style(found, integer(asked, FC_WEIGHT) > FC_WEIGHT_MEDIUM,
                        integer(asked, FC_SLANT) != FC_SLANT_ROMAN))
            return false;
        for (const std::string& name : strings(asked, FC_STYLE))
            if (!has_name(found, FC_STYLE, name)) return false;
    }
    return true;
}

/// Whether it has the weight and the width that a list such as ":light:condensed" asks for.
bool has_measures(const Pattern& found, const std::string& list) {
    constexpr int same_measure = 5;  // On Fontconfig's scales; "book" is that far from "regular".
    const Pattern asked(FcNameParse(bytes(list)));
    FcBool is_range = FcFalse;  // Fontconfig then reports what was asked, but no instance has it.
    FcPatternGetBool(found.get(), FC_VARIABLE, 0, &is_range);
    return std::ranges::all_of(std::array{FC_WEIGHT, FC_WIDTH}, [&](const char* property) {
        int wanted = 0;
        if (FcPatternGetInteger(asked.get(), property, 0, &wanted) != FcResultMatch) return true;
        return is_range == FcFalse && std::abs(integer(found, property) - wanted) <= same_measure;
    });
}

/// ":bold italic" stands for ":bold:italic".
std::string styles_in(const std::string& name) {
    std::string list = name.substr(std::min(name.find(':'), name.size()));
    if (list.find('=') == std::string::npos) std::ranges::replace(list, ' ', ':');
    return list;
}

Font open(const Pattern& found, FontOptions options, Warnings* warnings) {
    const std::string file = strings(found, FC_FILE).at(0);
    const auto index = static_cast<std::size_t>(integer(found, FC_INDEX));
    options.face_index = index & 0xFFFF;
    options.expects_one_face = false;  // The name has chosen one.
    if (const std::size_t instance = index >> 16; instance != 0 && options.instance.empty()) {
        const std::vector<NamedInstance> instances =
            Font::open(file, {.face_index = options.face_index}).info().instances;
        if (instance <= instances.size()) options.instance = instances[instance - 1].name;
    }
    return Font::open(file, options, warnings);
}

/// The families and full names of all fonts, the shortest first.
std::vector<std::string> all_names(FcConfig* config) {
    const Pattern any(FcPatternBuild(nullptr, FC_OUTLINE, FcTypeBool, FcTrue, nullptr));
    const Owned<FcFontSet, FcFontSetDestroy> set(FcFontList(config, any.get(), nullptr));
    std::vector<std::string> names;
    for (int i = 0; set && i < set->nfont; ++i)
        for (const char* property : {FC_FAMILY, FC_FULLNAME})
            std::ranges::move(strings(Pattern(FcPatternDuplicate(set->fonts[i])), property),
                              std::back_inserter(names));
    std::ranges::sort(names, {}, [](const std::string& name) {
        return std::pair(name.size(), std::string_view(name));
    });
    return names;
}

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
        read_variations(concat("wght=", run.weight, ",", run.variations));
    const std::vector<Axis>& axes = font.info().axes;
    std::erase_if(location, [&](const Variation& each) {
        return std::ranges::find(axes, each.axis, &Axis::tag) == axes.end();
    });
    if (location.empty()) return font;
    location.insert(location.begin(), FontFace::of(font).location().begin(),
                    FontFace::of(font).location().end());
    return FontFace::of(font).at(std::move(location));
}

Font FontCatalogue::by_name(const std::string& name, FontOptions options, Warnings* warnings) {
    const std::scoped_lock lock(mutex_);
    const std::string family = name.substr(0, name.find(':'));
    std::string escaped;  // To Fontconfig, a hyphen would start the size.
    for (const char c : family)
        escaped += concat(c == '-' || c == ',' || c == '\\' ? "\\" : "", std::string_view(&c, 1));
    const std::string styles = styles_in(name);
    Pattern wanted(FcNameParse(bytes(escaped + styles)));
    if (!wanted) throw Error(concat(quote(name), " is neither a file nor a font's name"));
    const Pattern found = match(std::move(wanted));
    if (found && (is_generic(family) || has_name(found, FC_FAMILY, family))) {
        const auto lack = [&] {
            return concat("the family ", quote(family), " has no style ", quote(styles.substr(1)));
        };
        if (!has_styles(found, styles)) throw Error(lack());
        const std::vector<std::string> own = strings(found, FC_STYLE);
        if (warnings != nullptr && !styles.empty() && !has_measures(found, styles) &&
            !has_name(found, FC_STYLE, styles.substr(1)))
            warnings->push_back(
                {concat(lack(), ", so ", own.empty() ? "its default" : quote(own[0]), " is used")});
        return open(found, std::move(options), warnings);
    }
    for (const char* property : {FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
        const Pattern query(FcPatternBuild(nullptr, property, FcTypeString, bytes(name), nullptr));
        const Owned<FcFontSet, FcFontSetDestroy> set(
            FcFontList(config_.get(), query.get(), nullptr));
        if (set && set->nfont > 0)
            return open(Pattern(FcPatternDuplicate(set->fonts[0])), std::move(options), warnings);
    }
    throw Error(concat("there is no file or installed font named ", quote(name),
                       suggestion(family, all_names(config_.get()))));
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
    const Font font = varied_for(run, open(found, {}, nullptr));
    const bool has_weights = std::ranges::count(font.info().axes, "wght", &Axis::tag) != 0;
    return chosen_[key] =
               ChosenFont{font, !has_weights && lacks_style(found, run.weight >= least_bold, false),
                          lacks_style(found, false, run.italic)};
}

}  // namespace cubist
