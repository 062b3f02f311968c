#pragma once

#include <memory>
#include <utility>

namespace cubist {

/// Empty `Buffers` that keep the capacity of their last use on this thread, so that reading a glyph
/// need not allocate. A second loan while the first lasts gets buffers of its own.
template <class Buffers>
class Borrowed {
public:
    Borrowed() : buffers_(spare() ? std::move(spare()) : std::make_unique<Buffers>()) {
        buffers_->clear();
    }
    Borrowed(const Borrowed&) = delete;
    Borrowed& operator=(const Borrowed&) = delete;
    ~Borrowed() { spare() = std::move(buffers_); }

    Buffers& operator*() const { return *buffers_; }
    Buffers* operator->() const { return buffers_.get(); }

private:
    static std::unique_ptr<Buffers>& spare() {
        thread_local std::unique_ptr<Buffers> buffers;
        return buffers;
    }

    std::unique_ptr<Buffers> buffers_;
};

}  // namespace cubist
