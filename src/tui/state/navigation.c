/* Moving between screens; see navigation.h. */
#include "tui/state/navigation.h"

#include "tui/state/changes.h"
#include "tui/state/derived.h"

#include <string.h>

enum { MAX_VISITS = 100 };

static void arrive(Explorer *explorer, const Screen *screen, Link subject) {
    explorer->screen = screen;
    explorer->subject = subject;
    explorer->plot = 0;
    explorer->links.count = 0;
    explorer->session.playing &= screen_has(screen, &time_bindings);
    derived_resume(explorer);
}

static List *current_list(Explorer *explorer) {
    return explorer->screen->list ? explorer->screen->list(explorer) : NULL;
}

void explorer_show(Explorer *explorer, const Screen *screen) {
    if (screen->tab) {
        explorer->visits.count = 0;
        arrive(explorer, screen, NO_LINK);
    } else if (screen != explorer->screen) {
        explorer_open(explorer, screen, NO_LINK);
    }
}

void explorer_open(Explorer *explorer, const Screen *screen, Link subject) {
    const Session *session = &explorer->session;
    const List *list = current_list(explorer);
    Visit *visits = explorer->visits.items;
    if (explorer->visits.count == MAX_VISITS) /* the first is a view, which stays */
        memmove(visits + 1, visits + 2, (--explorer->visits.count - 1) * sizeof *visits);
    ARRAY_PUSH(explorer->visits,
               (Visit){explorer->screen, explorer->subject, session_target(session),
                       session->feature, list ? list->selected : 0, session->real});
    explorer->session.playing = false;
    arrive(explorer, screen, subject);
}

void explorer_follow(Explorer *explorer, Link link) {
    Session *session = &explorer->session;
    if (link.kind == LINK_NONE)
        return;
    const Screen *screen = &inspect_screen;
    for (int i = 0; i < screen_count; i++)
        screen = screens[i]->shows == link.kind ? screens[i] : screen;
    bool was_real = session->real;
    explorer_open(explorer, screen, link);
    if (link.kind != LINK_ACTION)
        return;
    session->real = link.real && session->source;
    if (session->real != was_real)
        session->feature = -1;
    session_go(explorer, link.index);
}

bool explorer_back(Explorer *explorer) {
    if (!explorer->visits.count)
        return false;
    Visit visit = explorer->visits.items[--explorer->visits.count];
    explorer->session.playing = false;
    arrive(explorer, visit.screen, visit.subject);
    explorer->session.feature = visit.feature;
    explorer->session.real = visit.real;
    session_go(explorer, visit.t);
    List *list = current_list(explorer);
    if (list)
        list->selected = visit.selected;
    return true;
}

const Screen *explorer_view(const Explorer *explorer) {
    const Screen *screen = explorer->screen;
    for (size_t i = explorer->visits.count; !screen->tab && i-- > 0;)
        screen = explorer->visits.items[i].screen;
    return screen;
}

void explorer_show_all(Explorer *explorer) {
    if (explorer->screen->clock == CLOCK_FUTURE && explorer->screen != &run_screen)
        *explorer_future(explorer) = true;
    if (explorer->screen == &forecast_screen && session_target(&explorer->session) == 1)
        session_go(explorer, explorer->session.steps);
}

void explorer_next_plot(Explorer *explorer, int unused) {
    (void)unused;
    explorer->plot++;
}

void explorer_flip(Explorer *explorer) {
    const Session *session = &explorer->session;
    if (session->real)
        explorer_say(explorer,
                     "The data cannot be changed. r turns to the model, whose draws can.");
    else
        session_flip(explorer, session->t, session->feature);
}

int area_link(Explorer *explorer, Area area, int x, int y, Style style, const char *text,
              Link link) {
    int end = area_name(area, x, y, style, text), width = MIN(end, area.width) - x;
    if (y >= 0 && y < area.height && x >= 0 && width > 0)
        ARRAY_PUSH(explorer->links, (DrawnLink){link, area.x + x, area.y + y, width});
    return end;
}

Link link_at(const Explorer *explorer, int x, int y) {
    for (size_t i = 0; i < explorer->links.count; i++) {
        const DrawnLink *drawn = &explorer->links.items[i];
        if (y == drawn->y && x >= drawn->x && x < drawn->x + drawn->width)
            return drawn->link;
    }
    return NO_LINK;
}

void explorer_reset_screens(Explorer *explorer) {
    if (explorer->visits.count && explorer->session.serial > 1) /* the welcome outlasts the first */
        explorer_show(explorer, explorer_view(explorer));
    explorer->links.count = 0;
    explorer->model_list = (List){0};
    derived_clear(explorer);
    for (int i = 0; i < screen_count; i++) {
        if (screens[i]->release)
            screens[i]->release(explorer->states[i]);
        explorer->futures[i] = false;
        memset(explorer->states[i], 0, screens[i]->state_size);
    }
}
