/* A list of results: one row for each well, pool or sample. */
#ifndef PS_INPUT_RESULTS_LIST_H
#define PS_INPUT_RESULTS_LIST_H

#include "input/results/scan.h"

enum {
    PS_MOST_VALUE_COLUMNS = 64
};

typedef struct {
    size_t column;
    bool is_extra;
} ps_value_column;

/* A column that the list lacks is PS_NO_COLUMN. */
typedef struct {
    const ps_row *header;
    const ps_instrument *instrument; /* NULL for a list that people typed */
    const char *title;
    size_t start;
    size_t end; /* the row after the last one with a key */
    bool keys_guessed;

    size_t well;
    size_t well_number;        /* where wells come in two cells, `well` is the row letter */
    unsigned numbered_columns; /* not 0 when wells are numbered along rows of this length */
    size_t pool;
    size_t sample;
    size_t plate;
    size_t batch;
    size_t repeat;
    size_t target;
    size_t dye;
    size_t omit;
    size_t include;
    size_t status;
    size_t quality;
    size_t cq_mean;

    ps_value_column values[PS_MOST_VALUE_COLUMNS];
    size_t value_count;
} ps_list;

/* A list under this header, with every column but the keys and the values found. */
ps_list ps_list_under(const ps_scan *scan, const ps_row *header, size_t start);

/* Finds the key columns of a header by their headings and by what stands below them. Where the only
 * key is the sample, some heading must promise results, unless `lenient`. */
poolsift_status ps_list_find_keys(ps_scan *scan, size_t row, bool lenient, ps_list *list,
                                  bool *found);

/* Reads the well and the pool of a row. Returns false when it has no key, and then *bad is the
 * column whose text is at fault. */
bool ps_list_row_keys(const ps_list *list, const ps_row *row, ps_entry *entry, size_t *bad);

/* A pool's number, written as 7, P7 or "Pool 07"; 0 for any other text. */
uint32_t ps_pool_parse(const char *text);

/* The column that the operator named by its heading or its number, or PS_NO_COLUMN. */
size_t ps_named_column(const ps_row *header, const char *name);

/* Fills list->values; none for a series. */
poolsift_status ps_list_find_values(ps_scan *scan, ps_list *list);

/* Finds the end and the values of a list whose keys are known, and drafts its reads. */
poolsift_status ps_list_take(ps_scan *scan, ps_list *list);

typedef struct {
    ps_scan *scan;
    const ps_list *list;
    size_t column;
    bool is_cq;
    bool keeps_plate; /* in each entry, since the read spans plates */
} ps_list_column;

/* Adds a row's value to a draft, with its names and the status that the rest of the row gives it.
 */
poolsift_status ps_list_add_row(const ps_list_column *source, size_t draft, const ps_row *row,
                                ps_entry entry);

/* Drafts the reads of one column of values: one for each plate, dye and target. */
poolsift_status ps_list_draft(ps_scan *scan, const ps_list *list, ps_value_column value);

#endif
