// The library beside its peers. tools/bench runs it in the folder that holds its inputs.
#include "cubist/cubist.hpp"

#include <2geom/pathvector.h>
#include <2geom/svg-path-parser.h>
#include <benchmark/benchmark.h>
#include <hb.h>
#include <malloc.h>

#include <charconv>
#include <fstream>
#include <numbers>
#include <random>

using namespace cubist;
using benchmark::DoNotOptimize;
using benchmark::State;

namespace {

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

void for_each_line(State& state, auto work) {
    std::vector<std::string> lines;
    std::ifstream file("paths.txt");
    for (std::string line; std::getline(file, line);)
        lines.push_back(line);
    if (lines.empty()) state.SkipWithError("paths.txt is missing");
    for (auto _ : state)
        for (const std::string& line : lines)
            work(line);
}

void parse_cubist(State& state) {
    for_each_line(state, [](const std::string& line) { DoNotOptimize(read_path_data(line)); });
}

void parse_only_the_numbers(State& state) {
    for_each_line(state, [](const std::string& line) {
        for (const char *at = line.data(), *end = at + line.size(); at != end;) {
            double value = 0;
            at = *at >= '-' && *at <= '9' ? std::max(at + 1, std::from_chars(at, end, value).ptr)
                                          : at + 1;
            DoNotOptimize(value);
        }
    });
}

void parse_lib2geom(State& state) {
    for_each_line(
        state, [](const std::string& line) { DoNotOptimize(Geom::parse_svg_path(line.c_str())); });
}

struct Summer final : Sink {
    double sum = 0;
    void move_to(Point to) override { sum += to.x; }
    void line_to(Point to) override { sum += to.x; }
    void cubic_to(Point first, Point second, Point to) override {
        sum += first.x + second.x + to.x;
    }
    void close() override {}
};

void draw_cubist(State& state) {
    const Font font = Font::open(dejavu);
    Summer sink;
    const auto draw_all = [&] {
        for (GlyphId id = 0; id < font.info().glyph_count; ++id)
            font.draw(id, sink);
    };
    for (auto _ : state)
        draw_all();
    DoNotOptimize(sink.sum);
}

/// It raises quadratics to cubics itself when it has no callback for them.
void draw_harfbuzz(State& state) {
    hb_face_t* const face = hb_face_create(hb_blob_create_from_file(dejavu), 0);
    hb_font_t* const font = hb_font_create(face);
    hb_draw_funcs_t* const callbacks = hb_draw_funcs_create();
    const auto point = [](hb_draw_funcs_t*, void* sum, hb_draw_state_t*, float x, float, void*) {
        *static_cast<double*>(sum) += x;
    };
    hb_draw_funcs_set_move_to_func(callbacks, point, nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(callbacks, point, nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        callbacks,
        [](hb_draw_funcs_t*, void* sum, hb_draw_state_t*, float a, float, float b, float, float x,
           float, void*) { *static_cast<double*>(sum) += a + b + x; },
        nullptr, nullptr);
    double sum = 0;
    for (auto _ : state)
        for (unsigned id = 0; id < hb_face_get_glyph_count(face); ++id)
            hb_font_get_glyph_shape(font, id, callbacks, &sum);
    DoNotOptimize(sum);
}

/// Once for each line of overlaps.txt, which holds the glyphs of two variable fonts.
void remove_overlaps_of_glyphs(State& state) {
    std::vector<Path> glyphs;
    std::ifstream file("overlaps.txt");
    for (std::string line; std::getline(file, line);)
        glyphs.push_back(read_path_data(line));
    for (auto _ : state)
        for (const Path& glyph : glyphs)
            DoNotOptimize(remove_overlaps({glyph}, 1));
}

std::vector<Point> wave(std::int64_t count) {
    std::vector<Point> points;
    for (double i = 0; i < static_cast<double>(count); ++i)
        points.push_back({10 * i, 50 * std::sin(i / 3)});
    return points;
}

void spline_through_points(State& state) {
    // Otherwise only the largest size would pay for fresh pages in every round.
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    const std::vector<Point> points = wave(state.range());
    DoNotOptimize(interpolate(points));
    for (auto _ : state)
        DoNotOptimize(interpolate(points));
    state.SetComplexityN(state.range());
}

void simplify_one_run(State& state) {
    const Path run = make_path(interpolate(wave(state.range())));
    for (auto _ : state)
        DoNotOptimize(normalise(run, {.tolerance = 0.5, .simplify = Simplify::fewest}));
    state.SetComplexityN(state.range());
}

/// A field of circles of four segments, each crossing its four neighbours.
void remove_overlaps_of_circles(State& state) {
    PathBuilder field;
    const double side = std::sqrt(static_cast<double>(state.range()) / 4);
    for (double x = 0; x < side; ++x)
        for (double y = 0; y < side; ++y)
            field.add(Arc::around({x, y}, {0.6, 0.6}, 0, 2 * std::numbers::pi)).close();
    const Path path = normalise(field.finish(), {.tolerance = 0.01}).path;
    for (auto _ : state)
        DoNotOptimize(normalise(path, {.tolerance = 0.001, .remove_overlaps = true}));
    state.SetComplexityN(state.range());
}

/// Around the origin, with these radii at equal angles.
Path polygon(std::span<const double> radii) {
    PathBuilder out;
    out.move_to({radii[0], 0});
    for (std::size_t i = 1; i < radii.size(); ++i)
        out.line_to(Affine::rotate_degrees(360.0 * static_cast<double>(i) /
                                           static_cast<double>(radii.size()))({radii[i], 0}));
    return out.close().finish();
}

void offset_by_argument(State& state, const Path& path) {
    for (auto _ : state)
        DoNotOptimize(normalise(path, {.offset = static_cast<double>(state.range())}));
}

void offset_polygon(State& state) {
    offset_by_argument(state, polygon(std::vector(1000, 100.0)));
}

/// 20,000 points, rough at every scale.
void offset_coastline(State& state) {
    std::vector radii(20'000, 500.0);
    for (std::size_t i = 0; i < radii.size(); ++i)
        for (double waves = 3; waves < 10'000; waves = 2 * waves + 1)
            radii[i] += 150 * std::pow(waves, -0.7) *
                        std::sin(waves * (1 + std::numbers::pi * static_cast<double>(i) / 10'000));
    offset_by_argument(state, polygon(radii));
}

/// 200 by 200 pixels, half of them set at random.
void offset_bitmap(State& state) {
    std::mt19937 random(1);
    PathBuilder pixels;
    for (double x = 0; x < 200; ++x)
        for (double y = 0; y < 200; ++y)
            if (random() % 2 == 0)
                pixels.move_to({x, y})
                    .line_to({x + 1, y})
                    .line_to({x + 1, y + 1})
                    .line_to({x, y + 1})
                    .close();
    offset_by_argument(state, pixels.finish());
}

/// Of 40 lines each. The counter is the memory in use after the last page, beyond that at the
/// start.
void write_pdf_pages(State& state) {
    const Layout line = shape(Font::open(dejavu), "The quick brown fox jumps over the lazy dog.",
                              {.font_size = 12});
    const auto in_use = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    for (auto _ : state) {
        const double before = in_use();
        PdfDocument pdf([](std::string_view bytes) { DoNotOptimize(bytes); });
        for (std::int64_t page = 0; page < state.range(); ++page) {
            pdf.add_page({595, 842});
            for (double y = 0; y < 40; ++y)
                pdf.draw(line, Affine::translate({72, 770 - 16 * y}));
        }
        state.counters["kB"] = (in_use() - before) / 1000;
        pdf.finish();
    }
}

}  // namespace

BENCHMARK(parse_cubist);
BENCHMARK(parse_only_the_numbers);
BENCHMARK(parse_lib2geom);
BENCHMARK(draw_cubist);
BENCHMARK(draw_harfbuzz);
BENCHMARK(remove_overlaps_of_glyphs);
BENCHMARK(spline_through_points)->RangeMultiplier(10)->Range(10'000, 1'000'000)->Complexity();
BENCHMARK(simplify_one_run)->RangeMultiplier(10)->Range(1'000, 100'000)->Complexity();
BENCHMARK(remove_overlaps_of_circles)->RangeMultiplier(10)->Range(1'000, 100'000)->Complexity();
BENCHMARK(offset_polygon)->Arg(150)->Arg(-150);
BENCHMARK(offset_coastline)->Arg(20)->Arg(-20);
BENCHMARK(offset_bitmap)->Arg(1)->Arg(5);
BENCHMARK(write_pdf_pages)->Arg(10)->Arg(10'000);
