#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/path/builder.hpp"

#include <exception>

namespace cubist {

/// Receives a glyph from a C library's callbacks, which no exception may cross.
///
/// Every contour is closed. One that is a single point, which TrueType uses as an anchor, is
/// dropped.
class Pen {
public:
    explicit Pen(std::size_t expected_points) { builder_.reserve(expected_points); }

    void move_to(Point to) noexcept {
        guarded([&] { end_contour(); });
        builder_.move_to(note(to));
    }
    void line_to(Point to) noexcept {
        note(to);
        if (!drawing_ && to == builder_.position()) {
            ++withheld_;
        } else {
            draw([&] { builder_.line_to(to); });
        }
    }
    void quadratic_to(Point handle, Point to) noexcept {
        draw([&] { builder_.quadratic_to(note(handle), note(to)); });
    }
    void cubic_to(Point first, Point second, Point to) noexcept {
        draw([&] { builder_.cubic_to(note(first), note(second), note(to)); });
    }

    /// How many points were received, and the box around them.
    [[nodiscard]] std::size_t point_count() const { return point_count_; }
    [[nodiscard]] const Box& control_box() const { return control_box_; }

    [[nodiscard]] Path finish() {
        if (failure_) std::rethrow_exception(failure_);
        end_contour();
        return builder_.finish();
    }

private:
    Point note(Point point) {
        ++point_count_;
        control_box_.include(point);
        return point;
    }

    void guarded(auto action) noexcept {
        try {
            action();
        } catch (...) {
            failure_ = std::current_exception();
        }
    }

    void draw(auto segment) noexcept {
        guarded([&] {
            for (; withheld_ > 0; --withheld_)
                builder_.line_to(builder_.position());
            segment();
        });
        drawing_ = true;
    }

    void end_contour() {
        if (drawing_) builder_.fold_and_close();
        drawing_ = false;
        withheld_ = 0;
    }

    PathBuilder builder_;
    bool drawing_ = false;
    std::size_t withheld_ = 0;  // Lines of no length at the start of the contour.
    std::size_t point_count_ = 0;
    Box control_box_;
    std::exception_ptr failure_;
};

}  // namespace cubist
