#include "support/fonts.hpp"

#include "font/read/names.hpp"
#include "font/read/sfnt.hpp"

Font font_in(const std::string& bytes, const FontOptions& options, Warnings* warnings) {
    return Font::from_memory(std::as_bytes(std::span(bytes)), options, warnings);
}

std::string sanitised(const std::string& bytes) {
    const Scratch scratch;
    const Outcome checked =
        run_program({"ots-sanitize", scratch.write("font", bytes), scratch / "checked"});
    INFO(checked.err);
    REQUIRE(checked.status == 0);
    return contents(scratch / "checked");
}

Font reopened(const std::string& bytes) {
    sanitised(bytes);
    return font_in(bytes);
}

std::string table_of(const std::string& font, const char* tag) {
    return std::string(Sfnt::read(font, 0).value().table(tag).rest());
}

double field_of(const std::string& font, const Field& field) {
    return read_field(table_of(font, field.table), field).value();
}

std::string name_of(const std::string& font, unsigned id) {
    const std::string table = table_of(font, "name");
    return NameTable({table, "name"}).text(id);
}

std::string messages_of(const Warnings& warnings) {
    std::string lines;
    for (const Diagnostic& warning : warnings)
        lines += warning.message + '\n';
    return lines;
}
