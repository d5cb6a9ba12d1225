/* The text of a workbook's cells: its strings, and its numbers as their formats show them. */
#ifndef PS_INPUT_XLSX_CELL_TEXT_H
#define PS_INPUT_XLSX_CELL_TEXT_H

#include "input/xlsx/archive.h"

/* Gathers the runs of one string, leaving out its phonetic guides. Starts zeroed. */
typedef struct {
    char *text;
    size_t length;
    size_t capacity;
    bool in_guide;
} ps_string_runs;

void ps_runs_open(ps_string_runs *runs, const char *element);
poolsift_status ps_runs_close(ps_string_runs *runs, const char *element, const char *text,
                              const ps_archive *archive);
/* Adds text, in which _x000D_ stands for a character. */
poolsift_status ps_runs_add(ps_string_runs *runs, const char *text, const ps_archive *archive);
/* Moves the string, trimmed, into the archive's arena. */
poolsift_status ps_runs_take(ps_string_runs *runs, const ps_archive *archive, const char **text);

/* The formats that change what a number means. */
typedef struct {
    bool is_date;
    bool is_time;
    uint8_t padded_digits; /* as in 000, which shows 7 as 007 */
} ps_number_format;

/* `code` is the format's own, or NULL for a built-in one. */
ps_number_format ps_number_format_of(unsigned id, const char *code);

typedef struct {
    char text[64];
} ps_number_text;

/* Whole numbers come out in full, never as 1.0 or 1.2E+12. */
ps_number_text ps_number_show(const char *stored, ps_number_format format, bool from_1904);

#endif
