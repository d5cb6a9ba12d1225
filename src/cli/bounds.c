#include <inttypes.h>

#include <poolsift/bounds.h>

#include "cli/code_shape.h"
#include "cli/terminal.h"

enum {
    BOUND_COUNT = POOLSIFT_BOUND_SUPERIMPOSED_QARY_ASYMPTOTIC + 1
};

typedef struct {
    bool known;
    ps_length length;
} bound_row;

static poolsift_status compute_row(ps_invocation *invocation, poolsift_bound bound, bound_row *row)
{
    const bool of_selectors =
        bound == POOLSIFT_BOUND_SELECTOR_LLL || bound == POOLSIFT_BOUND_SELECTOR_ASYMPTOTIC;
    ps_code_shape shape;
    PS_TRY(ps_read_code_shape(invocation, of_selectors ? POOLSIFT_SELECTOR : POOLSIFT_SUPERIMPOSED,
                              &shape));
    poolsift_error cause = {0};
    const poolsift_status status =
        poolsift_bound_compute(bound, shape.samples, shape.tuple, shape.rows, shape.gap,
                               shape.weight, &row->length.pools, &row->length.weight, &cause);
    row->known = status == POOLSIFT_OK;
    return row->known
               ? POOLSIFT_OK
               : ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                              "%s is left empty: %s", poolsift_bound_name(bound), cause.message);
}

static void print_row(poolsift_bound bound, const bound_row *row)
{
    printf("%s,", poolsift_bound_name(bound));
    if (row->known) {
        printf("%" PRIu64, row->length.pools);
    }
    putchar(',');
    if (row->length.weight != 0) {
        printf("%u", row->length.weight);
    }
    putchar('\n');
}

static poolsift_status run_bounds(ps_invocation *invocation)
{
    bound_row rows[BOUND_COUNT];
    for (unsigned bound = 0; bound < BOUND_COUNT; bound++) {
        PS_TRY(compute_row(invocation, (poolsift_bound)bound, &rows[bound]));
    }
    puts("bound,pools,weight");
    for (unsigned bound = 0; bound < BOUND_COUNT; bound++) {
        print_row((poolsift_bound)bound, &rows[bound]);
    }
    PS_TRY(ps_flush_output(invocation->error));
    ps_say(invocation, "The selector rows rest on a flawed probability in the paper and prove "
                       "nothing; see poolsift-bounds(1).");
    ps_say(invocation, "The asymptotic rows drop a term, so they are estimates.");
    ps_say(invocation, "Bounds are not plans: poolsift plan usually needs far fewer pools.");
    return POOLSIFT_OK;
}

const ps_command ps_command_bounds = {
    .name = "bounds",
    .summary = "print the paper's bounds on the number of pools",
    .usage = "-n N -k K [-d D] [--weight W]\n"
             "-n N --tuple K [--rows P] [-d D] [--weight W]",
    .options = PS_OPTIONS(PS_OPT_SAMPLE_COUNT, PS_OPT_MAX_POSITIVES, PS_OPT_GAP, PS_OPT_TUPLE,
                          PS_OPT_ROWS, PS_OPT_WEIGHT),
    .run = run_bounds,
};
