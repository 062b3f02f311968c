# The WebAssembly of the npm package. The whole module and the tool are one file, with a loader
# each: the module's keeps files in memory, and the tool's passes them to Node.

add_library(cubist-js-common OBJECT binding/options.cpp binding/results.cpp binding/documents.cpp)
target_link_libraries(cubist-js-common PUBLIC cubist::svg)
file(GLOB tool_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/cubist/*.cpp)
add_library(cubist-js-all OBJECT binding/whole.cpp ${tool_sources})
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
target_link_libraries(cubist-js-all PUBLIC cubist::cubist CLI11::CLI11 fmt::fmt)

add_executable(light binding/light.cpp binding/encodings.cpp)
add_executable(whole)
add_executable(tool)
target_link_libraries(light PRIVATE cubist-js-common)
target_link_options(light PRIVATE --no-entry -sFILESYSTEM=0)
foreach(target whole tool)
    target_link_libraries(${target} PRIVATE cubist-js-common cubist-js-all)
    target_link_options(${target} PRIVATE -sINVOKE_RUN=0 -sFORCE_FILESYSTEM)
endforeach()
foreach(target light whole)
    target_link_options(${target} PRIVATE -sENVIRONMENT=web,worker -sWASM_ASYNC_COMPILATION=0)
endforeach()
target_link_options(tool PRIVATE
    -sENVIRONMENT=node -sNODERAWFS -sEXPORTED_RUNTIME_METHODS=callMain,FS,ENV)

# Above -O1, Emscripten would fit each module to its loader. So wasm-opt runs apart, below.
foreach(target light whole tool)
    target_link_options(${target} PRIVATE -O1 -lembind -sMODULARIZE -sEXPORT_ES6
        -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB
        -Wl,--stack-first)
endforeach()
foreach(target cubist-js-common cubist-js-all light)
    cubist_compile_options(${target})
endforeach()

# All is compiled for size, but for the folders in which the time is spent.
function(optimise target level)
    foreach(folder IN LISTS ARGN)
        set_source_files_properties(
            ${PROJECT_BINARY_DIR}/lib/CMakeFiles/${target}.dir/Unity/unity_lib_src_${folder}_cxx.cxx
            TARGET_DIRECTORY ${target} PROPERTIES COMPILE_OPTIONS ${level})
    endforeach()
endfunction()
optimise(cubist-geometry -O3 minify normalise_fit)
optimise(cubist-geometry -Os curve path normalise_area normalise_grid syntax)
optimise(cubist-font -Os font_hints font_opentype_cff)
optimise(cubist-helpers -Os base path)
# Of an inline function's copies, the linker keeps the first that it sees. That is to be a fast one.
foreach(target light whole tool)
    target_link_options(${target} PRIVATE
        "$<FILTER:$<TARGET_OBJECTS:cubist-geometry>,INCLUDE,src_(minify|normalise_fit)_cxx>")
endforeach()

set(features simd exception-handling bulk-memory sign-ext nontrapping-float-to-int mutable-globals
    multivalue reference-types)
list(TRANSFORM features PREPEND --enable-)
# The lowest addresses count as unused, since they are the far end of the stack.
foreach(name light whole)
    add_custom_command(OUTPUT package/${name}.wasm DEPENDS ${name}
        COMMAND ${CMAKE_COMMAND} -E make_directory package
        COMMAND ${CUBIST_WASM_OPT} -O3 -Oz --one-caller-inline-max-function-size=40
                --always-inline-max-function-size=5 --zero-filled-memory --low-memory-unused
                --reorder-functions-by-name ${features} --strip-debug --strip-producers
                ${name}.wasm -o package/${name}.wasm)
endforeach()
add_custom_target(cubist-js DEPENDS package/light.wasm package/whole.wasm tool
    COMMAND ${CMAKE_COMMAND} -E compare_files whole.wasm tool.wasm)
