/* The view by hand: type actions, or play the next one, and see how likely the model finds each. */
#include "stats/fit/fit.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/screens/hand/hand.h"
#include "tui/screens/hand/hand_dataset.h"
#include "tui/screens/hand/hand_draw.h"
#include "tui/screens/hand/sheet_figures.h"

#include <math.h>
#include <string.h>

static bool is_at_next(const Hand *hand) {
    return hand->line == (int)hand->draft.lines.count;
}

static bool has_room(Explorer *explorer) {
    bool room = hand_state(explorer)->draft.lines.count < MOST_LINES;
    if (!room)
        explorer_say(explorer, "There is room for %d lines; tab 7 imports a file.", MOST_LINES);
    return room;
}

static void move_down(Explorer *explorer, int lines) {
    Hand *hand = hand_state(explorer);
    hand->line = CLAMP(hand->line + lines, 0, (int)hand->draft.lines.count);
}

static void move_across(Explorer *explorer, int choices) {
    hand_state(explorer)->choice += choices; /* drawing brings it into range */
}

static bool begin_typing(Explorer *explorer, bool new_line) {
    Hand *hand = hand_state(explorer);
    new_line |= is_at_next(hand);
    if (new_line && !has_room(explorer))
        return false;
    hand_begin_change(explorer);
    if (new_line)
        draft_insert(&hand->draft, hand->line, xstrdup(""));
    line_editor_set(&hand->editor, hand->draft.lines.items[hand->line]);
    const Sheet *sheet = hand_sheet(explorer);
    if (sheet && !sheet->lines.items[hand->line].action)
        hand->editor.cursor = (size_t)sheet->lines.items[hand->line].fault.column - 1;
    return hand->typing = true;
}

/* A line that is left empty goes. Returns whether it stays. */
static bool end_typing(Explorer *explorer) {
    Hand *hand = hand_state(explorer);
    if (!hand->typing)
        return false;
    const char *text = text_string(&hand->editor.text);
    bool stays = text[strspn(text, " ")] != '\0';
    if (!stays)
        draft_remove(&hand->draft, hand->line);
    hand->typing = false;
    hand_end_change(explorer);
    return stays;
}

static bool type_key(Explorer *explorer, void *state, const InputEvent *input) {
    Hand *hand = state;
    if (!hand->typing) /* another dataset has opened meanwhile */
        return true;
    if (input_is(input, "Enter Down")) {
        bool stays = end_typing(explorer);
        hand->line +=
            stays && (input_is(input, "Down") || hand->line + 1 == (int)hand->draft.lines.count);
        bool goes_on = stays && (is_at_next(hand) || input_is(input, "Down"));
        return !goes_on || !begin_typing(explorer, false);
    }
    if (input_is(input, "Up") && hand->line > 0) {
        end_typing(explorer);
        hand->line--;
        return !begin_typing(explorer, false);
    }
    if (line_editor_input(&hand->editor, input))
        draft_replace(&hand->draft, hand->line, xstrdup(text_string(&hand->editor.text)));
    return false;
}

/* The line is typed in its place, where the view draws it. */
static void draw_no_box(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    (void)state;
    (void)area;
}

static void close_typing(Explorer *explorer, void *state) {
    if (((Hand *)state)->typing)
        end_typing(explorer);
}

static void type_line(Explorer *explorer, int new_line) {
    static const OverlayKind typing = {
        "Enter keep this line  Esc keep it, and stop typing  Up/Down other lines", draw_no_box,
        type_key, close_typing};
    if (explorer->session.run && begin_typing(explorer, new_line))
        overlay_open(explorer, &typing, hand_state(explorer));
}

static void delete_line(Explorer *explorer, int unused) {
    (void)unused;
    Hand *hand = hand_state(explorer);
    if (!hand->draft.lines.count)
        return;
    hand->line -= is_at_next(hand);
    explorer_say(explorer, "The line is deleted; u brings it back.");
    hand_begin_change(explorer);
    draft_remove(&hand->draft, hand->line);
    hand_end_change(explorer);
}

static void add_new_feature(const Names *known, LineItems *features) {
    char *name = NULL;
    for (int number = known->count + 1; !name || names_find(known, name) >= 0; number++) {
        free(name);
        name = format_string("#%d", number);
    }
    line_items_add(features, name, NAN);
    free(name);
}

static void remove_new_feature(const Names *known, int old_count, LineItems *features) {
    for (int i = (int)features->count - 1; i >= 0; i--) {
        if (names_find(known, features->items[i].name) >= old_count) {
            line_items_remove(features, i);
            return;
        }
    }
}

/* Ticks the selected old feature or unticks it; or, with `more`, adds or takes a new one. */
static void play(Explorer *explorer, int more) {
    Hand *hand = hand_state(explorer);
    const Sheet *sheet = hand_sheet(explorer);
    const SheetLine *selected = sheet ? &sheet->lines.items[hand->line] : NULL;
    if (!selected || !selected->inspection.action) {
        explorer_say(explorer, "This line has nothing to tick; Enter edits it.");
        return;
    }
    if (is_at_next(hand) && !has_room(explorer))
        return;
    hand_begin_change(explorer);
    if (is_at_next(hand))
        draft_insert(&hand->draft, hand->line, hand_next_line(hand));
    const Names *known = &sheet->network->feature_names;
    int old_count = selected->inspection.old_count, choice = MAX(hand->choice, 0);
    ActionLine line;
    Error ignored;
    action_line_parse(hand->draft.lines.items[hand->line], &line, &ignored);
    if (more < 0)
        remove_new_feature(known, old_count, &line.features);
    else if (more || choice >= old_count)
        add_new_feature(known, &line.features);
    else if (selected->inspection.cells[choice].shown)
        line_items_remove(&line.features,
                          line_items_find(&line.features, names_get(known, choice)));
    else
        line_items_add(&line.features, names_get(known, choice), NAN);
    draft_replace(&hand->draft, hand->line, action_line_format(&line));
    action_line_free(&line);
    hand_end_change(explorer);
}

