#pragma once

#include "cubist/svg/document.hpp"
#include "results.hpp"

namespace cubist::js {

/// Reads and converts a document as `cubist svg` does, with all options that are left.
[[nodiscard]] svg::Document normal_document(const val& source, const svg::TextEngine* text,
                                            Options& given, Warnings& warnings);

/// The same, written in the option `format`.
[[nodiscard]] val written_document(const val& source, const svg::TextEngine* text, Options& given,
                                   Warnings& warnings);

/// The functions that need no fonts.
void define_paths_and_minifying();

}  // namespace cubist::js
