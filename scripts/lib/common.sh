# What every script shares: where things are, how to get a tool, and the one release build.
# shellcheck shell=bash disable=SC2034
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
cache=${EDGECUT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/edgecut}
version=$(sed -n 's/^version = "\(.*\)"$/\1/p;T;q' Cargo.toml)

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a chatty command, and shows what it said only if it fails.
quietly() {
    local said
    said=$("$@" 2>&1) || fail "$* failed:"$'\n'"$said"
}

# need WHAT:PACKAGE...
# WHAT is a command or an absolute path. Installs the Debian packages of those that are missing, or names them.
need() {
    local entry what missing=() packages=()
    for entry; do
        what=${entry%:*}
        if ! command -v "$what" >/dev/null && ! [[ $what == /* && -e $what ]]; then
            missing+=("$what")
            packages+=("${entry##*:}")
        fi
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
        fail "missing: ${missing[*]}"$'\n'"On Debian 12: sudo apt-get install ${packages[*]}"
    fi
    echo "installing ${packages[*]}" >&2
    quietly apt-get update
    DEBIAN_FRONTEND=noninteractive quietly apt-get -o DPkg::Lock::Timeout=600 \
        install -y --no-install-recommends "${packages[@]}"
    hash -r
}

# cached NAME COMMAND...
# Has COMMAND fill the folder $cache/NAME, given as its last argument, unless an earlier run finished doing so.
cached() {
    local folder=$cache/$1
    shift
    mkdir -p "$cache"
    (
        flock 9
        if [[ ! -e $folder/.complete ]]; then
            echo "setting up $folder" >&2
            rm -rf "$folder"
            mkdir "$folder"
            "$@" "$folder" 9>&-
            touch "$folder/.complete"
        fi
    ) 9>"$folder.lock"
}

# Prints the path of an empty folder under the target folder.
scratch() {
    rm -rf "${target:?}/scratch/$1"
    mkdir -p "$target/scratch/$1"
    echo "$target/scratch/$1"
}

# Builds the library and the program into $target/release.
build_release() {
    need cc:build-essential cargo:cargo-web
    cargo build --release --locked
}