static void fit(Explorer *explorer, int unused) {
    (void)unused;
    const Sheet *sheet = hand_sheet(explorer);
    if (!sheet)
        return;
    Params asked = sheet->params, given = explorer->session.given;
    asked.alpha = asked.beta = asked.delta = NAN;
    Fit best;
    Error err;
    if (!fit_for_exploring(sheet->network, &asked, &best, NULL, &err)) {
        explorer_fail(explorer, &err);
        return;
    }
    for (Param param = 0; param < PARAM_SCHEME; param++)
        param_set(&given, param, param_get(&best.params, param));
    session_set_params(explorer, &given);
    explorer_say(explorer, "Every view now has the values that suit these lines; u undoes it.");
}

static void click(Explorer *explorer, int x, int y) {
    Hand *hand = hand_state(explorer);
    for (size_t i = 0; i < hand->places.count; i++) {
        HandPlace place = hand->places.items[i];
        if (area_holds(place.area, x, y)) {
            hand->line = MIN(place.line, (int)hand->draft.lines.count);
            hand->choice = place.choice;
        }
    }
}

static const BindingGroup actions = {
    "By hand",
    (const Binding[]){
        {"edit", "Enter E", "Enter type", "type the next action, or edit this one", type_line, 0},
        {"insert", "Ctrl-N", NULL, "type an action before this one", type_line, 1},
        {"tick", "x", "x tick", "show the selected old feature, or leave it out", play, 0},
        {"more", "+ =", "+/- new", "one new feature more", play, 1},
        {"fewer", "-", NULL, "one new feature fewer", play, -1},
        {"import", "I", "I start from", "start from nothing, a run or the data", hand_start_from,
         0},
        {"save-dataset", "V", "V dataset", "save the actions as a dataset", hand_save, 0},
        {"delete-line", "D Delete", NULL, "delete this action", delete_line, 0},
        {"up", "Up k", NULL, "the action before", move_down, -1},
        {"down", "Down j", NULL, "the action after", move_down, 1},
        {"top", "Home", NULL, "the first action", move_down, -MAX_STEPS},
        {"bottom", "End", NULL, "the next action to play", move_down, MAX_STEPS},
        {"left", "Left h", NULL, "the old feature before", move_across, -1},
        {"right", "Right l", NULL, "the old feature after", move_across, 1},
        {"far-left", "Shift-Left <", NULL, "ten places left", move_across, -10},
        {"far-right", "Shift-Right >", NULL, "ten places right", move_across, 10},
        {"fit", "f", NULL, "fit alpha, beta and delta to these lines", fit, 0},
        {"weights", "w", "w weights", "pick the weights, or type a formula", picker_open, 0},
        {"undo", "u", NULL, "undo the last change, of a line or of the model", hand_undo, 0},
        {0},
    },
};

static bool write_lines(const void *context, Text *out) {
    const Hand *hand = context;
    draft_join(&hand->draft, out);
    return hand->started;
}

/* The draft's file keeps the lines that it has until these are changed. */
static bool read_lines(Explorer *explorer, const char *text, void *context, Error *err) {
    const Hand *hand = hand_state(explorer);
    (void)context;
    Draft draft = draft_split(text);
    bool fits = draft.lines.count <= MOST_LINES;
    draft.synthetic = hand->in_lesson;
    if (fits && !draft_equal(&draft, &hand->draft))
        hand_replace(explorer, draft);
    else
        strings_free(&draft.lines);
    return fits || FAIL_USAGE(err, "there is room for %d lines", MOST_LINES);
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"lines", .write = write_lines, .read = read_lines,
                           .context = explorer_state(explorer, &hand_screen), .last = true}}};
}

static bool save_table(Explorer *explorer, Tables *out) {
    if (hand_sheet(explorer))
        ARRAY_PUSH(*out, sheet_table(hand_sheet(explorer)));
    return out->count > 0;
}

const Screen hand_screen = {
    .name = "hand",
    .title = "by hand",
    .tab = TAB_INSPECT,
    .summary = "Type actions, or play the next one, and see how likely each is.",
    .question = "How likely is an action that I make up?",
    .actions = {&actions},
    .terms =
        (const GlossaryEntry[]){
            {"[x], [ ]", "an old feature that the action shows, or leaves out"},
            {"P", "the chance that the model gave that feature, from the lines above"},
            {"+2 new", "how many features are new, and the chance of just that many"},
            {"factor", "P for a feature that is shown, and 1-P for one that is not"},
            {"probability", "of the whole action: its factors times the chance of its new ones"},
            {"log-lik.", "the log-likelihood: the sum of ln probability, up to this action"},
            {"next", "the action to come, which counts once you tick or type something"},
            {"\"a, b\"", "a name with a comma or a colon in it"},
            {0},
        },
    .state_size = sizeof(Hand),
    .release = hand_release,
    .draw = hand_draw,
    .click = click,
    .command = hand_command,
    .view = view,
    .saveables = (const Saveable[]){{"by-hand", "the table of actions", NULL, save_table}, {0}},
};
