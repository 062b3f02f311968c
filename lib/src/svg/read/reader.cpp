#include "svg/read/reader.hpp"

#include "base/checkpoint.hpp"
#include "svg/style/values.hpp"
#include "syntax/css/url.hpp"

#include <algorithm>

namespace cubist::svg {
bool conditions_hold(const XmlElement& element) {
    if (element.find("requiredExtensions")) return false;
    const std::optional<std::string_view> languages = element.find("systemLanguage");
    return !languages ||
           std::ranges::any_of(css::split_outside(*languages, ","), [](std::string_view language) {
               return equal_ignoring_case(language.substr(0, language.find('-')), "en");
           });
}

void Extent::include(const Extent& inner, const Affine& transform) {
    box.include(transformed(inner.box, transform));
    ink.include(transformed(inner.ink, transform));
    estimated |= inner.estimated;
    unbounded |= inner.unbounded;
}

Reader::Reader(const XmlDocument& xml, const ReadOptions& options, Warnings& warnings)
    : options_(options), reporter_(xml, warnings), cascade_(xml, options, reporter_),
      fonts_(xml, options, cascade_, reporter_) {
    if (!xml.root().is("svg")) {
        throw Error(concat("it is not SVG: the root element is <", xml.root().name, ">",
                           xml.root().foreign ? " of another namespace" : ""),
                    xml.root().position.location());
    }
    for (const XmlElement& element : xml.elements()) {
        if (const std::optional<std::string_view> id = element.find("id"))
            by_id_.try_emplace(*id, &element);
        warn_of_behaviour(element);
    }
}

void Reader::warn_of_behaviour(const XmlElement& element) {
    if (element.name == "script") warn(element, "a script is dropped");
    if (element.name == "link" && element.get("rel") == "stylesheet")
        warn(element, "an external style sheet is never read");
    if (!element.foreign && (element.name.starts_with("animate") || element.name == "set"))
        warn(element, concat("the animation <", element.name, "> is dropped"));
    for (const XmlAttribute& attribute : element.attributes)
        if (attribute.name().starts_with("on"))
            warn(element, concat("the event attribute ", quote(attribute.name()), " is dropped"),
                 attribute.name());
}

/// Browsers keep the definitions inside a hidden group, but not inside anything else that is
/// hidden.
bool Reader::is_disabled(const XmlElement& definition) {
    for (const XmlElement* element = &definition; element->parent != nullptr;
         element = element->parent) {
        const bool exempt =
            element->name == "g" || (element == &definition && element->name == "marker");
        if (!conditions_hold(*element) || (!exempt && !cascade_.in_place(*element).displayed))
            return true;
    }
    return false;
}

const XmlElement* Reader::follow(std::string_view url, std::string_view kinds,
                                 const XmlElement& from) {
    const auto refuse = [&](std::string_view reason) {
        warn(from, concat("the reference to ", quote(url), " is ignored: ", reason));
        return nullptr;
    };
    if (!url.starts_with('#')) return refuse("other files are never read");
    auto found = by_id_.find(url.substr(1));
    if (found == by_id_.end()) found = by_id_.find(css::percent_decoded(url.substr(1)));
    if (found == by_id_.end()) return refuse("no element has that id");
    const XmlElement* const target = found->second;
    if (target->foreign || (!kinds.empty() && keyword(target->name, kinds) != target->name))
        return refuse(concat("<", target->name, "> cannot be used here"));
    if (!kinds.empty() && kinds != "path" && is_disabled(*target))
        return refuse("it is not displayed");
    // A cycle is cut in one place for good, so that all its users see the same picture.
    if (std::ranges::find(visiting_, target) != visiting_.end()) cut_.emplace(&from, target);
    if (cut_.contains({&from, target})) return refuse("it leads back to itself");
    return target;
}

std::vector<const XmlElement*> Reader::templates_of(const XmlElement& element,
                                                    std::string_view kinds) {
    const Visit visit(*this, element);
    const XmlElement* const next =
        element.href().empty() ? nullptr : follow(element.href(), kinds, element);
    std::vector<const XmlElement*> chain =
        next != nullptr ? templates_of(*next, kinds) : std::vector<const XmlElement*>{};
    chain.insert(chain.begin(), &element);
    return chain;
}

Scope Reader::scope_inside(const XmlElement& definition, const Viewport& viewport) {
    return {.style = &cascade_.in_place(definition), .viewport = viewport, .copy = true};
}

void Reader::charge(const XmlElement& element, std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ > options_.limits.document_bytes) {
        throw Error(concat("with its references expanded, the document exceeds the limit of ",
                           options_.limits.document_bytes, " bytes"),
                    element.position.location());
    }
}

Reader::Visit::Visit(Reader& reader, const XmlElement& element) : reader_(reader) {
    checkpoint();
    const Limits& limits = reader.options_.limits;
    if (reader.visiting_.size() >= limits.depth)
        throw Error(
            concat("elements and their references nest deeper than the limit of ", limits.depth),
            element.position.location());
    if (++reader.visits_ > limits.elements) {
        throw Error(concat("with its references expanded, the document has more than the limit of ",
                           limits.elements, " elements"),
                    element.position.location());
    }
    std::size_t bytes = element.children.size();
    for (const XmlAttribute& attribute : element.attributes)
        bytes += attribute.name().size() + attribute.value().size();
    reader.charge(element, bytes);
    reader.visiting_.push_back(&element);
}

}  // namespace cubist::svg
