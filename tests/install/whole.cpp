#include <cubist/cubist.hpp>
#include <cubist/text/harfbuzz.hpp>  // It must bring HarfBuzz's include path.

int main(int /*count*/, char** arguments) {
    const cubist::Layout layout = cubist::shape(cubist::Font::open(arguments[1]), "AO");
    const std::string picture = cubist::write_text(layout, cubist::Format::svg);
    if (outlines(cubist::svg::read_document(picture)).size() != 2) return 1;
    try {
        static_cast<void>(cubist::svg::read_document("<svg"));
    } catch (const cubist::Error&) {
        return 0;  // An error crosses from one library into another program.
    }
    return 1;
}
