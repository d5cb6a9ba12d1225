#!/usr/bin/env bash
# What release 1.0 saved still opens, whole, and what it offered is still there.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

cp -r "$POOLSIFT_SOURCE/tests/fixtures/format-1/." .

# Later releases may add trailing columns.
same_columns() {
    local expected actual
    while IFS= read -r expected <&3; do
        IFS= read -r actual <&4 || fail "the output is shorter than $1"
        [[ $actual == "$expected" || $actual == "$expected",* ]] || fail "\"$actual\" is not \"$expected\""
    done 3<"$1" 4<out
    equal "$(wc -l <out)" "$(wc -l <"$1")"
}

run 0 poolsift matrix batch
cmp out expected-matrix.csv
run 0 poolsift verify batch

# The stored settings, run and report.
run 0 poolsift worklist batch && has out ";7.5;Serum #2;"
run 0 poolsift sheets batch --retests --text && has out S09
run 0 poolsift sheets batch --report --text && has out "Zoë"
run 0 poolsift report batch retests.csv
same_columns expected-report.csv

run 0 poolsift decode batch pools.csv
same_columns expected-decode.csv
run 0 poolsift decode -c lab.ini batch pools.csv --dry-run
same_columns expected-decode.csv
run 0 poolsift plan -c lab.ini -o again
equal "$(plan_value again samples) $(plan_value again gap) $(plan_value again paper)" "16 1 letter"

"$POOLSIFT_BUILD/tests/option_table" >options
nm -D --defined-only "$POOLSIFT_BUILD/libpoolsift.so" | awk '{ print $3 }' >functions
for offered in options functions; do
    run 1 grep -vxFf "$offered" "released-$offered.txt"
done
