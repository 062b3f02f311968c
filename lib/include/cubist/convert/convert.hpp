#pragma once

// Kept for programs that include it by this name.
#include "cubist/font/convert.hpp"
#include "cubist/io/source.hpp"
