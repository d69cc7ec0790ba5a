/* The menu of flips; see menus.h. */
#include "tui/dialogs/menus.h"

#include "tui/state/labels.h"

/* The row after the flips stands for them all. */
static void undo_flip(Explorer *explorer, int index, void *listed) {
    const Flips *flips = listed;
    Params given = explorer->session.given;
    if (index < flips->count)
        flips_remove(&given.flips, flips->items[index].action, flips->items[index].feature);
    else
        given.flips.count = 0;
    session_set_params(explorer, &given);
}

void flip_list_open(Explorer *explorer, int unused) {
    (void)unused;
    const Session *session = &explorer->session;
    if (!session->run || !session->given.flips.count) {
        explorer_say(explorer, "No draw is flipped. In Inspect, x flips the selected one.");
        return;
    }
    Flips *flips = NEW(Flips, 1);
    *flips = session->given.flips;
    Strings items = {0};
    for (const Flip *flip = flips->items; flip < flips->items + flips->count; flip++) {
        Text item = {0};
        text_printf(&item, "Action %d %s ", flip->action, flip->shown ? "shows" : "does not show");
        label_feature(&item, session->run, false, flip->feature);
        ARRAY_PUSH(items, text_take(&item));
    }
    if (flips->count > 1)
        ARRAY_PUSH(items, xstrdup("All of them"));
    menu_open(explorer, &(Menu){.title = "Flips",
                                .help = "Enter undoes the selected flip.",
                                .items = (const char *const *)items.items,
                                .count = (int)items.count,
                                .choose = undo_flip,
                                .context = flips,
                                .release = free});
    strings_free(&items);
}
