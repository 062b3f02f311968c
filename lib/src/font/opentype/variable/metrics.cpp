#include "font/opentype/variable/metrics.hpp"

#include "font/read/big_endian.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

constexpr int major_version = 1;
constexpr int minor_version = 0;

/// A version, and the offset of each part. An empty part is left out.
std::string table_of(std::initializer_list<std::string> parts) {
    const std::size_t header_size = 4 + 4 * parts.size();
    std::string header;
    std::string body;
    put<2>(header, major_version, minor_version);
    for (const std::string& part : parts) {
        put<4>(header, part.empty() ? 0 : header_size + body.size());
        body += part;
    }
    return header + body;
}

}  // namespace

void MetricVariations::add(const VaryingGlyph& glyph) {
    advances_.push_back(horizontal_.add(glyph.advance));
    if (!is_vertical_) return;
    vertical_advances_.push_back(vertical_.add(glyph.vertical_advance));
    vertical_origins_.push_back(vertical_.add(glyph.vertical_origin));
}

void MetricVariations::write(Tables& tables, bool is_cff2) const {
    const std::string no_bearings;
    if (!tables.has("HVAR"))
        tables["HVAR"] =
            table_of({horizontal_.bytes(), index_map(advances_), no_bearings, no_bearings});
    if (!is_vertical_) return;

    if (is_cff2 || !tables.has("VVAR"))
        tables["VVAR"] = table_of({vertical_.bytes(), index_map(vertical_advances_), no_bearings,
                                   no_bearings, is_cff2 ? index_map(vertical_origins_) : ""});
}

}  // namespace cubist::convert
