#include "cubist/path/builder.hpp"
#include "base/checkpoint.hpp"

#include <numbers>
#include <utility>

namespace cubist {

void PathBuilder::reserve(std::size_t points) {
    path_.points_.reserve(points);
    path_.verbs_.reserve(points);
}

void PathBuilder::open() {
    path_.verbs_.push_back(Verb::move);
    path_.points_.push_back(start_);
    open_ = true;
    closed_ = false;
}

PathBuilder& PathBuilder::arc_to(const Arc::Choice& choice, Point to) {
    // Browsers draw the caps of a contour that is nothing but an arc to its own start.
    if (to == position() && (open_ || closed_)) return *this;
    const std::optional<Arc> arc = Arc::between(position(), to, choice);
    return arc ? add(*arc) : line_to(to);
}

PathBuilder& PathBuilder::close() {
    if (closed_) return *this;
    if (!open_) open();

    path_.verbs_.push_back(Verb::close);
    open_ = false;
    closed_ = true;
    return *this;
}

PathBuilder& PathBuilder::fold_and_close() {
    if (open_ && path_.verbs_.back() == Verb::line && path_.points_.back() == start_) {
        path_.verbs_.pop_back();
        path_.points_.pop_back();
    }
    return close();
}

PathBuilder& PathBuilder::add(const Arc& arc) {
    if (arc.sweep < 0 || arc.sweep > 2 * std::numbers::pi)
        throw Error("an arc's sweep lies between zero and a whole turn");
    if (arc.sweep == 0) return add(Line{arc.start, arc.end});
    constexpr std::size_t arcs_of_ellipse = 4;
    if (path_.arcs_.empty()) path_.arcs_.reserve(arcs_of_ellipse);
    path_.arcs_.push_back({arc.radial, arc.conjugate, arc.sweep});
    return from(arc.start).draw(Verb::arc, arc.end);
}

PathBuilder& PathBuilder::add(const Contour& contour) {
    move_to(contour.start());
    for (const Segment& segment : contour.segments())
        add(segment);
    if (!contour.closed()) return *this;
    return contour.has_closing_line() ? fold_and_close() : close();
}

PathBuilder& PathBuilder::add(const Path& path) {
    for (const Contour contour : path.contours())
        add(contour);
    return *this;
}

Path PathBuilder::finish() {
    checkpoint();
    move_to({});
    Path path = std::exchange(path_, {});
    path.require_finite();
    return path;
}

}  // namespace cubist
