#include "batch/calling/copies.h"

#include <math.h>
#include <string.h>

#include "base/digest.h"
#include "batch/calling/fit.h"

enum {
    AGREEMENTS_PER_EXCEPTION = 4
};

static uint32_t pool_plates(const ps_batch *batch)
{
    return ps_stage_plates((ps_stage){batch, NULL});
}

static bool is_on_plate(const ps_layout *layout, const ps_result_row *row)
{
    return row->entry.has_well && ps_plate_has(layout->plate, row->entry.well);
}

/* NULL for a well that held no pool. */
static const ps_pool_call *pool_at(ps_stage stage, uint32_t plate, ps_well well)
{
    uint32_t pool = 0;
    return ps_layout_index(&stage.batch->layout, (ps_position){plate, well}, &pool) &&
                   pool < stage.batch->design->pools
               ? &stage.run->calls[pool]
               : NULL;
}

/* A run keeps 15 digits of each value. */
static bool is_same_reading(ps_reading kept, ps_reading reading)
{
    return kept.status == reading.status &&
           (kept.status != PS_READING_NUMBER ||
            fabs(kept.value - reading.value) <= 1e-12 * fabs(kept.value));
}

static bool repeats_pool_plate(ps_stage stage, ps_result_rows rows, uint32_t plate)
{
    const ps_layout *layout = &stage.batch->layout;
    bool repeated[PS_MAX_PLATE_WELLS] = {false};
    for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
        const ps_pool_call *pool =
            is_on_plate(layout, row) ? pool_at(stage, plate, row->entry.well) : NULL;
        if (pool != NULL && is_same_reading(pool->reading, row->entry.reading)) {
            repeated[ps_well_index(layout->plate, row->entry.well)] = true;
        }
    }
    bool any_number = false;
    for (uint32_t index = 0; index < ps_plate_wells(layout->plate); index++) {
        const ps_pool_call *pool = pool_at(stage, plate, ps_well_at(layout->plate, index));
        const ps_reading_status status = pool != NULL ? pool->reading.status : PS_READING_MISSING;
        if ((status == PS_READING_NUMBER || status == PS_READING_NO_SIGNAL) && !repeated[index]) {
            return false;
        }
        any_number |= status == PS_READING_NUMBER;
    }
    return any_number;
}

static poolsift_status refuse_pools(const ps_judge *judge, const ps_source *source,
                                    ps_result_rows rows)
{
    const ps_stage stage = judge->stage;
    for (uint32_t plate = 0; stage.run != NULL && plate < pool_plates(stage.batch); plate++) {
        if (repeats_pool_plate(stage, rows, plate)) {
            return PS_BAD_INPUT(judge->error, PS_AT(source->file->path, 0),
                                "give the results of the retest plate; if they really are the "
                                "same, give them by sample name",
                                "these are the pools' results, which were decoded already: every "
                                "pool of plate %u has the same value in run %u",
                                plate + 1, stage.run->number);
        }
    }
    return POOLSIFT_OK;
}

typedef struct {
    size_t count;
    double first;
    bool varied;
} number_set;

static void add_number(number_set *set, double value)
{
    set->first = set->count++ == 0 ? value : set->first;
    set->varied |= value != set->first;
}

/* Of the numbers and their wells, in any order. It is 0 where two plates may honestly agree: one
 * number throughout, or tests that show nothing but one internal control value. */
static uint64_t fingerprint_of(ps_result_rows rows)
{
    number_set all = {0};
    number_set targets = {0};
    number_set internal = {0};
    uint64_t sum = 0;
    for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
        if (row->entry.reading.status != PS_READING_NUMBER || !row->entry.has_well) {
            continue;
        }
        const double value = row->entry.reading.value + 0.0;
        uint64_t bits = 0;
        memcpy(&bits, &value, sizeof bits);
        ps_digest digest = {0};
        ps_digest_text(&digest, ps_well_format(row->entry.well).text);
        ps_digest_number(&digest, row->role);
        ps_digest_number(&digest, bits);
        sum += digest.value;
        add_number(&all, value);
        if (row->kind == PS_ROW_TEST && value != 0) {
            add_number(row->role == PS_INTERNAL_ROLE ? &internal : &targets, value);
        }
    }
    return all.varied && (targets.count > 0 || internal.varied) ? sum : 0;
}

static poolsift_status warn_of_twin(const ps_judge *judge, const ps_source *source,
                                    ps_result_rows rows)
{
    const uint32_t plate = rows.items[0].plate;
    const ps_plate_print own = {fingerprint_of(rows), source->file->path};
    judge->prints[plate] = own;
    for (uint32_t other = 0; own.value != 0 && other < ps_stage_plates(judge->stage); other++) {
        if (other != plate && judge->prints[other].value == own.value) {
            return ps_notes_add(judge->notes, judge->error, PS_WARNING,
                                "identical measurements on %s plates %u (%s) and %u (%s). One "
                                "plate seems to be given twice, and the other's positives would be "
                                "cleared: export each plate again, and use those files",
                                ps_stage_noun(judge->stage), other + 1, judge->prints[other].path,
                                plate + 1, own.path);
        }
    }
    return POOLSIFT_OK;
}

poolsift_status ps_check_copies(const ps_judge *judge, const ps_source *source, ps_result_rows rows)
{
    bool by_well = false;
    for (size_t i = 0; i < rows.count; i++) {
        by_well |= rows.items[i].by_well;
    }
    if (!by_well || ps_read_holds_calls(source->targets[0])) {
        return POOLSIFT_OK;
    }
    PS_TRY(refuse_pools(judge, source, rows));
    return warn_of_twin(judge, source, rows);
}

bool ps_strays_follow_pools(ps_stage stage, ps_result_rows rows, const bool *positive)
{
    const ps_layout *layout = &stage.batch->layout;
    for (uint32_t plate = 0; stage.run != NULL && plate < pool_plates(stage.batch); plate++) {
        size_t agreements = 0;
        size_t exceptions = 0;
        for (const ps_result_row *row = rows.items; row < rows.items + rows.count; row++) {
            if (row->kind == PS_ROW_STRAY && row->role == 0 && is_on_plate(layout, row) &&
                row->entry.reading.status != PS_READING_MISSING) {
                const ps_pool_call *pool = pool_at(stage, plate, row->entry.well);
                const bool was = pool != NULL && pool->call == POOLSIFT_CALL_POSITIVE;
                const bool is = positive[ps_well_index(layout->plate, row->entry.well)];
                agreements += was && is;
                exceptions += was != is;
            }
        }
        if (agreements > 1 && exceptions * AGREEMENTS_PER_EXCEPTION <= agreements) {
            return true;
        }
    }
    return false;
}
