/* An entry of a results file, once it is known what it is a result of. */
#ifndef PS_BATCH_CALLING_ROW_H
#define PS_BATCH_CALLING_ROW_H

#include "batch/calling/sources.h"
#include "batch/run.h"

/* What is being tested: the pools, or the retests of a run. */
typedef struct {
    const ps_batch *batch;
    const ps_run *run; /* NULL for the pools */
} ps_stage;

/* The wells that the stage fills, and its plates. */
static inline uint32_t ps_stage_tests(ps_stage stage)
{
    return stage.run != NULL ? stage.run->retest_count : stage.batch->design->pools;
}

static inline uint32_t ps_stage_plates(ps_stage stage)
{
    const uint32_t plates = ps_layout_plates(&stage.batch->layout, ps_stage_tests(stage));
    return PS_MAX(plates, 1);
}

static inline const char *ps_stage_noun(ps_stage stage)
{
    return stage.run != NULL ? "retest" : "pool";
}

typedef enum {
    PS_ROW_CONTROL,
    PS_ROW_TEST,
    PS_ROW_STRAY,  /* a well that holds neither */
    PS_ROW_BY_WELL /* one of those three, once its plate is known */
} ps_row_kind;

enum {
    PS_INTERNAL_ROLE = PS_MOST_TARGETS
};

#define PS_NO_PLATE UINT32_MAX

typedef struct {
    ps_entry entry;
    size_t order;      /* among the rows of its source */
    bool keys_guessed; /* as in ps_read */
    ps_row_kind kind;
    bool by_well;     /* a test's result that only its well identifies */
    uint32_t role;    /* the number of its target, or PS_INTERNAL_ROLE */
    uint32_t subject; /* of a test: the pool, or the sample that was retested */
    uint32_t plate;
} ps_result_row;

typedef struct {
    ps_result_row *items;
    size_t count;
} ps_result_rows;

#endif
