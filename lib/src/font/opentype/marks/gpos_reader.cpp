// Each class of marks in each subtable is one attachment: some marks, and the glyphs that take
// them. Attachments with the same marks share a name wherever they can.

#include "font/opentype/marks/gpos_reader.hpp"

#include "font/opentype/layout_index.hpp"

#include <hb-ot.h>

#include <algorithm>

namespace cubist::convert {
namespace {

struct Attachment {
    /// A glyph, and the part of it from 1 on if it is a ligature.
    using Base = std::pair<GlyphId, std::size_t>;

    std::map<GlyphId, Anchor> marks{};
    std::map<Base, Anchor> bases{};
};

class AnchorReader {
public:
    explicit AnchorReader(const FontFace& face)
        : table_(face.sfnt()->table("GPOS")), index_(read_gpos_index(table_)),
          deltas_(layout_variations(face)), glyph_count_(face.info().glyph_count),
          em_(face.info().metrics.units_per_em) {}

    Anchors run() {
        // A later lookup overrules an earlier one, and in a lookup the first subtable wins.
        const std::set<unsigned> numbers = lookups_in_use();
        for (auto number = numbers.rbegin(); number != numbers.rend(); ++number)
            for (const std::size_t offset : index_.lookups[*number].subtables)
                for (Attachment& attachment :
                     read_subtable(index_.lookups[*number].type, table_.from(offset)))
                    add(std::move(attachment));

        Anchors anchors;
        const std::vector<std::string> names = names_of_attachments();
        for (auto attachment = merged_.rbegin(); attachment != merged_.rend(); ++attachment) {
            const std::string& name =
                names[static_cast<std::size_t>(merged_.rend() - attachment - 1)];
            for (auto& [id, anchor] : attachment->marks)
                anchors[id].emplace_back(std::move(anchor)).name = "_" + name;
            for (auto& [base, anchor] : attachment->bases)
                anchors[base.first].emplace_back(std::move(anchor)).name =
                    base.second == 0 ? name : concat(name, "_", base.second);
        }
        return anchors;
    }

private:
    static constexpr unsigned to_base = 4;
    static constexpr unsigned to_ligature = 5;
    static constexpr unsigned to_mark = 6;

    [[nodiscard]] std::set<unsigned> lookups_in_use() const {
        std::set<unsigned> numbers;
        for (const auto& [tag, script] : index_.scripts) {
            if (!script.default_language) continue;
            for (const unsigned feature : script.default_language->features)
                if (feature < index_.features.size() &&
                    is_one_of(index_.features[feature].tag, "mark", "mkmk", "abvm", "blwm"))
                    numbers.insert(index_.features[feature].lookups.begin(),
                                   index_.features[feature].lookups.end());
        }
        std::erase_if(numbers, [&](unsigned number) {
            return number >= index_.lookups.size() || index_.lookups[number].type < to_base ||
                   index_.lookups[number].type > to_mark;
        });
        return numbers;
    }

    /// Parts of the table may be shared, so a small one could describe very much.
    void spend(std::size_t steps) {
        constexpr std::size_t most_steps = 20'000'000;
        steps_ += steps;
        if (steps_ > most_steps) throw Error("it has more anchors than can be listed");
    }

    Anchor read_anchor(ByteReader start) {
        constexpr unsigned with_devices = 3;
        constexpr unsigned varies = 0x8000;
        constexpr std::size_t steps_an_anchor = 10;
        spend(steps_an_anchor);
        ByteReader in = start;
        const unsigned format = in.u16();
        Anchor anchor;
        anchor.place.x = in.i16();
        anchor.place.y = in.i16();
        for (Deltas* const deltas : {&anchor.x, &anchor.y}) {
            const unsigned offset = format == with_devices ? in.u16() : 0;
            if (offset == 0) continue;
            ByteReader device = start.from(offset);
            const std::array fields{device.u16(), device.u16(), device.u16()};
            if (fields[2] == varies) *deltas = deltas_.deltas({fields[0], fields[1]});
        }
        return anchor;
    }

