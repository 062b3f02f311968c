#include "cubist/base/version.hpp"

namespace cubist {

std::string_view version() noexcept {
    return CUBIST_VERSION;
}

}  // namespace cubist
