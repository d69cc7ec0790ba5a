/* The menu of questions; see questions.h. */
#include "tui/dialogs/questions.h"

/* The last question is answered by a key; the others, by a view, with all the actions unless the
 * clock has been set. */
static void open_answer(Explorer *explorer, int index, void *context) {
    (void)context;
    Session *session = &explorer->session;
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question && index-- == 0)
            explorer_show(explorer, screens[i]);
    if (index == 0) {
        explorer_follow(explorer, (Link){LINK_ACTION, MAX(session->t, 2), false});
        explorer_say(explorer, "Select a feature, and x flips its draw; n and b pick the action.");
    } else if (explorer->screen->clock != CLOCK_NONE && session_target(session) == 1 &&
               !session->opening) {
        session_go(explorer, session->steps);
    }
}

void questions_menu(Explorer *explorer, int unused) {
    (void)unused;
    Strings items = {0};
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question)
            ARRAY_PUSH(items, format_string("%s\t%d %s", screens[i]->question, screens[i]->tab,
                                            screens[i]->title));
    ARRAY_PUSH(items, xstrdup("What if this one draw had gone the other way?\t2 draws"));
    menu_open(explorer, &(Menu){.title = "Ask",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = open_answer});
    strings_free(&items);
}
