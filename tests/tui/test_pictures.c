/* The manual's pictures of the explorer, and its recording, are what the explorer draws.
 * `make screens` makes them again. */
#include "render/escape.h"
#include "support/expected.h"
#include "support/ui.h"

/* In a page, "<!-- keys: n n -->" and a block of text stand for the screen after those keys. */
static void check_pictures(const char *name) {
    static const char opening[] = "<!-- keys: ", closing[] = " -->\n```text\n";
    Text page = read_whole_file(source_path(name)), made = {0};
    const char *rest = text_string(&page), *keys;
    while ((keys = strstr(rest, opening))) {
        keys += strlen(opening);
        const char *end = strstr(keys, closing);
        REQUIRE(end, "%s: no block of text follows the keys", name);
        char *pressed = xstrndup(keys, (size_t)(end - keys));
        Ui *ui = ui_open("example:class");
        ui_press(ui, pressed);
        text_printf(&made, "%.*s%s%s", (int)(end - rest), rest, closing, ui_text(ui));
        ui_close(ui);
        free(pressed);
        rest = strstr(end + strlen(closing), "```\n");
        REQUIRE(rest, "%s: a block of text has no end", name);
    }
    REQUIRE(made.count, "%s has no picture", name);
    text_add(&made, rest);
    assert_file(name, text_string(&made));
    text_free(&made);
    text_free(&page);
}

static void the_pictures_are_the_explorers(void **state) {
    (void)state;
    check_pictures("README");
    check_pictures("share/doc/students.md");
}

/* Each scene names a text that it must show, so that its caption stays true when a key moves. */
static const struct {
    const char *keys, *shows, *caption;
} scenes[] = {
    {"g 1 0 Enter", "t = 10", "actfeat class: the model grows beside a synthetic dataset."},
    {"N", "t = 20", "Key n adds an action, N adds ten, and Space plays."},
    {"G", "t = 40", "Key G goes to the last action."},
    {"g 4 Enter 2", "so it is shown", "Key 2 explains one action: a feature is shown if u < P."},
    {"x", "not shown", "Key x flips that draw, and all other random numbers stay."},
    {"W", "18 uses instead of 29", /* as students.md says */
     "Key W shows what the flip changed."},
    {"u G 3", "[matrix]", "Key 3 shows every action and feature."},
    {"4", "[compare]", "Key 4 ranks the weight schemes."},
    {"8", "[check]", "Key 8 checks the model against the data."},
    {"A", "Ask", "Key A lists the questions that the explorer answers."},
};

enum { COLUMNS = 80, ROWS = 24, CELL_WIDTH = 8, CELL_HEIGHT = 16, SCENE_SECONDS = 4 };
enum { SCENE_WIDTH = (COLUMNS + 2) * CELL_WIDTH, SCENE_HEIGHT = (ROWS + 3) * CELL_HEIGHT };

/* As on a terminal of 256 colours with a light background. */
static const char *const colours[STYLE_COUNT] = {
    [STYLE_DIM] = "777",     [STYLE_ACCENT] = "08d",   [STYLE_GOOD] = "080",
    [STYLE_WARNING] = "d60", [STYLE_ERROR] = "f00",    [STYLE_REAL] = "08d",
    [STYLE_RUN] = "d60",     [STYLE_MEAN] = "080",     [STYLE_BAND] = "688",
    [STYLE_GUIDE] = "86d",   [STYLE_PREVIOUS] = "888", [STYLE_NEW] = "d0a",
    [STYLE_EXTRA_1] = "d0a", [STYLE_EXTRA_2] = "a80",  [STYLE_EXTRA_3] = "088"};

static unsigned dots_of(const GridCell *cell) {
    const char *text = cell->glyph.text;
    int32_t code = *text ? character_next(&text) : 0;
    return code >> 8 == 0x28 ? code & 0xff : 0;
}

