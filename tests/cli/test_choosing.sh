#!/bin/bash
# advise and simulate.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

# cell ROW COLUMN
cell() {
    awk -F, -v row="$1" -v column="$2" '$1 == row { print $column }' out
}

# holds CONDITION: in awk's arithmetic.
holds() {
    awk "BEGIN { exit !($1) }" || fail "not true: $1"
}

quick=(--effort 0 --batches 1000)

# 10 + 100 (1 - 0.99^10), and 20 + 100 (1 - 2 * 0.99^10 + 0.99^19); k is 4.
run 0 poolsift advise -n 100 --prevalence 1% "${quick[@]}"
has out "strategy,expected_tests,worst_case_tests,pipetting_steps,pool_size,"
has out "individual,100.000,100,100,1,"
has out "dorfman,19.562,50,100,10,"
has out "grid,21.740,36,200,10,"
has err "0.34% of batches have more"
for design in selector compact compact_auto superimposed; do
    holds "$(cell "$design" 2) > $(cell "$design" 6)"
done

run 0 poolsift advise -n 40 --prevalence 0.1 --max-pool-size 4 "${quick[@]}"
equal "$(awk -F, 'NR > 1 && $5 > 4' out)" ""
has err "dorfman, with pools of up to 4, is the better choice"
# The planner's own grid is no reason to pass over the classic one.
run 0 poolsift advise -n 96 --prevalence 5% "${quick[@]}"
has err "grid, with pools of up to 10, is the better choice"
run 0 poolsift advise -n 20 --prevalence 0.5 "${quick[@]}"
has err "Individual testing is the better choice"

# The command that it gives plans what its row says.
run 0 poolsift advise -n 96 --prevalence 0.5% "${quick[@]}"
has err "fewer positives on purpose"
worst=$(cell compact_lean 3)
read -ra command < <(grep -m 1 "poolsift plan" err)
pools=$(cell compact_lean 6)
run 0 "${command[@]}" --effort 0
equal "$(plan_value BATCH pools)" "$pools"
run 1 poolsift verify BATCH -k 3 --worst-case
equal "$((pools + $(cell worst_candidates 2)))" "$worst"

run 2 poolsift advise -n 96
run 2 poolsift advise -n 1000000000 --prevalence 1%

run 0 poolsift plan -n 48 -k 2 --design compact --effort 0 -o plain
run 0 poolsift simulate plain --positives 2 --batches 2000
equal "$(cell positives_missed_total 2),$(cell share_warned 2),$(cell positives 2)" "0,0,2"
holds "$(cell retests_max 2) <= 4 && $(cell positives_missed_high 2) > 0"
holds "$(cell tests_used_total 2) == $(cell retests_total 2) + 2000 * $(plan_value plain pools)"

run 0 poolsift simulate plain --positives 2 --batches 100 --sensitivity 0
equal "$(cell missed_without_warning 2)" 2
run 0 poolsift simulate plain --positives 2 --batches 100 --retest-sensitivity 0
equal "$(cell positives_missed 2),$(cell missed_without_warning 2)" "2,0"
run 0 poolsift simulate plain --positives 0 --batches 100 --specificity 0 --retest-specificity 1
equal "$(cell retests 2),$(cell false_positives 2)" "48,0"

noisy=(--prevalence 2% --sensitivity 90% --retest-sensitivity 1 --batches 4000)
run 0 poolsift simulate plain "${noisy[@]}" --threads 1
mv out first
run 0 poolsift simulate plain "${noisy[@]}" --threads 3
cmp out first
missed=$(cell positives_missed_low 2)
run 0 poolsift plan -n 48 -k 2 --design compact --errors 1 --effort 0 -o robust
run 0 poolsift simulate robust "${noisy[@]}"
holds "$(cell positives_missed_high 2) < $missed"

run 2 poolsift simulate plain
run 2 poolsift simulate plain --positives 49
run 2 poolsift simulate plain --positives 1 --prevalence 1%
run 2 poolsift simulate plain --positives 1 --sensitivity 95
run 2 poolsift simulate absent --positives 1
