#!/usr/bin/env bash
# Each allocation fails in turn. The sanitizer build shows that nothing leaks; its attempts are slow,
# so it fails each call stack once.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=faults.sh
. "$POOLSIFT_SOURCE/tests/cli/faults.sh"

[ -z "$POOLSIFT_SANITIZE" ] || export FAULT_BY_STACK=1
main_job_with_each_fault memory
poolsift matrix start/batch >matrix.csv
with_each_fault memory matrix work/batch
with_each_fault memory verify work/batch --worst-case --threads 1
with_each_fault memory worklist work/batch --format tecan
with_each_fault memory plan --matrix matrix.csv --samples list.csv -k 2 --threads 1 -o work/adopted
