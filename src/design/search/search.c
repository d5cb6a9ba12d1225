#include "design/search.h"

#include "design/search/catalogue.h"
#include "design/search/live.h"

poolsift_status ps_search(const poolsift_request *request, uint32_t cost_to_beat,
                          poolsift_plan *plan, poolsift_error *error)
{
    ps_best best = {.request = request, .cost = cost_to_beat};
    bool thorough = false;
    poolsift_status status = ps_catalogue_offer(&best, &thorough, error);
    if (status == POOLSIFT_OK) {
        status = ps_best_prove(&best, plan, error);
    }
    if (status == POOLSIFT_OK && (!thorough || request->effort > PS_DEFAULT_EFFORT)) {
        best.cost = plan->design != NULL ? best.cost : cost_to_beat;
        status = ps_live_search(&best, error);
    }
    if (status == POOLSIFT_OK) {
        status = ps_best_prove(&best, plan, error);
    }
    poolsift_design_free(best.design);
    if (status != POOLSIFT_OK) {
        poolsift_design_free(plan->design);
        plan->design = NULL;
    }
    return status;
}
