#include "font/source/tables.hpp"

#include "base/text.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/container.hpp"

#include <new>

namespace cubist {

Tables::Tables(const Sfnt& source) {
    for (const Sfnt::Table& table : source.tables())
        if (!table.bytes.empty()) tables_.emplace(table.tag, table.bytes);
}

ByteReader Tables::reader(const char* tag) const {
    const auto found = tables_.find(tag);
    return {found != tables_.end() ? found->second : std::string_view(), tag};
}

std::vector<std::string> Tables::tags() const {
    std::vector<std::string> all;
    for (const auto& [tag, bytes] : tables_)
        if (!bytes.empty()) all.push_back(tag);
    return all;
}

void Tables::drop(std::initializer_list<const char*> tags) {
    for (const char* tag : tags)
        tables_.erase(tag);
}

bool Tables::holds(const Field& field) const {
    return reader(field.table).size() >= field.offset + field.size();
}

double Tables::get(const Field& field) const {
    return read_field(reader(field.table).rest(), field).value_or(0);
}

void Tables::set(const Field& field, double value) {
    if (!holds(field)) throw Damage(concat("its '", field.table, "' table is too short"));
    const double stored = std::round(field.type == Field::fixed ? fixed_one * value : value);
    const double range = std::ldexp(1, static_cast<int>(8 * field.size()));
    const double least = field.type == Field::i16 || field.type == Field::fixed ? -range / 2 : 0;
    if (!(stored >= least && stored < least + range))
        throw Error(concat(value, " does not fit its place in the '", field.table, "' table"));
    overwrite(tables_[field.table], field.offset, field.size(), whole(stored));
}

void Tables::set_bits(const Field& field, unsigned bits, bool on) {
    const auto before = static_cast<std::uint32_t>(get(field));
    set(field, on ? before | bits : before & ~bits);
}

std::string Tables::assemble() const {
    const Owned<hb_face_t, hb_face_destroy> builder(hb_face_builder_create());
    for (const auto& [tag, bytes] : tables_) {
        const Blob lent(hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                                       HB_MEMORY_MODE_READONLY, nullptr, nullptr));
        if (!bytes.empty())
            hb_face_builder_add_table(builder.get(), hb_tag_from_string(tag.c_str(), 4),
                                      lent.get());
    }
    std::string font(bytes_of(Blob(hb_face_reference_blob(builder.get()))));
    if (font.empty()) throw std::bad_alloc();
    return font;
}

}  // namespace cubist
