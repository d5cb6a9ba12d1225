#!/bin/bash
# The verify command: verdicts, witnesses, batches and bad usage.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

value() {
    sed -n "s/^$1,//p" out
}

# A 3 x 3 grid: pools 1 to 3 are its rows, and 4 to 6 its columns.
printf '%s\n' 1,1,1,0,0,0,0,0,0 0,0,0,1,1,1,0,0,0 0,0,0,0,0,0,1,1,1 \
    1,0,0,1,0,0,1,0,0 0,1,0,0,1,0,0,1,0 0,0,1,0,0,1,0,0,1 >grid.csv

run 0 poolsift verify --matrix grid.csv -k 2 --design compact
equal "$(head -n 3 out | paste -sd' ')" "key,value holds,yes proof,algebraic"
run 0 poolsift verify --matrix grid.csv -k 2 --design compact --worst-case
equal "$(value worst_candidates) $(value max_retests) $(value samples) $(value pools)" "4 4 9 6"
lacks out witness

# The witness can be checked against the grid: two samples, and the other corners of their box.
run 1 poolsift verify --matrix grid.csv -k 2 --max-retests 3
equal "$(value holds) $(value proof) $(value violation) $(value design)" "no none covered compact"
read -r a b <<<"$(value witness)"
corners=$(printf '%s\n' $(((a - 1) / 3 * 3 + (b - 1) % 3 + 1)) $(((b - 1) / 3 * 3 + (a - 1) % 3 + 1)))
equal "$(value witness_covered)" "$(sort -n <<<"$corners" | paste -sd' ')"
has err "with samples $a and $b positive"
has err "Sample $a is in pools $(((a - 1) / 3 + 1)) and $(((a - 1) % 3 + 4))."

run 1 poolsift verify --matrix grid.csv -k 2
equal "$(value violation) $(value witness | wc -w) $(value witness_lacking | wc -w)" "selector 4 2"
run 1 poolsift verify --matrix grid.csv -k 1 -d 1
equal "$(value violation) $(value witness) $(value witness_pools)" "gap 7 3 4"
run 1 poolsift verify --matrix grid.csv -k 1 --weight 3
equal "$(value violation) $(value witness) $(value witness_pools)" "weight 1 1 4"
run 1 poolsift verify --matrix grid.csv -k 1 --errors 1 --max-retests 6
equal "$(value witness_wrong_pools | wc -w) $(value witness_covered | wc -w)" "1 6"
run 0 poolsift verify --matrix grid.csv -k 1 --errors 1 --max-retests auto
equal "$(value max_retests)" 7

run 0 poolsift verify --matrix grid.csv --tuple 3 --rows 2 --weight 2
has err "(3,9,0,2)-selector"
run 1 poolsift verify --matrix grid.csv --tuple 3
equal "$(value rows)" 3

# Fewer samples than a tuple is no excuse: these two cannot be told apart.
printf '1,1\n' >pair.csv
run 1 poolsift verify --matrix pair.csv -k 5 --design superimposed
run 1 poolsift verify --matrix pair.csv -k 2

printf '[plan]\nmatrix = grid.csv\nmax_positives = 2\ndesign = compact\n' >grid.ini
run 0 poolsift verify -c grid.ini
run 1 poolsift verify -c grid.ini --design selector

# A batch is held to its own promise, unless options say otherwise.
run 0 poolsift plan -n 40 -k 2 -d 1 --design compact --errors 1 --effort 0 -o batch
run 0 poolsift verify batch
for key in design max_positives max_retests gap errors pools; do
    equal "$(value $key)" "$(plan_value batch $key)"
done
run 1 poolsift verify batch -k 12
equal "$(value holds) $(value max_retests)" "no 24"

# Too large to search: its construction proves the batch, and nothing proves the bare matrix.
run 0 poolsift plan -n 3000 -k 8 --method qary --effort 0 -o large
run 0 poolsift verify large --effort 0
equal "$(value proof)" probabilistic
poolsift matrix large >large.csv
run 1 poolsift verify --matrix large.csv -k 8 --effort 0 --worst-case
equal "$(value holds) $(value proof) $(value worst_candidates)" "unknown none unknown"
has err "raise --effort"

refused() {
    local cause=$1
    shift
    run 2 poolsift verify "$@"
    has err "$cause"
    [ ! -s out ] || fail "verify $* wrote data"
}
refused "nothing to check" -k 2
refused "both a batch and a matrix" batch --matrix grid.csv
refused "needs -k" --matrix grid.csv
refused "needs --tuple" --matrix grid.csv --rows 2
refused "more than --tuple" --matrix grid.csv --tuple 2 --rows 3
refused "both say what to check" --matrix grid.csv --tuple 2 -k 1
refused "superimposed" --matrix grid.csv -k 1 --design superimposed --max-retests 4
refused "absent.csv" --matrix absent.csv -k 1
