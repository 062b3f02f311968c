#pragma once

#include <string>

/// The page's title after the script has run in Chromium. `errors` lists what the page has thrown.
std::string title_after(std::string page, const std::string& script, int width = 1300);

/// One of those in tests/inspect.
std::string page_script(const std::string& name);
