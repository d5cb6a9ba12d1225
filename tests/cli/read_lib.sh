# shellcheck shell=bash
# Checks of `poolsift read`, for the tests that source lib.sh first.

# The rows of ./out on one line, as A1=0.5 or A2=over; further keys follow after a colon.
readings() {
    awk -F, 'NR > 1 {
        printf "%s%s=%s", (NR > 2 ? " " : ""), $1, ($3 == "ok" ? $2 : $3)
        for (i = 4; i <= NF; i++) printf ":%s", $i
    }' out
}

# reads_as READINGS FILE [OPTION...]
reads_as() {
    run 0 poolsift read "${@:2}"
    equal "$(readings)" "$1"
}

# lists_as LABELS FILE [OPTION...]: the labels are separated by |.
lists_as() {
    run 0 poolsift read "${@:2}" --list
    equal "$(sed -E '1d; s/^[0-9]+,"?//; s/"?,[0-9]+$//' out | paste -sd '|')" "$1"
}

# refused CAUSE FILE [OPTION...]
refused() {
    run 2 poolsift read "${@:2}"
    has err "$1"
    has err "remedy:"
    equal "$(cat out)" ""
}

# pack FILE: zips the folder ./book, which fresh_book makes, as a workbook.
fresh_book() {
    rm -rf book
    cp -r "$POOLSIFT_SOURCE/tests/fixtures/workbook" book
}

pack() {
    rm -f "$1"
    (cd book && zip -q -1 -r "../$1" .)
}
