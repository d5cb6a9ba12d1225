#include "cli/print_matrix.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

static void mark_members(char *line, const poolsift_design *by_pool, uint32_t pool, char mark)
{
    const uint32_t *members = ps_design_column(by_pool, pool);
    for (uint32_t i = 0; i < ps_design_weight(by_pool, pool); i++) {
        line[2 * (size_t)members[i]] = mark;
    }
}

poolsift_status ps_print_matrix(const poolsift_design *design, poolsift_error *error)
{
    poolsift_design *by_pool = NULL;
    PS_TRY(ps_design_transpose(design, &by_pool, error));
    const size_t length = 2 * (size_t)design->samples;
    char *line = ps_allocate(length, 1);
    if (line == NULL) {
        poolsift_design_free(by_pool);
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < length; i += 2) {
        line[i] = '0';
        line[i + 1] = i + 2 < length ? ',' : '\n';
    }
    for (uint32_t pool = 0; pool < design->pools && !ferror(stdout); pool++) {
        mark_members(line, by_pool, pool, '1');
        fwrite(line, 1, length, stdout);
        mark_members(line, by_pool, pool, '0');
    }
    free(line);
    poolsift_design_free(by_pool);
    return POOLSIFT_OK;
}
