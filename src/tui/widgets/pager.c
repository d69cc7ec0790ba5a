/* The pager; see overlay.h. */
#include "base/ascii.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/list.h"
#include "tui/widgets/overlay.h"

#include <string.h>

enum { MAX_WIDTH = 96, MAX_TERM_WIDTH = 22 };

typedef struct {
    char *term; /* or NULL */
    char *text;
    bool heading;
} Paragraph;

typedef struct {
    char *title;
    ARRAY(Paragraph) paragraphs;
    LineEditor search;
    bool searching;
    List view; /* its rows are the lines that can be at the top */
    void (*explain)(Explorer *explorer, int unused);
} Pager;

static bool is_wanted(const Pager *pager, const Paragraph *paragraph) {
    const char *search = text_string(&pager->search.text);
    return !*search || ascii_casestr(paragraph->text, search) ||
           (paragraph->term && ascii_casestr(paragraph->term, search));
}

static int indent_of(const Pager *pager, bool ascii) {
    int indent = 0;
    for (size_t i = 0; i < pager->paragraphs.count; i++) {
        const char *term = pager->paragraphs.items[i].term;
        int width = term ? glyphs_width(term, ascii) : 0;
        indent = MAX(indent, MIN(width, MAX_TERM_WIDTH) + 2);
    }
    return indent;
}

/* Draws the lines from `top` on, and returns how many there are in all. */
static int lay_out(const Pager *pager, Area area, int top) {
    bool ascii = area.grid->ascii;
    int y = -top, indent = indent_of(pager, ascii);
    for (size_t i = 0; i < pager->paragraphs.count; i++) {
        const Paragraph *paragraph = &pager->paragraphs.items[i];
        if (!is_wanted(pager, paragraph))
            continue;
        int x = paragraph->term ? indent : 0;
        if (paragraph->term) {
            area_text(area, 0, y, STYLE_ACCENT, paragraph->term);
            y += glyphs_width(paragraph->term, ascii) > MAX_TERM_WIDTH;
        }
        const char *rest = paragraph->text;
        do {
            const char *start = rest;
            char *line = xstrndup(start, glyphs_line(start, area.width - x, ascii, &rest));
            area_text(area, x, y++, paragraph->heading ? STYLE_TITLE : STYLE_PLAIN, line);
            free(line);
        } while (*rest);
    }
    return y + top;
}

static void draw(Explorer *explorer, void *state, Area area) {
    (void)explorer;
    Pager *pager = state;
    int width = MIN(MAX_WIDTH, area.width - 4);
    int lines = lay_out(pager, (Area){area.grid, 0, 0, width - 1, 0}, 0);
    bool searched = pager->searching || pager->search.text.count;
    Area inside = overlay_box(area, width, searched ? area.height : lines, pager->title);
    if (searched) {
        Area line = area_cut_top(&inside, 1);
        area_text(area_cut_left(&line, 2), 0, 0, STYLE_ACCENT, "/");
        line_editor_draw(&pager->search, line, 0);
    }
    pager->view.count = MAX(1, lines - inside.height + 1);
    pager->view.area.height = MIN(inside.height, pager->view.count) - 1;
    list_select(&pager->view, pager->view.selected);
    draw_scroll_bar(inside, pager->view.selected, lines);
    area_cut_right(&inside, 1);
    lay_out(pager, inside, pager->view.selected);
    if (searched && !lines)
        draw_notice(inside,
                    "Nothing here has that in it. Backspace changes the search; Esc closes.");
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Pager *pager = state;
    if (pager->searching && input_is(input, "Enter")) {
        pager->searching = false;
        return false;
    }
    if (pager->searching && line_editor_input(&pager->search, input))
        return false;
    pager->searching |= input_is(input, "/");
    if (input_is(input, "e") && pager->explain)
        pager->explain(explorer, 0);
    InputEvent page = input_key("PgDn");
    return !list_input(&pager->view, input_is(input, "Space") ? &page : input) &&
           input_is(input, "q ? e Enter");
}

static void release(Explorer *explorer, void *state) {
    (void)explorer;
    Pager *pager = state;
    for (size_t i = 0; i < pager->paragraphs.count; i++) {
        free(pager->paragraphs.items[i].term);
        free(pager->paragraphs.items[i].text);
    }
    ARRAY_FREE(pager->paragraphs);
    line_editor_free(&pager->search);
    free(pager->title);
    free(pager);
}

void pager_open_help(Explorer *explorer, const char *title, const char *text,
                     void (*explain)(Explorer *explorer, int unused)) {
    static const OverlayKind kind = {"Up/Down scroll  Space page  / search  Esc back", draw, input,
                                     release};
    Pager *pager = NEW(Pager, 1);
    pager->explain = explain;
    pager->title = xstrdup(title);
    while (*text) {
        Paragraph paragraph = {.heading = starts_with(text, "# ")};
        text += paragraph.heading ? 2 : 0;
        size_t length = strcspn(text, "\t\n");
        if (text[length] == '\t') {
            paragraph.term = xstrndup(text, length);
            text += length + 1;
            length = strcspn(text, "\n");
        }
        paragraph.text = xstrndup(text, length);
        text += length + (text[length] != '\0');
        ARRAY_PUSH(pager->paragraphs, paragraph);
    }
    overlay_open(explorer, &kind, pager);
}

void pager_open(Explorer *explorer, const char *title, const char *text) {
    pager_open_help(explorer, title, text, NULL);
}
