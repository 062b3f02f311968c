#include "cubist/write/json.hpp"

#include "cubist/write/json_writer.hpp"

namespace cubist {

std::string to_json(const Approximation& result) {
    return JsonWriter()
        .begin_object()
        .field("path", result.path)
        .field("error_bound", result.error_bound)
        .end_object()
        .take();
}

}  // namespace cubist
