/* A growing set of positives, and how near each other column is to being covered. A victim is a
 * covered column that is not a positive. */
#ifndef PS_DESIGN_VERIFY_CROWD_H
#define PS_DESIGN_VERIFY_CROWD_H

#include "design/verify/question.h"

/* The state after some picks: first the positives, then the wrong rows. */
typedef struct {
    uint64_t *tally; /* for each column, the largest weight less its rows outside the union */
    uint64_t *live;  /* the columns that may yet be victims */
} ps_crowd_level;

/* One thread's scratch space. */
typedef struct {
    const ps_view *view;
    const ps_question *question;
    ps_crowd_level *levels;
    uint32_t *picks;
    uint32_t depth;
    uint32_t *holders;          /* for each row, the picks that are in it */
    const uint64_t **open_sets; /* for each row, its columns while no positive holds it */
    uint32_t *open_rows;
    uint64_t *found;
    ps_meter *meter;
    uint32_t wanted; /* the victims that make a find */
    /* The last find. */
    uint32_t *best_picks;
    uint32_t best_depth;
    uint32_t best_victims;
} ps_crowd;

/* With no picks, and the `weak` columns live. NULL when memory is short. */
ps_crowd *ps_crowd_new(const ps_view *view, const ps_question *question, const uint64_t *weak,
                       ps_arena *arena);

/* Lists the rows of a column that are outside the union in open_rows, and returns their number. */
static inline uint32_t ps_crowd_open_rows(ps_crowd *crowd, uint32_t column)
{
    return ps_list_rows_held_by(crowd->view->design, column, crowd->holders, 0, crowd->open_rows);
}

/* found = the live columns of a level with at most `outside` rows outside its union. */
static inline uint32_t ps_crowd_within(ps_crowd *crowd, uint32_t depth, uint64_t outside,
                                       uint64_t *found)
{
    const uint32_t heaviest = crowd->view->heaviest;
    const uint32_t least = outside < heaviest ? heaviest - (uint32_t)outside : 0;
    return ps_view_select(crowd->view, crowd->levels[depth].tally, least, crowd->levels[depth].live,
                          found, &crowd->meter->steps);
}

/* A column's deficit is how many more of its rows the positives must take before the wrong rows can
 * make it a victim. */
static inline uint32_t ps_crowd_within_deficit(ps_crowd *crowd, uint32_t depth, uint64_t deficit,
                                               uint64_t *found)
{
    return ps_crowd_within(crowd, depth, deficit + ps_question_slack(crowd->question), found);
}

/* Fills the next level as if `column` were picked. Its open rows stay in open_rows, filled up to
 * whole groups; returns their number. */
uint32_t ps_crowd_preview(ps_crowd *crowd, uint32_t column);
/* Picks the column that was last previewed. */
void ps_crowd_pick(ps_crowd *crowd, uint32_t column);
void ps_crowd_truncate(ps_crowd *crowd, uint32_t depth);

/* With every positive picked, tries the wrong rows, and keeps each find. Returns false when the
 * search is to stop: at the first find unless the largest is asked for, or when the meter says. */
bool ps_crowd_settle(ps_crowd *crowd);

/* Copies the last find. */
void ps_crowd_report(const ps_crowd *crowd, ps_finding *finding);

#endif
