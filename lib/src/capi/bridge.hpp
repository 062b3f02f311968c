#pragma once

#include "cubist.h"
#include "cubist/cubist.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

// The handles of the C interface, and what carries values and failures across it.
struct cubist_log {
    std::string error;
    std::vector<std::string> warnings;
    cubist::Location error_place;
    std::vector<cubist::Location> warning_places;
};
struct cubist_string {
    std::string bytes;
};
struct cubist_path {
    cubist::Approximation value;
    cubist::FillRule fill_rule = cubist::FillRule::nonzero;  ///< That it was normalised under.
    bool has_own_rule = false;  ///< A document gave it the rule, which then outranks the default.

    [[nodiscard]] cubist::FillRule rule_or(cubist::FillRule asked) const {
        return has_own_rule && fill_rule == cubist::FillRule::evenodd ? fill_rule : asked;
    }
};
struct cubist_font {
    cubist::Font value;
};
struct cubist_fonts {
    std::shared_ptr<const cubist::InstalledFonts> value;
};
struct cubist_text {
    cubist::Layout layout;
    std::vector<cubist_placement> placements;
};
struct cubist_document {
    cubist::svg::Document value;
    std::vector<cubist::svg::Outline> outlines;
    size_t joined = 0;
    size_t dropped = 0;
};

