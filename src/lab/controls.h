/* Judging the control wells of one plate, and taking its blank and cut-off from them. */
#ifndef PS_LAB_CONTROLS_H
#define PS_LAB_CONTROLS_H

#include "decode/rule.h"
#include "lab/layout.h"

/* A well may have several. */
typedef struct {
    ps_well well;
    ps_reading reading;
} ps_control_reading;

typedef enum {
    PS_CONTROL_GOOD,
    PS_CONTROL_UNREAD,     /* it has no result that can be used */
    PS_CONTROL_WRONG_CALL, /* a positive control is not positive, or another is not negative */
    PS_CONTROL_OFF_LIMITS
} ps_control_fault;

typedef struct {
    ps_scale scale;
    ps_control_fault fault;
    ps_control_reading culprit; /* the first control that failed */
    poolsift_call call;         /* its call, for PS_CONTROL_WRONG_CALL */
} ps_control_verdict;

uint32_t ps_controls_count(const ps_layout *layout, ps_control kind);

/* The readings are all of control wells. A control well that has none fails. */
ps_control_verdict ps_controls_judge(const ps_rule *rule, const ps_layout *layout,
                                     const ps_control_reading *readings, size_t count);

#endif
