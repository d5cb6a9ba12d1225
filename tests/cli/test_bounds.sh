#!/bin/bash
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

run 0 poolsift bounds -n 200 -k 2 -d 3
equal "$(head -n 1 out)" "bound,pools,weight"
has err "flawed probability"
grep '^selector' out >selector_rows
grep -v '^selector' out >other_rows

# -k stands for two tuples.
run 0 poolsift bounds -n 200 --tuple 4 --rows 3 -d 3
equal "$(grep '^selector' out)" "$(cat selector_rows)"
run 0 poolsift bounds -n 200 --tuple 3 -d 3
equal "$(grep -v '^selector' out)" "$(cat other_rows)"

# Worked out apart from the program, with 80 decimal digits.
run 0 poolsift bounds -n 1000000000 -k 1000 -d 5
has out "selector_lll,161073,30"
has out "superimposed_lll,40362425,14795"
lacks out ",,"

run 0 poolsift bounds -n 10 -k 1 --weight 1
has out "superimposed_union,91,1"
run 0 poolsift bounds -n 1000000 -k 5 --weight 1
has out "superimposed_union,,"
has err "more than 2^56 pools"
run 0 poolsift bounds -n 3 -k 2
has out "selector_lll,,"
has err "needs at least 4 samples"

for bad in "-n 9" "-k 2" "-n 9 -k 10" "-n 9 -k 2 --tuple 3" "-n 9 --rows 2" "-n 9 --tuple 1" \
    "-n 9 --tuple 10" "-n 9 --tuple 3 --rows 4"; do
    read -ra words <<<"$bad"
    run 2 poolsift bounds "${words[@]}"
    equal "$(cat out)" ""
done
