#include "cubist/io/input.hpp"

#include "base/file.hpp"
#include "base/unicode.hpp"
#include "cubist/base/error.hpp"

#include <algorithm>

namespace cubist {
namespace {

bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

void unify_line_endings(std::string& text) {
    if (text.find('\r') == std::string::npos) return;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && text[i + 1] == '\n') continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, std::size_t limit) {
    return read_file(file, limit);
}

std::string decode_text(std::string bytes, const std::string& name) {
    std::string text = decode_marked(std::move(bytes));
    if (!is_utf8(text)) throw Error("the text is neither UTF-8 nor UTF-16", {name});
    return text;
}

void LineReader::read_more() {
    ended_ = !read_some_(pending_);
}

void LineReader::decode_start() {
    while (!ended_ && pending_.size() < 3 && !pending_.ends_with('\n'))
        read_more();
    if (encoding_mark(pending_).encoding != EncodingMark::Encoding::eight_bit)
        while (!ended_)
            read_more();
    pending_ = decode_marked(std::move(pending_));
    started_ = true;
}

std::optional<Lines> LineReader::next() {
    if (!started_) decode_start();
    std::size_t end = 0;
    for (std::size_t searched = 0; !ended_; read_more()) {
        // A last CR may be half of a CR LF, so it waits.
        const std::size_t settled = pending_.size() - (pending_.ends_with('\r') ? 1 : 0);
        // Not `find_last_of`, which calls a function for each character of a long line.
        const auto fresh = std::string_view(pending_).substr(searched, settled - searched);
        const auto after_break = std::find_if(fresh.rbegin(), fresh.rend(), is_line_break).base();
        if (after_break != fresh.begin()) {
            end = searched + static_cast<std::size_t>(after_break - fresh.begin());
            break;
        }
        searched = settled;
    }
    if (ended_) end = pending_.size();
    if (end == 0) return std::nullopt;

    Lines lines{pending_.substr(0, end), number_};
    pending_.erase(0, end);
    unify_line_endings(lines.text);
    if (!lines.text.ends_with('\n')) lines.text += '\n';
    for (std::size_t at = 0; at < lines.text.size(); at = lines.text.find('\n', at) + 1)
        ++number_;
    return lines;
}

}  // namespace cubist
