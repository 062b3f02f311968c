# Builds the whole Python package in python/ of the build folder. setup.py packs it from there.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir
                OUTPUT_VARIABLE pybind11_hint OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(pybind11 2.10 REQUIRED CONFIG HINTS ${pybind11_hint})

set(package ${PROJECT_BINARY_DIR}/python/cubist)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(cubist-python MODULE NO_EXTRAS ${sources})
set_target_properties(cubist-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(cubist-python PRIVATE cubist::cubist)
cubist_compile_options(cubist-python)
if(NOT CMAKE_BUILD_TYPE MATCHES "Rel")
    target_precompile_headers(cubist-python PRIVATE binding/bridge.hpp)
endif()

add_custom_target(cubist-package ALL
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/cubist ${package}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${package}/bin
    COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:cubist-tool> ${package}/bin)
add_dependencies(cubist-package cubist-python cubist-tool)
