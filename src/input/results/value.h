/* What one cell of results says. */
#ifndef PS_INPUT_RESULTS_VALUE_H
#define PS_INPUT_RESULTS_VALUE_H

#include <stdbool.h>
#include <stddef.h>

#include "decode/reading.h"

typedef struct {
    double value;  /* with a doubtful mark taken as the decimal one */
    char decimal;  /* the decimal mark that the number proves, or 0 */
    char doubtful; /* a mark that may be decimal or part the thousands, as in 1,234; or 0 */
    bool grouped;  /* it certainly has a thousands mark */
    size_t whole_digits;
    size_t decimals;
} ps_number;

typedef struct {
    ps_reading_status status; /* INVALID for unknown text */
    bool unknown;
    bool dash;       /* a negative among words, but an unread well among numbers */
    bool has_number; /* a plain number, or the bound of one that is over or under */
    ps_number number;
} ps_value;

ps_value ps_value_parse(const char *text, bool is_cq);

/* A whole number of up to nine digits, also written as 07 or 7.0; 0 for any other text. */
unsigned ps_small_number(const char *text);

/* Counts cells, to tell results from names and notes. Starts zeroed. */
typedef struct {
    size_t filled;
    size_t unknown;
    size_t numbers;
    size_t positives;
    size_t negatives; /* dashes apart */
    size_t dashes;
    size_t flags; /* no signal, over, under or omitted */
} ps_census;

void ps_census_add(ps_census *census, const ps_value *value);
/* At least half of the cells are understood, and one says something; dashes do if `typed`. */
bool ps_census_is_results(const ps_census *census, bool typed);

#endif
