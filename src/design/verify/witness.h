/* From what a search found to the witness of a verdict. Each witness is counted again here, from
 * the design alone, and one that does not stand is an internal error. */
#ifndef PS_DESIGN_VERIFY_WITNESS_H
#define PS_DESIGN_VERIFY_WITNESS_H

#include "design/verify/question.h"

/* Sets the verdict to no when some column breaks the gap, or lacks a `weight` that is not 0. */
poolsift_status ps_witness_column(const poolsift_design *design, uint32_t gap, uint32_t weight,
                                  ps_verdict *verdict, poolsift_error *error);

/* The members, then the rest of a whole tuple. */
poolsift_status ps_witness_tuple(const poolsift_design *design, const ps_question *question,
                                 const ps_finding *finding, ps_verdict *verdict,
                                 poolsift_error *error);

/* The positives, then all that they cover. For a tuple with one member, the helpers are the
 * positives. */
poolsift_status ps_witness_crowd(const poolsift_design *design, const ps_question *question,
                                 const ps_finding *finding, ps_verdict *verdict,
                                 poolsift_error *error);

#endif
