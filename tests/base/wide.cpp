#include "base/wide.hpp"

#include "support/geometry.hpp"

TEST_CASE("Two words multiply exactly beyond 64 bits") {
    std::mt19937_64 random(90);
    const auto number = [&] { return static_cast<std::int64_t>(random()) / 4; };
    for (int round = 0; round < 1000; ++round) {
        const std::int64_t a = number();
        const std::int64_t b = number();
        REQUIRE(TwoWords{a + b} * (a - b) == TwoWords{a} * a - TwoWords{b} * b);
        REQUIRE((TwoWords{a} * b < TwoWords{a} * (b + 1)) == (a > 0));
        const double product = static_cast<double>(a) * static_cast<double>(b);
        REQUIRE(std::abs(static_cast<double>(TwoWords{a} * b) - product) <=
                1e-15 * std::abs(product));
    }
}
