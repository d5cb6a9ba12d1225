/* One question on one design, and the means that ps_answer tries on it in turn. */
#ifndef PS_DESIGN_VERIFY_ATTEMPT_H
#define PS_DESIGN_VERIFY_ATTEMPT_H

#include "design/verify/question.h"

typedef struct {
    const poolsift_design *design;
    const uint32_t *row_symmetry;
    const ps_question *question;
    ps_budget *budget;
    ps_finding *finding;
    uint32_t ceiling; /* proved: no crowd is larger */
} ps_attempt;

/* Keeps a crowd that breaks the cap and is the largest yet. */
static inline void ps_attempt_offer(const ps_attempt *attempt, const ps_finding *crowd)
{
    if (crowd->covered > PS_MAX(attempt->question->cap, attempt->finding->covered)) {
        ps_finding_copy(attempt->finding, crowd);
    }
}

/* The overlap argument: j columns cannot take more of a column's rows than its j largest overlaps
 * add up to. With even weight w and overlap L, this is jL < w. Costs the sum of the squares of the
 * pool sizes, and far less when the argument fails. */
poolsift_status ps_answer_by_overlaps(ps_attempt *attempt);

/* For a design in which many columns are equal, asks about the distinct ones. */
poolsift_status ps_answer_by_twins(ps_attempt *attempt);

/* For a design that falls into blocks with no row in common, sets *split and combines the answers
 * of the blocks. */
poolsift_status ps_answer_by_blocks(ps_attempt *attempt, bool *split);

/* Greedy and local search for about `steps`, on a design of any size. They never prove a yes. */
poolsift_status ps_probe_tuples(const ps_attempt *attempt, uint64_t steps);
poolsift_status ps_probe_crowds(const ps_attempt *attempt, uint64_t steps);

#define PS_PROBE_TASK "looking for a violation"

#endif
