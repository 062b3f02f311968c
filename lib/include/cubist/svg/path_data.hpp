#pragma once

// Kept for programs that include it by this name.
#include "cubist/syntax/path_data.hpp"
