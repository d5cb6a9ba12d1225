#!/bin/bash
# Each layout and trap of tests/fixtures/results.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=read_lib.sh
source "$POOLSIFT_SOURCE/tests/cli/read_lib.sh"
cp "$POOLSIFT_SOURCE"/tests/fixtures/results/* .

# Lists that people type.
reads_as "A1=positive B1=negative H12=positive" typed-template.csv
has err "no result in 1 row"
reads_as "A1=positive B1=negative" typed-retests.csv
refused "no results were found" typed-source-well-only.csv
reads_as "=positive:1 =negative:2 =negative:3 =invalid:4 =invalid:5 =invalid:6 =invalid:7 \
=positive:8 =negative:9" typed-words.csv
refused 'line 3: "nagative" is neither' typed-unknown-word.csv
refused 'line 3: "B0" is not a well' typed-slip-in-key.csv
refused 'line 3: the row has too many cells at "0,9"' typed-split-decimal.csv
refused '"1,234" is ambiguous' typed-ambiguous-comma.csv
reads_as "=1.234:1 =2.5:2" typed-ambiguous-comma.csv --decimal comma
reads_as "=1234:1 =2500:2" typed-ambiguous-comma.csv --decimal point
printf 'pool;RLU\n1;850\n2;12.345\n' >counts.csv
refused '"12.345" is ambiguous' counts.csv
reads_as "=850:1 =12345:2" counts.csv --decimal comma
tr ';' , <counts.csv >comma-counts.csv
reads_as "=850:1 =12.345:2" comma-counts.csv
printf '3;0.125\n' >>counts.csv
reads_as "=850:1 =12.345:2 =0.125:3" counts.csv
reads_as "=1.234:1 =0.052:2 =1234.5:3 =under:4" typed-settled-comma.csv
reads_as "A1=1234 A2=12.5 A3=1234567" typed-thousands.csv
reads_as "=positive:1 =negative:2 =positive:3" typed-headless-pools.csv
reads_as "A1=0.52 B1=1.5" typed-headless-wells.txt
reads_as "=no_signal:1 =31.5:2 =no_signal:4" typed-title-and-extras.csv
reads_as "=3.5:1 =3.6:2 =3.4:3 =3.5:4" typed-title-and-extras.csv --read weight
refused '2 reads: 1 "Ct", 2 "result"' typed-two-columns.csv
run 1 poolsift read typed-rows-disagree.csv
equal "$(readings)" "A1=positive A1=negative"
has err "lines 2 and 3 give different results for A1"
reads_as "A1=0.1 A2=over A3=invalid A4=no_signal" typed-status.csv
printf 'pool,result,QC\n1,neg,pass\n2,neg,FAIL\n3,neg,n/a\n4,pos,\n' >quality.csv
reads_as "=negative:1 =invalid:2 =negative:3 =positive:4" quality.csv
reads_as "=25:1 =no_signal:2" typed-targets.csv --read n1
refused 'there is no read "N"' typed-targets.csv --read N
refused "there is no read 3" typed-targets.csv --read 3
refused "2 reads" typed-plates.csv
reads_as "A1=0.9" typed-plates.csv --read south
reads_as "A1=0.5 B12=0.7" typed-row-and-column.csv
refused '"1" is not a well' typed-numbered-wells.csv
refused "2 reads" typed-unknown-layout.csv
reads_as "A1=0.52 B1=1.75" typed-unknown-layout.csv --well-column Kavität --value-column extinktion
reads_as "A1=2 B1=2" typed-unknown-layout.csv --well-column 2 --value-column 4
refused 'column "nowhere"' typed-unknown-layout.csv --well-column nowhere
printf '[rule]\nwell_column = 2\nvalue_column = Faktor\n' >layout.ini
reads_as "A1=2 B1=2" typed-unknown-layout.csv -c layout.ini
printf 'sample,retest_well,result\n' >no-retests.csv
reads_as "" no-retests.csv
printf 'well,target,ct\nA1,2,20\nA1,1,30\n' >numeric-labels.csv
refused "the number of one read and the label of another" numeric-labels.csv --read 1
reads_as "A1=20" numeric-labels.csv --read '#1'

printf 'well,gene,ct\nA1,x,20\nA2,y,30\nA3,X,25\n' >genes.csv
lists_as "x|y|ct" genes.csv
reads_as "A1=20 A2=30 A3=25" genes.csv --read ct
printf 'well,OD,,well,OD\nA1,0.1,,A2,0.9\n' >side-by-side.csv
refused "lists side by side" side-by-side.csv --read 2
printf 'pool,result,pipetted\n1,,0\n2,,1\n' >unfilled.csv
reads_as "" unfilled.csv
for heading in "is negative" Absent Non-reactive "Virus undetected" "No amplification"; do
    printf 'pool,%s\n1,no\n2,yes\n' "$heading" >inverted.csv
    refused "no column of this list" inverted.csv
done
for heading in "Detected/Not detected" "Reactive or non-reactive" Present/absent; do
    printf 'pool,%s\n1,not detected\n2,detected\n' "$heading" >both.csv
    reads_as "=negative:1 =positive:2" both.csv
done

# Grids that people type.
for header in ,x,2,3,4 ,1,2,x,4; do
    printf '%s\nA,5,6,7,8\n' $header >spoilt.csv
    refused '"x" is not a column number' spoilt.csv
done
reads_as "A1=positive A2=negative A3=negative C1=negative C3=invalid" typed-grid-words.csv
reads_as "A1=0.5 A3=0.1" typed-grid-dashes.csv
reads_as "A1=0.1 A2=0.2 A3=0.3 B1=0.4 B2=0.5 B3=0.6" typed-grid-no-corner.csv
refused "past the grid's last column" typed-grid-split-decimal.csv
printf ',1,2\nA,0.5,0.25,0.75\nB,1.5,1,2.5\n' >sums.csv
reads_as "A1=0.5 A2=0.25 B1=1.5 B2=1" sums.csv
lists_as "Layout|Plate 1|Plate 2" typed-grids-stacked.csv
reads_as "A1=1.1 A2=1.2 B1=1.3 B2=1.4" typed-grids-stacked.csv --read "plate 2"
reads_as "A1=25 A2=no_signal B2=26" typed-grids-side-by-side.csv --read FAM
reads_as "A1=30 A2=31 B1=32 B2=33" typed-grids-side-by-side.csv --read VIC
reads_as "Y47=1 Y48=2 Z47=3 Z48=4 AA47=5 AA48=6 AF47=7 AF48=8" typed-grid-1536.csv
refused '"Ba" is not a row letter' typed-grid-odd-letters.csv
seq 101 196 | paste -d, - - - - - - - - - - - - >bare.csv
run 0 poolsift read bare.csv
has out "B1,113,ok"
head -n 7 bare.csv >bare-short.csv
refused "no results were found" bare-short.csv

# Gen5.
lists_as "Plate 1 450|Plate 1 480,520|Plate 2 450" gen5-plates.txt
reads_as "A1=0.101 A2=over A3=omitted B1=invalid B2=invalid B3=under" gen5-plates.txt --read 1
reads_as "A1=1 A2=2 A3=3 B1=4 B2=5 B3=6" gen5-plates.txt --read 480,520
reads_as "A1=0.201 A2=0.202 A3=over" gen5-plates.txt --read "Plate 2"
refused '"450" fits 2 reads' gen5-plates.txt --read 450
run 1 poolsift read gen5-cut.txt
equal "$(readings)" "A1=0.101 A2=0.102 A3=0.103"
has err "line 6: the line looks cut short"
printf 'Procedure Details\n\t1\t2\nA\t2,100\t1,250\t450\n' >commas.txt
reads_as "A1=2.1 A2=1.25" commas.txt
sed 's/1,250/950/' commas.txt >thousands.txt
refused '"2,100" is ambiguous' thousands.txt
reads_as "A1=0.41 A2=0.59" gen5-list.txt
reads_as "A1=0.11 B1=0.12 C1=over" gen5-across.txt --read 450
refused "a kinetic series, and no end-point read" gen5-kinetic.txt
reads_as "A1=0.7 A2=0.8" gen5-kinetic-and-endpoint.txt
refused "a spectrum, and no end-point read" gen5-spectrum.txt

# SoftMax Pro.
lists_as "P1 450|P1 620|P1 reduced" softmax-part-plate.txt
reads_as "B2=0.51 B3=invalid" softmax-part-plate.txt --read 450
reads_as "B2=0.05 B3=omitted" softmax-part-plate.txt --read 620
reads_as "B2=0.46 B3=invalid" softmax-part-plate.txt --read reduced
grep '[^[:space:]]' softmax-part-plate.txt >squeezed.txt
reads_as "B2=0.51 B3=invalid" squeezed.txt --read 450
refused "cannot be placed" softmax-lines-dropped.txt
reads_as "A1=0.01 A2=0.02 A3=0.03 B1=0.04 B2=0.05 B3=0.06" softmax-stacked.txt --read 620
sed 4G softmax-stacked.txt >spread.txt
refused "cannot be placed" spread.txt --read 450
sed '2s/450 620/450/; 6,8d' softmax-stacked.txt | sed G >double-spaced.txt
refused "cannot be placed" double-spaced.txt
lists_as "P1 450|P1 620|P1 reduced" softmax-across.txt
reads_as "A1=0.51 A3=0.53 B1=over" softmax-across.txt --read 450
reads_as "A1=1.4 A2=1.5 B1=0.2 B2=omitted" softmax-groups.txt
reads_as "B1=0.2 B2=omitted" softmax-groups.txt --read Unknowns
refused "cut short" softmax-cut.txt
refused "no end-point read" softmax-kinetic.txt

# MARS, Tecan, EnVision and SkanIt.
reads_as "A1=0.51 A2=over" mars-padded.csv
reads_as "A1=0.51 B1=0.04" mars-table.csv --read "Raw Data (450)"
refused "no end-point read" mars-kinetic-table.csv
refused "no end-point read" mars-kinetic-grids.csv
reads_as "A4=0.1 A5=over B4=0.3 B5=0.4" tecan-labels.txt --read 450
reads_as "A10=0.5" tecan-labels.txt --read second
reads_as "A1=0.25 A2=over" tecan-mean.txt
printf 'Application: Tecan\nWell,A1,A2\nMean,2,3\nStDev,1,1\n0;1,1,2\n' >mean-across.csv
reads_as "A1=2 A2=3" mean-across.csv
refused "no end-point read" tecan-kinetic.txt
reads_as "A1=0.15 B1=over" magellan-list.txt
printf 'Well positions,Raw data,Mean\nA1,0.1,0.5\nDate of measurement: today\n' >replicates.csv
lists_as "Raw data|Mean" replicates.csv
lists_as "plate 1 Calculated results: ratio|plate 1 Results for Lum(1) - channel 1 (CPS)|\
plate 2 Results for Lum(1) - channel 1 (CPS)" envision-plates.csv
reads_as "B1=100 B2=200 E1=300" envision-plates.csv --read 2
reads_as "A1=0.1 A2=0.3 B1=0.5 B2=0.7" skanit-sums.csv --read 450

# qPCR.
lists_as "N1 (FAM)|N2 (FAM)|RP (HEX)|FAM" cfx-dyes.csv
reads_as "A1=25.125 A2=no_signal A3=no_signal" cfx-dyes.csv --read FAM
reads_as "A1=30.5" cfx-dyes.csv --read hex
reads_as "A1=25.5 A2=no_signal B1=26 B2=27 B3=28" cfx-plate-view.csv
refused "no end-point read" cfx-curves.csv
refused "too many cells" cfx-comma-in-name.csv
reads_as "A1=24.125 A2=omitted A3=no_signal" quantstudio-sections.txt
for mangled in 'C?' 'CÑ‚' 'C' 'CB' 'C\xf2' 'CRT'; do
    LC_ALL=C sed "s/Cт/$mangled/; s/Delta Ct/?Ct/" quantstudio-sections.txt | tr '\n' '\r' >mangled.txt
    reads_as "A1=24.125 A2=omitted A3=no_signal" mangled.txt
done
reads_as "A1=24.5 B1=25.5" quantstudio-numbered.txt
tail -n +2 quantstudio-numbered.txt >no-block.txt
refused '"1" is not a well' no-block.txt
refused "no results with a Cq column" quantstudio-no-results.txt
reads_as "A1=24.5 A2=no_signal A3=omitted A4=invalid" lightcycler.txt

# A last value is doubted only when it looks cut.
{ echo pool,od; seq -f '%g,0.750' 1 20; } >whole.csv
head -c -1 whole.csv >open.csv
run 0 poolsift read open.csv
has out ",0.75,ok,20"
head -c -5 whole.csv >cut.csv
run 1 poolsift read cut.csv
has out ",,invalid,20"

# Everyday forms of one file.
printf 'Well Position,Sample ID,OD450\nA1,José,0.52\nB1,b,1.5\n' >clean.csv
same_as_clean() {
    cat >variant.csv
    reads_as "A1=0.52 B1=1.5" variant.csv
}
printf '\xef\xbb\xbf' | cat - clean.csv | same_as_clean
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 CP1252; do
    iconv -f UTF-8 -t $encoding clean.csv | same_as_clean
done
for edit in 's/$/\r/' 's/$/\r\r/' 'y/,./;,/' 'y/,./\t,/' 's/,/ , /g' 's/[^,]*/"&"/g' 's/.*/\U&/' \
    's/.*/,&,,/' 'G' '1s/^/Run 7, Monday; bench 2\n\n/' 's/,/|/g; 1s/^/sep=|\n/' \
    's/\(.*\),\(.*\),\(.*\)/\3,\2,\1/' 's/$/,a;b/; 1s/a;b/notes/' 's/$/\t/'; do
    sed "$edit" clean.csv | same_as_clean
done

# Files that are no tables.
printf '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1' >old.xls
refused ".xls" old.xls
printf 'XPT\x01\x02\x03\x04\x05\x06\x07\x08\0' >project.xpt
refused "project file" project.xpt
: >empty.csv
refused "the file is empty" empty.csv
refused "cannot open" absent.csv
refused "cannot read" .

# The picture.
run 0 poolsift read gen5-plates.txt --read 1 --draw
has out "A  0.101  over  omit     ."
has out " over  above the range: 1"
run 0 poolsift read typed-grid-1536.csv --draw
has out "AF   .   .   .   .   .   .   .   .   .   .   7   8"
refused "no plate to draw" typed-words.csv --draw
printf '=1+1\033[2J,1\nA,5\nB,6\n' >hostile.csv
run 0 poolsift read hostile.csv --list
has out "1,'=1+1 [2J,2"
