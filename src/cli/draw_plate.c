#include "cli/draw_plate.h"

#include <math.h>
#include <string.h>

#include "cli/terminal.h"

enum {
    COLUMNS_PER_BAND = 12 /* wider plates are drawn in bands, to fit a terminal */
};

static const struct {
    const char *sign;
    const char *meaning;
} legend[] = {[PS_READING_MISSING] = {".", "no result"},
              [PS_READING_NO_SIGNAL] = {"none", "no amplification"},
              [PS_READING_OVER] = {"over", "above the range"},
              [PS_READING_UNDER] = {"under", "below the range"},
              [PS_READING_OMITTED] = {"omit", "masked or omitted"},
              [PS_READING_INVALID] = {"inval", "invalid"},
              [PS_READING_POSITIVE] = {"POS", "positive"},
              [PS_READING_NEGATIVE] = {"neg", "negative"},
              {"multi", "rows that differ"}};

enum {
    SEVERAL = PS_COUNT(legend) - 1
};

typedef struct {
    ps_plate_shape shape;
    struct {
        size_t kind; /* a status, or SEVERAL */
        double value;
    } wells[PS_MAX_PLATE_ROWS][PS_MAX_PLATE_COLUMNS];
    int width; /* of the widest number, or sign */
} picture;

typedef struct {
    char text[16];
} well_text;

static well_text describe(const picture *plate, size_t row, size_t column)
{
    well_text shown;
    const double value = plate->wells[row][column].value;
    const double size = fabs(value);
    if (plate->wells[row][column].kind != PS_READING_NUMBER) {
        snprintf(shown.text, sizeof shown.text, "%s", legend[plate->wells[row][column].kind].sign);
    } else if (size >= 1e7 || (size < 1e-3 && size > 0)) {
        snprintf(shown.text, sizeof shown.text, "%.1e", value);
    } else {
        const int decimals = value == floor(value) || size >= 1000 ? 0
                             : size >= 100                         ? 1
                             : size >= 10                          ? 2
                                                                   : 3;
        snprintf(shown.text, sizeof shown.text, "%.*f", decimals, value);
    }
    return shown;
}

static poolsift_status compose(const char *path, const ps_read *read, picture *plate,
                               poolsift_error *error)
{
    const char *plate_name = NULL;
    for (const ps_entry *entry = read->entries; entry < read->entries + read->count; entry++) {
        if (!entry->has_well) {
            continue;
        }
        if (plate_name != NULL && entry->plate != NULL && strcmp(plate_name, entry->plate) != 0) {
            return PS_BAD_INPUT(
                error, PS_AT(path, entry->line), "leave out --draw, or keep one plate in the file",
                "plate \"%.80s\" is a second plate, and a picture shows one", entry->plate);
        }
        plate_name = entry->plate != NULL ? entry->plate : plate_name;
        plate->shape =
            ps_plate_has(plate->shape, entry->well) ? plate->shape : ps_plate_holding(entry->well);
        size_t *kind = &plate->wells[entry->well.row][entry->well.column].kind;
        double *value = &plate->wells[entry->well.row][entry->well.column].value;
        if (*kind == PS_READING_MISSING) {
            *kind = entry->reading.status;
            *value = entry->reading.value;
        } else if (*kind != entry->reading.status || *value != entry->reading.value) {
            *kind = SEVERAL;
        }
        plate->width = PS_MAX(
            plate->width, (int)strlen(describe(plate, entry->well.row, entry->well.column).text));
    }
    return plate->shape.rows > 0
               ? POOLSIFT_OK
               : PS_BAD_INPUT(error, PS_AT(path, 0), "leave out --draw",
                              "these results name no wells, so there is no plate to draw");
}

static void draw_band(FILE *stream, const picture *plate, size_t first)
{
    fputs("\n  ", stream);
    for (size_t column = first; column < first + COLUMNS_PER_BAND; column++) {
        fprintf(stream, " %*zu", plate->width, column + 1);
    }
    for (uint8_t row = 0; row < plate->shape.rows; row++) {
        const ps_well_name letter = ps_row_format(row);
        fprintf(stream, "\n%-2s", letter.text);
        for (size_t column = first; column < first + COLUMNS_PER_BAND; column++) {
            const well_text shown = describe(plate, row, column);
            fprintf(stream, " %*s", plate->width, shown.text);
        }
    }
    fputc('\n', stream);
}

static void draw_legend(FILE *stream, const picture *plate)
{
    size_t counts[PS_COUNT(legend)] = {0};
    for (size_t row = 0; row < plate->shape.rows; row++) {
        for (size_t column = 0; column < plate->shape.columns; column++) {
            counts[plate->wells[row][column].kind]++;
        }
    }
    const char *gap = "\n";
    for (size_t kind = 0; kind < PS_COUNT(legend); kind++) {
        if (counts[kind] > 0 && kind != PS_READING_NUMBER) {
            fprintf(stream, "%s%5s  %s: %zu\n", gap, legend[kind].sign, legend[kind].meaning,
                    counts[kind]);
            gap = "";
        }
    }
}

poolsift_status ps_draw_read(FILE *stream, const char *path, const ps_read *read,
                             poolsift_error *error)
{
    picture plate = {.width = 3};
    PS_TRY(compose(path, read, &plate, error));
    ps_write_visible(stream, read->label);
    fputc('\n', stream);
    for (size_t first = 0; first < plate.shape.columns; first += COLUMNS_PER_BAND) {
        draw_band(stream, &plate, first);
    }
    draw_legend(stream, &plate);
    return POOLSIFT_OK;
}
