# Cubist and the tests of its geometry, for another compiler or system. tests/ports/run builds it.
cmake_minimum_required(VERSION 3.21)
project(ports LANGUAGES CXX)

set(CUBIST_COMPONENTS geometry CACHE STRING "")
add_subdirectory(../.. cubist)

add_executable(answers answers.cpp)
target_link_libraries(answers PRIVATE cubist::geometry)
target_compile_options(answers PRIVATE -ffp-contract=off)

# The system's Catch2 library is for another target, so its single header is compiled instead.
include(../GeometryTests.cmake)
target_sources(cubist-geometry-tests PRIVATE ../support/main.cpp)
set_source_files_properties(../support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_include_directories(cubist-geometry-tests SYSTEM PRIVATE ${CATCH_HEADERS})
target_compile_definitions(cubist-geometry-tests PRIVATE CUBIST_FEW_ROUNDS)
