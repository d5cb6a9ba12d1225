/* The paper's parameters from the command line, for bounds and code. */
#ifndef PS_CLI_CODE_SHAPE_H
#define PS_CLI_CODE_SHAPE_H

#include <poolsift/design.h>

#include "cli/command.h"
#include "design/bounds/theorems.h"

/* Takes --tuple and --rows as they are, or turns -k into those of a selector or a superimposed
 * code. Only with -k can the tuple exceed the samples. */
poolsift_status ps_read_code_shape(const ps_invocation *invocation, poolsift_kind kind,
                                   ps_code_shape *shape);

#endif
