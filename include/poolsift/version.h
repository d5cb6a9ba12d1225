/* The release that the program is running against. */
#ifndef POOLSIFT_VERSION_H
#define POOLSIFT_VERSION_H

#include <poolsift/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* "MAJOR.MINOR.PATCH", in static storage. O(1). */
POOLSIFT_API const char *poolsift_version(void);

#ifdef __cplusplus
}
#endif

#endif
