#ifndef PS_CLI_PLAN_SUMMARY_H
#define PS_CLI_PLAN_SUMMARY_H

#include "batch/batch.h"
#include "cli/command.h"

/* Tells the operator what was planned, what it costs, and what to run next. */
void ps_say_plan(const ps_invocation *invocation, const ps_batch *batch);

#endif
