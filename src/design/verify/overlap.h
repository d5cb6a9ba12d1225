/* The overlap argument: j columns cannot take more of a column's rows than its j largest overlaps
 * add up to. With even weight w and overlap L, this is jL < w. */
#ifndef PS_DESIGN_VERIFY_OVERLAP_H
#define PS_DESIGN_VERIFY_OVERLAP_H

#include "design/verify/question.h"

/* Whether so few columns are at risk that the answer is yes. False also when measuring would take
 * too long. O(the sum of the squares of the pool sizes), and far less when the argument fails. */
poolsift_status ps_overlaps_settle(const poolsift_design *design, const ps_question *question,
                                   ps_budget *budget, bool *settled);

#endif
