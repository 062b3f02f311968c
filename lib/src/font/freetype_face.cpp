#include "font/freetype_face.hpp"

#include "base/text.hpp"

#include FT_CID_H
#include FT_FONT_FORMATS_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H
#include FT_TYPE1_TABLES_H

#include <array>
#include <cmath>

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

/// Decrypted, and empty if there is none.
std::string charstring(FT_Face face, PS_Dict_Keys kind, FT_UInt index) {
    const FT_Long size = FT_Get_PS_Font_Value(face, kind, index, nullptr, 0);
    if (size <= 0) return {};
    std::string code(static_cast<std::size_t>(size), '\0');
    FT_Get_PS_Font_Value(face, kind, index, code.data(), size);
    code.pop_back();  // FreeType's terminator.
    return code;
}

/// A pen, and the scale at which FreeType draws into it.
struct ScaledPen {
    Pen<PathDrawer> pen;
    double scale;

    template <auto Draw, class... Vectors>
    static int call(const Vectors*... points, void* self) {
        auto& [pen, scale] = *static_cast<ScaledPen*>(self);
        const double divisor = scale;
        (pen.*Draw)(Point{static_cast<double>(points->x), static_cast<double>(points->y)} /
                    divisor...);
        return 0;
    }
};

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
    if (!FT_IS_SCALABLE(face_) || face_->units_per_EM == 0) {
        throw Error(FT_HAS_FIXED_SIZES(face_) ? "the font has only bitmaps, and no outlines to read"
                                              : "the font has no outlines");
    }
    loads_by_cid_ =
        FT_IS_CID_KEYED(face_) && std::string_view(FT_Get_Font_Format(face_.get())) == "CFF";

    // Unscaled, FreeType rounds implied points and components. So draw as large as its 16-bit
    // pixel size allows, by a power of two so that scaling back is exact.
    scale_ = 1024;
    while (scale_ * face_->units_per_EM >= 64 * 32768)
        scale_ /= 2;
    const auto size = static_cast<FT_F26Dot6>(scale_ * face_->units_per_EM);
    FT_Size_RequestRec request{FT_SIZE_REQUEST_TYPE_NOMINAL, size, size, 0, 0};
    check(FT_Request_Size(face_.get(), &request), "the font cannot be scaled");
}

std::optional<FT_UInt> FreeTypeFace::cid_of(GlyphId id) const {
    FT_UInt cid = 0;
    if (FT_Get_CID_From_Glyph_Index(face_.get(), id, &cid) != 0) return std::nullopt;
    return cid;
}

FontInfo FreeTypeFace::info() const {
    const auto text = [](const char* name) { return name != nullptr ? name : ""; };
    FontInfo info;
    info.name = trim(concat(text(face_->family_name), " ", text(face_->style_name)));
    FT_ULong size = 0;
    const bool cff2 =
        is_sfnt() && FT_Load_Sfnt_Table(face_.get(), TTAG_CFF2, 0, nullptr, &size) == 0;
    info.format = cff2 ? "CFF2" : text(FT_Get_Font_Format(face_.get()));
    info.face_count = static_cast<std::size_t>(face_->num_faces);
    info.glyph_count = static_cast<std::size_t>(face_->num_glyphs);
    if (loads_by_cid_) {  // FreeType counts up to the highest CID.
        GlyphId count = 1;
        while (count < info.glyph_count && cid_of(count).value_or(0) != 0)
            ++count;
        info.glyph_count = count;
    }
    info.metrics = {static_cast<double>(face_->units_per_EM), static_cast<double>(face_->ascender),
                    static_cast<double>(face_->descender)};
    return info;
}

std::string FreeTypeFace::unpacked() const {
    FT_ULong size = 0;
    check(FT_Load_Sfnt_Table(face_.get(), 0, 0, nullptr, &size), "the font cannot be unpacked");
    std::string bytes(size, '\0');
    check(FT_Load_Sfnt_Table(face_.get(), 0, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &size),
          "the font cannot be unpacked");
    return bytes;
}

std::vector<std::pair<char32_t, GlyphId>> FreeTypeFace::character_map() const {
    // FreeType has chosen a Unicode map if there is one. A symbol font has only its own.
    if (face_->charmap == nullptr) FT_Select_Charmap(face_.get(), FT_ENCODING_MS_SYMBOL);
    std::vector<std::pair<char32_t, GlyphId>> map;
    map.reserve(static_cast<std::size_t>(face_->num_glyphs));
    FT_UInt id = 0;
    for (FT_ULong c = FT_Get_First_Char(face_.get(), &id); id != 0 && c <= 0x10FFFF;
         c = FT_Get_Next_Char(face_.get(), c, &id))
        map.emplace_back(static_cast<char32_t>(c), id);
    return map;
}

