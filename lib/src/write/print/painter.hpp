#pragma once

#include "cubist/base/error.hpp"
#include "cubist/picture/picture.hpp"
#include "write/print/pdf_writer.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// Turns a picture into operators, and stores what those refer to. What PDF cannot show gets a
/// warning.
class Painter {
public:
    struct Link {
        Box area;  ///< In the space of the operators.
        std::string target;
    };

    /// With `rounds`, coordinates get only the decimals that a page can show.
    Painter(Writer& writer, Warnings& warnings, bool rounds = false)
        : writer_(writer), warnings_(warnings), rounds_(rounds) {}

    /// `current` is the colour of the text. `scale` is how many points a unit of the operators will
    /// be.
    [[nodiscard]] std::string operators_of(const picture::Item& item,
                                           const picture::Colour& current = {}, double scale = 1);
    /// Its page starts at the origin, and is `size_in_points` large.
    [[nodiscard]] std::string operators_of(const picture::Picture& picture);

    [[nodiscard]] const std::vector<Link>& links() const { return links_; }

private:
    /// What is drawn: the picture itself, or the brightness of a mask.
    enum class Role { picture, definition, luminance, linear_luminance };

    struct State {
        Affine to_start{};  // The space of the operators that are asked for.
        double scale = 1;   // From there to points.
        double opacity = 1;
        picture::Colour current{};
        Role role = Role::picture;
        const picture::Item* item = nullptr;

        [[nodiscard]] State under(const Affine& transform) const;
        [[nodiscard]] State defining(Role kind = Role::definition) const;
    };

    [[nodiscard]] std::string item_operators(const picture::Item& item, State state);
    [[nodiscard]] std::string with_effects(const picture::Item& item, const Box& reach,
                                           const State& state,
                                           const std::function<std::string(const State&)>& content);
    [[nodiscard]] std::string items_operators(std::span<const picture::Item> items,
                                              const State& state);
    [[nodiscard]] std::string group_operators(const picture::Group& group, State state);
    [[nodiscard]] std::string shape_operators(const picture::Shape& shape, const State& state);
    [[nodiscard]] std::string coat_operators(const Path& path, const picture::Painting& painting,
                                             Use use, const State& state);
    /// These two set the paint for the operators `painted`, and end with those.
    [[nodiscard]] std::string gradient_operators(picture::Gradient gradient,
                                                 const std::string& painted, const Box& reach,
                                                 Use use, const State& state);
    [[nodiscard]] std::string pattern_operators(const picture::Pattern& pattern,
                                                const std::string& painted, Use use,
                                                const State& state);
    [[nodiscard]] std::string image_operators(const picture::Markup& image, const State& state);
    [[nodiscard]] std::string letter_operators(std::span<const picture::Letters> letters);
    [[nodiscard]] std::string clipped(const std::string& content, const picture::Clip& clip,
                                      const Box& reach, const State& state);
    [[nodiscard]] std::string blending_operator(const std::string& mode, const State& state);
    [[nodiscard]] std::string mask_operator(std::string_view kind, const Box& region,
                                            std::string_view content);
    [[nodiscard]] std::string call(const Box& reach, std::string_view content, Writer::Form kind);
    [[nodiscard]] std::string outline_operators(Path path, const State& state) const;
    [[nodiscard]] static picture::Colour shown(const picture::Colour& colour, const State& state);
    void warn(std::string message, const State& state);

    Writer& writer_;
    Warnings& warnings_;
    bool rounds_;
    std::string file_;
    Affine pixels_to_start_;
    std::vector<Link> links_;
    std::set<std::string> said_;
    std::map<std::pair<const picture::Item*, std::string>, std::string> calls_;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
