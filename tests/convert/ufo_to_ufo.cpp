#include "support/fonts.hpp"

namespace {

const std::string before_contour = R"(<?xml version="1.0" encoding="UTF-8"?>
<glyph name="o" format="2">
  <advance width="540.5"/>
  <!-- a comment -->
  <guideline x="10" name="left"/>
  <anchor x="250.25" y="480" name="top"/>
  <outline>
    )";
const std::string after_contour = R"(
  </outline>
  <lib><dict><key>org.example.mark</key><string>red</string></dict></lib>
</glyph>
)";

void write_ufo(const Scratch& scratch) {
    const std::string contour = R"(<contour>
      <point x="0" y="0" type="line"/>
      <point x="200" y="0"/>
      <point x="400" y="150"/>
      <point x="400" y="400" type="curve"/>
    </contour>)";
    scratch.write("A.ufo/metainfo.plist",
                  "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>");
    scratch.write(
        "A.ufo/layercontents.plist",
        "<plist><array><array><string>public.default</string><string>glyphs</string></array>"
        "<array><string>sketch</string><string>glyphs.sketch</string></array></array></plist>");
    for (const std::string layer : {"A.ufo/glyphs", "A.ufo/glyphs.sketch"}) {
        scratch.write(layer + "/contents.plist",
                      "<plist><dict><key>o</key><string>o.glif</string></dict></plist>");
        scratch.write(layer + "/o.glif", before_contour + contour + after_contour);
    }
    scratch.write("A.ufo/features.fea", "# kept\r\n");
    scratch.write("A.ufo/data/org.example/bytes", std::string("\0\xFF", 2));
}

}  // namespace

TEST_CASE("UFO to UFO changes the contours of every layer and no other byte") {
    const Scratch scratch;
    write_ufo(scratch);
    const UfoFolder ufo = convert_ufo(scratch / "A.ufo", {.ufo_flavour = Flavour::truetype});
    CHECK(ufo.files.size() == 8);
    CHECK(ufo.report.error_bound <= 1);
    for (const auto& [name, text] : ufo.files) {
        INFO(name);
        if (!name.ends_with(".glif")) {
            CHECK(text == contents(scratch / ("A.ufo/" + name)));
            continue;
        }
        CHECK((text.starts_with(before_contour) && text.ends_with(after_contour)));
        CHECK_THAT(text, has("\"qcurve\"") && !has("\"curve\""));
    }
}

TEST_CASE("A UFO that has the flavour already stays as it is") {
    const Scratch scratch;
    write_ufo(scratch);
    for (const auto& [name, text] : convert_ufo(scratch / "A.ufo").files)
        CHECK(text == contents(scratch / ("A.ufo/" + name)));
}

TEST_CASE("cubist convert mirrors a folder and goes on after a bad font") {
    const Scratch scratch;
    scratch.write("in/deep/A.TTF", contents(own_font("Points.ttf")));
    scratch.write("in/broken.otf", "OTTO");
    scratch.write("in/notes.txt", "not a font");
    const Outcome outcome =
        run_cubist({"convert", scratch / "in", "-o", scratch / "out", "--format", "otf"});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, has("broken.otf") && has("1 converted, 1 failed"));
    CHECK(Font::open(scratch / "out/deep/A.otf").info().outline_format == OutlineFormat::cff);
}

TEST_CASE("A lib's note of the curve type follows the flavour") {
    const auto lib = [](const std::string& type) {
        return "<plist><dict><key>com.github.googlei18n.cu2qu.curve_type</key>\n<string>" + type +
               "</string></dict></plist>";
    };
    const Scratch scratch;
    write_ufo(scratch);
    scratch.write("A.ufo/lib.plist", lib("quadratic"));
    const Flavour flavour = GENERATE(Flavour::cff, Flavour::truetype);
    save_ufo(convert_ufo(scratch / "A.ufo", {.ufo_flavour = flavour}), scratch / "B.ufo");
    CHECK(contents(scratch / "B.ufo/lib.plist") ==
          lib(flavour == Flavour::cff ? "cubic" : "quadratic"));
}

TEST_CASE("What a UFO holds for a compiler is not dropped in silence") {
    const Scratch scratch;
    write_ufo(scratch);
    scratch.write("A.ufo/glyphs/contents.plist",
                  "<plist><dict><key>a</key><string>m.glif</string>"
                  "<key>b</key><string>m.glif</string></dict></plist>");
    scratch.write("A.ufo/glyphs/m.glif",
                  "<glyph><unicode hex='301'/><anchor name='exit'/></glyph>");
    Warnings warnings;
    static_cast<void>(
        to_opentype(open_ufo(scratch / "A.ufo", {}, &warnings), Flavour::cff, {}, &warnings));
    CHECK_THAT(messages_of(warnings), has("anchors") && has("U+0301"));
}