namespace cubist::capi {

/// Runs `work(warnings)`, and turns whatever it throws into a status and a message.
cubist_status guarded(cubist_log* log, auto work) noexcept {
    const auto fail = [log](cubist_status status, const char* message,
                            const Location* place = nullptr) noexcept {
        try {
            if (log != nullptr) log->error = message;
            if (log != nullptr && place != nullptr) log->error_place = *place;
        } catch (...) {
            return CUBIST_OUT_OF_MEMORY;
        }
        return status;
    };
    try {
        if (log != nullptr) *log = {};
        Warnings warnings;
        work(warnings);
        for (const Diagnostic& warning : warnings) {
            if (log == nullptr) break;
            log->warnings.push_back(to_string(warning));
            log->warning_places.push_back(warning.location);
        }
        return CUBIST_OK;
    } catch (const Error& error) {
        return fail(CUBIST_BAD_INPUT, error.what(), &error.diagnostic().location);
    } catch (const std::invalid_argument& error) {
        return fail(CUBIST_BAD_ARGUMENT, error.what());
    } catch (const std::bad_alloc&) {
        return fail(CUBIST_OUT_OF_MEMORY, "out of memory");
    } catch (const std::exception& error) {
        return fail(CUBIST_FAILED, error.what());
    } catch (...) {
        return fail(CUBIST_FAILED, "a callback threw an exception");
    }
}

template <class T>
T* non_null(T* pointer) {
    if (pointer == nullptr) throw std::invalid_argument("an argument is NULL");
    return pointer;
}

template <class T>
T& given(T* pointer) {
    return *non_null(pointer);
}

/// Stores a new handle for what `make(warnings)` returns, or NULL if that fails.
template <class Handle>
cubist_status produce(Handle** result, cubist_log* log, auto make) noexcept {
    if (result != nullptr) *result = nullptr;
    std::unique_ptr<Handle> made;
    const cubist_status status = guarded(log, [&](Warnings& warnings) {
        given(result);
        made = std::make_unique<Handle>(Handle{make(warnings)});
    });
    if (status == CUBIST_OK) *result = made.release();
    return status;
}

/// All members that the caller's version of the struct has, and zero for the rest.
template <class Options>
Options complete(const Options* options) {
    Options whole{};
    if (options == nullptr) return whole;
    if (options->size < sizeof options->size)
        throw std::invalid_argument("the size of a struct of options is not set");
    std::memcpy(&whole, options, std::min(options->size, sizeof whole));
    return whole;
}

/// Fills in as much as the caller's version of the struct has.
template <class Struct>
void fill_in(Struct* target, Struct value) {
    value.size = complete(&given(target)).size;
    std::memcpy(target, &value, std::min(value.size, sizeof value));
}

template <class Items>
const auto& item_at(const Items& items, size_t index) {
    if (index >= items.size()) throw std::invalid_argument("an index is out of range");
    return items[index];
}

template <class Enum>
Enum constant(int value, Enum last) {
    if (value < 0 || value > static_cast<int>(last))
        throw std::invalid_argument("an option is not one of its constants");
    return static_cast<Enum>(value);
}

inline std::optional<double> unless_zero(double value) {
    return value != 0 ? std::optional(value) : std::nullopt;
}

inline std::string text_or_empty(const char* text) {
    return text != nullptr ? text : "";
}

inline Affine affine_of(const double* m) {
    return m != nullptr ? Affine{m[0], m[1], m[2], m[3], m[4], m[5]} : Affine{};
}

inline Format format_of(cubist_format format) {
    constexpr std::array formats{Format::path_data, Format::svg, Format::json,
                                 Format::pdf,       Format::eps, Format::dxf};
    return formats[static_cast<std::size_t>(constant(static_cast<int>(format), CUBIST_DXF))];
}

inline FillRule rule_of(int even_odd) {
    return even_odd != 0 ? FillRule::evenodd : FillRule::nonzero;
}

inline StrokeStyle style_of(const cubist_stroke* stroke) {
    const cubist_stroke c = complete(stroke);
    StrokeStyle style{.cap = constant(c.cap, LineCap::square),
                      .join = constant(c.join, LineJoin::bevel),
                      .dash_offset = c.dash_offset};
    if (c.width != 0) style.width = c.width;
    if (c.miter_limit != 0) style.miter_limit = c.miter_limit;
    if (c.dash_count != 0) style.dashes.assign(&given(c.dashes), c.dashes + c.dash_count);
    return style;
}

inline Limits limits_of(const cubist_limits* given) {
    const cubist_limits c = complete(given);
    Limits limits;
    const auto take = [](auto& limit, auto value) { limit = value != 0 ? value : limit; };
    take(limits.segments, c.segments);
    take(limits.coordinate, c.coordinate);
    take(limits.crossings, c.crossings);
    take(limits.dashes, c.dashes);
    take(limits.document_bytes, c.document_bytes);
    take(limits.expansion_bytes, c.expansion_bytes);
    take(limits.depth, c.depth);
    take(limits.elements, c.elements);
    take(limits.selector_steps, c.selector_steps);
    take(limits.unpacked_font_bytes, c.unpacked_font_bytes);
    take(limits.document_dashes, c.document_dashes);
    take(limits.document_segments, c.document_segments);
    return limits;
}

inline std::shared_ptr<const InstalledFonts> fonts_or_usual(const cubist_fonts* fonts) {
    return fonts != nullptr ? fonts->value : std::make_shared<InstalledFonts>();
}

inline NormaliseOptions options_of(const cubist_options* given) {
    const cubist_options c = complete(given);
    return {.tolerance = unless_zero(c.tolerance),
            .to = constant(c.to, Target::arcs),
            .transform = affine_of(c.transform),
            .arc_fit = constant(c.arc_fit, ArcFit::minimax),
            .simplify = constant(c.simplify, Simplify::fewest),
            .split_at_extrema = c.split_at_extrema != 0,
            .split_at_inflections = c.split_at_inflections != 0,
            .max_length = unless_zero(c.max_length),
            .canonical = c.canonical != 0,
            .fill_rule = rule_of(c.even_odd),
            .stroke = c.stroke != nullptr ? std::optional(style_of(c.stroke)) : std::nullopt,
            .outline_strokes = c.outline_strokes != 0,
            .remove_overlaps = c.remove_overlaps != 0,
            .offset = c.offset,
            .apply_clips = c.apply_clips != 0,
            .round = c.round != 0,
            .precision = c.whole_numbers != 0 ? 0
                         : c.decimals > 0     ? std::optional(c.decimals)
                                              : std::nullopt,
            .limits = limits_of(c.limits),
            .silhouette = constant(c.silhouette, Silhouette::dark),
            .centre_lines = c.centre_lines != 0,
            .relative_tolerance = unless_zero(c.relative_tolerance),
            .thin = c.thin != 0,
            .cut = text_or_empty(c.cut)};
}

class CallbackSink final : public Sink {
public:
    explicit CallbackSink(const cubist_sink* sink) : sink_(given(sink)) {
        if (sink_.move_to == nullptr || sink_.line_to == nullptr || sink_.cubic_to == nullptr ||
            sink_.close == nullptr)
            throw std::invalid_argument("a function of the sink is NULL");
    }

    void move_to(Point to) override { sink_.move_to(sink_.data, to.x, to.y); }
    void line_to(Point to) override { sink_.line_to(sink_.data, to.x, to.y); }
    void cubic_to(Point a, Point b, Point to) override {
        sink_.cubic_to(sink_.data, a.x, a.y, b.x, b.y, to.x, to.y);
    }
    void close() override { sink_.close(sink_.data); }

private:
    const cubist_sink& sink_;
};

/// Throws for an arc.
void trace(const Path& path, const cubist_pen* pen);

}  // namespace cubist::capi
