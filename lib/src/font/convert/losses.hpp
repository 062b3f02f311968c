#pragma once

#include "font/face.hpp"

// What a source has that no converted font keeps.
namespace cubist::convert {

/// What a table is for, in a message.
[[nodiscard]] std::string subject_of_table(std::string_view tag);

/// Holds a writer to account. It starts as all that a source holds beside its glyphs, names and
/// metrics. The writer strikes out what it has placed, and what is left becomes one warning.
class Losses {
public:
    explicit Losses(const FontSource& source);

    void add(std::string name);
    /// The content of these tables has reached the result in some form.
    void place(std::initializer_list<std::string_view> tags);
    /// The result has this very table, with all that is in it.
    void carry(std::string_view tag);
    /// These tables are meant to go, and so are details of the others that have no place.
    void excuse(bool (*goes)(std::string_view tag));
    void place_woff_metadata();
    void place_collection();

    /// `result` is "the result" or "the UFO".
    void warn(std::string_view result, Warnings& warnings) const;

private:
    std::vector<std::string> tables_;
    std::vector<Unplaced> others_;
    bool has_woff_metadata_;
    std::optional<CidCollection> collection_;
};

[[nodiscard]] bool has_hints(const FontFace& face);

/// A PostScript font reaches its glyphs by its own codes, and other fonts only by Unicode.
void warn_of_glyphs_without_character(const FontFace& face, Warnings& warnings);

}  // namespace cubist::convert
