/* Where columns come in copies, a crowd is the copies of a crowd of the distinct columns. So if
 * none has more than m copies, m times the answer for the distinct ones bounds every crowd. */
#include "design/verify/attempt.h"
#include "design/verify/structure.h"

typedef struct {
    poolsift_design *design;
    uint32_t *originals;
    uint32_t most_copies;
} distinct_columns;

static bool are_equal(const poolsift_design *design, uint32_t first, uint32_t second)
{
    const uint32_t weight = ps_design_weight(design, first);
    return weight == ps_design_weight(design, second) &&
           memcmp(ps_design_column(design, first), ps_design_column(design, second),
                  weight * sizeof *design->entries) == 0;
}

/* Makes no design unless a good share of the columns are copies. */
static poolsift_status find_distinct(const poolsift_design *design, ps_arena *arena,
                                     distinct_columns *distinct, poolsift_error *error)
{
    const ps_print *prints = ps_sorted_prints(design, NULL, arena);
    bool *is_copy = ps_arena_allocate(arena, design->samples, sizeof *is_copy);
    distinct->originals = ps_arena_allocate(arena, design->samples, sizeof *distinct->originals);
    if (prints == NULL || is_copy == NULL || distinct->originals == NULL) {
        return PS_NO_MEMORY(error);
    }
    uint32_t count = design->samples;
    for (uint32_t i = 1, run = 1; i < design->samples; i++) {
        is_copy[prints[i].column] = are_equal(design, prints[i - 1].column, prints[i].column);
        count -= is_copy[prints[i].column];
        run = is_copy[prints[i].column] ? run + 1 : 1;
        distinct->most_copies = PS_MAX(distinct->most_copies, run);
    }
    if (design->samples - count <= design->samples / 4) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_design_new(design->pools, count, count, &distinct->design, error));
    for (uint32_t column = 0; column < design->samples; column++) {
        if (!is_copy[column]) {
            distinct->originals[distinct->design->samples] = column;
            PS_TRY(ps_design_append(distinct->design, ps_design_column(design, column),
                                    ps_design_weight(design, column), error));
        }
    }
    return POOLSIFT_OK;
}

/* Renumbers a crowd of the distinct columns for the whole design, and counts it there. */
static void restore_copies(const poolsift_design *design, const distinct_columns *distinct,
                           uint32_t tolerance, uint32_t *holders, ps_finding *crowd)
{
    for (uint32_t i = 0; i < crowd->column_count; i++) {
        crowd->columns[i] = distinct->originals[crowd->columns[i]];
        ps_hold_rows(design, crowd->columns[i], 1, holders);
    }
    for (uint32_t i = 0; i < crowd->row_count; i++) {
        holders[crowd->rows[i]]++;
    }
    crowd->covered = 0;
    for (uint32_t column = 0; column < design->samples; column++) {
        crowd->covered += ps_rows_held_by(design, column, holders, 0) <= tolerance;
    }
}

static poolsift_status ask_distinct(ps_attempt *attempt, const distinct_columns *distinct,
                                    ps_arena *arena, ps_finding *inner)
{
    const ps_question *whole = attempt->question;
    ps_question question = *whole;
    question.cap = whole->largest ? whole->chosen : whole->cap / distinct->most_copies;
    if (question.cap < question.chosen || question.chosen >= distinct->design->samples) {
        return POOLSIFT_OK;
    }
    uint32_t *holders = ps_arena_allocate(arena, attempt->design->pools, sizeof *holders);
    if (holders == NULL) {
        return PS_NO_MEMORY(attempt->budget->error);
    }
    PS_TRY(ps_answer(distinct->design, attempt->row_symmetry, &question, attempt->budget, inner));
    if (whole->largest ? inner->complete : inner->holds == PS_HOLDS_YES) {
        const uint64_t most =
            (uint64_t)PS_MAX(inner->covered, question.cap) * distinct->most_copies;
        attempt->ceiling = (uint32_t)PS_MIN(attempt->ceiling, most);
        attempt->finding->searched |= inner->searched;
    }
    if (inner->holds != PS_HOLDS_NO) {
        ps_finding_take_any(inner, question.chosen);
    }
    restore_copies(attempt->design, distinct, whole->tolerance, holders, inner);
    ps_attempt_offer(attempt, inner);
    return POOLSIFT_OK;
}

poolsift_status ps_answer_by_twins(ps_attempt *attempt)
{
    if (attempt->question->topic != PS_ASK_CROWD) {
        return POOLSIFT_OK;
    }
    ps_arena arena = {0};
    distinct_columns distinct = {.most_copies = 1};
    ps_finding inner = {0};
    poolsift_status status =
        find_distinct(attempt->design, &arena, &distinct, attempt->budget->error);
    if (status == POOLSIFT_OK && distinct.design != NULL) {
        status = ask_distinct(attempt, &distinct, &arena, &inner);
    }
    ps_finding_free(&inner);
    poolsift_design_free(distinct.design);
    ps_arena_free(&arena);
    return status;
}
