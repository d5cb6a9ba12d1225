/* Statuses, errors and progress, shared by the whole library. */
#ifndef POOLSIFT_ERROR_H
#define POOLSIFT_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__)
#define POOLSIFT_API __attribute__((visibility("default")))
#else
#define POOLSIFT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum poolsift_status {
    POOLSIFT_OK = 0,
    POOLSIFT_BAD_INPUT = 1,    /* an argument or a file is wrong */
    POOLSIFT_NO_MEMORY = 2,    /* an allocation failed */
    POOLSIFT_INFEASIBLE = 3,   /* no design was found within the limits asked for */
    POOLSIFT_OUT_OF_REACH = 4, /* too large for the method asked for */
    POOLSIFT_CANCELLED = 5,    /* the progress callback asked to stop */
    POOLSIFT_SYSTEM = 6,       /* the operating system refused */
    POOLSIFT_INTERNAL = 7      /* a self-check failed: a fault in poolsift */
} poolsift_status;

/* Filled by any call that fails. Every function that takes one also accepts NULL. */
typedef struct poolsift_error poolsift_error;

/* Called now and then during long work, only from the calling thread. `fraction` runs from 0 to 1,
 * and is negative when unknown. Return false to cancel. */
typedef bool (*poolsift_progress_fn)(void *context, const char *task, double fraction);

/* An empty error, or NULL when memory is short. O(1). */
POOLSIFT_API poolsift_error *poolsift_error_new(void);

/* Frees an error; NULL is allowed. O(1). */
POOLSIFT_API void poolsift_error_free(poolsift_error *error);

/* What went wrong, in UTF-8. Never NULL; valid until the error is next used. O(1). */
POOLSIFT_API const char *poolsift_error_message(const poolsift_error *error);

/* What to do about it, or "". Never NULL; valid until the error is next used. O(1). */
POOLSIFT_API const char *poolsift_error_remedy(const poolsift_error *error);

#ifdef __cplusplus
}
#endif

#endif
