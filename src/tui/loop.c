/* The steps of the event loop; see loop.h. */
#include "tui/loop.h"

#include "model/sim/examples.h"
#include "tui/frame.h"
#include "tui/lesson/lesson_panel.h"
#include "tui/lesson/lessons.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static bool check_options(const TuiOptions *options, Error *err) {
    if (options->screen && !explorer_check_view(options->screen, &options->given, err))
        return false;
    const char *reference = options->source.reference;
    if (reference && strcmp(reference, "-") == 0 && isatty(STDIN_FILENO))
        return FAIL_USAGE(err, "'-' reads data that is piped in, and there is none");
    return params_check(&options->given, err);
}

bool loop_init(Loop *loop, const TuiOptions *options, void (*wake)(void), Error *err) {
    *loop = (Loop){.next_step = NAN};
    if (!check_options(options, err) ||
        (options->lesson && !(loop->lesson = lessons_load(options->lesson, options, err))))
        return false;
    explorer_init(&loop->explorer, options, wake);
    return true;
}

static Opening first_opening(const TuiOptions *options, bool piped) {
    Opening opening = {.request = options->source,
                       .settings = options->settings,
                       .given = options->given,
                       .weights_given = options->weights_given,
                       /* A line from `c` has both, and names any sampler but the direct one. */
                       .sampler_given =
                           options->sampler_given || (options->action && options->screen),
                       .steps = options->steps,
                       .action = options->action,
                       .screen = options->screen};
    if (!opening.request.reference && piped)
        opening.request.reference = "-";
    if (!opening.request.reference && !options->without_data)
        opening.request.reference = EXAMPLE_PREFIX DEFAULT_EXAMPLE;
    return opening;
}

static bool asks_nothing(const TuiOptions *options) {
    return !options->source.reference && !options->without_data && !options->settings &&
           !options->action && !options->screen;
}

void loop_start(Loop *loop, bool piped) {
    Explorer *explorer = &loop->explorer;
    if (loop->lesson) {
        lesson_panel_open(explorer, loop->lesson);
        loop->lesson = NULL;
        return;
    }
    Opening opening = first_opening(explorer->options, piped);
    if (asks_nothing(explorer->options) && !piped)
        explorer_show(explorer, &welcome_screen);
    session_open(explorer, &opening);
}

static void play(Loop *loop, double now) {
    Session *session = &loop->explorer.session;
    if (!session->playing) {
        loop->next_step = NAN;
        return;
    }
    if (!(loop->next_step > now - 1)) /* just started, or woken from Ctrl-Z */
        loop->next_step = now;
    if (now < loop->next_step)
        return;
    long long steps = 1 + (long long)((now - loop->next_step) * session->speed);
    loop->next_step += (double)steps / session->speed;
    const Run *run = session->run;
    if (!run || session->wanted_t > session->t)
        return;
    session_go(&loop->explorer, session->t + steps);
    if (session_at_end(session) || (session->t == run->steps && run->at_limit))
        session->playing = false;
}

void loop_advance(Loop *loop, double now) {
    loop->explorer.now = now;
    jobs_collect(&loop->explorer.jobs, &loop->explorer);
    play(loop, now);
    explorer_update(&loop->explorer);
}

void loop_draw(Loop *loop, Grid *grid) {
    loop->explorer.width = grid->width;
    derived_begin(&loop->explorer);
    explorer_update(&loop->explorer);
    frame_draw(&loop->explorer, grid_area(grid));
    derived_end(&loop->explorer);
}

void loop_free(Loop *loop) {
    player_free(loop->lesson);
    explorer_free(&loop->explorer);
}
