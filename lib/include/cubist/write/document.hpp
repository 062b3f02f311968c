#pragma once

// A document is written as any picture is.
#include "cubist/svg/document.hpp"
#include "cubist/write/picture.hpp"
