/* How much is pipetted, and whether the wells and the samples allow it. */
#ifndef PS_LAB_VOLUMES_H
#define PS_LAB_VOLUMES_H

#include "base/notes.h"
#include "design/matrix.h"
#include "lab/well.h"

/* Picolitres, so that a 2.5 nL droplet is exact. The largest setting times the largest pool fits.
 */
typedef uint64_t ps_volume;

#define PS_NANOLITRE UINT64_C(1000)
#define PS_MICROLITRE UINT64_C(1000000)

typedef struct {
    ps_volume amount;
    bool given;     /* false for an assumed default */
    ps_place place; /* where it was given; borrowed from the settings */
} ps_stated_volume;

typedef struct {
    ps_stated_volume transfer; /* from a sample to one pool; never 0 */
    ps_stated_volume sample;   /* at hand, of each sample */
    ps_stated_volume dead;     /* of a sample, out of the tip's reach */
    ps_stated_volume retest;   /* kept of each sample, and moved to its retest well */
    ps_stated_volume capacity; /* of a pool or retest well */
} ps_volumes;

/* Returned by value, so that it can stand in a printf call. */
typedef struct {
    char text[48];
} ps_volume_text;

/* The defaults for these plates, none of them marked as given. */
ps_volumes ps_volumes_assumed(ps_plate_shape source_plate, ps_plate_shape pool_plate);

ps_volume ps_volume_of_microlitres(double microlitres);

/* The exact number of `unit`s (PS_NANOLITRE or PS_MICROLITRE), as "12.5". */
ps_volume_text ps_volume_number(ps_volume volume, ps_volume unit);
/* "12.5 uL": ASCII, for any printer. */
ps_volume_text ps_volume_format(ps_volume volume);
/* "12.5 uL", or "12.5 uL (assumed)". */
ps_volume_text ps_volume_format_stated(ps_stated_volume volume);
/* Each sample's share of a pool, as "1:16"; "-" for an empty pool. */
ps_volume_text ps_dilution_format(uint32_t pool_size);

static inline ps_volume ps_pool_total(const ps_volumes *volumes, uint32_t pool_size)
{
    return volumes->transfer.amount * pool_size;
}

/* What pooling draws from a sample that is in `weight` pools. */
static inline ps_volume ps_sample_use(const ps_volumes *volumes, uint32_t weight)
{
    return volumes->transfer.amount * weight;
}

/* What must be at hand of it: its use, the retest and the dead volume. */
static inline ps_volume ps_sample_need(const ps_volumes *volumes, uint32_t weight)
{
    return ps_sample_use(volumes, weight) + volumes->retest.amount + volumes->dead.amount;
}

/* Refuses volumes that would overfill a well or exhaust a sample, naming values that would work.
 * Where the capacity or the sample volume at fault was only assumed, adds a PS_NOTE instead. */
poolsift_status ps_volumes_check(const ps_volumes *volumes, const poolsift_design *design,
                                 const uint32_t *pool_sizes, ps_notes *notes,
                                 poolsift_error *error);

#endif
