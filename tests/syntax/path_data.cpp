#include "support/geometry.hpp"

namespace {

std::string reread(std::string_view data) {
    return to_path_data(read_path_data(data));
}

}  // namespace

TEST_CASE("Path data is read as browsers read it") {
    CHECK(reread("m1,2 3 4h+5-1v.5.5z") == "M1 2L4 6L9 6L8 6L8 6.5L8 7Z");
    CHECK(reread("\tM1e1\f2E-1,\r\nL1e-999 3.,") == "M10 0.2L0 3");
    CHECK(reread("M0 0c1 1 2 1 3 0s2-1 3 0") == "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0");
    CHECK(reread("M0 0q1 1 2 0t2 0 2 0") == "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0");
    CHECK(reread("M0 0q1 1 2 0s1 1 2 0") == "M0 0Q1 1 2 0C2 0 3 1 4 0");
    CHECK(reread("M1 1h1zl0 1") == "M1 1L2 1ZM1 1L1 2");
    CHECK(reread("M0 0a2 2 0 014 0") == "M0 0A2 2 0 0 1 4 0");
    CHECK(reread("M0 0a0 2 0 0 1 4 0a1 1 0 0 1 0 0") == "M0 0L4 0");
    CHECK(reread(" ").empty());
}

TEST_CASE("An error leaves the prefix and says where and why") {
    const auto [data, message] = GENERATE(table<std::string, std::string>({
        {"M0 0H1L2", "1:9: expected a number for 'L', but found the end"},
        {"M0 0H1\r\n X", "2:2: expected a command, but found 'X'"},
        {"M0 0H1L,2 2", "1:8: expected a number"},
        {"M0 0H1L2,,2", "1:10: expected a number"},
        {"M0 0H1Linf 2", "1:8: expected a number"},
        {"M0 0H1L1e39 2", "out of range"},
        {"M0 0H1A1 1 0 2 0 5 5", "1:14: expected an arc flag"},
        {"M0 0H1\u00A0", "found U+00A0"},
    }));
    const PathPrefix prefix = read_path_data_prefix(data);
    CHECK(to_path_data(prefix.path) == "M0 0L1 0");
    CHECK_THAT(to_string(prefix.error.value()), has(message));
    CHECK_THROWS_WITH(read_path_data("L1 1"), has("1:1: expected 'M'"));
}

TEST_CASE("Transform lists compose from the right") {
    CHECK(read_transform("translate(1 2), scale(2)rotate(90)")({1, 0}) == Point{1, 4});
    CHECK(read_transform("rotate(180 1,1)")({0, 0}) == Point{2, 2});
    CHECK(read_transform("skewX(45) matrix(1 0 0 1 0 3)")({0, 0}) == Point{3, 3});
    CHECK_THROWS_WITH(read_transform("scale(1) rotate(1 2)"),
                      has("1:10: rotate does not take 2 numbers"));
    CHECK_THROWS_WITH(read_transform("scale(1,)"), has("1:9: expected a number"));
}

TEST_CASE("A number reads the same wherever it stands in path data") {
    Random random(73);
    constexpr std::string_view alphabet = "0123456789000111..--+eE ,\xC3";
    for (int round = 0; round < rounds(20'000); ++round) {
        std::string word;
        for (std::size_t size = 1 + random.below(6); size > 0; --size)
            word += alphabet[random.below(alphabet.size())];
        // Near the end of the text, numbers are read one character at a time.
        const PathPrefix at_end = read_path_data_prefix("M0 0H" + word + "z");
        const PathPrefix inside = read_path_data_prefix("M0 0H" + word + "z         ");
        INFO(word);
        REQUIRE(inside.path == at_end.path);
        REQUIRE(inside.error.has_value() == at_end.error.has_value());
    }
}
