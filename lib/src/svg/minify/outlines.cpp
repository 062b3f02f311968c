#include "svg/minify/outlines.hpp"

#include "base/checkpoint.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/syntax/path_data.hpp"
#include "minify/path.hpp"
#include "normalise/budget.hpp"
#include "svg/minify/basic_shapes.hpp"
#include "svg/minify/joined_ink.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/values.hpp"

#include <utility>

namespace cubist::svg::minifying {
namespace {

/// A sibling with the shortest form that is known for it.
struct Form {
    Node node;
    const Demands* demands = nullptr;  ///< Null for what is no shape.
    std::optional<Minified> data{};    ///< As a path, even if `node` is shorter.
    double bound = 0;                  ///< Of `node`.
    double tolerance = 0;
    double to_root = 0;  ///< From the units of the three above.
};

Node as_path(Node shape, std::string data) {
    if (!shape.is("path"))
        std::erase_if(shape.attributes,
                      [](const Node::Attribute& each) { return is_geometry(each.name); });
    shape.name = "path";
    shape.set("d", std::move(data));
    return shape;
}

std::size_t size_of(std::span<const Form> forms) {
    std::size_t size = 0;
    for (const Form& form : forms)
        size += markup_of(form.node).size();
    return size;
}

bool has_same_paint(const Node& first, const Node& second) {
    const auto is_within = [](const Node& a, const Node& b) {
        return std::ranges::all_of(a.attributes, [&](const Node::Attribute& each) {
            return is_geometry(each.name) || (b.has(each.name) && b.get(each.name) == each.value);
        });
    };
    return is_within(first, second) && is_within(second, first);
}

/// Neighbours that can be one path.
class Run {
public:
    explicit Run(const Form& first) : first_(first) { (void)take(first); }

    /// Adds it, unless that could change the picture.
    [[nodiscard]] bool take(const Form& form) {
        if (!ink_.take(read_path_data(form.data->text), *form.demands, form.node.has("opacity"),
                       form.tolerance))
            return false;
        parts_.push_back(*form.data);
        tolerance_ = std::min(tolerance_, form.tolerance);
        return true;
    }

    [[nodiscard]] std::optional<Form> joined() const {
        std::optional<Minified> data = minifier::joined(parts_, tolerance_);
        if (!data) return std::nullopt;
        return Form{.node = as_path(first_.node, std::move(data->text)),
                    .demands = first_.demands,
                    .bound = data->error_bound,
                    .tolerance = tolerance_,
                    .to_root = first_.to_root};
    }

private:
    const Form& first_;
    std::vector<Minified> parts_;
    JoinedInk ink_;
    double tolerance_ = std::numeric_limits<double>::infinity();
};

class Shortener {
public:
    Shortener(const Survey& survey, const Usage& usage) : survey_(survey), usage_(usage) {}

    [[nodiscard]] double bound() const { return bound_; }

    void shorten_children(Node& parent) {
        const bool may_join = is_container(parent) && usage_.ignores("path");
        const double reach = may_join ? reach_of(parent.children) : 0;
        const std::vector<Node> sources =
            can_bake_into(parent) ? parent.children : std::vector<Node>{};
        std::vector<Form> forms;
        for (Node& child : std::exchange(parent.children, {})) {
            shorten_children(child);
            forms.push_back(form_of(std::move(child), reach));
        }
        if (!sources.empty()) bake_group(parent, sources, forms);
        if (may_join) forms = with_runs_joined(std::move(forms));
        for (Form& form : forms) {
            if (form.demands != nullptr)
                bound_ = std::max(bound_, form.bound * form.to_root +
                                              std::min(form.demands->spent, survey_.spent));
            parent.children.push_back(std::move(form.node));
        }
    }

private:
    [[nodiscard]] const Demands* demands_of(const Node& node) const {
        const auto found = survey_.shapes.find(node.source);
        return found != survey_.shapes.end() ? &found->second : nullptr;
    }

