/* The menu of questions; see menus.h. */
#include "tui/dialogs/menus.h"

enum { EARLY = 5 }; /* the draws and the graph are still small, and the race open */

/* Questions besides the screens' own, whose answers need options or a word of advice. */
static const struct {
    const char *question;
    const Screen *screen;
    const char *options, *advice;
} further[] = {
    {"Where do reused features come from?", &factors_screen, "mixture", NULL},
    {"How much data do I need?", &sweep_screen, "vary=steps:show=beta_error", NULL},
    {"What if this one draw had gone the other way?", &inspect_screen, NULL,
     "Select a feature, and x flips its draw; n and b pick the action."},
};

/* A clock that is still at the start moves on to where there is something to see. */
static void open_answer(Explorer *explorer, int index, void *context) {
    (void)context;
    Session *session = &explorer->session;
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question && index-- == 0)
            explorer_show(explorer, screens[i]);
    Error err;
    if (index >= 0) {
        explorer_show(explorer, further[index].screen);
        session->real = false;
        if (further[index].advice)
            explorer_say(explorer, "%s", further[index].advice);
        if (further[index].options && !view_set_options(explorer, further[index].options, &err))
            explorer_fail(explorer, &err);
    }
    const Screen *screen = explorer->screen;
    bool early = screen->tab == TAB_INSPECT || screen == &graph_screen || screen == &race_screen;
    if (screen->clock != CLOCK_NONE && session_at_start(session) && !session->opening)
        session_go(explorer, early ? EARLY : session->steps);
}

static void add_question(Strings *items, const char *question, const Screen *screen) {
    ARRAY_PUSH(*items, screen->tab
                           ? format_string("%s\t%d %s", question, screen->tab, screen->title)
                           : format_string("%s\t  %s", question, screen->title));
}

void questions_menu(Explorer *explorer, int unused) {
    (void)unused;
    Strings items = {0};
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question)
            add_question(&items, screens[i]->question, screens[i]);
    for (size_t i = 0; i < COUNT(further); i++)
        add_question(&items, further[i].question, further[i].screen);
    menu_open(explorer, &(Menu){.title = "Ask",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = open_answer});
    strings_free(&items);
}
