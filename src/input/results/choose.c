#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
#include "input/results.h"

enum {
    LISTING_BYTES = 3000
};

typedef bool (*matcher)(const ps_read *read, const char *choice);

static bool is_main(const ps_read *read, const char *choice)
{
    (void)choice;
    return !read->is_extra;
}

static bool is_any(const ps_read *read, const char *choice)
{
    (void)read;
    (void)choice;
    return true;
}

static bool has_label(const ps_read *read, const char *choice)
{
    return strcasecmp(read->label, choice) == 0;
}

static bool has_alias(const ps_read *read, const char *choice)
{
    return read->alias != NULL && strcasecmp(read->alias, choice) == 0;
}

static bool joins(char left, char right)
{
    return (isalpha((unsigned char)left) && isalpha((unsigned char)right)) ||
           (isdigit((unsigned char)left) && isdigit((unsigned char)right));
}

/* "450" is in "OD450" and "abs:450", but not in "4500"; "N" is not in "N1". */
static bool has_words(const ps_read *read, const char *choice)
{
    const size_t length = strlen(choice);
    for (const char *at = read->label; (at = strcasestr(at, choice)) != NULL; at++) {
        const bool numbered =
            isalpha((unsigned char)at[length - 1]) && isdigit((unsigned char)at[length]);
        if ((at == read->label || !joins(at[-1], at[0])) && !joins(at[length - 1], at[length]) &&
            !numbered) {
            return true;
        }
    }
    return false;
}

static bool main_has_words(const ps_read *read, const char *choice)
{
    return !read->is_extra && has_words(read, choice);
}

static size_t count_matches(const ps_results *results, matcher matches, const char *choice,
                            const ps_read **read)
{
    size_t count = 0;
    for (size_t i = 0; i < results->count; i++) {
        if (matches(&results->reads[i], choice)) {
            *read = &results->reads[i];
            count++;
        }
    }
    return count;
}

typedef struct {
    char text[LISTING_BYTES + 600];
} listing;

static listing list_reads(const ps_results *results, matcher matches, const char *choice)
{
    listing list = {{0}};
    size_t used = 0;
    for (size_t i = 0; i < results->count; i++) {
        if (used > LISTING_BYTES) {
            snprintf(list.text + used, sizeof list.text - used, ", ...");
            break;
        }
        if (matches(&results->reads[i], choice)) {
            used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%zu \"%.500s\"",
                                     used > 0 ? ", " : "", i + 1, results->reads[i].label);
        }
    }
    return list;
}

static const char choice_remedy[] =
    "choose one by name or number with --read, or with read under [rule] in the configuration";

static poolsift_status choose_by_name(const ps_results *results, const char *choice,
                                      const ps_read **read, poolsift_error *error)
{
    static const matcher closest_first[] = {has_label, has_alias, main_has_words, has_words};
    for (size_t i = 0; *choice != '\0' && i < PS_COUNT(closest_first); i++) {
        const size_t count = count_matches(results, closest_first[i], choice, read);
        if (count == 1) {
            return POOLSIFT_OK;
        }
        if (count > 1) {
            const listing list = list_reads(results, closest_first[i], choice);
            return PS_BAD_INPUT(error, PS_AT(results->path, 0), choice_remedy,
                                "\"%.200s\" fits %zu reads: %s", choice, count, list.text);
        }
    }
    const listing list = list_reads(results, is_any, choice);
    return PS_BAD_INPUT(error, PS_AT(results->path, 0), choice_remedy,
                        "there is no read \"%.200s\"; the file has %s", choice, list.text);
}

static poolsift_status find_read(const ps_results *results, const char *choice,
                                 const ps_read **read, poolsift_error *error)
{
    if (choice == NULL) {
        const size_t count = count_matches(results, is_main, choice, read);
        if (count == 1) {
            return POOLSIFT_OK;
        }
        const listing list = list_reads(results, is_any, choice);
        return PS_BAD_INPUT(error, PS_AT(results->path, 0), choice_remedy,
                            "the file holds %zu reads: %s", results->count, list.text);
    }
    uint64_t number = 0;
    const bool marked = *choice == '#';
    if (!ps_parse_unsigned(choice + marked, &number)) {
        return choose_by_name(results, choice, read, error);
    }
    if (number == 0 || number > results->count) {
        /* A small number that is no read's must not match a stray digit in some label. */
        const listing list = list_reads(results, is_any, choice);
        return number >= 100 || count_matches(results, has_label, choice, read) > 0
                   ? choose_by_name(results, choice, read, error)
                   : PS_BAD_INPUT(error, PS_AT(results->path, 0), choice_remedy,
                                  "there is no read %s; the file has %s", choice, list.text);
    }
    const ps_read *numbered = &results->reads[number - 1];
    if (count_matches(results, has_label, choice, read) > 0 && *read != numbered) {
        const listing list = list_reads(results, is_any, choice);
        return PS_BAD_INPUT(
            error, PS_AT(results->path, 0), "give the read's number after #, as '#1'",
            "%s is the number of one read and the label of another: %s", choice, list.text);
    }
    *read = numbered;
    return POOLSIFT_OK;
}

poolsift_status ps_results_choose(const ps_results *results, const char *choice,
                                  const ps_read **read, poolsift_error *error)
{
    const ps_read *found = results->reads;
    PS_TRY(find_read(results, choice, &found, error));
    if (found->fault != NULL) {
        return PS_BAD_INPUT(error, PS_AT(results->path, found->fault_line), found->remedy, "%s",
                            found->fault);
    }
    *read = found;
    return POOLSIFT_OK;
}

static bool is_on_plate(const ps_read *read, const char *plate)
{
    static const char word[] = "plate ";
    return read->plate != NULL && (strcasecmp(read->plate, plate) == 0 ||
                                   (strncasecmp(read->plate, word, strlen(word)) == 0 &&
                                    strcasecmp(read->plate + strlen(word), plate) == 0));
}

static bool has_own_label(const ps_read *read, const char *label)
{
    return read->label == label;
}

size_t ps_results_count_on(const ps_results *results, const char *plate)
{
    size_t count = 0;
    for (size_t i = 0; i < results->count; i++) {
        count += !results->reads[i].is_extra && is_on_plate(&results->reads[i], plate);
    }
    return count;
}

poolsift_status ps_results_choose_on(const ps_results *results, const char *plate,
                                     const char *choice, const ps_read **read,
                                     poolsift_error *error)
{
    if (plate == NULL) {
        return ps_results_choose(results, choice, read, error);
    }
    ps_results part = {.path = results->path,
                       .reads = ps_allocate(results->count, sizeof(ps_read))};
    if (part.reads == NULL) {
        return PS_NO_MEMORY(error);
    }
    for (size_t i = 0; i < results->count; i++) {
        if (is_on_plate(&results->reads[i], plate)) {
            part.reads[part.count++] = results->reads[i];
        }
    }
    const ps_read *copy = part.reads;
    const poolsift_status status = ps_results_choose(&part, choice, &copy, error);
    if (status == POOLSIFT_OK) {
        count_matches(results, has_own_label, copy->label, read);
    }
    free(part.reads);
    return status;
}
