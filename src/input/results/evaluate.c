#include <math.h>
#include <string.h>

#include "input/results/finish.h"
#include "input/results/value.h"

enum {
    ENOUGH_NEIGHBOURS = 12,
    ENOUGH_DECIMALS = 3,
    LEAST_COUNT = 100
};

/* What the numbers that are beyond doubt say about the decimal mark. */
typedef struct {
    bool point;
    bool comma;
    bool grouping_points;
    bool counts; /* whole numbers in the hundreds, beside which 12.345 may be in the thousands */
} evidence;

typedef struct {
    evidence marks;
    bool has_measures; /* numbers other than 0 and 1 */
    bool has_positives;
    bool has_unmarked; /* whole numbers with no mark in them */
} survey;

static survey survey_read(const ps_scan *scan, const ps_read *read)
{
    survey found = {0};
    for (size_t i = 0; i < read->count; i++) {
        const ps_value value = ps_value_parse(read->entries[i].text, read->is_cq);
        const ps_number *number = &value.number;
        found.has_positives |= value.status == PS_READING_POSITIVE;
        if (value.has_number) {
            /* A workbook's own numbers have points, whatever its user sees and types. */
            found.marks.point |=
                number->decimal == '.' && (scan->document->separator != 0 || number->grouped);
            found.marks.comma |= number->decimal == ',';
            found.has_unmarked |= number->decimal == 0 && number->doubtful != ',';
            found.marks.grouping_points |= number->decimal == ',' && number->grouped;
            found.marks.counts |=
                number->decimal == 0 && number->doubtful == 0 && number->value >= LEAST_COUNT;
            found.has_measures |= number->value != 0 && number->value != 1;
        }
    }
    return found;
}

/* The decimal mark for a number with this doubtful mark, or 0 when nothing settles it. */
static char settle_mark(const ps_scan *scan, char doubtful, evidence marks)
{
    if (doubtful == ',') {
        return (char)(marks.point == marks.comma ? 0 : marks.point ? '.' : ',');
    }
    /* Where points mark thousands, commas mark decimals, and so do not separate cells. */
    const bool may_group = marks.comma || (marks.counts && scan->document->separator != ',');
    if (!may_group || marks.point) {
        return '.';
    }
    return marks.grouping_points ? ',' : 0;
}

static poolsift_status settle_number(ps_scan *scan, ps_read *read, ps_entry *entry,
                                     const ps_number *number, char decimal, evidence marks)
{
    entry->reading.value = number->value;
    /* No run has thousands of cycles. */
    if (number->doubtful == 0 || read->is_cq ||
        (number->doubtful == '.' && scan->document->separator == 0)) {
        return POOLSIFT_OK;
    }
    const char mark = (char)(decimal != 0 ? decimal : settle_mark(scan, number->doubtful, marks));
    if (mark != 0) {
        entry->reading.value =
            mark == number->doubtful ? number->value : round(number->value * 1000);
        return POOLSIFT_OK;
    }
    return ps_scan_fault(scan, read, entry->line, "give --decimal point or --decimal comma",
                         "\"%.40s\" is ambiguous: its %s may be the decimal mark or a thousands "
                         "separator",
                         entry->text, number->doubtful == ',' ? "comma" : "point");
}

static double open_bound(ps_reading_status status)
{
    return status == PS_READING_OVER ? HUGE_VAL : status == PS_READING_UNDER ? -HUGE_VAL : 0;
}

