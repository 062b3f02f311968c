#pragma once

// The whole library: `cubist::cubist`.
#include "cubist/compare/compare.hpp"
#include "cubist/convert/convert.hpp"
#include "cubist/font/cache.hpp"
#include "cubist/font/font.hpp"
#include "cubist/font/selection.hpp"
#include "cubist/geometry.hpp"
#include "cubist/inspect/examine.hpp"
#include "cubist/svg/document.hpp"
#include "cubist/text/installed.hpp"
#include "cubist/text/typeset.hpp"
#include "cubist/work/input.hpp"
#include "cubist/work/output.hpp"
#include "cubist/write/document.hpp"
#include "cubist/write/glyphs.hpp"
#include "cubist/write/typeset.hpp"
