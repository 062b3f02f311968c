cmake_minimum_required(VERSION 3.21)
project(cubist VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Glyph outlines and SVG as normalised Bézier paths, with proven error bounds")

option(CUBIST_TOOL "Build the cubist command" ${PROJECT_IS_TOP_LEVEL})
option(CUBIST_TESTS "Build the tests" OFF)
option(CUBIST_STRICT "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/CompileOptions.cmake)

add_subdirectory(lib)
if(CUBIST_TOOL OR CUBIST_TESTS)
    add_subdirectory(tools/cubist)
endif()
if(CUBIST_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
