#!/bin/bash
# Every format, replayed onto simulated plates, gives back the design and the volumes.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=worklist_lib.sh
. "$POOLSIFT_SOURCE/tests/cli/worklist_lib.sh"

# Hostile names, names that a format would merge, and the names of the pool plates.
long=$(printf 'x%.0s' {1..40})
plates=('plain' 'PLAIN' 'a;b' 'a,b' 'a_b' 'a_b_3' 'pools-1' 'Retests-2' '=1+1' '+1' '-1' '@SUM(A1)'
    "it's" 'say "hi"' $'one\nB;Execute("x")' $'tab\there' '<b>&amp;</b>' $'\e[31mred' 'Планшет 板 🧪'
    "${long}1" "${long}2" '"]; import os #' "back\\" '{0}%s' '007' '7')
{
    echo 'sample,source_plate,source_well'
    rows=ABCDEFGHIJKLMNOP
    for ((i = 0; i < 420; i++)); do
        plate=${plates[i % ${#plates[@]}]}
        turn=$((i / ${#plates[@]}))
        place=$((turn * 23))
        printf '"%s %d","%s",%s%d\n' "${plate//\"/\"\"}" "$i" "${plate//\"/\"\"}" \
            "${rows:place % 16:1}" $((place / 16 + 1))
    done
} >samples.csv
grid 420 200 >matrix.csv
run 0 poolsift plan --matrix matrix.csv -k 1 --samples samples.csv --plate 384 -o batch \
    --positive-controls A1 --negative-controls 'B1 P24' --blanks C2 --transfer-volume 2.5

# With every pool positive, all samples are retested, on two plates.
awk 'BEGIN { print "pool,result"; for (p = 1; p <= 400; p++) print p ",positive" }' >all.csv
run 1 poolsift decode batch all.csv
mv out retests.csv
dense=(--wells 384 --source-wells 384)
for format in csv tecan echo opentrons; do
    run 0 poolsift worklist batch --format $format
    replay $format batch 2.5 "${dense[@]}"
    equal "$(used transfers) $(used tips)" "840 840"
    has out pools-2
    has err 'add the negative control to B1 P24 of every pool plate'
    has err 'sample plate "pools-1" is called "pools-1_7"'
    lacks err 'sample plate "a_b"'
    lacks err $'\e'
    grep 'is called' err >"renamed-$format"

    run 0 poolsift worklist batch --format $format --retests
    replay $format batch 5 "${dense[@]}" --retests retests.csv
    equal "$(used transfers)" 420
    has out retests-2
    has err 'add the positive control to A1 of every retest plate'
done

# The replay notices a lost transfer, and a tip that goes back.
run 0 poolsift worklist batch --format tecan
cp out whole
for fault in 1,3d 3d; do
    sed "$fault" whole >out
    ! (replay tecan batch 2.5 "${dense[@]}") 2>/dev/null || fail "the replay missed sed $fault"
done

# A plate keeps its label when the plate whose name it would take has no retest.
poolsift matrix batch | awk -F, 'BEGIN { print "pool,result" } { print NR "," $3 }' >third.csv
run 0 poolsift decode batch third.csv --controls-checked
mv out retests.csv
run 0 poolsift worklist batch --format tecan --retests
replay tecan batch 5 "${dense[@]}" --retests retests.csv
has renamed-tecan "$(grep 'plate "a;b" is called' err)"

# 26 sample plates take turns on the deck, and 8 racks hold too few tips.
run 0 poolsift worklist batch --format opentrons --robot flex
replay opentrons batch 2.5 "${dense[@]}"
equal "$(used swaps) $(used pauses)" "25 1"
has err 'pauses for 1 tip refill and 25 plate swaps'

# With no configuration: 96 wells, several plates on each side, and the Echo on 384.
grid 200 55 >matrix.csv
run 0 poolsift plan --matrix matrix.csv -k 1 -o plain
for format in csv tecan opentrons; do
    run 0 poolsift worklist plain --format $format
    replay $format plain 5
    lacks err note
done
run 0 poolsift plan -n 384 -k 2 --plate 384 -o dense
for format in echo opentrons; do
    run 0 poolsift worklist dense --format $format
    replay $format dense 1 "${dense[@]}"
done
run 0 poolsift plan --matrix matrix.csv -k 1 --plate 1536 -o densest
for format in echo tecan; do
    run 0 poolsift worklist densest --format $format
    replay $format densest 0.05 --wells 1536 --source-wells 1536
done
has err 'below the 0.5 uL that most Tecan tips'

# Shared tips, split transfers, and each pipette.
for format in tecan opentrons; do
    run 0 poolsift worklist plain --format $format --tips per-sample --transfer-volume 1.1
    replay $format plain 1.1
    equal "$(used tips) $(used largest)" "200 2.2"
    run 0 poolsift worklist plain --format $format --tips per-sample --transfer-volume 40.01 \
        --pipette p20 --max-stroke 20
    replay $format plain 40.01
    equal "$(used tips) $(used largest)" "1200 13.34"
done
for choice in 'ot-2 21 p300_single' 'ot-2 301 p1000_single' 'flex 51 flex_1channel_1000'; do
    read -r robot volume pipette <<<"$choice"
    run 0 poolsift worklist plain --format opentrons --robot "$robot" --transfer-volume "$volume" \
        --sample-volume 1000 --deck-plates 3 --tip-racks 1
    replay opentrons plain "$volume"
    has out "$pipette"
    equal "$(used tips) $(used swaps) $(used pauses)" "400 2 4"
done

# No sample to retest.
results_for plain >none.csv
run 0 poolsift decode plain none.csv
mv out retests.csv
for format in csv tecan opentrons; do
    run 0 poolsift worklist plain --format $format --retests
    replay $format plain 20 --retests retests.csv
    has err 'nothing to transfer'
done

# The shipped configuration, kept by the batch.
run 0 poolsift plan -c "$POOLSIFT_SOURCE/configs/robot.ini" -o shipped
run 0 poolsift worklist shipped
replay opentrons shipped 10
has out opentrons_96_filtertiprack_20ul
lacks err note
