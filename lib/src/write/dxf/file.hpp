#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/picture/paint.hpp"

#include <span>
#include <string>
#include <vector>

// The frame of a DXF file of AutoCAD 2007, the first version in UTF-8.
namespace cubist::dxf {

/// As `$INSUNITS` numbers them.
enum class Unit { none = 0, millimetres = 4 };

/// A file is a list of groups: a code on one line, and a value on the next.
class Groups {
public:
    Groups& add(int code, std::string_view value);
    Groups& add(int code, double value);
    /// x has this code, and y that plus 10.
    Groups& add(int code, Point point);
    /// The nearest of the standard colours, and the true one.
    Groups& add(const picture::Colour& colour);
    /// Starts an entity in the model's space. They are numbered from 0.
    Groups& begin_entity(std::string_view type, std::size_t number);

    std::string text;
};

struct Layer {
    std::string name;  ///< As `layer_name_for` gives it.
    picture::Colour colour;
};

/// Without the characters that a name may not have.
[[nodiscard]] std::string layer_name_for(std::string_view text);

struct Contents {
    Unit unit = Unit::none;
    Box extent{};
    std::vector<Layer> layers{};
    Groups entities{};
    std::size_t entity_count = 0;
};

[[nodiscard]] std::string file_of(const Contents& contents);

}  // namespace cubist::dxf
