#include "cubist/write/pdf.hpp"
#include "cubist/io/output.hpp"
#include "fonts.hpp"

#include <array>
#include <mutex>

namespace cubist::python {
namespace {

using namespace py::literals;
using Sides = std::array<double, 4>;

Box box_of(const Sides& sides) {
    return {{sides[0], sides[1]}, {sides[2], sides[3]}};
}

/// From one, three or four numbers: grey, RGB or CMYK.
Ink take_ink(Keywords& keywords) {
    std::vector<double> values{0};
    keywords.take("colour", values);
    if (values.size() != 1 && values.size() != 3 && values.size() != 4)
        throw py::value_error("a colour is one, three or four numbers: grey, RGB or CMYK");
    Ink ink{values.size() == 1   ? Ink::Space::grey
            : values.size() == 3 ? Ink::Space::rgb
                                 : Ink::Space::cmyk};
    std::ranges::copy(values, ink.values.begin());
    keywords.take("opacity", ink.opacity);
    return ink;
}

/// A document on its way to a file. Threads take turns.
class PdfFile {
public:
    PdfFile(py::handle file, const PdfOptions& options)
        : output_(std::make_unique<OutputFile>(to_file_name(file))),
          document_([this](std::string_view bytes) { output_->write(bytes); }, options) {}

    /// Calls `work(document, warnings)`.
    void use(auto work) {
        run_released([&](Warnings* warnings) {
            const std::scoped_lock lock(mutex_);
            if (!output_) throw Error("the PDF is closed already");
            work(document_, warnings);
        });
    }

    void finish() {
        use([this](PdfDocument& document, Warnings*) {
            document.finish();
            std::exchange(output_, nullptr)->commit();
        });
    }

