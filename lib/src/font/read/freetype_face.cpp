#include "font/read/freetype_face.hpp"

#include "font/read/bytes.hpp"

#include FT_CID_H
#include FT_FONT_FORMATS_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H

#include <array>
#include <cmath>
#include <numeric>

namespace cubist {
namespace {

/// FreeType is usually built without its messages; its list of errors then supplies them.
std::string describe(FT_Error error) {
    // clang-format off
    switch (FT_ERROR_BASE(error)) {
#define FT_NOERRORDEF_(name, value, text)
#define FT_ERRORDEF_(name, value, text) case value: return text;
#include <freetype/fterrdef.h>
    default: return concat("FreeType error ", error);
    }
    // clang-format on
}

void check(FT_Error error, std::string_view failure) {
    if (error != 0) throw Error(concat(failure, ": ", describe(error)));
}

double from_fixed(FT_Fixed value) {
    return static_cast<double>(value) / 65536;
}

/// A pen, and the scale at which FreeType draws into it.
struct ScaledPen {
    Pen& pen;
    double scale;
    std::exception_ptr failure{};  // No exception may cross FreeType.

    template <auto Draw, class... Vectors>
    static int call(const Vectors*... points, void* data) {
        ScaledPen& self = *static_cast<ScaledPen*>(data);
        try {
            (self.pen.*Draw)(Point{static_cast<double>(points->x), static_cast<double>(points->y)} /
                             self.scale...);
            return 0;
        } catch (...) {
            self.failure = std::current_exception();
            return 1;
        }
    }
};

std::optional<CharacterSource> source_of(FT_CharMap map) {
    constexpr FT_Long invented = -1;
    constexpr FT_Long variation_selectors = 14;
    const FT_Long format = FT_Get_CMap_Format(map);
    if (map->encoding == FT_ENCODING_UNICODE && format != variation_selectors)
        return format == invented ? CharacterSource::glyph_names : CharacterSource::unicode;
    if (map->encoding == FT_ENCODING_MS_SYMBOL) return CharacterSource::symbol;
    if (map->encoding != FT_ENCODING_APPLE_ROMAN) return std::nullopt;
    // These languages have other characters at some codes. A map counts languages from 1.
    for (const FT_ULong language :
         std::array<FT_ULong, 4>{TT_MAC_LANGID_ICELANDIC, TT_MAC_LANGID_TURKISH,
                                 TT_MAC_LANGID_CROATIAN, TT_MAC_LANGID_ROMANIAN})
        if (FT_Get_CMap_Language_ID(map) == language + 1) return std::nullopt;
    return CharacterSource::mac_roman;
}

std::string text_or_empty(const char* text) {
    return text != nullptr ? text : "";
}

}  // namespace

FreeTypeFace::FreeTypeFace(std::string_view bytes, std::size_t face_index) {
    FT_Library library = nullptr;
    check(FT_Init_FreeType(&library), "FreeType did not start");
    library_.reset(library);

    const auto open = [&](FT_Long index) {
        FT_Face face = nullptr;
        const FT_Error error =
            FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                               static_cast<FT_Long>(bytes.size()), index, &face);
        if (error == FT_Err_Unknown_File_Format)
            throw Error("it is not a font, or is too damaged to be recognised as one");
        check(error, "the font is damaged or truncated");
        face_.reset(face);
    };
    if (face_index > 0) {
        open(-1);  // Only counts the faces.
        if (face_index >= static_cast<std::size_t>(face_->num_faces)) {
            throw Error(concat("there is no face ", face_index, "; the file has ",
                               face_->num_faces == 1
                                   ? "only face 0"
                                   : concat("faces 0 to ", face_->num_faces - 1)));
        }
    }
    open(static_cast<FT_Long>(face_index));
}

std::size_t FreeTypeFace::face_count() const {
    return static_cast<std::size_t>(face_->num_faces);
}

std::string FreeTypeFace::unpacked() const {
    const std::scoped_lock lock(mutex_);
    FT_ULong size = 0;
    check(FT_Load_Sfnt_Table(face_.get(), 0, 0, nullptr, &size), "the font cannot be unpacked");
    std::string bytes(size, '\0');
    check(FT_Load_Sfnt_Table(face_.get(), 0, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &size),
          "the font cannot be unpacked");
    return bytes;
}

CharacterList FreeTypeFace::codes_of(FT_CharMap map) const {
    constexpr FT_ULong last_character = 0x10FFFF;
    CharacterList codes;
    if (FT_Set_Charmap(face_.get(), map) != 0) return codes;
    // FreeType's list skips the first character of a PFR font, though it finds it when asked.
    constexpr char32_t last_of_pfr = 0xFFFF;
    if (format() == "PFR") {
        for (char32_t c = 0; c <= last_of_pfr; ++c)
            if (const FT_UInt id = FT_Get_Char_Index(face_.get(), c)) codes.emplace_back(c, id);
        return codes;
    }
    FT_UInt id = 0;
    for (FT_ULong c = FT_Get_First_Char(face_.get(), &id); id != 0 && c <= last_character;
         c = FT_Get_Next_Char(face_.get(), c, &id))
        codes.emplace_back(static_cast<char32_t>(c), id);
    return codes;
}

