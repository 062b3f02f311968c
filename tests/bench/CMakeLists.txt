find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(lib2geom REQUIRED IMPORTED_TARGET 2geom)

pkg_check_modules(cairo_pdf REQUIRED IMPORTED_TARGET cairo-pdf cairo-ft)

add_executable(cubist-bench library.cpp pdf.cpp)
target_link_libraries(cubist-bench
    PRIVATE cubist::cubist benchmark::benchmark_main PkgConfig::harfbuzz PkgConfig::lib2geom
            PkgConfig::cairo_pdf)
