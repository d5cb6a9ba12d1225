#!/bin/bash
# Controls, targets and stored rules, on the shipped configurations.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"

simulate=$POOLSIFT_SOURCE/scripts/simulate-export
everyone="S1 S2 S3 S4 S5 S6 S7 S8 S9"
for assay in qpcr elisa; do
    sed '/^\[plan\]/,/^$/d' "$POOLSIFT_SOURCE/configs/$assay.ini" >"$assay.ini"
    grid_batch "$assay" -c "$assay.ini"
    "$simulate" "$assay" "$assay" S5 >"$assay.txt"
    run 0 poolsift decode "$assay" "$assay.txt"
    listed S5
    "$simulate" --retests "$assay" "$assay" S5 >"$assay-retests.txt"
    run 0 poolsift report "$assay" "$assay-retests.txt"
    reported positive S5
done
refused "decoded already" poolsift report elisa elisa.txt
refused "not of a retest" poolsift report qpcr qpcr.txt
has qpcr/runs/001/log.csv "positive at or before cycle 38"
has elisa/runs/001/log.csv "the cut-off of pool plate 1 is 0.105"

qpcr() { # STATUS SAMPLES WELL TARGET CQ [OPTION...]
    sed -E "/^$3,.*,$4,/s/[^,]*\$/$5/" qpcr.txt >r.csv
    run "$1" poolsift decode qpcr r.csv --dry-run "${@:6}"
    listed "$2"
}
qpcr 0 S5 B1 N1 Undetermined
qpcr 0 S5 B1 RNaseP Undetermined
qpcr 1 "S2 S5" A1 N2 30
qpcr 1 "S2 S5" A1 N1 39
has err "pool 1 (A1, borderline)"
lacks err "weak positive"
sed -E '/^(B1|F1),.*,N[12],/s/[^,]*$/Undetermined/; /^B1,.*,N1,/s/[^,]*$/38/' qpcr.txt >r.csv
run 1 poolsift decode qpcr r.csv
has err "perhaps positive, and unexplained: pool 2"
run 1 poolsift report qpcr
run 0 poolsift decode qpcr qpcr.txt
qpcr 1 "S2 S5" A1 RNaseP 36
has err "pool 1 (A1, internal control failed)"
qpcr 0 S5 A1 RNaseP 36 --internal-control none
qpcr 0 S5 A1 N2 30 --read N1
qpcr 1 "$everyone" H12 N2 Undetermined
has err "positive control in H12 is called negative"
qpcr 1 "$everyone" H12 N1 33 --controls-checked
has err "outside its limits"
qpcr 1 "$everyone" G12 N1 31
has err "negative control in G12 is called positive"
grep -v '^A1,.*N2' qpcr.txt >r.csv
run 1 poolsift decode qpcr r.csv --dry-run
listed "S2 S5"
grep -v '^[GH]12' qpcr.txt >r.csv
run 1 poolsift decode qpcr r.csv --dry-run
listed "$everyone"
grep -v RNaseP qpcr.txt >r.csv
refused "--internal-control none" poolsift decode qpcr r.csv
refused "used twice" poolsift decode qpcr qpcr.txt --targets N1,RNaseP
refused "both choose" poolsift decode qpcr qpcr.txt --targets N1,N2 --read N1

# A failed retest plate clears no one either.
sed -E '/^(A1|H12),.*,N[12],/s/[^,]*$/Undetermined/' qpcr-retests.txt >r.csv
run 1 poolsift report qpcr r.csv
reported unresolved S5

# Typed calls: with the template's control rows, with them left empty, and with none.
filled qpcr/results-template.csv 0 1 0 _ 0 1 0 0 1 >r.csv
run 0 poolsift decode qpcr r.csv
listed S5
filled qpcr/results-template.csv 0 1 0 _ 0 1 0 _ _ >r.csv
run 1 poolsift decode qpcr r.csv
listed "$everyone"
by_pool result 0 0 0 0 0 0 0 >r.csv
run 1 poolsift decode qpcr r.csv
listed ""
has err "not checked"
run 1 poolsift report qpcr
has err "No retest answers"
run 0 poolsift decode qpcr r.csv --controls-checked
run 0 poolsift report qpcr

# The stored cut-off is not applied to typed digits, where "below" would turn them round.
printf '%s\n' "[rule]" "below = 0.5" >below.ini
grid_batch below -c below.ini
by_pool result 0 1 0 0 0 1 0 >r.csv
run 0 poolsift decode below r.csv
listed S5

elisa() { # STATUS SAMPLES ROW VALUE, in column 1
    sed -E "s/^$3\t[^\t]*/$3\t$4/" elisa.txt >r.txt
    run "$1" poolsift decode elisa r.txt --dry-run
    listed "$2"
}
elisa 1 "$everyone" A 0.09
has err "blank control in A1"
elisa 1 "$everyone" C 0.9
elisa 1 "$everyone" E 0.6
elisa 1 "S2 S5" G 0.145
has err "pool 1 (G1, borderline)"
by_pool OD 0.07 2 0.07 0.04 0.07 2 0.07 >r.csv
run 1 poolsift decode elisa r.csv --controls-checked
listed "$everyone"

# Each plate answers for itself.
singles_batch 200 wide -c qpcr.ini
files=()
for plate in 1 2 3; do
    "$simulate" --plate "$plate" wide qpcr 177 >"p$plate.csv"
    files=("p$plate.csv" "${files[@]}")
done
run 0 poolsift decode wide "${files[@]}"
listed 177
sed -i '/^H12/d' p2.csv
run 1 poolsift decode wide "${files[@]}"
equal "$(awk -F, '$7 == "plate_control_failed" { print $2 }' wide/runs/002/calls.csv | uniq)" 2

# One file of several plates, each with its targets and its internal control.
singles_batch 100 joined --cq 38 --targets N1,N2 --internal-control RP
awk -F, 'NR == 1 { print "Plate,Well,Target,Cq"; next } {
    key = ($2 == 1 ? "tray-x," : "tray-y,") $3
    print key ",N1," ($1 == 3 ? 30 : "Undetermined")
    print key ",N2," ($1 == 99 ? 31 : "Undetermined")
    print key ",RP," ($1 == 98 ? "Undetermined" : 25) }' joined/pools.csv >r.csv
run 1 poolsift decode joined r.csv --plate-reads tray-x,tray-y
listed "3 98 99"
has err "pool 98 (plate 2 B1, internal control failed)"
run 0 poolsift decode joined r.csv --plate-reads tray-x,tray-y --targets N2 --internal-control none
listed 99
refused "used twice" poolsift decode joined r.csv --plate-reads tray-x,tray-x
refused "is not a plate" poolsift decode joined r.csv --plate-reads tray-x,tray-z
