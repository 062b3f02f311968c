// A font may spread its kerning over many lookups, each with classes of its own. Glyphs that have
// the same class in all of them form a group. The value for two groups, or for two glyphs that some
// subtable names, is then what a shaper would add up.

#include "font/opentype/kerning/gpos_reader.hpp"

#include "font/convert/pair_lists.hpp"
#include "font/opentype/layout_index.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace cubist::convert {
namespace {

using Classes = std::unordered_map<GlyphId, unsigned>;

struct PairSubtable {
    GlyphPairs by_glyphs;
    Classes first_classes;  // Of every glyph that it covers, if it is by classes.
    Classes second_classes;
    std::size_t columns = 0;
    std::vector<int> by_classes;

    [[nodiscard]] unsigned second_class(GlyphId id) const {
        const auto found = second_classes.find(id);
        return found != second_classes.end() ? found->second : 0;
    }

    /// Nothing if the next subtable is to be asked.
    [[nodiscard]] std::optional<int> value(GlyphId first, GlyphId second, bool of_groups) const {
        if (const auto row = first_classes.find(first); row != first_classes.end()) {
            const std::size_t cell = row->second * columns + second_class(second);
            if (second_class(second) >= columns || cell >= by_classes.size()) return std::nullopt;
            return by_classes[cell];
        }
        const auto found = of_groups ? by_glyphs.end() : by_glyphs.find({first, second});
        return found != by_glyphs.end() ? std::optional(found->second) : std::nullopt;
    }
};

class KerningReader {
public:
    explicit KerningReader(const FontFace& face)
        : table_(face.sfnt()->table("GPOS")), index_(read_gpos_index(table_)),
          glyph_count_(face.info().glyph_count),
          backward_(
              right_to_left_glyphs(with_right_to_left_forms(face.characters().entries(), face))),
          deltas_(layout_variations(face)) {}

    GposKerning run() {
        for (const char* tag : {"latn", "DFLT"})
            if (index_.scripts.contains(tag)) add_script(index_.scripts.at(tag));
        for (const auto& [tag, script] : index_.scripts)
            add_script(script);
        result_.has_more |= lookups_.size() < index_.lookups.size();

        Kerning& kerning = result_.kerning;
        form_groups();
        spend(kerning.firsts.size() * kerning.seconds.size());
        for (std::size_t i = 0; i < kerning.firsts.size(); ++i)
            for (std::size_t j = 0; j < kerning.seconds.size(); ++j)
                if (const int sum = value(kerning.firsts[i][0], kerning.seconds[j][0], true))
                    kerning.between_groups[{i, j}] = sum;
        for (const auto& [number, subtables] : lookups_)
            for (const PairSubtable& subtable : subtables)
                for (const auto& [pair, own] : subtable.by_glyphs)
                    if (const int sum = value(pair.first, pair.second, false);
                        sum != value(pair.first, pair.second, true))
                        kerning.between_glyphs[pair] = sum;
        return std::move(result_);
    }

private:
    /// Parts of the table may be shared, so a small one could describe very much.
    void spend(std::size_t entries) {
        constexpr std::size_t most_entries = 8'000'000;
        entries_ += entries;
        if (entries_ > most_entries) throw Error("it has more pairs than can be listed");
    }

    void add_script(const LayoutIndex::Script& script) {
        constexpr unsigned pair_adjustment = 2;
        if (!script.default_language) return;
        std::set<unsigned> numbers;
        for (const unsigned feature : script.default_language->features) {
            if (feature >= index_.features.size()) continue;
            const std::string& tag = index_.features[feature].tag;
            result_.has_feature |= tag == "kern";
            for (const unsigned number : index_.features[feature].lookups)
                if ((tag == "kern" || tag == "dist") && number < index_.lookups.size() &&
                    index_.lookups[number].type == pair_adjustment)
                    numbers.insert(number);
        }
        if (std::ranges::count(scripts_, numbers) == 0) scripts_.push_back(numbers);
        for (const unsigned number : numbers)
            if (const auto [entry, is_new] = lookups_.try_emplace(number); is_new)
                for (const std::size_t offset : index_.lookups[number].subtables)
                    entry->second.push_back(read_subtable(table_.from(offset)));
    }

    /// The change to the first glyph's advance. `parent` is where its devices count from.
    int take_values(ByteReader& in, std::array<unsigned, 2> formats, ByteReader parent) {
        constexpr std::size_t kinds = 4;  // Placement and then advance, each in x and y.
        constexpr unsigned varies = 0x8000;
        std::array<std::array<double, kinds>, 2> values{};
        for (std::size_t glyph = 0; glyph < formats.size(); ++glyph) {
            for (std::size_t bit = 0; bit < 2 * kinds; ++bit) {
                if ((formats[glyph] >> bit & 1) == 0) continue;
                if (bit < kinds) {
                    values[glyph][bit] = in.i16();
                } else if (const unsigned offset = in.u16(); offset != 0) {
                    ByteReader device = parent.from(offset);
                    const std::array fields{device.u16(), device.u16(), device.u16()};
                    if (fields[2] == varies)
                        values[glyph][bit - kinds] += deltas_.delta(fields[0], fields[1]);
                }
            }
        }
        const auto [x, y, advance, rise] = values[0];
        // Right to left, the first glyph also moves by as much.
        result_.has_more |= (x != 0 && (x != advance || !runs_backward_)) || y != 0 || rise != 0 ||
                            values[1] != std::array<double, kinds>{};
        return static_cast<int>(std::lround(std::clamp(advance, -32'768.0, 32'767.0)));
    }

