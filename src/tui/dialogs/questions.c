#include "tui/dialogs/questions.h"

static void offer_flip(Explorer *explorer) {
    explorer_follow(explorer, (Link){LINK_ACTION, MAX(explorer->session.t, 2), false});
    explorer_say(explorer,
                 "Select a feature and press x to flip its draw; n and b pick the action.");
}

/* The last question is answered by a key; the others, by a screen. */
static void open_answer(Explorer *explorer, int index, void *context) {
    (void)context;
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question && index-- == 0)
            explorer_show(explorer, screens[i]);
    if (index == 0)
        offer_flip(explorer);
    if (explorer->screen == &degrees_screen)
        degrees_show(explorer, 0);
}

void questions_menu(Explorer *explorer, int unused) {
    (void)unused;
    Strings items = {0};
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->question)
            ARRAY_PUSH(items, format_string("%s\t%s", screens[i]->question, screens[i]->title));
    ARRAY_PUSH(items, xstrdup("What if this one draw had gone the other way?\tInspect"));
    menu_open(explorer, &(Menu){.title = "Ask",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = open_answer});
    strings_free(&items);
}
