#ifndef PS_CLI_PRINT_MATRIX_H
#define PS_CLI_PRINT_MATRIX_H

#include "design/matrix.h"

/* To standard output as 0/1 CSV: one row per pool, no header. */
poolsift_status ps_print_matrix(const poolsift_design *design, poolsift_error *error);

#endif
