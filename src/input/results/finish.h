/* The steps from drafts to reads, in order. */
#ifndef PS_INPUT_RESULTS_FINISH_H
#define PS_INPUT_RESULTS_FINISH_H

#include "input/results/scan.h"

/* Drops the drafts that hold no end-point results: names, plate maps, points of a series. */
poolsift_status ps_drafts_sift(ps_scan *scan);

/* Gives each entry its reading. `decimal` is the operator's decimal mark, or 0. */
poolsift_status ps_drafts_evaluate(ps_scan *scan, char decimal);

/* Makes each label unique, and no longer than that needs. */
poolsift_status ps_drafts_label(ps_scan *scan);

#endif
