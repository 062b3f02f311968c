// Which outlines compress best cannot be told beforehand, so each kind is made and measured.

#include "base/text.hpp"
#include "cubist/font/container.hpp"
#include "font/convert/outlines.hpp"
#include "font/face.hpp"
#include "font/opentype/woff2.hpp"

#include <algorithm>

namespace cubist {
namespace {

struct Candidate {
    PackedFont font;
    Warnings warnings{};
    std::size_t estimate = 0;
};

Candidate candidate_of(const Font& font, Flavour flavour, const ConvertOptions& options) {
    Candidate candidate;
    FontFile file = to_opentype(font, flavour, options, &candidate.warnings);
    candidate.font = {std::move(file.bytes), file.report, flavour};
    return candidate;
}

/// Whether the result can have the very outlines of the source.
bool can_keep_outlines(const Font& font, Flavour flavour, const ConvertOptions& options) {
    const FontFace& face = FontFace::of(font);
    const bool is_truetype = face.format() == OutlineFormat::truetype;
    return face.sfnt() != nullptr && face.drawn().empty() && face.synthesis() == nullptr &&
           is_truetype == (flavour == Flavour::truetype) && !convert::asks_for_repairs(options) &&
           (font.info().axes.empty() || options.variable);
}

/// Readers take these tables only beside the outlines that they came with.
bool is_tied_to_its_flavour(const Font& font) {
    const Sfnt* const tables = FontFace::of(font).sfnt();
    return tables != nullptr && (tables->has("sbix") || tables->has("CBDT") || tables->has("Silf"));
}

/// The first is the plainest. Another counts only if it succeeds, and has no more to warn of.
std::vector<Candidate> minified_candidates(const Font& font, Flavour first, bool may_change,
                                           const ConvertOptions& options) {
    std::vector<std::pair<Flavour, bool>> kinds;  // With whether the outlines stay.
    const bool can_keep = can_keep_outlines(font, first, options);
    if (can_keep) kinds.emplace_back(first, true);
    // Whole deltas would spend more than merging could save.
    const bool varies = options.variable && !font.info().axes.empty();
    if (!can_keep || !(options.exact || (varies && first == Flavour::truetype)))
        kinds.emplace_back(first, options.exact);
    if (may_change && !options.exact && !is_tied_to_its_flavour(font))
        kinds.emplace_back(first == Flavour::cff ? Flavour::truetype : Flavour::cff, false);

    std::vector<Candidate> candidates;
    for (const auto& [flavour, is_exact] : kinds) {
        ConvertOptions own = options;
        own.exact = is_exact;
        try {
            Candidate candidate = candidate_of(font, flavour, own);
            if (candidates.empty() || candidate.warnings.size() <= candidates[0].warnings.size())
                candidates.push_back(std::move(candidate));
        } catch (const Cancelled&) {
            throw;
        } catch (const Error&) {
            if (candidates.empty() || (flavour == first && !varies)) throw;
        }
    }
    return candidates;
}

/// Packing in earnest is slow, so those that are clearly larger go first.
void drop_hopeless(std::vector<Candidate>& candidates) {
    constexpr double doubt = 1.05;
    if (candidates.size() < 2) return;
    for (Candidate& candidate : candidates)
        candidate.estimate = quick_woff2_size(candidate.font.bytes);
    const auto least = static_cast<double>(
        std::ranges::min_element(candidates, {}, &Candidate::estimate)->estimate);
    std::erase_if(candidates, [&](const Candidate& candidate) {
        return static_cast<double>(candidate.estimate) > doubt * least;
    });
}

void warn_if_own_is_smaller(const Font& font, const ConvertOptions& options, Candidate& chosen) {
    const Flavour own = usual_flavour(font, Container::woff2);
    if (chosen.font.flavour == own || !can_keep_outlines(font, own, options)) return;
    const ConvertOptions plain{.limits = options.limits, .variable = options.variable};
    const std::size_t size = to_woff2(to_opentype(font, own, plain).bytes, font).size();
    if (size < chosen.font.bytes.size())
        chosen.warnings.push_back(
            {concat("in this flavour the WOFF2 has ", chosen.font.bytes.size(),
                    " bytes, and in the font's own ", size, "; `minify` finds the smaller"),
             {FontFace::of(font).file()}});
}

}  // namespace

PackedFont pack_font(const Font& font, Container container, std::optional<Flavour> flavour,
                     ConvertOptions options, Warnings* warnings) {
    if (container == Container::ufo) throw Error("a UFO is a folder, and not one file");
    const bool is_woff2 = container == Container::woff2;
    const Flavour first = flavour.value_or(usual_flavour(font, container));
    if (first != required_flavour(container).value_or(first))
        throw Error("`flavour` is for WOFF2 and UFO");
    options.for_woff2 = is_woff2;
    options.subroutines &= !is_woff2;

    std::vector<Candidate> candidates;
    if (options.minify) {
        candidates = minified_candidates(font, first, is_woff2 && !flavour, options);
    } else {
        candidates.push_back(candidate_of(font, first, options));
    }
    if (is_woff2) {
        drop_hopeless(candidates);
        run_in_order(options.jobs, candidates.size(), 1, [&](std::size_t i, std::size_t) {
            candidates[i].font.bytes = to_woff2(candidates[i].font.bytes, font);
            return [] {};
        });
    }
    Candidate& best = *std::ranges::min_element(
        candidates, {}, [](const Candidate& each) { return each.font.bytes.size(); });
    if (warnings == nullptr) return std::move(best.font);
    if (is_woff2 && !options.minify) warn_if_own_is_smaller(font, options, best);
    std::ranges::move(best.warnings, std::back_inserter(*warnings));
    return std::move(best.font);
}

}  // namespace cubist
