#include "cubist/svg/minify.hpp"

#include "base/file.hpp"
#include "base/places.hpp"
#include "minify/path.hpp"
#include "svg/minify/basic_shapes.hpp"
#include "svg/minify/clutter.hpp"
#include "svg/minify/contacts.hpp"
#include "svg/minify/fill_rules.hpp"
#include "svg/minify/groups.hpp"
#include "svg/minify/ids.hpp"
#include "svg/minify/markup.hpp"
#include "svg/minify/outlines.hpp"
#include "svg/minify/properties.hpp"

#include <array>
#include <utility>

namespace cubist::svg {
namespace minifying {
namespace {

Node& root_of(Node& document) {
    return *std::ranges::find(document.children, Node::Kind::element, &Node::kind);
}

/// Whether it is written just as `minify` writes.
bool is_minified(const Node& document, std::string_view text, const Survey& survey) {
    bool has_shortest_data = markup_of(document) == trim(text);
    for_each_node(document, [&](const Node& node) {
        const auto found = survey.shapes.find(node.source);
        if (has_shortest_data && node.is("path") && found != survey.shapes.end() &&
            !found->second.is_frozen)
            has_shortest_data = minifier::is_shortest_spelling(node.get("d"));
    });
    return has_shortest_data;
}

void hold_still(Survey& survey) {
    survey.spent = 0;
    survey.leeways.clear();
    for (auto& [element, demands] : survey.shapes) {
        demands.tolerance = 0;
        demands.seams = nullptr;
        demands.must_be_a_path = false;
    }
}

std::unordered_set<const XmlElement*> possible_paths(const Node& root, const Survey& survey,
                                                     const Usage& usage) {
    std::unordered_set<const XmlElement*> shapes;
    for_each_node(root, [&](const Node& node) {
        const auto found = survey.shapes.find(node.source);
        if (found != survey.shapes.end() && can_be_a_path(node, found->second, usage))
            shapes.insert(node.source);
    });
    return shapes;
}

Minified with_short_geometry(Node document, const Survey& survey, const Usage& usage) {
    Node& root = root_of(document);
    shorten_places(root, survey, usage);
    dissolve_groups(root, usage);
    const double bound = shorten_outlines(root, survey, usage);
    dissolve_groups(root, usage);
    share_attributes(root, usage);
    return {markup_of(document), bound};
}

Minified minified(std::string bytes, const MinifyOptions& options, Warnings& warnings) {
    static constexpr std::array<std::string_view, 2> with_text{"desc", "style"};
    const std::string source = bytes;
    DecodedText decoded = decode_document(std::move(bytes), options.limits, warnings);
    const bool is_utf8 = decoded.text == source;
    Node document;
    const XmlDocument xml(std::move(decoded), with_text, options.limits, warnings, &document);
    const Usage usage(document);
    Survey survey = survey_of(xml, usage, options, warnings);
    const bool was_minified = is_minified(document, xml.text(), survey);

    remove_clutter(document, usage);
    Node& root = root_of(document);
    remove_unused(root, usage);
    tidy_properties(root, usage);
    remove_idle_fill_rules(root, survey, usage);
    shorten_ids(root, usage, markup_of(root));
    if (!usage.has_script()) remove_namespaces(root);
    keep_seams(survey, possible_paths(root, survey, usage), options.limits);

    Minified result = with_short_geometry(
        was_minified ? Node(document) : std::exchange(document, {}), survey, usage);
    if (was_minified && !minifier::is_worth_moving_again(xml.text().size(), result.text.size())) {
        hold_still(survey);
        result = with_short_geometry(std::move(document), survey, usage);
    }
    return is_utf8 && result.text.size() >= source.size() ? Minified{source} : result;
}

}  // namespace
}  // namespace minifying

Minified minify(std::string bytes, const MinifyOptions& options, Warnings* warnings,
                const std::string& name) {
    Minified result;
    with_place(in_file(name), warnings, [&](Warnings& raised) {
        result = minifying::minified(std::move(bytes), options, raised);
    });
    return result;
}

Minified minify_file(const std::filesystem::path& file, const MinifyOptions& options,
                     Warnings* warnings) {
    return minify(read_file(file, options.limits.document_bytes), options, warnings, file.string());
}

}  // namespace cubist::svg
