#include "font/opentype/static_layout.hpp"

#include "font/opentype/layout_index.hpp"
#include "font/read/big_endian.hpp"

namespace cubist::convert {
namespace {

/// A value format has four bits for values, and above them four for their devices.
class DeltaSettler {
public:
    DeltaSettler(ByteReader source, VariationStore deltas, std::string& result)
        : source_(source), deltas_(std::move(deltas)), result_(result) {}

    void settle(unsigned type, ByteReader subtable) {
        constexpr unsigned single = 1;
        constexpr unsigned pair = 2;
        if (type != single && type != pair) return;
        ByteReader in = subtable;
        const bool is_first_format = in.u16() == 1;
        in.skip(2);  // The coverage.
        const ByteReader formats_at = in;
        std::vector<unsigned> formats(type);
        for (unsigned& format : formats)
            format = in.u16();
        if (std::ranges::all_of(formats, [](unsigned format) { return widened(format) == format; }))
            return;
        for (std::size_t i = 0; i < formats.size(); ++i)
            write(formats_at.from(2 * i), widened(formats[i]));

        if (type == pair && is_first_format) {
            for (unsigned sets = in.u16(); sets > 0; --sets) {
                const ByteReader set = subtable.from(in.u16());
                ByteReader records = set;
                for (unsigned count = records.u16(); count > 0; --count) {
                    records.skip(2);  // The second glyph.
                    settle_records(records, formats, set);
                }
            }
            return;
        }
        if (type == pair) in.skip(4);  // The classes.
        std::size_t count = is_first_format ? 1 : in.u16();
        if (type == pair) count *= in.u16();
        for (; count > 0; --count)
            settle_records(in, formats, subtable);
    }

private:
    static constexpr unsigned kinds = 4;
    static constexpr unsigned value_bits = 0xF;

    /// A device without a value gives its place to one, so a record keeps its size.
    static unsigned widened(unsigned format) {
        const unsigned bare = format >> kinds & ~format & value_bits;
        return (format | bare) & ~(bare << kinds);
    }

    void write(ByteReader at, std::int64_t value) {
        overwrite(result_, source_.size() - at.size(), 2, value);
    }

    void settle_records(ByteReader& in, std::span<const unsigned> formats, ByteReader parent) {
        constexpr unsigned varies = 0x8000;
        constexpr std::size_t most_records = 1 << 24;  // Subtables may share their parts.
        if (++records_ > most_records) throw Damage("its 'GPOS' table lists too much");
        for (const unsigned format : formats) {
            ByteReader out = in;
            std::array<std::int64_t, 2 * kinds> fields{};
            for (unsigned bit = 0; bit < fields.size(); ++bit)
                if ((format >> bit & 1) != 0) fields[bit] = in.u16();
            for (unsigned kind = 0; kind < kinds; ++kind) {
                if ((format >> kind & 1) != 0 || fields[kind + kinds] == 0) continue;
                ByteReader device = parent.from(static_cast<std::size_t>(fields[kind + kinds]));
                const std::array index{device.u16(), device.u16()};
                if (device.u16() == varies)
                    fields[kind] = std::lround(deltas_.delta(index[0], index[1]));
            }
            for (unsigned bit = 0; bit < fields.size(); ++bit) {
                if ((widened(format) >> bit & 1) == 0) continue;
                write(out, fields[bit]);
                out.skip(2);
            }
        }
    }

