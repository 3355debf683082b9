# Cross-builds for Windows. ARCH is x64 or x86 throughout.
# shellcheck shell=bash disable=SC2154

windows_tools=(
    x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32
    i686-w64-mingw32-gcc:gcc-mingw-w64-i686-win32
    llvm-dlltool:llvm
)
declare -A windows_cpu=([x64]=x86_64 [x86]=i686)

# mingw ARCH TOOL ARGUMENT...
mingw() {
    "${windows_cpu[$1]}-w64-mingw32-$2" "${@:3}"
}

# Prints the folder that build_windows fills.
windows_output() {
    echo "$target/windows/${windows_cpu[$1]}-pc-windows-gnu/release"
}

# Prints the name of every function in the header.
header_functions() {
    grep -oP 'EDGECUT_CALL \Kedgecut_\w+' include/edgecut.h | sort
}

# Builds edgecut.dll, edgecut.def, edgecut.lib and libedgecut.a, and for x64 edgecut.exe.
build_windows() {
    local arch=$1 triple=${windows_cpu[$1]}-pc-windows-gnu machine=i386:x86-64 output
    local build=(build --release --locked --target "$triple" --target-dir "$target/windows")
    if [[ $arch == x86 ]]; then
        build+=(--lib --no-default-features)
        machine=i386
    fi
    need "${windows_tools[@]}" cc:build-essential cargo:cargo-web
    if [[ -d $(rustc --print target-libdir --target "$triple") ]]; then
        cargo "${build[@]}"
    else
        cargo_building_std "$triple" "${build[@]}"
    fi

    output=$(windows_output "$arch")
    { printf 'LIBRARY edgecut.dll\nEXPORTS\n' && header_functions | sed 's/^/    /'; } >"$output/edgecut.def"
    # MinGW's own dlltool writes a form of import library that MSVC's linker mishandles under /OPT:REF.
    llvm-dlltool -m "$machine" -d "$output/edgecut.def" -l "$output/edgecut.lib"
}

# cargo_building_std TRIPLE ARGUMENT...
# For a Rust without the Windows targets: Debian's Rust comes with the source of its standard library.
cargo_building_std() (
    local triple=$1 source=/usr/lib/rustlib/src/rust/library options=() object
    shift
    need /usr/bin/rustc:rustc-web /usr/bin/cargo:cargo-web "$source:rust-web-src"
    export RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc
    if [[ $triple == i686-* ]]; then
        # 32-bit unwinding needs these two objects, which -Zbuild-std leaves out.
        mkdir -p "$target/windows/startup"
        for object in rsbegin rsend; do
            "$RUSTC" --target "$triple" --emit=obj -O --cap-lints allow \
                -o "$target/windows/startup/$object.o" "$source/rtstartup/$object.rs"
        done
        options=(--config "target.$triple.rustflags=['-L', '$target/windows/startup']")
    fi
    # Without backtraces, which the library never prints.
    /usr/bin/cargo "$@" -Zbuild-std=std,panic_unwind -Zbuild-std-features=panic-unwind "${options[@]}"
)
