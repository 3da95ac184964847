#!/bin/sh
# Packs the dotnet tool: native for this platform, and portable for every other.
# usage: install/pack.sh OUTPUT_DIR [MSBUILD_OPTION...]
# For several platforms, set PLATFORMS=linux-x64+win-x64+osx-arm64 and run it on each of those, since Native AOT does not cross-compile.
# BUILD names a folder to build in, which is then kept.
set -eu

[ $# -gt 0 ] || { echo "usage: install/pack.sh OUTPUT_DIR [MSBUILD_OPTION...]" >&2; exit 2; }
mkdir -p -- "$1"
output=$(CDPATH='' cd -- "$1" && pwd)
shift
cd -- "$(dirname -- "$0")/.."

here=$(dotnet msbuild src/EolHooks -getProperty:NETCoreSdkPortableRuntimeIdentifier | tr -d '\r')
build=${BUILD:-$(mktemp -d)}
[ -n "${BUILD-}" ] || trap 'rm -rf "$build"' EXIT

pack() {
    dotnet pack src/EolHooks --nologo --verbosity quiet --disable-build-servers --artifacts-path "$build" --output "$output" \
        -p:NativePlatforms="${PLATFORMS:-$here}" -p:DebugType=none -p:RunAnalyzers=false "$@"
}

# The first only points to the others.
pack -p:PublishAot=true "$@"
case +${PLATFORMS:-$here}+ in
*+"$here"+*) pack -p:PublishAot=true -p:CopyOutputSymbolsToPublishDirectory=false --runtime "$here" "$@" ;;
esac
pack -p:PublishAot=false --runtime any "$@"
ls "$output"
