#include "batch/calling/fit.h"

#include <string.h>

enum {
    FEWEST_CYCLES = 5 /* the baseline is taken before this, so no Cq comes earlier */
};

bool ps_read_holds_calls(const ps_read *read)
{
    for (size_t i = 0; i < read->count; i++) {
        const ps_entry *entry = &read->entries[i];
        const ps_reading_status status = entry->reading.status;
        const bool digit = strcmp(entry->text, "0") == 0 || strcmp(entry->text, "1") == 0;
        if ((status == PS_READING_NUMBER && (!digit || read->is_cq)) ||
            status == PS_READING_NO_SIGNAL || status == PS_READING_OVER ||
            status == PS_READING_UNDER) {
            return false;
        }
    }
    return true;
}

static poolsift_status check_no_rule(const ps_read *read, const char *path, poolsift_error *error)
{
    for (size_t i = 0; i < read->count; i++) {
        const ps_entry *entry = &read->entries[i];
        const ps_reading reading = entry->reading;
        const bool number = reading.status == PS_READING_NUMBER;
        if (read->is_cq && (number || reading.status == PS_READING_NO_SIGNAL)) {
            return PS_BAD_INPUT(error, PS_AT(path, entry->line),
                                "add --cq X, where X is the last cycle that counts as positive",
                                "\"%s\" is a Cq, and no rule says which cycles are positive",
                                entry->text);
        }
        if (number && reading.value != 0 && reading.value != 1) {
            return PS_BAD_INPUT(error, PS_AT(path, entry->line),
                                "add --above X, --below X or --cq X, with your assay's cut-off",
                                "\"%s\" is a number, and no rule says which numbers are positive",
                                entry->text);
        }
    }
    return POOLSIFT_OK;
}

static const ps_entry *largest_number(const ps_read *read)
{
    const ps_entry *largest = NULL;
    for (size_t i = 0; i < read->count; i++) {
        const ps_entry *entry = &read->entries[i];
        if (entry->reading.status == PS_READING_NUMBER &&
            (largest == NULL || entry->reading.value > largest->reading.value)) {
            largest = entry;
        }
    }
    return largest;
}

static poolsift_status check_cycles(const ps_read *read, const char *path, poolsift_error *error)
{
    const ps_entry *largest = largest_number(read);
    const double value = largest != NULL ? largest->reading.value : 0;
    if (largest != NULL && (value > PS_MOST_CYCLES || (value > 0 && value < FEWEST_CYCLES))) {
        return PS_BAD_INPUT(error, PS_AT(path, largest->line),
                            "use --above or --below for a signal, or choose the Cq with --read",
                            "the rule is for cycles, but these are not: the largest is \"%s\"",
                            largest->text);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_read_check_fit(const ps_read *read, const char *path, const ps_rule *rule,
                                  poolsift_error *error)
{
    if (rule->kind == PS_RULE_WORDS) {
        return check_no_rule(read, path, error);
    }
    if (rule->kind == PS_RULE_CQ) {
        return read->is_cq || ps_read_holds_calls(read) ? POOLSIFT_OK
                                                        : check_cycles(read, path, error);
    }
    if (read->is_cq && !ps_read_holds_calls(read)) {
        return PS_BAD_INPUT(error, PS_AT(path, read->entries[0].line),
                            "use --cq X, where X is the last cycle that counts as positive",
                            "\"%s\" holds cycles, where a low number is a strong positive, and the "
                            "rule is \"%s\"",
                            read->label, ps_rule_describe(rule).text);
    }
    return POOLSIFT_OK;
}
