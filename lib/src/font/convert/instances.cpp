#include "base/text.hpp"
#include "cubist/font/convert.hpp"
#include "font/convert/description.hpp"
#include "font/convert/names.hpp"
#include "font/face.hpp"

namespace cubist {

std::vector<Instance> named_instances(const Font& font) {
    const FontFace& face = FontFace::of(font);
    if (font.info().instances.empty())
        throw Error(font.info().axes.empty() ? "this is not a variable font, so it has no instances"
                                             : "the font names no instances",
                    {face.file()});
    std::vector<Instance> instances;
    convert::FileNames names;
    for (const NamedInstance& each : font.info().instances) {
        Font instance = face.at(each.location);
        Description description;
        convert::describe(instance, description);
        instances.push_back({names.next(description.facts.postscript), std::move(instance)});
    }
    return instances;
}

}  // namespace cubist
