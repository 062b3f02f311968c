#include "base/text.hpp"
#include "cubist/syntax/path_data.hpp"
#include "cubist/write/pdf.hpp"

namespace cubist {
namespace {

constexpr double inch = 72;
constexpr double millimetre = inch / 25.4;

struct Paper {
    std::string_view name;
    Point size;
};

constexpr std::array papers{
    Paper{"A3", millimetre* Point{297, 420}}, Paper{"A4", millimetre* Point{210, 297}},
    Paper{"A5", millimetre* Point{148, 210}}, Paper{"letter", inch* Point{8.5, 11}},
    Paper{"legal", inch* Point{8.5, 14}}};

}  // namespace

double usual_margin(Point page_size) {
    return std::min({inch, page_size.x / 8, page_size.y / 8});
}

Point read_page_size(std::string_view name) {
    for (const Paper& paper : papers)
        if (equal_ignoring_case(name, paper.name)) return paper.size;
    if (const std::size_t times = name.find_first_of("xX"); times != std::string_view::npos) {
        const Point size{read_number(name.substr(0, times)).value_or(0),
                         read_number(name.substr(times + 1)).value_or(0)};
        if (size.x > 0 && size.y > 0) return size;
    }
    throw Error(concat(quote(name), " is not one of ",
                       list_of(papers, [](const Paper& paper) { return paper.name; }),
                       ", nor WxH with both above zero"));
}

}  // namespace cubist
