/* From the options of verify to the check that they ask for. */
#ifndef PS_CLI_CHECK_SETTINGS_H
#define PS_CLI_CHECK_SETTINGS_H

#include "cli/command.h"
#include "design/verify.h"

/* Options override `stated`, a batch's promise, which is NULL for a bare matrix. A max_retests of
 * PS_ANY_CAP asks for the least cap that holds. */
poolsift_status ps_check_from_settings(const ps_invocation *invocation, const ps_promise *stated,
                                       ps_check *check);

#endif
