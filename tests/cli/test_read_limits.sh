#!/bin/bash
# Files past the limits are refused, and large or contrived ones below them are read, under caps on
# processor time and memory.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=read_lib.sh
source "$POOLSIFT_SOURCE/tests/cli/read_lib.sh"

# Sanitizers reserve terabytes of address space, and run several times slower.
poolsift() (
    if [ -n "$POOLSIFT_SANITIZE" ]; then ulimit -t 60; else ulimit -t 10 -v 500000; fi
    exec "$POOLSIFT" "$@"
)

# repeat COUNT TEXT: on one line.
repeat() {
    lines "$1" "$2" | tr -d '\n'
}

lines() {
    head -n "$1" < <(yes "$2")
}

truncate -s 10G huge.csv
refused "limit of 64 MiB" huge.csv
refused "limit of 64 MiB" /dev/zero
run 2 poolsift plan --samples huge.csv -k 1 -o batch
has err "limit of 128 MiB"
repeat 45000 "$(repeat 100 x)" >line.csv
refused "line 1: the line is longer than the limit of 4 MiB" line.csv
lines 4000001 "" >rows.csv
refused "limit of 4000000 rows" rows.csv
lines 2600 "$(repeat 10000 ,)" >cells.csv
refused "25000000 cells" cells.csv
{ echo well,target,Cq; seq -f 'A1,t%g,20' 2001; } >reads.csv
refused "limit of 2000 reads" reads.csv
{ echo sample; repeat 5000 x; } >name.csv
run 2 poolsift plan --samples name.csv -k 1 -o batch
has err "limit of 4096 bytes"

# Each of these would take minutes if some search went over the file again for every row.
{ echo pool,result; seq -f '%g,negative' 100000; } >long.csv
run 0 poolsift read long.csv
equal "$(wc -l <out)" 100001
lines 100000 '"a,b' >quotes.csv
refused "no results were found" quotes.csv
lines 30000 'well,pool,result' >headers.csv
refused "is not a pool" headers.csv
lines 30000 'name,result' >repeats.csv
reads_as "" repeats.csv
lines 50000 ',1,2,3' >numbers.csv
refused "no results were found" numbers.csv
{ echo ,1,2; echo A,1,2; lines 100000 ,x; } >tail.csv
reads_as "A1=1 A2=2" tail.csv
{ printf 'well,result'; repeat 50000 ,note; echo; lines 50000 A1,0.5; } >ragged.csv
run 0 poolsift read ragged.csv --list
has out "1,result,50000"
{ printf 'A1'; repeat 50000 ,A2; echo; lines 50000 x; } >across.csv
refused "no results were found" across.csv

[ "$POOLSIFT_XLSX" = 1 ] || exit 0
# past_limit CAUSE: a workbook whose sheet is standard input.
past_limit() {
    fresh_book
    cat >book/xl/worksheets/data.xml
    pack large.xlsx
    refused "$1" large.xlsx
}
repeat 100000 '<a>' | past_limit "nested deeper than the limit of 64"
{ echo '<a b="'; cat line.csv; } | past_limit "longer than the limit of 4 MiB"
{ echo '<a>'; lines 2000 '<row><c r="XFD1"><v>1</v></c></row>'; } | past_limit "25000000 cells"

fresh_book
{ printf '<sst><si><t>'; repeat 30000 0123456789; echo '</t></si></sst>'; } >book/xl/sharedStrings.xml
{ echo '<a>'; lines 1000 '<row><c t="s"><v>0</v></c></row>'; } >book/xl/worksheets/data.xml
pack strings.xlsx
refused "unpacks to more than the limit of 256 MiB" strings.xlsx
if [ -z "$POOLSIFT_SANITIZE" ]; then
    truncate -s 257M book/xl/sharedStrings.xml
    pack bomb.xlsx
    refused "unpacks to more than the limit of 256 MiB" bomb.xlsx
fi
