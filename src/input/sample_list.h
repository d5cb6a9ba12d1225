/* The operator's list of samples. */
#ifndef PS_INPUT_SAMPLE_LIST_H
#define PS_INPUT_SAMPLE_LIST_H

#include "input/table.h"
#include "lab/samples.h"

/* Fills an empty list, in the file's order. Samples with no source well fill plates "1", "2", ...
 * of shape `plate` down the columns. Repeated names and shared wells are refused. */
poolsift_status ps_sample_list_read(const char *path, ps_plate_shape plate, ps_samples *samples,
                                    ps_notes *notes, poolsift_error *error);

/* The same, from a document that is already parsed. */
poolsift_status ps_sample_list_parse(const ps_document *document, const char *path,
                                     ps_plate_shape plate, ps_samples *samples, ps_notes *notes,
                                     poolsift_error *error);

#endif
