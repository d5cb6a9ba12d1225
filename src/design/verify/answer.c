/* Chooses how to answer a question: arguments first, then search. */
#include <stdlib.h>

#include "base/memory.h"
#include "design/verify/overlap.h"

poolsift_status ps_finding_new(const ps_question *question, ps_finding *finding,
                               poolsift_error *error)
{
    *finding = (ps_finding){0};
    finding->columns =
        ps_allocate((size_t)question->chosen + question->helpers, sizeof *finding->columns);
    finding->rows = ps_allocate(question->errors, sizeof *finding->rows);
    return finding->columns == NULL || finding->rows == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

void ps_finding_free(ps_finding *finding)
{
    free(finding->columns);
    free(finding->rows);
    *finding = (ps_finding){0};
}

poolsift_status ps_answer(const poolsift_design *design, const uint32_t *row_symmetry,
                          const ps_question *question, ps_budget *budget, ps_finding *finding)
{
    (void)row_symmetry;
    PS_TRY(ps_finding_new(question, finding, budget->error));
    bool settled = question->topic == PS_ASK_CROWD && question->cap >= design->samples;
    if (!settled) {
        PS_TRY(ps_overlaps_settle(design, question, budget, &settled));
    }
    if (settled) {
        finding->holds = PS_HOLDS_YES;
        finding->complete = true;
        return POOLSIFT_OK;
    }
    if (!ps_view_fits(design->samples, design->pools)) {
        return POOLSIFT_OK;
    }
    finding->searched = true;
    ps_view view;
    poolsift_status status = ps_view_open(&view, design, NULL, 0, budget);
    if (status == POOLSIFT_OK) {
        status = question->topic == PS_ASK_TUPLE
                     ? ps_search_tuples(&view, question, budget, finding)
                     : ps_search_crowds(&view, question, budget, finding);
    }
    ps_view_close(&view);
    return status;
}
