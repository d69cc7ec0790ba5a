/* The lesson's text and keys, and the menu of lessons; see lesson_panel.h. */
#include "tui/lesson/lesson_panel.h"

#include "base/number.h"
#include "import/text/unicode.h"
#include "lesson/prose.h"
#include "tui/lesson/lessons.h"
#include "tui/lesson/released_keys.h"
#include "tui/widgets/pane.h"

#include <math.h>
#include <string.h>

#define STRAYED "The screen has moved on: R restarts the step"

enum { USUAL_ROWS = 5, TALL = 16 };

enum {
    NEXT,
    GUESS,
    FINISH,
    ANSWER_A,
    ANSWER_B,
    ANSWER_C,
    ANSWER_D,
    NO_ANSWER,
    SKIP_TASK,
    SHOW,
    MORE,
    BACK,
    RESET,
    LEAVE,
    ACTION_COUNT
};

typedef struct {
    Player *player;
    Panel panel;
    BindingGroup group; /* those of lesson_bindings that apply now */
    Binding actions[ACTION_COUNT + 1];
    Text text;    /* expanded */
    size_t shown; /* 1 + the page whose own words are in `text`, or 0 */
    int skip, rows, visible;
} Showing;

static Showing *showing(Explorer *explorer) {
    return explorer->panel_state;
}

/* The lesson that is playing, or NULL. */
static const Player *lesson_panel_player(const Explorer *explorer) {
    return explorer->panel ? ((const Showing *)explorer->panel_state)->player : NULL;
}

static void answer(Explorer *explorer, int choice) {
    Player *player = showing(explorer)->player;
    player->answer = choice;
    player_mark(player, choice >= 0 && choice == player_page(player)->right);
    player_turn_to(player, player->page + 1);
}

/* Closes the panel, and brings back the dataset and settings from before the lesson. */
static void lesson_leave(Explorer *explorer, int unused) {
    (void)unused;
    explorer_set_panel(explorer, NULL, NULL);
    explorer_say(explorer, session_take_back(explorer)
                               ? "You have left the lesson, and your data and settings are back."
                               : "You have left the lesson; L lists them all.");
}

static void finish(Explorer *explorer, int unused) {
    int number = showing(explorer)->player->number;
    Score score = player_score(showing(explorer)->player);
    if (number)
        progress_finish(number, score);
    lesson_leave(explorer, unused);
    explorer_say(explorer,
                 score.most ? "That was the end of the lesson. Your score: %d of %d."
                            : "That was the end of the lesson.",
                 score.points, score.most);
    if (number)
        lessons_menu(explorer, MIN(number + 1, lessons_count()));
}

static bool accept_guess(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Player *player = showing(explorer)->player;
    double value = NAN;
    if (*text && !parse_double(text, &value))
        return FAIL_USAGE(err, "type a number, such as 12 or 0.5");
    facts_keep(player->facts, player_page(player)->guess_name, value);
    answer(explorer, -1);
    return true;
}

static void ask_guess(Explorer *explorer, const char *start) {
    prompt_open(
        explorer,
        &(Prompt){.title = "Your guess",
                  .help = "A rough number will do, or none. Esc takes you back for another look.",
                  .initial = start,
                  .keep_initial = true,
                  .accept = accept_guess});
}

static void guess(Explorer *explorer, int unused) {
    (void)unused;
    ask_guess(explorer, NULL);
}

static void show_how(Explorer *explorer, int unused) {
    (void)unused;
    Player *player = showing(explorer)->player;
    size_t page = player->page;
    player_mark(player, false);
    player_restart_step(player, 0);
    player->shown_how = page + 1;
}

static void restart(Explorer *explorer, int steps_back) {
    Player *player = showing(explorer)->player;
    player_restart_step(player, player_page(player)->follows ? 0 : steps_back);
}

static void scroll(Explorer *explorer, int unused) {
    (void)unused;
    Showing *s = showing(explorer);
    s->skip = s->skip + s->visible < s->rows ? MIN(s->skip + s->visible, s->rows - s->visible) : 0;
}

