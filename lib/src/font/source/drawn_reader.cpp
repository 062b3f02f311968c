#include "font/source/drawn_reader.hpp"

namespace cubist {
namespace {

class PenSink final : public Sink {
public:
    explicit PenSink(Pen& pen) : pen_(pen) {}

    void move_to(Point to) override { pen_.move_to(to); }
    void line_to(Point to) override { pen_.line_to(to); }
    void cubic_to(Point first, Point second, Point to) override {
        pen_.cubic_to(first, second, to);
    }
    void close() override { pen_.close(); }

private:
    Pen& pen_;
};

class DrawnReader final : public GlyphReader {
public:
    explicit DrawnReader(std::span<const DrawnGlyph> glyphs) : glyphs_(glyphs) {}

    GlyphTraits read(GlyphId id, Pen& pen) const override {
        PenSink sink(pen);
        draw(glyphs_[id].outline, sink);
        pen.close();
        return {.advance = glyphs_[id].advance,
                .rounding = glyphs_[id].error_bound,
                .hinted = !glyphs_[id].hints.stems.empty()};
    }

    [[nodiscard]] SourceHints hints(GlyphId id) const override { return glyphs_[id].hints; }

private:
    std::span<const DrawnGlyph> glyphs_;
};

}  // namespace

OutlineSource outlines_of(std::span<const DrawnGlyph> glyphs, std::string format_name) {
    return {.format = OutlineFormat::cff,
            .format_name = std::move(format_name),
            .glyph_count = glyphs.size(),
            .reader = std::make_unique<DrawnReader>(glyphs)};
}

}  // namespace cubist