std::string FreeTypeFace::glyph_name(GlyphId id) const {
    if (const std::optional<FT_UInt> cid = cid_of(id); cid && id != 0) {
        const std::string digits = concat(*cid);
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

FontFacts FreeTypeFace::facts() const {
    const auto text = [](const char* name) { return name != nullptr ? name : ""; };
    FontFacts facts;
    facts.family = text(face_->family_name);
    facts.style = text(face_->style_name);
    facts.postscript = text(FT_Get_Postscript_Name(face_.get()));
    facts.underline_position = face_->underline_position;
    facts.underline_thickness = face_->underline_thickness;
    facts.bold = (face_->style_flags & FT_STYLE_FLAG_BOLD) != 0;
    facts.italic = (face_->style_flags & FT_STYLE_FLAG_ITALIC) != 0;
    facts.fixed_pitch = FT_IS_FIXED_WIDTH(face_);
    facts.embedding = FT_Get_FSType_Flags(face_.get());
    if (facts.bold) facts.weight = 700;
    if (PS_FontInfoRec info; FT_Get_PS_Font_Info(face_.get(), &info) == 0) {
        facts.texts[FontFacts::copyright] = text(info.notice);
        if (info.version != nullptr)
            facts.texts[FontFacts::version] = concat("Version ", info.version);
    }
    if (const auto* os2 = static_cast<TT_OS2*>(FT_Get_Sfnt_Table(face_.get(), FT_SFNT_OS2))) {
        facts.weight = os2->usWeightClass;
        facts.width_class = std::clamp<double>(os2->usWidthClass, 1, 9);
        facts.x_height = os2->sxHeight;
        facts.cap_height = os2->sCapHeight;
    }
    if (const auto* post =
            static_cast<TT_Postscript*>(FT_Get_Sfnt_Table(face_.get(), FT_SFNT_POST))) {
        facts.italic_angle = from_fixed(post->italicAngle);
    } else if (FT_Long angle = 0; FT_Get_PS_Font_Value(face_.get(), PS_DICT_ITALIC_ANGLE, 0, &angle,
                                                       sizeof angle) > 0) {
        // Later releases give 16.16.
        facts.italic_angle = static_cast<double>(std::abs(angle) > 360 ? angle / 65536 : angle);
    }
    return facts;
}

std::vector<Component> FreeTypeFace::components(GlyphId id) {
    std::vector<Component> all;
    if (FT_Load_Glyph(face_.get(), id, FT_LOAD_NO_RECURSE) != 0 ||
        face_->glyph->format != FT_GLYPH_FORMAT_COMPOSITE)
        return all;
    for (FT_UInt i = 0; i < face_->glyph->num_subglyphs; ++i) {
        FT_Int base = 0;
        FT_UInt flags = 0;
        FT_Int unused = 0;
        FT_Matrix m{0x10000, 0, 0, 0x10000};
        FT_Get_SubGlyph_Info(face_->glyph, i, &base, &flags, &unused, &unused, &m);
        all.push_back({static_cast<GlyphId>(base),
                       {from_fixed(m.xx), from_fixed(m.yx), from_fixed(m.xy), from_fixed(m.yy)}});
    }
    return all;
}

Type1Program FreeTypeFace::type1_program(GlyphId id) {
    FT_Face face = face_.get();
    const auto entry = [face](FT_UInt index) {
        FT_Fixed value = 0;
        FT_Get_PS_Font_Value(face, PS_DICT_FONT_MATRIX, index, &value, sizeof value);
        return from_fixed(value);
    };
    return {
        charstring(face, PS_DICT_CHAR_STRING, id),
        [face](int index) { return charstring(face, PS_DICT_SUBR, static_cast<FT_UInt>(index)); },
        [this, face, id](std::size_t part) {
            const std::vector<Component> parts = components(id);
            return part < parts.size() ? charstring(face, PS_DICT_CHAR_STRING, parts[part].base)
                                       : std::string();
        },
        {entry(0), entry(2), entry(1), entry(3)}};
}

void FreeTypeFace::set_location(std::span<const Variation> location) {
    std::vector<FT_Fixed> coordinates;
    for (const Variation& variation : location)
        coordinates.push_back(std::lround(variation.value * 65536));
    check(FT_Set_Var_Design_Coordinates(face_.get(), static_cast<FT_UInt>(coordinates.size()),
                                        coordinates.data()),
          "the font's variation tables are damaged");
}

void FreeTypeFace::load(GlyphId id) {
    constexpr FT_Int32 flags = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_LINEAR_DESIGN;
    check(FT_Load_Glyph(face_.get(), loads_by_cid_ ? cid_of(id).value_or(id) : id, flags),
          "the glyph is damaged");
}

double FreeTypeFace::advance() const {
    return static_cast<double>(face_->glyph->linearHoriAdvance);
}

std::size_t FreeTypeFace::point_count() const {
    return static_cast<std::size_t>(face_->glyph->outline.n_points);
}

Box FreeTypeFace::control_box() const {
    if (point_count() == 0) return {};
    FT_BBox box;
    FT_Outline_Get_CBox(&face_->glyph->outline, &box);
    const auto point = [&](FT_Pos x, FT_Pos y) {
        return Point{static_cast<double>(x), static_cast<double>(y)} / scale_;
    };
    return {point(box.xMin, box.yMin), point(box.xMax, box.yMax)};
}

Path FreeTypeFace::outline() const {
    using V = FT_Vector;
    // The shift of 1 doubles the coordinates, which keeps implied midpoints exact.
    using PathPen = Pen<PathDrawer>;
    const FT_Outline_Funcs callbacks{ScaledPen::call<&PathPen::move_to, V>,
                                     ScaledPen::call<&PathPen::line_to, V>,
                                     ScaledPen::call<&PathPen::quadratic_to, V, V>,
                                     ScaledPen::call<&PathPen::cubic_to, V, V, V>,
                                     1,
                                     0};
    PathDrawer drawer(2 * point_count());
    ScaledPen target{PathPen(drawer), 2 * scale_};
    check(FT_Outline_Decompose(&face_->glyph->outline, &callbacks, &target),
          "the glyph is damaged");
    target.pen.finish();
    return drawer.finish();
}

}  // namespace cubist
