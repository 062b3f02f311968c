find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(lib2geom REQUIRED IMPORTED_TARGET 2geom)

add_executable(cubist-bench library.cpp)
target_link_libraries(cubist-bench
    PRIVATE cubist::cubist benchmark::benchmark_main PkgConfig::harfbuzz PkgConfig::lib2geom)
