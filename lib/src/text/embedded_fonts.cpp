#include "text/embedded_fonts.hpp"

#include "base/text.hpp"
#include "text/line.hpp"

#include <algorithm>

namespace cubist {
namespace {

using Run = svg::TextEngine::Run;
using EmbeddedFont = svg::TextEngine::EmbeddedFont;

constexpr double normal_width = 100;

/// The nearest to the run's that the rule allows, or `otherwise` if it states none.
double width_for(const EmbeddedFont& font, const Run& run, double otherwise) {
    if (!font.stretch) return otherwise;
    return std::max(font.stretch->first, std::min(run.stretch, font.stretch->second));
}

/// In the order in which CSS tries them: by width, by slant and by weight. Of widths and weights,
/// those on the preferred side come first, and then the nearest.
auto mismatch(const EmbeddedFont& font, const Run& run) {
    constexpr int heaviest_regular = 500;
    const double width = width_for(font, run, normal_width);
    const int weight = std::clamp(run.weight, std::min(font.least_weight, font.most_weight),
                                  std::max(font.least_weight, font.most_weight));
    return std::tuple(run.stretch > normal_width ? width < run.stretch : width > run.stretch,
                      std::abs(width - run.stretch), font.italic != run.italic,
                      run.weight > heaviest_regular ? weight < run.weight
                                                    : weight > heaviest_regular,
                      std::abs(weight - run.weight));
}

}  // namespace

std::vector<ChosenFont> EmbeddedFonts::of_family(const Run& run, const std::string& family,
                                                 Warnings& warnings) {
    constexpr int least_bold = 600;
    std::vector<const EmbeddedFont*> faces;
    for (const EmbeddedFont& font : run.embedded)
        if (font.bytes && equal_ignoring_case(font.family, family))
            faces.insert(faces.begin(), &font);  // The last rule wins.
    if (faces.empty()) return {};
    const auto best =
        mismatch(*std::ranges::min(faces, {},
                                   [&](const EmbeddedFont* each) { return mismatch(*each, run); }),
                 run);

    const std::scoped_lock lock(mutex_);
    std::erase_if(opened_, [](const auto& entry) { return entry.first.expired(); });
    std::vector<ChosenFont> chosen;
    for (const EmbeddedFont* const face : faces) {
        if (mismatch(*face, run) != best) continue;
        const auto [entry, is_new] = opened_.try_emplace(face->bytes);
        Opened& opened = entry->second;
        try {
            if (is_new)
                opened.font = Font::from_memory(std::as_bytes(std::span(*face->bytes)),
                                                {.limits = face->limits});
        } catch (const Error& error) {
            opened.failure = error.diagnostic().message;
        }
        if (!opened.font) {
            warn_once(warnings, {concat("the embedded font ", quote(family),
                                        " cannot be read: ", opened.failure)});
            continue;
        }
        const std::vector<Axis>& axes = opened.font->info().axes;
        const auto weight = std::ranges::find(axes, "wght", &Axis::tag);
        const auto slant = std::ranges::find(axes, "slnt", &Axis::tag);
        const bool has_own_weights = !face->states_weight && weight != axes.end();
        const bool leans =
            run.italic && (face->italic || !face->states_style) && slant != axes.end();
        const double heaviest = has_own_weights ? weight->maximum : face->most_weight;
        Run within = run;
        if (!has_own_weights)
            within.weight = std::max(face->least_weight, std::min(run.weight, face->most_weight));
        within.variations = concat("wdth=", width_for(*face, run, run.stretch), ",",
                                   leans ? concat("slnt=", -run.slant, ",") : "", run.variations);
        chosen.push_back({varied_for(within, *opened.font),
                          run.weight >= least_bold && heaviest < least_bold,
                          run.italic && !face->italic && !leans, face->characters});
    }
    return chosen;
}

}  // namespace cubist
