#include "cubist/icons/icons.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "font/assembly/builder.hpp"
#include "font/read/big_endian.hpp"
#include "icons/codepoints.hpp"
#include "icons/drawing.hpp"
#include "normalise/budget.hpp"

#include <algorithm>
#include <set>

namespace cubist {
namespace {

using namespace icons;

/// By name. Throws unless the names are distinct, and fit for JSON.
std::vector<const Icon*> in_order(std::span<const Icon> icons) {
    if (icons.empty()) throw Error("there are no icons");
    std::vector<const Icon*> sorted;
    for (const Icon& icon : icons) {
        if (icon.name.empty() || !is_utf8(icon.name))
            throw Error("an icon needs a name in UTF-8", {icon.file});
        sorted.push_back(&icon);
    }
    std::ranges::stable_sort(sorted, {}, &Icon::name);
    const auto twin = std::ranges::adjacent_find(sorted, {}, &Icon::name);
    if (twin != sorted.end())
        throw Error(concat("it has the same name as ", place_of(*twin[0])), {place_of(*twin[1])});
    if (sorted.size() >= largest_u16)
        throw Error(concat("a font holds at most 65,534 icons; this is the first beyond that, of ",
                           sorted.size()),
                    {place_of(*sorted[largest_u16 - 1])});
    return sorted;
}

double tolerance_of(const IconOptions& options) {
    constexpr double least = least_grid_tolerance / (1 - icon_drawing_share);
    const double tolerance = given_tolerance(options, metrics.units_per_em)
                                 .value_or(tolerance_for_em(metrics.units_per_em));
    if (!(tolerance >= least && std::isfinite(tolerance)))
        throw Error(
            concat("whole units need a tolerance of at least ", least, ", not ", tolerance));
    return tolerance;
}

Description description_of(const IconOptions& options) {
    if (trim(options.family).empty() || !is_utf8(options.family))
        throw Error("the family needs a name in UTF-8");
    Description description{.metrics = metrics};
    description.facts.family = options.family;
    description.facts.texts[name_id::version] = "Version 1.000";
    return description;
}

class IconFontMaker {
public:
    IconFontMaker(std::span<const Icon> icons, const IconOptions& options, Warnings& warnings)
        : icons_(in_order(icons)), options_(options), tolerance_(tolerance_of(options)),
          warnings_(warnings),
          builder_(description_of(options)), font_{.container = options.container,
                                                   .family = options.family} {
        for (const Icon* const icon : icons_)
            font_.names.push_back(icon->name);
        emoji_ = emoji_named(font_.names);
        font_.codepoints = completed(options.codepoints, font_.names, emoji_);
        for (const auto& [name, characters] : emoji_)
            if (characters.size() > 1) joined_.insert(characters.begin(), characters.end());
        for (const std::string& name : font_.names)
            if (options.ligatures)
                for (const char32_t c : characters_in(name))
                    joined_.insert(c);
    }

    IconFont run() {
        draw_all();
        for (std::size_t i = 0; i < icons_.size(); ++i)
            builder_.map(font_.codepoints.at(font_.names[i]), glyphs_[i]);
        spell_emoji();
        if (options_.ligatures) spell_names();
        convert(builder_.finish("SVG"));
        return std::move(font_);
    }

private:
    struct Attempt {
        Drawing drawing{};
        Warnings warnings{};
        std::optional<Diagnostic> error{};
    };

    [[nodiscard]] Attempt attempt(const Icon& icon) const {
        Attempt result;
        try {
            with_place(in_file(place_of(icon)), &result.warnings, [&](Warnings& raised) {
                result.drawing =
                    drawing_of(icon, options_, icon_drawing_share * tolerance_, raised);
            });
        } catch (const Cancelled&) {
            throw;
        } catch (const Error& error) {
            result.error = error.diagnostic();
        }
        return result;
    }

    void draw_all() {
        constexpr std::size_t icons_a_task = 8;
        const auto draw_some = [&](std::size_t first, std::size_t last) -> Delivery {
            std::vector<Attempt> attempts;
            for (std::size_t i = first; i < last; ++i)
                attempts.push_back(attempt(*icons_[i]));
            return [this, first, attempts = std::move(attempts)]() mutable {
                for (std::size_t i = 0; i < attempts.size(); ++i)
                    take(*icons_[first + i], std::move(attempts[i]));
            };
        };
        run_in_order(options_.jobs, icons_.size(), icons_a_task, draw_some, options_.progress);
        if (first_error_) {
            if (!also_broken_.empty())
                first_error_->message += "; these fail too: " + some_of(also_broken_);
            throw Error(*first_error_);
        }
        warn_of("these icons lose their opacity, which `colour` keeps: ", translucent_);
        warn_of("these icons lose their colours, which `colour` keeps: ", coloured_);
    }

