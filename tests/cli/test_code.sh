#!/bin/bash
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

# shape FILE: the rows of a matrix, and the distinct weights of its columns.
shape() {
    echo "$(wc -l <"$1"),$(awk -F, '{ for (i = 1; i <= NF; i++) ones[i] += $i }
                                    END { for (i in ones) print ones[i] }' "$1" | sort -u)"
}

# bound NAME OPTION...: that row's pools and weight.
bound() {
    poolsift bounds -q "${@:2}" | sed -n "s/^$1,//p"
}

# check_code BOUND OPTION...: the code has the theorem's shape, and passes verify.
check_code() {
    run 0 poolsift code -n 40 "${@:2}"
    mv out code.csv
    equal "$(shape code.csv)" "$(bound "$1" -n 40 "${@:2}")"
    run 0 poolsift verify --matrix code.csv "${@:2}"
}

check_code superimposed_lll --tuple 3 -d 2
check_code selector_lll --tuple 5 --rows 3 -d 1
check_code selector_lll --tuple 4 --rows 1
check_code selector_lll -k 2 -d 1
run 0 poolsift code -n 40 -k 2 -d 1 --threads 3
cmp out code.csv
has err "-selector of length"
run 0 poolsift code -n 40 -k 2 -d 1 --seed 2
! cmp -s out code.csv || fail "the seed changes nothing"
run 0 poolsift code -n 40 -k 2 --design superimposed --weight 4
equal "$(shape out)" "$(bound superimposed_lll -n 40 -k 2 --weight 4)"
has err "(3,40,0,4)-superimposed code"

for design in selector superimposed; do
    run 0 poolsift plan -n 96 -k 2 -d 1 --design "$design" --method moser-tardos -o "$design"
    run 0 poolsift matrix "$design"
    equal "$(shape out)" "$(bound "${design}_lll" -n 96 -k 2 -d 1)"
    run 0 poolsift verify "$design"
done
run 2 poolsift plan -n 96 -k 2 --method moser-tardos --errors 1 -o robust
has err "--method auto"

for bad in "-n 1000000000 -k 2" "-n 96 -k 5 --weight 1 --design superimposed" "-n 5000 -k 10 --effort 1"; do
    read -ra words <<<"$bad"
    run 2 poolsift code "${words[@]}"
    has err "out of reach"
    equal "$(cat out)" ""
done
run 2 poolsift code -n 40 -k 2 --design compact
run 2 poolsift code -n 3 -k 2
run 2 poolsift code -n 40 --tuple 3 --design selector
