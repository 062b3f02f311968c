find_package(Catch2 3 QUIET)
if(NOT Catch2_FOUND)
    find_package(Catch2 2.13 REQUIRED)
endif()
find_package(Threads REQUIRED)
include(Catch)

add_executable(cubist-tests
    base/number.cpp
    curve/arc.cpp
    curve/bezier.cpp
    curve/measures.cpp
    curve/rational.cpp
    curve/spline.cpp
    font/font.cpp
    normalise/canonical.cpp
    normalise/exact.cpp
    normalise/lossy.cpp
    path/path.cpp
    support/support.cpp
    svg/css.cpp
    svg/document.cpp
    svg/files.cpp
    svg/path_data.cpp
    tool/tool.cpp
)
if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(cubist-tests PRIVATE Catch2::Catch2WithMain)
else()
    target_sources(cubist-tests PRIVATE support/main.cpp)
    set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    target_link_libraries(cubist-tests PRIVATE Catch2::Catch2)
endif()
target_link_libraries(cubist-tests PRIVATE cubist::cubist Threads::Threads)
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
cubist_test_examples(library curves svg)
