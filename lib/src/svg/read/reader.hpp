#pragma once

#include "cubist/svg/document.hpp"
#include "picture/viewport.hpp"
#include "svg/read/fonts.hpp"
#include "svg/style/cascade.hpp"
#include "svg/xml/reporter.hpp"
#include "svg/xml/xml.hpp"

#include <set>
#include <unordered_map>
#include <vector>

// Elements refer to each other in every direction: a shape to a pattern, the pattern to shapes. So
// the files of this folder, one for each kind of element, call each other, and share a `Reader`.
namespace cubist::svg {

/// How far some content reaches, in its own space.
struct Extent {
    Box box;                 ///< Of the geometry alone: what `objectBoundingBox` units refer to.
    bool estimated = false;  ///< The box holds text that was not shaped.
    Box ink;                 ///< Holds all that is painted, unless that is `unbounded`.
    bool unbounded = false;
    bool fluid = false;  ///< The box is that of a root which takes its size from its viewer.

    void include(const Extent& inner, const Affine& transform);
};

/// What an element gets from those around it.
struct Scope {
    const Style* style = nullptr;
    Viewport viewport;
    Extent* extent = nullptr;          ///< Grows by what is drawn. Null where nobody asks.
    const Style* context = nullptr;    ///< Whose paint `context-fill` and `context-stroke` mean.
    const Style* use = nullptr;        ///< The `use` that draws this very element.
    const XmlElement* used = nullptr;  ///< The root of the copy that a `use` is drawing.
    bool copy = false;                 ///< It may be drawn many times, so it cannot keep its id.
    bool clipping = false;             ///< Only its geometry counts.
    bool in_kept_symbol = false;       ///< It will inherit from whatever uses the symbol.
};

/// The reader's language is taken to be English, and it has no extensions.
[[nodiscard]] bool conditions_hold(const XmlElement& element);

/// What reading any element needs: its style, the elements that it refers to, and the limits.
class Reader {
public:
    /// Throws if the document is not SVG.
    Reader(const XmlDocument& xml, const ReadOptions& options, Warnings& warnings);

    [[nodiscard]] const ReadOptions& options() const { return options_; }
    [[nodiscard]] Reporter& reporter() { return reporter_; }
    [[nodiscard]] Cascade& cascade() { return cascade_; }
    [[nodiscard]] Fonts& fonts() { return fonts_; }

    bool has_carried_text = false;
    void warn(const XmlElement& element, std::string message, std::string_view attribute = {}) {
        reporter_.warn(element, std::move(message), attribute);
    }

    /// The element that `url` names, if it is one of `kinds` (parted by spaces; empty for any) and
    /// is not being read already. Otherwise null, with a warning at `from`.
    [[nodiscard]] const XmlElement* follow(std::string_view url, std::string_view kinds,
                                           const XmlElement& from);

    /// An element and those of `kinds` that it takes its missing attributes from through `href`.
    [[nodiscard]] std::vector<const XmlElement*> templates_of(const XmlElement& element,
                                                              std::string_view kinds);

    /// For the children of a definition, which inherit from where it stands.
    [[nodiscard]] Scope scope_inside(const XmlElement& definition, const Viewport& viewport);

    /// Counts what reading `element` adds to the document. Throws beyond the limits.
    void charge(const XmlElement& element, std::size_t bytes);
    [[nodiscard]] std::size_t bytes_charged() const { return bytes_; }

    /// Marks an element as being read, for as long as it lives.
    class Visit {
    public:
        Visit(Reader& reader, const XmlElement& element);
        Visit(const Visit&) = delete;
        Visit& operator=(const Visit&) = delete;
        ~Visit() { reader_.visiting_.pop_back(); }

    private:
        Reader& reader_;
    };

private:
    void warn_of_behaviour(const XmlElement& element);
    [[nodiscard]] bool is_disabled(const XmlElement& definition);

    const ReadOptions& options_;
    Reporter reporter_;
    Cascade cascade_;
    Fonts fonts_;
    std::unordered_map<std::string_view, const XmlElement*> by_id_;
    std::vector<const XmlElement*> visiting_;
    std::set<std::pair<const XmlElement*, const XmlElement*>> cut_;  // References, from and to.
    std::size_t visits_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace cubist::svg
