#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "batch/csv_writer.h"
#include "cli/draw_plate.h"
#include "cli/terminal.h"
#include "input/name_index.h"

static size_t count_values(const ps_read *read)
{
    size_t count = 0;
    for (size_t i = 0; i < read->count; i++) {
        count += read->entries[i].reading.status != PS_READING_MISSING;
    }
    return count;
}

static void list_reads(const ps_results *results)
{
    puts("read,label,wells");
    for (size_t i = 0; i < results->count; i++) {
        printf("%zu,", i + 1);
        ps_csv_text(stdout, results->reads[i].label);
        printf(",%zu\n", count_values(&results->reads[i]));
    }
}

/* The shortest text that reads back as the same number. */
static void print_number(double value)
{
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value == 0 ? 0 : value);
        if (strtod(text, NULL) == value) {
            break;
        }
    }
    fputs(text, stdout);
}

static void print_reading(ps_reading reading)
{
    const char *name = ps_reading_status_name(reading.status);
    if (reading.status == PS_READING_NUMBER) {
        print_number(reading.value);
        fputs(",ok", stdout);
    } else if (reading.status == PS_READING_POSITIVE || reading.status == PS_READING_NEGATIVE) {
        printf("%s,ok", name);
    } else {
        printf(",%s", name);
    }
}

/* Keys other than the well are printed only where the well does not tell the rows apart. */
typedef struct {
    bool pool;
    bool sample;
    bool plate;
} further_keys;

static further_keys keys_needed(const ps_read *read)
{
    further_keys keys = {0};
    for (const ps_entry *entry = read->entries; entry < read->entries + read->count; entry++) {
        const char *first_plate = read->entries[0].plate;
        keys.pool |= !entry->has_well && entry->pool != 0;
        keys.sample |= !entry->has_well && entry->pool == 0;
        keys.plate |= entry->has_well && entry->plate != NULL && first_plate != NULL &&
                      strcmp(entry->plate, first_plate) != 0;
    }
    return keys;
}

static void print_name(bool wanted, const char *name)
{
    if (wanted) {
        putchar(',');
        ps_csv_text(stdout, name != NULL ? name : "");
    }
}

static void print_read(const ps_read *read)
{
    const further_keys keys = keys_needed(read);
    printf("well,value,status%s%s%s\n", keys.pool ? ",pool" : "", keys.sample ? ",sample" : "",
           keys.plate ? ",plate" : "");
    for (const ps_entry *entry = read->entries; entry < read->entries + read->count; entry++) {
        if (entry->reading.status == PS_READING_MISSING) {
            continue;
        }
        const ps_well_name well = ps_well_format(entry->well);
        printf("%s,", entry->has_well ? well.text : "");
        print_reading(entry->reading);
        if (keys.pool) {
            printf(entry->pool != 0 ? ",%u" : ",", entry->pool);
        }
        print_name(keys.sample, entry->sample);
        print_name(keys.plate, entry->plate);
        putchar('\n');
    }
}

/* Sets *clash to the first entry that differs from an earlier one with the same key. */
static poolsift_status find_clash(const ps_read *read, ps_name_index *index, size_t *firsts,
                                  const ps_entry *clash[2], poolsift_error *error)
{
    for (size_t i = 0; i < read->count && clash[0] == NULL; i++) {
        const ps_entry *entry = &read->entries[i];
        const char *name = entry->has_well ? entry->plate : entry->pool == 0 ? entry->sample : NULL;
        const uint32_t tag = entry->has_well
                                 ? ps_well_index(ps_plate_of(PS_MAX_PLATE_WELLS), entry->well)
                                 : PS_MAX_PLATE_WELLS + entry->pool;
        const uint32_t known = index->count;
        uint32_t number = 0;
        if (entry->reading.status == PS_READING_MISSING) {
            continue;
        }
        PS_TRY(ps_name_index_add(index, name != NULL ? name : "", tag, &number, error));
        firsts[number] = number == known ? i : firsts[number];
        const ps_entry *first = &read->entries[firsts[number]];
        if (first->reading.status != entry->reading.status ||
            first->reading.value != entry->reading.value) {
            clash[0] = first;
            clash[1] = entry;
        }
    }
    return POOLSIFT_OK;
}

static poolsift_status warn_of_clash(ps_invocation *invocation, const char *path,
                                     const ps_read *read)
{
    const ps_entry *clash[2] = {NULL, NULL};
    ps_name_index index = {0};
    size_t *firsts = ps_allocate(read->count, sizeof *firsts);
    const poolsift_status status = firsts != NULL
                                       ? find_clash(read, &index, firsts, clash, invocation->error)
                                       : PS_NO_MEMORY(invocation->error);
    free(firsts);
    ps_name_index_free(&index);
    if (status != POOLSIFT_OK || clash[0] == NULL) {
        return status;
    }
    const ps_well_name well = ps_well_format(clash[0]->well);
    return ps_notes_add(
        &invocation->notes, invocation->error, PS_WARNING,
        "%s: lines %zu and %zu give different results for %s (\"%.40s\" and \"%.40s\")", path,
        clash[0]->line, clash[1]->line,
        clash[0]->has_well    ? well.text
        : clash[0]->pool != 0 ? "one pool"
                              : "one sample",
        clash[0]->text, clash[1]->text);
}

static poolsift_status show_results(ps_invocation *invocation, const ps_results *results)
{
    const ps_settings *settings = &invocation->settings;
    if (ps_setting_on(settings, PS_OPT_LIST)) {
        /* A file with one read, and that one unusable, is refused here as it is elsewhere. */
        const ps_read *only = NULL;
        if (results->count == 1) {
            PS_TRY(ps_results_choose(results, NULL, &only, invocation->error));
        }
        list_reads(results);
        return POOLSIFT_OK;
    }
    const ps_read *read = NULL;
    PS_TRY(ps_results_choose(results, ps_setting_text(settings, PS_OPT_READ), &read,
                             invocation->error));
    PS_TRY(warn_of_clash(invocation, results->path, read));
    const size_t values = count_values(read);
    if (values < read->count) {
        PS_TRY(ps_notes_add(&invocation->notes, invocation->error, PS_NOTE,
                            "%s: no result in %zu row%s", results->path, read->count - values,
                            ps_plural(read->count - values)));
    }
    if (ps_setting_on(settings, PS_OPT_DRAW)) {
        return ps_draw_read(stdout, results->path, read, invocation->error);
    }
    print_read(read);
    return POOLSIFT_OK;
}

static poolsift_status run_read(ps_invocation *invocation)
{
    const ps_settings *settings = &invocation->settings;
    if (ps_setting_on(settings, PS_OPT_LIST) && ps_setting_on(settings, PS_OPT_DRAW)) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "give one of them",
                            "--list and --draw ask for different things");
    }
    ps_results results = {0};
    poolsift_status status = ps_results_load(invocation->arguments[0], settings, &results,
                                             &invocation->notes, invocation->error);
    if (status == POOLSIFT_OK) {
        status = show_results(invocation, &results);
    }
    ps_results_free(&results);
    return status;
}

const ps_command ps_command_read = {
    .name = "read",
    .summary = "show what is understood of a results file or an instrument's export",
    .usage = "FILE --list\nFILE [--read NAME|NUMBER] [--draw]",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = PS_OPTIONS(PS_OPT_CONFIG, PS_OPT_LIST, PS_OPT_DRAW, PS_OPT_READ, PS_OPT_SHEET,
                          PS_OPT_WELL_COLUMN, PS_OPT_VALUE_COLUMN, PS_OPT_DECIMAL),
    .run = run_read,
};
