# shellcheck shell=bash
# Sourced by every command-line test. The test runs in a fresh folder, with the program on PATH.
set -euo pipefail

: "${POOLSIFT:?run this through ctest}" "${POOLSIFT_SOURCE:?}" "${POOLSIFT_SHARED:?}"
PATH=$(dirname "$POOLSIFT"):$PATH
# A sanitizer's report must not pass for the program's own exit status 1.
export ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1 UBSAN_OPTIONS=exitcode=99
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAIL at ${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

skip() {
    echo "skipped: $*"
    exit 77
}

need_shared() {
    [ -d "$POOLSIFT_SHARED" ] || skip "../shared is absent"
}

# run STATUS COMMAND...: demands that exit status, and leaves the output in ./out and ./err.
run() {
    local expected=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    [ "$status" -eq "$expected" ] || fail "$* gave status $status, not $expected: $(head -c 2000 err)"
}

# has FILE TEXT
has() {
    grep -qF -- "$2" "$1" || fail "no \"$2\" in $1: $(head -c 2000 "$1")"
}

# lacks FILE TEXT
lacks() {
    [ -e "$1" ] || fail "$1 does not exist"
    ! grep -qF -- "$2" "$1" || fail "\"$2\" is in $1"
}

# equal ACTUAL EXPECTED
equal() {
    [ "$1" = "$2" ] || fail "got \"$1\", expected \"$2\""
}

# plan_value BATCH KEY: a value from the batch's plan.ini.
plan_value() {
    sed -n "s/^$2 = //p" "$1/plan.ini" | head -n 1
}

# results_for BATCH SAMPLE...: the pool,result table that these positive samples would give.
results_for() {
    local batch=$1
    shift
    awk -F, -v names=" $* " -v pools="$(plan_value "$batch" pools)" '
        NR > 1 && index(names, " " $1 " ") { for (i = split($4, own, " "); i; i--) hot[own[i]] = 1 }
        END {
            print "pool,result"
            for (p = 1; p <= pools; p++) print p "," (p in hot ? "positive" : "negative")
        }' "$batch/samples.csv"
}
