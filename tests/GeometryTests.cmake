# The tests that need only cubist::geometry. The caller adds Catch2.
set(tests ${CMAKE_CURRENT_LIST_DIR})
file(GLOB geometry_tests CONFIGURE_DEPENDS
    ${tests}/base/*.cpp ${tests}/curve/*.cpp ${tests}/path/*.cpp ${tests}/normalise/*.cpp
    ${tests}/syntax/*.cpp ${tests}/minify/*.cpp)
add_executable(cubist-geometry-tests
    ${geometry_tests} ${tests}/support/geometry.cpp ${tests}/support/paint_oracle.cpp
    ${tests}/support/worn.cpp)
target_link_libraries(cubist-geometry-tests PRIVATE cubist::geometry)
target_include_directories(cubist-geometry-tests PRIVATE ${tests} ${tests}/../lib/src)
target_precompile_headers(cubist-geometry-tests PRIVATE ${tests}/support/geometry.hpp)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # The tests' own code takes longer to optimise than to run.
    target_compile_options(cubist-geometry-tests PRIVATE -O0 -ffp-contract=off -Wall -Wextra)
endif()
