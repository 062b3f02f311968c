#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

// Four doubles that are worked on at once. Each lane is plain IEEE arithmetic, and sums run in a
// fixed order, so every processor gives the same bits with or without vector instructions.
namespace cubist {

#if defined(__GNUC__) && !defined(CUBIST_PORTABLE)
#define CUBIST_HAS_VECTOR_TYPES
#define CUBIST_LANEWISE [[gnu::always_inline]] inline
#if __has_builtin(__builtin_shufflevector)
#define CUBIST_HAS_SHUFFLES
#endif
#else
#define CUBIST_LANEWISE inline
#endif

struct Lanes {
    static constexpr std::size_t count = 4;

#ifdef CUBIST_HAS_VECTOR_TYPES
    using Values [[gnu::vector_size(count * sizeof(double)), gnu::aligned(sizeof(double))]] =
        double;
#else
    using Values = std::array<double, count>;
#endif
    Values values{};

    Lanes() = default;
#ifdef CUBIST_HAS_SHUFFLES
    // Given four copies, GCC puts them in one by one, and does so anew in each round of a loop.
    CUBIST_LANEWISE Lanes(double all) {
        using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;
        const Pair pair{all, all};
        values = __builtin_shufflevector(pair, pair, 0, 0, 0, 0);
    }
#else
    CUBIST_LANEWISE Lanes(double all) : values{all, all, all, all} {}
#endif
    CUBIST_LANEWISE Lanes(double a, double b, double c, double d) : values{a, b, c, d} {}
    CUBIST_LANEWISE explicit Lanes(const Values& each) : values(each) {}

    CUBIST_LANEWISE double operator[](std::size_t lane) const {
        return values[lane];
    }
    CUBIST_LANEWISE void set(std::size_t lane, double value) {
        values[lane] = value;
    }
};

// Defines an operation by its expression in `x` and `y`.
#ifdef CUBIST_HAS_VECTOR_TYPES
#define CUBIST_LANE_OPERATION(name, expression)                                                    \
    CUBIST_LANEWISE Lanes name(const Lanes& a, const Lanes& b) {                                   \
        const Lanes::Values x = a.values;                                                          \
        const Lanes::Values y = b.values;                                                          \
        return Lanes(expression);                                                                  \
    }
#else
#define CUBIST_LANE_OPERATION(name, expression)                                                    \
    CUBIST_LANEWISE Lanes name(const Lanes& a, const Lanes& b) {                                   \
        const auto one = [](double x, double y) { return expression; };                            \
        return {one(a[0], b[0]), one(a[1], b[1]), one(a[2], b[2]), one(a[3], b[3])};               \
    }
#endif
CUBIST_LANE_OPERATION(operator+, (x + y))
CUBIST_LANE_OPERATION(operator-, (x - y))
CUBIST_LANE_OPERATION(operator*, (x * y))
CUBIST_LANE_OPERATION(operator/, (x / y))
CUBIST_LANE_OPERATION(lesser, (x < y ? x : y))
CUBIST_LANE_OPERATION(greater, (x > y ? x : y))
#undef CUBIST_LANE_OPERATION

CUBIST_LANEWISE Lanes absolute(const Lanes& a) {
    return greater(a, 0 - a);
}
CUBIST_LANEWISE Lanes square_root(const Lanes& a) {
    return {std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}
CUBIST_LANEWISE double total(const Lanes& a) {
    return (a[0] + a[2]) + (a[1] + a[3]);
}
CUBIST_LANEWISE double greatest(const Lanes& a) {
    return std::max(std::max(a[0], a[2]), std::max(a[1], a[3]));
}

/// A set of up to 64 bits for each lane.
class LaneBits {
public:
    CUBIST_LANEWISE std::uint64_t operator[](std::size_t lane) const { return sets_[lane]; }

#ifdef CUBIST_HAS_VECTOR_TYPES
    CUBIST_LANEWISE void add_unless_positive(const Lanes& tests, std::uint64_t bit) {
        sets_ |= tests.values <= 0 ? bit : 0;
    }

private:
    using Sets [[gnu::vector_size(sizeof(Lanes)), gnu::aligned(sizeof(double))]] = std::uint64_t;
#else
    void add_unless_positive(const Lanes& tests, std::uint64_t bit) {
        for (std::size_t lane = 0; lane < Lanes::count; ++lane)
            sets_[lane] |= tests[lane] <= 0 ? bit : 0;
    }

private:
    using Sets = std::array<std::uint64_t, Lanes::count>;
#endif
    Sets sets_{};
};

#if defined(CUBIST_HAS_VECTOR_TYPES) && defined(__x86_64__) && defined(__ELF__)
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] auto run_with_avx2(const Work& work) {
    return work();
}

/// Runs `work`, which must not call itself, with the widest instructions that the processor has.
template <class Work>
auto run_wide(const Work& work) {
    return __builtin_cpu_supports("avx2") ? run_with_avx2(work) : work();
}
#else
template <class Work>
auto run_wide(const Work& work) {
    return work();
}
#endif

}  // namespace cubist
