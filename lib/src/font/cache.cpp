#include "cubist/font/cache.hpp"

#include <list>
#include <mutex>
#include <unordered_map>

namespace cubist {
namespace {

std::size_t bytes_of(const Glyph& glyph) {
    constexpr std::size_t bookkeeping = 128;
    return sizeof(Glyph) + bookkeeping + glyph.name.size() + glyph.outline.points().size_bytes() +
           glyph.outline.verbs().size_bytes();
}

}  // namespace

struct GlyphCache::State {
    using Order = std::list<std::shared_ptr<const Glyph>>;

    State(Font source, NormaliseOptions how, std::size_t room)
        : font(std::move(source)), options(std::move(how)), capacity(room) {}

    const Font font;
    const NormaliseOptions options;
    const std::size_t capacity;

    std::mutex mutex;
    Order order;  // The most recently used first.
    std::unordered_map<GlyphId, Order::iterator> index;
    std::size_t size = 0;
};

GlyphCache::GlyphCache(Font font, NormaliseOptions options, std::size_t capacity_bytes)
    : state_(std::make_unique<State>(std::move(font), std::move(options), capacity_bytes)) {}
GlyphCache::GlyphCache(GlyphCache&&) noexcept = default;
GlyphCache& GlyphCache::operator=(GlyphCache&&) noexcept = default;
GlyphCache::~GlyphCache() = default;

std::shared_ptr<const Glyph> GlyphCache::glyph(GlyphId id, Warnings* warnings) const {
    State& state = *state_;
    std::unique_lock lock(state.mutex);
    if (const auto found = state.index.find(id); found != state.index.end()) {
        state.order.splice(state.order.begin(), state.order, found->second);
        return state.order.front();
    }
    // Other threads go on while this one converts. The copy sheds the builder's spare capacity.
    lock.unlock();
    const Glyph converted = state.font.glyph(id, state.options, warnings);
    State::Order entry{std::make_shared<const Glyph>(converted)};
    std::shared_ptr<const Glyph> glyph = entry.front();
    lock.lock();

    if (!state.index.try_emplace(id, entry.begin()).second) return glyph;
    state.order.splice(state.order.begin(), entry);
    state.size += bytes_of(*glyph);
    for (; state.size > state.capacity; state.order.pop_back()) {
        state.size -= bytes_of(*state.order.back());
        state.index.erase(state.order.back()->id);
    }
    return glyph;
}

std::size_t GlyphCache::size_bytes() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->size;
}

}  // namespace cubist
