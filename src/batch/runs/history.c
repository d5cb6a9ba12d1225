#include "batch/runs/history.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "batch/runs/seal_file.h"
#include "batch/runs/store.h"

/* Empty for a run that is gone or damaged, whose list may have been any. */
static poolsift_status list_checksum(const ps_batch *batch, uint32_t number, ps_checksum *checksum,
                                     poolsift_error *error)
{
    const ps_run run = {.number = number};
    const ps_record_view view = {batch, &run, NULL};
    ps_path folder;
    ps_path file;
    ps_seal seal = {0};
    PS_TRY(ps_record_path(&view, NULL, &folder, error));
    PS_TRY(ps_record_path(&view, PS_SEAL_FILE, &file, error));
    const poolsift_status status = access(file.text, R_OK) == 0
                                       ? ps_seal_file_read(folder.text, &view, &seal, error)
                                       : POOLSIFT_BAD_INPUT;
    *checksum = status == POOLSIFT_OK ? seal.outcome : (ps_checksum){""};
    return status == POOLSIFT_BAD_INPUT ? POOLSIFT_OK : status;
}

static bool is_older(const char *path, const char *other_path)
{
    struct stat own;
    struct stat other;
    if (stat(path, &own) != 0 || stat(other_path, &other) != 0 || !S_ISREG(own.st_mode)) {
        return false;
    }
    return own.st_mtim.tv_sec != other.st_mtim.tv_sec ? own.st_mtim.tv_sec < other.st_mtim.tv_sec
                                                      : own.st_mtim.tv_nsec < other.st_mtim.tv_nsec;
}

static poolsift_status check_against_earlier_lists(const ps_batch *batch, const ps_run *run,
                                                   const char *path, ps_notes *notes,
                                                   poolsift_error *error)
{
    ps_checksum newest;
    PS_TRY(list_checksum(batch, run->number, &newest, error));
    ps_run first_alike = {.number = run->number};
    for (; first_alike.number > 1; first_alike.number--) {
        ps_checksum earlier;
        PS_TRY(list_checksum(batch, first_alike.number - 1, &earlier, error));
        if (strcmp(earlier.text, newest.text) != 0) {
            break;
        }
    }
    if (first_alike.number == 1) {
        return POOLSIFT_OK;
    }
    ps_path seal;
    PS_TRY(
        ps_record_path(&(ps_record_view){batch, &first_alike, NULL}, PS_SEAL_FILE, &seal, error));
    const bool stale = is_older(path, seal.text);
    return ps_notes_add(
        notes, error, stale ? PS_WARNING : PS_NOTE,
        "%s gives only wells, which are matched to the retest sheet of run %u; run "
        "%u had another list%s. If the plate was filled from an earlier sheet, this "
        "report is wrong: give the results by sample name",
        path, run->number, first_alike.number - 1,
        stale ? ", and the file is older than the present one" : "");
}

static poolsift_status refuse_if_copy(const char *kept, const ps_results *file,
                                      poolsift_error *error)
{
    struct stat copy;
    if (stat(kept, &copy) != 0 || (size_t)copy.st_size != file->bytes.size) {
        return POOLSIFT_OK;
    }
    ps_bytes bytes = {0};
    PS_TRY(ps_bytes_read(kept, file->bytes.size, &bytes, error));
    const bool same =
        bytes.size == file->bytes.size && memcmp(bytes.data, file->bytes.data, bytes.size) == 0;
    free(bytes.data);
    if (same) {
        return PS_BAD_INPUT(error, PS_AT(file->path, 0),
                            "give the results of the retest plate; if they really are the same, "
                            "give them by sample name",
                            "these are the pools' results, which were decoded already (%s)", kept);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_check_wells_are_current(const ps_batch *batch, const ps_run *run,
                                           const ps_results *file, ps_notes *notes,
                                           poolsift_error *error)
{
    for (size_t i = 0; i < run->provenance.input_count; i++) {
        ps_path kept;
        PS_TRY(ps_record_path(&(ps_record_view){batch, run, NULL},
                              ps_input_name_of(run->provenance.inputs[i], i).text, &kept, error));
        PS_TRY(refuse_if_copy(kept.text, file, error));
    }
    return check_against_earlier_lists(batch, run, file->path, notes, error);
}
