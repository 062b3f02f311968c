find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_executable(cubist-tool
    command.cpp
    console.cpp
    convert.cpp
    curve.cpp
    curve_operations.cpp
    curve_report.cpp
    diff.cpp
    glyphs.cpp
    input.cpp
    inspect.cpp
    inspect_report.cpp
    main.cpp
    options.cpp
    parallel.cpp
    path.cpp
    selection.cpp
    source.cpp
    svg.cpp
    system.cpp
    text.cpp
)
set_target_properties(cubist-tool PROPERTIES
    OUTPUT_NAME cubist RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The tool shares some private helpers: text, numbers, figures and the streaming of glyphs.
target_include_directories(cubist-tool PRIVATE ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(cubist-tool PRIVATE cubist::cubist CLI11::CLI11 fmt::fmt Threads::Threads)
cubist_compile_options(cubist-tool)
