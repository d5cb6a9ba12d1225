#include "batch/runs/shelf.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

enum {
    MOST_RECORDS = 999999
};

typedef struct {
    char text[16];
} record_name;

static record_name name_of(uint32_t number)
{
    record_name name;
    snprintf(name.text, sizeof name.text, "%03u", number);
    return name;
}

poolsift_status ps_shelf_path(ps_shelf shelf, uint32_t number, ps_path *path, poolsift_error *error)
{
    ps_path folder;
    PS_TRY(ps_path_join(&folder, shelf.parent, shelf.name, error));
    return ps_path_join(path, folder.text, name_of(number).text, error);
}

/* 0 for any other name. */
static uint32_t number_of(const char *name)
{
    uint64_t number = 0;
    const bool is_record = ps_parse_unsigned(name, &number) && number <= MOST_RECORDS &&
                           strcmp(name, name_of((uint32_t)number).text) == 0;
    return is_record ? (uint32_t)number : 0;
}

poolsift_status ps_shelf_newest(ps_shelf shelf, uint32_t *number, poolsift_error *error)
{
    ps_path folder;
    *number = 0;
    PS_TRY(ps_path_join(&folder, shelf.parent, shelf.name, error));
    DIR *listing = opendir(folder.text);
    if (listing == NULL) {
        return errno == ENOENT ? POOLSIFT_OK
                               : PS_SYSTEM_ERROR(error, folder.text, "list the folder");
    }
    const struct dirent *entry = NULL;
    for (errno = 0; (entry = readdir(listing)) != NULL; errno = 0) {
        const uint32_t found = number_of(entry->d_name);
        *number = PS_MAX(*number, found);
    }
    const poolsift_status status =
        errno == 0 ? POOLSIFT_OK : PS_SYSTEM_ERROR(error, folder.text, "list the folder");
    closedir(listing);
    return status;
}

static poolsift_status try_number(ps_shelf shelf, const ps_record *record, uint32_t number,
                                  bool announce, ps_staging *staging, bool *taken,
                                  poolsift_error *error)
{
    ps_path folder;
    ps_path target;
    PS_TRY(ps_path_join(&folder, shelf.parent, shelf.name, error));
    PS_TRY(ps_shelf_path(shelf, number, &target, error));
    if (number > MOST_RECORDS) {
        return PS_BAD_INPUT(error, PS_AT(folder.text, 0), "move the highest numbers elsewhere",
                            "the folder is full: its numbers end at %d", MOST_RECORDS);
    }
    /* The first record is written beside the shelf, so that a failure leaves no empty one. */
    PS_TRY(ps_staging_begin(staging, access(folder.text, F_OK) == 0 ? target.text : folder.text,
                            error));
    PS_TRY(record->fill(staging, record->content, error));
    if (announce) {
        PS_TRY(record->announce(record->content, error));
    }
    if (mkdir(folder.text, 0777) != 0 && errno != EEXIST) {
        return PS_SYSTEM_ERROR(error, folder.text, "create the folder");
    }
    return ps_staging_commit(staging, target.text, taken, error);
}

poolsift_status ps_shelf_add(ps_shelf shelf, const ps_record *record, uint32_t *number,
                             poolsift_error *error)
{
    bool taken = true;
    for (bool first = true; taken; first = false) {
        PS_TRY(ps_shelf_newest(shelf, number, error));
        ++*number;
        ps_staging staging = {0};
        const poolsift_status status =
            try_number(shelf, record, *number, first, &staging, &taken, error);
        ps_staging_end(&staging);
        PS_TRY(status);
    }
    return POOLSIFT_OK;
}
