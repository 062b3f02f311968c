#include "svg/read/symbols.hpp"

#include "picture/items.hpp"
#include "svg/read/effects.hpp"
#include "svg/read/structure.hpp"

namespace cubist::svg {
namespace {

std::vector<Attribute> attributes_of(const XmlElement& element,
                                     std::initializer_list<const char*> names) {
    std::vector<Attribute> attributes;
    for (const char* const name : names)
        if (const std::optional<std::string_view> value = element.find(name))
            attributes.push_back({name, std::string(*value)});
    return attributes;
}

/// It inherits nothing from where it stands, but only from what will use it.
Document read_symbol(Reader& reader, const XmlElement& element, const Box& outer_canvas) {
    const Reader::Visit visit(reader, element);
    const Style style = reader.cascade().compute(element, {}, &element);
    Document symbol;
    symbol.frame = attributes_of(element, {"x", "y", "width", "height", "preserveAspectRatio"});
    if (style.overflows.value_or(false)) symbol.frame.push_back({"overflow", "visible"});
    symbol.view_box = parse_view_box(element.get("viewBox"));
    symbol.canvas = symbol.view_box.value_or(Box{});
    const Box shown = symbol.view_box.value_or(outer_canvas);
    Extent extent;
    const Scope scope{.style = &style,
                      .viewport = {{shown.width(), shown.height()}},
                      .extent = &extent,
                      .used = &element,
                      .in_kept_symbol = true};
    symbol.root = group_of(draw_children(reader, element, scope));
    label(reader, symbol.root, element, scope);
    if (!add_effects(reader, symbol.root, element, scope, extent)) symbol.root.content = Group{};
    return symbol;
}

}  // namespace

void keep_symbols(Reader& reader, const XmlDocument& xml, Document& document) {
    for (const XmlElement& element : xml.elements()) {
        if (!element.find("id")) continue;
        if (element.is("symbol"))
            document.symbols.push_back(read_symbol(reader, element, document.canvas));
        if (element.is("view"))
            document.carried.push_back(
                {"view",
                 {},
                 attributes_of(element, {"id", "viewBox", "preserveAspectRatio"}),
                 {},
                 {},
                 {}});
    }
}

}  // namespace cubist::svg
