#pragma once

// Kept for programs that include it by this name.
#include "cubist/picture/paint.hpp"
#include "cubist/svg/document.hpp"
