#!/usr/bin/env bash
# Absurd sizes are refused under caps on memory and processor time; an interrupt leaves nothing.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

while read -r arguments; do
    run 2 bash -c "ulimit -v 500000 -t 10; poolsift $arguments"
    has err "remedy:"
    lacks err "out of memory"
done <<'COMMANDS'
plan -o never -n 0 -k 1
plan -o never -n 1000000000 -k 2
plan -o never -n 99999999999999999999999 -k 2
plan -o never -n 96 -k 4294967298
plan -o never -n 96 -k 2 -d 4294967296
plan -o never -n 96 -k 2 --effort 99999999999
plan -o never -n 96 -k 2 --threads 100000
plan -o never -n 10000000 -k 1000000 --errors 100
plan -o never -n 1000000 -k 100 --method moser-tardos
code -n 1000000000 -k 1000
COMMANDS

mkdir quiet
run 2 timeout --preserve-status -s INT 2 poolsift plan -n 700 -k 3 --effort 1000000 -o quiet/batch
has err interrupted
equal "$(ls -A quiet)" ""
