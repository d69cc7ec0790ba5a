/* The tabs and the screens; see state/screen.h. */
#include "tui/state/screen.h"

#include <string.h>

const char *const tab_names[TAB_COUNT] = {"",    "Run",     "Inspect", "Network",
                                          "Fit", "Predict", "Theory",  "Data"};

const Screen *const screens[] = {
#define SCREEN(screen) &(screen),
#include "tui/state/screens.def"
#undef SCREEN
};

const int screen_count = COUNT(screens);

/* Whether it is the title, with dashes for spaces. */
static bool spells(const char *name, const char *title) {
    while (*title && *name == (*title == ' ' ? '-' : *title)) {
        name++;
        title++;
    }
    return !*name && !*title;
}

const Screen *screen_find(const char *name) {
    for (int i = 0; i < screen_count; i++)
        if (!strcmp(screens[i]->name, name) || spells(name, screens[i]->title))
            return screens[i];
    return NULL;
}

const Screen *tab_view(Tab tab, int index) {
    for (int i = 0; i < screen_count; i++)
        if (screens[i]->tab == tab && index-- == 0)
            return screens[i];
    return NULL;
}

bool screen_has(const Screen *screen, const BindingGroup *group) {
    for (int i = 0; i < MAX_BINDING_GROUPS; i++)
        if (screen->actions[i] == group)
            return true;
    return false;
}
