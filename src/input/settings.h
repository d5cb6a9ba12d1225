/* The values given to options, each checked against its row of the table when it is set. */
#ifndef PS_INPUT_SETTINGS_H
#define PS_INPUT_SETTINGS_H

#include <stdint.h>

#include "base/arena.h"
#include "input/options.h"

typedef struct {
    const char *text; /* in canonical spelling; NULL when not given */
    ps_place place;   /* PS_NOWHERE for a flag */
} ps_setting;

/* Zeroed, nothing is given. The arena holds the texts. */
typedef struct {
    ps_setting values[PS_OPTION_COUNT];
    ps_arena arena;
} ps_settings;

/* Refuses a bad value, and one that contradicts an earlier value or a rival. */
poolsift_status ps_settings_set(ps_settings *settings, ps_option_id id, const char *text,
                                ps_place place, poolsift_error *error);

/* Copies one value, if `from` has it, over whatever `to` has for that option and its rivals. */
poolsift_status ps_settings_override(ps_settings *to, const ps_settings *from, ps_option_id id,
                                     poolsift_error *error);

/* Copies every value of `from` that `to` has no answer to yet. */
poolsift_status ps_settings_inherit(ps_settings *to, const ps_settings *from,
                                    poolsift_error *error);

void ps_settings_free(ps_settings *settings);

bool ps_setting_given(const ps_settings *settings, ps_option_id id);
ps_place ps_setting_place(const ps_settings *settings, ps_option_id id);

/* Each gives the value, else the default, else NULL, 0 or false. "auto" is the integer 0. */
const char *ps_setting_text(const ps_settings *settings, ps_option_id id);
uint64_t ps_setting_integer(const ps_settings *settings, ps_option_id id);
/* For integers whose range fits. */
uint32_t ps_setting_count(const ps_settings *settings, ps_option_id id);
double ps_setting_number(const ps_settings *settings, ps_option_id id);
/* For numbers whose default depends on something else. */
double ps_setting_number_or(const ps_settings *settings, ps_option_id id, double otherwise);
bool ps_setting_on(const ps_settings *settings, ps_option_id id);
/* The place of the word among the choices, from 0. */
unsigned ps_setting_choice(const ps_settings *settings, ps_option_id id);

#endif
