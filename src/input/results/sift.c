#include <string.h>

#include "input/results/finish.h"
#include "input/results/value.h"
#include "input/results/vocabulary.h"

static bool holds_no_results(const ps_draft *draft)
{
    ps_census census = {0};
    for (size_t i = 0; i < draft->read.count && !draft->certain; i++) {
        const ps_entry *entry = &draft->read.entries[i];
        const ps_value value = entry->reading.status != PS_READING_MISSING
                                   ? (ps_value){.status = entry->reading.status}
                                   : ps_value_parse(entry->text, draft->read.is_cq);
        ps_census_add(&census, &value);
    }
    return !draft->certain &&
           (!ps_census_is_results(&census, draft->typed) || (draft->is_layout && !draft->typed));
}

/* Gen5's "Max V [600]" and its like. */
static bool sums_up_a_series(const ps_draft *draft)
{
    const char *name = draft->read.alias != NULL ? draft->read.alias : draft->read.label;
    return draft->from_series ||
           (strchr(name, '[') != NULL &&
            ps_text_is(name, "maxv*|meanv*|minv*|rsquared*|tatm*|lagtime*|yintercept*|onset*|"
                             "integral*|meanmax*|meanmin*|wavelengthat*"));
}

static bool is_moment(const ps_draft *draft)
{
    return draft->is_moment;
}

static bool is_outside_results(const ps_draft *draft)
{
    return !draft->in_results;
}

static poolsift_status doubt_unknown_text(ps_scan *scan, const ps_draft *draft)
{
    for (size_t i = 0; draft->typed && i < draft->read.count; i++) {
        const ps_entry *entry = &draft->read.entries[i];
        if (ps_value_parse(entry->text, false).unknown) {
            return ps_scan_fault(scan, &scan->doubt, entry->line, PS_WORD_REMEDY,
                                 "\"%.80s\" is neither a number nor a result word", entry->text);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_drafts_sift(ps_scan *scan)
{
    size_t moments = 0;
    bool has_results_section = false;
    for (const ps_draft *draft = scan->drafts; draft != NULL && draft < scan->drafts + scan->count;
         draft++) {
        PS_TRY(doubt_unknown_text(scan, draft));
        moments += draft->is_moment;
        has_results_section |= draft->in_results;
        if (draft->read.count > 0 &&
            (sums_up_a_series(draft) || (draft->is_moment && moments > 1))) {
            ps_scan_note_series(scan, PS_KINETIC, draft->read.entries[0].line);
        }
    }
    ps_scan_drop(scan, holds_no_results);
    ps_scan_drop(scan, sums_up_a_series);
    if (moments > 1) {
        ps_scan_drop(scan, is_moment);
    }
    if (has_results_section) {
        ps_scan_drop(scan, is_outside_results);
    }
    /* A typed grid titled "Samples" is a plate map only if another grid has the results. */
    bool has_measured = false;
    for (size_t i = 0; i < scan->count; i++) {
        has_measured |= !scan->drafts[i].is_layout && !scan->drafts[i].read.is_extra;
    }
    for (size_t i = 0; i < scan->count; i++) {
        scan->drafts[i].read.is_extra |= has_measured && scan->drafts[i].is_layout;
    }
    return POOLSIFT_OK;
}
