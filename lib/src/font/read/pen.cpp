#include "font/read/pen.hpp"

#include "path/rebuild.hpp"

#include <algorithm>

namespace cubist {

void Pen::close() {
    if (!std::exchange(open_, false)) return;
    if (drops_nothing_) return verbs_.push_back(Verb::close);
    const Point start = points_[start_];
    // Steps that were blended between masters add up to the start only within rounding.
    constexpr double rounding = 1e-9;
    if (magnitude(points_.back() - start) < rounding) points_.back() = start;

    const std::span contour = std::span(points_).subspan(start_);
    if (std::ranges::all_of(contour, [start](Point each) { return each == start; })) {
        while (verbs_.back() != Verb::move)
            verbs_.pop_back();
        verbs_.pop_back();
        points_.resize(start_);
        return;
    }
    if (verbs_.back() == Verb::line && points_.back() == start) {
        verbs_.pop_back();
        points_.pop_back();
    }
    verbs_.push_back(Verb::close);
}

void Pen::transform(const Affine& map) {
    if (map == Affine{}) return;
    for (Point& point : points_)
        point = map(point);
}

void Pen::clear() {
    verbs_.clear();
    points_.clear();
    open_ = false;
}

Path Pen::path() const {
    return PathAccess::from_arrays(verbs_, points_);
}

void Pen::draw(Sink& sink, const Affine& map) const {
    const Point* next = points_.data();
    for (const Verb verb : verbs_) {
        switch (verb) {
        case Verb::move: sink.move_to(map(next[0])); break;
        case Verb::line: sink.line_to(map(next[0])); break;
        case Verb::quadratic: {
            const Cubic cubic = elevated(Quadratic{map(next[-1]), map(next[0]), map(next[1])});
            sink.cubic_to(cubic[1], cubic[2], cubic[3]);
            break;
        }
        case Verb::cubic: sink.cubic_to(map(next[0]), map(next[1]), map(next[2])); break;
        default: sink.close();
        }
        next += point_count(verb);
    }
}

}  // namespace cubist
