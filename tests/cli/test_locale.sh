#!/usr/bin/env bash
# A locale with decimal commas changes no byte.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

localedef -i de_DE -f ISO-8859-1 "$scratch/de_DE"
export LOCPATH=$scratch
equal "$(LC_ALL=de_DE /usr/bin/printf %.1f 2)" 2,0

for locale in C de_DE; do
    mkdir "in-$locale"
    cd "in-$locale"
    localised=(env "LC_ALL=$locale" poolsift)
    {
        "${localised[@]}" plan -n 40 -k 1 --transfer-volume 2.5 --above 0.25 -o batch
        results_for batch 7 | sed 's/positive/1.75/; s/negative/0.05/' >results.csv
        "${localised[@]}" decode batch results.csv
        "${localised[@]}" worklist batch --format csv
        "${localised[@]}" simulate batch --prevalence 0.01
        [ "$POOLSIFT_PDF" = 0 ] || "${localised[@]}" sheets batch -o sheets.pdf
    } >all 2>&1
    cd ..
done
diff -r in-C in-de_DE
