#!/usr/bin/env bash
# The configuration file and the flags.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

printf '[plan]\nsample_count = 30\nmax_positives = 1\ngap = 1\n[controls]\nblanks = A1, H12\n[rule]\nabove = 0.5\n' >clean.ini
run 0 poolsift plan -c clean.ini -o clean
equal "$(plan_value clean gap) $(plan_value clean above)" "1 0.5"
equal "$(sed -n 2p clean/pools.csv | cut -d, -f1-3)" "1,1,B1"

same_as_clean() {
    rm -rf other
    run 0 poolsift plan -c other.ini -o other
    diff -r clean other || fail "$1 changed the plan"
}
{ printf '\357\273\277' && sed 's/$/\r/' clean.ini; } >other.ini && same_as_clean "a BOM and CRLF"
iconv -t UTF-16 clean.ini >other.ini && same_as_clean UTF-16
tr '\n' '\r' <clean.ini >other.ini && same_as_clean CR
printf '; C:\\data\\\n[ PLAN ] # main\n\tN=030 ;samples\nMax Positives = "1"\nd = 1\nd = 1\n[rule]\nabove = 0,5\nblanks = A1, H12 ; corners' >other.ini
same_as_clean "a person's typing"

run 0 poolsift plan -c clean.ini -n 20 -d0 --below=2 -o flags
equal "$(plan_value flags samples) $(plan_value flags gap) $(plan_value flags below)" "20 0 2"
lacks flags/plan.ini above

mkdir lab
printf 'a\nb\nc\n' >lab/list.csv
printf '[plan]\nsamples = list.csv\nk = 1\n[rule]\nread = "Plate #3; a\\b"\n' >lab/lab.ini
run 0 poolsift plan -c lab/lab.ini -o relative
has relative/plan.ini 'read = "Plate #3; a\b"'
run 0 poolsift matrix relative

# refused LINE TEXT...: as line 2 of a configuration.
refused() {
    printf '[plan]\n%b\n' "$1" >bad.ini
    run 2 poolsift plan -c bad.ini -n 10 -k 1 -o never
    has err "bad.ini, line "
    has err "remedy:"
    for text in "${@:2}"; do has err "$text"; done
    [ ! -e never ] || fail "a batch was written"
}
refused 'max_positves = 2' "line 2" max_positves "did you mean max_positives"
refused 'positives = 2' "did you mean max_positives"
refused '[volums]' "[volumes]"
refused 'gap = 12abc' 12abc
refused 'gap = -1' "from 0 to"
refused 'gap = 1\ngap = 2' "line 3" contradicts
refused 'above = 1\ncq = 38' contradicts
refused 'gap =' 'gap is ""'
refused 'gap 2' "key = value"
refused 'certain = tomato' "yes or no"
refused 'design = small' "selector|compact|superimposed"
refused 'above = 1,234' ambiguous
refused 'read = Plate #3' comment
refused 'read = "Plate' quotes
refused 'blanks = A1, Z99' Z99
refused 'blanks = A1\nnegative_controls = a01' "named twice"
refused 'blanks = P24' "96-well"
refused "read = $(printf '%01100d' 0)" "over 1000 bytes"

run 2 poolsift plan -n 10 -k 1 --desing compact -o never && has err "--design"
run 2 poolsift plan -n 10 --samples lab/list.csv -k 1 -o never && has err contradicts
run 2 poolsift plan -n 10 -o never && has err "needs -k"
run 2 poolsift plan -n 10 -k && has err "no value"
run 2 poolsift plna && has err "nearest is plan"
run 2 poolsift plan -n $'1\033[2J' && lacks err $'\033'

for config in "$POOLSIFT_SOURCE"/configs/*.ini; do
    run 0 poolsift plan -c "$config" -n 24 -k 1 -o "from-${config##*/}"
done
