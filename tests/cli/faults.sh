# shellcheck shell=bash
# Sourced by the tests that put a fault into each step of a command in turn.

# folder_state: every visible file under ./work, with its checksum.
folder_state() {
    find work -name '.poolsift-unfinished-*' -prune -o -type f -print0 | sort -z | xargs -0 -r cksum
}

reset_work() {
    rm -rf work
    cp -r start work
}

# with_each_fault KIND ARGUMENTS...: the command works on ./work, a fresh copy of ./start. It must
# give its usual result, or else fail and change nothing: whatever a failed attempt left would
# still be there after the next. The usual result becomes the next ./start.
with_each_fault() {
    local kind=$1 status=0 usual_status=0 before after now
    shift
    reset_work
    before=$(folder_state)
    poolsift "$@" >usual 2>err || usual_status=$?
    [ "$usual_status" -lt 2 ] || fail "$*: $(cat err)"
    after=$(folder_state)
    rm -f fault-log refusals
    while [ "$status" -ne 100 ]; do
        reset_work
        status=0
        FAULT_KIND=$kind "$POOLSIFT_BUILD/tests/poolsift_faulty" "$@" >>refusals || status=$?
        now=$(folder_state)
        if [ "$kind/$status" = kill/137 ]; then
            [[ $now == "$before" || $now == "$after" ]] || fail "$*: a kill left a part"
            echo >>refusals
        else
            [[ $status == "$usual_status" || $status == 100 ]] || fail "$*: $kind gave $status: $(cat err)"
            [[ $now == "$after" && -z $(find work -name '.poolsift*') ]] || fail "$*: $kind changed the files"
            cmp -s out usual || fail "$*: $kind changed the output"
        fi
    done
    [ -s refusals ] || fail "$*: no fault struck"
    rm -r start
    mv work start
}

# main_job_with_each_fault KIND
main_job_with_each_fault() {
    rm -rf start
    mkdir start
    { echo sample && seq -f 's%g' 12; } >list.csv
    printf '[plan]\nmax_positives = 1\neffort = 0\nthreads = 1\n[volumes]\ntransfer_volume = 4\n' >lab.ini
    with_each_fault "$1" plan -c lab.ini --samples list.csv -o work/batch
    results_for start/batch s5 >results.csv
    poolsift decode -q start/batch results.csv >/dev/null
    with_each_fault "$1" decode work/batch results.csv
    printf 'sample,result\ns5,positive\n' >retests.csv
    with_each_fault "$1" report work/batch retests.csv
}
