#include "support/variable_fonts.hpp"

namespace {

/// The warnings, or "differs".
std::string verdict(const Source& a, const Source& b, const CompareOptions& options = {}) {
    Warnings warnings;
    return compare(a, b, options, &warnings).holds() ? messages_of(warnings) : "differs";
}

std::string verdict_on_bodies(const std::string& a, const std::string& b) {
    return verdict(svg::read_document(in_svg(a)), svg::read_document(in_svg(b)));
}

/// A triangle whose apex rises in one region.
Font triangle_font(const Region& region, double rise, double wider = 0) {
    const auto node = [](Point at, Point delta = {}) { return VaryingSegment{{{at, delta}}}; };
    VaryingGlyph glyph{{{region}, {{node({0, 0}), node({200, 500}, {0, rise}), node({400, 0})}}}};
    if (wider != 0) glyph.advance = {{region, wider}};
    return font_in(variable_font(glyph, 1, Flavour::truetype));
}

}  // namespace

TEST_CASE("What paints nothing is no difference") {
    const std::string triangle = "<path d='M10 10H90L50 80Z'/>";
    const std::string same =
        GENERATE("<path d='M10 10H90L50 80'/>", "<path d='M10 10H90L50 80ZM5 95H70'/>",
                 "<path d='M10 10H90L50 80ZM1 1ZM0 90Q9 99 20 90Q9 99 0 90'/>",
                 "<path d='M10 10H90L50 80Z'/><circle r='9' fill='none'/>",
                 "<path d='M10 10H90L50 80Z'/><circle r='9' opacity='0'/>");
    CHECK(verdict_on_bodies(triangle, same).empty());
    CHECK(verdict_on_bodies(triangle, triangle + "<path d='M0 90L9 99V90L0 99Z'/>") == "differs");
    CHECK(verdict_on_bodies("<path stroke='red' d='M10 10H90L50 80Z'/>",
                            "<path stroke='red' d='M10 10H90L50 80'/>") == "differs");
}

TEST_CASE("Each difference beside the outlines gets a warning") {
    const auto drawing = [](const std::string& first, const std::string& second) {
        return "<clipPath id='c'><path d='M0 0H30V30H0ZM9 9H20V20H9Z'/></clipPath>"
               "<clipPath id='e'><path clip-rule='evenodd' d='M0 0H30V30H0ZM9 "
               "9H20V20H9Z'/></clipPath>"
               "<mask id='m'><circle r='30' fill='white'/></mask><mask id='n'><circle r='30' "
               "fill='grey'/></mask>"
               "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>"
               "<linearGradient id='h' href='#g' y2='1'/>"
               "<pattern id='p' width='.5' height='.5'><circle r='5'/></pattern>"
               "<pattern id='q' href='#p' width='.4'/>"
               "<g transform='rotate(10) scale(1 .8)'><rect width='40' height='40' " +
               first + "/><circle cx='70' cy='70' r='20' " + second + "/></g>";
    };
    const auto [one, other, message] = GENERATE(table<std::string, std::string, std::string>(
        {{"clip-path='url(#c)'", "clip-path='url(#e)'", "clips and masks"},
         {"mask='url(#m)'", "mask='url(#n)'", "clips and masks"},
         {"fill='red'", "fill='blue'", "paint"},
         {"opacity='.5'", "opacity='.6'", "paint"},
         {"fill='url(#g)'", "fill='url(#h)'", "paint"},
         {"fill='url(#p)'", "fill='url(#q)'", "paint"},
         {"stroke='red'", "stroke='red' stroke-width='2'", "width of a stroke"},
         {"stroke='red'", "stroke='red' stroke-dasharray='3'", "dashes"},
         {"stroke='red'", "", "kinds, paint or order"}}));
    CHECK_THAT(verdict_on_bodies(drawing(one, ""), drawing(other, "")), has(message));
    CHECK_FALSE(verdict_on_bodies(drawing(one, ""), drawing("", one)).empty());
    const svg::Document source = svg::read_document(in_svg(drawing(one, other)));
    CHECK(verdict(source, normalise(source, {.round = true})).empty());
}

TEST_CASE("Shapes of one paint may be joined into one") {
    CHECK(verdict_on_bodies("<path d='M0 0H9V9Z'/><path d='M20 0H29V9Z'/>",
                            "<path d='M0 0H9V9ZM20 0H29V9Z'/>")
              .empty());
}

TEST_CASE("A narrow intermediate master is found") {
    const Region narrow{{{0, 0.8125, 0.828125, 0.84375}}};
    const Font plain = triangle_font(narrow, 0);
    const Font raised = triangle_font(narrow, 300);
    CHECK_NEAR(compare(plain, raised, {.variable = true}).worst.distance.lower, 300.0, 4);
    CHECK(verdict(raised, plain, {.variable = true}) == "differs");
    CHECK(verdict(plain, triangle_font(narrow, 0, 50), {.variable = true}) == "differs");
    CHECK(verdict(raised, raised, {.variable = true}).empty());
    CHECK_THAT(verdict(plain, raised), has("only the default"));
    CHECK_THAT(to_text(compare(plain, raised)), has("only one was compared"));
}

TEST_CASE("A failed proof shows in the verdict") {
    const Font font = triangle_font({{{0, 0, 1, 1}}}, 100);
    const CompareOptions unprovable{.remove_overlaps = true, .variable = true};
    CHECK_THAT(to_text(compare(font, font, unprovable)), has("where sampled, but not proven"));
    CHECK_THAT(verdict(font, font, unprovable), has("nothing is proven"));
}

TEST_CASE("Other layout tables or metrics get a warning") {
    const std::string bytes = contents(system_font("Cantarell-Regular.otf"));
    const auto with_changed = [&](const char* tag, std::size_t at) {
        std::string changed = bytes;
        changed[changed.find(table_of(bytes, tag)) + at] ^= 16;
        return font_in(changed);
    };
    const CompareOptions quick{.tolerance = 100, .fill = false};
    CHECK_THAT(verdict(font_in(bytes), with_changed("GPOS", 3), quick), has("not the same: GPOS"));
    CHECK_THAT(verdict(font_in(bytes), with_changed("OS/2", 87), quick), has("x-height"));
}
