#include "design/prevalence.h"

#include "base/error.h"

/* Weights are relative to the likeliest count, so none overflows; lighter ones are dropped. */
#define LIGHTEST 1e-280
/* A tail that equals 1 - confidence in decimal, as 0.1 squared does at 99%, must count as equal. */
#define DECIMAL_SLACK (1 + 1e-9)

/* One term of the binomial distribution, and the sum of all of them. */
typedef struct {
    uint32_t samples;
    double odds;
    uint32_t count;
    double weight;
    double total;
} binomial_term;

static void step_down(binomial_term *term)
{
    term->weight *= term->count / ((term->samples - term->count + 1.0) * term->odds);
    term->count--;
}

/* The last term that is not negligible: tails are summed from their small end. 0 < p < 1. */
static binomial_term highest_term(uint32_t samples, double prevalence)
{
    const uint32_t mode = (uint32_t)PS_MIN((samples + 1.0) * prevalence, (double)samples);
    binomial_term high = {samples, prevalence / (1 - prevalence), mode, 1, 1};
    for (binomial_term low = high; low.count > 0 && low.weight > LIGHTEST;) {
        step_down(&low);
        high.total += low.weight;
    }
    while (high.count < samples) {
        const double next = high.weight * high.odds * (samples - high.count) / (high.count + 1.0);
        if (next < LIGHTEST) {
            break;
        }
        high.count++;
        high.weight = next;
        high.total += next;
    }
    return high;
}

uint32_t ps_positives_for(uint32_t samples, double prevalence, double confidence)
{
    if (prevalence <= 0 || confidence <= 0 || samples <= 1) {
        return 1;
    }
    if (prevalence >= 1 || confidence >= 1) {
        return samples;
    }
    binomial_term term = highest_term(samples, prevalence);
    const double allowed = (1 - confidence) * DECIMAL_SLACK * term.total;
    double tail = term.weight;
    while (term.count > 1 && tail <= allowed && term.weight >= LIGHTEST / 2) {
        step_down(&term);
        tail += term.weight;
    }
    return PS_MAX(term.count, 1);
}

double ps_chance_of_more(uint32_t samples, double prevalence, uint32_t positives)
{
    if (prevalence <= 0 || positives >= samples) {
        return 0;
    }
    if (prevalence >= 1) {
        return 1;
    }
    binomial_term term = highest_term(samples, prevalence);
    double tail = 0;
    for (; term.count > positives && term.weight >= LIGHTEST / 2; step_down(&term)) {
        tail += term.weight;
    }
    return PS_MIN(tail / term.total, 1);
}
