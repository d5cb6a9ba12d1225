#!/usr/bin/env bash
# --help, the man pages and the completion agree with the option table and the public headers.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=../../scripts/completion/poolsift.bash
. "$POOLSIFT_SOURCE/scripts/completion/poolsift.bash"

man=$POOLSIFT_SOURCE/man
"$POOLSIFT_BUILD/tests/option_table" >table

completed() {
    COMP_WORDS=(poolsift "$@")
    COMP_CWORD=$#
    _poolsift poolsift "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
    printf '%s\n' "${COMPREPLY[@]}" | sort
}

# tagged PAGE SECTION: the tag line of each .TP in that section.
tagged() {
    awk -v section="$2" '/^\.SH/ { inside = index($0, section) } inside && tag { print } { tag = /^\.T[PQ]/ }' "$1" |
        sed 's/\\-/-/g'
}

awk '$1 == "flag" { print $2 }' table | sort -u >commands
equal "$(completed '' | grep -v '^-')" "$(cat commands)"
equal "$(completed plan --design '' | xargs)" "compact selector superimposed"

while read -r command; do
    page=$man/poolsift-$command.1
    awk -v command="$command" '$1 == "flag" && $2 == command { print $3 }' table | sort >expected
    run 0 poolsift "$command" --help
    grep -oE '^  (-., |    )--[a-z0-9-]+' out | grep -oE -- '--.*' | sort | diff expected - || fail "$command --help"
    completed "$command" - | diff expected - || fail "completion of $command"
    tagged "$page" OPTIONS | grep -oE -- '--[a-z0-9-]+' | sort -u | diff expected - || fail "$page"
    for heading in SYNOPSIS DESCRIPTION 'EXIT STATUS' EXAMPLES 'SEE ALSO'; do
        grep -qE "^\.SH \"?$heading" "$page" || fail "$page has no $heading"
    done
done <commands

awk '$1 == "key" { print $2, $3 }' table | sort >expected
awk '/^\.SH/ { inside = /KEYS/ } /^\.SS/ { section = $2; gsub(/[][]/, "", section) }
     inside && tag { print section, $2 } { tag = /^\.TP/ }' "$man/poolsift.ini.5" | sort | diff expected - ||
    fail "poolsift.ini.5 does not list the keys of the table"

sed 's/\\-/-/g' "$man/poolsift.1" >overview
for page in "$man"/*; do
    name=${page##*/}
    grep -qF "${name%.*} (${name##*.})" overview || [ "$name" = poolsift.1 ] ||
        fail "poolsift.1 does not point to $name"
done
sed 's/\\-/-/g' "$man"/* | sed -n 's/^\.BR \(poolsift[a-z.-]*\) "\?(\([0-9]\)).*/\1.\2/p' | sort -u >cited
while read -r name; do
    [ -f "$man/$name" ] || fail "a page points to $name, which does not exist"
done <cited

cat "$POOLSIFT_SOURCE"/include/poolsift/*.h | tr '\n' ' ' | grep -oE 'POOLSIFT_API [^;(#]*\(' |
    grep -oE 'poolsift_[a-z0-9_]+\($' | tr -d '(' | sort >declared
nm -D --defined-only "$POOLSIFT_BUILD/libpoolsift.so" | awk '$2 == "T" { print $3 }' | sort |
    diff declared - || fail "the library exports other functions than its headers declare"
while read -r function; do
    grep -qw "$function" "$man"/*.3 || fail "no page of section 3 has $function"
done <declared
