/* The paper and the label stock. Lengths are points, from the top left corner. */
#ifndef PS_OUTPUT_PDF_STATIONERY_H
#define PS_OUTPUT_PDF_STATIONERY_H

#include "input/settings.h"

#define PS_MILLIMETRE (72 / 25.4)

/* The foot of every page, labels or not, is kept for the batch id and the page number. */
enum {
    PS_FOOT_HEIGHT = 30
};

/* In the order of the --label-barcode choices. */
typedef enum {
    PS_BARCODE_AUTO,
    PS_BARCODE_CODE128,
    PS_BARCODE_QR,
    PS_BARCODE_DATAMATRIX
} ps_barcode_kind;

/* The labels of a page, in one direction. */
typedef struct {
    double start;
    double size;
    double pitch;
    unsigned count;
} ps_label_axis;

typedef struct {
    double width;
    double height;
    ps_label_axis across;
    ps_label_axis down;
    unsigned used_labels; /* already peeled off the first page */
    ps_barcode_kind barcode;
} ps_stationery;

/* Refuses a stock of which no label fits the paper. */
poolsift_status ps_stationery_from_settings(const ps_settings *settings, ps_stationery *stationery,
                                            poolsift_error *error);

#endif
