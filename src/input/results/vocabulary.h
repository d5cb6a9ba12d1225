/* What the headings and titles of results mean. */
#ifndef PS_INPUT_RESULTS_VOCABULARY_H
#define PS_INPUT_RESULTS_VOCABULARY_H

#include "input/headings.h"

#define PS_RETEST_WELL_HEADINGS "retestwell|retestwellposition|retestposition"
#define PS_TARGET_HEADINGS "target|targetname|detector|detectorname|gene|genename|analyte"
#define PS_DYE_HEADINGS "fluor|fluorophore|reporter|dye|dyes|dyename|channel|label|wavelength*"
#define PS_TIME_HEADINGS                                                                           \
    "time|times|timesec|timemin|timeh|timehhmmss|avgtimes|meastimes|kinetictime|kineticread"
#define PS_CYCLE_HEADINGS "cycle|cycles|cyclenr|cyclenumber|cycleno"
#define PS_WAVELENGTH_HEADINGS "wavelength*|wavel"

enum {
    PS_MOST_WAVELENGTHS = 8 /* of an end-point read; more are a spectrum */
};

typedef enum {
    PS_HEADING_OTHER,   /* may hold anything */
    PS_HEADING_ASIDE,   /* never a result: a key, a note, a setting, a statistic */
    PS_HEADING_MEASURE, /* OD450, RFU, 660 */
    PS_HEADING_RESULT,  /* result, call, value */
    PS_HEADING_CQ       /* Ct, Cq, "FAM Ct", but not "Ct Mean" */
} ps_heading_kind;

ps_heading_kind ps_heading_kind_of(const char *heading);

/* True for a heading that says Cq and nothing more, in any spelling. */
bool ps_heading_is_plain_cq(const char *text);

/* True for a title or a heading that speaks of cycles, "Ct Mean" too. */
bool ps_text_mentions_cq(const char *text);

/* True for the title of a grid that says what is in the wells, not what was measured. */
bool ps_text_is_layout(const char *text);

/* True for "60s", "0:04:22" or "Cycle 3". */
bool ps_text_is_moment(const char *text);

#endif
