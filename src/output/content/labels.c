#include "output/content/labels.h"

#include "output/content/pool_sheets.h"

static void compose_label(ps_document *document, const ps_batch *batch, const char *title,
                          const char *detail, const char *suffix, uint32_t index)
{
    const char *barcode =
        ps_document_format(document, "%s-%s%u", batch->id.text, suffix, index + 1);
    ps_document_label(document, (ps_label){title, detail, barcode});
}

static void compose_pool_tubes(ps_document *document, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    const ps_span pools = sheets->selection.pools;
    for (uint32_t pool = pools.first; pool < pools.end; pool++) {
        const ps_position position = ps_layout_position(&batch->layout, pool);
        if (batch->pool_sizes[pool] > 0) {
            compose_label(document, batch, ps_document_format(document, "Pool %u", pool + 1),
                          ps_document_format(document, "plate %u, well %s", position.plate + 1,
                                             ps_well_format(position.well).text),
                          "T", pool);
        }
    }
}

void ps_compose_pool_labels(ps_document *document, const ps_pool_sheets *sheets)
{
    const ps_batch *batch = sheets->batch;
    if (sheets->selection.labels == PS_LABELS_TUBES) {
        compose_pool_tubes(document, sheets);
        return;
    }
    const ps_span plates = ps_selected_pool_plates(sheets);
    for (uint32_t plate = plates.first; plate < plates.end; plate++) {
        const ps_span pools = ps_plate_span(&batch->layout, plate, batch->design->pools);
        compose_label(document, batch, ps_document_format(document, "Pool plate %u", plate + 1),
                      ps_document_format(document, "pools %u to %u", pools.first + 1, pools.end),
                      "P", plate);
    }
    const ps_source_plates *sources = &sheets->sources;
    for (uint32_t plate = 0; plate < sources->count; plate++) {
        if (ps_source_plate_selected(sheets, plate)) {
            const char *name = ps_source_plate_name(sources, &batch->samples, plate);
            compose_label(document, batch, ps_document_format(document, "Sample plate %s", name),
                          "", "S", plate);
        }
    }
}

void ps_compose_retest_labels(ps_document *document, const ps_batch *batch, const ps_run *run,
                              ps_label_kind kind)
{
    if (kind == PS_LABELS_PLATES) {
        for (uint32_t i = 0; i < ps_layout_plates(&batch->layout, run->retest_count); i++) {
            compose_label(document, batch, ps_document_format(document, "Retest plate %u", i + 1),
                          ps_document_format(document, "decode %u", run->number),
                          ps_document_format(document, "D%uR", run->number), i);
        }
        return;
    }
    for (uint32_t i = 0; i < run->retest_count; i++) {
        const uint32_t sample = run->retests[i].sample;
        const ps_position position = ps_layout_position(&batch->layout, i);
        compose_label(document, batch, batch->samples.items[sample].name,
                      ps_document_format(document, "retest plate %u, well %s", position.plate + 1,
                                         ps_well_format(position.well).text),
                      "N", sample);
    }
}
