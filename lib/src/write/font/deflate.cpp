#include "write/font/deflate.hpp"

#include "cubist/write/compressed_pdf.hpp"
#include "write/artwork.hpp"

#include <zlib.h>

#include <new>

namespace cubist {

std::string deflated(std::string_view bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
                 reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != Z_OK)
        throw std::bad_alloc();
    packed.resize(size);
    return packed;
}

std::string to_compressed_pdf(const Artwork& artwork) {
    return to_pdf(artwork, deflated);
}

}  // namespace cubist
