find_package(Catch2 3 QUIET)
if(NOT Catch2_FOUND)
    find_package(Catch2 2.13 REQUIRED)
endif()
include(Catch)
if(TARGET Catch2::Catch2WithMain)
    add_library(cubist-catch INTERFACE)
    target_link_libraries(cubist-catch INTERFACE Catch2::Catch2WithMain)
else()
    add_library(cubist-catch STATIC support/main.cpp)
    target_link_libraries(cubist-catch PUBLIC Catch2::Catch2)
endif()

include(GeometryTests.cmake)
target_link_libraries(cubist-geometry-tests PRIVATE cubist-catch)
catch_discover_tests(cubist-geometry-tests)
add_executable(cubist-answers ports/answers.cpp)
target_link_libraries(cubist-answers PRIVATE cubist::geometry)
if(NOT TARGET cubist::cubist)
    return()
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS
    capi/*.cpp convert/*.cpp font/*.cpp icons/*.cpp inspect/*.cpp io/*.cpp svg/*.cpp text/*.cpp tool/*.cpp
    write/*.cpp)
add_executable(cubist-tests ${sources} fuzz/replay.cpp fuzz/targets.cpp
    support/browser.cpp support/fonts.cpp support/geometry.cpp support/paint_oracle.cpp support/rendering.cpp
    support/support.cpp support/variable_fonts.cpp support/worn.cpp)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo)
find_package(Freetype REQUIRED)
target_link_libraries(cubist-tests
    PRIVATE cubist::cubist cubist-catch Freetype::Freetype PkgConfig::cairo Threads::Threads)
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
cubist_test_examples(library curves svg text areas fonts converting variable ../README)

add_executable(cubist-c-test capi/capi.c)
target_compile_definitions(cubist-c-test PRIVATE CUBIST_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set(programs cubist-c-test)
foreach(example paragraph.cpp report.cpp cairo.cpp harfbuzz.cpp slur.cpp outline.c pages.c)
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

if(CUBIST_PYTHON)
    add_subdirectory(python)
endif()
