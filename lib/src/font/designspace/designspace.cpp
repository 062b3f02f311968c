#include "cubist/font/designspace.hpp"

#include "base/places.hpp"
#include "cubist/io/input.hpp"
#include "cubist/io/output.hpp"
#include "font/convert/description.hpp"
#include "font/convert/names.hpp"
#include "font/designspace/document.hpp"
#include "font/designspace/glyphs.hpp"
#include "font/opentype/layout_index.hpp"

#include <algorithm>
#include <list>

namespace cubist {
namespace {

using namespace convert;

/// Those over which kerning, anchors and the font's own metrics vary.
std::vector<Region> regions_beside_glyphs(const FontFace& face) {
    constexpr Field store_of_metrics{"MVAR", 10, Field::u16};
    const VariationStore layout = layout_variations(face);
    std::vector<Region> regions(layout.regions().begin(), layout.regions().end());
    if (const auto offset = static_cast<std::size_t>(face.sfnt()->get(store_of_metrics));
        offset != 0) {
        const VariationStore metrics(face.sfnt()->table("MVAR").from(offset), Coordinates{});
        regions.insert(regions.end(), metrics.regions().begin(), metrics.regions().end());
    }
    return regions;
}

class DesignspaceWriter {
public:
    DesignspaceWriter(const Font& font, const ConvertOptions& options, Warnings& warnings)
        : font_(font), face_(FontFace::of(font)), warnings_(warnings), axes_(design_axes(face_)),
          names_(distinct_names(font)), source_(source_of(font, warnings)), glyphs_(font, options) {
        add_anchors(source_, face_, warnings);
    }

    Designspace run(const std::string& name) {
        const std::set<MasterLocation> whole = whole_masters();
        glyphs_.choose_masters(whole, warnings_);
        // The default master comes first.
        std::vector<MasterLocation> locations(whole.begin(), whole.end());
        std::stable_partition(locations.begin(), locations.end(),
                              [&](const MasterLocation& each) { return each == origin(); });
        std::vector<Font> fonts;
        std::vector<Kerning> kerning;
        bool positions_more = false;
        for (const MasterLocation& location : locations) {
            Warnings said_once;
            fonts.push_back(font_at(location));
            GposKerning found =
                kerning_of(fonts.back(), source_, kerning.empty() ? warnings_ : said_once);
            positions_more |= found.has_more;
            kerning.push_back(std::move(found.kerning));
        }
        kerning = compacted_together(kerning);

        Designspace result{.document = {}, .masters = {}, .report = glyphs_.report()};
        Losses losses(source_);
        FileNames styles;
        for (std::size_t i = 0; i < locations.size(); ++i) {
            FontSource master = source_;
            master.description.full_name.clear();
            describe(fonts[i], master.description);
            master.kerning = std::move(kerning[i]);
            const std::string& style = master.description.facts.style;
            const std::string folder = concat(name, "-", styles.next(style), ".ufo");
            sources_.push_back({locations[i], folder, style});
            std::vector<UfoLayer> layers(1);
            for (GlyphId id = 0; id < names_.size(); ++id)
                layers[0].glifs[id] = glif_at(id, locations[i], fonts[i]);
            if (i == 0) add_sparse_layers(folder, layers);
            UfoFolder ufo;
            add_layers(ufo, std::move(layers), names_);
            add_font_files(ufo, FontFace::of(fonts[i]), master, names_, losses);
            result.masters.push_back({folder, std::move(ufo)});
        }
        const DesignRules rules = design_rules(face_);
        result.document = designspace_document(face_, source_.description.facts.family, axes_,
                                               sources_, rules, names_);
        place_in_ufo(face_, source_, positions_more, losses);
        losses.place({"GDEF"});  // Beside the categories, it only serves the features.
        if (rules.has_more) losses.add("some of the features that depend on the location");
        losses.warn("the masters", warnings_);
        return result;
    }

private:
    [[nodiscard]] MasterLocation origin() const { return MasterLocation(axes_.size()); }

