#include "support/support.hpp"

TEST_CASE("Parallel results arrive in order") {
    std::vector<std::size_t> firsts;
    run_in_order(4, 1000, 3, [&](std::size_t first, std::size_t) -> Delivery {
        return [&firsts, first] { firsts.push_back(first); };
    });
    CHECK(firsts.size() == 334);
    CHECK(std::ranges::is_sorted(firsts));
}

TEST_CASE("The earliest task's exception is the one that is thrown") {
    const auto fail_from_7 = [](std::size_t first, std::size_t) -> Delivery {
        if (first >= 7) throw Error(std::to_string(first));
        return {};
    };
    for (int round = 0; round < 50; ++round)
        REQUIRE_THROWS_WITH(run_in_order(4, 100, 1, fail_from_7), "7");
}