static const BindingGroup lesson_bindings = {
    "In a lesson",
    (const Binding[]){
        [NEXT] = {"lesson-next", "Enter", "Enter next", "go on", answer, -1},
        [GUESS] = {"lesson-guess", "Enter", "Enter guess", "type your guess", guess, 0},
        [FINISH] = {"lesson-finish", "Enter", "Enter finish", "end the lesson, with your score",
                    finish, 0},
        [ANSWER_A] = {"lesson-a", "a A", "a/b/... answer", "the first answer to a question", answer,
                      0},
        [ANSWER_B] = {"lesson-b", "b B", NULL, "the second answer", answer, 1},
        [ANSWER_C] = {"lesson-c", "c C", NULL, "the third answer", answer, 2},
        [ANSWER_D] = {"lesson-d", "d D", NULL, "the fourth answer", answer, 3},
        [NO_ANSWER] = {"lesson-skip", "Enter", "Enter skip", "go on without an answer", answer, -1},
        [SKIP_TASK] = {"lesson-do", "Enter", "Enter show me", "have the task done for you",
                       show_how, 0},
        [SHOW] = {"lesson-show", "!", NULL, "the same, also where the task itself needs Enter",
                  show_how, 0},
        [MORE] = {"lesson-more", "M", "M more", "the rest of a text that does not fit", scroll, 0},
        [BACK] = {"lesson-back", "Backspace", NULL, "the step before", restart, 1},
        [RESET] = {"lesson-reset", "R", NULL, "set this step up again", restart, 0},
        [LEAVE] = {"lesson-leave", "X", "X leave",
                   "leave the lesson, for your own data and settings", lesson_leave, 0},
        [ACTION_COUNT] = {0},
    },
};

/* Whether the task's own Enter is for the screen, and not for a prompt that its keys have opened.
 */
static bool needs_enter(const Page *page) {
    const char *enter = strstr(page->keys.text, "Enter");
    char *before = xstrndup(page->keys.text, enter ? (size_t)(enter - page->keys.text) : 0);
    bool prompted = false;
    for (const char *key = "g/wtKROA#"; *key; key++)
        prompted |= word_in(key, 1, before);
    free(before);
    return enter && !prompted;
}

static bool applies(const Showing *s, int action) {
    const Player *player = s->player;
    const Page *page = player_page(player);
    bool last = player->page + 1 == player->lesson->pages.count;
    if (action >= BACK)
        return action != BACK || player->page > 0;
    if (!player->ready || player->shown_how)
        return false;
    if (action >= ANSWER_A && action <= ANSWER_D)
        return action - ANSWER_A < page->choice_count;
    if (action == NO_ANSWER)
        return page->kind == PAGE_ASK;
    if (action == SKIP_TASK)
        return page->kind == PAGE_TRY && !needs_enter(page);
    if (action == NEXT || action == FINISH)
        return page->kind == PAGE_READ && last == (action == FINISH);
    return action == MORE ? s->rows > s->visible
                          : page->kind == (action == SHOW ? PAGE_TRY : PAGE_GUESS);
}

static void choose_actions(Showing *s) {
    int count = 0;
    for (int i = 0; i < ACTION_COUNT; i++)
        if (applies(s, i))
            s->actions[count++] = lesson_bindings.actions[i];
    s->actions[count] = (Binding){0};
    if (s->actions->run == show_how)
        s->actions->hint = applies(s, SKIP_TASK) ? s->actions->hint : "! show me";
}

/* The parser has checked every formula, so this cannot fail. */
static void expand(Showing *s, const char *text) {
    Error ignored;
    prose_expand(text, s->player->facts, &s->text, &ignored);
}

static void compose_prompt(Showing *s, const Page *page) {
    static const char *const labels[] = {
        [PAGE_ASK] = "Predict:", [PAGE_GUESS] = "Guess:", [PAGE_TRY] = "Try:"};
    text_printf(&s->text, "%s" MARK_KEY "%s " MARK_PROMPT, s->text.count ? "\n" MARK_GAP : "",
                labels[page->kind]);
    expand(s, text_string(&page->prompt));
    text_add(&s->text, page->choice_count ? MARK_PLAIN "\n" : MARK_PLAIN);
    for (int i = 0; i < page->choice_count; i++) {
        size_t start = s->text.count;
        text_printf(&s->text, MARK_KEY "%c)" MARK_BACK " ", 'a' + i);
        expand(s, page->choices[i]);
        bool short_one = s->text.count - start < 50;
        for (size_t k = start; short_one && k < s->text.count; k++)
            if (s->text.items[k] == ' ')
                s->text.items[k] = *MARK_TIE;
        text_add(&s->text, i + 1 < page->choice_count ? "   " MARK_BREAK : "");
    }
}

