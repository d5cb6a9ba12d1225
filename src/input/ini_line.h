/* One line of an INI file, checked and rewritten so that iniparser cannot misread it. */
#ifndef PS_INPUT_INI_LINE_H
#define PS_INPUT_INI_LINE_H

#include "base/error.h"

enum {
    /* iniparser takes 1,022 bytes, and each key is given its line number. */
    PS_INI_LONGEST_LINE = 1000,
    /* Stands for a backslash, which iniparser takes for a continuation or an escape. */
    PS_INI_BACKSLASH = '\x01'
};

/* All NULL for a blank line or a comment. */
typedef struct {
    const char *section;
    const char *key;   /* in lower case, with _ for - and space */
    const char *value; /* as written: with its quotes and its comment */
    bool doubtful_comment;
} ps_ini_line;

/* Works in place: the result points into `text`. */
poolsift_status ps_ini_line_split(char *text, ps_place place, ps_ini_line *line,
                                  poolsift_error *error);

/* Whether the text would read back unchanged, once written as a value. */
bool ps_ini_can_hold(const char *value);

#endif
