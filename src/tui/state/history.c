/* The settings that undo and redo return to; see history.h. */
#include "tui/state/history.h"

#include <string.h>

enum { MAX_ENTRIES = 200, MAX_HELD_RUNS = 20, MAX_HELD_CELLS = 16000000 };

static void truncate_entries(History *history, size_t count) {
    while (history->entries.count > count)
        run_release(history->entries.items[--history->entries.count].run);
}

static void drop_oldest(History *history) {
    HistoryEntry *entries = history->entries.items;
    run_release(entries->run);
    memmove(entries, entries + 1, --history->entries.count * sizeof *entries);
}

/* Holds the runs nearest to the one on show, as far as the limits go. */
static void release_far_runs(History *history) {
    enum { CELLS_PER_ACTION = 16 }; /* about the memory of its weights and means */
    int count = (int)history->entries.count, runs = 0;
    size_t cells = 0;
    for (int i = 1; i <= 2 * count; i++) {
        int index = history->shown + (i % 2 ? -(i + 1) / 2 : i / 2);
        Run **run = index >= 0 && index < count ? &history->entries.items[index].run : NULL;
        if (!run || !*run)
            continue;
        cells += (*run)->matrix.edges[(*run)->steps] + (size_t)CELLS_PER_ACTION * (*run)->steps;
        if (++runs > MAX_HELD_RUNS || cells > MAX_HELD_CELLS)
            run_replace(run, NULL);
    }
}

void history_record(History *history, Run *before, const Run *after) {
    bool is_new = history->wanted == history->shown;
    if (is_new && same_params(&before->fit.params, &after->fit.params))
        return;
    if (!history->entries.count)
        ARRAY_PUSH(history->entries, (HistoryEntry){0});
    HistoryEntry *left = &history->entries.items[history->shown];
    left->given = before->given;
    run_replace(&left->run, before);
    if (is_new) {
        truncate_entries(history, (size_t)history->shown + 1);
        if (history->entries.count == MAX_ENTRIES)
            drop_oldest(history);
        history->wanted = (int)history->entries.count;
        ARRAY_PUSH(history->entries, (HistoryEntry){0});
    }
    history->shown = history->wanted;
    run_replace(&history->entries.items[history->shown].run, NULL);
    release_far_runs(history);
}

Run *history_find(const History *history, const Params *given) {
    for (size_t i = 0; i < history->entries.count; i++) {
        Run *run = history->entries.items[i].run;
        if (run && same_params(&run->given, given))
            return run;
    }
    return NULL;
}

void history_clear(History *history) {
    truncate_entries(history, 0);
    ARRAY_FREE(history->entries);
    *history = (History){0};
}
