/* Showing why a verdict is no, so that a person can check it against the matrix. */
#ifndef PS_CLI_WITNESS_H
#define PS_CLI_WITNESS_H

#include "cli/command.h"
#include "design/verify.h"

/* The key,value rows, on standard output. */
void ps_print_witness(const poolsift_design *design, const ps_check *check,
                      const ps_verdict *verdict);

/* The pools of each of its samples, and a warning that says what is wrong. */
poolsift_status ps_explain_witness(ps_invocation *invocation, const poolsift_design *design,
                                   const ps_check *check, const ps_verdict *verdict);

#endif