    [[nodiscard]] double reach_of(std::span<const Node> siblings) const {
        double reach = 0;
        for (const Node& node : siblings)
            if (const Demands* const demands = demands_of(node);
                demands != nullptr && !node.has("transform") && is_anonymous(node))
                reach = std::max(reach, minifier::reach_from_origin(demands->outline));
        return std::min(reach, most_reach_in_tolerances * survey_.tolerance);
    }

    [[nodiscard]] minifier::PathRequest request_for(const Demands& demands, double reach) const {
        return {.tolerance = demands.tolerance,
                .most_drift = demands.tolerance > 0 ? demands.tolerance : exact_drift(demands),
                .strokes = demands.strokes,
                .may_be_stroked = demands.may_be_stroked,
                .keeps_nodes = demands.keeps_nodes,
                .seams = demands.seams.get(),
                .reach = demands.seams ? 0 : reach};
    }

    [[nodiscard]] double exact_drift(const Demands& demands) const {
        return demands.scale > 0
                   ? seam_drift_share * (survey_.tolerance - demands.spent) / demands.scale
                   : 0;
    }

    [[nodiscard]] Form form_of(Node node, double reach) const {
        const Demands* const demands = demands_of(node);
        if (demands == nullptr || demands->is_frozen) return {.node = std::move(node)};
        checkpoint();
        const minifier::PathRequest request = request_for(*demands, reach);
        Form form{.node = node,
                  .demands = demands,
                  .tolerance = request.most_drift,
                  .to_root = demands->scale};
        // Numbers are written in single precision, which far from the origin can be too coarse.
        if (const double moved = shorten_numbers(form.node, *demands); moved > demands->tolerance) {
            form.node = node;
        } else {
            form.bound = moved;
        }
        const std::optional<minifier::Commands> commands =
            can_be_a_path(node, *demands, usage_) ? commands_of(node) : std::nullopt;
        if (!commands || commands->list.empty()) return form;
        form.data = shortest_data(*commands, request);
        Node path = as_path(node, form.data->text);
        if (node.is("path") || demands->must_be_a_path ||
            markup_of(path).size() < markup_of(form.node).size()) {
            form.node = std::move(path);
            form.bound = form.data->error_bound;
        }
        if (!node.has("transform")) return form;
        std::optional<Form> other = baked(node, {});
        return other && size_of({&*other, 1}) < size_of({&form, 1}) ? std::move(*other)
                                                                    : std::move(form);
    }

    /// The shape with its own transform and `outer` applied, if its paint allows that.
    [[nodiscard]] std::optional<Form> baked(const Node& shape, const Affine& outer) const {
        const Demands* const demands = demands_of(shape);
        const std::optional<Affine> own = transform_in(shape.get("transform"));
        if (demands == nullptr || !own || !is_anonymous(shape) ||
            !can_be_a_path(shape, *demands, usage_))
            return std::nullopt;
        const Affine map = outer * *own;
        constexpr double noise = 1e-6;
        const bool keeps_widths = map.is_similarity() && std::abs(map.max_scale() - 1) < noise;
        const bool is_ruled =
            usage_.is_contested("transform") || usage_.is_contested("transform-origin");
        if (demands->has_placed_effects || demands->seams || is_ruled ||
            (demands->may_be_stroked && !keeps_widths &&
             (!demands->strokes.empty() || usage_.is_dynamic())) ||
            !std::isnormal(map.determinant()))
            return std::nullopt;
        const std::optional<minifier::Commands> commands = commands_of(shape);
        if (!commands) return std::nullopt;
        const double least_scale = std::abs(map.determinant()) / map.max_scale();
        minifier::PathRequest request = request_for(*demands, 0);
        request.tolerance *= least_scale;
        std::optional<Minified> data = shortest_data(transformed(to_path(*commands), map), request);
        if (!data) return std::nullopt;
        Form form{.node = as_path(shape, data->text),
                  .demands = demands,
                  .data = data,
                  .bound = data->error_bound,
                  .tolerance = request.tolerance,
                  .to_root = demands->scale / least_scale};
        form.node.erase("transform");
        return form;
    }

