#!/usr/bin/env bash
# Kills, full disks, closed pipes, read-only folders, and two commands at once.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=faults.sh
. "$POOLSIFT_SOURCE/tests/cli/faults.sh"

main_job_with_each_fault kill
main_job_with_each_fault disk
reset_work
before=$(folder_state)

# A write that fails half way, not only at the flush.
run 2 bash -c 'ulimit -f 2; poolsift plan -n 500 -k 1 -o work/cut'
has err "free some disk space"

for command in "matrix work/batch" "decode work/batch results.csv" "report work/batch retests.csv" \
    "bounds -n 96 -k 2" --help; do
    run 2 bash -c "poolsift $command >/dev/full"
    has err "standard output"
done
equal "$(folder_state)" "$before"
equal "$(find work -name '.poolsift*')" ""

run 0 poolsift plan -n 20000 -k 1 -o wide
run 2 bash -o pipefail -c 'poolsift matrix wide | head -c 1'
has err "Broken pipe"

# Root may write anywhere, so it runs these as nobody.
as_user=(env)
[ "$(id -u)" -ne 0 ] || as_user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
cp "$POOLSIFT" program
chmod -R a+rX . && chmod -R a-w work
run 2 "${as_user[@]}" ./program plan -n 10 -k 1 -o work/new && has err "Permission denied"
run 2 "${as_user[@]}" ./program decode work/batch results.csv && has err "Permission denied"
run 0 "${as_user[@]}" ./program decode work/batch results.csv --dry-run
chmod -R u+w work
equal "$(folder_state)" "$before"

runs=$(find work/batch/runs -mindepth 1 -maxdepth 1 | wc -l)
decoders=()
for sample in 1 2 3 4 5 6; do
    results_for work/batch s$sample >results$sample.csv
done
for sample in 1 2 3 4 5 6; do
    poolsift decode -q work/batch results$sample.csv >/dev/null &
    decoders+=($!)
done
for decoder in "${decoders[@]}"; do wait "$decoder"; done
equal "$(find work/batch/runs -mindepth 1 -maxdepth 1 | wc -l)" $((runs + 6))
for sample in 1 2 3 4 5 6; do
    grep -rq "^s$sample," work/batch/runs || fail "the run that lists s$sample is lost"
done
