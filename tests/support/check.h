/* cmocka with the headers it needs first, and the assertions it lacks. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/error.h"

/* Fails on NaN, unlike assert_float_equal. */
void assert_near(double actual, double expected, double tolerance);
void assert_contains(const char *text, const char *part);
/* Shows the error's message unless the status is POOLSIFT_OK. */
void assert_ok(poolsift_status status, const poolsift_error *error);

#endif