std::unique_ptr<CharacterMap> FreeTypeFace::character_map(std::size_t glyph_count) const {
    const std::scoped_lock lock(mutex_);
    // Of several Unicode maps, one of 32 bits is the fullest, and that of Windows comes last.
    std::vector<FT_CharMap> maps(face_->charmaps, face_->charmaps + face_->num_charmaps);
    std::ranges::reverse(maps);
    std::stable_partition(maps.begin(), maps.end(),
                          [](FT_CharMap map) { return FT_Get_CMap_Format(map) >= 8; });
    using enum CharacterSource;
    for (const CharacterSource source : {unicode, symbol, mac_roman, glyph_names}) {
        for (FT_CharMap map : maps) {
            if (source_of(map) != source) continue;
            CharacterList codes = codes_of(map);
            std::erase_if(codes, [&](const auto& entry) { return entry.second >= glyph_count; });
            if (!codes.empty()) return std::make_unique<CharacterMap>(std::move(codes), source);
        }
    }
    return std::make_unique<CharacterMap>(CharacterList(), glyph_names);
}

std::vector<GlyphId> FreeTypeFace::encoded_glyphs() const {
    const std::scoped_lock lock(mutex_);
    std::vector<GlyphId> glyphs;
    for (FT_CharMap map : std::span(face_->charmaps, static_cast<std::size_t>(face_->num_charmaps)))
        if (map->platform_id == TT_PLATFORM_ADOBE)
            for (const auto& [code, id] : codes_of(map))
                glyphs.push_back(id);
    return glyphs;
}

std::string FreeTypeFace::glyph_name(GlyphId id) const {
    const std::scoped_lock lock(mutex_);
    if (FT_UInt cid = 0; id != 0 && FT_Get_CID_From_Glyph_Index(face_.get(), id, &cid) == 0) {
        const std::string digits = concat(cid);
        return concat("cid", std::string(5 - std::min<std::size_t>(5, digits.size()), '0'), digits);
    }
    std::array<char, 256> name{};
    if (FT_HAS_GLYPH_NAMES(face_)) FT_Get_Glyph_Name(face_.get(), id, name.data(), name.size());
    if (id == 0 && name[0] == 0) return ".notdef";
    // FreeType also answers ".notdef" where the `post` table has no name.
    const bool unnamed =
        name[0] == 0 || (id != 0 && is_sfnt() && std::string_view(name.data()) == ".notdef");
    return unnamed ? concat("gid", id) : name.data();
}

std::string FreeTypeFace::format() const {
    return text_or_empty(FT_Get_Font_Format(face_.get()));
}

std::size_t FreeTypeFace::glyph_count() const {
    return static_cast<std::size_t>(face_->num_glyphs);
}

FontMetrics FreeTypeFace::metrics() const {
    return {static_cast<double>(face_->units_per_EM), static_cast<double>(face_->ascender),
            static_cast<double>(face_->descender)};
}

PostScriptFacts FreeTypeFace::facts() const {
    const std::scoped_lock lock(mutex_);
    PS_FontInfoRec info{};
    FT_Get_PS_Font_Info(face_.get(), &info);
    return {.family = text_or_empty(face_->family_name),
            .style = text_or_empty(face_->style_name),
            .font_name = text_or_empty(FT_Get_Postscript_Name(face_.get())),
            .weight = text_or_empty(info.weight),
            .notice = text_or_empty(info.notice),
            .version = text_or_empty(info.version),
            .underline_position = static_cast<double>(face_->underline_position),
            .underline_thickness = static_cast<double>(face_->underline_thickness),
            .fixed_pitch = FT_IS_FIXED_WIDTH(face_),
            .embedding = FT_Get_FSType_Flags(face_.get()),
            .full_name = text_or_empty(info.full_name)};
}

