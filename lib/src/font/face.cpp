#include "font/face.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "curve/precision.hpp"
#include "font/location.hpp"
#include "font/sfnt.hpp"
#include "font/type1.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// Whether an unrounded outline is what FreeType read, whose rounding stays within a few units.
/// HarfBuzz ignores a CFF font matrix, and silently stops in a very large glyph.
bool agrees(const PathDrawer& drawn, const FreeTypeFace& loaded) {
    constexpr double rounding = 3;
    const Box ours = drawn.control_box();
    const Box theirs = loaded.control_box();
    if (ours.empty() || theirs.empty()) return theirs.empty() && ours.larger_side() == 0;
    return drawn.point_count() >= loaded.point_count() &&
           magnitude(ours.min - theirs.min) <= rounding &&
           magnitude(ours.max - theirs.max) <= rounding;
}

}  // namespace

/// Borrows an idle FreeType face, or opens another.
class FontFace::Lease {
public:
    explicit Lease(const FontFace& owner) : owner_(owner) {
        {
            const std::scoped_lock lock(owner.idle_mutex_);
            for (std::unique_ptr<FreeTypeFace>& idle : owner.idle_) {
                if (!face_) face_ = std::move(idle);
            }
            // An empty slot for each face on loan, so that returning it cannot fail.
            if (!face_) owner.idle_.emplace_back();
        }
        if (face_) return;
        face_ = std::make_unique<FreeTypeFace>(bytes_of(owner.bytes_), owner.face_index_);
        if (!owner.location_.empty()) face_->set_location(owner.location_);
    }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease() {
        const std::scoped_lock lock(owner_.idle_mutex_);
        *std::ranges::find(owner_.idle_, nullptr, &std::unique_ptr<FreeTypeFace>::get) =
            std::move(face_);
    }

    FreeTypeFace& operator*() const { return *face_; }
    FreeTypeFace* operator->() const { return face_.get(); }

private:
    const FontFace& owner_;
    std::unique_ptr<FreeTypeFace> face_;
};

FontFace::FontFace(Blob bytes, std::string file, const FontOptions& options, Warnings* warnings)
    : bytes_(std::move(bytes)), file_(std::move(file)), face_index_(options.face_index) {
    with_place(in_file(file_), warnings, [&](Warnings& raised) { open(options, raised); });
}

void FontFace::open(const FontOptions& options, Warnings& warnings) {
    if (bytes_of(bytes_).empty()) throw Error("the file is empty");
    require_whole_sfnt(bytes_of(bytes_), face_index_);
    auto freetype = std::make_unique<FreeTypeFace>(bytes_of(bytes_), face_index_);
    info_ = freetype->info();
    is_sfnt_ = freetype->is_sfnt();
    trusted_ = std::vector<std::atomic<bool>>(info_.glyph_count);

    if (info_.glyph_count == 0) throw Error("the font is damaged: it has no glyphs");
    if (info_.format == "Type 1") require_whole_type1(bytes_of(bytes_));
    if (bytes_of(bytes_).starts_with("wOF")) {
        Blob unpacked = copy_to_blob(freetype->unpacked());
        if (!bytes_of(unpacked).starts_with("ttcf")) face_index_ = 0;
        require_whole_sfnt(bytes_of(unpacked), face_index_);
        freetype = std::make_unique<FreeTypeFace>(bytes_of(unpacked), face_index_);
        bytes_ = std::move(unpacked);
    }
    if (is_sfnt_) {
        harfbuzz_ = HarfBuzzFace::from_sfnt(bytes_, face_index_);
        info_.axes = harfbuzz_->axes();
        info_.instances = harfbuzz_->instances();
        warn_of_damage(warnings);
    } else if (info_.format == "CFF") {
        harfbuzz_ = HarfBuzzFace::from_bare_cff(bytes_, info_);
    }

    location_ = choose_location(info_, options, warnings);
    if (harfbuzz_ && !location_.empty()) {
        harfbuzz_->set_location(location_);
        freetype->set_location(location_);
        info_.metrics = freetype->info().metrics;
    }
    idle_.push_back(std::move(freetype));
}

void FontFace::warn_of_damage(Warnings& warnings) const {
    const std::vector<std::string> tables = tables_with_wrong_sums(bytes_of(bytes_), face_index_);
    if (!tables.empty())
        warnings.push_back({concat("the font may be damaged: the checksum is wrong for ",
                                   list_of(tables, quote))});
    const std::size_t declared = hb_face_get_glyph_count(hb_font_get_face(harfbuzz_->font()));
    if (info_.glyph_count < declared)
        warnings.push_back({concat("the font is damaged: only ", info_.glyph_count, " of its ",
                                   declared, " glyphs can be found")});
}

std::optional<Type1Glyph> FontFace::load(GlyphId id, FreeTypeFace& freetype) const {
    std::optional<Type1Glyph> type1;
    if (info_.format == "Type 1") type1 = run(freetype.type1_program(id));
    freetype.load(id);
    if (type1 && !agrees(type1->outline, freetype)) type1.reset();
    return type1;
}

