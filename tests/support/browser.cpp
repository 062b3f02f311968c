#include "support/browser.hpp"

#include "support/support.hpp"

#include <unistd.h>

std::string title_after(std::string page, const std::string& script, int width) {
    const Scratch scratch;
    page.insert(page.find("<style>"),
                "<script>const errors = []; onerror = (message) => errors.push(message);</script>");
    page.insert(page.rfind("</body>"), "<script>" + script + "</script>");
    std::vector<std::string> browser{"chromium",
                                     "--headless",
                                     "--disable-gpu",
                                     "--disable-quic",
                                     "--no-first-run",
                                     "--disable-background-networking",
                                     "--disable-component-update",
                                     "--disable-sync",
                                     "--user-data-dir=" + scratch / "profile",
                                     "--window-size=" + std::to_string(width) + ",800",
                                     "--virtual-time-budget=5000",
                                     "--dump-dom",
                                     "file://" + scratch.write("page.html", page)};
    if (geteuid() == 0) browser.emplace_back("--no-sandbox");
    const std::string dom = run_program(browser).out;
    const std::string_view opening = "<title>";
    const std::size_t start = dom.find(opening) + opening.size();
    return dom.substr(start, dom.find("</title>") - start);
}

std::string page_script(const std::string& name) {
    return contents(std::filesystem::path(CUBIST_SOURCE_DIR) / "tests/inspect" / name);
}
