/* The explorer's state and messages; see context.h. */
#include "tui/state/context.h"

#include "figures/calendar.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int screen_index(const Screen *screen) {
    int index = 0;
    while (screens[index] != screen)
        index++;
    return index;
}

void *explorer_state(Explorer *explorer, const Screen *screen) {
    return explorer->states[screen_index(screen)];
}

void explorer_toggle(Explorer *explorer, int offset) {
    bool *flag = (bool *)((char *)explorer_state(explorer, explorer->screen) + offset);
    *flag = !*flag;
}

void explorer_toggle_side(Explorer *explorer, int offset) {
    if (has_real_side(explorer))
        explorer_toggle(explorer, offset);
}

void explorer_toggle_calendar(Explorer *explorer, int offset) {
    const Network *data = session_data(&explorer->session);
    if (data && calendar_suits(data))
        explorer_toggle(explorer, offset);
    else
        explorer_say(explorer, "These actions have no dates to put on an axis.");
}

bool *explorer_future(const Explorer *explorer) {
    return &explorer->futures[screen_index(explorer->screen)];
}

int explorer_horizon(const Explorer *explorer) {
    const Session *session = &explorer->session;
    bool all = explorer->screen->clock == CLOCK_NONE || *explorer_future(explorer);
    int last = all ? MAX(session->steps, session->t) : session->t;
    return session->run ? MIN(last, session->run->steps) : last;
}

static void set_message(Explorer *explorer, char *message, bool is_error) {
    free(explorer->message);
    explorer->message = message;
    explorer->message_is_error = is_error;
}

void explorer_say(Explorer *explorer, const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    set_message(explorer, xstrdup(message), false);
}

void explorer_fail(Explorer *explorer, const Error *err) {
    if (err->kind == ERROR_CANCELLED)
        explorer_say(explorer, "Cancelled.");
    else
        set_message(explorer, format_string("Error: %s", err->message), true);
}

void explorer_clear_message(Explorer *explorer) {
    set_message(explorer, NULL, false);
}

void overlay_open(Explorer *explorer, const OverlayKind *kind, void *state) {
    ARRAY_PUSH(explorer->overlays, (Overlay){kind, state});
}

void overlay_close(Explorer *explorer, const void *state) {
    for (size_t i = 0; i < explorer->overlays.count; i++) {
        Overlay *place = &explorer->overlays.items[i], overlay = *place;
        if (overlay.state != state)
            continue;
        memmove(place, place + 1, (--explorer->overlays.count - i) * sizeof *place);
        overlay.kind->release(explorer, overlay.state);
        return;
    }
}

const Run *run_or_notice(Explorer *explorer, Area area) {
    const Session *session = &explorer->session;
    if (session->run)
        return session->run;
    if (session->problem.kind == ERROR_NONE || session->opening) {
        draw_notice(area, session->opening ? "Opening..." : "Running the model...");
        return NULL;
    }
    char *text = format_string("There is no run: %s.\n\nOn tab 1, w picks other weights, the "
                               "arrows change a parameter, and f starts again.",
                               session->problem.message);
    draw_notice(area, text);
    free(text);
    return NULL;
}

bool whole_run_ready(const Session *session) {
    return session->run && !session_is_partial(session);
}

bool whole_run_or_notice(Explorer *explorer, Area area) {
    if (run_or_notice(explorer, area) && session_is_partial(&explorer->session))
        draw_notice(area, "Running the model to the last action...");
    return whole_run_ready(&explorer->session);
}

bool explorer_lacks_data(const Explorer *explorer) {
    return explorer->screen->needs_data && !explorer->session.source;
}

bool has_real_side(Explorer *explorer) {
    if (!explorer->session.source)
        explorer_say(explorer, "There is only the model here; tab 7 opens a dataset.");
    return explorer->session.source != NULL;
}