    /// The ends and corners of the design space, and wherever more than glyphs vary.
    std::set<MasterLocation> whole_masters() {
        constexpr double unit = 1000;  // A delta as large as any in the kerning.
        std::set<MasterLocation> whole{origin()};
        const auto add = [&](MasterLocation location) {
            location.resize(axes_.size());
            for (std::size_t i = 0; i < axes_.size(); ++i)
                if (location[i] != 0 &&
                    axes_[i].stretched(location[i] < 0 ? -1 : 1) == axes_[i].stretched(0))
                    return;  // No user can get there.
            whole.insert(std::move(location));
        };
        for (std::size_t i = 0; i < axes_.size(); ++i)
            for (const double end : {-1, 1})
                add(peak_of({{{i, end, end, end}}}));
        for (const Region& region : glyphs_.regions())
            if (std::ranges::all_of(region.tents,
                                    [](const Tent& tent) { return std::abs(tent.peak) == 1; }))
                add(peak_of(region));
        const std::vector<Region> regions = regions_beside_glyphs(face_);
        std::vector<VaryingPoint> each_alone(regions.size(),
                                             {std::vector<Point>(regions.size() + 1)});
        for (std::size_t i = 0; i < regions.size(); ++i)
            each_alone[i].layers[i + 1].x = unit;
        const MasterChoice choice = choose_masters(each_alone, regions, whole, 1);
        std::ranges::for_each(choice.more, add);
        if (choice.error_bound > 1)
            warnings_.push_back(
                {"between the masters, kerning and anchors may differ from the font's"});
        return whole;
    }

    [[nodiscard]] Font font_at(const MasterLocation& location) const {
        if (location == origin()) return font_;
        std::vector<Variation> variations;
        for (std::size_t i = 0; i < axes_.size(); ++i)
            variations.push_back({axes_[i].range.tag, axes_[i].user_of(location[i])});
        return face_.at(std::move(variations));
    }

    [[nodiscard]] std::string glif_at(GlyphId id, const MasterLocation& location,
                                      const Font& there) const {
        GlifContent content = glyphs_.at(id, location);
        content.anchors = anchors_at(source_, id, location);
        if (face_.sfnt()->has(vhea.metrics_table))
            content.vertical = vertical_metrics(FontFace::of(there), id);
        return glif(face_, id, content, names_);
    }

    void add_sparse_layers(const std::string& folder, std::vector<UfoLayer>& layers) {
        std::map<MasterLocation, std::vector<GlyphId>> sparse;
        for (GlyphId id = 0; id < names_.size(); ++id)
            for (const MasterLocation& location : glyphs_.more_masters(id))
                sparse[location].push_back(id);
        for (const auto& [location, ids] : sparse) {
            std::string name;
            for (std::size_t i = 0; i < axes_.size(); ++i)
                if (location[i] != 0)
                    name += concat(name.empty() ? "" : " ", trim(axes_[i].range.tag),
                                   axes_[i].stretched(location[i]));
            sources_.push_back({location, folder, name, name});
            UfoLayer& layer = layers.emplace_back(UfoLayer{name});
            const Font there = font_at(location);
            for (const GlyphId id : ids)
                layer.glifs[id] = glif_at(id, location, there);
        }
    }

    const Font& font_;
    const FontFace& face_;
    Warnings& warnings_;
    std::vector<DesignAxis> axes_;
    std::vector<std::string> names_;
    FontSource source_;
    MasterGlyphs glyphs_;
    std::vector<DesignSource> sources_;
};

/// An editor that saves a UFO names itself as the creator.
void require_room_for_master(const std::filesystem::path& folder, const UfoFolder& ufo) {
    require_room_for_ufo(folder);
    const auto own = std::ranges::find(ufo.files, "metainfo.plist", &UfoFolder::File::name);
    std::error_code ignored;
    if (own == ufo.files.end() || !exists(folder / own->name, ignored)) return;
    if (read_bytes(folder / own->name, Limits{}.document_bytes) != own->text)
        throw Error("another program has saved this UFO, so it is not replaced", {folder.string()});
}

}  // namespace

bool is_designspace(const std::filesystem::path& file) {
    return to_lower(file.extension().string()) == ".designspace";
}

Designspace to_designspace(const Font& font, const std::string& name, const ConvertOptions& options,
                           Warnings* warnings) {
    Designspace result;
    with_place(in_file(FontFace::of(font).file()), warnings, [&](Warnings& raised) {
        if (font.info().axes.empty() || FontFace::of(font).sfnt() == nullptr)
            throw Error("this is not a variable font, so it has no masters; a UFO can hold it");
        if (options.minify || options.ufo_flavour != Flavour::cff)
            throw Error("masters are cubic sources, so they take neither `minify` nor `flavour`");
        require_variable_options(font, options);
        result =
            blaming("font", [&] { return DesignspaceWriter(font, options, raised).run(name); });
    });
    return result;
}

void save_designspace(const Designspace& designspace, const std::filesystem::path& file) {
    for (const auto& [folder, ufo] : designspace.masters)
        require_room_for_master(file.parent_path() / folder, ufo);
    OutputFile document(file);
    document.write(designspace.document);
    std::list<OutputFolder> folders;
    for (const auto& [folder, ufo] : designspace.masters) {
        OutputFolder& output = folders.emplace_back(file.parent_path() / folder);
        for (const auto& [name, text] : ufo.files)
            output.write(name, text);
    }
    for (OutputFolder& folder : folders)
        folder.commit();
    document.commit();
}

}  // namespace cubist
