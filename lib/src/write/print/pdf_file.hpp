#pragma once

#include "cubist/base/export.hpp"

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist::pdf {

using Output = std::function<void(std::string_view)>;
/// Gives the bytes in zlib's format. Null where zlib is not linked.
using Deflate = std::string (*)(std::string_view);

/// The number of an object.
enum class Object : std::uint32_t {};

/// "12 0 R", so that `concat` can refer to an object.
[[nodiscard]] std::string message_part(Object object);

/// In hexadecimal, in which no character can end the string.
[[nodiscard]] std::string utf16_hex(std::string_view text);
[[nodiscard]] std::string text_string(std::string_view text);

/// What an object is to the streams that call it by `name_of` it.
enum class Resource : char { font = 'F', state = 'G', pattern = 'P', shading = 'S', form = 'X' };
/// With a space after it.
[[nodiscard]] std::string name_of(Resource kind, Object object);
/// The entry of a page or a form for all that its operators name. No string in them may hold a
/// slash.
[[nodiscard]] std::string resources_of(std::string_view operators);

/// Tells different bytes apart, and is all that has to be kept of them.
using Digest = std::array<std::uint64_t, 2>;
[[nodiscard]] Digest digest_of(std::string_view bytes);

/// Numbered objects, each passed on as soon as it is complete. Only their offsets are kept.
class File {
public:
    File(Output output, Deflate deflate);

    /// For an object that others refer to before it is written.
    [[nodiscard]] Object reserve();
    void write(Object object, std::string_view body);
    void write_stream(Object object, std::string_view entries, std::string_view data);
    Object add(std::string_view body);
    Object add_stream(std::string_view entries, std::string_view data);

    /// These return the earlier object if the same was added before.
    [[nodiscard]] Object share(std::string_view body);
    [[nodiscard]] Object share_stream(std::string_view entries, std::string_view data);
    void finish(Object catalog, Object info);

private:
    void put(std::string_view bytes);

    Output output_;
    Deflate deflate_;
    std::uint64_t size_ = 0;
    std::deque<std::uint64_t> offsets_;
    std::map<std::pair<Digest, Digest>, Object> shared_;
    bool is_broken_ = false;  // The output has failed, so offsets no longer hold.
};

}  // namespace cubist::pdf
CUBIST_EXPORT_END
