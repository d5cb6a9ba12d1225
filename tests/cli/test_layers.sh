#!/usr/bin/env bash
# The check of the layers does catch what it is there for.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

cp -r "$POOLSIFT_SOURCE/src" src
run 0 "$POOLSIFT_SOURCE/scripts/check-layers" src
for line in '#include "lab/well.h"' '#include "design/../lab/well.h"' '    puts("hello");'; do
    echo "$line" >src/design/stray.c
    run 1 "$POOLSIFT_SOURCE/scripts/check-layers" src
    has out stray.c
done
