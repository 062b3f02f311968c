#include "cubist/text/installed.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/face.hpp"
#include "text/line.hpp"

#include <fontconfig/fontconfig.h>
#include <hb-ot.h>

#include <map>
#include <mutex>
#include <set>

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

}  // namespace

class InstalledFonts::Catalogue {
public:
    explicit Catalogue(std::vector<std::filesystem::path> folders) : folders_(std::move(folders)) {}

    Font by_name(const std::string& name, FontOptions options, Warnings* warnings) {
        const std::scoped_lock lock(mutex_);
        const std::string family = name.substr(0, name.find(':'));
        std::string escaped;  // To Fontconfig, a hyphen would start the size.
        for (const char c : family)
            escaped +=
                concat(c == '-' || c == ',' || c == '\\' ? "\\" : "", std::string_view(&c, 1));
        Pattern wanted(FcNameParse(bytes(escaped + name.substr(family.size()))));
        if (!wanted) throw Error(concat(quote(name), " is neither a file nor a font's name"));
        const Pattern found = match(std::move(wanted));
        if (found && (is_generic(family) || has_name(found, FC_FAMILY, family))) {
            if (!has_styles(found, std::string_view(name).substr(family.size())))
                throw Error(concat("the family ", quote(family), " has no style ",
                                   quote(name.substr(family.size() + 1))));
            return open(found, std::move(options), warnings);
        }
        for (const char* property : {FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
            const Pattern query(
                FcPatternBuild(nullptr, property, FcTypeString, bytes(name), nullptr));
            const Owned<FcFontSet, FcFontSetDestroy> set(
                FcFontList(config_.get(), query.get(), nullptr));
            if (set && set->nfont > 0)
                return open(Pattern(FcPatternDuplicate(set->fonts[0])), std::move(options),
                            warnings);
        }
        throw Error(concat("there is no file or installed font named ", quote(name)));
    }

    /// The fonts of the run's families, and then others for what of `text` they lack.
    std::vector<Font> for_run(const Run& run, std::string_view text, Warnings& warnings) {
        const std::scoped_lock lock(mutex_);
        std::vector<Font> fonts;
        for (const std::string& family : run.families)
            if (const std::optional<Font>& font = find(run, family, false, 0))
                fonts.push_back(*font);
        const std::string first = run.families.empty() ? "serif" : run.families.front();
        if (fonts.empty()) {
            const std::optional<Font>& substitute = find(run, first, true, 0);
            if (!substitute)
                throw Error(
                    "no font is installed; add a folder of fonts, or keep the text as it is");
            fonts.push_back(*substitute);
        }
        if (!find(run, first, false, 0))
            warn_once(warnings, {concat("the font ", quote(first), " is not installed; using ",
                                        quote(fonts[0].info().name))});
        if (plain_.contains(key_of(run, first, !find(run, first, false, 0), 0)))
            warn_once(warnings, {concat("the font ", quote(first),
                                        " is not installed in this weight or slant; using ",
                                        quote(fonts[0].info().name))});
        while (!text.empty()) {
            const char32_t c = take_utf8(text).value_or(replacement_character);
            if (is_ignorable(c) || std::ranges::any_of(fonts, [c](const Font& font) {
                    return font.find_glyph(c).has_value();
                }))
                continue;
            const std::optional<Font>& other = find(run, first, true, c);
            if (!other || !other->find_glyph(c)) continue;
            warn_once(warnings, {concat("the font ", quote(fonts[0].info().name), " lacks ",
                                        codepoint_name(c), "; using ", quote(other->info().name))});
            fonts.push_back(*other);
        }
        return fonts;
    }

private:
    Pattern match(Pattern wanted) {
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

    static Font open(const Pattern& found, FontOptions options, Warnings* warnings) {
        const std::string file = strings(found, FC_FILE).at(0);
        const auto index = static_cast<std::size_t>(integer(found, FC_INDEX));
        options.face_index = index & 0xFFFF;
        if (const std::size_t instance = index >> 16; instance != 0 && options.instance.empty()) {
            const std::vector<NamedInstance> instances =
                Font::open(file, {.face_index = options.face_index}).info().instances;
            if (instance <= instances.size()) options.instance = instances[instance - 1].name;
        }
        return Font::open(file, options, warnings);
    }

    static std::string key_of(const Run& run, const std::string& family, bool substitute,
                              char32_t character) {
        return concat(family, "\n", run.weight, " ", run.italic, " ", run.stretch, " ",
                      run.variations, " ", substitute, " ", std::uint32_t{character});
    }

    /// `character`, unless it is 0, is one that the font should have.
    const std::optional<Font>& find(const Run& run, const std::string& family, bool substitute,
                                    char32_t character) {
        const std::string key = key_of(run, family, substitute, character);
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

        if (lacks_style(found, run.weight >= 600, run.italic)) plain_.insert(key);
        Font font = open(found, {}, nullptr);
        std::vector<Variation> location =
            read_variations(concat("wght=", run.weight, ",", run.variations));
        const std::vector<Axis> axes = font.info().axes;
        std::erase_if(location, [&](const Variation& each) {
            return std::ranges::find(axes, each.axis, &Axis::tag) == axes.end();
        });
        if (!location.empty()) font = open(found, {.variations = location}, nullptr);
        return chosen_[key] = font;
    }

    std::vector<std::filesystem::path> folders_;
    std::mutex mutex_;
    Owned<FcConfig, FcConfigDestroy> config_;
    std::map<std::string, std::optional<Font>> chosen_;
    std::set<std::string> plain_;  // The keys whose font is not as bold or italic as was asked.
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
    return catalogue_->by_name(std::string(name), std::move(options), warnings);
}

std::vector<svg::TextEngine::Glyph> InstalledFonts::shape(std::string_view text,
                                                          std::span<const Run> runs,
                                                          bool right_to_left,
                                                          Warnings& warnings) const {
    std::vector<std::vector<Font>> fonts;
    std::vector<LineStyle> styles;
    for (const Run& run : runs) {
        const std::size_t start = styles.empty() ? 0 : styles.back().end;
        fonts.push_back(catalogue_->for_run(run, text.substr(start, run.end - start), warnings));
        styles.push_back({run.end, fonts.back(), run.size, read_features(run.features),
                          hb_language_from_string(run.language.c_str(), -1)});
    }
    const ShapedLine line = shape_line(
        text, styles, right_to_left ? Direction::right_to_left : Direction::left_to_right,
        HB_SCRIPT_INVALID, warnings);
    std::vector<Glyph> glyphs;
    for (const ShapedGlyph& shaped : line.glyphs) {
        const Font& font = fonts[shaped.style][shaped.font];
        const FontMetrics& metrics = font.info().metrics;
        const double scale = styles[shaped.style].size / metrics.units_per_em;
        hb_position_t x_height = 0;
        hb_ot_metrics_get_position_with_fallback(FontFace::of(font).shaping_font(),
                                                 HB_OT_METRICS_TAG_X_HEIGHT, &x_height);
        for (const Layer& layer : layers_to_draw(font, shaped.id, warnings)) {
            glyphs.push_back(
                {shaped.cluster,
                 transformed(font.outline(layer.glyph),
                             Affine::translate(shaped.offset) * Affine::scale(scale)),
                 0, scale * metrics.ascender, scale * metrics.descender,
                 styles[shaped.style].size * x_height / FontFace::of(font).shaping_em(),
                 layer.colour});
        }
        glyphs.back().advance = shaped.advance.x;
    }
    return glyphs;
}

}  // namespace cubist
