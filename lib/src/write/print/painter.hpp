#pragma once

#include "write/print/operators.hpp"

#include <map>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// Turns the items of a picture into operators. It takes groups, reuse, and shapes in plain
/// colours; an opacity applies to each shape alone. What differs between PDF and EPS is virtual.
class Painter {
public:
    virtual ~Painter() = default;

    [[nodiscard]] std::string operators_of(const picture::Item& item, double opacity = 1);
    /// Under a transform that takes the canvas to a page with y up.
    [[nodiscard]] std::string operators_of(const picture::Picture& picture, double points_per_unit);
    /// They set a plain colour and its opacity.
    [[nodiscard]] std::string paint_operators(const picture::Paint& paint, Use use);

private:
    /// Only for an opacity below 1.
    [[nodiscard]] virtual std::string opacity_operator(double opacity) = 0;
    /// Keeps operators that paint only inside `box`, and returns those that call them.
    [[nodiscard]] virtual std::string stored(const Box& box, std::string operators) = 0;

    [[nodiscard]] std::string operators_of(const picture::Shape& shape, double opacity);
    [[nodiscard]] std::string operators_of(const picture::Group& group, double opacity);

    std::map<std::shared_ptr<const picture::Item>, std::string> calls_;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