    /// With more content, trying costs more time than a transform has bytes.
    [[nodiscard]] static bool can_bake_into(const Node& group) {
        constexpr std::size_t most_children = 16;
        return group.is("g") && group.has("transform") && is_anonymous(group) &&
               !group.has("clip-path") && !group.has("mask") && !group.has("filter") &&
               group.children.size() <= most_children &&
               std::ranges::all_of(group.children, is_shape);
    }

    void bake_group(Node& group, std::span<const Node> sources, std::vector<Form>& forms) const {
        const std::optional<Affine> map = transform_in(group.get("transform"));
        if (!map) return;
        std::vector<Form> others;
        for (const Node& source : sources) {
            std::optional<Form> form = baked(source, *map);
            if (!form) return;
            others.push_back(std::move(*form));
        }
        if (size_of(others) >= size_of(forms) + group.get("transform").size() +
                                   std::string_view(" transform=''").size())
            return;
        forms = std::move(others);
        group.erase("transform");
    }

    [[nodiscard]] bool is_joinable(const Form& form) const {
        if (!form.data || !is_anonymous(form.node)) return false;
        const Demands& demands = *form.demands;
        // As a path, a circle pays for its longer data with its tag.
        const bool is_worth_it =
            form.node.is("path") || form.data->text.size() < markup_of(form.node).size();
        return is_worth_it && !demands.has_placed_effects && !demands.keeps_nodes &&
               !demands.is_dashed() && !usage_.is_contested("opacity") &&
               !(usage_.is_dynamic() &&
                 (usage_.is_contested("fill") || usage_.is_contested("stroke") ||
                  usage_.is_contested("stroke-width") || usage_.is_contested("stroke-opacity") ||
                  usage_.is_contested("stroke-dasharray")));
    }

    [[nodiscard]] std::vector<Form> with_runs_joined(std::vector<Form> forms) const {
        std::vector<Form> result;
        for (std::size_t first = 0; first < forms.size();) {
            std::size_t end = first + 1;
            std::optional<Form> one;
            const auto is_alike = [&](std::size_t i) {
                return i < forms.size() && forms[i].data &&
                       forms[i].to_root == forms[first].to_root &&
                       has_same_paint(forms[first].node, forms[i].node) && is_joinable(forms[i]);
            };
            if (is_alike(end) && is_joinable(forms[first])) {
                Run run(forms[first]);
                while (is_alike(end) && forms[end].demands->spent == forms[first].demands->spent &&
                       run.take(forms[end]))
                    ++end;
                if (end > first + 1) one = run.joined();
            }
            if (one)
                result.push_back(std::move(*one));
            else
                std::ranges::move(std::span(forms).subspan(first, end - first),
                                  std::back_inserter(result));
            first = end;
        }
        return result;
    }

    /// A shape that lies further out than so many tolerances does not take them from its
    /// neighbours.
    static constexpr double most_reach_in_tolerances = 16'000;

    const Survey& survey_;
    const Usage& usage_;
    double bound_ = 0;
};

}  // namespace

void shorten_places(Node& root, const Survey& survey, const Usage& usage) {
    if (usage.is_rigid()) return;
    for_each_node(root, [&](Node& node) {
        if (!node.is_svg()) return;
        const auto found = survey.leeways.find(node.source);
        const Leeway leeway = found != survey.leeways.end() ? found->second : Leeway{0, 0};
        for (const std::string_view name : {"gradientTransform", "patternTransform", "transform"}) {
            if (!node.has(name)) continue;
            const std::string list = short_transform(
                node.get(name),
                name == "transform" && std::isfinite(leeway.translation) ? leeway.translation : 0);
            if (!list.empty())
                node.set(name, list);
            else if (name == "transform" || node.source->href().empty())
                node.erase(name);
        }
        if (!node.is("use") || usage.is_animated(node.source)) return;
        for (const std::string_view name : {"x", "y"})
            if (const std::optional<double> value = read_number(node.get(name)))
                node.set(name, number_text(minifier::short_number(*value, leeway.place)));
    });
}

double shorten_outlines(Node& root, const Survey& survey, const Usage& usage) {
    Shortener shortener(survey, usage);
    shortener.shorten_children(root);
    return std::max(shortener.bound(), survey.spent);
}

}  // namespace cubist::svg::minifying
