/* Picks the cheapest design that can be proved, from every source in turn. */
#ifndef PS_DESIGN_PLANNER_CONTEST_H
#define PS_DESIGN_PLANNER_CONTEST_H

#include "design/planner/check.h"
#include "design/planner/recipe.h"

enum {
    PS_MOST_SAMPLES_JUDGED = 20000 /* larger rivals are not worth the verifier's time */
};

/* Fills the zeroed plan, or leaves plan->design NULL when nothing meets the limits. The request is
 * settled: it has a k, and a cap on retests that is at most its samples. */
poolsift_status ps_contest(const poolsift_request *request, poolsift_plan *plan,
                           poolsift_error *error);

/* What the planner minimises. Without a design, the least cost that is too much. */
uint64_t ps_plan_cost(const poolsift_request *request, const poolsift_plan *plan);

/* Moves `rival` into `best` if it fits the budget of pools and is better; else clears it. */
void ps_plan_keep_better(const poolsift_request *request, poolsift_plan *best,
                         poolsift_plan *rival);

/* Gives a cheaper `rival` its proof and lets it compete, if the verifier finds within the trial's
 * steps that it keeps its promise. Clears it either way; the trial holds the answer. */
poolsift_status ps_plan_judge(const poolsift_request *request, poolsift_plan *rival,
                              poolsift_plan *best, ps_trial *trial, poolsift_error *error);

/* Builds the recipe into a zeroed plan, and records the claim as its promise and proof. */
poolsift_status ps_plan_from_recipe(const poolsift_request *request, const ps_recipe *recipe,
                                    const ps_claim *claim, poolsift_plan *plan,
                                    poolsift_error *error);

#endif
