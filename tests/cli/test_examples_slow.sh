#!/usr/bin/env bash
# Runs every line of the man pages and the README that starts with "$ ", each page in a fresh folder.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

examples_of() {
    case $1 in
    *.md) cat "$1" ;;
    *) sed -n '/^\.EX/,/^\.EE/p' "$1" |
        sed -e 's/\\-/-/g; s/\\&//g; s/\\(aq/'\''/g; s/\\(dq/"/g; s/\\(ti/~/g; s/\\(ha/^/g' -e 's/\\\(e\|(rs\)/\\/g' ;;
    esac | sed -e :join -e '/\\$/ { N; s/\\\n */ /; b join; }' | sed -n 's/^\$ //p'
}

for page in "$POOLSIFT_SOURCE"/man/* "$POOLSIFT_SOURCE/README.md"; do
    mapfile -t examples < <(examples_of "$page")
    [[ $page != *.1 || ${#examples[@]} -gt 0 ]] || fail "$page has no example"
    mkdir "$scratch/${page##*/}"
    cd "$scratch/${page##*/}"
    cp -r "$POOLSIFT_SOURCE/samples" "$POOLSIFT_SOURCE/configs" .
    for example in "${examples[@]}"; do
        [[ $POOLSIFT_PDF == 1 || $example != *.pdf* ]] || continue
        status=0
        if [[ $example =~ \#\ exits\ ([12])$ ]]; then
            status=${BASH_REMATCH[1]}
        fi
        run "$status" bash -c "$example"
    done
done
