#pragma once

#include "cubist/font/font.hpp"
#include "cubist/inspect/inspection.hpp"

#include <string>

namespace cubist::tool {

struct ReportOptions {
    const FontInfo* font = nullptr;
    bool contours = false;  ///< A table for each outline, and not only the totals.
    bool segments = false;
    bool colour = false;
};

[[nodiscard]] std::string report_as_text(const Inspection& inspection,
                                         const ReportOptions& options);
[[nodiscard]] std::string report_as_json(const Inspection& inspection,
                                         const ReportOptions& options);

}  // namespace cubist::tool
