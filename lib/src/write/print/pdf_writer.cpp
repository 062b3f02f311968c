#include "write/print/pdf_writer.hpp"

#include "base/text.hpp"

#include <cmath>

namespace cubist::pdf {
namespace {

constexpr double largest_side = 14'400;
constexpr std::size_t pages_a_branch = 256;

std::string references(const std::vector<Object>& objects) {
    std::string list;
    for (const Object object : objects)
        list += concat(object, " ");
    return list;
}

bool is_same_colour(const picture::Paint& a, const picture::Paint& b) {
    return a.source == b.source && a.opacity == b.opacity;
}

}  // namespace

Writer::Writer(Output output, const Codecs& codecs)
    : file_(std::move(output), codecs.deflate), root_(file_.reserve()), fonts_(file_),
      images_(file_, codecs) {}

std::string Writer::paint_operators(const picture::Paint& paint, Use use) {
    return colour_operator(std::get<picture::Colour>(paint.source), use) +
           opacity_operator(paint.opacity);
}

std::string Writer::state_operator(std::string_view entries) {
    return name_of(Resource::state, file_.share(concat("<<", entries, ">>"))) + "gs ";
}

std::string Writer::opacity_operator(double opacity) {
    constexpr double steps = 1000;
    if (opacity >= 1) return {};
    const std::string share = operands({std::round(steps * opacity) / steps});
    return state_operator(concat("/ca ", share, "/CA ", share));
}

Object Writer::add_form(const Box& box, std::string_view operators, Form kind) {
    return file_.share_stream(
        concat("/Subtype/Form/BBox", array_of(box),
               kind == Form::group ? "/Group<</S/Transparency/I true/CS/DeviceRGB>>" : "",
               resources_of(operators)),
        operators);
}

void Writer::add_page(Point size, const PageDetails& details) {
    if (!(size.x > 0 && size.y > 0)) throw Error("a page needs a positive width and height");
    static_cast<void>(operands({size.x, size.y}));  // Throws if they are too large.
    // A page too large for readers is given in units of several points.
    const double unit = std::ceil(std::max(size.x, size.y) / largest_side);
    std::string boxes = concat("/MediaBox ", array_of({{}, size / unit}),
                               unit > 1 ? "/UserUnit " + operands({unit}) : "");
    for (const auto& [key, box] :
         {std::pair{"/TrimBox", details.trim}, {"/BleedBox", details.bleed}}) {
        if (!box) continue;
        if (box->empty() || !Box{{}, size}.contains(box->min) || !Box{{}, size}.contains(box->max))
            throw Error("a trim or bleed box must lie on its page");
        boxes += key + array_of({box->min / unit, box->max / unit});
    }
    end_page();
    navigation_.add_page(details.label);
    page_ = {file_.reserve(), unit, std::move(boxes),
             unit > 1 ? operands(Affine::scale(1 / unit)) + "cm\n" : ""};
}

Writer::Page& Writer::page() {
    if (!page_) throw Error("there is no page to draw on");
    return *page_;
}

void Writer::append(std::string_view operators) {
    end_text();
    page().content += operators;
}

void Writer::show(std::span<const PlacedCharacter> characters, const picture::Paint& paint) {
    page();
    for (const PlacedCharacter& character : characters) {
        const Affine& place = character.placement;
        constexpr double furthest = 1e9;
        if (!(std::abs(place.a) + std::abs(place.b) + std::abs(place.c) + std::abs(place.d) +
                  std::abs(place.e) + std::abs(place.f) <
              furthest) ||
            place.determinant() == 0)
            throw Error("the text is placed beyond what PDF can hold, or without a size");
    }
    if (!is_same_colour(paint, text_paint_)) end_text();
    text_paint_ = paint;
    text_.show(characters);
}

void Writer::end_text() {
    if (const std::string text = text_.finish(); !text.empty())
        page().content += saved({}, paint_operators(text_paint_, Use::fill) + text);
}

void Writer::begin_clip(std::string_view operators) {
    append(concat("q ", operators));
    ++page().open_clips;
}

void Writer::end_clip() {
    if (page().open_clips == 0) throw Error("the page has no clip to end");
    append("Q\n");
    --page().open_clips;
}

void Writer::add_link(const Box& area, std::string_view target) {
    if (area.empty() || target.empty()) throw Error("a link needs an area and a target");
    const std::string annotation =
        link_annotation({area.min / page().unit, area.max / page().unit}, target);
    page().annotations += concat(file_.add(annotation), " ");
    navigation_.note_link(target);
}

void Writer::add_destination(std::string_view name, Point point) {
    navigation_.add_destination(name, {page().object, point / page().unit});
}

void Writer::add_bookmark(std::string_view title, std::size_t depth, Point point) {
    navigation_.add_bookmark(title, depth, {page().object, point / page().unit});
}

void Writer::end_page() {
    if (!page_) return;
    end_text();
    while (page().open_clips != 0)
        end_clip();
    if (pages_of_branch_.empty()) branches_.push_back(file_.reserve());
    const Page& done = page();
    const Object contents = file_.add_stream("", done.content);
    file_.write(done.object,
                concat("<</Type/Page/Parent ", branches_.back(), done.boxes, "/Contents ", contents,
                       resources_of(done.content),
                       done.annotations.empty() ? "" : concat("/Annots[", done.annotations, "]"),
                       ">>"));
    pages_of_branch_.push_back(done.object);
    ++page_count_;
    page_.reset();
    if (pages_of_branch_.size() == pages_a_branch) end_branch();
}

void Writer::end_branch() {
    if (pages_of_branch_.empty()) return;
    file_.write(branches_.back(),
                concat("<</Type/Pages/Parent ", root_, "/Count ", pages_of_branch_.size(), "/Kids[",
                       references(pages_of_branch_), "]>>"));
    pages_of_branch_.clear();
}

void Writer::finish(const DocumentDetails& details) {
    navigation_.check();
    end_page();
    if (page_count_ == 0) throw Error("a PDF needs at least one page");
    end_branch();
    file_.write(
        root_, concat("<</Type/Pages/Count ", page_count_, "/Kids[", references(branches_), "]>>"));
    fonts_.write();

    const auto entry = [](std::string_view key, std::string_view text) {
        return text.empty() ? "" : concat(key, text_string(text));
    };
    const Object info = file_.add(concat("<</Producer(Cubist)", entry("/Title", details.title),
                                         entry("/Author", details.author),
                                         entry("/Subject", details.subject), ">>"));
    const std::string navigation = navigation_.write(file_);
    const Object catalog = file_.add(
        concat("<</Type/Catalog/Pages ", root_, entry("/Lang", details.language), navigation,
               details.title.empty() ? "" : "/ViewerPreferences<</DisplayDocTitle true>>", ">>"));
    file_.finish(catalog, info);
}

}  // namespace cubist::pdf
