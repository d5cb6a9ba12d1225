/* The two questions that every property comes down to, and the searches that answer them. */
#ifndef PS_DESIGN_VERIFY_QUESTION_H
#define PS_DESIGN_VERIFY_QUESTION_H

#include "design/verify/view.h"

typedef enum {
    /* Are there `chosen` columns that, with at most `helpers` more, have no more than the slack
     * in private rows each? */
    PS_ASK_TUPLE,
    /* Do some `chosen` columns and `wrong_rows` further rows cover more than `cap` columns? */
    PS_ASK_CROWD
} ps_topic;

typedef struct {
    ps_topic topic;
    uint32_t chosen;    /* at most the number of columns */
    uint32_t tolerance; /* the rows outside the union that a covered column may have */
    uint32_t wrong_rows;
    uint32_t helpers;
    uint32_t cap;
    bool largest; /* go on past the first crowd, to the largest */
} ps_question;

/* A column with more private rows than this can never be covered. */
static inline uint32_t ps_question_slack(const ps_question *question)
{
    return question->tolerance + question->wrong_rows;
}

typedef struct {
    ps_holds holds; /* yes when there is no such thing */
    bool searched;  /* false when an argument settled it */
    bool complete;  /* with `largest`: no crowd is larger than this one */
    /* The chosen columns, then the helpers. A crowd may come with fewer than were allowed. */
    uint32_t *columns;
    uint32_t column_count;
    uint32_t *rows;
    uint32_t row_count;
    uint32_t covered;
} ps_finding;

/* An unknown finding with room for any answer; freeing is safe whatever the status. */
poolsift_status ps_finding_new(const ps_question *question, ps_finding *finding,
                               poolsift_error *error);
/* Copies what was found, into the room that `to` has. */
void ps_finding_copy(ps_finding *to, const ps_finding *from);
/* The first columns as a crowd, for when positives cover only themselves. */
void ps_finding_take_any(ps_finding *finding, uint32_t positives);
void ps_finding_free(ps_finding *finding);

/* Exhaustive. Each leaves the finding as it is when the question is out of reach. */
poolsift_status ps_search_tuples(const ps_view *view, const ps_question *question,
                                 ps_budget *budget, ps_finding *finding);
/* Starts from the finding's crowd, if it has one. */
poolsift_status ps_search_crowds(const ps_view *view, const ps_question *question,
                                 ps_budget *budget, ps_finding *finding);

/* Answers by whatever means suit the design. Makes the finding; `row_symmetry` may be NULL. */
poolsift_status ps_answer(const poolsift_design *design, const uint32_t *row_symmetry,
                          const ps_question *question, ps_budget *budget, ps_finding *finding);

#endif
