/* The event loop. */
#include "tui/tui.h"

#include "model/sim/examples.h"
#include "tui/frame.h"
#include "tui/lesson/lesson_panel.h"
#include "tui/lesson/lessons.h"
#include "tui/term/signals.h"
#include "tui/term/tty.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* In seconds. Work that ends within GRACE is never seen half done, so tuning does not flicker. */
static const double FRAME = 0.03, GRACE = 0.015, PROGRESS = 0.1;

typedef struct {
    Explorer explorer;
    double next_step; /* when playing goes on, or NaN */
    double show_at;   /* the screen is held back until then */
} Loop;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void play(Loop *loop) {
    Session *session = &loop->explorer.session;
    if (!session->playing) {
        loop->next_step = NAN;
        return;
    }
    double time = now();
    if (!(loop->next_step > time - 1)) /* just started, or woken from Ctrl-Z */
        loop->next_step = time;
    if (time < loop->next_step)
        return;
    long long steps = 1 + (long long)((time - loop->next_step) * session->speed);
    loop->next_step += (double)steps / session->speed;
    const Run *run = session->run;
    if (!run || session->wanted_t > session->t)
        return;
    session_go(&loop->explorer, session->t + steps);
    if (session->t == run->steps && (session->source || run->at_limit))
        session->playing = false;
}

static int milliseconds_to_sleep(const Loop *loop) {
    double seconds = jobs_busy(&loop->explorer.jobs) ? PROGRESS : INFINITY;
    if (loop->show_at > 0)
        seconds = loop->show_at - now();
    else if (loop->explorer.session.playing)
        seconds = fmin(seconds, fmax(loop->next_step - now(), FRAME));
    return isinf(seconds) ? -1 : (int)ceil(1000 * fmax(seconds, 0));
}

/* Drawing also lays the lists out, so every key is followed by it, shown or not. */
static void draw(Explorer *explorer, bool show) {
    explorer_update(explorer);
    Grid grid = tty_grid();
    frame_draw(explorer, grid_area(&grid));
    if (show) {
        tty_show(&grid, explorer->repaint);
        explorer->repaint = false;
    }
    grid_free(&grid);
}

/* Returns whether more may be waiting. */
static bool take_input(Loop *loop) {
    Explorer *explorer = &loop->explorer;
    bool was_busy = jobs_busy(&explorer->jobs), more = false;
    double start = now();
    InputEvent input;
    for (bool first = true; !more && !explorer->quit && tty_read(&input); first = false) {
        if (!first) {
            jobs_collect(&explorer->jobs, explorer);
            draw(explorer, false);
        }
        explorer_input(explorer, &input);
        more = explorer->repaint || now() > start + FRAME;
    }
    if (!was_busy && !more && jobs_busy(&explorer->jobs))
        loop->show_at = start + GRACE;
    return more;
}

static void run_loop(Loop *loop) {
    Explorer *explorer = &loop->explorer;
    bool more = false;
    loop->show_at = now() + 4 * GRACE;
    while (!explorer->quit && !tty_ended()) {
        jobs_collect(&explorer->jobs, explorer);
        play(loop);
        explorer_update(explorer);
        if (more || !jobs_busy(&explorer->jobs) || now() >= loop->show_at)
            loop->show_at = 0;
        if (explorer->quit)
            break;
        draw(explorer, loop->show_at == 0);
        tty_wait(more ? 0 : milliseconds_to_sleep(loop));
        more = take_input(loop);
    }
}

static bool stdin_has_data(void) {
    struct stat info;
    return fstat(STDIN_FILENO, &info) == 0 &&
           (S_ISFIFO(info.st_mode) || S_ISREG(info.st_mode) || S_ISSOCK(info.st_mode));
}

static bool check_view(const TuiOptions *options, Error *err) {
    Explorer trial;
    explorer_init(&trial, options, NULL);
    bool ok = view_restore(&trial, options->screen, err);
    explorer_free(&trial);
    return ok;
}

static bool check_options(const TuiOptions *options, Error *err) {
    if (options->screen && !check_view(options, err))
        return false;
    const char *reference = options->source.reference;
    if (reference && strcmp(reference, "-") == 0 && isatty(STDIN_FILENO))
        return FAIL_USAGE(err, "'-' reads data that is piped in, and there is none");
    return params_check(&options->given, err);
}

static Opening first_opening(const TuiOptions *options, bool piped) {
    Opening opening = {.request = options->source,
                       .settings = options->settings,
                       .given = options->given,
                       .weights_given = options->weights_given,
                       .steps = options->steps,
                       .action = options->action,
                       .screen = options->screen};
    if (!opening.request.reference && piped)
        opening.request.reference = "-";
    if (!opening.request.reference && !options->without_data)
        opening.request.reference = EXAMPLE_PREFIX DEFAULT_EXAMPLE;
    return opening;
}

bool tui_run(const TuiOptions *options, Error *err) {
    bool piped = stdin_has_data();
    Player *lesson = NULL;
    if (!check_options(options, err) ||
        (options->lesson && !(lesson = lessons_load(options->lesson, options, err))))
        return false;
    if (!tty_open(piped, options->ascii, err)) {
        player_free(lesson);
        return false;
    }
    Loop loop = {.next_step = NAN};
    Explorer *explorer = &loop.explorer;
    explorer_init(explorer, options, tty_wake);
    Opening opening = first_opening(options, piped);
    if (lesson) {
        lesson_panel_open(explorer, lesson);
    } else {
        session_open(explorer, &opening);
        lessons_offer(explorer);
    }
    run_loop(&loop);
    tty_close();

    Error failure = explorer->failure;
    fputs(text_string(&explorer->parting), stdout);
    fflush(stdout);
    explorer_free(explorer);
    signals_release();
    if (failure.kind != ERROR_NONE)
        *err = failure;
    return failure.kind == ERROR_NONE;
}
