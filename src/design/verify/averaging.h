/* The last two positives of a crowd. averaging_tables.c does the setting up.
 *
 * Call a column's deficit with no positives its need. Leave out each of the k positives in turn: no
 * row is lost twice, so a victim's k deficits add up to no more than its need. Hence some positive
 * can be left out with the victims' deficits adding up to a k-th of their needs at most. With that
 * one picked last, nearly every set of k - 1 is seen to lead nowhere. */
#ifndef PS_DESIGN_VERIFY_AVERAGING_H
#define PS_DESIGN_VERIFY_AVERAGING_H

#include "design/verify/crowd.h"

/* What all threads share. */
typedef struct {
    const ps_view *view;
    const ps_question *question;
    const uint64_t *weak; /* the columns that can be victims at all */
    uint32_t weak_count;
    /* A column's share is ceil((need - remainder) / k), and its credit is 1 + share - deficit. So
     * the victims' credits are at least 1 - remainder / k on average. */
    uint32_t remainder;
    uint32_t *shares;
    uint32_t most_credit;
    ps_tally_shape credit_shape;
    ps_screen screen; /* with no positives picked */
    ps_open_columns columns;
} ps_averaging;

/* One thread's scratch space. */
typedef struct {
    const ps_averaging *shared;
    ps_crowd *crowd;
    ps_open_columns columns;
    uint64_t *credits; /* a tally for each depth up to k - 1 */
    ps_voter *voters;
    uint64_t *ready;  /* the live columns with no deficit */
    uint64_t *unseen; /* the others that one positive might complete */
    uint64_t *elected;
} ps_averager;

poolsift_status ps_averaging_prepare(ps_averaging *averaging, const ps_view *view,
                                     const ps_question *question, const uint64_t *weak,
                                     ps_arena *arena, poolsift_error *error);

/* With a crowd of its own. NULL when memory is short. */
ps_averager *ps_averager_new(const ps_averaging *shared, ps_arena *arena);

/* Carries the credits to the next depth, between ps_crowd_preview and ps_crowd_pick. */
void ps_averager_follow(ps_averager *own, uint32_t open_count);

/* With k - 2 picked, tries the next from `first` up to `end`, and any column after it. Returns
 * false when the search is to stop. */
bool ps_averager_try_last_two(ps_averager *own, uint32_t first, uint32_t end);

/* For k = 1. */
void ps_averager_try_only(ps_averager *own);

#endif
