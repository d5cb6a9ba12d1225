/* Whether a rule can have been meant for a read's values. */
#ifndef PS_BATCH_CALLING_FIT_H
#define PS_BATCH_CALLING_FIT_H

#include "decode/rule.h"
#include "input/results.h"

/* Whether the read holds someone's calls (words, 1 and 0) and no measurement. */
bool ps_read_holds_calls(const ps_read *read);

/* Refuses numbers with no rule, cycles under a rule for signals, and signals under --cq. */
poolsift_status ps_read_check_fit(const ps_read *read, const char *path, const ps_rule *rule,
                                  poolsift_error *error);

#endif