    ByteReader source_;
    VariationStore deltas_;
    std::string& result_;
    std::size_t records_ = 0;
};

/// Whether one of STAT's axis values names a place where `location` is. NaN is any place.
bool applies_at(ByteReader value, std::span<const double> location) {
    constexpr unsigned range = 2;
    constexpr unsigned combination = 4;
    const auto is_within = [&](std::size_t axis, double least, double most) {
        return axis >= location.size() || !(location[axis] < least || location[axis] > most);
    };
    const unsigned format = value.u16();
    const unsigned axis_or_count = value.u16();
    value.skip(4);  // Flags and name.
    if (format == range) {
        value.skip(4);
        const double least = value.fixed();
        return is_within(axis_or_count, least, value.fixed());
    }
    for (unsigned count = format == combination ? axis_or_count : 1; count > 0; --count) {
        const unsigned axis = format == combination ? value.u16() : axis_or_count;
        const double place = value.fixed();
        if (!is_within(axis, place, place)) return false;
    }
    return true;
}

}  // namespace

void settle_bare_deltas(Tables& tables, const FontFace& face) {
    constexpr Field store_offset{"GDEF", 14, Field::u32};
    constexpr Field minor_version{"GDEF", 2, Field::u16};
    if (tables.get(minor_version) < 3 || tables.get(store_offset) == 0 || !tables.has("GPOS"))
        return;
    const ByteReader source = face.sfnt()->table("GPOS");
    const ByteReader store =
        face.sfnt()->table("GDEF").from(static_cast<std::size_t>(tables.get(store_offset)));
    DeltaSettler settler(source, {store, face.harfbuzz().coordinates()}, tables["GPOS"]);
    for (const LayoutIndex::Lookup& lookup : read_gpos_index(source).lookups)
        for (const std::size_t offset : lookup.subtables)
            settler.settle(lookup.type, source.from(offset));
}

bool require_rvrn(Tables& tables) {
    constexpr std::size_t record_size = 6;  // A tag and an offset.
    if (!tables.has("GSUB")) return true;
    const std::string copy = tables["GSUB"];
    const ByteReader table(copy, "GSUB");
    if (table.from(4).u16() == 0 || table.from(6).u16() == 0) return true;
    const ByteReader scripts = table.from(table.from(4).u16());
    const ByteReader features = table.from(table.from(6).u16());
    bool is_done = true;
    const auto visit = [&](ByteReader language) {
        const unsigned required = language.from(2).u16();
        ByteReader in = language.from(4);
        for (unsigned count = in.u16(); count > 0; --count) {
            const unsigned index = in.u16();
            ByteReader record = features.from(2 + record_size * index);
            if (record.bytes(4) != "rvrn" || features.from(record.u16() + 2).u16() == 0) continue;
            is_done &= required == LayoutIndex::Language::no_feature || required == index;
            if (is_done) overwrite(tables["GSUB"], table.size() - language.size() + 2, 2, index);
        }
    };
    for (std::size_t i = 0; i < scripts.from(0).u16(); ++i) {
        const ByteReader script = scripts.from(scripts.from(2 + record_size * i + 4).u16());
        if (const unsigned usual = script.from(0).u16()) visit(script.from(usual));
        for (std::size_t k = 0; k < script.from(2).u16(); ++k)
            visit(script.from(script.from(4 + record_size * k + 4).u16()));
    }
    return is_done;
}

void prune_style_attributes(Tables& tables, const FontFace& face) {
    constexpr Field value_count{"STAT", 12, Field::u16};
    constexpr Field values_offset{"STAT", 14, Field::u32};
    if (tables.get(value_count) == 0) return;
    const ByteReader table = face.sfnt()->table("STAT");
    ByteReader header = table.from(4);
    const std::size_t axis_size = header.u16();
    std::vector<double> location(header.u16(), std::nan(""));
    const ByteReader axes = table.from(header.u32());
    for (std::size_t i = 0; i < location.size(); ++i) {
        const std::vector<Axis>& own = face.info().axes;
        const auto axis =
            std::ranges::find(own, trim(axes.from(i * axis_size).bytes(4)), &Axis::tag);
        if (axis == own.end()) continue;
        location[i] = face.location().empty()
                          ? axis->default_value
                          : face.location()[static_cast<std::size_t>(axis - own.begin())].value;
    }
    const auto list_at = static_cast<std::size_t>(tables.get(values_offset));
    std::size_t kept = 0;
    ByteReader offsets = table.from(list_at);
    for (unsigned count = header.u16(); count > 0; --count)
        if (const unsigned offset = offsets.u16();
            applies_at(table.from(list_at + offset), location))
            overwrite(tables["STAT"], list_at + 2 * kept++, 2, offset);
    tables.set(value_count, static_cast<double>(kept));
    if (kept == 0) tables.set(values_offset, 0);
}

}  // namespace cubist::convert