    void take(const Icon& icon, Attempt attempt) {
        if (attempt.error && first_error_) also_broken_.push_back(place_of(icon));
        if (!first_error_) first_error_ = attempt.error;
        if (first_error_) return;
        std::ranges::move(attempt.warnings, std::back_inserter(warnings_));
        Drawing& drawing = attempt.drawing;
        if (drawing.has_opacity) translucent_.push_back(icon.name);
        if (drawing.has_colours) coloured_.push_back(icon.name);
        // A shaper could not tell two characters of one glyph apart when it joins them.
        const auto spelt = emoji_.find(icon.name);
        const bool is_joined = joined_.contains(font_.codepoints.at(icon.name)) ||
                               (spelt != emoji_.end() && spelt->second.size() == 1 &&
                                joined_.contains(spelt->second[0]));
        with_place(in_file(place_of(icon)), &warnings_, [&](Warnings& raised) {
            glyphs_.push_back(builder_.add(
                std::move(drawing.glyph), drawing.colours ? &*drawing.colours : nullptr,
                is_joined ? FontBuilder::Sharing::none : FontBuilder::Sharing::with_equals,
                raised));
        });
    }

    void spell_emoji() {
        std::vector<std::string> hidden;
        for (std::size_t i = 0; i < icons_.size(); ++i) {
            const std::string& name = font_.names[i];
            const auto found = emoji_.find(name);
            if (found == emoji_.end()) continue;
            const std::u32string& characters = found->second;
            const bool is_reached =
                characters.size() > 1
                    ? builder_.join(characters, glyphs_[i], FontBuilder::Joining::composition)
                    : characters[0] == font_.codepoints.at(name) ||
                          builder_.map(characters[0], glyphs_[i]);
            if (!is_reached) hidden.push_back(name);
            builder_.allow_selector(characters[0], emoji_selector);
        }
        warn_of("other icons have the emoji of these, so only a code point leads to them: ",
                hidden);
    }

    void spell_names() {
        constexpr std::size_t longest_ligature = 64;  // In HarfBuzz.
        std::vector<std::string> too_long;
        for (std::size_t i = 0; i < icons_.size(); ++i) {
            const std::u32string characters = characters_in(font_.names[i]);
            if (characters.size() > longest_ligature) {
                too_long.push_back(font_.names[i]);
            } else {
                builder_.join(characters, glyphs_[i], FontBuilder::Joining::ligature);
            }
        }
        warn_of("these names are too long for a ligature: ", too_long);
    }

    void convert(const Font& drawn) {
        font_.flavour = options_.flavour.value_or(Flavour::cff);
        // Hints are made for the stems and the heights of letters.
        ConvertOptions options{.tolerance = tolerance_,
                               .jobs = options_.jobs,
                               .limits = options_.limits,
                               .progress = options_.progress,
                               .hints = false,
                               .ufo_flavour = font_.flavour};
        ConversionReport report;
        if (options_.container == Container::ufo) {
            font_.ufo = to_ufo(drawn, options, &warnings_);
            report = font_.ufo.report;
        } else {
            options.minify = options_.container == Container::woff2;
            PackedFont file =
                pack_font(drawn, options_.container, options_.flavour, options, &warnings_);
            font_.bytes = std::move(file.bytes);
            font_.flavour = file.flavour;
            report = file.report;
        }
        font_.error_bound = report.error_bound;
        // An icon's layers come just before it.
        const auto owner = std::ranges::find_if(
            glyphs_, [&](GlyphId glyph) { return glyph >= report.worst_glyph; });
        if (owner != glyphs_.end())
            font_.worst_icon = font_.names[static_cast<std::size_t>(owner - glyphs_.begin())];
    }

    void warn_of(std::string_view what, std::span<const std::string> names) {
        constexpr std::size_t most_listed = 40;
        if (!names.empty()) warnings_.push_back({concat(what, some_of(names, most_listed))});
    }

    std::vector<const Icon*> icons_;
    const IconOptions& options_;
    double tolerance_;
    Warnings& warnings_;
    FontBuilder builder_;
    IconFont font_;
    Spellings emoji_;
    std::set<char32_t> joined_;  // The characters that are part of a ligature.
    std::vector<GlyphId> glyphs_;
    std::optional<Diagnostic> first_error_;
    std::vector<std::string> also_broken_;
    std::vector<std::string> translucent_;
    std::vector<std::string> coloured_;
};

}  // namespace

IconFont make_icon_font(std::span<const Icon> icons, const IconOptions& options,
                        Warnings* warnings) {
    Warnings ignored;
    return IconFontMaker(icons, options, warnings != nullptr ? *warnings : ignored).run();
}

}  // namespace cubist
