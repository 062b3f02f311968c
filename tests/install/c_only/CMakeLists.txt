# A user's project that has no C++.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES C)

find_package(cubist 0.1 QUIET)
if(NOT cubist_FOUND)
    message(STATUS "Going on without Cubist")
    return()
endif()
add_executable(outline ../../outline.c)
target_link_libraries(outline PRIVATE cubist::cubist)
