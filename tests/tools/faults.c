/* Linked into poolsift_faulty with the linker's --wrap. FAULT_KIND is memory, kill or disk. Each
 * attempt at the command is hit once, at the first allocation or file operation that no earlier
 * attempt was hit at; the file "fault-log" remembers those. With FAULT_BY_STACK set, calls with the
 * same stack count as one.
 *
 * Attempts that end in exit status 2 are the usual case, and are repeated here, where that is
 * cheap. The first that ends otherwise is left, in "out" and "err", for the test to judge. The exit
 * status is that attempt's, or ALL_TRIED when nothing hit it. */
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/digest.h"

enum {
    SLOTS = 1 << 16,
    STACK_DEPTH = 8,
    NOT_DONE = 2,
    ALL_TRIED = 100,
    BROKEN = 101,
    SIGNALLED = 128
};

static struct {
    bool hit;
    uint64_t tried[SLOTS];
} * fault_log;
static const char *fault_kind = "";

static uint64_t name_this_call(void)
{
    static uint64_t calls;
    if (getenv("FAULT_BY_STACK") == NULL) {
        return ++calls;
    }
    void *frames[STACK_DEPTH];
    ps_digest digest = {0};
    for (int i = backtrace(frames, STACK_DEPTH); i-- > 0;) {
        /* Only the place within a page is the same from one process to the next. */
        ps_digest_number(&digest, (uintptr_t)frames[i] % 4096);
    }
    return digest.value;
}

static bool strikes(const char *kind)
{
    if (strcmp(fault_kind, kind) != 0 || fault_log->hit) {
        return false;
    }
    const uint64_t call = name_this_call();
    size_t slot = call % SLOTS;
    while (fault_log->tried[slot] != 0 && fault_log->tried[slot] != call) {
        slot = (slot + 1) % SLOTS;
    }
    fault_log->hit = fault_log->tried[slot] == 0;
    fault_log->tried[slot] = call;
    return fault_log->hit;
}

static bool file_operation_fails(void)
{
    if (strikes("kill")) {
        raise(SIGKILL);
    }
    if (strikes("disk")) {
        errno = ENOSPC;
        return true;
    }
    return false;
}

/* The assembler names are the ones that --wrap demands. */
#define WRAP(type, name, parameters, arguments, fails, failure)                                    \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrap_##name parameters __asm__("__wrap_" #name);                                          \
    type wrap_##name parameters                                                                    \
    {                                                                                              \
        return (fails) ? (failure) : real_##name arguments;                                        \
    }

WRAP(void *, malloc, (size_t size), (size), strikes("memory"), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), strikes("memory"), NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), strikes("memory"), NULL)
WRAP(FILE *, fopen, (const char *path, const char *mode), (path, mode), file_operation_fails(),
     NULL)
WRAP(int, fsync, (int file), (file), file_operation_fails(), -1)
WRAP(int, mkdir, (const char *path, mode_t mode), (path, mode), file_operation_fails(), -1)
WRAP(int, renameat2, (int from, const char *old, int to, const char *name, unsigned flags),
     (from, old, to, name, flags), file_operation_fails(), -1)

int real_main(int argc, char **argv) __asm__("__real_main");
int wrap_main(int argc, char **argv) __asm__("__wrap_main");

int wrap_main(int argc, char **argv)
{
    const char *kind = getenv("FAULT_KIND");
    const int log = open("fault-log", O_RDWR | O_CREAT, 0666);
    if (kind == NULL || log < 0 || ftruncate(log, sizeof *fault_log) != 0) {
        return BROKEN;
    }
    fault_log = mmap(NULL, sizeof *fault_log, PROT_READ | PROT_WRITE, MAP_SHARED, log, 0);
    while (fault_log != MAP_FAILED) {
        fault_log->hit = false;
        const pid_t attempt = fork();
        if (attempt == 0) {
            dup2(creat("out", 0666), STDOUT_FILENO);
            dup2(creat("err", 0666), STDERR_FILENO);
            fault_kind = kind;
            return real_main(argc, argv);
        }
        int ending = 0;
        if (attempt < 0 || waitpid(attempt, &ending, 0) != attempt) {
            break;
        }
        const int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : SIGNALLED + WTERMSIG(ending);
        if (!fault_log->hit) {
            return status < NOT_DONE ? ALL_TRIED : BROKEN;
        }
        if (status != NOT_DONE) {
            return status;
        }
        putchar('.');
        fflush(stdout);
    }
    return BROKEN;
}
