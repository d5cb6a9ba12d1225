#!/usr/bin/env bash
# plan and matrix, as a script that relies on their files sees them.
# shellcheck source=lib.sh
. "$(dirname "$0")/lib.sh"

run 0 poolsift plan -n 96 -k 2 -d 1 -o batch
equal "$(wc -c <out)" 0
for text in Pools: "Most retests:" "Tests saved:" "Samples per pool:" "Pipetting steps:" Proof: \
    "--design compact" "poolsift decode batch"; do
    has err "$text"
done
pools=$(plan_value batch pools)
[ "$pools" -le 30 ] || fail "$pools pools"
equal "$(plan_value batch format) $(plan_value batch design) $(plan_value batch max_retests)" "1 selector 3"
equal "$(head -n 1 batch/samples.csv)" sample,source_plate,source_well,pools
equal "$(sed -n 10p batch/samples.csv | cut -d, -f1-3)" 9,1,A2
equal "$(sed -n '1p; 10s/,[0-9]*$//p' batch/pools.csv | xargs)" "pool,plate,well,size 9,1,A2"
equal "$(sed -n 3p batch/results-template.csv)" "2,B1,,1,$(plan_value batch id),"

run 0 poolsift matrix batch
equal "$(awk -F, '{ print gsub(/1/, "") }' out)" "$(tail -n +2 batch/pools.csv | cut -d, -f4)"
equal "$(awk -F, '$96 { print NR }' out | xargs)" "$(tail -n 1 batch/samples.csv | cut -d, -f4)"
mv out matrix.csv

run 0 poolsift plan -q -n 96 -k 2 -d 1 --threads 1 -o again/
equal "$(wc -c <err)" 0
diff -r batch again
run 2 poolsift plan -n 10 -k 1 -o batch && has err "never overwritten"
diff -r batch again
mkdir empty
run 2 poolsift plan -n 10 -k 1 -o empty
run 2 poolsift plan -n 10 -k 1 -o missing/batch && has err missing/batch

for n in 1 2 5; do
    run 0 poolsift plan -n $n -k 2 -d 3 -o small$n
    has err "Pooling saves nothing"
    [ "$(plan_value small$n pools)" -le $n ] || fail "more pools than samples"
done

run 0 poolsift plan -n 96 --prevalence 1% --confidence 0.95 --design compact -o prevalent
equal "$(plan_value prevalent max_positives)" 3
has err "more positives is 1.61%"

# Names stay text, and the id follows them.
printf 'sample\n007\n1E4\n=1+1\n"a,""b""\nc"\n' >names.csv
run 0 poolsift plan --samples names.csv -k 1 -o named
equal "$(sed -n 2,4p named/samples.csv | cut -d, -f1 | tr '\n' ' ')" "007 1E4 '=1+1 "
run 0 poolsift matrix named
run 0 poolsift plan -n 4 -k 1 -o numbered
[ "$(plan_value named id)" != "$(plan_value numbered id)" ] || fail "the id ignores the names"

run 0 poolsift plan -n 100 -k 60 --negative-controls "A1 C1" -o plates
equal "$(sed -n '2p; 3p; 96p' plates/pools.csv | xargs)" "1,1,B1,1 2,1,D1,1 95,2,B1,1"
equal "$(grep -c 'negative control' plates/results-template.csv)" 4

run 2 poolsift plan -n 96 -k 2 --well-capacity 10 -o never && has err "remedy:"

run 0 poolsift plan --matrix matrix.csv -k 2 -o adopted
run 0 poolsift matrix adopted
cmp out matrix.csv
run 2 poolsift plan --matrix matrix.csv --samples names.csv -k 2 -o never && has err "96 columns"

# Labels decide which column is whose.
printf 'pool,x,y,z\np1,1,0,0\np2,0,1,1\np3,0,0,1\n' >labelled.csv
printf 'sample\nz\nx\ny\n' >list.csv
run 0 poolsift plan --matrix labelled.csv --samples list.csv -k 1 -o labelled
has labelled/samples.csv "z,1,A1,2 3"
equal "$(plan_value labelled max_retests)" 2
printf 'sample\nz\nx\nw\n' >list.csv
run 2 poolsift plan --matrix labelled.csv --samples list.csv -k 1 -o never
[ ! -e never ] || fail "a refused plan left a batch"
