cubist_find_dependencies(${cubist_components})
if(cubist_missing)
    list(JOIN cubist_missing ", " missing)
    message(FATAL_ERROR "Cubist needs ${missing}. CUBIST_COMPONENTS can choose fewer targets.")
endif()

# Small private helpers without state. Each shared library has a hidden copy, so none exports them.
file(GLOB helpers src/syntax/css/*.cpp)
foreach(name base/file base/number base/scanner base/text base/unicode curve/precision path/box_tree
        picture/items picture/viewport syntax/length syntax/xml write/print/operators write/xml_text)
    list(APPEND helpers ${CMAKE_CURRENT_SOURCE_DIR}/src/${name}.cpp)
endforeach()
add_library(cubist-helpers OBJECT ${helpers})
target_include_directories(cubist-helpers PRIVATE include src)
set_target_properties(cubist-helpers PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
cubist_compile_options(cubist-helpers)

# A library is all other sources in the named folders of src/. "svg/**" includes those below it.
function(cubist_library name)
    set(sources)
    foreach(folder IN LISTS ARGN)
        if(folder MATCHES "(.*)/\\*\\*")
            file(GLOB_RECURSE found CONFIGURE_DEPENDS src/${CMAKE_MATCH_1}/*.cpp)
        else()
            file(GLOB found CONFIGURE_DEPENDS src/${folder}/*.cpp)
        endif()
        list(APPEND sources ${found})
    endforeach()
    list(REMOVE_ITEM sources ${helpers})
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
    if(name STREQUAL geometry OR BUILD_SHARED_LIBS)
        target_sources(cubist-${name} PRIVATE $<TARGET_OBJECTS:cubist-helpers>)
    endif()
endfunction()

# All that needs only the standard library.
cubist_library(geometry base curve path syntax normalise/** minify picture write write/dxf write/print inspect/outlines)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
set(page_sources page.html page.css outline.js grid.js stage.js sliders.js main.js)
list(TRANSFORM page_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/src/inspect/outlines/page/)
cubist_embed(generated/inspect_page_sources.hpp ${page_sources})
set_source_files_properties(src/inspect/outlines/page.cpp
    PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
set_source_files_properties(src/base/version.cpp
    PROPERTIES COMPILE_DEFINITIONS CUBIST_VERSION="${PROJECT_VERSION}")

if("font" IN_LIST cubist_components)
    cubist_library(font io font/** write/font)
    target_link_libraries(cubist-font
        PUBLIC cubist::geometry
        PRIVATE Freetype::Freetype PkgConfig::harfbuzz PkgConfig::woff2_decoder PkgConfig::woff2
                PkgConfig::brotli Iconv::Iconv Threads::Threads ZLIB::ZLIB PkgConfig::png)
    if(harfbuzz_subset_FOUND)
        target_link_libraries(cubist-font PRIVATE PkgConfig::harfbuzz_subset)
        target_compile_definitions(cubist-font PRIVATE CUBIST_HAS_SUBSETTER)
    else()
        message(STATUS "Without HarfBuzz 6's subsetter, instances keep the default layout, with a warning")
    endif()
endif()

if("svg" IN_LIST cubist_components)
    cubist_library(svg svg/**)
    target_link_libraries(cubist-svg
        PUBLIC cubist::geometry
        PRIVATE LibXml2::LibXml2 ZLIB::ZLIB Iconv::Iconv)
endif()

if("text" IN_LIST cubist_components)
    cubist_library(text text write/text)
    # <cubist/text/harfbuzz.hpp> includes <hb.h>. Once installed, the package passes that on.
    target_link_libraries(cubist-text
        PUBLIC cubist::font $<BUILD_INTERFACE:PkgConfig::harfbuzz>
        PRIVATE PkgConfig::harfbuzz PkgConfig::fribidi Fontconfig::Fontconfig)
endif()

if("cubist" IN_LIST cubist_components)
    cubist_library(cubist io/sources icons inspect/between inspect/reports inspect/compare capi)
    set_target_properties(cubist-cubist PROPERTIES OUTPUT_NAME cubist)
    target_link_libraries(cubist-cubist
        PUBLIC cubist::text cubist::svg
        PRIVATE PkgConfig::harfbuzz)
    # It is only headers, so a program that links Cubist does not need it.
    find_package(nlohmann_json 3.9 REQUIRED)
    target_link_libraries(cubist-cubist PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endif()
