#!/bin/bash
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
need_shared

checked=0
while IFS=, read -r n k d row; do
    run 0 poolsift bounds -n "$n" -k "$k" -d "$d"
    equal "$(grep "^${row%%,*}," out)" "$row"
    checked=$((checked + 1))
done < <(tail -n +2 "$POOLSIFT_SHARED/bounds.csv")
[ "$checked" -gt 0 ] || fail "bounds.csv has no rows"
