#pragma once

// The libraries are built with hidden symbols. What stands between these two is exported.
// A DLL exports everything instead.
#if defined(__GNUC__) && !defined(_WIN32)
#define CUBIST_EXPORT_BEGIN _Pragma("GCC visibility push(default)")
#define CUBIST_EXPORT_END _Pragma("GCC visibility pop")
#else
#define CUBIST_EXPORT_BEGIN
#define CUBIST_EXPORT_END
#endif
