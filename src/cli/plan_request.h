#ifndef PS_CLI_PLAN_REQUEST_H
#define PS_CLI_PLAN_REQUEST_H

#include "cli/command.h"
#include "design/plan.h"

/* What the options ask of the planner, for this many samples. */
poolsift_status ps_request_from_options(const ps_invocation *invocation, uint32_t samples,
                                        poolsift_request *request);

#endif