/* Cells of one style, from column x. Braille is drawn as dots, since few fonts have it. */
static void add_cells(Text *out, const GridCell *cells, int x, int count) {
    Text words = {0}, dots = {0};
    for (int i = 0; i < count; i++) {
        unsigned shown = dots_of(&cells[i]);
        escape_xml(&words, shown ? " " : cells[i].glyph.text);
        for (int dot = 0; dot < 8; dot++)
            if (shown & braille_dot(dot % 2, dot / 2))
                text_printf(&dots, "M%d %dh0", (x + i) * CELL_WIDTH + dot % 2 * 4 + 2,
                            dot / 2 * 4 - 10);
    }
    int style = cells->style & STYLE_MASK;
    bool bold = style == STYLE_TITLE || cells->style & (STYLE_BOLD | STYLE_SELECTED);
    if (strspn(text_string(&words), " ") < words.count)
        text_printf(out, "<text x='%d' textLength='%d' class='s%d%s'>%s</text>", x * CELL_WIDTH,
                    count * CELL_WIDTH, style, bold ? " b" : "", text_string(&words));
    if (dots.count)
        text_printf(out, "<path class='s%d' d='%s'/>", style, text_string(&dots));
    text_free(&words);
    text_free(&dots);
}

static void add_row(Text *out, const Ui *ui, int y) {
    text_printf(out, "<g transform='translate(0 %d)'>", (y + 1) * CELL_HEIGHT);
    for (int x = 0, count; x < COLUMNS; x += count) {
        const GridCell *cells = ui_cell(ui, x, y);
        for (count = 1; x + count < COLUMNS && cells[count].style == cells->style;)
            count++;
        add_cells(out, cells, x, count);
    }
    text_add(out, "</g>\n");
}

/* The scenes lie side by side on a strip, which moves on in steps. The inner <svg> hides
 * the rest of the strip in a wide window. */
static void the_recording_is_the_explorers(void **state) {
    (void)state;
    skip_if_quick();
    int count = COUNT(scenes);
    Text svg = {0};
    text_printf(
        &svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
        "xml:space='preserve'>\n<title>A tour of actfeat</title>\n<style>\n"
        "text{font:13.3px monospace;white-space:pre;fill:currentColor}.b{font-weight:bold}\n"
        "path{stroke:currentColor;stroke-width:2.6;stroke-linecap:round}\n"
        "#strip{color:#000;animation:play %ds steps(%d) infinite}\n"
        "@keyframes play{to{transform:translateX(-%dpx)}}\n",
        SCENE_WIDTH, SCENE_HEIGHT, count * SCENE_SECONDS, count, count * SCENE_WIDTH);
    for (int style = 0; style < STYLE_COUNT; style++)
        if (colours[style])
            text_printf(&svg, ".s%d{color:#%s}", style, colours[style]);
    text_printf(&svg,
                "\n</style>\n<svg width='%d' height='%d'>\n"
                "<rect width='100%%' height='100%%' fill='#fff'/>\n<g id='strip'>\n",
                SCENE_WIDTH, SCENE_HEIGHT);
    Ui *ui = ui_open("example:class");
    for (int i = 0; i < count; i++) {
        ui_press(ui, scenes[i].keys);
        assert_shows(ui, scenes[i].shows);
        text_printf(&svg, "<g transform='translate(%d)'>\n", i * SCENE_WIDTH + CELL_WIDTH);
        for (int y = 0; y < ROWS; y++)
            add_row(&svg, ui, y);
        text_printf(&svg, "<text y='%d' class='b s%d'>%d/%d  ", (ROWS + 2) * CELL_HEIGHT,
                    STYLE_GUIDE, i + 1, count);
        escape_xml(&svg, scenes[i].caption);
        text_add(&svg, "</text></g>\n");
    }
    ui_close(ui);
    text_add(&svg, "</g></svg></svg>\n");
    assert_file("share/doc/tour.svg", text_string(&svg));
    text_free(&svg);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pictures_are_the_explorers),
        cmocka_unit_test(the_recording_is_the_explorers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
