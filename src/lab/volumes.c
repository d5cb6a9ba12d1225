#include "lab/volumes.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* The least that the transfer-volume option takes. */
#define SMALLEST_TRANSFER UINT64_C(2500)

typedef struct {
    double transfer;
    double sample;
    double dead;
    double retest;
    double capacity;
} usual_microlitres;

/* Pool plates are deep-well plates where those exist, so that half of 384 samples fit in a well.
 * The two denser rows stay within an acoustic dispenser's droplets and source wells, and 1 uL is
 * also the least that a pipetting robot takes. */
static usual_microlitres usual_for(uint32_t wells)
{
    if (wells <= 96) {
        return (usual_microlitres){5, 200, 20, 20, 2000};
    }
    return wells <= 384 ? (usual_microlitres){1, 60, 20, 5, 240}
                        : (usual_microlitres){0.05, 5, 1, 1, 12};
}

ps_volume ps_volume_of_microlitres(double microlitres)
{
    return (ps_volume)llround(microlitres * (double)PS_MICROLITRE);
}

ps_volumes ps_volumes_assumed(ps_plate_shape source_plate, ps_plate_shape pool_plate)
{
    const uint32_t source_wells = ps_plate_wells(source_plate);
    const uint32_t pool_wells = ps_plate_wells(pool_plate);
    const usual_microlitres source = usual_for(source_wells);
    const usual_microlitres denser = usual_for(PS_MAX(source_wells, pool_wells));
    return (ps_volumes){
        .transfer.amount = ps_volume_of_microlitres(denser.transfer),
        .sample.amount = ps_volume_of_microlitres(source.sample),
        .dead.amount = ps_volume_of_microlitres(source.dead),
        .retest.amount = ps_volume_of_microlitres(denser.retest),
        .capacity.amount = ps_volume_of_microlitres(usual_for(pool_wells).capacity),
    };
}

static ps_volume_text format_in(ps_volume volume, ps_volume unit, const char *suffix)
{
    ps_volume_text number = {{0}};
    char *end = number.text + snprintf(number.text, sizeof number.text, "%" PRIu64, volume / unit);
    volume %= unit;
    if (volume != 0) {
        *end++ = '.';
    }
    while (volume != 0) {
        volume *= 10;
        *end++ = (char)('0' + volume / unit);
        volume %= unit;
    }
    memcpy(end, suffix, strlen(suffix) + 1);
    return number;
}

ps_volume_text ps_volume_number(ps_volume volume, ps_volume unit)
{
    return format_in(volume, unit, "");
}

ps_volume_text ps_volume_format(ps_volume volume)
{
    return format_in(volume, PS_MICROLITRE, " uL");
}

ps_volume_text ps_volume_format_stated(ps_stated_volume volume)
{
    return format_in(volume.amount, PS_MICROLITRE, volume.given ? " uL" : " uL (assumed)");
}

ps_volume_text ps_dilution_format(uint32_t pool_size)
{
    ps_volume_text dilution = {"-"};
    if (pool_size > 0) {
        snprintf(dilution.text, sizeof dilution.text, "1:%u", pool_size);
    }
    return dilution;
}

/* A limit that is broken. Each remedy mends it alone. */
typedef struct {
    char problem[512];
    char remedies[320];
} breach;

static void offer(breach *found, const char *option, const char *value)
{
    const size_t used = strlen(found->remedies);
    snprintf(found->remedies + used, sizeof found->remedies - used, "%s%s %s",
             used == 0 ? "use " : ", or ", option, value);
}

static void offer_volume(breach *found, const char *option, ps_volume volume)
{
    offer(found, option, ps_volume_number(volume, PS_MICROLITRE).text);
}

/* Rounded down to two digits, which is what a pipette can be set to. */
static void offer_transfer(breach *found, ps_volume most)
{
    ps_volume scale = 1;
    while (most / scale >= 100) {
        scale *= 10;
    }
    if (most >= SMALLEST_TRANSFER) {
        offer_volume(found, "--transfer-volume", most / scale * scale);
    }
}

static void offer_count(breach *found, const char *option, uint64_t count)
{
    if (count > 0) {
        offer(found, option, ps_volume_number(count, 1).text);
    }
}

static poolsift_status report(const breach *found, ps_stated_volume limit, ps_notes *notes,
                              poolsift_error *error)
{
    if (limit.given) {
        return PS_BAD_INPUT(error, limit.place, found->remedies, "%s", found->problem);
    }
    return ps_notes_add(notes, error, PS_NOTE, "%s; %s", found->problem, found->remedies);
}

/* The design's heaviest demands on a well and on a sample. */
typedef struct {
    uint32_t pool;
    uint32_t pool_size;
    uint32_t weight;
} demand;

