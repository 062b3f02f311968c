#include "font/designspace/axes.hpp"

#include "font/opentype/layout_index.hpp"

#include <hb-ot.h>

#include <algorithm>

namespace cubist::convert {
namespace {

using AxisMap = std::vector<std::pair<double, double>>;
using MapSide = double AxisMap::value_type::*;

double mapped(const AxisMap& map, double value, MapSide from, MapSide to) {
    const auto after = std::ranges::lower_bound(map, value, {}, from);
    if (after == map.end()) return value;
    if (after == map.begin() || (*after).*from == value) return (*after).*to;
    const auto& before = after[-1];
    return std::lerp(before.*to, (*after).*to,
                     (value - before.*from) / ((*after).*from - before.*from));
}

void add_single_substitutions(ByteReader subtable, std::size_t glyph_count,
                              std::map<GlyphId, GlyphId>& replacements) {
    constexpr unsigned by_a_step = 1;
    ByteReader in = subtable;
    const unsigned format = in.u16();
    const std::vector<GlyphId> covered = covered_glyphs(subtable.from(in.u16()), glyph_count);
    const unsigned step_or_count = in.u16();
    for (std::size_t i = 0; i < covered.size() && (format == by_a_step || i < step_or_count); ++i) {
        const GlyphId other =
            format == by_a_step ? (covered[i] + step_or_count) & 0xFFFF : in.u16();
        if (std::max(covered[i], other) < glyph_count) replacements.try_emplace(covered[i], other);
    }
}

class RuleReader {
public:
    explicit RuleReader(const FontFace& face)
        : table_(face.sfnt()->table("GSUB")), index_(read_gsub_index(table_)), info_(face.info()) {}

    DesignRules run(ByteReader variations) {
        constexpr std::size_t most_rules = 4096;
        ByteReader records = variations.from(4);
        const std::size_t count = records.u32();
        result_.has_more = count > most_rules;
        for (std::size_t left = std::min(count, most_rules); left > 0; --left) {
            DesignRule rule;
            const std::uint32_t conditions = records.u32();
            const std::uint32_t features = records.u32();
            if (conditions != 0 && !read_conditions(variations.from(conditions), rule)) continue;
            if (features != 0) apply(lookups_added_by(variations.from(features)), rule);
            if (!rule.replacements.empty()) result_.rules.push_back(std::move(rule));
        }
        return std::move(result_);
    }

private:
    /// Returns whether a rule can say them.
    bool read_conditions(ByteReader set, DesignRule& rule) {
        constexpr unsigned range_of_an_axis = 1;
        ByteReader offsets = set;
        for (unsigned left = offsets.u16(); left > 0; --left) {
            ByteReader in = set.from(offsets.u32());
            const bool is_range = in.u16() == range_of_an_axis;
            const std::size_t axis = in.u16();
            if (!is_range || axis >= info_.axes.size()) {
                result_.has_more = true;
                return false;
            }
            rule.conditions.push_back({axis, in.f2dot14(), in.f2dot14()});
        }
        return true;
    }

    std::set<unsigned> lookups_added_by(ByteReader features) {
        std::set<unsigned> added;
        ByteReader records = features.from(4);
        for (unsigned left = records.u16(); left > 0; --left) {
            const unsigned number = records.u16();
            ByteReader lookups = features.from(records.u32()).from(2);
            if (number >= index_.features.size()) continue;
            const LayoutIndex::Feature& usual = index_.features[number];
            // A rule always applies, so it cannot stand for a feature that users turn on.
            if (!is_one_of(usual.tag, "rvrn", "rclt", "rlig", "ccmp", "calt")) {
                result_.has_more = true;
                continue;
            }
            result_.come_last |= usual.tag != "rvrn";
            for (unsigned count = lookups.u16(); count > 0; --count)
                if (const unsigned lookup = lookups.u16();
                    lookup < index_.lookups.size() &&
                    std::ranges::count(usual.lookups, lookup) == 0)
                    added.insert(lookup);
        }
        return added;
    }

