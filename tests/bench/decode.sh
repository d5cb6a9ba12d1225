#!/usr/bin/env bash
# Times plan and decode of a million samples, and wc -w on the same samples.csv. Prints CSV, with
# the best of five runs for the last two.
# usage: decode.sh PROGRAM
set -euo pipefail

program=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# measure NAME RUNS COMMAND...
measure() {
    local name=$1 runs=$2
    shift 2
    for _ in $(seq "$runs"); do
        /usr/bin/time -o "$scratch/time" -f '%e %M' "$@" >/dev/null
        cat "$scratch/time"
    done | sort -n | awk -v name="$name" 'NR == 1 { printf "%s,%s,%.0f\n", name, $1, $2 / 1024 }'
}

echo work,seconds,peak_mib
measure plan 1 "$program" plan -q -n 1000000 -k 100 -d 3 -o "$scratch/batch"
awk -F, 'NR == FNR { if (FNR % 10000 == 2) for (i = split($4, own, " "); i; i--) hot[own[i]] = 1; next }
         { print FNR == 1 ? "pool,result" : $1 "," ($1 in hot ? "positive" : "negative") }' \
    "$scratch/batch/samples.csv" "$scratch/batch/pools.csv" >"$scratch/results.csv"
measure decode 5 "$program" decode -q "$scratch/batch" "$scratch/results.csv"
measure wc 5 env LC_ALL=C wc -w "$scratch/batch/samples.csv"
