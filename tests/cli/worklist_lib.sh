# shellcheck shell=bash
# Shared by the worklist tests, after lib.sh.

# The interpreter itself: a version manager's wrapper can cost more than a replay.
python=$(python3 -c 'import sys; print(sys.executable)')

# grid SAMPLES SIDE: a matrix of 2 * SIDE pools, with each sample in a pair of its own.
grid() {
    awk -v samples="$1" -v side="$2" 'BEGIN {
        for (pool = 0; pool < 2 * side; pool++)
            for (s = 0; s < samples; s++)
                printf "%d%s", pool == s % side || pool == side + (s + int(s / side)) % side,
                    s + 1 < samples ? "," : "\n"
    }'
}

# replay FORMAT BATCH MICROLITRES [REPLAY OPTION...]: plays ./out, and leaves its counts in ./used.
replay() {
    "$python" -B -S "$POOLSIFT_SOURCE/tests/robots/replay.py" "$1" "$2" out err "${@:3}" >used ||
        fail "the $1 worklist of $2 does not replay"
}

# used KEY
used() {
    sed -n "s/^$1=//p" used
}

# refused TEXT REMEDY ARGUMENT...: the worklist is refused in these words, and nothing is printed.
refused() {
    run 2 poolsift worklist "${@:3}"
    has err "$1"
    has err "$2"
    [ ! -s out ] || fail "a refused worklist printed something"
}
