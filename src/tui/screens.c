#include "tui/state/screen.h"

#include <string.h>

/* In the order of their numbers. */
const Screen *const screens[] = {
    &run_screen,     &inspect_screen, &matrix_screen, &compare_screen,
    &predict_screen, &theory_screen,  &data_screen,
};

const int screen_count = COUNT(screens);

const Screen *screen_find(const char *name) {
    for (int i = 0; i < screen_count; i++)
        if (strcmp(screens[i]->name, name) == 0)
            return screens[i];
    return NULL;
}
