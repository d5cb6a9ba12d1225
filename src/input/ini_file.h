/* Any INI file, read through iniparser with its silent guesses turned into errors. */
#ifndef PS_INPUT_INI_FILE_H
#define PS_INPUT_INI_FILE_H

#include "base/arena.h"
#include "input/text_file.h"

enum {
    PS_INI_MOST_BYTES = 1 << 20
};

/* Section and key are in lower case. A repeated key gives one entry each time. */
typedef struct {
    const char *section; /* "" before the first heading */
    const char *key;     /* NULL for the heading itself */
    const char *value;
    /* A ; or # ended the value with no space on one side, so it may have been meant as text. */
    bool doubtful_comment;
    size_t line;
} ps_ini_entry;

typedef struct {
    ps_ini_entry *entries;
    size_t count;
    size_t capacity;
    ps_arena arena;
} ps_ini;

/* Each fills a zeroed struct; freeing it is safe whatever the status. */
poolsift_status ps_ini_parse(const ps_bytes *bytes, const char *path, ps_ini *ini,
                             poolsift_error *error);
poolsift_status ps_ini_read(const char *path, ps_ini *ini, poolsift_error *error);
void ps_ini_free(ps_ini *ini);

/* The first such entry, or NULL. */
const ps_ini_entry *ps_ini_find(const ps_ini *ini, const char *section, const char *key);

#endif
