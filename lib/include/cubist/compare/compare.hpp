#pragma once

// Kept for programs that include it by this name.
#include "cubist/inspect/compare.hpp"
