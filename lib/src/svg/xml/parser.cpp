#include "svg/xml/parser.hpp"

#include "base/owned.hpp"
#include "base/text.hpp"
#include "picture/items.hpp"
#include "svg/xml/tree_builder.hpp"

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parser.h>

#include <array>
#include <cstdint>
#include <exception>
#include <new>
#include <set>

namespace cubist::svg {
namespace {

std::string_view view(const xmlChar* text) {
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

std::string_view view(const xmlChar* first, const xmlChar* last) {
    return {reinterpret_cast<const char*>(first), reinterpret_cast<const char*>(last)};
}

/// With its colon. Nothing for a namespace whose attributes are left out.
std::optional<std::string_view> usual_prefix(std::string_view given, std::string_view uri) {
    if (given.empty()) return "";
    if (given == "xml") return "xml:";
    if (uri.empty() ? given == "xlink" : uri == "http://www.w3.org/1999/xlink") return "xlink:";
    if (uri.empty() ? given == "inkscape" : uri == inkscape_namespace) return "inkscape:";
    return std::nullopt;
}

/// Hands SAX events to a `TreeBuilder`. Every hook lives in the parser's own context, so nothing
/// changes for other users of libxml2 in the process.
class Parser {
public:
    Parser(const DecodedText& source, std::span<const std::string_view> with_text,
           const Limits& limits, Warnings& warnings, Node* verbatim)
        : text_(source.text), body_(source.body), unread_(text_.substr(body_)), limits_(limits),
          warnings_(warnings), tree_(text_, with_text, limits, [this] { return offset(); }) {
        if (verbatim != nullptr) open_nodes_.push_back(verbatim);
    }

    XmlContent parse() {
        [[maybe_unused]] static const bool initialised = (xmlInitParser(), true);
        context_.reset(xmlNewParserCtxt());
        if (!context_) throw std::bad_alloc();
        install_hooks(*context_->sax);
        context_->_private = this;

        // HUGE admits large embedded images, but switches off the check on nested entities.
        const bool has_entities = text_.find("<!ENTITY") != std::string_view::npos;
        const int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_IGNORE_ENC |
                            (has_entities ? 0 : XML_PARSE_HUGE);
        // Told no encoding, libxml2 guesses one from the first bytes, and prints its own errors.
        xmlFreeDoc(xmlCtxtReadIO(context_.get(), read, nullptr, this, nullptr, "UTF-8", options));
        if (failure_) std::rethrow_exception(failure_);
        XmlContent content = tree_.finish();
        if (context_->wellFormed == 0 || content.elements.empty())
            throw Error("it is not well-formed XML");
        return content;
    }

private:
    static int read(void* self, char* buffer, int size) {
        std::string_view& unread = static_cast<Parser*>(self)->unread_;
        const std::size_t count = unread.copy(buffer, static_cast<std::size_t>(size));
        unread.remove_prefix(count);
        return static_cast<int>(count);
    }

    /// Runs `action` on the parser behind a callback's context. A failure stops the parse, and is
    /// thrown once libxml2 has returned.
    static void hook(void* data, auto action) noexcept {
        auto* const context = static_cast<xmlParserCtxt*>(data);
        Parser& parser = *static_cast<Parser*>(context->_private);
        try {
            if (!parser.failure_) action(parser);
        } catch (...) {
            parser.failure_ = std::current_exception();
        }
        if (!parser.failure_) return;
        context->wellFormed = 0;
        xmlStopParser(context);
    }

    static void install_hooks(xmlSAXHandler& sax) {
        sax.externalSubset = nullptr;
        sax.resolveEntity = nullptr;
        sax.unparsedEntityDecl = nullptr;
        sax.comment = [](void* data, const xmlChar* text) {
            hook(data, [&](Parser& parser) {
                parser.tree_.add_comment(view(text));
                parser.add_node(Node::Kind::comment, view(text));
            });
        };
        sax.reference = nullptr;
        sax.startElementNs = [](void* data, const xmlChar* name, const xmlChar* prefix,
                                const xmlChar* uri, int space_count, const xmlChar** spaces,
                                int count, int, const xmlChar** attributes) {
            hook(data, [&](Parser& parser) {
                const std::span all(attributes, 5 * static_cast<std::size_t>(count));
                parser.start(view(name), view(prefix), view(uri), all);
                parser.start_node(view(prefix), view(uri),
                                  {spaces, 2 * static_cast<std::size_t>(space_count)}, all);
            });
        };
        sax.endElementNs = [](void* data, const xmlChar*, const xmlChar*, const xmlChar*) {
            hook(data, [](Parser& parser) {
                parser.tree_.close();
                if (!parser.open_nodes_.empty()) parser.open_nodes_.pop_back();
            });
        };
        sax.characters = sax.cdataBlock =
            sax.ignorableWhitespace = [](void* data, const xmlChar* text, int size) {
                hook(data, [&](Parser& parser) {
                    parser.tree_.add_characters(view(text, text + size));
                    parser.add_node(Node::Kind::text, view(text, text + size));
                });
            };
        sax.processingInstruction = [](void* data, const xmlChar* target, const xmlChar* content) {
            hook(data, [&](Parser& parser) {
                parser.add_node(Node::Kind::instruction, concat(view(target), " ", view(content)));
                // What is written again still links to it.
                if (view(target) == "xml-stylesheet" && parser.open_nodes_.empty())
                    parser.warnings_.push_back(
                        {"an external style sheet is never read", parser.tree_.here()});
            });
        };
        sax.entityDecl = [](void* data, const xmlChar* name, int type, const xmlChar*,
                            const xmlChar*, xmlChar* content) {
            if (type == XML_INTERNAL_GENERAL_ENTITY)
                return xmlSAX2EntityDecl(data, name, type, nullptr, nullptr, content);
            hook(data, [&](Parser& parser) { parser.refused_entities_.emplace(view(name)); });
        };
        sax.getEntity = [](void* data, const xmlChar* name) {
            xmlEntity* entity = nullptr;
            hook(data, [&](Parser& parser) { entity = parser.look_up(name); });
            return entity;
        };
        sax.serror = [](void* data, auto* error) {
            // Stopping frees the input, which the code that raised the error may still read.
            Parser& parser = *static_cast<Parser*>(static_cast<xmlParserCtxt*>(data)->_private);
            try {
                if (!parser.failure_) parser.report(*error);
            } catch (...) {
                parser.failure_ = std::current_exception();
            }
        };
    }

    /// How far the parser has come in the document itself, whatever entity it is in.
    [[nodiscard]] std::size_t offset() const {
        if (context_->inputNr == 0) return body_;
        const xmlParserInput& input = *context_->inputTab[0];
        return std::min(text_.size(),
                        body_ + input.consumed + static_cast<std::size_t>(input.cur - input.base));
    }

    void charge(std::size_t& spent, std::size_t more, std::size_t limit,
                std::string_view excess) const {
        spent += more;
        if (spent > limit)
            throw Error(concat(excess, " the limit of ", limit, " bytes"), tree_.here());
    }

    /// libxml2 gives the same name at the same address, so most need not be kept again.
    std::string_view kept_name(std::string_view name) {
        std::string_view& recent =
            recent_names_[reinterpret_cast<std::uintptr_t>(name.data()) % recent_names_.size()];
        return recent == name ? recent : recent = tree_.kept(name);
    }

    /// In the source, if it stands there as it is.
    std::string_view kept_value(std::string_view value) {
        const xmlParserInput& input = *context_->inputTab[0];
        const std::size_t at = body_ + input.consumed +
                               reinterpret_cast<std::uintptr_t>(value.data()) -
                               reinterpret_cast<std::uintptr_t>(input.base);
        const std::string_view in_source = text_.substr(std::min(at, text_.size()), value.size());
        return in_source == value ? in_source : tree_.kept(value);
    }

    /// No '<' can stand inside a tag, so the last one is its start.
    [[nodiscard]] std::optional<std::size_t> start_of_tag() const {
        const std::string_view passed = text_.substr(0, offset());
        std::optional<std::size_t> tag;
        // Searching forwards takes many bytes at once, and a tag can be long.
        for (std::size_t at = passed.find('<', tree_.last_tag()); at != std::string_view::npos;
             at = passed.find('<', at + 1))
            tag = at;
        return tag;
    }

    void start(std::string_view name, std::string_view prefix, std::string_view uri,
               std::span<const xmlChar*> attributes) {
        attributes_.clear();
        for (; !attributes.empty(); attributes = attributes.subspan(5)) {
            const std::optional<std::string_view> known =
                usual_prefix(view(attributes[1]), view(attributes[2]));
            if (!known) continue;
            const std::string_view value = view(attributes[3], attributes[4]);
            charge(attribute_bytes_, value.size() + 4, limits_.document_bytes,
                   "the attributes exceed");
            const std::string_view own = view(attributes[0]);
            attributes_.push_back(
                {known->empty() ? kept_name(own) : tree_.kept(concat(*known, own)),
                 kept_value(value)});
        }
        // No namespace at all is a missing `xmlns`, or an element out of an entity.
        const bool is_foreign =
            uri.empty() ? !prefix.empty() && prefix != "svg" : uri != svg_namespace;
        tree_.open(kept_name(name), is_foreign, attributes_, start_of_tag());
    }

    void add_node(Node::Kind kind, std::string_view text) {
        if (open_nodes_.empty()) return;
        std::vector<Node>& siblings = open_nodes_.back()->children;
        if (kind != Node::Kind::text || siblings.empty() || siblings.back().kind != kind)
            siblings.push_back({.kind = kind});
        siblings.back().text += text;
    }

    void start_node(std::string_view prefix, std::string_view uri, std::span<const xmlChar*> spaces,
                    std::span<const xmlChar*> attributes) {
        if (open_nodes_.empty()) return;
        const auto with_colon = [](std::string_view given) {
            return concat(given, given.empty() ? "" : ":");
        };
        Node& node = open_nodes_.back()->children.emplace_back();
        node.source = tree_.current();
        node.prefix = with_colon(prefix);
        node.name = node.source->name;
        node.space = kept_name(uri);
        for (; !spaces.empty(); spaces = spaces.subspan(2))
            node.attributes.push_back(
                {concat(spaces[0] != nullptr ? "xmlns:" : "xmlns", view(spaces[0])),
                 std::string(view(spaces[1])), kept_name(view(spaces[1]))});
        for (; !attributes.empty(); attributes = attributes.subspan(5))
            node.attributes.push_back({with_colon(view(attributes[1])).append(view(attributes[0])),
                                       std::string(view(attributes[3], attributes[4])),
                                       kept_name(view(attributes[2]))});
        open_nodes_.push_back(&node);
    }

    xmlEntity* look_up(const xmlChar* name) {
        if (refused_entities_.contains(view(name)))
            throw Error(concat("the entity ", quote(view(name)),
                               " stands for another file, which is never read"),
                        tree_.here());
        xmlEntity* const entity = xmlGetDocEntity(context_->myDoc, name);
        if (entity != nullptr)
            charge(entity_bytes_, static_cast<std::size_t>(entity->length) + 1,
                   limits_.expansion_bytes, "entities expand beyond");
        return entity;
    }

    void report(const xmlError& error) {
        const std::string_view message = trim(error.message != nullptr ? error.message : "");
        const std::string_view first_line = message.substr(0, message.find('\n'));
        if (error.code == XML_ERR_ENTITY_LOOP)
            throw Error("entities refer to themselves, or expand beyond all measure", tree_.here());
        const auto says = [&](std::string_view words) {
            return to_lower(first_line).find(words) != std::string::npos;
        };
        if (says("too big") || says("too long") || says("huge") || says("excessive depth"))
            throw Error(
                concat("in a document that declares entities, this is beyond a limit of libxml2: ",
                       first_line),
                tree_.here());
        if (error.level == XML_ERR_FATAL)
            throw Error(concat("it is not well-formed XML: ", first_line), tree_.here());
        if (error.code == XML_WAR_UNDECLARED_ENTITY && reported_.emplace(first_line).second)
            warnings_.push_back({concat(first_line, "; it is left out"), tree_.here()});
    }

    std::string_view text_;
    std::size_t body_;
    std::string_view unread_;
    const Limits& limits_;
    Warnings& warnings_;
    Owned<xmlParserCtxt, xmlFreeParserCtxt> context_;
    std::exception_ptr failure_;

    static constexpr std::size_t recent_name_count = 61;

    TreeBuilder tree_;
    std::vector<Node*> open_nodes_;  // Empty unless the markup is wanted verbatim.
    std::vector<XmlAttribute> attributes_;
    std::array<std::string_view, recent_name_count> recent_names_{};
    std::set<std::string, std::less<>> refused_entities_;
    std::set<std::string, std::less<>> reported_;
    std::size_t entity_bytes_ = 0;
    std::size_t attribute_bytes_ = 0;
};

}  // namespace

XmlContent parse_xml(const DecodedText& source, std::span<const std::string_view> with_text,
                     const Limits& limits, Warnings& warnings, Node* verbatim) {
    return Parser(source, with_text, limits, warnings, verbatim).parse();
}

}  // namespace cubist::svg
