find_package(PkgConfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
pkg_check_modules(harfbuzz REQUIRED IMPORTED_TARGET harfbuzz>=4.0)

function(cubist_library name)
    list(TRANSFORM ARGN PREPEND src/)
    add_library(cubist-${name} ${ARGN})
    add_library(cubist::${name} ALIAS cubist-${name})
    target_include_directories(cubist-${name}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
        PRIVATE src)
    cubist_compile_options(cubist-${name})
endfunction()

# All that needs only the standard library.
cubist_library(geometry
    base/error.cpp
    base/file.cpp
    base/number.cpp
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
    normalise/arcs.cpp
    normalise/budget.cpp
    normalise/canonical.cpp
    normalise/cubic_fit.cpp
    normalise/curves.cpp
    normalise/distance.cpp
    normalise/flatten.cpp
    normalise/joins.cpp
    normalise/masters.cpp
    normalise/normalise.cpp
    normalise/proof.cpp
    normalise/quadratic_fit.cpp
    normalise/quadratics.cpp
    normalise/simplify.cpp
    normalise/subdivide.cpp
    path/box_tree.cpp
    path/builder.cpp
    path/composite.cpp
    path/intersections.cpp
    path/measure.cpp
    path/nesting.cpp
    path/path.cpp
    svg/length.cpp
    svg/path_data.cpp
    svg/scanner.cpp
    svg/transform_list.cpp
    write/commands.cpp
    write/figure.cpp
    write/json.cpp
    write/path_data.cpp
    write/picture.cpp
    write/xml_text.cpp
)
set_source_files_properties(src/base/version.cpp
    PROPERTIES COMPILE_DEFINITIONS CUBIST_VERSION="${PROJECT_VERSION}")

cubist_library(font
    font/face.cpp
    font/font.cpp
    font/freetype_face.cpp
    font/harfbuzz_face.cpp
    font/location.cpp
    font/sfnt.cpp
    write/file_names.cpp
    write/glyphs.cpp
)
target_link_libraries(cubist-font
    PUBLIC cubist::geometry
    PRIVATE Freetype::Freetype PkgConfig::harfbuzz)

cubist_library(svg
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
    svg/shapes.cpp
    svg/structure.cpp
    svg/style.cpp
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

add_library(cubist-all INTERFACE)
add_library(cubist::cubist ALIAS cubist-all)
target_link_libraries(cubist-all INTERFACE cubist::font cubist::svg)