FontHints FreeTypeFace::font_hints() const {
    using enum CffKey;
    const std::scoped_lock lock(mutex_);
    PS_PrivateRec dict{};
    if (FT_Get_PS_Font_Private(face_.get(), &dict) != 0) return {};
    FontHints hints;
    const auto add_list = [&](CffKey key, std::span<const FT_Short> values, std::size_t count) {
        if (count == 0) return;
        std::vector<double>& steps = hints[key];
        steps.assign(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
        std::ranges::sort(steps);
        std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
    };
    const auto in_pairs = [](std::size_t count) { return count - count % 2; };
    add_list(blue_values, dict.blue_values, in_pairs(dict.num_blue_values));
    add_list(other_blues, dict.other_blues, in_pairs(dict.num_other_blues));
    add_list(family_blues, dict.family_blues, in_pairs(dict.num_family_blues));
    add_list(family_other_blues, dict.family_other_blues, in_pairs(dict.num_family_other_blues));
    add_list(horizontal_stems, dict.snap_widths, dict.num_snap_widths);
    add_list(vertical_stems, dict.snap_heights, dict.num_snap_heights);
    // FreeType calls a horizontal stem's thickness its width.
    if (dict.standard_width[0] != 0)
        hints[standard_horizontal_stem].push_back(dict.standard_width[0]);
    if (dict.standard_height[0] != 0)
        hints[standard_vertical_stem].push_back(dict.standard_height[0]);
    if (dict.force_bold != 0) hints[force_bold] = {1};
    if (dict.language_group == 1) hints[language_group] = {1};
    if (!hints.contains(blue_values)) return hints;
    hints[blue_scale].push_back(std::round(1000 * from_fixed(dict.blue_scale)) /
                                1e6);  // It has thousandths.
    hints[blue_shift].push_back(dict.blue_shift);
    hints[blue_fuzz].push_back(dict.blue_fuzz);
    return hints;
}

/// Decrypted, and empty if there is none.
std::string FreeTypeFace::charstring(bool is_subroutine, unsigned index) const {
    const std::scoped_lock lock(mutex_);
    const PS_Dict_Keys kind = is_subroutine ? PS_DICT_SUBR : PS_DICT_CHAR_STRING;
    const FT_Long size = FT_Get_PS_Font_Value(face_.get(), kind, index, nullptr, 0);
    if (size <= 0) return {};
    std::string code(static_cast<std::size_t>(size), '\0');
    FT_Get_PS_Font_Value(face_.get(), kind, index, code.data(), size);
    code.pop_back();  // FreeType's terminator.
    return code;
}

std::string FreeTypeFace::charstring_of_part(GlyphId id, std::size_t part) const {
    const std::scoped_lock lock(mutex_);
    FT_Int base = 0;
    FT_UInt flags = 0;
    FT_Int offset = 0;
    FT_Matrix matrix{};
    if (FT_Load_Glyph(face_.get(), id, FT_LOAD_NO_RECURSE) != 0 ||
        FT_Get_SubGlyph_Info(face_->glyph, static_cast<FT_UInt>(part), &base, &flags, &offset,
                             &offset, &matrix) != 0)
        return {};
    return charstring(false, static_cast<unsigned>(base));
}

Type1Program FreeTypeFace::type1_program(GlyphId id) const {
    const std::scoped_lock lock(mutex_);
    Type1Program program{
        charstring(false, id),
        [this](int index) { return charstring(true, static_cast<unsigned>(index)); },
        [this, id](std::size_t part) { return charstring_of_part(id, part); },
        {}};
    constexpr FT_UInt most_masters = 16;
    std::array<FT_Fixed, most_masters> weights{};
    FT_UInt count = most_masters;
    if (FT_HAS_MULTIPLE_MASTERS(face_) &&
        FT_Get_MM_WeightVector(face_.get(), &count, weights.data()) == 0)
        for (const FT_Fixed weight : std::span(weights).first(count))
            program.master_weights.push_back(from_fixed(weight));
    return program;
}

double FreeTypeFace::draw(GlyphId id, Pen& pen) const {
    const std::scoped_lock lock(mutex_);
    // Unscaled, FreeType rounds implied points and components. So draw as large as its 16-bit
    // pixel size allows, by a power of two so that scaling back is exact.
    double scale = 1024;
    while (scale * face_->units_per_EM >= 64 * 32768)
        scale /= 2;
    const auto size = static_cast<FT_F26Dot6>(scale * face_->units_per_EM);
    FT_Size_RequestRec request{FT_SIZE_REQUEST_TYPE_NOMINAL, size, size, 0, 0};
    check(FT_Request_Size(face_.get(), &request), "the font cannot be scaled");
    constexpr FT_Int32 flags = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_LINEAR_DESIGN;
    if (const FT_Error error = FT_Load_Glyph(face_.get(), id, flags)) throw Damage(describe(error));

    using V = FT_Vector;
    constexpr int doubling = 1;  // It keeps implied midpoints exact.
    const FT_Outline_Funcs callbacks{ScaledPen::call<&Pen::move_to, V>,
                                     ScaledPen::call<&Pen::line_to, V>,
                                     ScaledPen::call<&Pen::quadratic_to, V, V>,
                                     ScaledPen::call<&Pen::cubic_to, V, V, V>,
                                     doubling,
                                     0};
    ScaledPen target{pen, 2 * scale};
    const FT_Error error = FT_Outline_Decompose(&face_->glyph->outline, &callbacks, &target);
    if (target.failure) std::rethrow_exception(target.failure);
    if (error != 0) throw Damage(describe(error));
    pen.close();
    return static_cast<double>(face_->glyph->linearHoriAdvance);
}

}  // namespace cubist
