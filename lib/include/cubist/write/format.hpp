#pragma once

namespace cubist {

enum class Format { path_data, svg, json };

}  // namespace cubist
