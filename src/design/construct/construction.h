/* What a family of designs gives the planner. docs/designs.md says how to add one. */
#ifndef PS_DESIGN_CONSTRUCT_CONSTRUCTION_H
#define PS_DESIGN_CONSTRUCT_CONSTRUCTION_H

#include "design/plan.h"

enum {
    PS_RECIPE_VALUES = 6,
    PS_MOST_PLANNED_TRANSFERS = 300000000 /* 1.2 GB of matrix */
};

#define PS_UNBOUNDED UINT32_MAX

typedef struct ps_construction ps_construction;
typedef struct ps_shortlist ps_shortlist;

/* With the seed and the gap, this fixes a matrix. */
typedef struct {
    const ps_construction *construction;
    uint32_t values[PS_RECIPE_VALUES];
    uint32_t samples;
    uint32_t copies;    /* samples that share each column: at least 1 */
    uint32_t pool_size; /* larger pools are split; 0 for no limit */
    bool shortened;     /* spare columns are given up so as to empty rows */
} ps_recipe;

/* A design's size, known without building it. */
typedef struct {
    uint64_t rows;
    uint64_t columns; /* the most that it has, or any number past PS_MAX_SAMPLES */
    uint32_t weight;  /* of the heaviest column */
    uint32_t overlap; /* the most rows that two columns share */
    /* With d empty rows at this many places, it has a gap of d. */
    uint32_t seams;
} ps_shape;

/* What an argument proves about a design, for given positives and errors. */
typedef struct {
    uint64_t covered; /* the most covered columns, or at least PS_UNBOUNDED */
    bool exact;       /* no column is covered by k others */
    bool selector;
    bool by_chance; /* it holds only with probability 1 - 2^failure_log2 */
    double failure_log2;
} ps_claim;

struct ps_construction {
    const char *name;
    const char *value_names[PS_RECIPE_VALUES];

    /* Offers the members that may suit `goal`, by ps_shortlist_offer. The goal counts columns:
     * sharing them among samples is already allowed for. */
    void (*propose)(const poolsift_request *goal, ps_shortlist *list);

    /* False when the values name no member. They may come from a file, so check them all. */
    bool (*measure)(const ps_recipe *recipe, ps_shape *shape);

    /* NULL when the shape's weight and overlap are the whole argument. */
    poolsift_status (*claim)(const ps_recipe *recipe, const ps_promise *promise, ps_claim *claim,
                             poolsift_error *error);

    /* Appends the first `count` columns to an empty design of shape.rows rows. A family that has
     * to search may append fewer. `column` is scratch space for shape.weight rows. */
    poolsift_status (*build)(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                             uint32_t *column, poolsift_design *design, poolsift_error *error);
};

#define PS_CONSTRUCTION(name) extern const ps_construction ps_construction_##name;
#include "design/construct/constructions.def"
#undef PS_CONSTRUCTION

extern const ps_construction *const ps_constructions[];
extern const size_t ps_construction_count;

/* Adds a member to those that the planner weighs. One that breaks a limit, is too small or does not
 * claim enough is left out, so a family may offer freely. Unnamed values are 0. */
void ps_shortlist_offer(ps_shortlist *list, const ps_construction *construction,
                        const uint32_t values[PS_RECIPE_VALUES]);
#define PS_OFFER(list, name, ...)                                                                  \
    ps_shortlist_offer((list), &ps_construction_##name,                                            \
                       (const uint32_t[PS_RECIPE_VALUES]){__VA_ARGS__})

/* For a family that could not make its offers: fails the plan. */
void ps_shortlist_out_of_memory(ps_shortlist *list);

/* The first `count` columns of a valid recipe, as its family builds them. The caller frees *design
 * whatever the status. */
poolsift_status ps_construction_make(const ps_recipe *recipe, uint64_t seed, uint32_t count,
                                     poolsift_design **design, poolsift_error *error);

/* The columns that the recipe's samples need. */
static inline uint32_t ps_recipe_columns(const ps_recipe *recipe)
{
    return (recipe->samples - 1) / recipe->copies + 1;
}

/* The most other columns that the promise sets against one. */
static inline uint32_t ps_promise_rivals(const ps_promise *promise)
{
    return promise->kind == POOLSIFT_SELECTOR ? 2 * promise->max_positives - 1
                                              : promise->max_positives;
}

/* The least weight at which that overlap proves the promise. */
uint64_t ps_weight_for_overlap(const ps_promise *promise, uint32_t overlap);

/* The rows that a column keeps to itself against `others` columns, by weight and overlap. */
uint32_t ps_own_rows(const ps_shape *shape, uint32_t others);

/* The claim of a design whose columns each keep that many rows to themselves against k others, and
 * against 2k-1. */
ps_claim ps_claim_own_rows(const ps_promise *promise, uint64_t against_k, uint64_t against_tuple);

/* Lists the set bits of `word` as rows from `first_row` on, and returns how many. */
uint32_t ps_rows_of_word(uint64_t word, uint32_t first_row, uint32_t *rows);

/* base^exponent, or any number past PS_UNBOUNDED when it is. */
uint64_t ps_capped_power(uint64_t base, uint32_t exponent);

/* The least root with root^degree >= number. */
uint32_t ps_root_above(uint32_t number, uint32_t degree);

#endif
