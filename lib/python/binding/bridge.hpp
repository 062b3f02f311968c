#pragma once

#include "cubist/base/error.hpp"
#include "cubist/curve/point.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <functional>
#include <optional>
#include <string_view>
#include <type_traits>

// How values, errors, warnings and interrupts cross between Python and the library.
namespace cubist::python {

namespace py = pybind11;

/// Any pair of finite numbers. Raises `TypeError` or `ValueError` for anything else.
[[nodiscard]] Point to_point(py::handle pair);
[[nodiscard]] py::tuple to_tuple(Point point);

/// Names in files need not be UTF-8. What is not becomes U+FFFD.
[[nodiscard]] py::str to_str(std::string_view text);

/// The contents of `bytes`, a `bytearray` or a `memoryview`. Nothing for any other object.
[[nodiscard]] std::optional<std::string> bytes_in(py::handle source);

/// Raises `TypeError` unless it is a `str` or an `os.PathLike`.
[[nodiscard]] std::filesystem::path to_file_name(py::handle name);

/// Under pickle's protocols 0 and 1, pybind11 would end the program. This has them use the way of
/// protocol 2, which for a class without a state raises `TypeError`.
void allow_every_pickle_protocol(py::handle type);

/// Has a `cubist::Error` arrive in Python as a `cubist.Error`.
void translate_errors();

/// Runs `work` while other Python threads go on, and passes on its warnings. Ctrl-C stops it.
/// It must touch no Python object, nor a value that Python could change meanwhile.
void run_released(const std::function<void(Warnings*)>& work);

/// The same for work with a result.
template <class Work>
[[nodiscard]] auto released(Work work) {
    std::optional<std::invoke_result_t<Work, Warnings*>> result;
    run_released([&](Warnings* warnings) { result.emplace(work(warnings)); });
    return std::move(*result);
}

// Each of these adds its part to the module, and lives in the file of its name.
void add_paths(py::module_& module);
void add_pens(py::module_& module);
void add_documents(py::module_& module);
void add_normalising(py::module_& module);
void add_minifying(py::module_& module);
void add_fonts(py::module_& module);
void add_text(py::module_& module);
void add_pdf(py::module_& module);
void add_conversion(py::module_& module);
void add_icons(py::module_& module);
void add_reports(py::module_& module);
void add_splines(py::module_& module);

}  // namespace cubist::python
