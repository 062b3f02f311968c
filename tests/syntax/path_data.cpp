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

namespace {

/// Mostly right, so that errors come late. Spaces are the only white space in it.
std::string random_path_data(Random& random) {
    const auto any_of = [&](std::string_view choices) {
        return choices[random.below(choices.size())];
    };
    const auto digits = [&](std::size_t most) {
        std::string text;
        for (std::size_t size = random.below(most + 1); size > 0; --size)
            text += any_of("0123456789");
        return text;
    };
    constexpr std::string_view commands = "mMlLhHvVcCsSqQtTaAzZ";
    constexpr std::array<std::size_t, 10> counts{2, 2, 1, 1, 6, 4, 4, 2, 7, 0};
    std::string data = "M0 0";
    for (std::size_t left = random.below(200); left > 0; --left) {
        const std::size_t command = random.below(commands.size());
        const std::size_t count = counts[command / 2];
        data += commands[command];
        const std::size_t numbers = random.below(4) == 0 ? 2 * count : count;
        for (std::size_t i = 0; i < numbers; ++i) {
            if (count == 7 && (i % 7 == 3 || i % 7 == 4)) {
                data += std::string{' ', any_of("01")}.substr(i % 7 == 4 ? random.below(2) : 0);
                continue;
            }
            data += i == 0 ? any_of(" -") : any_of("  ,-");
            data += random.below(3) == 0 ? "" : digits(3) + "1";
            if (!std::isdigit(data.back()) || random.below(2) == 0) data += "." + digits(3) + "5";
            if (random.below(4) == 0 && i + 1 < count && count != 7 &&
                data.find_last_of('.') == data.find_last_not_of("0123456789")) {
                data += ".25";
                ++i;
            }
        }
    }
    for (std::size_t faults = random.below(3); faults > 0; --faults)
        data.insert(1 + random.below(data.size()), 1, any_of("0.-+eE ,xz\xC3"));
    return data;
}

}  // namespace

TEST_CASE("Path data reads the same in bulk as one number after the other") {
    Random random(73);
    std::size_t verbs = 0;
    for (int round = 0; round < rounds(400); ++round) {
        const std::string data = random_path_data(random);
        // Reading in bulk stops at a tab, so with one around each letter it takes no command.
        std::string with_tabs;
        for (const char c : data) {
            const bool is_command = c > '9' && c != 'e' && c != 'E';
            with_tabs += is_command ? std::string{'\t', c, '\t'} : std::string{c == ' ' ? '\t' : c};
        }
        const PathPrefix in_bulk = read_path_data_prefix(data);
        const PathPrefix singly = read_path_data_prefix(with_tabs);
        INFO(data);
        REQUIRE(in_bulk.path == singly.path);
        REQUIRE(in_bulk.error.has_value() == singly.error.has_value());
        if (in_bulk.error) REQUIRE(in_bulk.error->message == singly.error->message);
        verbs += in_bulk.path.verbs().size();
    }
    CHECK(verbs > 20 * static_cast<std::size_t>(rounds(400)));
}

TEST_CASE("Short numbers are read to the nearest double") {
    Random random(74);
    for (int round = 0; round < rounds(20'000); ++round) {
        std::string word = std::to_string(random.below(1'000'000));
        word.insert(random.below(word.size()), ".");
        if (random.below(2) == 0) word.insert(0, "-");
        INFO(word);
        REQUIRE(read_path_data("M0 0H" + word).points().back().x ==
                std::strtod(word.c_str(), nullptr));
    }
}