Path FontFace::outline(GlyphId id, const FreeTypeFace& loaded) const {
    if (!harfbuzz_) return loaded.outline();
    if (loaded.point_count() == 0 && !harfbuzz_->is_located(id))
        throw Error("the glyph is damaged: the 'loca' table places it outside the 'glyf' table");
    PathDrawer drawer(2 * loaded.point_count());
    harfbuzz_->draw(id, drawer);
    if (!agrees(drawer, loaded)) return loaded.outline();
    trusted_[id].store(true, std::memory_order_relaxed);
    return drawer.finish();
}

void FontFace::draw(GlyphId id, Sink& sink, const Affine& transform) const {
    if (id >= trusted_.size() || !trusted_[id].load(std::memory_order_relaxed))
        return cubist::draw(transformed(read(id).outline, transform), sink);
    SinkDrawer drawer(sink, transform);
    harfbuzz_->draw(id, drawer);
}

FontFacts FontFace::facts() const {
    FontFacts facts = Lease(*this)->facts();
    for (const unsigned id : FontFacts::text_ids)
        if (std::string text = is_sfnt_ ? harfbuzz_->name(id) : ""; !text.empty())
            facts.texts[id] = std::move(text);
    return facts;
}

std::vector<Component> FontFace::components(GlyphId id) const {
    return info_.format == "TrueType" ? Lease(*this)->components(id) : std::vector<Component>{};
}

hb_font_t* FontFace::shaping_font() const {
    if (is_sfnt_) return harfbuzz_->font();
    std::call_once(plain_font_made_, [this] {
        PlainMetrics metrics{characters(), {}};
        const Lease freetype(*this);
        for (GlyphId id = 0; id < info_.glyph_count; ++id) {
            try {
                const std::optional<Type1Glyph> type1 = load(id, *freetype);
                metrics.advances.push_back(type1 ? type1->advance : freetype->advance());
            } catch (const Error&) {
                metrics.advances.push_back(0);  // The damage is reported if the glyph is drawn.
            }
        }
        plain_font_.reset(make_plain_font(std::move(metrics), info_));
    });
    return plain_font_.get();
}

double FontFace::shaping_em() const {
    int scale = 0;
    hb_font_get_scale(shaping_font(), &scale, nullptr);
    return scale;
}

void FontFace::require_glyph(GlyphId id) const {
    if (id >= info_.glyph_count)
        throw Error(concat("there is no glyph ", id, "; the font has ", info_.glyph_count,
                           " glyphs, counted from 0"),
                    {file_});
}

std::string FontFace::name(GlyphId id) const {
    require_glyph(id);
    return Lease(*this)->glyph_name(id);
}

Glyph FontFace::read(GlyphId id) const {
    require_glyph(id);
    const Lease freetype(*this);
    Glyph glyph;
    glyph.id = id;
    glyph.name = freetype->glyph_name(id);
    with_place(in_glyph(file_, id, glyph.name), [&] {
        if (std::optional<Type1Glyph> type1 = load(id, *freetype)) {
            glyph.outline = type1->outline.finish();
            glyph.advance = type1->advance;
        } else {
            glyph.outline = outline(id, *freetype);
            glyph.advance = is_sfnt_ ? harfbuzz_->advance(id) : freetype->advance();
        }
    });
    return glyph;
}

const std::vector<std::pair<char32_t, GlyphId>>& FontFace::characters() const {
    std::call_once(characters_read_, [this] { characters_ = Lease(*this)->character_map(); });
    return characters_;
}

std::vector<char32_t> FontFace::codepoints_of(GlyphId id) const {
    std::vector<char32_t> codepoints;
    constexpr unsigned scans_worth_a_sort = 64;
    if (character_scans_ < scans_worth_a_sort) {
        ++character_scans_;
        for (const auto& [codepoint, glyph] : characters())
            if (glyph == id) codepoints.push_back(codepoint);
        return codepoints;
    }
    std::call_once(characters_inverted_, [this] {
        for (const auto& [codepoint, glyph] : characters())
            characters_by_glyph_.emplace_back(glyph, codepoint);
        std::ranges::sort(characters_by_glyph_);
    });
    for (auto at = std::ranges::lower_bound(characters_by_glyph_, std::pair(id, U'\0'));
         at != characters_by_glyph_.end() && at->first == id; ++at)
        codepoints.push_back(at->second);
    return codepoints;
}

const std::vector<std::pair<std::string, GlyphId>>& FontFace::names() const {
    std::call_once(names_read_, [this] {
        const Lease freetype(*this);
        for (GlyphId id = 0; id < info_.glyph_count; ++id)
            names_.emplace_back(freetype->glyph_name(id), id);
        std::ranges::sort(names_);
    });
    return names_;
}

}  // namespace cubist
