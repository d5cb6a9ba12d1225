#!/bin/bash
# Workbooks, zipped here from the XML in tests/fixtures/workbook or from the text fixtures.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=read_lib.sh
source "$POOLSIFT_SOURCE/tests/cli/read_lib.sh"
results=$POOLSIFT_SOURCE/tests/fixtures/results

fresh_book
pack cells.xlsx
if [ "$POOLSIFT_XLSX" != 1 ]; then
    refused "xlsx support is missing" cells.xlsx
    exit 0
fi

cells="=0.1:007 =1.234:1234567890123 =invalid:12345678901234567891 =omitted:a&b & c =invalid:12 \
=0.5:2026-01-05"
reads_as "$cells" cells.xlsx
reads_as "$cells" cells.xlsx --sheet data
reads_as "$cells" cells.xlsx --sheet 2
refused 'the workbook has 1 "Empty", 2 "Data"' cells.xlsx --sheet Old
refused "no results were found" cells.xlsx --sheet Empty

run 0 poolsift plan --samples cells.xlsx -k 1 -o batch
equal "$(cut -d, -f1 batch/samples.csv | paste -sd '|')" \
    "sample|007|1234567890123|12345678901234567891|a&b & c|12|2026-01-05"

# as_sheet PART SEPARATOR: standard input as a worksheet, one column to the right.
as_sheet() {
    awk -F "$2" 'BEGIN { print "<worksheet><sheetData>" }
        {
            printf "<row r=\"%d\">", NR
            for (i = 1; i <= NF; i++) {
                gsub(/</, "\\&lt;", $i)
                cell = $i ~ /^[0-9.]+$/ ? "><v>" $i "</v>" : " t=\"inlineStr\"><is><t>" $i "</t></is>"
                if ($i != "") printf "<c r=\"%c%d\"%s</c>", 65 + i, NR, cell
            }
            print "</row>"
        }
        END { print "</sheetData></worksheet>" }' >"book/xl/worksheets/$1.xml"
}

# A layout reads the same from a workbook as from text.
for file in gen5-plates.txt gen5-list.txt tecan-mean.txt magellan-list.txt softmax-part-plate.txt \
    quantstudio-numbered.txt; do
    as_sheet data '\t' <"$results/$file"
    pack same.xlsx
    run 0 poolsift read "$results/$file" --read 1
    reads_as "$(readings)" same.xlsx --read 1
done

# SkanIt: a sheet for each step.
as_sheet data , <"$results/skanit-sums.csv"
sed 's/450/620/; s/0\.1/0.9/' "$results/skanit-sums.csv" | as_sheet empty ,
sed -i 's/"Empty"/"Absorbance 2"/; s/"Data"/"Absorbance 1"/' book/xl/workbook.xml
pack steps.xlsx
lists_as "Absorbance 2 Plate 1 Abs 620 nm|Absorbance 1 Plate 1 Abs 450 nm" steps.xlsx
reads_as "A1=0.9 A2=0.3 B1=0.5 B2=0.7" steps.xlsx --read 620

# QuantStudio: only the Results sheet counts.
fresh_book
printf 'Block Type,96-Well\nWell Position,Target,Task,Cq\nA1,N1,UNKNOWN,11\n' | as_sheet empty ,
printf 'Block Type,96-Well\nWell Position,Target,Task,Cq\nA1,N1,UNKNOWN,22\n' | as_sheet data ,
sed -i 's/"Data"/"Results"/' book/xl/workbook.xml
pack sections.xlsx
reads_as "A1=22" sections.xlsx

# CFX: an empty cell is no amplification, and the parts are named in lower case.
fresh_book
printf 'Well,Fluor,Content,Cq\nA01,FAM,Unkn,25.5\nA02,FAM,NTC,\n' | as_sheet data ,
mv book/xl/sharedStrings.xml book/xl/sharedstrings.xml
pack cfx.xlsx
reads_as "A1=25.5 A2=no_signal" cfx.xlsx
sed 's/NaN//g' "$results/cfx-plate-view.csv" | as_sheet data ,
pack view.xlsx
reads_as "A1=25.5 A2=no_signal B1=26 B2=27 B3=28" view.xlsx

# damaged CAUSE EDIT: the sheet, after this edit, is refused.
damaged() {
    fresh_book
    sed -i "$2" book/xl/worksheets/data.xml
    pack damaged.xlsx
    refused "$1" damaged.xlsx
}
damaged "damaged or cut short" '9d'
damaged "a string that is missing" 's|<x:v>2</x:v>|<x:v>3</x:v>|'
damaged "a row is out of place" 's/row r="6"/row r="4"/'
damaged "a cell is out of place" 's/r="D6"/r="A6"/'
damaged "document type" '1i<!DOCTYPE x [<!ENTITY a "b">]>'
damaged '"2026-01-05" is neither a number' 's|<x:c r="D5">.*</x:c>|<x:c r="D5" s="2"><x:v>46027</x:v></x:c>|'
head -c 600 cells.xlsx >cut.xlsx
refused "damaged or cut short" cut.xlsx
zip -q project.eds cut.xlsx
refused "project file" project.eds
