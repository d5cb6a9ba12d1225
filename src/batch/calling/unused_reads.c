#include "batch/calling/unused_reads.h"

#include "base/text.h"
#include "batch/listing.h"

static bool is_used(const ps_sources *sources, const ps_read *read)
{
    bool used = false;
    for (size_t i = 0; i < sources->count; i++) {
        const ps_source *source = &sources->items[i];
        used |= read == source->internal_control;
        for (uint32_t target = 0; target < source->target_count; target++) {
            used |= read == source->targets[target];
        }
    }
    return used;
}

poolsift_status ps_note_unused_reads(const ps_sources *sources, const ps_results *file,
                                     ps_notes *notes, poolsift_error *error)
{
    ps_listing reads = {0};
    for (const ps_read *read = file->reads; read < file->reads + file->count; read++) {
        if (read->is_extra || is_used(sources, read)) {
            continue;
        }
        size_t amplified = 0;
        for (size_t i = 0; i < read->count; i++) {
            amplified += read->entries[i].reading.status == PS_READING_NUMBER;
        }
        if (read->is_cq) {
            ps_listing_add(&reads, "\"%s\" (amplified in %zu of %zu well%s)", read->label,
                           amplified, read->count, ps_plural(read->count));
        } else {
            ps_listing_add(&reads, "\"%s\"", read->label);
        }
    }
    if (reads.count == 0) {
        return POOLSIFT_OK;
    }
    return ps_notes_add(notes, error, PS_NOTE,
                        "%s also holds %s, which did not count; name every target with --targets",
                        file->path, ps_listing_format(&reads).text);
}
