#!/bin/bash
# What a robot cannot do is refused before anything is printed, and the remedy works.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=worklist_lib.sh
. "$POOLSIFT_SOURCE/tests/cli/worklist_lib.sh"

# 200 samples, each in 2 of 40 pools of 10.
grid 200 20 >matrix.csv
for wells in 96 384 1536; do
    run 0 poolsift plan --matrix matrix.csv -k 1 --plate $wells -o on$wells
done

refused 'decode' 'remedy' on96 --retests
refused 'not one of the choices' 'csv|tecan|echo|opentrons' on96 --format hamilton

# Wells and samples.
refused 'gets 50 uL' '--transfer-volume 4.2,' on96 --well-capacity 42
run 0 poolsift worklist on96 --well-capacity 42 --transfer-volume 4.2
has err 'moves 4.2 uL, where the batch was planned with 5 uL'
refused 'needs 50 uL' '--sample-volume 50' on96 --sample-volume 49
run 2 poolsift plan --matrix matrix.csv -k 1 --well-capacity 42 -o overfull
[ ! -e overfull ] || fail "a refused plan was written"
run 0 poolsift plan --matrix matrix.csv -k 1 --transfer-volume 201 -o flagged
has err 'well capacity is 2000 uL (assumed)'
results_for on96 7 >results.csv
run 0 poolsift decode on96 results.csv
refused 'retest volume is 0' '--retest-volume' on96 --retests --retest-volume 0
refused 'retest of 70 uL' '--retest-volume 60' on96 --retests --retest-volume 70 --well-capacity 60

# Formats that cannot pause.
for format in csv tecan; do
    refused 'needs 4 plates' '--deck-plates 4' on96 --format $format --deck-plates 3
    refused 'needs 5 tip racks' '--tip-racks 5' on96 --format $format --tip-racks 4
    run 0 poolsift worklist on96 --format $format --deck-plates 4 --tip-racks 5
done
run 0 poolsift worklist on96 --format csv --tips per-sample
has err 'has no effect'
equal "$(wc -l <out)" 401

# Tecan.
tecan=(on96 --format tecan)
refused 'below the 0.5 uL' '--min-stroke' "${tecan[@]}" --transfer-volume 0.2
run 0 poolsift worklist "${tecan[@]}" --transfer-volume 0.2 --min-stroke 0.1
refused 'steps of 0.01 uL' '1.23 or 1.24' "${tecan[@]}" --transfer-volume 1.234
refused 'from strokes' '--max-stroke' "${tecan[@]}" --min-stroke 3 --max-stroke 4
refused 'from strokes' '--max-stroke' "${tecan[@]}" --max-stroke 0.005
for text in 'a;b' $'a\r\nB;' 'Wässrig' '=1' "$(printf 'x%.0s' {1..33})"; do
    refused 'cannot hold' '32 ASCII' "${tecan[@]}" --liquid-class "$text"
done
run 0 poolsift worklist "${tecan[@]}" --liquid-class Serum --source-labware Tubes --pool-labware Deep
equal "$(sed -n 7,9p out)" $'A;1;;Tubes;2;;5;Serum;;;\r\nD;pools-1;;Deep;2;;5;Serum;;;\r\nW;\r'

# Echo.
refused '96-well plates' '--plate 384' on96 --format echo
refused '25 nL' '--plate 384' on1536 --format echo --echo-step 25
refused 'steps of 0.025 uL' '0.1 or 0.125' on384 --format echo --echo-step 25 --transfer-volume 0.11
refused 'below the 0.025 uL' '0.025 or more' on384 --format echo --echo-step 25 --transfer-volume 0.01
refused 'only 45 uL' '--transfer-volume 22.5' on384 --format echo --transfer-volume 23
run 0 poolsift worklist on384 --format echo --transfer-volume 22.5 --echo-step 25
has err 'upside down'
replay echo on384 22.5 --droplet 25
equal "$(used largest)" 7.5
run 0 poolsift worklist on384 --format echo --transfer-volume 0.0025
equal "$(sed -n 2p out)" '1,A1,pools-1,A1,2.5'

# Opentrons.
ot=(on96 --format opentrons)
refused '1536 wells' '--plate 96 or 384' on1536 --format opentrons
refused 'below the 1 uL' '--transfer-volume 1 or more' "${ot[@]}" --transfer-volume 0.5
refused 'below the 20 uL' 'smaller --pipette' "${ot[@]}" --pipette p300
refused 'OT-2 has no p50' '--robot flex' "${ot[@]}" --pipette p50
refused 'no Opentrons load name' 'Labware Library' "${ot[@]}" --pool-labware 'x"); print("'
refused 'has 384 wells' 'with 96 wells' "${ot[@]}" --pool-labware corning_384_wellplate_112ul_flat
refused 'holds 112 uL' '--pool-labware' on384 --format opentrons --transfer-volume 12
for tips in opentrons_96_tiprack_300ul opentrons_flex_96_tiprack_20ul; do
    refused 'no rack of 96 tips' 'opentrons_96_tiprack_20ul' "${ot[@]}" --tip-labware $tips
done
tubes=opentrons_24_tuberack_nest_1.5ml_snapcap
refused 'has 24 wells' '--source-labware' "${ot[@]}" --source-labware $tubes
printf 'sample,source_plate,source_well\na,rack,A1\nb,rack,D6\nc,rack,B2\n' >tubes.csv
grid 3 2 >small.csv
run 0 poolsift plan --matrix small.csv -k 1 --samples tubes.csv -o tubes
run 0 poolsift worklist tubes --format opentrons --source-labware $tubes --sample-volume 1000 \
    --transfer-volume 250 --tip-labware opentrons_96_filtertiprack_200ul
replay opentrons tubes 250
equal "$(used largest)" 125
grid 440 440 >wide.csv
run 0 poolsift plan --matrix wide.csv -k 1 -o wide
refused 'fills 10 pool plates' 'denser plates' wide --format opentrons

# A worklist that was cut short is never a success.
status=0
poolsift worklist on96 >/dev/full 2>err || status=$?
equal $status 2
lacks err 'Transfers:'
