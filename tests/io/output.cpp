#include "support/support.hpp"

namespace fs = std::filesystem;

TEST_CASE("An open descriptor's file is added to and not replaced") {
    const std::string script =
        GENERATE(R"("$0" path 'M0 0h1' --format path -o /dev/stdout >>log)",
                 R"("$0" path 'M0 0h1' --format path -o /dev/fd/5 5>>log)",
                 R"(ln -s /dev/stdout out; "$0" path 'M0 0h1' -o out >>log)");
    const Scratch scratch;
    const std::string log = scratch.write("log", "earlier\n");
    CHECK(run_program({"env", "-C", scratch / "", "bash", "-c", script, CUBIST_TOOL}).status == 0);
    CHECK(contents(log) == "earlier\nM0 0L1 0\n");
}

TEST_CASE("A dangling link stays and gets its file") {
    const Scratch scratch;
    fs::create_symlink("real", scratch / "link");
    write_file(scratch / "link", "new");
    CHECK(fs::is_symlink(scratch / "link"));
    CHECK(contents(scratch / "real") == "new");
}

TEST_CASE("Links in a circle are an error") {
    const Scratch scratch;
    fs::create_symlink("link", scratch / "link");
    CHECK_THROWS_WITH(write_file(scratch / "link", "new"), has("in a circle"));
}

TEST_CASE("A replaced file keeps its mode") {
    const Scratch scratch;
    const std::string file = scratch.write("file", "earlier");
    fs::permissions(file, fs::perms::owner_all);
    write_file(file, "new");
    CHECK(fs::status(file).permissions() == fs::perms::owner_all);
}

TEST_CASE("A read-only file is refused") {
    const Scratch scratch;
    const std::string file = scratch.write("file", "earlier");
    fs::permissions(file, fs::perms::owner_read);
    CHECK_THROWS_WITH(write_file(file, "new"), has("read-only"));
    CHECK(contents(file) == "earlier");
}

TEST_CASE("A linked folder keeps its link and its mode") {
    const Scratch scratch;
    scratch.write("real/old", "earlier");
    fs::permissions(scratch / "real", fs::perms::owner_all);
    fs::create_directory_symlink("real/", scratch / "link");
    OutputFolder folder(scratch / "link");
    folder.write("inner/file", "new");
    folder.commit();
    CHECK(fs::is_symlink(scratch / "link"));
    CHECK(fs::status(scratch / "real").permissions() == fs::perms::owner_all);
    CHECK(contents(scratch / "real/inner/file") == "new");
    CHECK_FALSE(fs::exists(scratch / "real/old"));
}
