#!/bin/bash
# Draws the paper's bounds beside the pools that `plan` reaches at its default effort.
# Usage: scripts/plot-bounds.sh [PROGRAM] > docs/bounds.svg
set -euo pipefail

here=$(dirname "$0")
poolsift=${1:-$here/../build/poolsift}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for k in 2 3; do
    for n in 24 48 96 192 384; do
        "$poolsift" bounds -q -n "$n" -k "$k" | sed "1d; s/^/$k,$n,/"
        for design in selector superimposed compact; do
            batch=$scratch/$k-$n-$design
            # Status 1 is a plan with a warning, such as one about volumes.
            "$poolsift" plan -q -n "$n" -k "$k" --design "$design" -o "$batch" >&2 || [ $? -eq 1 ]
            sed -n "s/^pools = /$k,$n,$design,/p" "$batch/plan.ini"
        done
    done
done >"$scratch/points.csv"

LC_ALL=C awk -F, -f "$here/plot-bounds.awk" "$scratch/points.csv"
