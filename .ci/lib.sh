# shellcheck shell=bash
# What the checks of the packages share. It leaves the caller in a new folder, sealed from the user's git config.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export GIT_CONFIG_GLOBAL=$work/gitconfig GIT_CONFIG_NOSYSTEM=1
git config --global user.name Test
git config --global user.email test@example.com

fail() {
    echo "$1" >&2
    exit 1
}

# $1 is a repository, and $2 a new file's name.
blocks_and_repairs() {
    printf 'a\r\nb\r\nc\n' >"$1/$2"
    git -C "$1" add "$2"
    if git -C "$1" commit -qm "$2" 2>said; then fail "The commit was not blocked."; fi
    [[ $'\n'$(<said) == *$'\n'"$2:3: error"* ]] || fail "$(<said)"
    git -C "$1" -c eolhooks.mode=fix commit -qm "$2"
    [[ $(git -C "$1" rev-parse "HEAD:$2") == $(printf 'a\r\nb\r\nc\r\n' | git -C "$1" hash-object --stdin) ]] || fail "$2 was not repaired."
}
