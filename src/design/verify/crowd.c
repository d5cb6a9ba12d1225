#include "design/verify/crowd.h"

static void fill_first_level(const ps_view *view, const uint64_t *weak, ps_crowd_level *level)
{
    ps_view_copy(view, level->live, weak);
    for (uint32_t column = 0; column < view->columns; column++) {
        ps_view_set_counter(view, level->tally, column,
                            view->heaviest - ps_design_weight(view->design, column));
    }
}

ps_crowd *ps_crowd_new(const ps_view *view, const ps_question *question, const uint64_t *weak,
                       ps_arena *arena)
{
    const size_t levels = (size_t)question->chosen + question->wrong_rows + 1;
    const size_t sets_per_level = view->shape.bits + 1;
    ps_crowd *crowd = ps_scratch(arena, 1, sizeof *crowd);
    uint64_t *sets = ps_view_sets(view, arena, levels * sets_per_level + 1);
    if (crowd == NULL || sets == NULL) {
        return NULL;
    }
    *crowd = (ps_crowd){.view = view, .question = question, .found = sets};
    crowd->levels = ps_scratch(arena, levels, sizeof *crowd->levels);
    crowd->picks = ps_scratch(arena, levels, sizeof *crowd->picks);
    crowd->best_picks = ps_scratch(arena, levels, sizeof *crowd->best_picks);
    crowd->holders = ps_scratch(arena, view->blank_row, sizeof *crowd->holders);
    crowd->open_sets = ps_scratch(arena, (size_t)view->blank_row + 1, sizeof *crowd->open_sets);
    crowd->open_rows = ps_scratch(arena, view->heaviest + PS_TALLY_GROUP + 1, sizeof(uint32_t));
    if (crowd->levels == NULL || crowd->picks == NULL || crowd->best_picks == NULL ||
        crowd->holders == NULL || crowd->open_sets == NULL || crowd->open_rows == NULL) {
        return NULL;
    }
    for (size_t depth = 0; depth < levels; depth++) {
        uint64_t *live = sets + (1 + depth * sets_per_level) * view->shape.words;
        crowd->levels[depth] = (ps_crowd_level){live + view->shape.words, live};
    }
    memcpy(crowd->open_sets, view->shape.rows,
           ((size_t)view->blank_row + 1) * sizeof *crowd->open_sets);
    fill_first_level(view, weak, crowd->levels);
    return crowd;
}

static void fill_next_level(ps_crowd *crowd, uint32_t open_count)
{
    const ps_crowd_level *level = &crowd->levels[crowd->depth];
    ps_view_add(crowd->view, level->tally, crowd->open_rows, open_count, level[1].tally,
                &crowd->meter->steps);
    ps_view_copy(crowd->view, level[1].live, level->live);
}

uint32_t ps_crowd_preview(ps_crowd *crowd, uint32_t column)
{
    const uint32_t open_count = ps_crowd_open_rows(crowd, column);
    fill_next_level(crowd, open_count);
    ps_bits_remove(crowd->levels[crowd->depth + 1].live, column);
    return open_count;
}

static void hold_positive(ps_crowd *crowd, uint32_t column, int change)
{
    const ps_view *view = crowd->view;
    const uint32_t *rows = ps_design_column(view->design, column);
    const uint32_t blank_row = view->blank_row;
    for (const uint32_t *end = rows + ps_design_weight(view->design, column); rows < end; rows++) {
        const uint32_t row = *rows;
        crowd->holders[row] += (uint32_t)change;
        crowd->open_sets[row] = view->shape.rows[crowd->holders[row] == 0 ? row : blank_row];
    }
}

void ps_crowd_pick(ps_crowd *crowd, uint32_t column)
{
    crowd->picks[crowd->depth++] = column;
    hold_positive(crowd, column, 1);
}

void ps_crowd_truncate(ps_crowd *crowd, uint32_t depth)
{
    while (crowd->depth > depth) {
        hold_positive(crowd, crowd->picks[--crowd->depth], -1);
    }
}

static bool try_wrong_row(ps_crowd *crowd, uint32_t row)
{
    crowd->open_rows[0] = row;
    fill_next_level(crowd, 1);
    crowd->picks[crowd->depth++] = row;
    crowd->holders[row]++;
    const bool go_on = ps_crowd_settle(crowd);
    crowd->holders[row]--;
    crowd->depth--;
    return go_on;
}

/* A live column that is not yet a victim either has a wrong row among its own, or never is one. */
bool ps_crowd_settle(ps_crowd *crowd)
{
    const ps_question *question = crowd->question;
    const uint32_t depth = crowd->depth;
    const uint32_t victims = ps_crowd_within(crowd, depth, question->tolerance, crowd->found);
    if (victims >= crowd->wanted) {
        memcpy(crowd->best_picks, crowd->picks, depth * sizeof *crowd->picks);
        crowd->best_depth = depth;
        crowd->best_victims = victims;
        crowd->wanted = victims + 1;
        if (!question->largest) {
            return false;
        }
    }
    const uint32_t rows_left = question->chosen + question->wrong_rows - depth;
    if (rows_left == 0) {
        return true;
    }
    uint64_t *live = crowd->levels[depth].live;
    uint32_t hopes = ps_crowd_within(crowd, depth, question->tolerance + rows_left, live);
    PS_EACH_COLUMN(column, crowd->view, live, 0)
    {
        if (hopes < crowd->wanted) {
            break;
        }
        if (ps_crowd_open_rows(crowd, column) <= question->tolerance) {
            continue;
        }
        const uint32_t *rows = ps_design_column(crowd->view->design, column);
        for (uint32_t i = 0; i < ps_design_weight(crowd->view->design, column); i++) {
            if (crowd->holders[rows[i]] == 0 &&
                !(ps_meter_running(crowd->meter) && try_wrong_row(crowd, rows[i]))) {
                return false;
            }
        }
        ps_bits_remove(live, column);
        hopes--;
    }
    return true;
}

void ps_crowd_report(const ps_crowd *crowd, ps_finding *finding)
{
    const uint32_t positives = crowd->question->chosen;
    finding->holds = PS_HOLDS_NO;
    finding->covered = positives + crowd->best_victims;
    finding->column_count = positives;
    finding->row_count = crowd->best_depth - positives;
    memcpy(finding->columns, crowd->best_picks, positives * sizeof *finding->columns);
    memcpy(finding->rows, crowd->best_picks + positives,
           finding->row_count * sizeof *finding->rows);
}
