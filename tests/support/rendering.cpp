#include "support/rendering.hpp"

#include "base/owned.hpp"

#include <cairo.h>

namespace {

constexpr std::size_t side = 400;
constexpr std::size_t bytes_a_picture = 4 * side * side;

}  // namespace

Renderings::Renderings(const std::vector<std::string>& documents) {
    const Scratch scratch;
    std::string page = "<body "
                       "style='margin:0;overflow:hidden'><style>img{display:block;width:400px;"
                       "height:400px}</style>";
    for (std::size_t i = 0; i < documents.size(); ++i) {
        std::string text = documents[i];
        if (text.find("xmlns=") == std::string::npos)
            text.insert(4, " xmlns='http://www.w3.org/2000/svg'");
        page += "<img src='" + scratch.write(std::to_string(i) + ".svg", text) + "'>";
    }
    // The window is larger, since its frame takes some of it.
    run_program({"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + scratch / "profile",
                 "--window-size=600," + std::to_string(side * (documents.size() + 1)),
                 "--screenshot=" + scratch / "a.png",
                 "file://" + scratch.write("page.html", page)});
    const Owned<cairo_surface_t, cairo_surface_destroy> image(
        cairo_image_surface_create_from_png((scratch / "a.png").c_str()));
    const unsigned char* row = cairo_image_surface_get_data(image.get());
    REQUIRE(row != nullptr);
    for (std::size_t y = 0; y < side * documents.size();
         ++y, row += cairo_image_surface_get_stride(image.get()))
        channels_.insert(channels_.end(), row, row + 4 * side);
}

std::size_t Renderings::pixels_unlike(std::size_t first, std::size_t second) const {
    const unsigned char* const one = &channels_.at(first * bytes_a_picture);
    const unsigned char* const other = &channels_.at(second * bytes_a_picture);
    std::size_t count = 0;
    for (std::size_t pixel = 0; pixel < bytes_a_picture; pixel += 4) {
        bool differs = false;
        for (std::size_t i = pixel; i < pixel + 4; ++i)
            differs |= std::abs(one[i] - other[i]) > 64;
        count += differs ? 1 : 0;
    }
    return count;
}
