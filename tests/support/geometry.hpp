#pragma once

#include "cubist/geometry.hpp"

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <numbers>
#include <random>
#include <string>
#include <vector>

using namespace cubist;
using std::numbers::pi;

namespace cubist {
std::ostream& operator<<(std::ostream& out, Point point);
}

#if __has_include(<catch2/catch_all.hpp>)
inline auto has(const std::string& text) {
    return Catch::Matchers::ContainsSubstring(text);
}
#else
inline auto has(const std::string& text) {
    return Catch::Matchers::Contains(text);
}
#endif

#define CHECK_NEAR(a, b, slack) CHECK(norm((a) - (b)) <= (slack))

/// For a property test. Under ASan and in the ports, a tenth of them must do.
constexpr int rounds(int usual) {
#if defined(__SANITIZE_ADDRESS__) || defined(CUBIST_FEW_ROUNDS)
    return (usual + 9) / 10;
#else
    return usual;
#endif
}

/// Seeded, and the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double number(double low = 0, double high = 1) {
        return low + (high - low) * (static_cast<double>(engine_()) / 0x1p32);
    }
    std::size_t below(std::size_t count) { return engine_() % count; }
    Point point(double size = 100) { return {number(-size, size), number(-size, size)}; }
    Curve curve(std::size_t degree);
    Affine affine();
    /// Any kind, and often degenerate: cusps, loops, coincident handles, retraced lines.
    Segment segment(Point start);
    /// Smooth runs and awkward segments.
    Path path();

private:
    std::mt19937 engine_;
};

/// The two-sided distance by dense sampling and ternary search. It shares only the evaluation of
/// points with the library.
double measured_distance(const Path& first, const Path& second, int samples = 24);

/// The path data of `data` normalised.
std::string normal(std::string_view data, const NormaliseOptions& options = {});
