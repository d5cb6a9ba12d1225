#include "batch/warnings.h"

#include <stdio.h>

#include "base/text.h"
#include "decode/rule.h"

typedef struct {
    char text[48];
} pool_place;

static pool_place place_of(const ps_batch *batch, uint32_t pool)
{
    const ps_position position = ps_layout_position(&batch->layout, pool);
    const ps_well_name well = ps_well_format(position.well);
    pool_place place;
    if (batch->design->pools > batch->layout.open_count) {
        snprintf(place.text, sizeof place.text, "plate %u %s", position.plate + 1, well.text);
    } else {
        snprintf(place.text, sizeof place.text, "%s", well.text);
    }
    return place;
}

ps_listing ps_list_pools(const ps_batch *batch, const ps_findings *findings, unsigned wanted)
{
    ps_listing pools = {0};
    for (uint32_t pool = 0; pool < findings->pools; pool++) {
        if ((findings->of_pool[pool] & wanted) != 0) {
            ps_listing_add(&pools, "pool %u (%s)", pool + 1, place_of(batch, pool).text);
        }
    }
    return pools;
}

const char *ps_call_trouble(const ps_pool_call *call)
{
    static const char *const remarks[] = {[PS_REMARK_CONFLICT] = "rows disagree",
                                          [PS_REMARK_CONTROLS] = "plate control failed",
                                          [PS_REMARK_INTERNAL_CONTROL] = "internal control failed",
                                          [PS_REMARK_SECOND_BATCH] =
                                              "unresolved in the second batch"};
    if (call->remark != PS_REMARK_NONE) {
        return remarks[call->remark];
    }
    return call->reading.status == PS_READING_OMITTED ? "omitted" : ps_call_name(call->call);
}

const char *ps_plate_order_advice(size_t files)
{
    return files > 1 ? " First check that the files were given in the order of their plates." : "";
}

poolsift_status ps_warn_of_empty_pools(const ps_batch *batch, const ps_findings *findings,
                                       ps_notes *notes, poolsift_error *error)
{
    const ps_listing pools = ps_list_pools(batch, findings, POOLSIFT_FOUND_EMPTY_POSITIVE);
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(notes, error, PS_WARNING,
                        "empty but positive: %s. Either the plate is contaminated, or it was not "
                        "filled as the sheets say, or these are another plate's results. Check "
                        "that before you trust any negative result",
                        ps_listing_format(&pools).text);
}

/* The pools of a failed plate have that plate's warning. */
static poolsift_status warn_of_unread(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    ps_listing pools = {0};
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        if ((run->decoding->findings.of_pool[pool] & POOLSIFT_FOUND_UNREAD) != 0 &&
            run->calls[pool].remark != PS_REMARK_CONTROLS) {
            ps_listing_add(&pools, "pool %u (%s, %s)", pool + 1, place_of(batch, pool).text,
                           ps_call_trouble(&run->calls[pool]));
        }
    }
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(&run->provenance.notes, error, PS_WARNING,
                        "no clear result for %u pool%s, which clear%s no one: %s. The list may "
                        "be longer for that; to shorten it, correct or repeat %s and decode again",
                        pools.count, ps_plural(pools.count), pools.count == 1 ? "s" : "",
                        ps_listing_format(&pools).text, pools.count == 1 ? "it" : "them");
}

/* A weak sample leaves some of its pools near the cut-off and the rest just short of it. */
static poolsift_status warn_of_faint_signals(const ps_batch *batch, ps_run *run,
                                             poolsift_error *error)
{
    ps_listing pools = {0};
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        const ps_pool_call *call = &run->calls[pool];
        if ((call->call == POOLSIFT_CALL_BORDERLINE || call->remark == PS_REMARK_CONFLICT) &&
            batch->pool_sizes[pool] > 0 && run->decoding->covered_in[pool] == 0) {
            ps_listing_add(&pools, "pool %u (%s)", pool + 1, place_of(batch, pool).text);
        }
    }
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    run->provenance.in_doubt = true;
    return ps_notes_add(&run->provenance.notes, error, PS_WARNING,
                        "perhaps positive, and unexplained: %s. Other pools clear every sample in "
                        "%s, so a weak positive may have been cleared. Repeat %s and decode again",
                        ps_listing_format(&pools).text, pools.count == 1 ? "it" : "them",
                        pools.count == 1 ? "it" : "them");
}

