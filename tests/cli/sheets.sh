# shellcheck shell=bash
# What the tests of the text and PDF sheets share. Each check takes a sheet's text, with form feeds
# between its pages.

# sample_list COUNT: samples s1, s2, ... that alternate between two plates, and fill them by rows.
sample_list() {
    awk -v count="$1" 'BEGIN {
        print "sample,source_plate,source_well"
        for (i = 0; i < count; i++)
            printf "s%d,rack%d,%c%d\n", i + 1, 2 - i % 2, 65 + int(i / 24), int(i / 2) % 12 + 1
    }'
}

LONG_NAME=a-very-long-name-$(printf '%s' {100..140})
HOSTILE_NAMES=('<b>bold</b> &amp; co' '=SUM(A1;B2)' '-2+3' '@home' 'say "hi", 5%s%n' ')\(Tj' 'office'
    '007' 'Nguyễn' 'Ελένη' '检验样本十七' "$LONG_NAME")

# The names above, and three with characters that would steer a printer.
hostile_list() {
    echo sample,source_plate,source_well
    local name well=0 rows=AB
    for name in "${HOSTILE_NAMES[@]}" $'line\nbreak' $'red\e[31m' $'form\ffeed'; do
        printf '"%s","<i>plate",%s%d\n' "${name//\"/\"\"}" "${rows:well%2:1}" $((well / 2 + 1))
        well=$((well + 1))
    done
}

# check_pages TEXT BATCH: the batch id and the right "page x of y" are on every page.
check_pages() {
    awk -v id="$(plan_value "$2" id)" '
        BEGIN { RS = "\f" }
        { pages[NR] = $0 }
        END {
            for (p = 1; p <= NR; p++)
                if (!index(pages[p], id) || pages[p] !~ "page " p " of " NR "\n") exit 1
            exit NR == 0
        }' "$1" || fail "a page of $1 lacks the batch id or its number"
}

# planned_transfers BATCH: "sample source_plate source_well pool pool_plate pool_well", sorted.
planned_transfers() {
    awk -F, 'FNR == 1 { next }
        NR == FNR { place[$1] = $2 " " $3; next }
        { for (i = split($4, own, " "); i; i--) print $1, $2, $3, own[i], place[own[i]] }' \
        "$1/pools.csv" "$1/samples.csv" | sort
}

# printed_transfers TEXT: the same, as someone would pipette from either tick list of a batch made
# from sample_list.
printed_transfers() {
    tr -s ' \f,:' '\n' <"$1" | awk '
        { word[NR] = $0 }
        END {
            pool_plate = 1
            for (i = 1; i <= NR; i++) {
                now = word[i]; next1 = word[i + 1]; next2 = word[i + 2]
                if (now == "Pool" && next1 ~ /^[0-9]+$/) pool = next1
                if (now == "Sample" && next1 ~ /^s[0-9]+$/) sample = next1
                if (now == "sample" && next1 == "plate") plate = next2
                if (now == "pool" && next1 == "plate") pool_plate = next2
                if (now == "well" && word[i - 2] == "plate") well = next1
                if (now !~ /^[A-Z]+[0-9]+$/) continue
                if (next1 ~ /^s[0-9]+$/) print next1, plate, now, pool, pool_plate, well
                if (next1 == "pool" && next2 ~ /^[0-9]+$/) print sample, plate, well, next2, pool_plate, now
            }
        }' | sort
}

# check_transfers TEXT BATCH
check_transfers() {
    planned_transfers "$2" >planned
    [ -s planned ] || fail "$2 has no transfers"
    printed_transfers "$1" | diff planned - >difference || fail "$1 differs: $(head difference)"
}

# check_names TEXT: every hostile name is there whole, though it may wrap.
check_names() {
    local name
    tr -d ' \n' <"$1" >joined
    for name in "${HOSTILE_NAMES[@]}" '<i>plate'; do
        has joined "${name// /}"
    done
    ! tr -d '\n\f' <"$1" | LC_ALL=C grep -q '[[:cntrl:]]' || fail "$1 holds a control character"
}

# retest_everyone BATCH: every pool is positive, and no retest is done.
retest_everyone() {
    results_for "$1" | sed 's/negative/positive/' >all-positive.csv
    run 1 poolsift decode "$1" all-positive.csv
    run 1 poolsift report "$1"
}

# decode_and_report BATCH: s3 and s20 are positive, pool 2 is unread, and s20 has no retest result.
decode_and_report() {
    results_for "$1" s3 s20 | sed '/^2,/d; s/,positive/,1.875/; s/,negative/,0.05/' >plate.csv
    run 1 poolsift decode "$1" plate.csv --above 0.5
    cp out retests.csv
    awk -F, 'NR == 1 { print "sample,result" }
        NR > 1 && $1 != "s20" { print $1 "," ($1 == "s3" ? "positive" : "negative") }' \
        retests.csv >second.csv
    run 1 poolsift report "$1" second.csv
    cp out report.csv
}

# check_retests TEXT: each row that decode printed is on the sheet.
check_retests() {
    local sample plate well target reason
    tr -s ' \n' ' ' <"$1" >joined
    while IFS=, read -r sample plate well target reason _; do
        has joined " $sample $plate $well $target ${reason/_/ }"
    done < <(tail -n +2 retests.csv)
    has joined "Retest $(($(wc -l <retests.csv) - 1)) of the"
    has joined "Warning (pools)"
    has joined "plate.csv"
}

# check_report TEXT: each row that report printed is on the sheet.
check_report() {
    local sample result basis
    tr -s ' \n' ' ' <"$1" >joined
    while IFS=, read -r sample result basis; do
        has joined " $sample $result $basis"
    done < <(tail -n +2 report.csv | cut -d, -f1-3)
    has joined "1 positive, $(($(wc -l <report.csv) - 3)) negative, 1 unresolved."
    for basis in "Warning (pools)" "Warning (retests)" "above 0.5" plate.csv second.csv \
        "1.875 positive" "0.05 negative" "- missing" "not a certified diagnostic device"; do
        has joined "$basis"
    done
}
