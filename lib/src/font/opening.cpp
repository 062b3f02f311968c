// How a face is opened: unpacked, checked, placed in its design space, and given a reader.

#include "font/face.hpp"

#include "base/places.hpp"
#include "base/unicode.hpp"
#include "font/read/freetype_face.hpp"
#include "font/read/location.hpp"
#include "font/read/postscript/type1.hpp"
#include "font/source/drawn_reader.hpp"

#include <algorithm>

namespace cubist {
namespace {

void require_readable_axes(const Sfnt& font) {
    const bool has_avar2 = font.has("avar") && font.table("avar").u16() >= 2;
    if (has_avar2 && hb_version_atleast(6, 0, 0) == 0)
        throw Error("version 2 of the 'avar' table needs HarfBuzz 6 or later");
}

bool is_markup(std::string_view bytes) {
    constexpr std::size_t enough_to_tell = 64;
    return trim(decode_marked(std::string(bytes.substr(0, enough_to_tell)))).starts_with('<');
}

}  // namespace

FontFace::FontFace(Blob bytes, std::string file, const FontOptions& options, Warnings* warnings)
    : bytes_(std::move(bytes)), file_(std::move(file)) {
    with_place(in_file(file_), warnings,
               [&](Warnings& raised) { blaming("font", [&] { open(options, raised); }); });
}

FontFace::FontFace(FontSource source, std::string file, std::string format_name)
    : source_(std::make_unique<FontSource>(std::move(source))),
      bytes_(to_blob(source_->tables.assemble())), file_(std::move(file)),
      sfnt_(Sfnt::read(bytes_of(bytes_), 0)), harfbuzz_(std::make_unique<HarfBuzzFace>(bytes_, 0)),
      outlines_(outlines_of(drawn(), std::move(format_name))) {
    advances_.emplace(*sfnt_, Coordinates{});
    info_.name = display_name(*sfnt_);
    info_.metrics = metrics_of(*sfnt_, harfbuzz_->font());
    describe_outlines();
}

FontFace::~FontFace() = default;

Font FontFace::at(std::vector<Variation> location) const {
    FontOptions options{.face_index = face_index_, .takes_bitmaps = true};
    options.variations = std::move(location);
    return open(Blob(hb_blob_reference(bytes_.get())), file_, options, nullptr);
}

void FontFace::open(const FontOptions& options, Warnings& warnings) {
    if (bytes_of(bytes_).empty()) throw Error("the file is empty");
    if (is_markup(bytes_of(bytes_))) throw Error("it is XML, not a font");
    woff_blocks_ = blocks_of_woff(bytes_of(bytes_), options.limits);
    bytes_ = unpacked(std::move(bytes_), options.limits);
    std::size_t face_index = options.face_index;
    sfnt_ = Sfnt::read(bytes_of(bytes_), face_index);
    freetype_ = std::make_unique<FreeTypeFace>(bytes_of(bytes_), face_index);
    info_.face_count = freetype_->face_count();
    if (options.expects_one_face && info_.face_count > 1)
        warnings.push_back(
            {concat("the collection has ", info_.face_count, " fonts, and only number ", face_index,
                    " is read; `face_index` chooses one")});
    if (!sfnt_ && freetype_->is_sfnt()) {  // It is wrapped, as in a Macintosh resource.
        Blob inner = to_blob(freetype_->unpacked());
        face_index = 0;
        sfnt_ = Sfnt::read(bytes_of(inner), face_index);
        if (!sfnt_) throw Error("it is an unknown kind of OpenType font");
        freetype_ = std::make_unique<FreeTypeFace>(bytes_of(inner), face_index);
        bytes_ = std::move(inner);
    }
    if (sfnt_) {
        open_opentype(*sfnt_, face_index, options, warnings);
    } else {
        open_postscript(options, warnings);
    }
    describe_outlines();
}

void FontFace::synthesise(const FontOptions& options, Synthesis synthesis) {
    constexpr double most_bold = 0.25;
    if (!(options.bold >= 0 && options.bold <= most_bold && std::abs(options.slant) <= 1))
        throw Error(concat("synthetic bold lies from 0 to ", most_bold, ", and slant from -1 to 1"),
                    {file_});
    synthesis.map.c += options.slant;
    synthesis.growth = synthesis.growth + options.bold * info_.metrics.units_per_em * Point{1, 1};
    if (synthesis != Synthesis{}) synthesis_ = synthesis;
}

Font FontFace::restyled(const Font& drawn, const FontOptions& options) {
    if (options.bold == 0 && options.slant == 0) return drawn;
    const FontFace& plain = of(drawn);
    auto face = std::make_shared<FontFace>(*plain.source_, plain.file_, plain.info_.format);
    face->synthesise(options, {});
    return Font(std::move(face));
}

void FontFace::describe_outlines() {
    info_.format = outlines_.format_name;
    info_.outline_format = outlines_.format;
    info_.glyph_count = outlines_.glyph_count;
    if (info_.glyph_count == 0) throw Damage("it has no glyphs");
    if (info_.metrics.units_per_em == 0) throw Damage("its em has no size");
}

void FontFace::open_opentype(const Sfnt& font, std::size_t face_index, const FontOptions& options,
                             Warnings& warnings) {
    if (const auto tables = font.tables_with_wrong_sums(); !tables.empty())
        warnings.push_back({concat("the font may be damaged: the checksum is wrong for ",
                                   list_of(tables, quote))});
    face_index_ = face_index;
    harfbuzz_ = std::make_unique<HarfBuzzFace>(bytes_, face_index);
    info_.name = display_name(font);
    info_.axes = harfbuzz_->axes();
    info_.instances = harfbuzz_->instances(NameTable(font.table("name")));
    location_ = choose_location(info_, options, warnings);
    if (!location_.empty()) {
        require_readable_axes(font);
        harfbuzz_->set_location(location_);
    }
    info_.metrics = metrics_of(font, harfbuzz_->font());

    const std::vector<double> coordinates = harfbuzz_->coordinates();
    outlines_ = outlines_of(font, coordinates, options.takes_bitmaps, warnings);
    if (!advances_.emplace(font, coordinates).covers(outlines_.glyph_count))
        warnings.push_back({"the font is damaged: its 'hmtx' table lacks some glyphs' metrics"});
}

void FontFace::open_postscript(const FontOptions& options, Warnings& warnings) {
    outlines_ = outlines_of(bytes_of(bytes_), *freetype_);
    location_ = choose_location(info_, options, warnings);
    info_.metrics = freetype_->metrics();
    if (cff() != nullptr) info_.metrics.units_per_em = cff()->units_per_em();
    const FontFacts named = facts();
    info_.name = trim(concat(named.family, " ", named.style));
}

FontFacts FontFace::facts() const {
    if (sfnt_) return facts_of(*sfnt_);
    PostScriptFacts facts = freetype_->facts();
    if (cff() != nullptr) {
        facts.italic_angle = cff()->top_dict().number(CffKey::italic_angle);
        facts.copyright = cff()->string_of(CffKey::copyright);
    } else {
        for (const double angle : type1_numbers(bytes_of(bytes_), "/ItalicAngle"))
            facts.italic_angle = angle;
        facts.copyright = type1_string(bytes_of(bytes_), "/Copyright");
        for (std::string* text : {&facts.family, &facts.style, &facts.notice, &facts.version,
                                  &facts.full_name, &facts.copyright})
            *text = unescape_postscript(*text);
    }
    return facts_of(facts);
}

}  // namespace cubist