static poolsift_status warn_of_too_many(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    const unsigned findings = run->decoding->findings.all;
    const ps_promise promise = batch->promise;
    if ((findings & POOLSIFT_FOUND_TOO_MANY) == 0 || run->provenance.plate_failed) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(
        &run->provenance.notes, error, PS_WARNING,
        "too many candidates: %u samples are covered, and the plan promises at most %u. So the "
        "batch has more than %u positive%s, or some pools are %s. Extra positives hide no one, "
        "and cost only retests: test every listed sample",
        run->decoding->covered_count, promise.max_retests, promise.max_positives,
        ps_plural(promise.max_positives),
        (findings & POOLSIFT_FOUND_UNREAD) != 0 ? "unread or wrong" : "wrong");
}

static poolsift_status warn_of_unexplained(const ps_batch *batch, ps_run *run,
                                           poolsift_error *error)
{
    const ps_findings *findings = &run->decoding->findings;
    const ps_listing pools = ps_list_pools(batch, findings, POOLSIFT_FOUND_UNEXPLAINED);
    const uint32_t near_misses = run->retest_count - run->decoding->covered_count;
    if (pools.count == 0) {
        return POOLSIFT_OK;
    }
    PS_TRY(ps_notes_add(&run->provenance.notes, error, PS_WARNING,
                        "positive but unexplained: %s. Other pools clear every sample in %s, so "
                        "some pool is wrong, and a positive may have been cleared.%s Retest the %u "
                        "likeliest sample%s too, listed as near_miss",
                        ps_listing_format(&pools).text, pools.count == 1 ? "it" : "them",
                        ps_plate_order_advice(run->provenance.input_count), near_misses,
                        ps_plural(near_misses)));
    if (near_misses <= PS_MAX(batch->promise.max_retests, 2 * pools.count)) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(&run->provenance.notes, error, PS_WARNING,
                        "so many near misses (%u) point to no one sample: the better remedy is to "
                        "repeat %s and decode again. If %s positive, retest them all",
                        near_misses, ps_listing_format(&pools).text,
                        pools.count == 1 ? "it stays" : "they stay");
}

static poolsift_status warn_of_suspects(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    const ps_findings *findings = &run->decoding->findings;
    const bool beyond = (findings->all & POOLSIFT_FOUND_BEYOND_ERRORS) != 0;
    const uint32_t errors = batch->promise.errors;
    ps_listing pools = {0};
    for (uint32_t pool = 0; pool < findings->pools; pool++) {
        if (run->calls[pool].suspect) {
            ps_listing_add(&pools, "pool %u (%s, %s)", pool + 1, place_of(batch, pool).text,
                           ps_call_name(run->calls[pool].call));
        }
    }
    if (errors == 0 || pools.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(&run->provenance.notes, error, PS_WARNING,
                        "suspected of being wrong: %s. The plan withstands %u wrong pool%s, %s",
                        ps_listing_format(&pools).text, errors, ps_plural(errors),
                        beyond ? "and more than that are wrong, so its promise does not hold: "
                                 "repeat these pools and decode again"
                               : "and unless more are wrong, the list still holds every positive: "
                                 "go on with the retests, and look for the cause");
}

poolsift_status ps_run_warn(const ps_batch *batch, ps_run *run, poolsift_error *error)
{
    const ps_findings *findings = &run->decoding->findings;
    PS_TRY(warn_of_unread(batch, run, error));
    PS_TRY(warn_of_faint_signals(batch, run, error));
    PS_TRY(ps_warn_of_empty_pools(batch, findings, &run->provenance.notes, error));
    if ((findings->all & POOLSIFT_FOUND_BEYOND_ERRORS) != 0) {
        PS_TRY(warn_of_unexplained(batch, run, error));
    }
    PS_TRY(warn_of_suspects(batch, run, error));
    return warn_of_too_many(batch, run, error);
}
