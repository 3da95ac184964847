#!/bin/sh
# Builds eolhooks from this checkout and installs it. Needs only the .NET 10 SDK and git.
set -eu

usage() {
    echo "usage: install/install.sh [--prefix DIR] [REPO]"
    echo "Puts the command at DIR/bin/eolhooks (default ~/.local), and installs the hooks in REPO if one is given."
}

fail() {
    printf 'install.sh: %s\n' "$1" >&2
    exit 2
}

prefix='' repo=''
while [ $# -gt 0 ]; do
    case $1 in
    --prefix)
        [ -n "${2-}" ] || fail "--prefix needs a folder."
        prefix=$2
        shift
        ;;
    --prefix=?*) prefix=${1#--prefix=} ;;
    -h | --help)
        usage
        exit 0
        ;;
    -*) fail "unknown option $1. See --help." ;;
    *)
        [ -z "$repo" ] || fail "give one repository at most."
        repo=$1
        ;;
    esac
    shift
done
[ -n "$prefix" ] || prefix=${HOME:?is not set, so give --prefix}/.local

case $(uname -s) in MINGW* | MSYS* | CYGWIN*) fail "on Windows, run install/install.cmd." ;; esac
command -v git >/dev/null || fail "git is not on PATH."
command -v dotnet >/dev/null || fail "dotnet is not on PATH. Install the .NET 10 SDK."
[ -z "$repo" ] || git -C "$repo" rev-parse --git-dir >/dev/null 2>&1 || fail "$repo is not a git repository."

source=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
(cd "$source" && dotnet --version) >/dev/null 2>&1 || fail "the .NET 10 SDK is not installed."
mkdir -p -- "$prefix/bin" "$prefix/lib" || fail "cannot write to $prefix. Choose another folder with --prefix."
prefix=$(CDPATH='' cd -- "$prefix" && pwd)

build=$(mktemp -d)
fresh=$prefix/lib/eolhooks.new
trap 'rm -rf "$build" "$fresh"' EXIT
trap 'exit 2' HUP INT TERM

# Builds outside the checkout, which may be read-only. A newer SDK's new warnings must not stop an install.
publish() {
    rm -rf "$build/out" "$build/artifacts"
    (cd "$source" && dotnet publish src/EolHooks --use-current-runtime --self-contained --disable-build-servers \
        --artifacts-path "$build/artifacts" --output "$build/out" \
        -p:DebugType=none -p:TreatWarningsAsErrors=false -p:RunAnalyzers=false "$@") >"$build/log" 2>&1
}

kind="Native AOT"
if ! command -v clang >/dev/null && ! command -v gcc >/dev/null; then
    echo "No C toolchain (clang or gcc) was found, so this will be a ReadyToRun build. It works the same, and starts more slowly."
    kind=ReadyToRun
else
    echo "Building with Native AOT. This takes about a minute."
    if ! publish -p:PublishAot=true; then
        grep -m 3 -i error "$build/log" >&2 || true
        echo "The Native AOT build failed, so this will be a ReadyToRun build. It works the same, and starts more slowly."
        kind=ReadyToRun
    fi
fi
if [ "$kind" = ReadyToRun ] && ! publish -p:PublishReadyToRun=true; then
    tail -n 20 "$build/log" >&2
    fail "the build failed."
fi

rm -rf "$build"/out/*.xml "$build"/out/*.dbg "$build"/out/*.dSYM "$fresh"
cp -R "$build/out" "$fresh"
version=$("$fresh/eolhooks" --version) || fail "the new build does not run."
rm -rf "$prefix/lib/eolhooks"
mv "$fresh" "$prefix/lib/eolhooks"
ln -sf ../lib/eolhooks/eolhooks "$prefix/bin/eolhooks"
printf 'Installed eolhooks %s (%s) at %s\n' "$version" "$kind" "$prefix/bin/eolhooks"

case :$PATH: in
*:"$prefix/bin":*) ;;
*) printf 'Add %s to PATH to run it by name. The hooks find it either way.\n' "$prefix/bin" ;;
esac
[ -z "$repo" ] || "$prefix/bin/eolhooks" install -- "$repo"
