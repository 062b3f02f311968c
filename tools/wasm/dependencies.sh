# Sourced by tools/wasm/make: compiles Cubist's dependencies into $prefix, from Debian's sources
# with Debian's patches. apt checks their signatures.

debian_suite=bookworm
# Each source package and the release that it must hold. Debian's newest fixes to it are taken.
pinned=(zlib=1.2.13 libpng1.6=1.6.39 brotli=1.0.9 woff2=1.0.2 freetype=2.12.1 harfbuzz=6.0.0
    libxml2=2.9.14 fribidi=1.0.8 fontconfig=2.14.1 cli11=2.1.2 fmtlib=9.1.0 nlohmann-json3=3.11.2)

# fetch_source NAME RELEASE unpacks it as NAME, and keeps its licence.
fetch_source() {
    local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$PWD/apt/list"
        -o "Dir::Etc::sourceparts=$PWD/apt/parts" -o "Dir::State::lists=$PWD/apt/lists"
        -o "Dir::Cache=$PWD/apt" -o APT::Sandbox::User=root)
    mkdir -p apt/lists/partial apt/parts "$prefix/licences"
    # From the mirrors that this system uses.
    local line='deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI)'
    {
        apt-get indextargets --format "$line $debian_suite main" 'Label: Debian'
        apt-get indextargets --format "$line $debian_suite-security main" 'Label: Debian-Security'
    } | sort -u >apt/list
    "${apt[@]}" update
    rm -rf "$1" "$1-$2"*/
    # Some mirrors list sources of the security suite that they do not hold.
    "${apt[@]}" source "$1" || "${apt[@]}" source "$1/$debian_suite"
    mv "$1-$2"*/ "$1"
    { head -n 1 "$1/debian/changelog" && cat "$1/debian/copyright"; } >"$prefix/licences/$1.txt"
}

with_cmake() {
    local name=$1
    shift
    cmake -S "$name" -B "$name/out" "${cross_options[@]}" \
        -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF -DCMAKE_INSTALL_PREFIX="$prefix" "$@"
    cmake --build "$name/out" --target install
}

# with_configure NAME FOLDERS [OPTION...] installs only what is in those folders of it.
with_configure() (
    cd "$1"
    emconfigure ./configure --host=wasm32-unknown-linux --prefix="$prefix" --disable-shared \
        CFLAGS="$CFLAGS -Oz" PKG_CONFIG_LIBDIR="$PKG_CONFIG_LIBDIR" "${@:3}"
    for folder in $2; do
        make -j "$cores" -C "$folder" install
    done
    make install-pkgconfigDATA
)

# from_files NAME HEADERS PKG_CONFIG_NAMES FLAGS FILE... is for those whose own build does not serve.
from_files() {
    local name=$1 headers=$2 modules=$3 flags=$4 module
    shift 4
    mkdir -p "$name/out"
    printf '%s\n' "$@" | xargs -P "$cores" -I FILE sh -c \
        "emcc $CFLAGS -DNDEBUG -I $headers $flags -c FILE -o $name/out/\$(echo FILE | tr / _).o"
    emar rcs "$prefix/lib/lib$name.a" "$name"/out/*.o
    mkdir -p "$prefix/include/$name-headers"
    (cd "$headers" && find . -name '*.h' -exec cp --parents -t "$prefix/include/$name-headers" {} +)
    for module in $modules; do
        printf 'Name: %s\nDescription:\nVersion: %s\nLibs: -L%s -l%s\nCflags: -I%s\n' "$module" \
            "$(printf '%s\n' "${pinned[@]}" | sed -n "s/^$name=//p")" "$prefix/lib" "$name" \
            "$prefix/include/$name-headers" >"$prefix/lib/pkgconfig/$module.pc"
    done
}

compile_dependency() {
    case $1 in
    zlib)
        from_files zlib zlib zlib -Os zlib/{adler32,compress,crc32,deflate,trees,uncompr,zutil}.c \
            zlib/inf{fast,late,trees}.c
        cp zlib/z{conf,lib}.h "$prefix/include"
        ;;
    libpng1.6)
        with_cmake libpng1.6 -DPNG_{SHARED,EXECUTABLES,TESTS}=OFF -DM_LIBRARY=m -DAWK=OFF
        ;;
    brotli)
        from_files brotli brotli/c/include "libbrotlidec libbrotlienc" -Os \
            brotli/c/{common,dec,enc}/*.c
        ;;
    woff2)
        from_files woff2 woff2/include "libwoff2dec libwoff2enc" "-Oz -I brotli/c/include" \
            woff2/src/{font,glyph,normalize,table_tags,transform,variable_length}.cc \
            woff2/src/woff2_{common,dec,enc,out}.cc
        ;;
    freetype)
        # Cubist reads outlines unhinted and draws none. It has its own reader of colour bitmaps.
        sed -i -E '/autofit|pfr|winfnt|pcf|bdf|renderer/d' freetype/include/freetype/config/ftmodule.h
        with_cmake freetype -DFT_DISABLE_{HARFBUZZ,BZIP2,PNG}=ON \
            -DBROTLIDEC_INCLUDE_DIRS="$prefix/include/brotli-headers" \
            -DBROTLIDEC_LIBRARIES="$prefix/lib/libbrotli.a"
        ;;
    harfbuzz)
        # The second file includes much of the first, so together they are one library.
        from_files harfbuzz harfbuzz/src "harfbuzz harfbuzz-subset" \
            "-Oz -fno-rtti $(echo -DHB_NO_{MT,BUFFER_SERIALIZE,BUFFER_VERIFY,GETENV})" \
            harfbuzz/src/harfbuzz{,-subset}.cc
        ;;
    libxml2)
        with_cmake libxml2 -DLIBXML2_WITH_{C14N,CATALOG,DEBUG,DOCB,FTP,HTML,HTTP,ICONV,LZMA}=OFF \
            -DLIBXML2_WITH_{MODULES,PROGRAMS,PYTHON,REGEXPS,SCHEMAS,SCHEMATRON,TESTS,VALID}=OFF \
            -DLIBXML2_WITH_{ISO8859X,XINCLUDE,XPATH,XPTR,ZLIB}=OFF
        ;;
    fribidi) with_configure fribidi "gen.tab lib" --disable-debug ;;
    fontconfig)
        # Emscripten has no hard links, with which it would lock its cache.
        with_configure fontconfig "fontconfig src" --enable-libxml2 --disable-docs --disable-nls \
            --with-arch=wasm32 --sysconfdir=/etc --localstatedir=/var --datadir=/usr/share \
            ac_cv_func_{link,fstatfs,fstatvfs}=no
        ;;
    cli11) with_cmake cli11 -DCLI11_BUILD_{TESTS,EXAMPLES,DOCS}=OFF ;;
    fmtlib) with_cmake fmtlib -DFMT_{TEST,DOC}=OFF ;;
    nlohmann-json3) with_cmake nlohmann-json3 -DJSON_BuildTests=OFF ;;
    esac
}

# What an interrupted run has finished stays.
provide_dependencies() (
    mkdir -p "$prefix/sources" "$prefix/lib/pkgconfig"
    cd "$prefix/sources"
    local each name
    for each in "${pinned[@]}"; do
        name=${each%=*}
        [[ -f $name.complete ]] && continue
        echo "Compiling $name; $prefix/sources/$name.log has the details" >&2
        {
            fetch_source "$name" "${each#*=}"
            compile_dependency "$name"
        } >"$name.log" 2>&1
        rm -rf "$name/out"
        touch "$name.complete"
    done
)