    /// After an exception, the file stays as it was.
    void leave(const py::args& exception) {
        if (output_ && exception[0].is_none()) return finish();
        if (output_) use([this](PdfDocument&, Warnings*) { output_.reset(); });
    }

private:
    std::unique_ptr<OutputFile> output_;
    PdfDocument document_;
    std::mutex mutex_;
};

void add_page(PdfFile& self, py::handle size, const std::string& label,
              const std::optional<Sides>& trim_box, const std::optional<Sides>& bleed_box) {
    const Point points =
        py::isinstance<py::str>(size) ? read_page_size(std::string(py::str(size))) : to_point(size);
    PageOptions options{label};
    if (trim_box) options.trim_box = box_of(*trim_box);
    if (bleed_box) options.bleed_box = box_of(*bleed_box);
    self.use([&](PdfDocument& document, Warnings*) { document.add_page(points, options); });
}

double draw_text(PdfFile& self, const Font& font, const std::string& text, py::handle at,
                 const py::kwargs& given) {
    Keywords keywords(given);
    const std::vector<Font> fonts = take_fonts(py::cast(font), keywords);
    TextOptions style = take_text_options(keywords);
    style.font_size = style.font_size.value_or(usual_font_size);
    const Ink ink = take_ink(keywords);
    keywords.finish();
    const Affine placement = Affine::translate(to_point(at));
    double advance = 0;
    self.use([&](PdfDocument& document, Warnings* warnings) {
        const Layout layout = shape(fonts, text, style, warnings);
        document.draw(layout, placement, ink, warnings);
        for (const Placement& glyph : layout.placements)
            advance += glyph.advance;
    });
    return advance;
}

void fill(PdfFile& self, const Path& shared, const std::string& fill_rule,
          const py::kwargs& given) {
    Keywords keywords(given);
    const Ink ink = take_ink(keywords);
    keywords.finish();
    self.use([&ink, path = shared, rule = fill_rule_named(fill_rule)](
                 PdfDocument& document, Warnings*) { document.fill(path, ink, rule); });
}

void stroke(PdfFile& self, const Path& shared, const py::kwargs& given) {
    Keywords keywords(given);
    const Ink ink = take_ink(keywords);
    const StrokeStyle style = take_stroke(keywords).value_or(StrokeStyle{});
    keywords.finish();
    self.use([&, path = shared](PdfDocument& document, Warnings*) {
        document.stroke(path, style, ink);
    });
}

void draw_figure(PdfFile& self, const picture::Picture& figure, py::handle transform) {
    self.use(
        [&figure, placement = to_affine(transform)](PdfDocument& document, Warnings* warnings) {
            document.draw(figure, placement, warnings);
        });
}

void draw_image(PdfFile& self, const py::bytes& image, const Sides& sides) {
    const Box box = box_of(sides);
    self.use([&box, bytes = std::string(image)](PdfDocument& document, Warnings*) {
        document.draw_image(bytes, {box.width(), 0, 0, box.height(), box.min.x, box.min.y});
    });
}

void begin_clip(PdfFile& self, const Path& shared, const std::string& fill_rule) {
    self.use([path = shared, rule = fill_rule_named(fill_rule)](PdfDocument& document, Warnings*) {
        document.begin_clip(path, rule);
    });
}

void add_link(PdfFile& self, const Sides& box, const std::string& target) {
    self.use([&](PdfDocument& document, Warnings*) { document.add_link(box_of(box), target); });
}

void add_destination(PdfFile& self, const std::string& name, py::handle at) {
    self.use([&name, point = to_point(at)](PdfDocument& document, Warnings*) {
        document.add_destination(name, point);
    });
}

void add_bookmark(PdfFile& self, const std::string& title, py::handle at, std::size_t depth) {
    self.use([&, point = to_point(at)](PdfDocument& document, Warnings*) {
        document.add_bookmark(title, point, depth);
    });
}

}  // namespace

void add_pdf(py::module_& module) {
    py::class_<PdfFile>(module, "Pdf",
                        R"(A PDF that is written page by page. Its file appears once it is finished.

Lengths are in points, from the lower left corner. A box is (left, bottom, right, top). Wherever
something is painted, `colour` and `opacity` are options.)")
        .def(py::init([](py::handle file, std::string title, std::string author,
                         std::string subject, std::string language) {
                 return std::make_unique<PdfFile>(file, PdfOptions{std::move(title),
                                                                   std::move(language),
                                                                   {},
                                                                   std::move(author),
                                                                   std::move(subject)});
             }),
             "file"_a, py::kw_only(), "title"_a = "", "author"_a = "", "subject"_a = "",
             "language"_a = "")
        .def("add_page", add_page, "size"_a, py::kw_only(), "label"_a = "",
             "trim_box"_a = py::none(), "bleed_box"_a = py::none())
        .def("draw_text", draw_text, "font"_a, "text"_a, "at"_a,
             "With the options of `text_to_path` for shaping. Returns the sum of its advances.")
        .def("fill", fill, "path"_a, "fill_rule"_a = "nonzero")
        .def("stroke", stroke, "path"_a, "With the stroke options of `normalise`.")
        .def("draw_figure", draw_figure, "document"_a, "transform"_a = "",
             "The transform applies to the document's own page, which starts at the origin.")
        .def("draw_image", draw_image, "image"_a, "box"_a, "The bytes of a PNG or JPEG file.")
        .def("begin_clip", begin_clip, "path"_a, "fill_rule"_a = "nonzero")
        .def("end_clip",
             [](PdfFile& self) {
                 self.use([](PdfDocument& document, Warnings*) { document.end_clip(); });
             })
        .def("add_link", add_link, "box"_a, "target"_a,
             "To an address, or to '#' and a destination's name.")
        .def("add_destination", add_destination, "name"_a, "at"_a)
        .def("add_bookmark", add_bookmark, "title"_a, "at"_a, "depth"_a = 0)
        .def("finish", &PdfFile::finish)
        .def("__enter__", [](const py::object& self) { return self; })
        .def("__exit__", &PdfFile::leave);
}

}  // namespace cubist::python
