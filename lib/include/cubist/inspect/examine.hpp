#pragma once

#include "cubist/base/export.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/io/parallel.hpp"
#include "cubist/io/source.hpp"

#include <set>

// An `Inspection` of a whole input, and reports on it. Part of `cubist::cubist`.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct ExamineOptions {
    /// With one, the converted outlines are examined, and shown beside their sources.
    std::optional<NormaliseOptions> conversion{};
    FillRule fill_rule = FillRule::nonzero;        ///< Of a bare path.
    std::optional<std::vector<GlyphId>> glyphs{};  ///< Of a font; by default all.
    std::set<FindingKind> ignored{};
    std::size_t jobs = 1;
    Progress progress{};
    /// Of a font: its PostScript zones and stems, or else those that `to_opentype` would make.
    bool hints = false;
    /// Of a variable font, without a conversion: the page gets a slider for each axis. In a
    /// large font, those move only the glyphs that have a finding between the masters.
    bool sliders = false;
    FindingSeverity least_severity = FindingSeverity::note;  ///< Milder findings are left out.
};

/// How the contours that vary were examined between their masters.
struct DesignSpaceCoverage {
    std::size_t proven = 0;   ///< Their least area was found in every cell of the design space.
    std::size_t sampled = 0;  ///< It was found only on the lines from master to master.
};

struct Examination {
    Inspection inspection;
    std::optional<FontInfo> font{};
    std::vector<Diagnostic> failures{};  ///< Glyphs that could not be read. They are shown empty.
    /// Nothing unless a whole design space was examined: that of a variable font without a location
    /// or a conversion, or of a designspace.
    std::optional<DesignSpaceCoverage> design_space{};

    [[nodiscard]] bool has_findings() const;
};

[[nodiscard]] Examination examine(const Source& source, const ExamineOptions& options = {},
                                  Warnings* warnings = nullptr);

/// The same for the masters of a `.designspace` file. The chosen glyphs are those of
/// `default_master`.
[[nodiscard]] Examination examine_designspace(const std::filesystem::path& file,
                                              const ExamineOptions& options = {},
                                              Warnings* warnings = nullptr);
[[nodiscard]] Font default_master(const std::filesystem::path& designspace,
                                  Warnings* warnings = nullptr);

struct ReportOptions {
    bool contours = false;  ///< As text: a table for each outline, and not only the totals.
    bool segments = false;
    bool colour = false;  ///< As text: with a terminal's escape codes.
};

[[nodiscard]] std::string to_text(const Examination& examination,
                                  const ReportOptions& options = {});
[[nodiscard]] std::string to_json(const Examination& examination,
                                  const ReportOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