static poolsift_status evaluate_read(ps_scan *scan, ps_draft *draft, char decimal,
                                     evidence whole_file)
{
    ps_read *read = &draft->read;
    const survey own = survey_read(scan, read);
    evidence marks = own.marks.point || own.marks.comma ? own.marks : whole_file;
    marks.counts = own.marks.counts;
    /* A plate reader writes a fixed number of decimals, and no thousands marks. */
    marks.comma |= !draft->typed && !marks.point && !own.has_unmarked &&
                   scan->document->separator != ',' &&
                   !ps_has_quirk(scan->instrument, PS_QUIRK_ONLY_CQ);
    const bool dash_is_negative =
        !own.has_measures && !read->is_cq && (draft->typed || own.has_positives);
    for (size_t i = 0; i < read->count; i++) {
        ps_entry *entry = &read->entries[i];
        if (entry->reading.status != PS_READING_MISSING) {
            entry->reading.value = open_bound(entry->reading.status);
            continue;
        }
        const ps_value value = ps_value_parse(entry->text, read->is_cq);
        entry->reading.status = value.dash && !dash_is_negative ? PS_READING_MISSING : value.status;
        entry->reading.value = open_bound(value.status);
        if (value.has_number) {
            PS_TRY(settle_number(scan, read, entry, &value.number, decimal, marks));
        } else if (value.unknown && draft->typed) {
            PS_TRY(ps_scan_fault(scan, read, entry->line, PS_WORD_REMEDY,
                                 "\"%.80s\" is neither a number nor a result word", entry->text));
        }
        if (read->is_cq && value.status == PS_READING_NUMBER && entry->reading.value <= 0) {
            entry->reading = (ps_reading){
                entry->reading.value == 0 ? PS_READING_NO_SIGNAL : PS_READING_INVALID, 0};
        }
    }
    return POOLSIFT_OK;
}

/* A file may lack its final line end, or be cut inside its last value. That value is doubted when
 * it is briefer than all its neighbours, and either they are many or its row is short too. */
static bool looks_cut(const ps_scan *scan, const ps_draft *draft)
{
    const ps_read *read = &draft->read;
    const ps_entry *last = &read->entries[read->count - 1];
    const ps_value end = ps_value_parse(last->text, read->is_cq);
    const ps_table *table = scan->document->sheets;
    const ps_row *row = &table->rows[table->count - 1];
    const bool short_row = table->count > 1 && row->count < row[-1].count;
    const bool ends_in_mark =
        end.has_number && strchr(".,", last->text[strlen(last->text) - 1]) != NULL;
    if (ends_in_mark || (short_row && !draft->typed)) {
        return *last->text != '\0';
    }
    size_t neighbours = 0;
    for (const ps_entry *other = read->entries; other < last; other++) {
        const ps_value value = ps_value_parse(other->text, read->is_cq);
        const bool as_brief =
            end.has_number ? value.has_number && value.number.decimals <= end.number.decimals &&
                                 (end.number.decimals > 0 ||
                                  value.number.whole_digits <= end.number.whole_digits)
                           : strcmp(other->text, last->text) == 0;
        if (as_brief) {
            return false;
        }
        neighbours += value.has_number;
    }
    /* "N" is what is left of "NaN" or "N/A". */
    const bool brief = end.has_number
                           ? end.number.decimals < ENOUGH_DECIMALS
                           : end.status == PS_READING_NEGATIVE && strlen(last->text) == 1;
    return brief && neighbours >= (short_row || !draft->typed ? 1 : ENOUGH_NEIGHBOURS);
}

poolsift_status ps_drafts_evaluate(ps_scan *scan, char decimal)
{
    if (scan->has_open_end && looks_cut(scan, &scan->drafts[scan->open_end_draft])) {
        const ps_read *cut = &scan->drafts[scan->open_end_draft].read;
        const char *text = cut->entries[cut->count - 1].text;
        scan->cut_line = cut->entries[cut->count - 1].line;
        /* The same cell may stand in an extra read too. */
        for (size_t i = 0; i < scan->count; i++) {
            const ps_read *read = &scan->drafts[i].read;
            if (read->count > 0 && read->entries[read->count - 1].text == text) {
                read->entries[read->count - 1].reading.status = PS_READING_INVALID;
            }
        }
    }
    evidence whole_file = {0};
    for (size_t i = 0; i < scan->count; i++) {
        const evidence marks = survey_read(scan, &scan->drafts[i].read).marks;
        whole_file.point |= marks.point;
        whole_file.comma |= marks.comma;
        whole_file.grouping_points |= marks.grouping_points;
    }
    for (size_t i = 0; i < scan->count; i++) {
        PS_TRY(evaluate_read(scan, &scan->drafts[i], decimal, whole_file));
    }
    return POOLSIFT_OK;
}
