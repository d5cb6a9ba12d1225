# shellcheck shell=bash
# Designs whose every outcome can be worked out by eye, for the tests of decode and report.

# grid_batch FOLDER [PLAN_OPTION...]: samples S1 to S9 in a square. Pools 1 to 3 are its rows,
# pool 4 is empty, and pools 5 to 7 are its columns.
grid_batch() {
    printf '%s\n' 1,1,1,0,0,0,0,0,0 0,0,0,1,1,1,0,0,0 0,0,0,0,0,0,1,1,1 0,0,0,0,0,0,0,0,0 \
        1,0,0,1,0,0,1,0,0 0,1,0,0,1,0,0,1,0 0,0,1,0,0,1,0,0,1 >grid.csv
    printf '%s\n' sample S{1..9} >names.csv
    run 0 poolsift plan --matrix grid.csv --samples names.csv -k 1 -o "$@"
}

# singles_batch COUNT FOLDER [PLAN_OPTION...]: pool i holds sample i alone.
singles_batch() {
    awk -v count="$1" 'BEGIN { for (pool = 0; pool < count; pool++) for (s = 0; s < count; s++)
        printf "%d%s", s == pool, s + 1 < count ? "," : "\n" }' >singles.csv
    run 0 poolsift plan --matrix singles.csv -k 2 -o "${@:2}"
}

# by_pool HEADING VALUE...: the values of pools 1, 2, ...
by_pool() {
    echo "pool,$1"
    shift
    printf '%s\n' "$@" | awk '{ print NR "," $0 }'
}

# filled TEMPLATE VALUE...: a template with these results, row by row.
filled() {
    local template=$1
    shift
    awk -F, -v OFS=, -v values="$*" \
        'BEGIN { split(values, value, " ") } NR > 1 { $3 = value[NR - 1] == "_" ? "" : value[NR - 1] } 1' \
        "$template"
}

# listed SAMPLES: what the last decode printed.
listed() {
    equal "$(tail -n +2 out | cut -d, -f1 | xargs)" "$1"
}

# reported RESULT SAMPLES: who had this result in the last report.
reported() {
    equal "$(awk -F, -v result="$1" '$2 == result { print $1 }' out | xargs)" "$2"
}

# refused TEXT COMMAND...: status 2, this message, a remedy, and no output.
refused() {
    local text=$1
    shift
    run 2 "$@"
    has err "$text"
    has err "remedy:"
    [ ! -s out ] || fail "$* printed output"
}
