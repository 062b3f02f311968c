#pragma once

#include "cubist/svg/text_engine.hpp"
#include "svg/style/cascade.hpp"

#include <map>

namespace cubist::svg {

/// A document's fonts, as its text engine needs to know them.
class Fonts {
public:
    /// Reads the `@font-face` rules, and lets the cascade measure `ex` and `ch` if they occur.
    Fonts(const XmlDocument& xml, const ReadOptions& options, Cascade& cascade, Reporter& reporter);
    Fonts(const Fonts&) = delete;
    Fonts& operator=(const Fonts&) = delete;

    /// `apart` turns optional ligatures off.
    [[nodiscard]] TextEngine::Run run_for(const Style& style, bool apart = false) const;
    [[nodiscard]] TextEngine::Metrics metrics_of(const Style& style);

    /// The rules that embed a font, as a style sheet.
    [[nodiscard]] const std::string& embedding_rules() const { return rules_; }

private:
    void add(const css::StyleSheet::FontFace& face, const ReadOptions& options, Reporter& reporter);

    const TextEngine* engine_;
    std::vector<TextEngine::EmbeddedFont> embedded_;
    std::string rules_;
    std::map<std::string, TextEngine::Metrics> metrics_;
};

}  // namespace cubist::svg
