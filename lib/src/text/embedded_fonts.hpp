#pragma once

#include "text/font_catalogue.hpp"

namespace cubist {

/// Opens the fonts that documents hold, each once while its document is read. Threads may share it.
class EmbeddedFonts {
public:
    /// Those of the family in the style nearest to the run's. There are several if each has only
    /// some characters.
    [[nodiscard]] std::vector<ChosenFont> of_family(const svg::TextEngine::Run& run,
                                                    const std::string& family, Warnings& warnings);

private:
    struct Opened {
        std::optional<Font> font;
        std::string failure;
    };

    std::mutex mutex_;
    std::map<std::weak_ptr<const std::string>, Opened, std::owner_less<>> opened_;
};

}  // namespace cubist
