#include "support/check.h"

#include <math.h>
#include <string.h>

void assert_near(double actual, double expected, double tolerance)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        fail_msg("%.17g is not within %g of %.17g", actual, tolerance, expected);
    }
}

void assert_contains(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        fail_msg("\"%s\" is not in \"%s\"", part, text);
    }
}

void assert_ok(poolsift_status status, const poolsift_error *error)
{
    if (status != POOLSIFT_OK) {
        fail_msg("status %d: %s", (int)status, error->message);
    }
}
