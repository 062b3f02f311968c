#include "bridge.hpp"
#include "cubist/base/version.hpp"

// NOLINTNEXTLINE: the code of the macro is pybind11's.
PYBIND11_MODULE(_core, module) {
    using namespace cubist::python;
    module.doc() = "The compiled part of the cubist package.";
    module.attr("__version__") = cubist::version();
    translate_errors();
    // A class comes before the functions that name it.
    add_paths(module);
    add_pens(module);
    add_documents(module);
    add_normalising(module);
    add_minifying(module);
    add_fonts(module);
    add_text(module);
    add_pdf(module);
    add_conversion(module);
    add_icons(module);
    add_reports(module);
    add_splines(module);
    for (const py::handle member : module.attr("__dict__").attr("values")())
        if (py::isinstance<py::type>(member)) allow_every_pickle_protocol(member);
}
