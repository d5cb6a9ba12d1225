/* What sets each family of instruments apart. The layouts themselves are the recognisers' work. */
#ifndef PS_INPUT_RESULTS_INSTRUMENTS_H
#define PS_INPUT_RESULTS_INSTRUMENTS_H

#include "input/table.h"

struct ps_scan;

typedef enum {
    PS_QUIRK_TRAILING_LABELS = 1 << 0, /* each line of a grid ends with its read's label */
    PS_QUIRK_MEAN_IS_VALUE = 1 << 1,   /* of several readings in one well */
    PS_QUIRK_MEAN_IS_ASIDE = 1 << 2,   /* since it is over replicate wells */
    PS_QUIRK_ONLY_CQ = 1 << 3,         /* every other number in the file is a decoy */
    PS_QUIRK_EMPTY_CQ = 1 << 4,        /* is no amplification */
    PS_QUIRK_NA_CQ = 1 << 5,           /* N/A is no amplification, and is empty in a workbook */
    PS_QUIRK_SHEET_PER_STEP = 1 << 6
} ps_quirk;

typedef struct {
    const char *name;
    const char *marks;       /* how cells of its own start, separated by | */
    const char *headings[3]; /* a list with one heading of each of these is its own, marks or not */
    unsigned quirks;
    /* Folded keys of "Key: value" lines that label the reads below them. */
    const char *plate_keys;
    const char *step_keys;
    const char *wavelength_keys;
    /* Sees each row that belongs to no block of values. */
    poolsift_status (*watch)(struct ps_scan *scan, size_t row);
    /* For a layout that no general recogniser can place. */
    poolsift_status (*read_sheet)(struct ps_scan *scan);
} ps_instrument;

/* Each gives NULL when no family fits. */
const ps_instrument *ps_instrument_of_document(const ps_document *document);
const ps_instrument *ps_instrument_of_header(const ps_row *header);

static inline bool ps_has_quirk(const ps_instrument *instrument, ps_quirk quirk)
{
    return instrument != NULL && (instrument->quirks & quirk) != 0;
}

/* Takes into scan->context what a row between blocks says. */
poolsift_status ps_instrument_watch(struct ps_scan *scan, size_t row);

#endif
