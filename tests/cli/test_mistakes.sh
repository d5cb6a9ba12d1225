#!/bin/bash
# An operator's slips that could lose a positive, each beside the correct job that looks like it.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"

# plate WELL=VALUE...: a full grid of 0.05, but for these wells.
plate() {
    awk -v given="$*" 'BEGIN {
        for (i = split(given, pairs, " "); i; i--) { split(pairs[i], pair, "="); at[pair[1]] = pair[2] }
        print "OD,1,2,3,4,5,6,7,8,9,10,11,12"
        for (r = 1; r <= 8; r++) {
            line = row = substr("ABCDEFGH", r, 1)
            for (c = 1; c <= 12; c++) line = line "," ((row c) in at ? at[row c] : "0.05")
            print line
        } }'
}

# cycles TARGET WELL=CQ...: the rows of one target in an export.
cycles() {
    printf '%s\n' "${@:2}" | sed "s/=/,$1,/"
}

controls=(--blanks F12 --negative-controls G12 --positive-controls H12)
grid_batch e "${controls[@]}" --above-negatives 2.1

# The pools' file as retests: saved again, or read again. Rows 1 and 2 and column 1 list S1 and S4.
plate A1=1.5 B1=1.4 E1=1.6 H12=2 >pools.csv
run 1 poolsift decode e pools.csv
has err "From:     pools.csv"
sed 's/$/\r/; s/1\.5/1.50/' pools.csv >again.csv
refused "decoded already" poolsift report e again.csv
plate A1=1.5 E1=1.4 F1=1.6 H12=2 >pools.csv
run 1 poolsift decode e pools.csv
plate A1=1.51 E1=1.41 F1=1.61 H12=2 >again.csv
run 1 poolsift report e again.csv --dry-run
has err "stand where the pools were positive"
plate A1=1.51 B1=1.2 A7=1.41 B7=1.61 E1=1 H12=2 >retests.csv
run 0 poolsift report e retests.csv
has err "From:     retests.csv"
run 0 poolsift sheets e --report --text
has out "pool plate 1: blank control F12 = 0.05"
has out "retest plate 1: blank control F12 = 0.05"

# A positive must not vanish between reports, but an unresolved sample may be settled.
grid_batch b
by_pool result - + - - - + - >words.csv
run 0 poolsift decode b words.csv
printf '%s\n' sample,result S5,invalid >t.csv
run 1 poolsift report b t.csv
printf '%s\n' sample,result S5,+ S9,+ >extra.csv
printf '%s\n' sample,result S5,+ >t.csv
run 0 poolsift report b t.csv
run 1 poolsift report b extra.csv
run 1 poolsift report b
run 1 poolsift report b t.csv
has err "positive in an earlier report: S9 (report 3)"
rm -r b/runs/001/reports/003
run 0 poolsift report b t.csv
has err "report 3 of this run is gone"

# Negative controls that move the cut-off.
plate B1=0.45 F1=0.45 G12=0.3 H12=1.8 >r.csv
run 1 poolsift decode e r.csv
has err "outlying negative control on pool plate 1: the negative control in G12"
run 1 poolsift report e
has out "(in doubt"
run 0 poolsift decode e r.csv --negative-control-max 0.3
plate B1=0.45 F1=0.45 G12=0.07 H12=1.8 >r.csv
run 0 poolsift decode e r.csv
lacks err negative-control-max
plate G12=0.95 H12=1.5 >r.csv
run 1 poolsift decode e r.csv
has err "control failed on pool plate 1: the negative control in G12"

# After a failed control there is one advice, whether or not any pool was negative.
plate {A,B,C,E,F,G}1=1 >hot.csv
for file in r.csv hot.csv; do
    run 1 poolsift decode e "$file"
    has err "poolsift decode e NEW_RESULTS"
    equal "$(grep -c warning: err)" 1
    lacks err "listed sample"
done

# Words need no cut-off, but their controls still count.
filled e/results-template.csv neg pos neg _ neg pos neg neg neg pos >r.csv
run 0 poolsift decode e r.csv
listed S5
filled e/results-template.csv neg pos neg _ neg pos neg neg pos pos >r.csv
run 1 poolsift decode e r.csv
has err "negative control in G12 is called positive"

