#pragma once

#include "cubist/curve/affine.hpp"
#include "write/print/codecs.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

struct Image {
    Object object{};
    Point size;        ///< In pixels, as it is shown.
    Affine upright{};  ///< Of the unit square, for a photograph that was taken on its side.
};

/// Stores each PNG or JPEG file once.
class Images {
public:
    Images(File& file, const Codecs& codecs) : file_(file), codecs_(codecs) {}

    /// Throws if it is damaged, or of another format.
    [[nodiscard]] const Image& add(std::string_view bytes, bool is_smooth);

private:
    File& file_;
    Codecs codecs_;
    std::map<std::pair<Digest, bool>, Image> known_;
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
