#include "cubist/base/cancellation.hpp"
#include "support/geometry.hpp"

TEST_CASE("Work is dropped once it is told to stop") {
    const Path crossed = read_path_data("M0 0L9 9V0L0 9Z");
    bool finished = false;
    const auto work = [&] { finished = !remove_overlaps({crossed}, 0.1).path.empty(); };
    CHECK_THROWS_AS(run_cancellably(work, [] { return true; }), Cancelled);
    CHECK_FALSE(finished);
    run_cancellably(work, [] { return false; });
    CHECK(finished);
}
