#!/usr/bin/env bash
# The example program plans, verifies and decodes through the shared library alone.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

run 0 "$POOLSIFT_BUILD/tests/library_example"
grep -qE 'retest( [0-9]+)* 6( [0-9]+)* 40' out || fail "$(cat out)"
