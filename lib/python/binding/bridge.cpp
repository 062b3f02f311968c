#include "bridge.hpp"

#include "cubist/base/cancellation.hpp"

#include <chrono>

namespace cubist::python {
namespace {

/// An instance of a class of `cubist.errors`.
py::object to_exception(const char* kind, const Diagnostic& diagnostic) {
    const Location& place = diagnostic.location;
    const auto known = [](const auto& value, bool is_known) -> py::object {
        return is_known ? py::object(value) : py::none();
    };
    py::object exception =
        py::module_::import("cubist.errors").attr(kind)(to_str(to_string(diagnostic)));
    exception.attr("message") = to_str(diagnostic.message);
    exception.attr("file") = known(to_str(place.file), !place.file.empty());
    exception.attr("line") = known(py::int_(place.line), place.line != 0);
    exception.attr("column") = known(py::int_(place.column), place.column != 0);
    exception.attr("glyph") = known(to_str(place.glyph_name), !place.glyph_name.empty());
    return exception;
}

/// Lets Python's signal handlers run now and then, and keeps what they raise.
class SignalWatch {
public:
    bool is_interrupted() {
        if (raised_ || Clock::now() < next_look_) return raised_.has_value();
        const py::gil_scoped_acquire lock;
        if (PyErr_CheckSignals() != 0) raised_.emplace();
        next_look_ = Clock::now() + interval;
        return raised_.has_value();
    }

    void raise_if_interrupted() const {
        if (raised_) throw py::error_already_set(*raised_);
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds interval{50};

    Clock::time_point next_look_ = Clock::now() + interval;
    std::optional<py::error_already_set> raised_;
};

double to_coordinate(py::handle number) {
    const double value = PyFloat_AsDouble(number.ptr());
    if (value == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
    if (!std::isfinite(value)) throw py::value_error("a coordinate is not a finite number");
    return value;
}

}  // namespace

Point to_point(py::handle pair) {
    const py::tuple both = py::reinterpret_borrow<py::object>(pair);
    if (both.size() != 2) throw py::value_error("a point has two coordinates");
    return {to_coordinate(both[0]), to_coordinate(both[1])};
}

py::tuple to_tuple(Point point) {
    return py::make_tuple(point.x, point.y);
}

py::str to_str(std::string_view text) {
    PyObject* const decoded =
        PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
    if (decoded == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::str>(decoded);
}

std::optional<std::string> bytes_in(py::handle source) {
    if (PyObject_CheckBuffer(source.ptr()) == 0) return std::nullopt;
    const auto bytes = py::reinterpret_steal<py::bytes>(PyBytes_FromObject(source.ptr()));
    if (!bytes) throw py::error_already_set();
    return std::string(bytes);
}

std::filesystem::path to_file_name(py::handle name) {
    try {
        return name.cast<std::filesystem::path>();
    } catch (const py::cast_error&) {
        throw py::type_error("a file's name must be a str or an os.PathLike, without a null");
    }
}

void allow_every_pickle_protocol(py::handle type) {
    type.attr("__reduce_ex__") = py::cpp_function(
        [](py::handle self, int) {
            return py::module_::import("builtins").attr("object").attr("__reduce_ex__")(self, 2);
        },
        py::is_method(type));
}

void translate_errors() {
    py::register_local_exception_translator([](std::exception_ptr thrown) {
        try {
            std::rethrow_exception(std::move(thrown));
        } catch (const Error& error) {
            const py::object exception = to_exception("Error", error.diagnostic());
            PyErr_SetObject(py::type::handle_of(exception).ptr(), exception.ptr());
        }
    });
}

void run_released(const std::function<void(Warnings*)>& work) {
    Warnings warnings;
    SignalWatch watch;
    try {
        const py::gil_scoped_release unlock;
        run_cancellably([&] { work(&warnings); }, [&] { return watch.is_interrupted(); });
    } catch (const Error&) {
        watch.raise_if_interrupted();
        throw;
    }
    watch.raise_if_interrupted();
    for (const Diagnostic& warning : warnings)
        py::module_::import("warnings").attr("warn")(to_exception("CubistWarning", warning));
}

}  // namespace cubist::python
