# What every target of the project is compiled with. Nothing here reaches a user's own targets.
function(cubist_compile_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    # Parsing these is a third of an unoptimised build. GCC 12's optimiser, given them precompiled,
    # warns of faults in std::string that are not there.
    if(NOT CMAKE_BUILD_TYPE MATCHES "Rel" AND NOT CMAKE_CONFIGURATION_TYPES)
        target_precompile_headers(${target} PRIVATE
            <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <optional> <span>
            <stdexcept> <string> <variant> <vector>)
    endif()
    if(MSVC)
        target_compile_options(${target} PRIVATE /utf-8 /fp:precise /constexpr:steps10000000)
    endif()
    if(MSVC OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        return()
    endif()
    # The x87 unit keeps extra digits, on which rounding and the proofs do not count.
    if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64|amd64")
        target_compile_options(${target} PRIVATE -msse2 -mfpmath=sse)
    endif()
    # Fused multiply-adds would make the output differ from one processor to the next.
    target_compile_options(${target} PRIVATE
        -ffp-contract=off -fno-math-errno
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wdouble-promotion
        -Wold-style-cast -Wnon-virtual-dtor -Wimplicit-fallthrough
        $<$<BOOL:${CUBIST_STRICT}>:-Werror>)
    # Otherwise a public function is never inlined, in case a preloaded library replaces it.
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
        target_compile_options(${target} PRIVATE -fno-semantic-interposition -fno-plt)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 reports these inside std::string and std::optional, where they are false.
        target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
    endif()
endfunction()
