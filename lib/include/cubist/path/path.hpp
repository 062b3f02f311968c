#pragma once

#include "cubist/base/export.hpp"
#include "cubist/curve/segment.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class Verb : std::uint8_t { move, line, quadratic, cubic, arc, close };

/// How many of a path's points a verb takes. The last of them is where it ends.
[[nodiscard]] constexpr std::size_t point_count(Verb verb) {
    // A literal, since an array would be built anew on the stack in each call.
    return static_cast<std::size_t>("\1\1\2\3\1\0"[static_cast<std::size_t>(verb)]);
}

/// A forward range over part of a path. Like a `std::span`, it lives no longer than the path.
template <class Iterator>
class PathRange {
public:
    PathRange(Iterator first, Iterator last) : first_(first), last_(last) {}
    [[nodiscard]] Iterator begin() const { return first_; }
    [[nodiscard]] Iterator end() const { return last_; }
    [[nodiscard]] bool empty() const { return first_ == last_; }
    [[nodiscard]] auto to_vector() const {
        return std::vector<typename Iterator::value_type>(first_, last_);
    }

private:
    Iterator first_;
    Iterator last_;
};

class Contour;
class ContourIterator;
class SegmentIterator;

/// Contours of lines, quadratics, cubics and exact elliptical arcs. `PathBuilder` makes one.
///
/// Every contour starts with a move and has at least one more verb. Every number is finite.
/// `Verb::close` implies a line back to the contour's start.
class Path {
public:
    [[nodiscard]] bool empty() const { return verbs_.empty(); }
    [[nodiscard]] std::span<const Verb> verbs() const { return verbs_; }
    /// Nodes and handles, in the order of the verbs. An arc has only its end here.
    [[nodiscard]] std::span<const Point> points() const { return points_; }
    /// How often a verb occurs.
    [[nodiscard]] std::size_t count(Verb verb) const;

    [[nodiscard]] PathRange<ContourIterator> contours() const;
    /// The segments of all contours, closing lines included unless they have no length.
    [[nodiscard]] PathRange<SegmentIterator> segments() const;

    /// Adds the contours of another path after its own.
    void append(const Path& other);

    friend bool operator==(const Path&, const Path&) = default;
    friend Path transformed(Path path, const Affine& map);
    friend struct PathAccess;

private:
    friend class PathBuilder;
    friend class Contour;
    friend class ContourIterator;
    friend class SegmentIterator;

    /// What an arc has besides its ends.
    struct ArcShape {
        Point radial;
        Point conjugate;
        double sweep;
        friend bool operator==(const ArcShape&, const ArcShape&) = default;
    };

    /// The same place in all three arrays.
    struct Cursor {
        const Verb* verb = nullptr;
        const Point* point = nullptr;
        const ArcShape* arc = nullptr;

        void advance() {
            arc += *verb == Verb::arc ? 1 : 0;
            point += point_count(*verb++);
        }
    };

    [[nodiscard]] Cursor first() const { return {verbs_.data(), points_.data(), arcs_.data()}; }
    [[nodiscard]] Cursor last() const { return {verbs_.data() + verbs_.size()}; }
    void require_finite() const;

    std::vector<Verb> verbs_;
    std::vector<Point> points_;
    std::vector<ArcShape> arcs_;
};

/// The exact image. Throws if a coordinate overflows.
[[nodiscard]] Path transformed(Path path, const Affine& map);

/// Each contour backwards. A closed one keeps its start, and the contours keep their order.
[[nodiscard]] Path reversed(const Path& path);

class SegmentIterator {
public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Segment;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Segment;

    SegmentIterator() = default;

    Segment operator*() const {
        const Point* p = at_.point;
        switch (*at_.verb) {
        case Verb::line: return Line{p[-1], p[0]};
        case Verb::quadratic: return Quadratic{p[-1], p[0], p[1]};
        case Verb::cubic: return Cubic{p[-1], p[0], p[1], p[2]};
        case Verb::arc:
            return Arc{p[-1], p[0], at_.arc->radial, at_.arc->conjugate, at_.arc->sweep};
        default: return Line{p[-1], *start_};
        }
    }
    SegmentIterator& operator++() {
        at_.advance();
        skip_undrawn();
        return *this;
    }
    SegmentIterator operator++(int) {
        const SegmentIterator before = *this;
        ++*this;
        return before;
    }
    bool operator==(const SegmentIterator& other) const { return at_.verb == other.at_.verb; }

private:
    friend class Path;
    friend class Contour;

    SegmentIterator(Path::Cursor at, const Verb* last) : at_(at), last_(last), start_(at.point) {
        skip_undrawn();
    }

    void skip_undrawn() {
        for (; at_.verb != last_; at_.advance()) {
            if (*at_.verb == Verb::move) {
                start_ = at_.point;
            } else if (*at_.verb != Verb::close || at_.point[-1] != *start_) {
                break;
            }
        }
    }

    Path::Cursor at_;
    const Verb* last_ = nullptr;
    const Point* start_ = nullptr;
};

/// A view of one contour of a path.
class Contour {
public:
    [[nodiscard]] Point start() const { return *first_.point; }
    [[nodiscard]] bool closed() const { return last_.verb[-1] == Verb::close; }
    /// Whether closing it takes a line of some length.
    [[nodiscard]] bool has_closing_line() const { return closed() && last_.point[-1] != start(); }
    [[nodiscard]] std::span<const Verb> verbs() const { return {first_.verb, last_.verb}; }
    [[nodiscard]] std::span<const Point> points() const { return {first_.point, last_.point}; }
    /// With the closing line, unless it has no length.
    [[nodiscard]] PathRange<SegmentIterator> segments() const {
        return {{first_, last_.verb}, {last_, last_.verb}};
    }

private:
    friend class ContourIterator;
    Contour() = default;

    Path::Cursor first_;
    Path::Cursor last_;
};

class ContourIterator {
public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Contour;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Contour;

    ContourIterator() = default;

    Contour operator*() const { return contour_; }
    ContourIterator& operator++() {
        Path::Cursor& at = contour_.last_;
        contour_.first_ = at;
        if (at.verb != last_) at.advance();
        while (at.verb != last_ && *at.verb != Verb::move)
            at.advance();
        return *this;
    }
    ContourIterator operator++(int) {
        const ContourIterator before = *this;
        ++*this;
        return before;
    }
    bool operator==(const ContourIterator& other) const {
        return contour_.first_.verb == other.contour_.first_.verb;
    }

private:
    friend class Path;

    ContourIterator(Path::Cursor at, const Verb* last) : last_(last) {
        contour_.last_ = at;
        ++*this;
    }

    Contour contour_;
    const Verb* last_ = nullptr;
};

inline PathRange<ContourIterator> Path::contours() const {
    return {{first(), last().verb}, {last(), last().verb}};
}

inline PathRange<SegmentIterator> Path::segments() const {
    return {{first(), last().verb}, {last(), last().verb}};
}

}  // namespace cubist
CUBIST_EXPORT_END
