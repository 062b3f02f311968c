#pragma once

#include "cubist/curve/rational.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/write/figure.hpp"
#include "cubist/write/format.hpp"
#include "cubist/write/json_writer.hpp"

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace cubist::tool {

/// One value, spelled for people and for JSON.
struct Value {
    std::string text;
    std::function<void(JsonWriter&)> add_to;

    Value(double number);
    Value(std::string_view word);
    Value(const char* word) : Value(std::string_view(word)) {}
    Value(Point point) : Value(std::vector<Value>{point.x, point.y}, ",") {}
    Value(Point3 point) : Value(std::vector<Value>{point.x, point.y, point.z}, ",") {}
    Value(const std::vector<Value>& list, std::string_view separator);

    static Value list(const auto& items, std::string_view separator = " ") {
        return {std::vector<Value>(items.begin(), items.end()), separator};
    }
};

/// What an operation of `cubist curve` found: named values, perhaps a path, and a figure.
class CurveReport {
public:
    Figure figure;

    void add(std::string name, Value value) {
        fields_.emplace_back(std::move(name), std::move(value));
    }
    /// One value a line.
    void add_lines(std::string name, const std::vector<Value>& lines) {
        add(std::move(name), {lines, "\n"});
    }
    void set_path(Approximation path) { path_ = std::move(path); }

    /// A control polygon in the `shade`th colour.
    void draw_polygon(std::span<const Point> points, std::size_t shade);
    /// Its control polygon, and the curve itself unless it has a pole.
    void draw(const RationalCurve& curve, std::size_t shade);
    /// With its nodes and handles.
    void draw(const Path& path);
    void draw_vector(Point from, Point vector, std::string_view name);

    [[nodiscard]] std::string written(Format format) const;

private:
    std::vector<std::pair<std::string, Value>> fields_;
    std::optional<Approximation> path_;
};

}  // namespace cubist::tool
