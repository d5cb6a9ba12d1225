/* plan --matrix: a design from elsewhere, with the promise that it really keeps. */
#ifndef PS_CLI_PLAN_ADOPT_H
#define PS_CLI_PLAN_ADOPT_H

#include "cli/command.h"
#include "design/plan.h"
#include "lab/samples.h"

/* `samples` holds the operator's list, or is empty and gets the matrix's labels or numbers. */
poolsift_status ps_adopt_matrix(ps_invocation *invocation, ps_samples *samples,
                                poolsift_plan *plan);

#endif
