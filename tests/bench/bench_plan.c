/* Times the planner, and prints what it reaches as CSV.
 *
 *   bench_plan                  typical requests; the last three grow tenfold, to show the scaling
 *   bench_plan FILE             the requests of a CSV whose rows start design,n,k,d; the design
 *                               compact_auto is compact with the cap left to the planner */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "design/plan.h"

typedef struct {
    const char *design;
    uint32_t samples;
    uint32_t positives;
    uint32_t gap;
    uint32_t errors;
    uint32_t pool_size;
} row;

static const row typical[] = {
    {"selector", 57, 2, 1, 0, 0},        {"selector", 96, 2, 1, 0, 0},
    {"selector", 310, 3, 0, 0, 0},       {"selector", 384, 2, 1, 0, 0},
    {"selector", 5000, 5, 1, 0, 0},      {"compact", 96, 2, 0, 0, 0},
    {"compact", 96, 2, 0, 1, 0},         {"compact", 384, 2, 0, 0, 0},
    {"compact", 384, 2, 0, 1, 0},        {"compact", 1536, 2, 0, 1, 0},
    {"compact", 384, 3, 0, 0, 16},       {"compact", 5000, 3, 1, 0, 16},
    {"superimposed", 96, 3, 0, 0, 0},    {"compact_auto", 1536, 5, 0, 0, 0},
    {"selector", 10000, 100, 3, 0, 0},   {"selector", 100000, 100, 3, 0, 0},
    {"selector", 1000000, 100, 3, 0, 0},
};

static bool request_for(const row *asked, poolsift_request *request)
{
    *request = (poolsift_request){
        .samples = asked->samples,
        .promise = {POOLSIFT_COMPACT, asked->positives, asked->gap, .errors = asked->errors},
        .auto_retests = strcmp(asked->design, "compact_auto") == 0,
        .max_pool_size = asked->pool_size,
        .seed = 1,
        .effort = PS_DEFAULT_EFFORT};
    for (poolsift_kind kind = POOLSIFT_SELECTOR; kind <= POOLSIFT_SUPERIMPOSED; kind++) {
        if (strcmp(asked->design, ps_kind_name(kind)) == 0) {
            request->promise.kind = kind;
            return true;
        }
    }
    return request->auto_retests;
}

static bool plan_and_print(const row *asked)
{
    static poolsift_error error = {.message = "no such design"};
    poolsift_request request;
    poolsift_plan plan = {0};
    if (!request_for(asked, &request) || ps_plan_build(&request, &plan, &error) != POOLSIFT_OK) {
        fprintf(stderr, "%s, n=%u: %s\n", asked->design, asked->samples, error.message);
        return false;
    }
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    const double seconds = (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                           (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
    printf("%s,%u,%u,%u,%u,%u,%u,%u,%s,%.2f,%ld,\"%s\"\n", asked->design, asked->samples,
           asked->positives, asked->gap, asked->errors, asked->pool_size, plan.design->pools,
           plan.promise.max_retests, ps_proof_name(plan.proof), seconds, used.ru_maxrss / 1024,
           plan.construction);
    ps_plan_clear(&plan);
    return true;
}

/* In a process of its own, so that the time and the peak of memory are this request's alone. */
static bool measure(const row *asked)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        exit(plan_and_print(asked) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool next_number(char **rest, uint32_t *number)
{
    const char *field = strsep(rest, ",\r\n");
    uint64_t value = 0;
    const bool parsed = field != NULL && ps_parse_unsigned(field, &value) && value <= UINT32_MAX;
    *number = (uint32_t)value;
    return parsed;
}

static bool measure_file(const char *path)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        perror(path);
        return false;
    }
    /* Unbuffered, or each child would move the shared offset as it exits. */
    setvbuf(file, NULL, _IONBF, 0);
    bool all = true;
    char line[512];
    for (bool header = true; fgets(line, sizeof line, file) != NULL; header = false) {
        char *rest = line;
        row asked = {.design = strsep(&rest, ",")};
        if (next_number(&rest, &asked.samples) && next_number(&rest, &asked.positives) &&
            next_number(&rest, &asked.gap)) {
            all &= measure(&asked);
        } else if (!header) {
            fprintf(stderr, "%s: a row does not start design,n,k,d\n", path);
            all = false;
        }
    }
    fclose(file);
    return all;
}

int main(int count, char **arguments)
{
    puts("design,n,k,d,errors,max_pool_size,pools,max_retests,proof,cpu_seconds,peak_mib,"
         "construction");
    bool all = count < 2 || measure_file(arguments[1]);
    for (size_t i = 0; count < 2 && i < PS_COUNT(typical); i++) {
        all &= measure(&typical[i]);
    }
    return all ? EXIT_SUCCESS : EXIT_FAILURE;
}
