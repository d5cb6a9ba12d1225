#!/bin/bash
# Every real export in ../shared/readers against its expected values.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
need_shared
readers=$POOLSIFT_SHARED/readers

# A label may hold commas, so the fields are counted from both ends.
awk -F, 'NR > 1 { print $(NF - 2) "," $(NF - 1) "," $NF > ("expected " $1 " " $2) }' \
    "$readers/expected.csv"

# same EXPECTED ACTUAL: the same wells, with the same statuses and values.
same() {
    awk -F, '
        NR == FNR { value[$1] = $2; status[$1] = $3; left++; next }
        FNR > 1 {
            if ($3 != status[$1] || ($2 == "") != (value[$1] == "")) wrong = 1
            if (($2 - value[$1]) ^ 2 > 1e-18 * value[$1] ^ 2) wrong = 1
            delete status[$1]
            left--
        }
        END { exit wrong || left }' "$1" "$2"
}

checked=0
for expected in expected\ *; do
    read -r _ file number <<<"$expected"
    [[ $file != *.xlsx || $POOLSIFT_XLSX = 1 ]] || continue
    run 0 poolsift read "$readers/$file" --list
    reads=$(($(wc -l <out) - 1))
    for ((i = 1; ; i++)); do
        ((i <= reads)) || fail "none of the $reads reads of $file is its expected read $number"
        run 0 poolsift read "$readers/$file" --read "$i"
        same "$expected" out && break
    done
    checked=$((checked + 1))
done
((checked >= 30)) || fail "only $checked reads were checked"

for file in gen5-09.txt softmax-07.txt bmg-04.csv; do
    run 2 poolsift read "$readers/$file" --list
    has err "no end-point read"
done

# One read each, so no --read is needed.
for file in gen5-01.txt quantstudio-05.csv cfx-03.csv cfx-04.csv softmax-04.txt lc480-02.txt \
    bmg-01.csv kaleido-01.csv; do
    run 0 poolsift read "$readers/$file"
    same "expected $file 1" out || fail "$file is misread"
done

# The obvious name chooses a read.
while read -r file name number; do
    run 0 poolsift read "$readers/$file" --read "$name"
    same "expected $file $number" out || fail "--read $name is not read $number of $file"
done <<'END'
gen5-02.txt 660 1
gen5-03.txt 600 1
gen5-03.txt 479,520 3
softmax-01.txt Plate02 2
softmax-02.txt 260 2
tecan-01.txt 4-MUF-PO4 3
cfx-01.csv vic 2
quantstudio-01.txt TGFb 2
quantstudio-01.txt VIC 1
plain-02.csv raw_data_value 1
END
