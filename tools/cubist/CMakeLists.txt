find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cubist-tool ${sources})
set_target_properties(cubist-tool PROPERTIES
    OUTPUT_NAME cubist RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(cubist-tool PRIVATE cubist::cubist CLI11::CLI11 fmt::fmt Threads::Threads)
cubist_compile_options(cubist-tool)
