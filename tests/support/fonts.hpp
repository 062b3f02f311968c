#pragma once

#include "font/read/fields.hpp"
#include "support/support.hpp"

Font font_in(const std::string& bytes, const FontOptions& options = {},
             Warnings* warnings = nullptr);

/// The font as the OpenType Sanitizer passes it on, which is how browsers see it.
std::string sanitised(const std::string& bytes);
/// Also checks that the sanitizer accepts it.
Font reopened(const std::string& bytes);

/// Empty if the font has none.
std::string table_of(const std::string& font, const char* tag);
double field_of(const std::string& font, const Field& field);
std::string name_of(const std::string& font, unsigned id);

/// One a line.
std::string messages_of(const Warnings& warnings);
