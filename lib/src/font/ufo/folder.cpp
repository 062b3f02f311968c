#include "font/ufo/folder.hpp"

#include "base/file.hpp"
#include "base/places.hpp"
#include "base/text.hpp"
#include "font/ufo/plist.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

namespace fs = std::filesystem;

/// A name that cannot lead out of its folder.
std::string plain_name(const XmlElement& value, std::string_view where) {
    std::string name = value.all_text();
    if (name.find_first_of("/\\") != std::string::npos || name == "..")
        throw Error(concat(quote(name), " is not a ", where), value.position.location());
    return name;
}

}  // namespace

UfoFiles::UfoFiles(fs::path folder, XmlParser parser, const Limits& limits, Warnings& warnings)
    : folder_(std::move(folder)), parser_(parser), limits_(limits), warnings_(warnings) {
    if (!has("metainfo.plist")) throw Error("the folder is not a UFO: it has no metainfo.plist");
}

bool UfoFiles::has(const std::string& file) const {
    std::error_code ignored;
    return fs::exists(folder_ / file, ignored);
}

std::vector<std::string> UfoFiles::all() const {
    std::vector<std::string> files;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder_, fs::directory_options::follow_directory_symlink,
                                           error);
    for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
        constexpr int deepest = 32;
        if (entry.depth() > deepest)
            throw Error("its folders nest too deeply, or link to themselves");
        std::error_code ignored;
        if (entry->is_regular_file(ignored)) {
            files.push_back(entry->path().lexically_relative(folder_).generic_string());
        } else if (!entry->is_directory(ignored)) {
            warnings_.push_back({"it is no file, and is left out", {entry->path().string()}});
        }
    }
    if (error) throw Error("cannot list the folder: " + error.message());
    std::ranges::sort(files);
    return files;
}

std::string UfoFiles::bytes_of(const std::string& file) const {
    return with_place(in_file(path_of(file)),
                      [&] { return read_file(folder_ / file, limits_.document_bytes); });
}

void UfoFiles::read_xml(const std::string& file, const XmlUse& use, DecodedText* text) const {
    with_place(in_file(path_of(file)), &warnings_,
               [&](Warnings& raised) { parser_(bytes_of(file), limits_, raised, use, text); });
}

std::vector<std::string> UfoFiles::layers() const {
    std::vector<std::string> folders{default_layer};
    if (!has("layercontents.plist")) return folders;
    read_xml("layercontents.plist", [&](const XmlElement& plist, Warnings&) {
        for (const XmlElement* list : plist.children) {
            for (const XmlElement* layer : list->children) {
                if (layer->children.size() != 2)
                    throw Error("a layer needs a name and a folder", layer->position.location());
                std::string folder = plain_name(*layer->children[1], "folder of the UFO");
                if (std::ranges::count(folders, folder) == 0) folders.push_back(std::move(folder));
            }
        }
    });
    return folders;
}

std::string UfoFiles::folder_of_layer(const std::string& name) const {
    if (name.empty()) return default_layer;
    std::string folder;
    read_xml("layercontents.plist", [&](const XmlElement& plist, Warnings&) {
        for (const XmlElement* list : plist.children)
            for (const XmlElement* layer : list->children)
                if (layer->children.size() == 2 && layer->children[0]->all_text() == name)
                    folder = plain_name(*layer->children[1], "folder of the UFO");
        if (folder.empty()) throw Error(concat("there is no layer ", quote(name)));
    });
    return folder;
}

std::map<std::string, std::string> UfoFiles::glyphs_of(const std::string& layer) const {
    std::map<std::string, std::string> files;
    read_xml(layer + "/contents.plist", [&](const XmlElement& plist, Warnings&) {
        if (plist.children.empty()) throw Error("it lists no glyphs");
        for (const auto& [name, value] : entries_of(plist))
            files[name] = concat(layer, "/", plain_name(*value, "file in the folder of glyphs"));
    });
    return files;
}

}  // namespace cubist::convert
