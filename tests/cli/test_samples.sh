#!/bin/bash
# The stored simulated data still fits the planner's matrices; scripts/make-samples remakes it.
source "$(dirname "$0")/grid.sh"
source "$(dirname "$0")/lib.sh"

for assay in qpcr elisa; do
    data=$POOLSIFT_SOURCE/samples/$assay
    for file in "$data"/*; do
        has "$file" "Simulated data"
    done
    run 0 poolsift plan -c "$POOLSIFT_SOURCE/configs/$assay.ini" --samples "$data/samples.csv" -o "$assay"
    run 0 poolsift decode "$assay" "$data"/pools.*
    run 0 poolsift report "$assay" "$data"/retests.*
    reported positive "$(tail -n +2 "$data/positives.txt" | xargs)"
done
