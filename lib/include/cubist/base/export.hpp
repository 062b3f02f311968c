#pragma once

// The libraries are built with hidden symbols. What stands between these two is exported.
#if defined(__GNUC__)
#define CUBIST_EXPORT_BEGIN _Pragma("GCC visibility push(default)")
#define CUBIST_EXPORT_END _Pragma("GCC visibility pop")
#else
#define CUBIST_EXPORT_BEGIN
#define CUBIST_EXPORT_END
#endif
