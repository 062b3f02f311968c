// A host that shapes with its own HarfBuzz, here at 12 points in 26.6 and with a synthetic slant.
// Usage: harfbuzz FONT OUT.pdf
#include <cubist/cubist.hpp>
#include <cubist/text/harfbuzz.hpp>

#include <iostream>

int main(int count, char** arguments) try {
    if (count != 3) return 2;
    hb_blob_t* const blob = hb_blob_create_from_file(arguments[1]);
    hb_face_t* const face = hb_face_create(blob, 0);
    hb_font_t* const shaper = hb_font_create(face);
    hb_font_set_scale(shaper, 12 * 64, 12 * 64);
    hb_font_set_synthetic_slant(shaper, 0.2F);
    const cubist::Font font = cubist::font_from(shaper);  // Once, and kept.

    const std::string text = "Official curves";
    hb_buffer_t* const buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text.c_str(), -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(shaper, buffer, nullptr, 0);

    cubist::OutputFile file(arguments[2]);
    cubist::PdfDocument pdf([&](std::string_view bytes) { file.write(bytes); }, {.language = "en"});
    pdf.add_page({595.28, 841.89});
    pdf.draw(cubist::layout_from(buffer, shaper, font, text, 12),
             cubist::Affine::translate({72, 760}));
    pdf.finish();
    file.commit();

    hb_buffer_destroy(buffer);
    hb_font_destroy(shaper);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
} catch (const cubist::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
