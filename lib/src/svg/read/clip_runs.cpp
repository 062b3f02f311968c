#include "svg/read/clip_runs.hpp"

#include "picture/items.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace cubist::svg {
namespace {

bool blends_at_all(const Item& item) {
    const auto* const group = std::get_if<Group>(&item.content);
    return !item.blend_mode.empty() ||
           (group != nullptr && std::ranges::any_of(items_of(*group), blends_at_all));
}

/// A clip lies in the space of what names it, and keeps blending inside that from what is behind.
bool can_pass_its_clip_up(const Item& item) {
    return item.transform == Affine{} && !blends_at_all(item);
}

/// A clip can be cut into a group only if it can be cut into all of it.
bool are_cut_alike(const Item& one, const Item& other) {
    if (one.content.index() != other.content.index() ||
        one.filters.empty() != other.filters.empty())
        return false;
    const auto* const shape = std::get_if<Shape>(&one.content);
    return shape == nullptr || shape->painting.stroke.is_none() ==
                                   std::get<Shape>(other.content).painting.stroke.is_none();
}

}  // namespace

bool ClipRuns::extend(std::string_view url) {
    if (runs_.empty() || runs_.back().end + 1 != siblings_.size() || url != url_ ||
        !can_pass_its_clip_up(siblings_.back()) ||
        !are_cut_alike(siblings_[runs_.back().first], siblings_.back()))
        return false;
    ++runs_.back().end;
    return true;
}

void ClipRuns::start(std::string_view url) {
    if (!can_pass_its_clip_up(siblings_.back())) return;
    runs_.push_back({siblings_.size() - 1, siblings_.size()});
    url_ = url;
}

void ClipRuns::form_groups() {
    std::erase_if(runs_, [](const Run& run) { return run.end - run.first == 1; });
    if (runs_.empty()) return;
    std::vector<Item> all = std::exchange(siblings_, {});
    std::size_t next = 0;
    const auto move_up_to = [&](std::size_t end, std::vector<Item>& out) {
        std::ranges::move(std::span(all).subspan(next, end - next), std::back_inserter(out));
        next = end;
    };
    for (const Run& run : runs_) {
        move_up_to(run.first, siblings_);
        Item& group = siblings_.emplace_back();
        group.clips = std::exchange(all[run.first].clips, {});
        group.line = all[run.first].line;
        group.column = all[run.first].column;
        move_up_to(run.end, std::get<Group>(group.content).items);
    }
    move_up_to(all.size(), siblings_);
}

}  // namespace cubist::svg
