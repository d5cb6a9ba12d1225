#!/bin/bash
# decode: rules, matching results to pools, and the warnings.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"

grid_batch b
header=sample,source_plate,source_well,retest_well,reason,retest_plate
decodes() { # STATUS SAMPLES OPTION..., of r.csv
    run "$1" poolsift decode b r.csv --dry-run "${@:3}"
    listed "$2"
}

# Words, digits and the template; an empty pool needs no result.
filled b/results-template.csv neg Positive - _ 0 detected NEG >r.csv
decodes 0 S5
equal "$(cat out)" "$header"$'\n'S5,1,E1,A1,covered,1
by_pool result 0 0 0 0 0 0 0 >r.csv
decodes 0 ""
equal "$(cat out)" "$header"
printf '%s\n' ,1,2 A,-,+ B,+, C,-, D,, E,-, F,+, G,-, >r.csv
decodes 0 S5
has err "should hold no pool (A2)"
printf '%s\n' 1,neg 2,pos 3,neg 5,neg 6,pos 7,neg >r.csv
decodes 0 S5

# Numbers.
by_pool OD450 0.1 0.5 0.49 0.1 "<0.01" OVRFLW 0.2 >r.csv
refused 'line 2: "0.1" is a number' poolsift decode b r.csv
decodes 0 S5 --above 0.5
refused "rule is for cycles" poolsift decode b r.csv --cq 38
by_pool result 2 0.5 2 0.04 OVRFLW 0.1 2 >r.csv
decodes 0 S5 --below 0.5
by_pool result 900 25000 800 "" 700 31000 950 >r.csv
refused "rule is for cycles" poolsift decode b r.csv --cq 38
by_pool result 0 38 38.01 "" Undetermined 22 0 >r.csv
decodes 0 S5 --cq 38
decodes 1 "S5 S8" --cq 38 --grey-zone 1
has err "pool 3 (C1, borderline)"
sed -i 1s/result/Ct/ r.csv
refused "is a Cq" poolsift decode b r.csv
refused "holds cycles" poolsift decode b r.csv --above 30
decodes 0 S5 --below 38
refused "no cut-off" poolsift decode b r.csv --cq 38 --cutoff-sds 3
refused "negative control wells" poolsift decode b r.csv --above-negatives 2

# Whatever is not a plain negative clears no one.
for unread in "" invalid equivocal; do
    by_pool result "$unread" + - - - + - >r.csv
    decodes 1 "S2 S5"
    has err "pool 1 (A1"
done
for second in + invalid ""; do
    { by_pool result - + - - - + -; echo "1,$second"; } >r.csv
    decodes 1 "S2 S5"
    has err "rows disagree"
done
{ by_pool result - + - - - + -; printf '%s\n' 1,neg 2,pos; } >r.csv
decodes 0 S5

# Results that do not add up.
by_pool result - + - - - - - >r.csv
decodes 1 "S4 S5 S6"
equal "$(grep -c ,near_miss, out)" 3
has err "unexplained: pool 2 (B1)"
has err "repeat pool 2"
by_pool result - - - + - - - >r.csv
decodes 1 ""
has err "empty but positive: pool 4"
by_pool result + + - - + + - >r.csv
decodes 1 "S1 S2 S4 S5"
has err "more than 1 positive"
lacks err "poolsift plan"
printf '%s\n' well,result {A..G}1,- G12,+ C12,+ >r.csv
decodes 1 ""
has err "the right way round"

