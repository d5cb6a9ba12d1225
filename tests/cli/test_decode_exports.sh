#!/bin/bash
# Real exports: each pool's value and status are the expected ones, and no unread well clears.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"
need_shared

# Every well holds a pool of one sample, so the list shows exactly which wells clear.
check() { # FILE RULE CUTOFF
    singles_batch 96 "$1"
    run 1 poolsift decode "$1" "$POOLSIFT_SHARED/readers/$1" "--$2" "$3"
    cmp "$POOLSIFT_SHARED/readers/$1" "$1/runs/001/input-1-$1"
    LC_ALL=C awk -F, -v file="$1" -v rule="$2" -v cutoff="$3" '
        { sub(/\r$/, "") }
        FILENAME ~ /expected/ && $1 == file && $2 == 1 { value[$4] = $5; status[$4] = $6; wells++ }
        FILENAME == "out" { listed[$3] = 1 }
        FILENAME ~ /calls/ && FNR > 1 {
            well = $3
            expected = well in status ? status[well] : "missing"
            negative = expected == (rule == "cq" ? "no_signal" : "under") ||
                (expected == "ok" && (rule == "cq" ? value[well] > cutoff : value[well] < cutoff))
            if ($5 != expected || $4 + 0 != value[well] + 0 || negative == (well in listed) ||
                negative != ($6 == "negative")) {
                print file ": " $0 " should be " value[well] "," expected
                bad = 1
            }
            pools++
        }
        END { exit bad || !wells || pools != 96 }' \
        "$POOLSIFT_SHARED/readers/expected.csv" out "$1/runs/001/calls.csv" || fail "$1 was misread"
}

check gen5-01.txt above 2.2
check quantstudio-05.csv cq 26
check cfx-04.csv cq 25
