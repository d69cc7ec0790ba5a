/* The real explorer with no terminal, and a clock that only the test moves. After every key all
 * jobs run to their end, silent ones too, so nothing depends on timing.
 *
 * It works in the scratch folder, with the library of support/command.h, which the tests of one
 * program share. Name scratch files by their bare names: their paths vary. */
#pragma once

#include "cli/command.h"
#include "render/format.h"
#include "support/command.h"
#include "tui/loop.h"

typedef struct {
    const char *const *arguments; /* as on the command line; from WORDS(), or NULL */
    int width, height;            /* 0 for 80 x 24 */
    const char *folder;           /* to work in, within the scratch folder; or NULL */
    bool no_colour;
    bool first_start; /* with no library yet, and no lesson taken */
    bool half_way;    /* where a user would start; otherwise a named source starts at action 1 */
    bool held;        /* as after ui_hold() */
    bool concurrent;  /* jobs run beside the keys and are never waited for: for ThreadSanitizer */
} UiLaunch;

typedef struct {
    Loop loop;
    Call call;
    Strings arguments;
    TuiOptions options;
    Grid grid;
    double clock;
    bool held;
    Text text;    /* the screen */
    Text history; /* every screen so far */
} Ui;

Ui *ui_launch(const UiLaunch *launch);
#define ui_open(...) ui_launch(&(UiLaunch){.arguments = WORDS(__VA_ARGS__)})

/* Requires that the explorer did not fail, and frees it. */
void ui_close(Ui *ui);

/* Presses keys, by the names of tui/term/input.h with spaces between: "g 1 2 Enter". */
void ui_press(Ui *ui, const char *keys);
void ui_type(Ui *ui, const char *text); /* a newline is Enter */
void ui_click(Ui *ui, int x, int y);
void ui_click_on(Ui *ui, const char *part);
void ui_wheel(Ui *ui, int x, int y, bool down);
void ui_input(Ui *ui, const InputEvent *input);
void ui_resize(Ui *ui, int width, int height);

/* Moves the clock on, for playing. */
void ui_pass(Ui *ui, double seconds);

/* While jobs are held, they show their progress and take Esc, but none ends. ui_step() lets those
 * that are waiting end, and holds the ones that follow from them. */
void ui_hold(Ui *ui);
void ui_step(Ui *ui);
void ui_release(Ui *ui);

/* Random keys can ask for minutes of work, as by opening a large example. A test that presses them
 * lets jobs end only while this holds. */
bool ui_is_small(const Ui *ui);

/* Runs the command that the screen gives for what it shows, with --fresh --json. */
json_t *ui_command_json(Ui *ui);

/* Removes the library and the record of lessons. */
void ui_empty_library(void);

/* The screen as lines of UTF-8 without trailing spaces; valid until the next input. */
const char *ui_text(const Ui *ui);

/* `part` is matched within a line and by whole words; see support/words.h. */
bool ui_shows(const Ui *ui, const char *part);
bool ui_find(const Ui *ui, const char *part, int *x, int *y);
const GridCell *ui_cell(const Ui *ui, int x, int y);

/* The style, with STYLE_BOLD and STYLE_SELECTED, of the first cell of `part`, which must show. */
Style ui_style(const Ui *ui, const char *part);

typedef enum { UI_SHOWS, UI_LACKS, UI_GONE } UiPresence;
void check_presence(const Ui *ui, UiPresence presence, const char *file, int line,
                    const char *format, ...) PRINTF_LIKE(5, 6);
#define assert_shows(ui, part) assert_showsf(ui, "%s", part)
#define assert_showsf(ui, ...) check_presence(ui, UI_SHOWS, __FILE__, __LINE__, __VA_ARGS__)
#define assert_lacks(ui, part) check_presence(ui, UI_LACKS, __FILE__, __LINE__, "%s", part)

/* The number at a path of json_at(), with so many decimals. */
#define assert_shows_number(ui, json, path, decimals)                                              \
    assert_shows(ui, format_fixed(number_at(json, path), decimals).text)

/* As assert_lacks(), but an earlier screen must have shown it. */
#define assert_gone(ui, part) check_presence(ui, UI_GONE, __FILE__, __LINE__, "%s", part)

/* Compares the whole screen with screens/NAME-80x24.txt (by its size) beside the test's source; see
 * support/expected.h. Today's date reads YYYY-MM-DD there, and a time after it hh:mm:ss. */
void check_screen(const Ui *ui, const char *name, const char *file, int line);
#define assert_screen(ui, name) check_screen(ui, name, __FILE__, __LINE__)

/* Does that to any text. */
void mask_dates(char *text);

/* The same at 80 x 24 and at 200 x 50: only for a layout that the width changes. */
void check_screens(Ui *ui, const char *name, const char *file, int line);
#define assert_screens(ui, name) check_screens(ui, name, __FILE__, __LINE__)
