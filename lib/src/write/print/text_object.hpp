#pragma once

#include "write/print/fonts.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

/// Shows characters as runs, each of one font along one baseline. It goes on from call to call, so
/// that it takes the same bytes however a host divides its text.
class TextObject {
public:
    void show(std::span<const PlacedCharacter> characters);
    /// Its operators. It is then empty again.
    [[nodiscard]] std::string finish();

private:
    void add(const Spelling::Code& code, const Affine& placement, const Spelling* space);
    void start_run(Object font, const Affine& placement);
    void end_run();

    std::string operators_;
    std::optional<Object> font_;
    Affine line_{0, 0, 0, 0, 0, 0};  // From an em of one unit, as the reader has it.
    Affine to_line_;
    bool is_in_run_ = false;
    double pen_ = 0;  // In ems from the line's start.
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
