#include "cli/console.h"

#include "render/glyph.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_SHOWN_MS = 300, REDRAWN_MS = 100, BAR_WIDTH = 20, LINE_WIDTH = 72, USUAL_WIDTH = 80 };

static Task task;
static atomic_int caught, scheme_number, scheme_count;
static atomic_llong next_drawing;
static atomic_bool drawn;

static long long now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int width_of(int stream) {
    struct winsize size = {0};
    if (!isatty(stream))
        return 0;
    return ioctl(stream, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : USUAL_WIDTH;
}

/* With no escape sequences, so that any terminal will do. */
static void draw_line(const char *line) {
    int width = MAX(MIN(width_of(STDERR_FILENO) - 1, LINE_WIDTH), 0);
    fprintf(stderr, "\r%-*.*s\r", width, width, line);
}

static void show_progress(Task *working) {
    long long now = now_ms(), due = next_drawing;
    const char *stage = working->stage;
    if (now < due || !stage ||
        !atomic_compare_exchange_strong(&next_drawing, &due, now + REDRAWN_MS))
        return;
    double share = task_fraction(working);
    char line[LINE_WIDTH * 2], bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = (i + 1.0) / BAR_WIDTH <= share ? '#' : '.';
    if (share < 0)
        snprintf(line, sizeof line, "  %c %s", "|/-\\"[now / REDRAWN_MS % 4], stage);
    else
        snprintf(line, sizeof line, "  [%s] %3d%% %s", bar, (int)(100 * share), stage);
    if (scheme_count > 1)
        snprintf(line + strlen(line), sizeof line - strlen(line), ", scheme %d of %d",
                 scheme_number, scheme_count);
    drawn = true;
    draw_line(line);
}

static void cancel(int number) {
    caught = number;
    task.cancelled = true;
}

Task *console_start(int threads, bool progress) {
    task.threads = threads;
    next_drawing = now_ms() + FIRST_SHOWN_MS;
    if (progress && isatty(STDERR_FILENO))
        task.on_progress = show_progress;
    /* A read that waits is not restarted, and a second signal ends the process at once. */
    struct sigaction action = {.sa_handler = cancel, .sa_flags = SA_RESETHAND}, before;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* nohup */
        sigaction(SIGHUP, &action, NULL);
    return &task;
}

void console_count_schemes(int number, int count) {
    scheme_number = number;
    scheme_count = count;
}

void console_stop(void) {
    if (atomic_exchange(&drawn, false))
        draw_line("");
}

void console_pass_on_signal(void) {
    if (caught)
        raise(caught);
}

void console_say(const char *message) {
    Text line = {0};
    glyphs_add(&line, message, !locale_is_utf8());
    fprintf(stderr, "actfeat: %s\n", text_string(&line));
    text_free(&line);
}

bool console_write(const char *text, Error *err) {
    return (fputs(text, stdout) != EOF && fflush(stdout) == 0) ||
           FAIL(err, "cannot write to standard output: %s", strerror(errno));
}

int console_width(void) {
    return width_of(STDOUT_FILENO);
}
