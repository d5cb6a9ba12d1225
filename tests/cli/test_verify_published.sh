#!/bin/bash
# Every published design gets the worst case and the selector verdict that were found elsewhere.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
need_shared

rows=0
while IFS=, read -r file k worst selector; do
    matrix=$POOLSIFT_SHARED/designs/$file
    run "$([ "$selector" = yes ] && echo 0 || echo 1)" \
        poolsift verify --matrix "$matrix" -k "$k" --worst-case
    equal "$(grep -E '^(holds|worst_candidates),' out | paste -sd' ')" \
        "holds,$selector worst_candidates,$worst"
    run 0 poolsift verify --matrix "$matrix" -k "$k" --design compact --max-retests "$worst"
    [ "$worst" -eq 1 ] ||
        run 1 poolsift verify --matrix "$matrix" -k "$k" --max-retests $((worst - 1))
    rows=$((rows + 1))
done < <(tail -n +2 "$POOLSIFT_SHARED/designs/expected.csv" | tr -d '\r')
[ "$rows" -ge 27 ] || fail "only $rows rows were checked"
