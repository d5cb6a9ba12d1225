#!/bin/bash
# report, and the runs that decode keeps for it.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"

grid_batch b
refused "has not been decoded" poolsift report b
retests() { # STATUS LINE...
    printf '%s\n' "${@:2}" >t.csv
    run "$1" poolsift report b t.csv
}

# Nothing to retest.
by_pool result - - - - - - - >clean.csv
run 0 poolsift decode b clean.csv
run 0 poolsift report b
has out "S9,negative,pool 3 negative"
retests 0 sample,result
run 0 poolsift report b b/runs/001/retest-template.csv
cp -r b/runs/001 first

# S1 and S5 are positive; the retest wells are S1 A1, S2 B1, S4 C1, S5 D1.
by_pool result + + - - + + - >pools.csv
run 1 poolsift decode b pools.csv
cmp out b/runs/002/retests.csv
cmp pools.csv b/runs/002/input-1-pools.csv
has b/runs/002/retest-sheet.txt S4
has b/runs/002/log.csv "warning,\"too many candidates"
awk -F, -v OFS=, '{ print $0, NR == 1 ? "result" : $1 ~ /S[15]/ }' out >with-column.csv
filled b/runs/002/retest-template.csv + - - + >template.csv
run 0 poolsift report b template.csv
reported positive "S1 S5"
has out "S2,negative,retest B1 negative"
has out "S3,negative,pool 7 negative"
cmp out b/runs/002/reports/001/report.csv
mv out expected
run 0 poolsift report b with-column.csv
cmp out expected
for table in "sample,result s5,+ S4,- S2,- S1,+" "well,result A1,+ B1,- C1,- D1,+ E1,-" \
    "S1,pos S2,neg S4,neg S5,pos" "A1,pos B1,neg C1,neg D1,pos" \
    "well,sample,result A1,S1,+ A2,S2,- A3,S4,- A4,S5,+ B1,,-" \
    "well,sample,result A1,SPL1,+ B1,SPL2,- C1,SPL3,- D1,SPL4,+"; do
    read -ra lines <<<"$table"
    retests 0 "${lines[@]}"
    cmp out expected
done

run 1 poolsift report b
reported unresolved "S1 S2 S4 S5"
retests 1 sample,result S1,+ S2,invalid S4,+ S4,-
reported unresolved "S2 S4 S5"
has err "S4 (rows disagree)"
retests 1 sample,result S1,+ S2,- S4,- S5,-
has err "unexplained: pool 2 (B1), pool 6 (F1)"
has out "S5,negative,retest D1 negative (near_miss"
retests 1 sample,result S1,+ S2,- S4,- S5,+ S7,+
reported positive "S1 S5 S7"
reported unresolved S8
has err "not listed: S7"
has err "holding a positive sample: pool 3"
retests 1 well,sample,result A1,other-1,+ B1,other-2,- C1,other-3,- D1,other-4,+
has err "names no sample of this batch"

retests 1 well,result A1,+ B1,- C1,- D1,+ E1,+
has err "should hold no retest (E1)"
retests 1 sample,result
reported unresolved "S1 S2 S4 S5"

count=$(find b | wc -l)
retests 2 sample,result S1,+ S22,-
has err 'line 3: batch '
has err 'no sample "S22"'
retests 2 well,sample,result A1,S1,+ B1,S22,-
retests 2 well,sample,result A1,S2,+
has err "gives to another sample"
refused "give this file to poolsift decode" poolsift report b pools.csv
refused "give this file to poolsift report" poolsift decode b template.csv
run 1 poolsift report b template.csv --dry-run
has err "positive in an earlier report: S7"
poolsift report b template.csv >/dev/full 2>err && fail "a full disk passed"
poolsift decode b clean.csv >/dev/full 2>err && fail "a full disk passed"
equal "$(find b | wc -l)" "$count"

# A run that a spreadsheet saved again reads the same; one that was changed is refused by name.
changed() { # STATUS FILE SED_SCRIPT
    rm -rf copy
    cp -r b copy
    rm -r copy/runs/002/reports
    sed -i "$3" "copy/runs/002/$2"
    run "$1" poolsift report copy template.csv
    if [ "$1" = 0 ]; then cmp out expected; else has err "copy/runs/002/$2"; fi
}
changed 0 calls.csv 's/,/;/g; s/$/\r/; 1s/^/\xEF\xBB\xBF/'
changed 0 log.csv 's/$/\r/'
changed 0 retests.csv 3d
changed 2 calls.csv '2s/positive,positive/negative,negative/'
changed 2 calls.csv 8d
changed 2 log.csv /warning/d
changed 2 record.ini 's/run = 2/run = 1/'
changed 2 record.ini 's/format = 1/format = 2/'
has err "newer"

# After a decode with another list, old retests are matched by name, or flagged.
printf '%s\n' well,result A1,+ B1,- >wells.csv
touch -d "1 hour ago" wells.csv
by_pool result - + - - + + - >pools.csv
run 1 poolsift decode b pools.csv
head -n 5 template.csv | grep -v '^S[12]' >old.csv
run 1 poolsift report b old.csv
reported positive S5
has err "made for run 2"
run 1 poolsift report b wells.csv
has err "warning: wells.csv gives only wells"

diff -r first b/runs/001
for i in 1 2 3 4 5 6; do
    poolsift decode b clean.csv >"out$i" 2>&1 &
done
wait
equal "$(find b/runs -mindepth 1 -maxdepth 1 -printf '%f\n' | sort | xargs)" "$(echo 00{1..9})"
has b/runs/009/record.ini "run = 9"

# One stage.
run 0 poolsift plan -n 60 -k 2 --design superimposed --effort 0 -o direct
results_for direct 7 40 >pools.csv
run 0 poolsift decode direct pools.csv
has err "needs no retest"
run 0 poolsift report direct
reported positive "7 40"
printf '%s\n' sample,result 7,+ >t.csv
run 1 poolsift report direct t.csv
reported unresolved 40

# Names stay text on the way out and back, and a spreadsheet's damage to them is seen through.
printf '%s\n' sample '=1+1' '"a,""b"""' 007 $'\e[31mred' >odd.csv
run 0 poolsift plan --samples odd.csv -k 4 --effort 0 -o odd
sed '2,$s/,,/,+,/' odd/results-template.csv >pools.csv
run 0 poolsift decode odd pools.csv
sed '2,$s/,,/,+,/; s/^007/7/' odd/runs/001/retest-template.csv >t.csv
run 0 poolsift report odd t.csv
equal "$(grep -c ',positive,retest' out)" 4
has out "'=1+1,"
lacks err $'\e'
