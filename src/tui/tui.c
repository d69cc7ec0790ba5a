/* The event loop on a real terminal, by the real clock. */
#include "tui/tui.h"

#include "tui/loop.h"
#include "tui/term/signals.h"
#include "tui/term/tty.h"

#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* In seconds. Work that ends within GRACE is never seen half done, so tuning does not flicker. */
static const double FRAME = 0.03, GRACE = 0.015, PROGRESS = 0.1, ANIMATION = 0.25;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int milliseconds_to_sleep(const Loop *loop, double show_at) {
    double seconds = jobs_busy(&loop->explorer.jobs)   ? PROGRESS
                     : loop->explorer.screen->animated ? ANIMATION
                                                       : INFINITY;
    if (show_at > 0)
        seconds = show_at - now();
    else if (loop->explorer.session.playing)
        seconds = fmin(seconds, fmax(loop->next_step - now(), FRAME));
    return isinf(seconds) ? -1 : (int)ceil(1000 * fmax(seconds, 0));
}

static void draw(Loop *loop, bool show) {
    Grid grid = tty_grid();
    loop_draw(loop, &grid);
    if (show) {
        tty_show(&grid, loop->explorer.repaint);
        loop->explorer.repaint = false;
    }
    grid_free(&grid);
}

/* Returns whether more may be waiting. */
static bool take_input(Loop *loop, double *show_at) {
    Explorer *explorer = &loop->explorer;
    bool was_busy = jobs_busy(&explorer->jobs), more = false;
    double start = now();
    InputEvent input;
    for (bool first = true; !more && !explorer->quit && tty_read(&input); first = false) {
        if (!first) {
            jobs_collect(&explorer->jobs, explorer);
            draw(loop, false);
        }
        explorer_input(explorer, &input);
        more = explorer->repaint || now() > start + FRAME;
    }
    if (!was_busy && !more && jobs_busy(&explorer->jobs))
        *show_at = start + GRACE;
    return more;
}

static void run_loop(Loop *loop) {
    Explorer *explorer = &loop->explorer;
    bool more = false;
    double show_at = now() + 4 * GRACE; /* the screen is held back until then */
    while (!explorer->quit && !tty_ended()) {
        loop_advance(loop, now());
        if (more || !jobs_busy(&explorer->jobs) || now() >= show_at)
            show_at = 0;
        if (explorer->quit)
            break;
        draw(loop, show_at == 0);
        tty_wait(more ? 0 : milliseconds_to_sleep(loop, show_at));
        more = take_input(loop, &show_at);
    }
}

static bool stdin_has_data(void) {
    struct stat info;
    return fstat(STDIN_FILENO, &info) == 0 &&
           (S_ISFIFO(info.st_mode) || S_ISREG(info.st_mode) || S_ISSOCK(info.st_mode));
}

bool tui_run(const TuiOptions *options, Error *err) {
    bool piped = stdin_has_data();
    Loop loop;
    if (!loop_init(&loop, options, tty_wake, err))
        return false;
    if (!tty_open(piped, options->ascii, err)) {
        loop_free(&loop);
        return false;
    }
    loop_start(&loop, piped);
    run_loop(&loop);
    tty_close();

    Error failure = loop.explorer.failure;
    fputs(text_string(&loop.explorer.exit_text), stdout);
    fflush(stdout);
    loop_free(&loop);
    signals_release();
    if (failure.kind != ERROR_NONE)
        *err = failure;
    return failure.kind == ERROR_NONE;
}
