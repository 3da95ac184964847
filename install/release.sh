#!/bin/sh
# Makes this platform's part of a release from one native build: an archive, the tool packages, and a checksum for each.
# usage: install/release.sh OUTPUT_DIR [TAG]
# With a TAG, it first makes sure that the tag names the version in the source. PLATFORMS is as for pack.sh.
set -eu

fail() {
    printf 'release.sh: %s\n' "$1" >&2
    exit 2
}

property() { dotnet msbuild src/EolHooks "-getProperty:$1" | tr -d '\r'; }

[ $# -gt 0 ] || fail "usage: install/release.sh OUTPUT_DIR [TAG]"
mkdir -p -- "$1"
output=$(CDPATH='' cd -- "$1" && pwd)
cd -- "$(dirname -- "$0")/.."

version=$(property Version)
[ "${2:-v$version}" = "v$version" ] || fail "the tag is $2, but Directory.Build.props says $version."
platform=$(property NETCoreSdkPortableRuntimeIdentifier)
case +${PLATFORMS:-$platform}+ in
*+"$platform"+*) ;;
*) fail "this is $platform, which PLATFORMS does not name." ;;
esac

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
BUILD=$build install/pack.sh "$output" >&2

name=eolhooks-$version-$platform
mkdir "$build/$name"
for file in "$build/publish/EolHooks/release_$platform"/*; do
    case ${file##*/} in
    eolhooks | eolhooks.exe | *git2-*) cp "$file" "$build/$name" ;;
    esac
done
cp LICENSE "$build/$name"
# libgit2 is under a licence of its own, whose text must go with it. The restore's record says where its package is.
package=$(sed -n 's/.*"path": "\(libgit2sharp.nativebinaries[^"]*\)".*/\1/p' "$build/obj/EolHooks/project.assets.json")
packages=$(dotnet nuget locals global-packages --list --force-english-output | sed -n 's/^global-packages: //p' | tr -d '\r')
cp "$packages/$package/libgit2/libgit2.license.txt" "$build/$name"
"$build/$name/eolhooks" --version >/dev/null || fail "the native build does not run."

cd "$build"
case $platform in
# Windows's own tar writes zip files, and the one that comes with git does not.
win-*) "$SYSTEMROOT/System32/tar.exe" -a -cf "$name.zip" "$name" && mv "$name.zip" "$output" ;;
*) tar -czf "$output/$name.tar.gz" "$name" ;;
esac

cd "$output"
for file in "$name".zip "$name".tar.gz EolHooks*."$version".nupkg; do
    [ -f "$file" ] || continue
    if command -v sha256sum >/dev/null; then sha256sum "$file"; else shasum -a 256 "$file"; fi >"$file.sha256"
    cat "$file.sha256"
done
