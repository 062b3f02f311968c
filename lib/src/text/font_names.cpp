// Finds the installed font that a name such as "Lato:bold" stands for.

#include "text/font_catalogue.hpp"

#include "base/text.hpp"
#include "cubist/base/spelling.hpp"

#include <algorithm>
#include <set>

namespace cubist {
namespace {

using namespace fontconfig;

/// Each style of a list such as ":bold:italic", with its colon.
std::vector<std::string> parts_of(std::string_view list) {
    std::vector<std::string> parts;
    for (; !list.empty(); list.remove_prefix(parts.back().size()))
        parts.emplace_back(list.substr(0, list.find(':', 1)));
    return parts;
}

/// Whether the font has each style of a list such as ":bold:italic" or ":style=Book".
bool has_styles(const Pattern& found, std::string_view list) {
    for (const std::string& style : parts_of(list)) {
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

/// Fontconfig takes any key, and passes over those that do not choose a font.
void warn_of_idle_keys(const std::string& list, Warnings& warnings) {
    for (const std::string& part : parts_of(list)) {
        const std::size_t equals = part.find('=');
        const std::string key = part.substr(1, equals - 1);
        if (equals == std::string::npos ||
            is_one_of(key, FC_STYLE, FC_WEIGHT, FC_SLANT, FC_WIDTH, FC_SPACING, FC_LANG, FC_CHARSET,
                      FC_FOUNDRY, FC_FONTFORMAT, FC_FILE, FC_VARIABLE, FC_COLOR))
            continue;
        warnings.push_back({concat(quote(part.substr(1)),
                                   " in a font's name is ignored; it takes 'style', 'weight', "
                                   "'slant' and 'width', and `variations` sets axes")});
    }
}

/// ":Bold italic" stands for ":bold:italic".
std::string styles_in(const std::string& name) {
    std::string list;
    for (const std::string& part : parts_of(name.substr(std::min(name.find(':'), name.size())))) {
        const std::size_t equals = std::min(part.find('='), part.size());
        list += to_lower(part.substr(0, equals)) + part.substr(equals);
    }
    if (list.find('=') == std::string::npos) std::ranges::replace(list, ' ', ':');
    return list;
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

/// Those of the family that a font belongs to.
std::vector<std::string> styles_of(FcConfig* config, const Pattern& font) {
    const Pattern family(FcPatternBuild(nullptr, FC_FAMILY, FcTypeString,
                                        bytes(strings(font, FC_FAMILY).at(0)), nullptr));
    const Owned<FcFontSet, FcFontSetDestroy> set(FcFontList(config, family.get(), nullptr));
    std::set<std::string> styles;
    for (int i = 0; set && i < set->nfont; ++i)
        if (const auto own = strings(Pattern(FcPatternDuplicate(set->fonts[i])), FC_STYLE);
            !own.empty())
            styles.insert(own.front());
    return {styles.begin(), styles.end()};
}

}  // namespace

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
        if (!has_styles(found, styles))
            throw Error(
                concat(lack(), "; it has ", list_of(styles_of(config_.get(), found), quote)));
        if (warnings != nullptr) warn_of_idle_keys(styles, *warnings);
        const std::vector<std::string> own = strings(found, FC_STYLE);
        if (warnings != nullptr && !styles.empty() && !has_measures(found, styles) &&
            !has_name(found, FC_STYLE, styles.substr(1)))
            warnings->push_back(
                {concat(lack(), ", so ", own.empty() ? "its default" : quote(own[0]), " is used")});
        return open_font(found, std::move(options), warnings);
    }
    for (const char* property : {FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
        const Pattern query(FcPatternBuild(nullptr, property, FcTypeString, bytes(name), nullptr));
        const Owned<FcFontSet, FcFontSetDestroy> set(
            FcFontList(config_.get(), query.get(), nullptr));
        if (set && set->nfont > 0)
            return open_font(Pattern(FcPatternDuplicate(set->fonts[0])), std::move(options),
                             warnings);
    }
    throw Error(concat("there is no file or installed font named ", quote(name),
                       suggestion(family, all_names(config_.get()))));
}

}  // namespace cubist
