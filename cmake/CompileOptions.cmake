# Most of a compiler's time goes to the headers, so each folder's sources are compiled as one. Their
# private names must therefore differ. -DCMAKE_UNITY_BUILD=OFF compiles them one by one.
function(cubist_compile_by_folder target)
    if(DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_UNITY_BUILD)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# What every target of the project is compiled with. Nothing here reaches a user's own targets.
function(cubist_compile_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    cubist_compile_by_folder(${target})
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
    if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64|amd64" AND NOT EMSCRIPTEN)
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
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # It takes the sources of a folder for headers, since one file includes them.
        target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 reports these inside std::string and std::optional, where they are false.
        target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
    endif()
endfunction()
