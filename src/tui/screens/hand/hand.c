/* The state of the view by hand; see hand.h. */
#include "tui/screens/hand/hand.h"

#include "lesson/progress.h"

#include <string.h>

enum { MOST_UNDOS = 100 };

Hand *hand_state(Explorer *explorer) {
    Hand *hand = explorer_state(explorer, &hand_screen);
    bool in_lesson = explorer->panel != NULL;
    if (hand->started && (in_lesson || !hand->in_lesson))
        return hand;
    hand_release(hand);
    *hand = (Hand){.started = true,
                   .in_lesson = in_lesson,
                   .path = in_lesson ? NULL : learner_file(DRAFT_FILE)};
    if (!hand->path || !draft_read(hand->path, &hand->draft))
        hand->draft = draft_sample();
    hand->line = (int)hand->draft.lines.count;
    return hand;
}

void hand_release(void *state) {
    Hand *hand = state;
    Error ignored;
    if (hand->typing && hand->path)
        draft_write(hand->path, &hand->draft, &ignored);
    for (size_t i = 0; i < hand->undo.count; i++)
        strings_free(&hand->undo.items[i].draft.lines);
    ARRAY_FREE(hand->undo);
    ARRAY_FREE(hand->places);
    strings_free(&hand->draft.lines);
    strings_free(&hand->teams);
    line_editor_free(&hand->editor);
    free(hand->path);
    free(hand->saved);
}

/* By the run's next team, or else by the last one that can be read. */
char *hand_next_line(const Hand *hand) {
    const Strings *lines = &hand->draft.lines;
    if (lines->count < hand->teams.count)
        return xstrdup(hand->teams.items[lines->count]);
    char *next = NULL;
    for (size_t i = lines->count; !next && i-- > 0;) {
        ActionLine line;
        Error ignored;
        if (action_line_parse(lines->items[i], &line, &ignored))
            next = action_line_format(&(ActionLine){.team = line.team});
        action_line_free(&line);
    }
    return next ? next : xstrdup("ann: ");
}

static bool work_out(const DerivedKey *key, void *result, Task *task, Error *err) {
    (void)task;
    (void)err;
    sheet_work_out(result, key->text, &key->analysis.given);
    return true;
}

static bool always(const DerivedKey *key) {
    (void)key;
    return true;
}

const Sheet *hand_sheet(Explorer *explorer) {
    static const DerivedKind working = {DERIVED_JOB(""), sizeof(Sheet), work_out, sheet_free,
                                        .is_quick = always};
    const Hand *hand = hand_state(explorer);
    if (!explorer->session.run)
        return NULL;
    Text text = {0};
    for (size_t i = 0; i < hand->draft.lines.count; i++)
        text_printf(&text, "%s\n", hand->draft.lines.items[i]);
    char *next = hand_next_line(hand);
    text_add(&text, next);
    DerivedKey key = {.text = text_string(&text),
                      .analysis.given = explorer->session.run->fit.params};
    key.analysis.given.flips.count = 0;
    const Sheet *sheet = derived_want(explorer, &working, &key)->result;
    text_free(&text);
    free(next);
    return sheet;
}

const Sheet *hand_screen_result(Explorer *explorer) {
    return explorer->screen == &hand_screen && !hand_state(explorer)->typing ? hand_sheet(explorer)
                                                                             : NULL;
}

void hand_begin_change(Explorer *explorer) {
    Hand *hand = hand_state(explorer);
    HandUndo *undo = hand->undo.items;
    if (hand->undo.count == MOST_UNDOS) {
        strings_free(&undo->draft.lines);
        memmove(undo, undo + 1, --hand->undo.count * sizeof *undo);
    }
    ARRAY_PUSH(hand->undo, (HandUndo){draft_copy(&hand->draft), explorer->session.given});
}

static void keep(Explorer *explorer, Hand *hand) {
    Error err;
    hand->line = MIN(hand->line, (int)hand->draft.lines.count);
    if (hand->path && !draft_write(hand->path, &hand->draft, &err))
        explorer_say(explorer, "These lines last only until you open other data or quit: %s.",
                     err.message);
}

void hand_end_change(Explorer *explorer) {
    Hand *hand = hand_state(explorer);
    if (draft_equal(&hand->draft, &hand->undo.items[hand->undo.count - 1].draft))
        strings_free(&hand->undo.items[--hand->undo.count].draft.lines);
    else
        keep(explorer, hand);
}

void hand_replace(Explorer *explorer, Draft draft) {
    Hand *hand = hand_state(explorer);
    hand_begin_change(explorer);
    strings_free(&hand->draft.lines);
    strings_free(&hand->teams);
    hand->draft = draft;
    hand->line = (int)draft.lines.count;
    hand->choice = 0;
    hand->typing = false;
}

void hand_undo(Explorer *explorer, int unused) {
    (void)unused;
    Hand *hand = hand_state(explorer);
    const HandUndo *last = hand->undo.count ? &hand->undo.items[hand->undo.count - 1] : NULL;
    if (!last || !same_params(&last->given, &explorer->session.given)) {
        session_undo(explorer, UNDO);
        return;
    }
    strings_free(&hand->draft.lines);
    hand->draft = last->draft;
    hand->undo.count--;
    keep(explorer, hand);
}
