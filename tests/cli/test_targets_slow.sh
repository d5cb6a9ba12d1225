#!/bin/bash
# Plans the reference targets at the default effort, and holds each to its figure.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
need_shared

planned=0
while IFS=, read -r design n k d measure at_most _; do
    # A million samples are slow to write out; bench_plan has those rows.
    [ "$n" -lt 1000000 ] || continue
    options=(--design "${design%_auto}")
    [ "$design" != compact_auto ] || options+=(--max-retests auto)
    run 0 poolsift plan -n "$n" -k "$k" -d "$d" "${options[@]}" -o batch
    reached=$(plan_value batch pools)
    [ "$measure" = pools ] || reached=$((reached + $(plan_value batch max_retests)))
    [ "$reached" -le "$at_most" ] || fail "$design n=$n k=$k d=$d: $measure is $reached, over $at_most"
    rm -r batch
    planned=$((planned + 1))
done < <(tail -n +2 "$POOLSIFT_SHARED/targets.csv")
[ "$planned" -gt 0 ] || fail "targets.csv has no rows"
