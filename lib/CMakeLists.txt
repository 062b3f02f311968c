include(${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake)
cubist_find_dependencies(font svg text cubist)

function(cubist_library name)
    list(TRANSFORM ARGN PREPEND src/)
    add_library(cubist-${name} ${ARGN})
    add_library(cubist::${name} ALIAS cubist-${name})
    target_include_directories(cubist-${name}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
        PRIVATE src)
    # While the major version is 0, the minor one changes with the binary interface.
    set_target_properties(cubist-${name} PROPERTIES
        EXPORT_NAME ${name} VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
        POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
        INSTALL_RPATH "$ORIGIN")
    cubist_compile_options(cubist-${name})
endfunction()

# All that needs only the standard library.
cubist_library(geometry
    base/error.cpp
    base/file.cpp
    base/number.cpp
    base/scanner.cpp
    base/text.cpp
    base/unicode.cpp
    base/version.cpp
    curve/affine.cpp
    curve/arc.cpp
    curve/circle.cpp
    curve/conic.cpp
    curve/features.cpp
    curve/hull.cpp
    curve/intersection.cpp
    curve/length.cpp
    curve/nearest.cpp
    curve/precision.cpp
    curve/segment.cpp
    curve/spline.cpp
    inspect/findings.cpp
    inspect/page.cpp
    inspect/picture.cpp
    normalise/arcs.cpp
    normalise/area/boundary.cpp
    normalise/area/chords.cpp
    normalise/area/combine.cpp
    normalise/area/restore.cpp
    normalise/area/snap.cpp
    normalise/areas.cpp
    normalise/budget.cpp
    normalise/canonical.cpp
    normalise/area/meetings.cpp
    normalise/area/piece.cpp
    normalise/area/resolve.cpp
    normalise/area/slivers.cpp
    normalise/area/tidy.cpp
    normalise/curve_steps.cpp
    normalise/kept_stroke.cpp
    normalise/mix_proof.cpp
    normalise/stroke/features.cpp
    normalise/stroke/nodes.cpp
    normalise/stroke/sweeper.cpp
    normalise/cubic_fit.cpp
    normalise/curves.cpp
    normalise/distance.cpp
    normalise/flatten.cpp
    normalise/grid.cpp
    normalise/joins.cpp
    normalise/masters.cpp
    normalise/normalise.cpp
    normalise/proof.cpp
    normalise/quadratic_fit.cpp
    normalise/quadratics.cpp
    normalise/simplify.cpp
    normalise/stroke/bend.cpp
    normalise/stroke/dashes.cpp
    normalise/stroke/spine.cpp
    normalise/stroke/stroke.cpp
    normalise/subdivide.cpp
    path/box_tree.cpp
    path/builder.cpp
    path/composite.cpp
    path/intersections.cpp
    path/measure.cpp
    path/nesting.cpp
    path/path.cpp
    path/sink.cpp
    svg/length.cpp
    svg/path_data.cpp
    svg/transform_list.cpp
    write/artwork.cpp
    write/commands.cpp
    write/eps.cpp
    write/figure.cpp
    write/json.cpp
    write/json_writer.cpp
    write/path_data.cpp
    write/pdf.cpp
    write/xml_text.cpp
)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
set(page_sources page.html page.css outline.js grid.js stage.js main.js)
list(TRANSFORM page_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/src/inspect/page/)
cubist_embed(generated/inspect_page_sources.hpp ${page_sources})
set_source_files_properties(src/inspect/page.cpp
    PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
set_source_files_properties(src/base/version.cpp
    PROPERTIES COMPILE_DEFINITIONS CUBIST_VERSION="${PROJECT_VERSION}")

cubist_library(font
    font/advances.cpp
    font/cache.cpp
    font/character_map.cpp
    font/container.cpp
    font/face.cpp
    font/facts.cpp
    font/font.cpp
    font/freetype_face.cpp
    font/harfbuzz_face.cpp
    font/location.cpp
    font/names.cpp
    font/outline_source.cpp
    font/pen.cpp
    font/postscript/cff_table.cpp
    font/postscript/type1.cpp
    font/postscript/type1_charstring.cpp
    font/postscript/type2_charstring.cpp
    font/postscript/type2_stack.cpp
    font/sfnt.cpp
    font/shaping_font.cpp
    font/truetype/glyf.cpp
    font/truetype/gvar.cpp
    font/variations.cpp
    write/file_names.cpp
    write/glyphs.cpp
)
target_link_libraries(cubist-font
    PUBLIC cubist::geometry
    PRIVATE Freetype::Freetype PkgConfig::harfbuzz PkgConfig::woff2_decoder)

cubist_library(svg
    svg/areas.cpp
    svg/bake.cpp
    svg/carried.cpp
    svg/cascade.cpp
    svg/css/colour.cpp
    svg/css/named_colours.cpp
    svg/css/selector_matcher.cpp
    svg/css/selector_parser.cpp
    svg/css/style_sheet.cpp
    svg/css/syntax.cpp
    svg/decode.cpp
    svg/document.cpp
    svg/effects.cpp
    svg/filters.cpp
    svg/markers.cpp
    svg/paint_servers.cpp
    svg/painting.cpp
    svg/reader.cpp
    svg/shape_steps.cpp
    svg/shapes.cpp
    svg/structure.cpp
    svg/style.cpp
    svg/text.cpp
    svg/text_content.cpp
    svg/values.cpp
    svg/viewport.cpp
    svg/xml.cpp
    svg/xml_parser.cpp
    write/document.cpp
    write/outlines.cpp
)
target_link_libraries(cubist-svg
    PUBLIC cubist::geometry
    PRIVATE LibXml2::LibXml2 ZLIB::ZLIB Iconv::Iconv)

cubist_library(text
    text/harfbuzz.cpp
    text/installed.cpp
    text/layout.cpp
    text/line.cpp
    text/typeset.cpp
    write/typeset.cpp
)
target_link_libraries(cubist-text
    PUBLIC cubist::font
    PRIVATE PkgConfig::harfbuzz PkgConfig::fribidi Fontconfig::Fontconfig)

# All of the above, the conversion of whole fonts, and the C interface.
cubist_library(cubist
    capi/fonts.cpp
    capi/paths.cpp
    compare/compare.cpp
    compare/fill.cpp
    compare/fonts.cpp
    compare/outlines.cpp
    compare/report.cpp
    convert/description.cpp
    convert/losses.cpp
    convert/names.cpp
    convert/opentype/cff.cpp
    convert/opentype/cff_structures.cpp
    convert/opentype/charstring.cpp
    convert/opentype/cmap.cpp
    convert/opentype/instance.cpp
    convert/opentype/kerning.cpp
    convert/opentype/layout_index.cpp
    convert/opentype/metrics.cpp
    convert/opentype/name_table.cpp
    convert/opentype/opentype.cpp
    convert/opentype/point_references.cpp
    convert/opentype/required_tables.cpp
    convert/opentype/subroutines.cpp
    convert/opentype/tables.cpp
    convert/opentype/truetype.cpp
    convert/opentype/woff2.cpp
    convert/outlines.cpp
    convert/style.cpp
    convert/ufo/glif_reader.cpp
    convert/ufo/info_reader.cpp
    convert/ufo/info_writer.cpp
    convert/ufo/plist.cpp
    convert/ufo/reader.cpp
    convert/ufo/writer.cpp
    work/output.cpp
    work/parallel.cpp
)
set_target_properties(cubist-cubist PROPERTIES OUTPUT_NAME cubist)
target_link_libraries(cubist-cubist
    PUBLIC cubist::text cubist::svg
    PRIVATE PkgConfig::harfbuzz PkgConfig::harfbuzz_subset PkgConfig::woff2 Threads::Threads)