/* What is left of a sample for its pools. */
static ps_volume spare_volume(const ps_volumes *volumes)
{
    const ps_volume reserved = ps_sample_need(volumes, 0);
    return volumes->sample.amount > reserved ? volumes->sample.amount - reserved : 0;
}

/* A transfer that is offered must not run into the other limit, if that one would refuse it. */
static ps_volume within_given_limits(const ps_volumes *volumes, demand most, ps_volume transfer)
{
    if (volumes->capacity.given) {
        transfer = PS_MIN(transfer, volumes->capacity.amount / most.pool_size);
    }
    if (volumes->sample.given) {
        transfer = PS_MIN(transfer, spare_volume(volumes) / most.weight);
    }
    return transfer;
}

static poolsift_status check_wells(const ps_volumes *volumes, demand most, ps_notes *notes,
                                   poolsift_error *error)
{
    const ps_volume total = ps_pool_total(volumes, most.pool_size);
    const ps_volume capacity = volumes->capacity.amount;
    if (total <= capacity) {
        return POOLSIFT_OK;
    }
    breach found = {0};
    snprintf(found.problem, sizeof found.problem,
             "pool %u would overfill its well: it gets %s, as %u transfer%s of %s, and the well "
             "capacity is %s",
             most.pool + 1, ps_volume_format(total).text, most.pool_size, ps_plural(most.pool_size),
             ps_volume_format_stated(volumes->transfer).text,
             ps_volume_format_stated(volumes->capacity).text);
    offer_transfer(&found, within_given_limits(volumes, most, capacity / most.pool_size));
    offer_count(&found, "a plan with --max-pool-size", capacity / volumes->transfer.amount);
    offer_volume(&found, "larger wells with --well-capacity", total);
    return report(&found, volumes->capacity, notes, error);
}

static poolsift_status check_samples(const ps_volumes *volumes, demand most, ps_notes *notes,
                                     poolsift_error *error)
{
    const ps_volume need = ps_sample_need(volumes, most.weight);
    if (need <= volumes->sample.amount) {
        return POOLSIFT_OK;
    }
    breach found = {0};
    snprintf(found.problem, sizeof found.problem,
             "a sample would run out: it needs %s, as %u transfer%s of %s, a retest of %s and a "
             "dead volume of %s, and the sample volume is %s",
             ps_volume_format(need).text, most.weight, ps_plural(most.weight),
             ps_volume_format_stated(volumes->transfer).text,
             ps_volume_format_stated(volumes->retest).text,
             ps_volume_format_stated(volumes->dead).text,
             ps_volume_format_stated(volumes->sample).text);
    const ps_volume spare = spare_volume(volumes);
    const ps_volume lacking = need - volumes->sample.amount;
    offer_transfer(&found, within_given_limits(volumes, most, spare / most.weight));
    offer_count(&found, "a plan with --max-pools-per-sample", spare / volumes->transfer.amount);
    if (lacking < volumes->retest.amount) {
        offer_volume(&found, "--retest-volume", volumes->retest.amount - lacking);
    }
    offer_volume(&found, "more of each sample with --sample-volume", need);
    return report(&found, volumes->sample, notes, error);
}

static poolsift_status check_retest_well(const ps_volumes *volumes, ps_notes *notes,
                                         poolsift_error *error)
{
    if (volumes->retest.amount <= volumes->capacity.amount) {
        return POOLSIFT_OK;
    }
    breach found = {0};
    snprintf(found.problem, sizeof found.problem,
             "a retest of %s would overfill its well: the well capacity is %s",
             ps_volume_format_stated(volumes->retest).text,
             ps_volume_format_stated(volumes->capacity).text);
    offer_volume(&found, "--retest-volume", volumes->capacity.amount);
    offer_volume(&found, "larger wells with --well-capacity", volumes->retest.amount);
    return report(&found, volumes->capacity, notes, error);
}

static demand heaviest_demand(const poolsift_design *design, const uint32_t *pool_sizes)
{
    /* Never 0, so that it can divide; a design that pools nothing is judged as if it did. */
    demand most = {.pool_size = 1, .weight = PS_MAX(ps_design_largest_weight(design), 1)};
    for (uint32_t pool = 0; pool < design->pools; pool++) {
        if (pool_sizes[pool] > most.pool_size) {
            most.pool = pool;
            most.pool_size = pool_sizes[pool];
        }
    }
    return most;
}

poolsift_status ps_volumes_check(const ps_volumes *volumes, const poolsift_design *design,
                                 const uint32_t *pool_sizes, ps_notes *notes, poolsift_error *error)
{
    const demand most = heaviest_demand(design, pool_sizes);
    PS_TRY(check_wells(volumes, most, notes, error));
    PS_TRY(check_samples(volumes, most, notes, error));
    return check_retest_well(volumes, notes, error);
}
