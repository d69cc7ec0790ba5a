/* Looking at what the explorer of ui.c has drawn. */
#include "support/expected.h"
#include "support/ui.h"
#include "support/words.h"

#include <ctype.h>
#include <time.h>

const char *ui_text(const Ui *ui) {
    return text_string(&ui->text);
}

bool ui_shows(const Ui *ui, const char *part) {
    return find_words(ui_text(ui), part) != NULL;
}

const GridCell *ui_cell(const Ui *ui, int x, int y) {
    REQUIRE(x >= 0 && x < ui->grid.width && y >= 0 && y < ui->grid.height,
            "(%d, %d) is off the screen", x, y);
    return grid_cell(&ui->grid, x, y);
}

bool ui_find(const Ui *ui, const char *part, int *x, int *y) {
    const char *at = ui_text(ui), *found = find_words(at, part);
    *x = *y = 0;
    if (!found)
        return false;
    for (const char *end; (end = strchr(at, '\n')) && end < found; at = end + 1)
        ++*y;
    for (; at < found || !ui_cell(ui, *x, *y)->glyph.width; ++*x)
        at += strlen(ui_cell(ui, *x, *y)->glyph.text);
    return true;
}

static void locate(const Ui *ui, const char *part, int *x, int *y) {
    REQUIRE(ui_find(ui, part, x, y), "%sthe screen lacks: %s", ui_text(ui), part);
}

Style ui_style(const Ui *ui, const char *part) {
    int x, y;
    locate(ui, part, &x, &y);
    return ui_cell(ui, x, y)->style;
}

void ui_click_on(Ui *ui, const char *part) {
    int x, y;
    locate(ui, part, &x, &y);
    ui_click(ui, x, y);
}

void check_presence(const Ui *ui, UiPresence presence, const char *file, int line,
                    const char *format, ...) {
    char part[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(part, sizeof part, format, arguments);
    va_end(arguments);
    if (ui_shows(ui, part) != (presence == UI_SHOWS))
        fail_at(file, line, "%sthe screen %s: %s", ui_text(ui),
                presence == UI_SHOWS ? "lacks" : "shows", part);
    if (presence == UI_GONE && !find_words(text_string(&ui->history), part))
        fail_at(file, line, "%sno screen ever showed: %s", ui_text(ui), part);
}

/* Overwrites the digits at `at` with the letters of `pattern`, for as long as the two agree. */
static void mask(char *at, const char *pattern) {
    for (; *pattern; at++, pattern++) {
        if (isalpha((unsigned char)*pattern) ? !isdigit((unsigned char)*at) : *at != *pattern)
            break;
        *at = *pattern;
    }
}

/* Yesterday too, since a test may run over midnight. */
void mask_dates(char *text) {
    enum { DAY = 24 * 60 * 60 };
    for (time_t now = time(NULL), day = now - DAY; day <= now; day += DAY) {
        char date[16];
        strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&day, &(struct tm){0}));
        for (char *at = text; (at = strstr(at, date)); at++)
            mask(at, at[strlen(date)] && strspn(at + strlen(date) + 1, "0123456789:") >= 5
                         ? "YYYY-MM-DD hh:mm:ss"
                         : "YYYY-MM-DD");
    }
}

void check_screen(const Ui *ui, const char *name, const char *file, int line) {
    if (strstr(ui_text(ui), SCRATCH_PREFIX))
        fail_at(file, line, "%sthe screen shows the scratch folder, which varies", ui_text(ui));
    const char *folder = file; /* __FILE__ starts with the way to the source tree */
    for (const char *at = file; (at = strstr(at, "/tests/")); at++)
        folder = at + 1;
    char path[512];
    snprintf(path, sizeof path, "%.*s/screens/%s-%dx%d.txt", (int)(strrchr(folder, '/') - folder),
             folder, name, ui->grid.width, ui->grid.height);
    char *text = xstrdup(ui_text(ui));
    mask_dates(text);
    check_file(path, text, file, line);
    free(text);
}

void check_screens(Ui *ui, const char *name, const char *file, int line) {
    int width = ui->grid.width, height = ui->grid.height;
    ui_resize(ui, 80, 24);
    check_screen(ui, name, file, line);
    ui_resize(ui, 200, 50);
    check_screen(ui, name, file, line);
    ui_resize(ui, width, height);
}