# Several plates: a copy, and the wrong order.
singles_batch 120 two --positive-controls H12
plate H12=1.5 >plate1.csv
plate H12=1.6 >plate2.csv
cp plate1.csv copy.csv
run 0 poolsift decode two plate1.csv plate2.csv --above 1
run 1 poolsift decode two plate1.csv copy.csv --above 1
has err "identical measurements on pool plates 1 (plate1.csv) and 2 (copy.csv)"
run 1 poolsift decode two plate2.csv plate1.csv --above 1
has err "files out of order"
cp plate1.csv plate7.csv
cp plate2.csv plate8.csv
run 0 poolsift decode two plate7.csv plate8.csv --above 1
plate H12=30 | sed 's/0\.05/Undetermined/g' | tee one.csv >other.csv
run 0 poolsift decode two one.csv other.csv --cq 38
plate H12=pos | sed 's/0\.05/neg/g' | tee one.csv >other.csv
run 0 poolsift decode two one.csv other.csv
by_pool result - + - - - - - | head -n 4 >one.csv
by_pool result - + - - - - - | sed 2,4d >other.csv
run 1 poolsift decode b one.csv other.csv
has err "in the order of their plates"

# Cycles: cut-offs that differ or are mistyped, and reads that are passed over.
grid_batch q --cq 38 --targets N1 --internal-control RP
{
    echo Well,Target,Cq
    cycles N1 {A,C,E,G}1=Undetermined {B,F}1=30
    cycles N2 {A,B,C,F,G}1=Undetermined E1=31
    cycles RP {A,B,C,E,F,G}1=25
} >pools.csv
run 1 poolsift decode q pools.csv --cq 3.8 --internal-control none
has err "cycle 3.8 makes 2 amplified pools negative"
refused "internal control that the batch" poolsift decode q pools.csv --read RP
run 0 poolsift decode q pools.csv --cq 40
has err '"N2" (amplified in 1 of 6 wells)'
printf '%s\n' Well,Target,Cq A1,N1,39.1 A1,RP,25 >r.csv
run 1 poolsift report q r.csv
has err "positive by the decode's cut-off: S5 (39.1)"
run 0 poolsift report q r.csv --cq 40
lacks err "another cut-off"
sed -i s/39.1/28/ r.csv
run 0 poolsift report q r.csv
has err "another cut-off"

# The template under stored reads.
filled q/results-template.csv neg postive neg _ neg pos neg >r.csv
refused 'r.csv, line 3: "postive"' poolsift decode q r.csv
filled q/results-template.csv 45 30 45 _ 45 31 45 >r.csv
refused "--read 1 --internal-control none" poolsift decode q r.csv
run 0 poolsift decode q r.csv --read 1 --internal-control none
listed S5

# Pooling again: the printed command carries the assay, and the report carries its doubts back.
run 0 poolsift plan -n 300 -k 1 --effort 0 --design compact --max-retests auto "${controls[@]}" \
    --above 0.2 --subtract-blank --transfer-volume 4 -o m
positives=(5 77 150 222 290)
results_for m "${positives[@]}" >r.csv
run 1 poolsift decode m r.csv --controls-checked
read -ra again <<<"$(grep 'poolsift plan' err)"
run 0 "${again[@]}" --effort 0
for key in blanks positive_controls above subtract_blank transfer_volume; do
    equal "$(plan_value m-again-1 "$key")" "$(plan_value m "$key")"
done
results_for m-again-1 "${positives[@]}" >r.csv
second_report() { # STATUS [DECODE_OPTION]
    poolsift decode m-again-1 r.csv "${@:2}" >list.csv 2>err || [ $? -eq 1 ]
    awk -F, -v names=" ${positives[*]} " \
        '{ print $1 "," (NR == 1 ? "result" : index(names, " " $1 " ") ? "pos" : "neg") }' list.csv >t.csv
    run "$1" poolsift report m-again-1 t.csv --controls-checked
    mv out second.csv
}
second_report 0 --controls-checked
run 0 poolsift report m second.csv
reported positive "${positives[*]}"
has out "77,positive,retest in a second batch positive"
run 0 poolsift sheets m --report --text
second_report 1
run 1 poolsift report m second.csv --controls-checked
has err "in doubt in the second batch's report"

# Sample lists of one column.
list() { # SAMPLES LINE...
    printf '%s\n' "${@:2}" >list.txt
    rm -rf l
    run 0 poolsift plan --samples list.txt -k 1 --effort 0 -o l
    equal "$(plan_value l samples)" "$1"
}
list 2 "Lab No" Ann Bob
list 6 Einsendung X{8..13}
has err '"Einsendung" on line 1 is taken as a heading; if it is a sample, put a line "sample" above'
list 7 sample Einsendung X{8..13}
list 7 NTC X{8..13}
list 7 Ann X{8..12} Bob
has err 'change it to "sample"'
lacks err "blank line"
list 3 sample X1 X2 "" X4 ""
has err "line 4: a blank line holds no position"

# Wells under a heading that is not known.
list 2 sample,Puits Ann,A1 Bob,A2
has err 'column "Puits" looks like wells (A1, A2) but was not used'
list 2 sample,ward Ann,B2 Bob,B2
lacks err "looks like wells"