static void compose_verdict(Showing *s, const Page *question) {
    bool right = s->player->answer == question->right;
    text_add(&s->text, right                   ? MARK_GOOD "Right: "
                       : s->player->answer < 0 ? MARK_KEY "The answer is: "
                                               : MARK_WARNING "No, the answer is: ");
    const char *choice = question->choices[question->right];
    expand(s, choice);
    bool is_ended = *choice && strchr(".!?", choice[strlen(choice) - 1]);
    text_printf(&s->text, "%s " MARK_PLAIN MARK_BREAK, is_ended ? "" : ".");
}

/* A task keeps the last words that were true. */
static void compose(Showing *s) {
    const Player *player = s->player;
    const Page *page = player_page(player);
    bool same_page = s->shown == player->page + 1;
    if (player->broken && same_page && page->kind == PAGE_TRY)
        return;
    s->skip = same_page ? s->skip : 0;
    s->shown = player->broken ? 0 : player->page + 1;
    text_truncate(&s->text, 0);
    if (player->broken) {
        text_add(&s->text, MARK_WARNING
                 "What comes here does not hold for the settings now on the screen. " MARK_KEY
                 "R" MARK_BACK " sets the step up again." MARK_PLAIN);
        if (!player->number)
            text_printf(&s->text, "\n" MARK_GAP "The claim on line %d is false: %s",
                        player->broken->line, player->broken->text);
    } else {
        if (page->follows && page[-1].kind == PAGE_ASK)
            compose_verdict(s, &page[-1]);
        expand(s, text_string(&page->text));
    }
    if (page->kind != PAGE_READ)
        compose_prompt(s, page);
}

static void update(Explorer *explorer, void *state) {
    Showing *s = state;
    s->actions[0] = (Binding){0}; /* keys that the lesson presses are for the screens */
    if (player_update(explorer, s->player))
        compose(s);
    choose_actions(s);
}

/* An Enter that comes too early is not meant for the screen, nor are the digits of a guess. */
static bool input(Explorer *explorer, void *state, const InputEvent *key) {
    Player *player = ((Showing *)state)->player;
    player_notice(explorer, player, key);
    if (player->updating)
        return false;
    if (!player->ready)
        return input_is(key, "Enter");
    bool guessing =
        player_page(player)->kind == PAGE_GUESS && input_is(key, "0 1 2 3 4 5 6 7 8 9 .");
    if (guessing)
        ask_guess(explorer, key->text);
    return guessing;
}

/* A key does what it did in an earlier release if the task names it, or if it is free. */
static const char *alias(const Explorer *explorer, const InputEvent *key, const Binding *own) {
    const Player *player = lesson_panel_player(explorer);
    const char *keys = player_page(player)->keys.text;
    bool named = keys && input_is(key, keys) && (player->updating || !input_is(key, "R"));
    return named || (!own && !player->number) ? released_action(explorer->screen, key) : NULL;
}

static int height(Explorer *explorer, void *state, int width) {
    const Showing *s = state;
    (void)explorer;
    Grid measure = {0};
    Area line = {&measure, .width = width};
    int rows = prose_draw(line, 0, false, text_string(&s->text));
    return 1 + MAX(rows, USUAL_ROWS);
}

/* The titles of the steps, or of this one alone if they would crowd its text. */
static void draw_outline(const Player *player, Area *area) {
    const Lesson *lesson = player->lesson;
    int now = player_page(player)->step;
    bool all = 3 * lesson->steps <= area->height - TALL;
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        if (page->follows || (!all && page->step != now))
            continue;
        char *line = format_string("%s %s", page->step == now ? ">" : " ", page->title);
        area_text(area_cut_top(area, 1), 0, 0, page->step == now ? STYLE_TITLE : STYLE_DIM, line);
        free(line);
    }
    area_cut_top(area, 1);
}

/* Beside the screen it is a box, and below it only a rule. Returns the place for the text. */
static Area draw_heading(const Player *player, Area area, bool tall, bool strayed) {
    const Page *page = player_page(player);
    char *name = player->number ? format_string("Lesson %d", player->number) : xstrdup("Lesson");
    char *place = format_string(" %s, step %d of %d ", name, page->step, player->lesson->steps);
    if (tall) {
        area = area_box(area, STYLE_DIM, trim(place));
        area = area_part(area, 1, 0, area.width - 2, area.height);
        cut_wrapped(&area, STYLE_ACCENT, player->lesson->title);
        draw_outline(player, &area);
        if (strayed)
            area_wrap(area_cut_top(&area, 3), STYLE_WARNING, STRAYED);
    } else {
        Area rule = area_cut_top(&area, 1);
        area_fill(rule, STYLE_ACCENT, area_symbol(area, "─", "-"));
        area_cut_right(&rule, 1);
        area_text(area_cut_right(&rule, (int)strlen(place)), 0, 0, STYLE_ACCENT, place);
        area_printf(rule, 1, 0, strayed ? STYLE_WARNING : STYLE_TITLE, " %s ",
                    strayed ? STRAYED : page->title);
    }
    free(name);
    free(place);
    return area;
}