    Classes read_classes(ByteReader in) {
        Classes classes;
        const auto add = [&](GlyphId first, GlyphId last, unsigned number) {
            for (GlyphId id = first; id <= last && id < glyph_count_; ++id) {
                spend(1);
                classes[id] = number;
            }
        };
        const bool has_ranges = in.u16() == 2;
        GlyphId next = has_ranges ? 0 : in.u16();
        for (unsigned count = in.u16(); count > 0; --count, ++next) {
            const GlyphId first = has_ranges ? in.u16() : next;
            const GlyphId last = has_ranges ? in.u16() : next;
            add(first, last, in.u16());
        }
        return classes;
    }

    PairSubtable read_subtable(ByteReader start) {
        ByteReader in = start;
        const bool is_by_classes = in.u16() == 2;
        const std::vector<GlyphId> covered = covered_glyphs(start.from(in.u16()), glyph_count_);
        spend(covered.size() + 1);
        runs_backward_ =
            std::ranges::any_of(covered, [&](GlyphId id) { return backward_.contains(id); });
        const std::array formats{in.u16(), in.u16()};
        PairSubtable subtable;
        if (is_by_classes) {
            Classes firsts = read_classes(start.from(in.u16()));
            subtable.second_classes = read_classes(start.from(in.u16()));
            for (const GlyphId id : covered)
                if (id < glyph_count_) subtable.first_classes[id] = firsts[id];
            const std::size_t rows = in.u16();
            subtable.columns = in.u16();
            spend(rows * subtable.columns);
            while (subtable.by_classes.size() < rows * subtable.columns)
                subtable.by_classes.push_back(take_values(in, formats, start));
            return subtable;
        }
        for (const GlyphId first :
             std::span(covered).first(std::min<std::size_t>(covered.size(), in.u16()))) {
            const ByteReader set = start.from(in.u16());
            ByteReader records = set;
            for (unsigned count = records.u16(); count > 0; --count) {
                spend(1);
                const GlyphId second = records.u16();
                const int value = take_values(records, formats, set);
                if (std::max(first, second) < glyph_count_)
                    subtable.by_glyphs.try_emplace({first, second}, value);
            }
        }
        return subtable;
    }

    void form_groups() {
        using Signature = std::vector<std::pair<std::size_t, unsigned>>;
        std::vector<Signature> as_first(glyph_count_);
        std::vector<Signature> as_second(glyph_count_);
        std::size_t count = 0;
        for (const auto& [number, subtables] : lookups_) {
            for (const PairSubtable& subtable : subtables) {
                for (const auto& [id, row] : subtable.first_classes)
                    as_first[id].emplace_back(count, row);
                for (const auto& [id, column] : subtable.second_classes)
                    if (column != 0) as_second[id].emplace_back(count, column);
                ++count;
            }
        }
        const auto gather = [](std::span<const Signature> signatures,
                               std::vector<Kerning::Group>& groups) {
            std::map<Signature, std::size_t> known;
            for (GlyphId id = 0; id < signatures.size(); ++id) {
                const auto [entry, is_new] = known.try_emplace(signatures[id], groups.size());
                if (is_new) groups.emplace_back();
                groups[entry->second].push_back(id);
            }
        };
        gather(as_first, result_.kerning.firsts);
        gather(as_second, result_.kerning.seconds);
    }

    int value_in(std::span<const PairSubtable> lookup, GlyphId first, GlyphId second,
                 bool of_groups) {
        constexpr std::size_t most_searches = 400'000'000;
        for (const PairSubtable& subtable : lookup) {
            if (++searches_ > most_searches) throw Error("it has more pairs than can be listed");
            if (const std::optional<int> found = subtable.value(first, second, of_groups))
                return *found;
        }
        return 0;
    }

    int value(GlyphId first, GlyphId second, bool of_groups) {
        in_lookup_.resize(index_.lookups.size());
        bool is_kerned = false;
        for (const auto& [number, subtables] : lookups_) {
            in_lookup_[number] = value_in(subtables, first, second, of_groups);
            is_kerned |= in_lookup_[number] != 0;
        }
        if (!is_kerned) return 0;
        int chosen = 0;
        for (const std::set<unsigned>& script : scripts_) {
            int sum = 0;
            for (const unsigned number : script)
                sum += in_lookup_[number];
            if (chosen == 0) chosen = sum;
            result_.has_more |= sum != 0 && sum != chosen;
        }
        return chosen;
    }

    ByteReader table_;
    LayoutIndex index_;
    std::size_t glyph_count_;
    std::set<GlyphId> backward_;
    bool runs_backward_ = false;  // The subtable in hand.
    VariationStore deltas_;
    std::vector<std::set<unsigned>> scripts_;  // The lookups of each, the most important first.
    std::map<unsigned, std::vector<PairSubtable>> lookups_;
    std::vector<int> in_lookup_;  // For the pair in hand.
    std::size_t entries_ = 0;
    std::size_t searches_ = 0;
    GposKerning result_;
};

}  // namespace

GposKerning read_gpos_kerning(const FontFace& face) {
    return face.sfnt() != nullptr ? KerningReader(face).run() : GposKerning{};
}

}  // namespace cubist::convert
