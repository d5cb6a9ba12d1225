#!/bin/bash
# The PDFs, read back with pdftotext and zbarimg.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=sheets.sh
. "$POOLSIFT_SOURCE/tests/cli/sheets.sh"
[ "$POOLSIFT_PDF" = 1 ] || skip "built without PDF support"
# Else older GLibs keep freed and leaked objects alike out of LeakSanitizer's sight.
export G_SLICE=always-malloc

# print BATCH OPTION...: leaves sheet.pdf, and its text in sheet.
print() {
    run 0 poolsift sheets "$@" -o sheet.pdf
    pdftotext -raw sheet.pdf - | sed 's/\f/\n&/g' >sheet
    check_pages sheet "$1"
}

# scan PAGE DPI HEIGHT: the barcodes in the top HEIGHT inches of a page of sheet.pdf, sorted.
scan() {
    pdftoppm -gray -r "$2" -H $(($2 * $3)) -f "$1" -l "$1" -singlefile sheet.pdf page
    zbarimg --quiet --nodbus page.pgm | sort | tr '\n' ' '
}

pages() {
    pdfinfo sheet.pdf | awk '$1 == "Pages:" { print $2 }'
}

# No word leaves the printable part of its page.
check_margins() {
    pdftotext -bbox sheet.pdf - | awk -F'"' '
        /<page / { width = $2; height = $4 }
        /<word / { words++; if ($2 < 36 || $6 > width - 36 || $4 < 36 || $8 > height - 12) bad = 1 }
        END { exit bad || !words }' || fail "a word is off the page"
}

sample_list 60 >list.csv
plan=(poolsift plan --samples list.csv -k 2 --effort 0)
run 0 "${plan[@]}" -o batch --positive-controls A1 --blanks H12
id=$(plan_value batch id)

print batch
for words in "If at most 2 samples are positive" Materials Operator Checker Signature \
    "not a certified diagnostic device" "Sample plate rack1" "Pool plate 1" POS BLK \
    "blank control in H12" "Pipetting by pool" "Pipetting by sample"; do
    has sheet "$words"
done
pdfinfo sheet.pdf >info
has info "(A4)"
lacks info CreationDate
equal "$(scan 1 150 2)" "CODE-128:$id "
equal "$(scan "$(pages)" 300 3)" "CODE-128:$id-P1 CODE-128:$id-S1 CODE-128:$id-S2 "
mv sheet.pdf first.pdf
run 0 env LANG=ja_JP.UTF-8 TZ=Asia/Tokyo poolsift sheets batch -o batch/again.pdf
cmp first.pdf batch/again.pdf

# Both tick lists give exactly the design. The paper that is stored with a batch is used.
printf '[sheets]\npaper = letter\n' >letter.ini
run 0 "${plan[@]}" -o spread -c letter.ini -d 30 --max-pools 400
for part in by-pool by-sample; do
    print spread --parts $part
    check_transfers sheet spread
    check_margins
done
pdfinfo sheet.pdf >info
has info "(letter)"

# Labels: strips for the edge of a plate, small ones for tubes, and stock that cannot be used.
labels=(batch --parts labels)
print "${labels[@]}" --label-width 60 --label-height 6
equal "$(scan 1 400 1)" "CODE-128:$id-P1 CODE-128:$id-S1 CODE-128:$id-S2 "
print "${labels[@]}" --labels tubes --pool-range 9-10 --label-width 22 --label-height 10
equal "$(scan 1 400 1)" "QR-Code:$id-T10 QR-Code:$id-T9 "
print "${labels[@]}" --sample-range 2
equal "$(scan 1 300 3)" "CODE-128:$id-S2 "
print "${labels[@]}" --label-skip 20
equal "$(pages)" 2
print "${labels[@]}" --label-barcode datamatrix --label-width 16 --label-height 7
cp sheet.pdf kept.pdf
run 2 poolsift sheets batch -o sheet.pdf --label-width 30 --label-barcode code128
has err "too fine to scan"
run 2 poolsift sheets batch -o sheet.pdf --label-width 210
has err "does not fit"
run 2 poolsift sheets batch -o sheet.pdf --label-skip 21
has err "leaves no label"
cmp sheet.pdf kept.pdf

hostile_list >hostile.csv
run 0 poolsift plan --samples hostile.csv -k 1 --effort 0 --plate 1536 -o hostile
for part in by-pool by-sample; do
    print hostile --parts sample-maps,$part
    check_names sheet
    check_margins
    has sheet "line↵break"
    has sheet "red^[[31m"
done

retest_everyone hostile
print hostile --report
check_names sheet
check_margins

# Missing fonts: one script's, and all.
fonts_from() {
    printf '<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>\n' "$1" "$PWD/cache"
}
mkdir latin none
cp "$(fc-match -f '%{file}' 'DejaVu Sans')" latin
fonts_from "$PWD/latin" >latin.conf
fonts_from "$PWD/none" >none.conf
run 1 env FONTCONFIG_FILE="$PWD/latin.conf" poolsift sheets hostile -o boxes.pdf
has err 'U+68C0, so the PDF shows a box for it in sample "检验样本十七"'
has err fonts-noto-cjk
equal "$(grep -c 'no font has' err)" 1
[ -s boxes.pdf ] || fail "no PDF beside the warning"
run 2 env FONTCONFIG_FILE="$PWD/none.conf" poolsift sheets hostile -o blank.pdf
has err "no font was found"
[ ! -e blank.pdf ] || fail "a PDF without text was left"

run 0 "${plan[@]}" -o tested
id=$(plan_value tested id)
decode_and_report tested
print tested --retests
check_retests sheet
equal "$(scan "$(pages)" 300 3)" "CODE-128:$id-D1R1 "
print tested --retests --labels tubes
has sheet "$id-N20"
print tested --report
check_report sheet
check_margins
