#include "base/file.hpp"

#include "base/owned.hpp"
#include "base/text.hpp"
#include "cubist/base/error.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace cubist {

std::string read_file(const std::filesystem::path& file, std::size_t limit) {
    const auto failure = [&] {
        return Error("cannot read it: " + std::generic_category().message(errno), {file.string()});
    };
    const Owned<std::FILE, std::fclose> stream(std::fopen(file.string().c_str(), "rb"));
    if (!stream) throw failure();
    std::setvbuf(stream.get(), nullptr, _IONBF, 0);
    std::string bytes;
    std::array<char, 1 << 16> block;
    while (std::feof(stream.get()) == 0) {
        if (bytes.size() == block.size()) {  // Only a large file is worth asking for its size.
            std::error_code unknown;
            if (const std::uintmax_t size = file_size(file, unknown); !unknown && size <= limit)
                bytes.reserve(static_cast<std::size_t>(size));
        }
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream.get()));
        if (std::ferror(stream.get()) != 0) throw failure();
        if (bytes.size() > limit)
            throw Error(concat("it is larger than the limit of ", limit, " bytes"),
                        {file.string()});
    }
    return bytes;
}

}  // namespace cubist
