#include "output/pdf/stationery.h"

#include <math.h>

/* Millimetres. */
typedef struct {
    double paper;
    double label;
    double gap;
} usual_axis;

/* In the order of the --paper choices, each with its commonest address label. */
static const struct {
    usual_axis across;
    usual_axis down;
} PAPERS[] = {{{210, 63.5, 2.5}, {297, 38.1, 0}}, {{215.9, 66.675, 3.175}, {279.4, 25.4, 0}}};

typedef struct {
    ps_option_id size;
    ps_option_id gap;
    ps_option_id margin;
    double reserved; /* millimetres at the far edge */
} axis_options;

/* Stock is symmetrical, so the far margin equals the near one; with none given, the labels are
 * centred. */
static poolsift_status place_labels(const ps_settings *settings, axis_options options,
                                    usual_axis usual, ps_label_axis *axis, poolsift_error *error)
{
    const double printer_margin = 4;
    const double rounding = 0.5; /* in the makers' figures */
    const double size = ps_setting_number_or(settings, options.size, usual.label);
    const double gap = ps_setting_number_or(settings, options.gap, usual.gap);
    const double margin =
        ps_setting_number_or(settings, options.margin, fmax(printer_margin, options.reserved));
    const double room = usual.paper - margin - fmax(margin, options.reserved);
    const double count = floor((room + gap + rounding) / (size + gap));
    if (count < 1) {
        return PS_BAD_INPUT(error, ps_setting_place(settings, options.size),
                            "give the stock's measures in millimetres, and check --paper",
                            "a label of %g mm (--%s) does not fit %g mm of paper with margins of "
                            "%g mm",
                            size, ps_option_get(options.size)->flag, usual.paper, margin);
    }
    const double centred = (usual.paper - count * (size + gap) + gap) / 2;
    *axis = (ps_label_axis){ps_setting_number_or(settings, options.margin, centred) * PS_MILLIMETRE,
                            size * PS_MILLIMETRE, (size + gap) * PS_MILLIMETRE, (unsigned)count};
    return POOLSIFT_OK;
}

poolsift_status ps_stationery_from_settings(const ps_settings *settings, ps_stationery *stationery,
                                            poolsift_error *error)
{
    const unsigned paper = ps_setting_choice(settings, PS_OPT_PAPER);
    const axis_options across = {PS_OPT_LABEL_WIDTH, PS_OPT_LABEL_COLUMN_GAP, PS_OPT_LABEL_LEFT, 0};
    const axis_options down = {PS_OPT_LABEL_HEIGHT, PS_OPT_LABEL_ROW_GAP, PS_OPT_LABEL_TOP,
                               PS_FOOT_HEIGHT / PS_MILLIMETRE};
    *stationery = (ps_stationery){
        .width = PAPERS[paper].across.paper * PS_MILLIMETRE,
        .height = PAPERS[paper].down.paper * PS_MILLIMETRE,
        .used_labels = ps_setting_count(settings, PS_OPT_LABEL_SKIP),
        .barcode = (ps_barcode_kind)ps_setting_choice(settings, PS_OPT_LABEL_BARCODE)};
    PS_TRY(place_labels(settings, across, PAPERS[paper].across, &stationery->across, error));
    PS_TRY(place_labels(settings, down, PAPERS[paper].down, &stationery->down, error));
    const unsigned labels = stationery->across.count * stationery->down.count;
    if (stationery->used_labels >= labels) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "skip fewer, or take a fresh page of labels",
                            "--label-skip %u leaves no label on a page of %u",
                            stationery->used_labels, labels);
    }
    return POOLSIFT_OK;
}
