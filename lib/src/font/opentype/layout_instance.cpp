#include "font/opentype/layout_instance.hpp"

#ifdef CUBIST_HAS_SUBSETTER

#include "base/owned.hpp"
#include "font/read/big_endian.hpp"

#include <hb-subset.h>

namespace cubist::convert {
namespace {

constexpr std::array layout_tags{"GDEF", "GSUB", "GPOS"};

/// An `fvar` table whose axes are tagged 1, 2, 3 and so on, and run from -1 to 1.
std::string normalised_axes(std::size_t count) {
    constexpr int header_size = 16;
    constexpr int reserved = 2;
    constexpr int axis_size = 20;
    constexpr int instance_count = 0;
    constexpr int flags = 0;
    constexpr int name = 256;
    const std::size_t instance_size = 4 + 4 * count;
    std::string table;
    put<4>(table, fixed_one);
    put<2>(table, header_size, reserved, count, axis_size, instance_count, instance_size);
    for (std::size_t tag = 1; tag <= count; ++tag) {
        put<4>(table, tag, -fixed_one, 0, fixed_one);
        put<2>(table, flags, name);
    }
    return table;
}

}  // namespace

void apply_to_layout(Tables& tables, const FontFace& face) {
    std::vector<double> coordinates = face.harfbuzz().coordinates();
    coordinates.resize(face.info().axes.size());
    // The subsetter knows only the first version of `avar`, so it gets the location already mapped.
    Tables layout;
    for (const char* tag : {"head", "maxp", "cmap", "GDEF", "GSUB", "GPOS"})
        layout[tag] = tables.reader(tag).rest();
    layout["fvar"] = normalised_axes(coordinates.size());
    const Owned<hb_face_t, hb_face_destroy> source(
        hb_face_create(to_blob(layout.assemble()).get(), 0));

    const Owned<hb_subset_input_t, hb_subset_input_destroy> request(
        hb_subset_input_create_or_fail());
    if (!request) return;
    for (const hb_subset_sets_t kind :
         {HB_SUBSET_SETS_GLYPH_INDEX, HB_SUBSET_SETS_UNICODE, HB_SUBSET_SETS_LAYOUT_SCRIPT_TAG,
          HB_SUBSET_SETS_LAYOUT_FEATURE_TAG, HB_SUBSET_SETS_DROP_TABLE_TAG}) {
        hb_set_t* const everything = hb_subset_input_set(request.get(), kind);
        hb_set_clear(everything);
        hb_set_invert(everything);
    }
    hb_set_t* const dropped = hb_subset_input_set(request.get(), HB_SUBSET_SETS_DROP_TABLE_TAG);
    for (const char* tag : layout_tags)
        hb_set_del(dropped, hb_tag_from_string(tag, -1));
    hb_subset_input_set_flags(request.get(), HB_SUBSET_FLAGS_RETAIN_GIDS);
    for (hb_tag_t axis = 0; axis < coordinates.size(); ++axis)
        hb_subset_input_pin_axis_location(request.get(), source.get(), axis + 1,
                                          static_cast<float>(coordinates[axis]));

    const Owned<hb_face_t, hb_face_destroy> instance(
        hb_subset_or_fail(source.get(), request.get()));
    if (!instance) return;
    for (const char* tag : layout_tags)
        tables[tag] =
            bytes_of(Blob(hb_face_reference_table(instance.get(), hb_tag_from_string(tag, -1))));
}

}  // namespace cubist::convert

#else

void cubist::convert::apply_to_layout(Tables& /*tables*/, const FontFace& /*face*/) {}

#endif
