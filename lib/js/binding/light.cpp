// The module of `cubist/light`.

#include "documents.hpp"

namespace cubist::js {
namespace {

val normalise_without_fonts(const val& arguments, Options& given, Warnings& warnings) {
    return written_document(arguments[0], nullptr, given, warnings);
}

}  // namespace

EMSCRIPTEN_BINDINGS(light) {
    define_paths_and_minifying();
    define<normalise_without_fonts>("normalise");
}

}  // namespace cubist::js
