#include "base/number.hpp"

#include "base/unicode.hpp"
#include "support/geometry.hpp"

#include <charconv>

namespace {

std::string printed(double value) {
    std::string text;
    append_number(text, value);
    return text;
}

}  // namespace

TEST_CASE("Numbers print and parse exactly as the standard library's do") {
    Random random(1);
    for (int i = 0; i < 20000; ++i) {
        const double scale = std::pow(10, static_cast<double>(random.below(12)));
        const double raw = random.number(-1, 1) * std::pow(10, random.number(-6, 9));
        const double value = i % 4 == 0 ? raw : std::round(raw * scale) / scale + 0.0;
        std::array<char, 400> buffer{};
        const std::string expected(
            buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + 400, value, std::chars_format::fixed).ptr);
        REQUIRE(printed(value) == expected);
        REQUIRE(parse_number(expected.data(), expected.data() + expected.size()).value == value);
        const std::string followed =
            expected + (expected.find('.') != std::string::npos ? ".5 1 2 3" : "-1 2 3 4");
        const auto [parsed, end] = parse_number(followed.data(), followed.data() + followed.size());
        REQUIRE((parsed == value && end == followed.data() + expected.size()));
    }
}

TEST_CASE("Numbers have no exponent and no negative zero") {
    CHECK(printed(-0.0) == "0");
    CHECK(printed(1e5) == "100000");
    CHECK(printed(-1e-4) == "-0.0001");
    CHECK(printed(9999.99999999) == "9999.99999999");
    CHECK(printed(5e-324).size() == 326);
    CHECK(printed(-1e300).size() == 302);
}

TEST_CASE("Text is decoded by its mark") {
    using namespace std::string_literals;
    CHECK(decode_marked("\xFF\xFE\x41\x00\x35\xD8\x00\xDC"s) == "A\U0001D400");
    CHECK(decode_marked("\x00\x41\x00\xE9"s) == "Aé");
    CHECK(decode_windows_1252("\x80\xE9") == "€é");
    CHECK_FALSE(is_utf8("\xC0\x80"));
    CHECK_FALSE(is_utf8("\xED\xA0\x80"));
}
