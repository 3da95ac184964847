#!/usr/bin/env bash
# Judges what the event brings, in the current folder. action.yml sets RANGE, TIP, BEFORE and DEFAULT_BRANCH.
set -euo pipefail

command=(eolhooks)
if ! command -v eolhooks >/dev/null; then
    # The runner has the whole of this repository, at the version that the workflow names.
    build=$(mktemp -d)
    trap 'rm -rf "$build"' EXIT
    (cd "$(dirname "$0")/../../.." && dotnet publish src/EolHooks --nologo --verbosity quiet --disable-build-servers \
        --artifacts-path "$build" --output "$build/out" -p:TreatWarningsAsErrors=false -p:RunAnalyzers=false)
    command=(dotnet "$build/out/eolhooks.dll")
fi

has() { git rev-parse --quiet --verify "$1^{commit}" >/dev/null; }
fetch() { git fetch --quiet --no-tags --no-recurse-submodules origin "$@"; }

since_branch() {
    has "refs/remotes/origin/$1" || fetch "+refs/heads/$1:refs/remotes/origin/$1"
    scope=(--range "origin/$1..$TIP")
}

# actions/checkout takes one commit unless it is told otherwise, and a range needs its merge base.
deepen() { [ "$(git rev-parse --is-shallow-repository)" = false ] || fetch --unshallow; }

if [ -n "${RANGE-}" ]; then
    deepen
    scope=(--range "$RANGE")
elif [ -z "${GITHUB_BASE_REF-}${BEFORE-}" ]; then
    scope=(--all)
else
    deepen
    has "$TIP" || fetch "$TIP"
    if [ -n "${GITHUB_BASE_REF-}" ]; then
        since_branch "$GITHUB_BASE_REF"
    elif [ -n "${BEFORE//0/}" ] && { has "$BEFORE" || fetch "$BEFORE" 2>/dev/null; }; then
        scope=(--range "$BEFORE..$TIP")
    else
        # A new branch, or a force push whose old commits are gone.
        since_branch "$DEFAULT_BRANCH"
    fi
fi

"${command[@]}" check --format github "${scope[@]}"
