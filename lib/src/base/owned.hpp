#pragma once

#include <memory>

namespace cubist {

template <auto Release>
struct Releaser {
    void operator()(auto* handle) const noexcept { Release(handle); }
};

/// Owns a handle of a C library.
template <class Handle, auto Release>
using Owned = std::unique_ptr<Handle, Releaser<Release>>;

}  // namespace cubist
