find_package(Catch2 3 QUIET)
if(NOT Catch2_FOUND)
    find_package(Catch2 2.13 REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(Catch)

add_executable(cubist-tests
    base/number.cpp
    compare/compare.cpp
    convert/convert.cpp
    convert/formats.cpp
    convert/instances.cpp
    convert/tables.cpp
    convert/ufo.cpp
    curve/arc.cpp
    curve/bezier.cpp
    curve/measures.cpp
    curve/rational.cpp
    curve/spline.cpp
    font/damage.cpp
    font/font.cpp
    font/traits.cpp
    fuzz/replay.cpp
    fuzz/targets.cpp
    inspect/inspect.cpp
    normalise/areas.cpp
    normalise/canonical.cpp
    normalise/exact.cpp
    normalise/kept_strokes.cpp
    normalise/lossy.cpp
    normalise/masters.cpp
    normalise/offsets.cpp
    normalise/thin_shapes.cpp
    path/path.cpp
    support/fonts.cpp
    support/paint_oracle.cpp
    support/support.cpp
    svg/css.cpp
    svg/document.cpp
    svg/files.cpp
    svg/path_data.cpp
    text/text.cpp
    tool/output.cpp
    tool/tool.cpp
    work/output.cpp
    work/parallel.cpp
    write/print.cpp
)
if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(cubist-tests PRIVATE Catch2::Catch2WithMain)
else()
    target_sources(cubist-tests PRIVATE support/main.cpp)
    set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    target_link_libraries(cubist-tests PRIVATE Catch2::Catch2)
endif()
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo)
target_link_libraries(cubist-tests PRIVATE cubist::cubist PkgConfig::harfbuzz PkgConfig::cairo Threads::Threads)
target_include_directories(cubist-tests PRIVATE . ${PROJECT_SOURCE_DIR}/lib/src)
target_precompile_headers(cubist-tests PRIVATE support/support.hpp)
target_compile_definitions(cubist-tests PRIVATE
    CUBIST_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CUBIST_TOOL="$<TARGET_FILE:cubist-tool>")
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # The tests' own code takes longer to optimise than to run.
    target_compile_options(cubist-tests PRIVATE -O0 -ffp-contract=off -Wall -Wextra)
endif()
add_dependencies(cubist-tests cubist-tool)
catch_discover_tests(cubist-tests)

include(${PROJECT_SOURCE_DIR}/cmake/DocExamples.cmake)
cubist_test_examples(library curves svg text areas fonts)

add_executable(cubist-c-test capi/capi.c)
set(programs cubist-c-test)
foreach(example paragraph.cpp cairo.cpp slur.cpp outline.c)
    get_filename_component(name ${example} NAME_WE)
    add_executable(example-${name} ${PROJECT_SOURCE_DIR}/docs/examples/${example})
    list(APPEND programs example-${name})
endforeach()
target_link_libraries(example-cairo PRIVATE PkgConfig::cairo)
foreach(program IN LISTS programs)
    set_target_properties(${program} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
    target_link_libraries(${program} PRIVATE cubist::cubist)
    add_test(NAME ${program}
             COMMAND ${program} ${PROJECT_SOURCE_DIR}/fonts/Awkward.ttf ${program}.out)
endforeach()
