#!/bin/bash
# sheets.txt, and `sheets --text`.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=sheets.sh
. "$POOLSIFT_SOURCE/tests/cli/sheets.sh"

check_fits_paper() {
    [ "$(tr -d '\f' <"$1" | LC_ALL=C.UTF-8 wc -L)" -le 76 ] || fail "a line of $1 is too long"
    awk 'BEGIN { RS = "\f" } gsub(/\n/, "") > 58 { exit 1 }' "$1" || fail "a page of $1 is too long"
    check_pages "$1" "$2"
}

# Both tick lists give exactly the design, on one pool plate or several, and on each size of plate.
sample_list 60 >list.csv
plan=(poolsift plan --samples list.csv -k 2 --effort 0 --transfer-volume 0.5)
run 0 "${plan[@]}" -o batch --positive-controls A1 --negative-controls B1,H12
run 0 "${plan[@]}" -o spread -d 30 --max-pools 400
run 0 "${plan[@]}" -o dense --plate 1536 --sample-volume 50 --well-capacity 50
for batch in batch spread dense; do
    check_fits_paper $batch/sheets.txt $batch
    for part in by-pool by-sample; do
        run 0 poolsift sheets $batch --text --parts $part
        check_transfers out $batch
    done
    run 0 poolsift sheets $batch --text
    cmp out $batch/sheets.txt
done

# Maps, controls, volumes and the promise.
tr -s ' \n' ' ' <batch/sheets.txt >words
has words "A | <POS> 7 15"
has words "B | <NEG> 8 16"
has words "negative control in B1, H12"
has words "Sample plate rack2 1 2 3"
has words "B | s25 s27 s29"
size=$(awk -F, '$1 == 1 { print $4 }' batch/pools.csv)
has words "well C1 $size samples x 0.5 uL = $(awk "BEGIN { print $size / 2 }") uL, dilution 1:$size"
has words "list of at most $(plan_value batch max_retests) retests"

# An empty pool is marked on the map and in the list.
printf '1,1,0\n0,0,0\n0,1,1\n1,0,1\n' >matrix.csv
run 0 poolsift plan --matrix matrix.csv -k 1 -o holed
tr -s ' \n' ' ' <holed/sheets.txt >words
has words "B | (2) ."
has words "Pool 2: pool plate 1, well B1 empty"

hostile_list >hostile.csv
run 0 poolsift plan --samples hostile.csv -k 1 --effort 0 -o hostile
check_fits_paper hostile/sheets.txt hostile
check_names hostile/sheets.txt
has hostile/sheets.txt "line␊break"
retest_everyone hostile
for sheet in --retests --report; do
    run 0 poolsift sheets hostile --text $sheet
    check_fits_paper out hostile
    check_names out
done

# Ranges.
run 0 poolsift sheets batch --text --pool-range 3-5 --parts by-pool
has out "3 to 5"
equal "$(printed_transfers out)" "$(planned_transfers batch | awk '$4 >= 3 && $4 <= 5')"
run 0 poolsift sheets batch --text --sample-range 8
has out "Sample plate rack1"
lacks out "rack2"
equal "$(grep -c '^Sample s' out)" 1

# A large batch says what is left out, and each way to get it works.
run 0 poolsift plan -n 12000 -k 1 --effort 0 -o large
check_fits_paper large/sheets.txt large
has large/sheets.txt "The tick lists by sample are left out"
lacks large/sheets.txt "Sample 12000"
has large/sheets.txt "poolsift sheets BATCH --sample-range 1-96"
run 0 poolsift sheets large --text --sample-range 11905-12000
has out "Sample 12000: sample plate 125, well H12"
run 2 poolsift sheets large --text --parts by-sample
has err "--all"
run 2 poolsift sheets large --text --parts by-sample,by-pool --pool-range 1
run 0 poolsift sheets large --text --parts by-sample --all
equal "$(grep -c '^Sample [0-9]*:' out)" 12000

# The second stage.
run 2 poolsift sheets batch --text --retests
has err "decode"
run 0 "${plan[@]}" -o tested
decode_and_report tested
run 0 poolsift sheets tested --retests -o retests.txt
check_fits_paper retests.txt tested
check_retests retests.txt
run 0 poolsift sheets tested --report -o report.txt
check_fits_paper report.txt tested
check_report report.txt

# What is refused leaves everything as it was.
cp -r tested before
ln -s tested/plan.ini link.txt
refuse() {
    run 2 poolsift sheets tested "${@:2}"
    has err "$1"
    [ ! -s out ] || fail "a refusal printed something"
}
refuse "needs -o"
refuse "never overwritten" -o tested/sheets.txt
refuse "never overwritten" --text -o tested/../batch/pools.csv
refuse "never overwritten" --text -o "$(find tested -mindepth 2 -type f | head -n 1)"
refuse "never overwritten" -o link.txt
refuse "never overwritten" --text -o tested/new-name
refuse "named as a PDF" --text -o x.pdf
refuse 'no part "map"' --text --parts cover,map
refuse "text has none" --text --parts labels
refuse "different sheets" --text --retests --report
refuse "not for --report" --text --report --pool-range 1
refuse "none of the parts" --text --parts by-pool --sample-range 1-2
for range in 0-3 5-4 1-61 3- x 1-2-3 99999999999999999999999999; do
    refuse "within 1-60" --text --sample-range $range
done
diff -r before tested
run 0 poolsift sheets tested --pool-range 1 -o tested/first-pool.txt

# A configuration's output is the batch folder, and not where the sheets go.
printf '[plan]\noutput = elsewhere\n' >lab.ini
run 0 poolsift sheets batch -c lab.ini --text
cmp out batch/sheets.txt

if [ "$POOLSIFT_PDF" = 0 ]; then
    refuse "without PDF support" -o sheets.pdf
    [ ! -e sheets.pdf ] || fail "a PDF was left"
fi
