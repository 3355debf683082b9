# Runs Windows programs under Debian's Wine, in prefixes of our own. Needs windows.sh.
# shellcheck shell=bash disable=SC2154

wine_tools=(wine-stable:wine /usr/lib/wine/wine64:wine64 patchelf:patchelf)
wineserver=/usr/lib/wine/wineserver64

# Installing wine32:i386 would upgrade the system's libc, so its packages are only unpacked, here.
unpack_wine32() {
    local folder=$1 apt package zlib
    mkdir -p "$folder"/apt/{lists/partial,archives/partial}
    touch "$folder/apt/status"
    apt=(
        apt-get -o APT::Architecture=i386 -o APT::Architectures=i386 -o "APT::Sandbox::User=$(id -un)"
        -o "Dir::State::lists=$folder/apt/lists" -o "Dir::Cache=$folder/apt"
        -o "Dir::State::status=$folder/apt/status"
    )
    quietly "${apt[@]}" update
    (cd "$folder/apt" && quietly "${apt[@]}" download \
        wine32 libwine libc6 libgcc-s1 libunwind8 liblzma5 zlib1g libz-mingw-w64)
    for package in "$folder"/apt/*.deb; do
        dpkg -x "$package" "$folder"
    done
    rm -r "$folder/apt"
    patchelf --set-interpreter "$folder/lib/i386-linux-gnu/ld-linux.so.2" "$folder/usr/lib/wine/wine"

    # What libwine's install script would do: Wine loads only DLLs with this mark from its own folder.
    zlib=$folder/usr/lib/i386-linux-gnu/wine/i386-windows/zlib1.dll
    cp --remove-destination "$folder/usr/i686-w64-mingw32/lib/zlib1.dll" "$zlib"
    { printf 'Wine builtin DLL' && head -c 16 /dev/zero; } | dd of="$zlib" bs=1 seek=64 conv=notrunc status=none
}

# in_prefix ARCH COMMAND...
in_prefix() (
    export WINEPREFIX=$cache/wine-prefix-$1 WINEDEBUG=${WINEDEBUG:--all} WINESERVER=$wineserver
    # Wine converts arguments and file names by the locale. Without winedbg, a crash ends the program.
    export LC_ALL=C.UTF-8 WINEDLLOVERRIDES="winedbg.exe,winemenubuilder.exe=;${WINEDLLOVERRIDES:-}"
    unset DISPLAY WAYLAND_DISPLAY
    if [[ $1 == x64 ]]; then
        export WINEARCH=win64 WINELOADER=/usr/lib/wine/wine64
    else
        export WINEARCH=win32 WINELOADER=$cache/wine32/usr/lib/wine/wine
        export LD_LIBRARY_PATH=$cache/wine32/lib/i386-linux-gnu:$cache/wine32/usr/lib/i386-linux-gnu
    fi
    if [[ $2 == wine ]]; then
        exec timeout 600 "$WINELOADER" "${@:3}"
    fi
    exec "${@:2}"
)

# wine ARCH PROGRAM ARGUMENT...
wine() {
    # Wine's services inherit the output of whatever starts them, and would hold the program's pipe open.
    # They end by themselves, 5 seconds after the last program.
    if in_prefix "$1" "$wineserver" --persistent=5 &>/dev/null; then
        in_prefix "$1" wine cmd /c exit &>/dev/null
    fi
    in_prefix "$1" wine "${@:2}"
}

create_prefix() {
    local arch=$1 folder=$2
    WINEDLLOVERRIDES="mscoree,mshtml=" in_prefix "$arch" wine wineboot -i &>"$folder/wineboot.log" ||
        fail "Wine cannot start: see $folder/wineboot.log"
    in_prefix "$arch" wine reg add 'HKCU\Software\Wine' /v Version /d win10 /f &>>"$folder/wineboot.log"
    in_prefix "$arch" "$wineserver" --wait
    mingw "$arch" gcc -shared -Wall -Wextra -Werror -Wl,--kill-at tests/windows/bcryptprimitives.c -ladvapi32 \
        -o "$folder/drive_c/windows/system32/bcryptprimitives.dll"
}

# Gets Wine ready for ARCH.
need_wine() {
    need "${wine_tools[@]}" "${windows_tools[@]}"
    if [[ $1 == x86 ]]; then
        cached wine32 unpack_wine32
    fi
    cached "wine-prefix-$1" create_prefix "$1"
}
