# Sourced by the other scripts: what the project needs, and how to get it.

build_packages=(g++ cmake make ninja-build pkg-config libfreetype-dev libharfbuzz-dev libxml2-dev
    zlib1g-dev libpng-dev libfribidi-dev libfontconfig-dev libwoff-dev libbrotli-dev
    libcli11-dev libfmt-dev nlohmann-json3-dev
    fonts-dejavu-core)
test_packages=(catch2 libcairo2-dev fonts-cantarell fonts-urw-base35 librsvg2-bin poppler-utils
    ghostscript chromium opentype-sanitizer mupdf-tools qpdf fonts-noto-core fonts-droid-fallback
    fonts-noto-color-emoji fonts-lato fonts-inter-variable python3-dev pybind11-dev python3-pytest python3-fonttools python3-numpy
    python3-ezdxf libharfbuzz-bin
    fontmake python3-build python3-pip python3-setuptools python3-venv python3-wheel)
port_packages=(cmake ninja-build catch2 clang-19 libc++-19-dev libc++abi-19-dev g++-multilib
    g++-mingw-w64-x86-64-posix wine wine64)
wasm_packages=(cmake ninja-build make pkg-config dpkg-dev debian-archive-keyring gcc libc6-dev gperf
    python3)

# Installs those of the named Debian packages that are missing. Elsewhere, names them.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local missing=() package
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    local as_root=()
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq </dev/null >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

cores=$(getconf _NPROCESSORS_ONLN)

# configure FOLDER [CMAKE OPTION...]: a folder that exists keeps its generator.
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" "$@" >/dev/null
}
