# Sourced by tools/wasm/make: puts Emscripten on the PATH.

emscripten_release=4.0.9
# That package comes with Binaryen 117, which fails every optimised link.
binaryen_release=121

from_conda_forge() {
    local folder=$cache/$1-$2
    [[ -f $folder/complete ]] && return
    echo "Installing $1 $2 in $cache" >&2
    rm -rf "$folder"
    micromamba create -y -q -p "$folder" -c conda-forge "$1=$2" >&2
    touch "$folder/complete"
}

# Debian 12's own is too old.
if command -v emcc >/dev/null && (($(emcc -dumpversion | cut -d. -f1) >= 4)); then
    emscripten=$(em-config EMSCRIPTEN_ROOT)
    wasm_opt=$(em-config BINARYEN_ROOT)/bin/wasm-opt
elif command -v micromamba >/dev/null; then
    from_conda_forge emscripten "$emscripten_release"
    from_conda_forge binaryen "$binaryen_release"
    conda=$cache/emscripten-$emscripten_release
    emscripten=$conda/lib/emscripten-$emscripten_release
    binaryen=$cache/binaryen-$binaryen_release
    EM_NODE_JS=$(command -v node)
    export EM_NODE_JS EM_LLVM_ROOT=$conda/bin EM_BINARYEN_ROOT=$binaryen
    export EM_CONFIG=$emscripten/.emscripten EMSDK_PYTHON=$conda/bin/python3
    PATH=$emscripten:$PATH
    wasm_opt=$binaryen/bin/wasm-opt
else
    echo "The npm package needs Emscripten 4 or later. Put emcc on the PATH, or install" \
        "micromamba, with which this script gets it from conda-forge." >&2
    exit 1
fi
