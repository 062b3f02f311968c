#pragma once

// Kept for programs that include it by this name.
#include "cubist/font/container.hpp"
#include "cubist/io/source.hpp"
