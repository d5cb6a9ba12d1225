/* The results files of one stage, the reads taken from each, and the rule that fits them. */
#ifndef PS_BATCH_CALLING_SOURCES_H
#define PS_BATCH_CALLING_SOURCES_H

#include "decode/rule.h"
#include "input/results.h"
#include "lab/layout.h"

enum {
    PS_MOST_TARGETS = 16
};

/* A file or, under --plate-reads, one plate of it. */
typedef struct {
    const ps_results *file;
    const char *plate; /* that its reads are chosen from; NULL for the whole file */
    const ps_read *targets[PS_MOST_TARGETS];
    uint32_t target_count;
    const ps_read *internal_control; /* or NULL */
    bool digits_are_words;           /* its 1 and 0 mean positive and negative, whatever the rule */
    bool is_report; /* the file is what poolsift report printed for another batch */
} ps_source;

typedef struct {
    ps_rule rule;
    ps_results *files;
    size_t file_count;
    ps_source *items;
    size_t count;
    size_t capacity;
    ps_arena arena;
} ps_sources;

/* Fills a zeroed struct; freeing it is safe whatever the status. Refuses numbers that the rule
 * cannot have been meant for. */
poolsift_status ps_sources_load(char *const *paths, size_t path_count, const ps_settings *settings,
                                const ps_layout *layout, ps_sources *sources, ps_notes *notes,
                                poolsift_error *error);
void ps_sources_free(ps_sources *sources);

#endif
