#!/usr/bin/env bash
# A batch file that was only saved again gives the same result; an edited one is refused by name.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

{ printf 'sample\n007\n"a,b"\n=x\nZoë\n' && seq 101 120; } >list.csv
run 0 poolsift plan --samples list.csv -k 1 --blanks H12 --above 0.5 -o batch
poolsift matrix batch >expected

# changed FILE COMMAND...: a copy of the batch, with that file passed through the command.
changed() {
    rm -rf copy
    cp -r batch copy
    "${@:2}" <"batch/$1" >"copy/$1"
    ! cmp -s "batch/$1" "copy/$1" || fail "${*:2} changed nothing"
}
opens() {
    changed "$@"
    run 0 poolsift matrix copy
    cmp out expected
}
refused() {
    changed "$@"
    run 2 poolsift matrix copy
    has err "copy/$1"
    equal "$(wc -c <out)" 0
}

for file in plan.ini samples.csv pools.csv; do
    opens $file sed 's/$/\r/'
    opens $file sed '1s/^/\xef\xbb\xbf/'
    opens $file iconv -f UTF-8 -t UTF-16
    opens $file head -c -1
    refused $file head -n -1
    refused $file head -c 40
    refused $file true
    rm "copy/$file"
    run 2 poolsift matrix copy && has err $file
done
opens samples.csv iconv -f UTF-8 -t WINDOWS-1252
opens samples.csv sed 's/,/;/g; s/"a;b"/a,b/'
opens samples.csv sed 's/[0-9][0-9 ]*$/"&"/'
opens pools.csv tr , '\t'

refused samples.csv sed 's/^007/7/'
refused samples.csv sed '2s/A1/H9/'
refused samples.csv sed '9s/ [0-9]*$//'
refused samples.csv sed '9s/$/ 99999999999/'
refused samples.csv sed '2{h;d};3G'
refused samples.csv sed 2p
refused pools.csv sed '2s/A1/B1/'
refused plan.ini sed 's/^max_retests = .*/max_retests = 20/'
refused plan.ini sed 's/^samples = .*/samples = 4000000000/'
refused plan.ini sed 's/^above = .*/above = 5/'
refused plan.ini sed '/^blanks/d'
refused plan.ini sed 's/^format = 1/format = 2/'
has err "install a newer poolsift"

run 2 poolsift matrix nowhere && has err "no such folder"
printf '[controls]\nblanks = G12\n' >other.ini
results_for batch 101 >results.csv
run 2 poolsift decode -c other.ini batch results.csv && has err "not the ones"
