# shellcheck shell=bash
# What the suites in this folder share. Each is given the command's path.
build=$(dirname "$1")
scratch=$(mktemp -d) || exit 1
trap 'rm -rf "$scratch"' EXIT
: "${MAKE:=make}" "${CC:=cc}" "${CXX:=c++}"
passed=0 failed=0

# check WHAT COMMAND...: the command succeeds.
check() {
    if "${@:2}" >"$scratch/output" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "failed: $1"
        cat "$scratch/output"
    fi
}

# prints TEXT COMMAND...: the command succeeds, and its output has the text.
prints() {
    local output
    output=$("${@:2}") && [[ $output == *"$1"* ]] && return
    echo "wanted \"$1\" in: $output"
    return 1
}

# finds_nothing COMMAND...: the command prints nothing.
finds_nothing() {
    ! "$@" 2>&1 | grep .
}

# available WHAT COMMAND...: whether a tool that users need not have is here. CI has them all.
available() {
    "${@:2}" >/dev/null 2>&1 && return
    echo "skipped, for want of $1"
    [ -z "${NO_SKIPS-}" ] || failed=$((failed + 1))
    return 1
}

finish() {
    echo "$passed passed, $failed failed"
    exit $((failed > 0))
}
