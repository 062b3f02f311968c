#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

#include <span>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Makes well-formed paths out of any sequence of drawing commands.
///
/// A move that nothing follows is dropped. Drawing after `close` starts a new contour where the
/// closed one started, and drawing before any move starts at the origin.
class PathBuilder {
public:
    /// Makes room for about so many points.
    void reserve(std::size_t points);

    /// Where the next segment starts.
    [[nodiscard]] Point position() const { return open_ ? path_.points_.back() : start_; }
    /// Verbs so far.
    [[nodiscard]] std::size_t size() const { return path_.verbs_.size(); }

    PathBuilder& move_to(Point to) {
        start_ = to;
        open_ = false;
        closed_ = false;
        return *this;
    }
    PathBuilder& line_to(Point to) { return draw(Verb::line, to); }
    PathBuilder& quadratic_to(Point handle, Point to) { return draw(Verb::quadratic, handle, to); }
    PathBuilder& cubic_to(Point first, Point second, Point to) {
        return draw(Verb::cubic, first, second, to);
    }
    /// As SVG's `A`: a line if a radius is zero, and no arc if `to` is the position.
    PathBuilder& arc_to(const Arc::Choice& choice, Point to);
    PathBuilder& close();
    /// Closes, and lets the close stand for a last line that already returns to the start.
    PathBuilder& fold_and_close();

    /// Continues the contour if the segment starts at the position, or else starts a new one.
    PathBuilder& add(const Line& line) { return from(line[0]).line_to(line[1]); }
    PathBuilder& add(const Quadratic& q) { return from(q[0]).quadratic_to(q[1], q[2]); }
    PathBuilder& add(const Cubic& c) { return from(c[0]).cubic_to(c[1], c[2], c[3]); }
    PathBuilder& add(const Arc& arc);
    PathBuilder& add(const Segment& segment) {
        std::visit([this](const auto& curve) { add(curve); }, segment);
        return *this;
    }
    /// As contours of their own.
    PathBuilder& add(const Contour& contour);
    PathBuilder& add(const Path& path);

    /// Hands over the path and starts afresh. Throws if a number is not finite.
    [[nodiscard]] Path finish();

private:
    PathBuilder& from(Point start) { return start == position() ? *this : move_to(start); }

    template <class... Points>
    PathBuilder& draw(Verb verb, Points... points) {
        if (!open_) open();
        path_.verbs_.push_back(verb);
        (path_.points_.push_back(points), ...);
        return *this;
    }
    void open();

    Path path_;
    Point start_;
    bool open_ = false;    // The contour's move is stored, and its close is not.
    bool closed_ = false;  // The last command was a close.
};

/// One contour of segments that follow each other.
template <class Segments>
[[nodiscard]] Path make_path(const Segments& segments, bool closed = false) {
    PathBuilder builder;
    for (const auto& segment : segments)
        builder.add(segment);
    if (closed && builder.size() != 0) builder.fold_and_close();
    return builder.finish();
}

}  // namespace cubist
CUBIST_EXPORT_END
