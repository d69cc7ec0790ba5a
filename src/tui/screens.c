#include "tui/state/screen.h"

#include <string.h>

/* The tabs in the order of their numbers, then the pages. */
const Screen *const screens[] = {
    &run_screen,         /* 1 */
    &inspect_screen,     /* 2 */
    &matrix_screen,      /* 3 */
    &compare_screen,     /* 4 */
    &predict_screen,     /* 5 */
    &theory_screen,      /* 6 */
    &data_screen,        /* 7 */
    &model_check_screen, /* 8 */
    &whatif_screen,      &features_screen, &feature_screen, &agents_screen,
    &agent_screen,       &forecast_screen, &degrees_screen, &factors_screen,
};

const int screen_count = COUNT(screens);

const Screen *screen_find(const char *name) {
    for (int i = 0; i < screen_count; i++)
        if (strcmp(screens[i]->name, name) == 0)
            return screens[i];
    return NULL;
}