/* Those of the model's symbols that the text uses. */
static void draw_terms(const char *text, Area area) {
    ARRAY(GlossaryEntry) used = {0};
    for (const GlossaryEntry *term = model_terms; term->symbol; term++)
        if (prose_mentions(text, term->symbol))
            ARRAY_PUSH(used, *term);
    int rows = 2;
    for (size_t i = 0; i < used.count; i++)
        rows += 1 + wrapped_height(area, area.width - 4, used.items[i].meaning);
    ARRAY_PUSH(used, (GlossaryEntry){0});
    pane_fill_with_terms(used.items, area_cut_bottom(&area, MIN(rows, area.height)));
    ARRAY_FREE(used);
}

static void draw(Explorer *explorer, void *state, Area area) {
    Showing *s = state;
    bool waiting = !s->player->ready || s->player->shown_how;
    bool tall = area.height >= TALL && area.x > 0;
    area = draw_heading(s->player, area, tall, !waiting && player_strayed(explorer, s->player));
    if (waiting) {
        area_text(area, 0, 0, STYLE_DIM, "Setting the scene...");
        return;
    }
    const char *text = text_string(&s->text);
    s->rows = prose_draw(area_part(area, 0, 0, area.width, 0), 0, tall, text);
    s->visible = area.height;
    s->skip = CLAMP(s->skip, 0, MAX(s->rows - s->visible, 0));
    prose_draw(area, s->skip, tall, text);
    area_cut_top(&area, s->rows + 1);
    if (tall)
        draw_terms(text, area);
    choose_actions(s);
}

static void release(Explorer *explorer, void *state) {
    (void)explorer;
    Showing *s = state;
    player_free(s->player);
    text_free(&s->text);
    free(s);
}

void lesson_panel_open(Explorer *explorer, Player *player) {
    Showing *s = NEW(Showing, 1);
    s->player = player;
    s->group = (BindingGroup){lesson_bindings.title, s->actions};
    s->panel = (Panel){&s->group, input, alias, update, height, draw, release};
    explorer_set_panel(explorer, &s->panel, s);
    update(explorer, s);
}

/* The built-in lessons count from 1. */
static void lessons_start(Explorer *explorer, int number) {
    Error err;
    Player *player = lessons_load_built_in(number, explorer->options, &err);
    if (player)
        lesson_panel_open(explorer, player);
    else
        explorer_fail(explorer, &err);
}

static void choose(Explorer *explorer, int index, void *context) {
    (void)context;
    if (index < lessons_count())
        lessons_start(explorer, index + 1);
    else
        lesson_leave(explorer, 0);
}

void lessons_menu(Explorer *explorer, int number) {
    const Player *playing = lesson_panel_player(explorer);
    Strings items = {0};
    int next = -1;
    for (int i = 0; i < lessons_count(); i++) {
        Error err;
        Lesson *lesson = lesson_parse(lesson_files[i].text, 0, &err);
        Score best;
        bool finished = progress_of(i + 1, &best);
        char *score = format_string(best.most ? "done: %d of %d" : "done", best.points, best.most);
        next = next < 0 && !finished ? i : next;
        ARRAY_PUSH(items, format_string("%2d %s\t%s", i + 1, lesson ? lesson->title : err.message,
                                        finished                    ? score
                                        : lesson && lesson->summary ? lesson->summary
                                                                    : ""));
        lesson_free(lesson);
        free(score);
    }
    number = playing ? playing->number : number;
    if (playing)
        ARRAY_PUSH(items, xstrdup("Leave this lesson"));
    menu_open(explorer,
              &(Menu){.title = "Lessons",
                      .help = "Two or three minutes each, best taken in order. A lesson opens its "
                              "own examples; leaving it brings your data and settings back.",
                      .items = (const char *const *)items.items,
                      .count = (int)items.count,
                      .selected = number ? number - 1 : MAX(next, 0),
                      .choose = choose});
    strings_free(&items);
}
