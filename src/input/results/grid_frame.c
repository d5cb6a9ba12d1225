#include "input/results/grid_frame.h"

#include <string.h>

#include "input/results/recognisers.h"
#include "input/results/value.h"

enum {
    ROW_Z = 25
};

/* R puts an X before a heading that is a number. */
static unsigned column_number(const char *text)
{
    return ps_small_number(text + (*text == 'X'));
}

ps_number_run ps_number_run_find(const ps_row *header, size_t from)
{
    ps_number_run run = {0};
    unsigned previous = 0;
    for (size_t column = from; column < header->count; column++) {
        const unsigned number = column_number(header->cells[column]);
        /* What follows a full row of a plate is the user's own. */
        const bool stray = (previous == 12 || previous == 24) && number != previous + 1;
        if (number > previous && number <= PS_MAX_PLATE_COLUMNS && !stray) {
            run.first = column - run.count;
            run.columns[run.count++] = (uint8_t)(number - 1);
            previous = number;
        } else if (run.count > 0) {
            break;
        }
    }
    return run;
}

bool ps_grid_letter(const char *text, uint8_t previous, uint8_t *row)
{
    uint8_t parsed = 0;
    if (!ps_row_parse(text, &parsed)) {
        return false;
    }
    const bool after_z = previous >= ROW_Z && text[0] >= 'a' && text[0] <= 'f' && text[1] == '\0';
    *row = (uint8_t)(after_z ? parsed + ROW_Z + 1 : parsed);
    return true;
}

static bool has_letter(const ps_row *row, size_t column)
{
    uint8_t letter = 0;
    return ps_row_parse(ps_cell(row, column), &letter);
}

/* The letters stand just left of the values, or left of a column of tags. A header that lacks its
 * corner stands one column too far left. */
static bool place_letters(const ps_row *below, ps_grid_frame *frame)
{
    const ps_row *header = frame->header;
    const size_t first = frame->run.first;
    if (first >= 1 && has_letter(below, first - 1)) {
        frame->letters = first - 1;
    } else if (first >= 2 && has_letter(below, first - 2) && frame->run.count > 1) {
        frame->letters = first - 2;
    } else if (first == ps_row_next(header, 0) && frame->run.count > 1 &&
               strcmp(ps_cell(below, first), "A") == 0) {
        frame->letters = frame->run.first++;
        return true;
    } else {
        return false;
    }
    const char *corner = ps_cell(header, frame->letters);
    if (has_letter(header, frame->letters)) {
        return strcmp(ps_cell(below, frame->letters), "A") == 0 && strchr("ABab", *corner) == NULL;
    }
    return frame->run.count > 1 || ps_row_width(header) == first + 1;
}

bool ps_grid_frame_find(const ps_scan *scan, size_t row, size_t from, ps_grid_frame *frame)
{
    *frame = (ps_grid_frame){.header = &scan->table->rows[row]};
    frame->run = ps_number_run_find(frame->header, from);
    frame->start = frame->run.count > 0 ? ps_scan_next_row(scan, row + 1) : scan->table->count;
    while (frame->run.count > 0 && frame->start < scan->table->count) {
        if (place_letters(&scan->table->rows[frame->start], frame)) {
            return true;
        }
        frame->run = ps_number_run_find(frame->header, frame->run.first + frame->run.count);
    }
    return false;
}

bool ps_grid_starts(const ps_scan *scan, size_t row)
{
    ps_grid_frame frame;
    return ps_grid_frame_find(scan, row, 0, &frame);
}

/* A line of values may happen to ascend, but then has a tag, or the next letter below it. */
static bool heads_next_grid(const ps_scan *scan, const ps_grid_frame *frame, size_t row,
                            uint8_t current)
{
    ps_grid_frame next;
    uint8_t letter = 0;
    if (!ps_grid_frame_find(scan, row, frame->letters, &next) ||
        next.run.first > frame->run.first + 1) {
        return false;
    }
    const size_t after = frame->run.first + frame->run.count;
    const bool tagged = next.run.first + next.run.count <= after &&
                        ps_cell(next.header, after)[0] != '\0' &&
                        ps_cell(frame->header, after)[0] == '\0';
    ps_row_parse(ps_cell(&scan->table->rows[next.start], next.letters), &letter);
    return !tagged && (letter <= current || ps_row_is_blank(next.header - 1));
}

/* Returns the last lettered row. Notes whether all of them end with the same text. */
static size_t follow_letters(const ps_scan *scan, ps_grid_frame *frame, bool *same_ending)
{
    const ps_row *rows = scan->table->rows;
    const size_t after = frame->run.first + frame->run.count;
    uint8_t first = 0;
    ps_row_parse(ps_cell(&rows[frame->start], frame->letters), &first);
    uint8_t current = first;
    size_t last = frame->start;
    *same_ending = true;
    for (size_t row = last + 1; row < scan->table->count; row++) {
        const char *text = ps_cell(&rows[row], frame->letters);
        uint8_t letter = current;
        const bool lettered = ps_grid_letter(text, current, &letter);
        const bool restarts = letter == first && current != first;
        if ((*text != '\0' && !lettered) || restarts ||
            (letter != current + 1 && heads_next_grid(scan, frame, row, current))) {
            break;
        }
        if (lettered) {
            frame->period =
                frame->period == 0 && letter != first ? row - frame->start : frame->period;
            const bool cut = row + 1 == scan->table->count && rows[row].count <= after + 1;
            *same_ending &=
                cut || letter == current ||
                strcmp(ps_cell(&rows[row], after), ps_cell(&rows[frame->start], after)) == 0;
            current = letter;
            last = row;
        }
    }
    return last;
}

/* A number there is more often the user's sum, or half of a value that a comma has split. */
static bool ends_with_tags(const ps_scan *scan, const ps_grid_frame *frame, bool same_ending)
{
    const size_t after = frame->run.first + frame->run.count;
    const char *ending = ps_cell(&scan->table->rows[frame->start], after);
    if (*ending == '\0' || ps_cell(frame->header, after)[0] != '\0') {
        return false;
    }
    if (ps_has_quirk(scan->instrument, PS_QUIRK_TRAILING_LABELS)) {
        return true;
    }
    return same_ending && frame->period > 0 &&
           (ps_value_parse(ending, false).unknown ||
            (scan->document->separator != ',' && strlen(ending) > 2));
}

void ps_grid_frame_survey(const ps_scan *scan, ps_grid_frame *frame)
{
    bool same_ending = false;
    frame->period = 0;
    const size_t last = follow_letters(scan, frame, &same_ending);
    frame->tags = PS_NO_COLUMN;
    if (frame->letters + 2 == frame->run.first) {
        frame->tags = frame->letters + 1;
    } else if (ends_with_tags(scan, frame, same_ending)) {
        frame->tags = frame->run.first + frame->run.count;
    }
    uint8_t letter = 0;
    ps_row_parse(ps_cell(&scan->table->rows[last], frame->letters), &letter);
    for (frame->end = last + 1; frame->end < scan->table->count; frame->end++) {
        const ps_row *row = &scan->table->rows[frame->end];
        const bool belongs =
            frame->end - last < frame->period || ps_cell(row, frame->tags)[0] != '\0';
        if (!belongs || ps_cell(row, frame->letters)[0] != '\0' ||
            heads_next_grid(scan, frame, frame->end, letter)) {
            break;
        }
    }
}