    std::vector<Attachment> read_subtable(unsigned type, ByteReader start) {
        ByteReader in = start.from(2);
        const std::vector<GlyphId> marks = covered_glyphs(start.from(in.u16()), glyph_count_);
        const std::vector<GlyphId> bases = covered_glyphs(start.from(in.u16()), glyph_count_);
        std::vector<Attachment> classes(in.u16());
        spend(classes.size() + marks.size() + bases.size());
        const ByteReader mark_array = start.from(in.u16());
        const ByteReader base_array = start.from(in.u16());

        ByteReader records = mark_array;
        for (const GlyphId id :
             std::span(marks).first(std::min<std::size_t>(marks.size(), records.u16()))) {
            const unsigned number = records.u16();
            const unsigned offset = records.u16();
            if (number < classes.size() && offset != 0 && id < glyph_count_)
                classes[number].marks[id] = read_anchor(mark_array.from(offset));
        }
        const auto read_row = [&](ByteReader& row, ByteReader parent, Attachment::Base base) {
            spend(classes.size() + 1);
            for (Attachment& each : classes)
                if (const unsigned offset = row.u16(); offset != 0 && base.first < glyph_count_)
                    each.bases[base] = read_anchor(parent.from(offset));
        };
        records = base_array;
        for (const GlyphId id :
             std::span(bases).first(std::min<std::size_t>(bases.size(), records.u16()))) {
            if (type != to_ligature) {
                read_row(records, base_array, {id, 0});
                continue;
            }
            const ByteReader parts = base_array.from(records.u16());
            ByteReader rows = parts;
            for (std::size_t count = rows.u16(), part = 1; part <= count; ++part)
                read_row(rows, parts, {id, part});
        }
        return classes;
    }

    void add(Attachment attachment) {
        // An anchor is of no use where all its marks are placed by others already.
        std::erase_if(attachment.bases, [&](const auto& base) {
            const std::vector<std::size_t>& stronger = attachments_of_[base.first];
            return std::ranges::all_of(attachment.marks, [&](const auto& mark) {
                spend(stronger.size() / 4);
                return std::ranges::any_of(stronger, [&](std::size_t other) {
                    return merged_[other].marks.contains(mark.first);
                });
            });
        });
        if (attachment.bases.empty()) return;
        spend(merged_.size());
        const auto place = static_cast<std::size_t>(
            std::ranges::find(merged_, attachment.marks, &Attachment::marks) - merged_.begin());
        for (const auto& [base, anchor] : attachment.bases)
            attachments_of_[base].push_back(place);
        if (place == merged_.size()) {
            merged_.push_back(std::move(attachment));
        } else {
            merged_[place].bases.merge(attachment.bases);
        }
    }

    [[nodiscard]] std::string side_of(const Attachment& attachment) const {
        constexpr double lowest_top = 0.4;  // Of the em.
        constexpr double highest_bottom = 0.15;
        double sum = 0;
        for (const auto& [base, anchor] : attachment.bases)
            sum += anchor.place.y;
        const double height = sum / static_cast<double>(attachment.bases.size()) / em_;
        return height > lowest_top ? "top" : height < highest_bottom ? "bottom" : "center";
    }

    /// Where two place one mark on one glyph, compilers let the later name win. Apart from that,
    /// the commonest of a side gets the plain name.
    [[nodiscard]] std::vector<std::string> names_of_attachments() {
        const auto share_one = [&](const auto& a, const auto& b) {
            spend(a.size() / 4);
            return std::ranges::any_of(a,
                                       [&](const auto& entry) { return b.contains(entry.first); });
        };
        std::map<std::string, std::vector<std::size_t>> sides;  // Each with the weakest first.
        for (std::size_t i = merged_.size(); i-- > 0;)
            sides[side_of(merged_[i])].push_back(i);
        std::vector<std::string> names(merged_.size());
        for (auto& [side, order] : sides) {
            const auto commonest = std::ranges::max_element(
                order, {}, [&](std::size_t i) { return merged_[i].bases.size(); });
            const Attachment& own = merged_[*commonest];
            if (std::none_of(order.begin(), commonest, [&](std::size_t i) {
                    return share_one(merged_[i].marks, own.marks) &&
                           share_one(merged_[i].bases, own.bases);
                }))
                std::rotate(order.begin(), commonest, commonest + 1);
            for (std::size_t i = 0; i < order.size(); ++i)
                names[order[i]] = i == 0 ? side : concat(side, i + 1);
        }
        return names;
    }

    ByteReader table_;
    LayoutIndex index_;
    VariationStore deltas_;
    std::size_t glyph_count_;
    double em_;
    std::size_t steps_ = 0;
    std::vector<Attachment> merged_;  // The strongest first.
    std::map<Attachment::Base, std::vector<std::size_t>> attachments_of_;
};

}  // namespace

Anchors read_anchors(const FontFace& face) {
    return face.sfnt() != nullptr ? AnchorReader(face).run() : Anchors{};
}

Categories read_categories(const FontFace& face) {
    Categories categories;
    if (face.sfnt() == nullptr) return categories;
    hb_face_t* const tables = hb_font_get_face(face.harfbuzz().font());
    for (GlyphId id = 0; id < face.info().glyph_count; ++id)
        if (const unsigned number = hb_ot_layout_get_glyph_class(tables, id);
            number != 0 && number < category_names.size())
            categories[id] = static_cast<Category>(number);
    return categories;
}

}  // namespace cubist::convert
