#include "batch/calling/judge.h"

#include <stdlib.h>

#include "batch/calling/copies.h"
#include "batch/calling/cutoff_check.h"

static int compare(uint64_t left, uint64_t right)
{
    return (left > right) - (left < right);
}

/* Tests by subject and the rest by well, then by role. */
static int compare_rows(const void *left_row, const void *right_row)
{
    const ps_result_row *rows[] = {left_row, right_row};
    uint64_t places[2];
    uint64_t items[2];
    for (size_t i = 0; i < 2; i++) {
        const ps_well well = rows[i]->entry.well;
        const uint32_t subject = rows[i]->kind == PS_ROW_TEST
                                     ? rows[i]->subject
                                     : (uint32_t)well.column * PS_MAX_PLATE_ROWS + well.row;
        places[i] = (uint64_t)rows[i]->plate << 32 | rows[i]->kind;
        items[i] = (uint64_t)subject << 32 | rows[i]->role;
    }
    if (places[0] != places[1]) {
        return compare(places[0], places[1]);
    }
    return items[0] != items[1] ? compare(items[0], items[1])
                                : compare(rows[0]->order, rows[1]->order);
}

/* Positive, then whatever clears no one, then negative. */
static ps_pool_call graver(ps_pool_call first, ps_pool_call second)
{
    static const int gravity[] = {[POOLSIFT_CALL_NEGATIVE] = 0,
                                  [POOLSIFT_CALL_MISSING] = 1,
                                  [POOLSIFT_CALL_INVALID] = 2,
                                  [POOLSIFT_CALL_BORDERLINE] = 3,
                                  [POOLSIFT_CALL_POSITIVE] = 4};
    return gravity[second.call] > gravity[first.call] ? second : first;
}

/* Two results of one test. Once one negative has been contradicted, nothing settles it. */
static ps_pool_call merge_replicates(ps_pool_call first, ps_pool_call second)
{
    ps_pool_call merged = graver(first, second);
    if (first.remark == PS_REMARK_CONFLICT || second.remark == PS_REMARK_CONFLICT ||
        (first.call == POOLSIFT_CALL_NEGATIVE) != (second.call == POOLSIFT_CALL_NEGATIVE)) {
        merged.call = POOLSIFT_CALL_INVALID;
        merged.remark = PS_REMARK_CONFLICT;
    }
    return merged;
}

/* MISSING when no row has this role. */
static ps_pool_call call_role(const ps_rule *rule, ps_scale scale, ps_result_rows rows,
                              uint32_t role)
{
    ps_pool_call merged = {0};
    bool first = true;
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].role == role) {
            const ps_reading reading = rows.items[i].entry.reading;
            const ps_pool_call call = {.call = ps_rule_call(rule, scale, reading),
                                       .reading = reading};
            merged = first ? call : merge_replicates(merged, call);
            first = false;
        }
    }
    return merged;
}

static bool is_empty_pool(ps_stage stage, ps_result_rows rows)
{
    return stage.run == NULL && stage.batch->pool_sizes[rows.items[0].subject] == 0;
}

static bool internal_control_failed(const ps_judge *judge, const ps_source *source,
                                    ps_result_rows rows)
{
    const ps_rule rule = ps_rule_plain(judge->rule->kind, judge->rule->internal_cutoff);
    return source->internal_control != NULL && !is_empty_pool(judge->stage, rows) &&
           call_role(&rule, (ps_scale){0, rule.cutoff}, rows, PS_INTERNAL_ROLE).call !=
               POOLSIFT_CALL_POSITIVE;
}

/* A strong target can crowd out the internal control, and a failed plate can still show a positive,
 * so both only ever take back a negative. */
static void judge_test(const ps_judge *judge, const ps_source *source,
                       const ps_plate_verdict *plate, ps_result_rows rows)
{
    ps_pool_call call = call_role(judge->rule, plate->scales[0], rows, 0);
    for (uint32_t target = 1; target < source->target_count; target++) {
        call = graver(call, call_role(judge->rule, plate->scales[target], rows, target));
    }
    const bool uncalled_number = call.call == POOLSIFT_CALL_INVALID &&
                                 call.reading.status == PS_READING_NUMBER &&
                                 call.remark == PS_REMARK_NONE;
    if (plate->failed && (call.call == POOLSIFT_CALL_NEGATIVE || uncalled_number)) {
        call.call = POOLSIFT_CALL_INVALID;
        call.remark = PS_REMARK_CONTROLS;
    } else if (call.call == POOLSIFT_CALL_NEGATIVE &&
               internal_control_failed(judge, source, rows)) {
        call.call = POOLSIFT_CALL_INVALID;
        call.remark = PS_REMARK_INTERNAL_CONTROL;
    }
    if (call.call == POOLSIFT_CALL_POSITIVE &&
        ps_rule_mistakes_emptiness(judge->rule, call.reading) &&
        is_empty_pool(judge->stage, rows)) {
        call.call = POOLSIFT_CALL_INVALID;
    }
    if (source->is_report && call.remark == PS_REMARK_NONE) {
        call.remark = PS_REMARK_SECOND_BATCH;
    }
    /* An empty row of one file says nothing against another file. */
    ps_pool_call *kept = &judge->calls[rows.items[0].subject];
    if (call.call != POOLSIFT_CALL_MISSING) {
        *kept = kept->call == POOLSIFT_CALL_MISSING ? call : merge_replicates(*kept, call);
    }
}

/* The rows from `start` on that share its plate and, with `by_test`, its kind and subject. */
static ps_result_rows group_at(ps_result_rows rows, size_t start, bool by_test)
{
    const ps_result_row *first = &rows.items[start];
    size_t end = start + 1;
    while (end < rows.count && rows.items[end].plate == first->plate &&
           (!by_test ||
            (rows.items[end].kind == first->kind && rows.items[end].subject == first->subject))) {
        end++;
    }
    return (ps_result_rows){rows.items + start, end - start};
}

static poolsift_status judge_plate(const ps_judge *judge, const ps_source *source,
                                   ps_result_rows rows)
{
    bool any_result = false;
    for (size_t i = 0; i < rows.count; i++) {
        any_result |= rows.items[i].entry.reading.status != PS_READING_MISSING;
    }
    if (!any_result) {
        return POOLSIFT_OK;
    }
    ps_plate_verdict verdict;
    PS_TRY(ps_check_copies(judge, source, rows));
    PS_TRY(ps_check_plate(judge, source, rows, &verdict));
    for (size_t start = 0; start < rows.count;) {
        const ps_result_rows test = group_at(rows, start, true);
        if (test.items[0].kind == PS_ROW_TEST) {
            judge_test(judge, source, &verdict, test);
        }
        start += test.count;
    }
    return ps_check_negatives(judge, &verdict, rows);
}

poolsift_status ps_judge_rows(const ps_judge *judge, const ps_source *source, ps_result_rows rows)
{
    qsort(rows.items, rows.count, sizeof *rows.items, compare_rows);
    for (size_t start = 0; start < rows.count;) {
        const ps_result_rows plate = group_at(rows, start, false);
        PS_TRY(judge_plate(judge, source, plate));
        start += plate.count;
    }
    return POOLSIFT_OK;
}
