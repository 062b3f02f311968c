#pragma once

namespace cubist {

enum class Format { path_data, svg, json, text };

}  // namespace cubist
