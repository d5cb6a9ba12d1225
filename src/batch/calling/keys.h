/* What an entry's batch, pool and sample cells say, and whether its well agrees. */
#ifndef PS_BATCH_CALLING_KEYS_H
#define PS_BATCH_CALLING_KEYS_H

#include "batch/calling/row.h"
#include "batch/calling/sample_finder.h"

/* Makes each row a PS_ROW_TEST (with its plate, where the key gives that), a PS_ROW_STRAY, or
 * PS_ROW_BY_WELL. Refuses what plainly belongs to another batch or stage. */
poolsift_status ps_key_pools(const ps_batch *batch, const char *path, ps_result_rows rows,
                             poolsift_error *error);
poolsift_status ps_key_retests(ps_stage stage, ps_sample_finder *finder, const char *path,
                               ps_result_rows rows, ps_notes *notes, poolsift_error *error);

/* The run that an entry's batch cell names, 0 for the pools' template, or this. */
#define PS_NO_STAMP UINT32_MAX

/* Refuses the id of another batch. A cell that is no id of ours is the lab's own affair. */
poolsift_status ps_entry_stamp(const ps_batch *batch, const char *path, const ps_entry *entry,
                               uint32_t *run, poolsift_error *error);

/* Whether the name is one of the |-separated words and then a number, as "Pool #07" is. */
bool ps_name_is_numbered(const char *name, const char *words, uint64_t *number);

#endif
