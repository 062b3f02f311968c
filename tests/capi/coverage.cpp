#include "support/support.hpp"

#include <regex>

TEST_CASE("The C test calls every function of the C interface") {
    const std::string header = contents(CUBIST_SOURCE_DIR "/lib/include/cubist.h");
    const std::string test = contents(CUBIST_SOURCE_DIR "/tests/capi/capi.c");
    const std::regex function(R"(cubist_\w+\()");
    for (std::sregex_iterator found(header.begin(), header.end(), function), end; found != end;
         ++found)
        CHECK(test.find(found->str()) != std::string::npos);
}
