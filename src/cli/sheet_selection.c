#include "cli/sheet_selection.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "output/content/pool_sheets.h"

static const unsigned SAMPLE_PARTS = PS_PART_BIT(SAMPLE_MAPS) | PS_PART_BIT(BY_SAMPLE);
static const unsigned POOL_PARTS = PS_PART_BIT(POOL_MAPS) | PS_PART_BIT(BY_POOL);

static poolsift_status parse_parts(const char *text, unsigned *parts, poolsift_error *error)
{
    *parts = 0;
    for (text += strspn(text, ", "); *text != '\0'; text += strspn(text, ", ")) {
        const size_t length = strcspn(text, ", ");
        ps_part part = PS_PART_COVER;
        while (part < PS_PART_COUNT && (strlen(ps_part_name(part)) != length ||
                                        strncasecmp(text, ps_part_name(part), length) != 0)) {
            part++;
        }
        if (part == PS_PART_COUNT) {
            return PS_BAD_INPUT(error, PS_NOWHERE,
                                "choose among cover, sample-maps, pool-maps, by-pool, by-sample "
                                "and labels",
                                "--parts: there is no part \"%.*s\"", (int)length, text);
        }
        *parts |= 1U << part;
        text += length;
    }
    return *parts != 0 ? POOLSIFT_OK
                       : PS_BAD_INPUT(error, PS_NOWHERE, "name one, such as by-pool",
                                      "--parts names no part");
}

/* "7" or "7-12", counted from 1. *span comes in as the whole. */
static poolsift_status parse_range(const ps_settings *settings, ps_option_id id, ps_span *span,
                                   poolsift_error *error)
{
    const char *text = ps_setting_text(settings, id);
    if (text == NULL) {
        return POOLSIFT_OK;
    }
    const size_t length = strcspn(text, "-");
    char first_text[24];
    snprintf(first_text, sizeof first_text, "%.*s", (int)PS_MIN(length, sizeof first_text), text);
    uint64_t first = 0;
    uint64_t last = 0;
    if (!ps_parse_unsigned(first_text, &first) ||
        !ps_parse_unsigned(text[length] == '-' ? text + length + 1 : text, &last) || first < 1 ||
        first > last || last > span->end) {
        const poolsift_status status =
            PS_BAD_INPUT(error, PS_NOWHERE, NULL, "--%s: \"%s\" is not a range of this batch",
                         ps_option_get(id)->flag, text);
        ps_error_remedy(error, "give one number, or two with a hyphen, within 1-%u", span->end);
        return status;
    }
    *span = (ps_span){(uint32_t)first - 1, (uint32_t)last};
    return POOLSIFT_OK;
}

/* A range brings its own parts, unless --parts names them; then it must bear on one of those. */
static poolsift_status choose_parts(const ps_settings *settings, ps_selection *selection,
                                    poolsift_error *error)
{
    const unsigned plate_labels = selection->labels == PS_LABELS_PLATES ? PS_PART_BIT(LABELS) : 0;
    const unsigned samples =
        ps_setting_given(settings, PS_OPT_SAMPLE_RANGE) ? SAMPLE_PARTS | plate_labels : 0;
    const unsigned pools =
        ps_setting_given(settings, PS_OPT_POOL_RANGE) ? POOL_PARTS | PS_PART_BIT(LABELS) : 0;
    selection->ranged = samples | pools;
    if (!ps_setting_given(settings, PS_OPT_PARTS)) {
        selection->parts =
            selection->ranged != 0 ? selection->ranged & ~PS_PART_BIT(LABELS) : PS_EVERY_PART;
        return POOLSIFT_OK;
    }
    PS_TRY(parse_parts(ps_setting_text(settings, PS_OPT_PARTS), &selection->parts, error));
    if ((samples != 0 && (selection->parts & samples) == 0) ||
        (pools != 0 && (selection->parts & pools) == 0)) {
        return PS_BAD_INPUT(error, PS_NOWHERE,
                            "use --sample-range with sample-maps or by-sample, and --pool-range "
                            "with pool-maps or by-pool",
                            "a range is given that bears on none of the parts \"%s\"",
                            ps_setting_text(settings, PS_OPT_PARTS));
    }
    return POOLSIFT_OK;
}

static poolsift_status drop_absent_labels(const ps_settings *settings, bool as_text,
                                          ps_selection *selection, poolsift_error *error)
{
    if (!as_text && selection->labels != PS_LABELS_NONE) {
        return POOLSIFT_OK;
    }
    if (ps_setting_given(settings, PS_OPT_PARTS) && ps_selection_has(selection, PS_PART_LABELS)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "write a PDF, with --labels plates or tubes",
                            "--parts asks for labels, but %s",
                            as_text ? "text has none" : "--labels is none");
    }
    selection->parts &= ~PS_PART_BIT(LABELS);
    return POOLSIFT_OK;
}

static poolsift_status check_one_sheet(const ps_settings *settings, poolsift_error *error)
{
    static const ps_option_id narrowing[] = {PS_OPT_PARTS, PS_OPT_SAMPLE_RANGE, PS_OPT_POOL_RANGE};
    const bool retests = ps_setting_on(settings, PS_OPT_RETESTS);
    const bool report = ps_setting_on(settings, PS_OPT_REPORT);
    if (retests && report) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "print one at a time",
                            "--retests and --report are different sheets");
    }
    for (size_t i = 0; i < PS_COUNT(narrowing); i++) {
        if ((retests || report) && ps_setting_given(settings, narrowing[i])) {
            return PS_BAD_INPUT(error, PS_NOWHERE, "leave it out",
                                "--%s is for the pool sheets, not for --%s",
                                ps_option_get(narrowing[i])->flag, retests ? "retests" : "report");
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_selection_from_settings(const ps_settings *settings, const ps_batch *batch,
                                           bool as_text, ps_selection *selection,
                                           poolsift_error *error)
{
    *selection = ps_selection_whole(batch);
    PS_TRY(check_one_sheet(settings, error));
    PS_TRY(parse_range(settings, PS_OPT_SAMPLE_RANGE, &selection->samples, error));
    PS_TRY(parse_range(settings, PS_OPT_POOL_RANGE, &selection->pools, error));
    selection->labels = (ps_label_kind)ps_setting_choice(settings, PS_OPT_LABELS);
    selection->unlimited = ps_setting_on(settings, PS_OPT_ALL);
    PS_TRY(choose_parts(settings, selection, error));
    return drop_absent_labels(settings, as_text, selection, error);
}
