/* Taking over a matrix from elsewhere. */
#ifndef PS_DESIGN_ADOPT_H
#define PS_DESIGN_ADOPT_H

#include "design/plan.h"

/* Fills the zeroed plan with the strongest kind, the true gap and the exact cap on retests that can
 * be proved for the request's k and errors. Where the check is out of reach the proof is none, the
 * cap is every sample, and a warning says so. Warnings also name samples that are in no pool, and
 * each limit of the request that the matrix breaks. The request's samples, kind and method are not
 * used. The plan owns `design` from the start, whatever the status. */
poolsift_status ps_plan_adopt(poolsift_design *design, const poolsift_request *request,
                              poolsift_plan *plan, poolsift_error *error);

#endif
