// Draws shaped text into Cairo through a sink, without building a path.
// Usage: cairo FONT OUT.png
#include <cubist/cubist.hpp>

#include <cairo.h>

class CairoSink final : public cubist::Sink {
public:
    explicit CairoSink(cairo_t* cairo) : cairo_(cairo) {}

    void move_to(cubist::Point to) override { cairo_move_to(cairo_, to.x, to.y); }
    void line_to(cubist::Point to) override { cairo_line_to(cairo_, to.x, to.y); }
    void cubic_to(cubist::Point a, cubist::Point b, cubist::Point to) override {
        cairo_curve_to(cairo_, a.x, a.y, b.x, b.y, to.x, to.y);
    }
    void close() override { cairo_close_path(cairo_); }

private:
    cairo_t* cairo_;
};

int main(int count, char** arguments) {
    using cubist::Affine;
    if (count != 3) return 2;
    const cubist::Font font = cubist::Font::open(arguments[1]);
    const cubist::Layout layout = cubist::shape(font, "ROAD", {.font_size = 80});

    cairo_surface_t* const surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 300, 100);
    cairo_t* const cairo = cairo_create(surface);
    CairoSink sink(cairo);
    const Affine page =
        Affine::translate({10, 80}) * Affine::scale(1, -1);  // Cairo's y points down.
    const Affine size = Affine::scale(layout.font_size / font.info().metrics.units_per_em);
    for (const cubist::Placement& placement : layout.placements)
        font.draw(placement.glyph, sink, page * Affine::translate(placement.position) * size);
    cairo_fill(cairo);

    const cairo_status_t status = cairo_surface_write_to_png(surface, arguments[2]);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return status == CAIRO_STATUS_SUCCESS ? 0 : 1;
}