# Results of something else.
run 0 poolsift plan --matrix grid.csv -k 1 -o other
filled other/results-template.csv - - - - - - - >r.csv
refused "for another batch" poolsift decode b r.csv
by_pool result - - - - - - - - >r.csv
refused "line 9: there is no pool 8" poolsift decode b r.csv
printf '%s\n' pool,well,result 1,A1,- 2,A2,- >r.csv
refused "pool 2 is said to be in well A2" poolsift decode b r.csv
printf '%s\n' Well,Sample,Cq "A1,Pool 1,0" "B1,Pool 3,0" >r.csv
refused "pool 3 is said to be in well B1" poolsift decode b r.csv --cq 38
printf '%s\n' well,result A1,- P24,- >r.csv
refused "96-well plates" poolsift decode b r.csv
printf '%s\n' sample,result S1,- >r.csv
refused "go to poolsift report" poolsift decode b r.csv
printf '%s\n' well,result A1,- | tee r.csv >second.csv
refused "one plate too many" poolsift decode b r.csv second.csv
refused "used twice" poolsift decode b r.csv r.csv
[ ! -e b/runs ] || fail "a refusal or a dry run left something"

# Several plates: by file, by plate column, and by read.
singles_batch 200 wide
results_for wide 177 >r.csv
run 0 poolsift decode wide r.csv
listed 177
mv out expected
paste -d, wide/pools.csv r.csv | cut -d, -f2,3,6 >long.csv
files=()
for plate in 1 2 3; do
    awk -F, -v plate="$plate" 'NR == 1 || $1 == plate { print $2 "," $3 }' long.csv >"p$plate.csv"
    files+=("p$plate.csv")
done
{ head -n 1 long.csv; tail -n +2 long.csv | tac; } >backwards.csv
sed '2,$s/^/barcode-x/' long.csv >named.csv
for input in "${files[*]}" long.csv backwards.csv "named.csv --plate-reads 1,2,3"; do
    read -ra names <<<"$input"
    run 0 poolsift decode wide "${names[@]}"
    cmp out expected
done
refused "--plate-reads" poolsift decode wide named.csv
run 1 poolsift decode wide p1.csv
listed "$(seq -s " " 97 200)"

# Its 104 retests fill two plates.
has out "200,3,H1,H1,covered,2"
printf '%s\n' well,result {A..H}{1..12},- >first.csv
printf '%s\n' well,result {A..G}1,- H1,+ >second.csv
run 0 poolsift report wide first.csv second.csv
has out "200,positive,retest H1 of plate 2 positive"

# One wrong pool, either way, under --errors 1.
run 0 poolsift plan -n 60 -k 1 --errors 1 --effort 0 -o tough
results_for tough 9 >clean.csv
run 0 poolsift decode tough clean.csv
pool=$(grep -m 1 positive clean.csv | cut -d, -f1)
sed "s/^$pool,positive/$pool,negative/" clean.csv >r.csv
run 1 poolsift decode tough r.csv
has out "9,1,A2"
has err "wrong: pool $pool ("
has err "still holds every positive"
results_for tough | sed "s/^$pool,negative/$pool,positive/" >r.csv
run 1 poolsift decode tough r.csv
lacks out near_miss
has err "pool $pool ("

# Too many positives: the command that is offered works, and its report finishes the first batch.
awk 'BEGIN { for (p = 0; p < 60; p++) { for (s = 0; s < 900; s++)
    printf "%s%d", s ? "," : "", p < 30 ? int(s / 30) == p : s % 30 == p - 30; print "" } }' >big.csv
run 0 poolsift plan --matrix big.csv -k 1 -o big
read -ra positives <<<"$(seq -s " " 1 31 590)"
sed '2,$s/,,/,+,/' big/results-template.csv >r.csv
run 1 poolsift decode big r.csv --dry-run
has err "suggest at least"
results_for big "${positives[@]}" >r.csv
run 1 poolsift decode big r.csv
read -ra again < <(grep "poolsift plan" err)
run 0 "${again[@]}" --effort 0
results_for big-again-1 "${positives[@]}" >r.csv
run 0 poolsift decode big-again-1 r.csv
awk -F, -v names=" ${positives[*]} " \
    '{ print $1 "," (NR == 1 ? "result" : index(names, " " $1 " ") ? "pos" : "neg") }' out >r.csv
run 0 poolsift report big-again-1 r.csv
run 0 poolsift report big big-again-1/runs/001/reports/001/report.csv
reported positive "${positives[*]}"
has err "20 positives, more than the 1 planned for"