    void apply(const std::set<unsigned>& lookups, DesignRule& rule) {
        constexpr unsigned single_substitution = 1;
        for (const unsigned number : lookups) {
            const LayoutIndex::Lookup& lookup = index_.lookups[number];
            result_.has_more |= lookup.type != single_substitution;
            if (lookup.type != single_substitution) continue;
            std::map<GlyphId, GlyphId> own;
            for (const std::size_t offset : lookup.subtables)
                add_single_substitutions(table_.from(offset), info_.glyph_count, own);
            for (auto& [glyph, replacement] : rule.replacements)
                if (own.contains(replacement)) replacement = own[replacement];
            rule.replacements.merge(own);
        }
    }

    ByteReader table_;
    LayoutIndex index_;
    const FontInfo& info_;
    DesignRules result_;
};

}  // namespace

double share_of(const Axis& range, double value) {
    const double way = value - range.default_value;
    const double side =
        way < 0 ? range.default_value - range.minimum : range.maximum - range.default_value;
    return way == 0 ? 0 : side > 0 ? way / side : 2 * way / std::abs(way);
}

double DesignAxis::stretched(double value) const {
    constexpr double half_a_step = 0.499 / (1 << 14);
    const double side =
        value < 0 ? range.default_value - range.minimum : range.maximum - range.default_value;
    const double exact = range.default_value + value * side;
    for (double steps = 1; side > 0; steps *= 10) {
        const double plain = std::round(exact * steps) / steps;
        if (std::abs(plain - exact) <= half_a_step * side) return plain + 0.0;
    }
    return exact;
}

double DesignAxis::design_of_user(double user) const {
    const double value = share_of(range, std::clamp(user, range.minimum, range.maximum));
    if (value == 0) return range.default_value;
    return stretched(mapped(map, value, &AxisMap::value_type::first, &AxisMap::value_type::second));
}

double DesignAxis::user_of(double value) const {
    return stretched(
        value == 0 ? 0
                   : mapped(map, value, &AxisMap::value_type::second, &AxisMap::value_type::first));
}

std::vector<DesignAxis> design_axes(const FontFace& face) {
    constexpr std::size_t size_of_header = 8;
    const std::vector<Axis>& ranges = face.info().axes;
    std::vector<hb_ot_var_axis_info_t> infos(ranges.size());
    auto count = static_cast<unsigned>(infos.size());
    hb_ot_var_get_axis_infos(hb_font_get_face(face.harfbuzz().font()), 0, &count, infos.data());
    const NameTable names(face.sfnt()->table("name"));
    ByteReader maps = face.sfnt()->table("avar");
    const bool has_maps = !maps.empty();
    if (has_maps && maps.take(size_of_header).u16() != 1)
        throw Error("its axes depend on each other through version 2 of 'avar', which is not "
                    "written to a designspace");

    std::vector<DesignAxis> axes;
    for (std::size_t i = 0; i < ranges.size(); ++i) {
        std::string name = names.text(infos[i].name_id);
        if (name.empty() || std::ranges::count(axes, name, &DesignAxis::name) != 0)
            name = concat(trim(ranges[i].tag), i);
        DesignAxis axis{ranges[i], name, (infos[i].flags & HB_OT_VAR_AXIS_FLAG_HIDDEN) != 0};
        for (unsigned left = has_maps ? maps.u16() : 0; left > 0; --left) {
            const double from = maps.f2dot14();
            axis.map.emplace_back(from, maps.f2dot14());
        }
        if (!std::ranges::is_sorted(axis.map) ||
            !std::ranges::is_sorted(axis.map, {}, &AxisMap::value_type::second))
            throw Damage("its 'avar' table turns an axis back on itself");
        if (std::ranges::all_of(axis.map,
                                [](const auto& pair) { return pair.first == pair.second; }))
            axis.map.clear();
        axes.push_back(std::move(axis));
    }
    return axes;
}

DesignRules design_rules(const FontFace& face) {
    constexpr Field minor_version{"GSUB", 2, Field::u16};
    constexpr Field variations{"GSUB", 10, Field::u32};
    const Sfnt& font = *face.sfnt();
    if (font.get(minor_version) == 0 || font.get(variations) == 0) return {};
    return RuleReader(face).run(
        font.table("GSUB").from(static_cast<std::size_t>(font.get(variations))));
}

}  // namespace cubist::convert
