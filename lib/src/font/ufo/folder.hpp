#pragma once

#include "font/ufo/ufo.hpp"

#include <filesystem>
#include <functional>
#include <map>

namespace cubist::convert {

/// The files of a UFO. Their names are relative to its folder.
class UfoFiles {
public:
    /// Throws unless the folder is a UFO. `limits` and `warnings` must outlive this.
    UfoFiles(std::filesystem::path folder, XmlParser parser, const Limits& limits,
             Warnings& warnings);

    [[nodiscard]] std::string path_of(const std::string& file) const {
        return (folder_ / file).string();
    }
    [[nodiscard]] bool has(const std::string& file) const;
    /// Every file, in order.
    [[nodiscard]] std::vector<std::string> all() const;
    [[nodiscard]] std::string bytes_of(const std::string& file) const;

    /// Errors and warnings name the file. Positions count in `text`, which gets the file in UTF-8.
    void read_xml(const std::string& file, const XmlUse& use, DecodedText* text = nullptr) const;

    /// Their folders, that of the default layer first.
    [[nodiscard]] std::vector<std::string> layers() const;
    /// Of the default layer, if the name is empty. Throws if there is none of that name.
    [[nodiscard]] std::string folder_of_layer(const std::string& name) const;
    /// The file of each glyph, by its name.
    [[nodiscard]] std::map<std::string, std::string> glyphs_of(const std::string& layer) const;

private:
    std::filesystem::path folder_;
    XmlParser parser_;
    const Limits& limits_;
    Warnings& warnings_;
};

inline constexpr const char* default_layer = "glyphs";

}  // namespace cubist::convert
