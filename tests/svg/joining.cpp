#include "support/fonts.hpp"

namespace {

struct Joining {
    Warnings warnings{};
    svg::Joined result{};
    std::vector<svg::Outline> lines{};

    explicit Joining(const std::string& body, double tolerance = 0.1)
        : result(svg::join_lines(
              svg::read_document(in_svg("<g stroke='red' fill='none'>" + body + "</g>")),
              {.tolerance = tolerance}, &warnings)),
          lines(outlines(result.document)) {}

    [[nodiscard]] std::string data(std::size_t i) const { return to_path_data(lines.at(i).path); }
};

}  // namespace

TEST_CASE("Loose lines are joined in any direction, and repeats go") {
    const Joining square("<path d='M0 0H9'/><g transform='translate(9)'><path d='M0 9V0'/></g>"
                         "<line x2='9' y1='9' y2='9' fill='black'/><path d='M0 9V0H9'/>");
    REQUIRE(square.lines.size() == 1);
    CHECK(square.data(0) == "M0 0L9 0L9 9L0 9Z");
    CHECK(square.result.joined == 4);
    CHECK(square.result.dropped == 1);
    CHECK(square.warnings.empty());
}

TEST_CASE("Ends within the tolerance meet half way, which counts in the bound") {
    const Joining near("<path d='M0 0H5'/><path d='M5.0625 0V9'/>");
    CHECK(near.data(0) == "M0 0L5.03125 0L5.0625 9");
    CHECK(error_bound(near.result.document) == 0.03125);
    CHECK(Joining("<path d='M0 0H5'/><path d='M5.2 0V9'/>").lines.size() == 2);
    CHECK(Joining("<path d='M0 0H5'/><path d='M5 0V9' stroke='blue'/>").lines.size() == 2);
    // Lines shorter than the tolerance are neither repeats nor loops.
    CHECK(Joining("<path d='M0 0h.01'/><path d='M.01 0h.01'/><path d='M.02 0h.01'/>").data(0) ==
          "M0 0L0.01 0L0.02 0L0.03 0");
}

TEST_CASE("A loop is found beside a line that touches it, and loops keep a shared edge") {
    const Joining tailed(
        "<path d='M-9 0H0'/><path d='M0 0H9V9'/><path d='M9 9H0V0'/><path d='M9 9V20'/>");
    REQUIRE(tailed.lines.size() == 3);
    CHECK(tailed.data(1) == "M0 0L9 0L9 9L0 9Z");
    const Joining twins("<path d='M0 0H9V9H0Z'/><path d='M9 0H18V9H9Z'/><path d='M9 9H0V0H9Z'/>");
    CHECK(twins.lines.size() == 2);
    CHECK(twins.result.dropped == 1);
}

TEST_CASE("What lies inside is cut first") {
    const Joining part("<rect width='90' height='90'/><circle cx='45' cy='45' r='45'/>"
                       "<path d='M40 40h5' stroke='blue'/><circle cx='45' cy='45' r='20'/>");
    std::vector<double> widths;
    for (const svg::Outline& line : part.lines)
        widths.push_back(bounds(line.path).width());
    CHECK(widths == std::vector<double>{5, 40, 90, 90});
    CHECK(part.data(3) == "M0 0L90 0L90 90L0 90Z");
}

TEST_CASE("Joining says where a loop stays open, and what it leaves alone") {
    CHECK_THAT(messages_of(Joining("<path d='M0 0H50V50'/><path d='M50 50H0V1'/>").warnings),
               has("a loop stays open at (0, 1)"));
    CHECK_THAT(
        messages_of(
            Joining(
                "<path d='M0 0H50'/><path d='M50 0V50'/><path d='M49.5 50H0'/><path d='M0 50V.5'/>")
                .warnings),
        has("a loop stays open"));
    CHECK_THAT(messages_of(Joining("<rect width='9' height='9' fill='red'/>").warnings),
               has("neither joined"));
}

TEST_CASE("Shuffled pieces with gaps give their loops back, within the bound") {
    Random random(36);
    for (int round = 0; round < rounds(60); ++round) {
        const Path loop = read_path_data(
            "M10 0H40a10 10 0 1 1 10 10Q60 40 30 45a20 9 0 0 1 -25 -5C0 30 0 9 10 0");
        std::vector<Segment> pieces = loop.segments().to_vector();
        std::string body;
        PathBuilder loose;
        for (; !pieces.empty(); pieces.pop_back()) {
            std::swap(pieces[random.below(pieces.size())], pieces.back());
            const Path own = transformed(PathBuilder().add(pieces.back()).finish(),
                                         Affine::translate(random.point(0.03)));
            loose.add(own);
            body += "<path d='" + to_path_data(random.below(2) == 0 ? own : reversed(own)) + "'/>";
        }
        const Joining joined(body);
        REQUIRE(joined.lines.size() == 1);
        CHECK(joined.lines[0].path.count(Verb::close) == 1);
        CHECK(joined.lines[0].path.count(Verb::move) == 1);
        CHECK(hausdorff_distance(loose.finish(), joined.lines[0].path).lower <=
              joined.lines[0].error_bound + 1e-9);
        CHECK(joined.lines[0].error_bound < 0.1);
    }
}

TEST_CASE("Only the colours that cut take the offset") {
    const std::string part = in_svg(
        "<g fill='none'><rect x='10' y='10' width='50' height='50' stroke='#f00'/>"
        "<rect x='20' y='20' width='5' height='5' stroke='blue'/></g><path d='M70 70h5v5z'/>");
    Warnings warnings;
    const auto lines = outlines(
        normalise(svg::read_document(part),
                  {.offset = 1, .centre_lines = true, .cut = "rgb(255, 0, 0), lime"}, &warnings));
    CHECK(std::abs(bounds(lines.at(0).path).width() - 52) < 1e-6);
    CHECK(bounds(lines.at(1).path).width() == 5);
    CHECK(bounds(lines.at(2).path).width() == 5);
    CHECK(messages_of(warnings) == "no stroke has the colour 'lime'\n");
    CHECK_THROWS_WITH(
        normalise(svg::read_document(part), {.offset = 1, .centre_lines = true, .cut = "rde"}),
        has("not a colour"));
    CHECK_THROWS_WITH(normalise(svg::read_document(part), {.cut = "red"}), has("needs"));
}
