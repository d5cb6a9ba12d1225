/* Checks the text given for an option against its type and range. */
#ifndef PS_INPUT_OPTION_VALUE_H
#define PS_INPUT_OPTION_VALUE_H

#include "base/arena.h"
#include "input/options.h"

/* *canonical is the one spelling that the getters of settings.h read; it may be `text` itself. */
poolsift_status ps_option_value_check(ps_option_id id, const char *text, ps_place place,
                                      ps_arena *arena, const char **canonical,
                                      poolsift_error *error);

/* The option as the operator wrote it: a key in a file, else a flag. */
ps_option_key ps_option_spelling(ps_option_id id, ps_place place);

/* Where `word` starts among the |-separated choices, in any case, with its rank; or NULL. */
const char *ps_choice_find(const char *choices, const char *word, unsigned *rank);

#endif
