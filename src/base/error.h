/* Filling in errors. The macros evaluate to the status, so `return PS_FAIL(...)` reads naturally
 * and static analysis sees which status is returned. */
#ifndef PS_BASE_ERROR_H
#define PS_BASE_ERROR_H

#include <poolsift/error.h>

#define PS_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define PS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PS_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PS_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Fixed buffers, so that reporting a failed allocation needs none. Text is kept raw, and made safe
 * for the terminal when it is printed. */
struct poolsift_error {
    poolsift_status status;
    char file[1024]; /* "" when no file is at fault */
    size_t line;     /* 0 when no line is */
    char message[4096];
    char remedy[1024];
};

typedef struct {
    const char *file;
    size_t line;
} ps_place;

#define PS_NOWHERE ((ps_place){NULL, 0})
#define PS_AT(file, line) ((ps_place){(file), (line)})

/* The message quotes the offending value; the remedy is one imperative clause, or NULL. Neither
 * starts with a capital or ends with a full stop. */
void ps_error_set(poolsift_error *error, poolsift_status status, ps_place place, const char *remedy,
                  const char *format, ...) PS_PRINTF(5);
/* Replaces the remedy, for one that needs formatting. */
void ps_error_remedy(poolsift_error *error, const char *format, ...) PS_PRINTF(2);
/* Names the place of an error raised by code that did not know it. */
void ps_error_locate(poolsift_error *error, ps_place place);
/* "cannot ACTION: <errno's text>", with the remedy that fits errno. */
void ps_error_set_system(poolsift_error *error, const char *path, const char *action);

#define PS_FAIL(error, status, remedy, ...)                                                        \
    (ps_error_set((error), (status), PS_NOWHERE, (remedy), __VA_ARGS__), (poolsift_status)(status))
#define PS_BAD_INPUT(error, place, remedy, ...)                                                    \
    (ps_error_set((error), POOLSIFT_BAD_INPUT, (place), (remedy), __VA_ARGS__),                    \
     (poolsift_status)POOLSIFT_BAD_INPUT)
#define PS_NO_MEMORY(error)                                                                        \
    PS_FAIL((error), POOLSIFT_NO_MEMORY, "free some memory, or ask for less", "out of memory")
#define PS_SYSTEM_ERROR(error, path, action)                                                       \
    (ps_error_set_system((error), (path), (action)), (poolsift_status)POOLSIFT_SYSTEM)

/* Returns a failed status at once: for functions that hold nothing to free. */
#define PS_TRY(call)                                                                               \
    do {                                                                                           \
        const poolsift_status tried_status = (call);                                               \
        if (tried_status != POOLSIFT_OK) {                                                         \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

#endif
