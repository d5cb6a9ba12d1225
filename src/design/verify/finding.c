#include <stdlib.h>

#include "base/memory.h"
#include "design/verify/question.h"

poolsift_status ps_finding_new(const ps_question *question, ps_finding *finding,
                               poolsift_error *error)
{
    *finding = (ps_finding){0};
    finding->columns =
        ps_allocate((size_t)question->chosen + question->helpers, sizeof *finding->columns);
    finding->rows = ps_allocate(question->wrong_rows, sizeof *finding->rows);
    return finding->columns == NULL || finding->rows == NULL ? PS_NO_MEMORY(error) : POOLSIFT_OK;
}

void ps_finding_copy(ps_finding *to, const ps_finding *from)
{
    to->holds = from->holds;
    to->covered = from->covered;
    to->column_count = from->column_count;
    to->row_count = from->row_count;
    memcpy(to->columns, from->columns, from->column_count * sizeof *to->columns);
    memcpy(to->rows, from->rows, from->row_count * sizeof *to->rows);
}

void ps_finding_take_any(ps_finding *finding, uint32_t positives)
{
    finding->holds = PS_HOLDS_NO;
    finding->covered = finding->column_count = positives;
    finding->row_count = 0;
    for (uint32_t i = 0; i < positives; i++) {
        finding->columns[i] = i;
    }
}

void ps_finding_free(ps_finding *finding)
{
    free(finding->columns);
    free(finding->rows);
    *finding = (ps_finding){0};
}
