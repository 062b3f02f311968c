cubist_find_dependencies(${cubist_components})
if(cubist_missing)
    list(JOIN cubist_missing ", " missing)
    message(FATAL_ERROR "Cubist needs ${missing}. CUBIST_COMPONENTS can choose fewer targets.")
endif()

# A library is all the sources in the named folders of src/.
function(cubist_library name)
    list(TRANSFORM ARGN REPLACE "(.+)" "src/\\1/*.cpp")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
    add_library(cubist-${name} ${sources})
    add_library(cubist::${name} ALIAS cubist-${name})
    target_include_directories(cubist-${name}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
        PRIVATE src)
    # While the major version is 0, the minor one changes with the binary interface.
    set_target_properties(cubist-${name} PROPERTIES
        EXPORT_NAME ${name} VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
        POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
        WINDOWS_EXPORT_ALL_SYMBOLS ON INSTALL_RPATH "${cubist_origin}")
    cubist_compile_options(cubist-${name})
endfunction()

# All that needs only the standard library.
cubist_library(geometry base curve path normalise syntax write print inspect)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
set(page_sources page.html page.css outline.js grid.js stage.js sliders.js main.js)
list(TRANSFORM page_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/src/inspect/page/)
cubist_embed(generated/inspect_page_sources.hpp ${page_sources})
set_source_files_properties(src/inspect/page.cpp
    PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
set_source_files_properties(src/base/version.cpp
    PROPERTIES COMPILE_DEFINITIONS CUBIST_VERSION="${PROJECT_VERSION}")

if("font" IN_LIST cubist_components)
    cubist_library(font font)
    target_link_libraries(cubist-font
        PUBLIC cubist::geometry
        PRIVATE Freetype::Freetype PkgConfig::harfbuzz PkgConfig::woff2_decoder ZLIB::ZLIB)
endif()

if("svg" IN_LIST cubist_components)
    cubist_library(svg svg)
    target_link_libraries(cubist-svg
        PUBLIC cubist::geometry
        PRIVATE LibXml2::LibXml2 ZLIB::ZLIB Iconv::Iconv)
endif()

if("text" IN_LIST cubist_components)
    cubist_library(text text)
    # <cubist/text/harfbuzz.hpp> includes <hb.h>. Once installed, the package passes that on.
    target_link_libraries(cubist-text
        PUBLIC cubist::font $<BUILD_INTERFACE:PkgConfig::harfbuzz>
        PRIVATE PkgConfig::harfbuzz PkgConfig::fribidi Fontconfig::Fontconfig)
endif()

if("cubist" IN_LIST cubist_components)
    cubist_library(cubist work convert examine capi)
    set_target_properties(cubist-cubist PROPERTIES OUTPUT_NAME cubist)
    target_link_libraries(cubist-cubist
        PUBLIC cubist::text cubist::svg
        PRIVATE PkgConfig::harfbuzz PkgConfig::woff2 Threads::Threads)
    if(harfbuzz_subset_FOUND)
        target_link_libraries(cubist-cubist PRIVATE PkgConfig::harfbuzz_subset)
        target_compile_definitions(cubist-cubist PRIVATE CUBIST_HAS_SUBSETTER)
    else()
        message(STATUS "Without HarfBuzz 6's subsetter, instances keep the default layout, with a warning")
    endif()
endif()
