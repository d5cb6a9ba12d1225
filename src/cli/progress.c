#include "cli/progress.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* A signal handler can reach only globals, and there is only one terminal. */
static volatile sig_atomic_t interrupted;
static struct {
    bool quiet;
    bool on_terminal;
    bool line_drawn;
    double next_time;
    char task[128];
    double task_start;
    double fraction;
} display;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

void ps_progress_erase(void)
{
    if (display.line_drawn) {
        fputs("\r\033[K", stderr);
        display.line_drawn = false;
    }
}

static void draw(const char *task, double fraction, double elapsed)
{
    ps_progress_erase();
    fprintf(stderr, "poolsift: %s", task);
    if (fraction >= 0) {
        fprintf(stderr, ": %.0f%%", fraction * 100);
    }
    if (fraction > 0 && elapsed > 1) {
        fprintf(stderr, ", about %.0f s left", elapsed * (1 - fraction) / fraction);
    }
    if (!display.on_terminal) {
        fputc('\n', stderr);
    }
    fflush(stderr);
    display.line_drawn = display.on_terminal;
}

static bool show_progress(void *context, const char *task, double fraction)
{
    (void)context;
    const double now = seconds_now();
    if (strncmp(task, display.task, sizeof display.task - 1) != 0 || fraction < display.fraction) {
        snprintf(display.task, sizeof display.task, "%s", task);
        display.task_start = now;
    }
    display.fraction = fraction;
    if (!display.quiet && now >= display.next_time) {
        draw(task, fraction, now - display.task_start);
        display.next_time = now + (display.on_terminal ? 0.2 : 5);
    }
    return !interrupted;
}

ps_work ps_progress_start(unsigned threads, bool quiet)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < PS_COUNT(signals); i++) {
        struct sigaction earlier;
        /* nohup ignores a signal on purpose. */
        if (sigaction(signals[i], NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
    display.quiet = quiet;
    display.on_terminal = isatty(STDERR_FILENO);
    display.next_time = seconds_now() + (display.on_terminal ? 0.5 : 2);
    return (ps_work){.threads = threads, .progress = show_progress};
}
