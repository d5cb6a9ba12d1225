/* The options that the command line and the configuration file share. The rows are in
 * options.def. */
#ifndef PS_INPUT_OPTIONS_H
#define PS_INPUT_OPTIONS_H

#include <stdbool.h>

typedef enum {
#define PS_OPTION(id, ...) PS_OPT_##id,
#include "input/options.def"
#undef PS_OPTION
    PS_OPTION_COUNT
} ps_option_id;

/* The INI section of an option. A batch stores every section from PLATE on. */
typedef enum {
    PS_SECTION_NONE, /* a flag only */
    PS_SECTION_PLAN,
    PS_SECTION_PLATE,
    PS_SECTION_CONTROLS,
    PS_SECTION_VOLUMES,
    PS_SECTION_RULE,
    PS_SECTION_SHEETS,
    PS_SECTION_ROBOT,
    PS_SECTION_COUNT
} ps_section;

/* Rivals answer the same question, so giving one displaces the others. */
typedef enum {
    PS_RIVALS_ALONE,
    PS_RIVALS_SAMPLES,
    PS_RIVALS_POSITIVES,
    PS_RIVALS_CUTOFF
} ps_rivals;

typedef enum {
    PS_TYPE_SWITCH, /* yes or no in a file */
    PS_TYPE_INTEGER,
    PS_TYPE_INTEGER_OR_AUTO,
    PS_TYPE_NUMBER,
    PS_TYPE_SHARE,  /* a number, or a percentage with its sign */
    PS_TYPE_CHOICE, /* one of the words of `value` */
    PS_TYPE_TEXT,
    PS_TYPE_PATH /* in a file, relative to that file's folder */
} ps_option_type;

typedef struct {
    const char *flag;
    char letter;
    ps_section section;
    ps_rivals rivals;
    ps_option_type type;
    const char *value;
    double least;
    double most;
    const char *fallback;
    const char *help;
} ps_option;

typedef struct {
    char text[48];
} ps_option_key;

const ps_option *ps_option_get(ps_option_id id);
ps_option_key ps_option_key_of(ps_option_id id);
const char *ps_section_name(ps_section section);

static inline bool ps_section_is_stored(ps_section section)
{
    return section >= PS_SECTION_PLATE;
}

#endif
