/* Drawing the view by hand: each line above its choices, and the selected one's product. */
#include "tui/screens/hand/hand_draw.h"

#include "figures/growth.h"
#include "tui/screens/hand/hand.h"
#include "tui/screens/hand/sheet_figures.h"

#include <math.h>

enum { MARGIN = 6, NUMBER_WIDTH = 12, LONGEST_NAME = 22, BESIDE_NAME = 11 };
enum { SIDE_FROM = 110, SIDE_WIDTH = 44, PLOT_ROWS = 8, PRODUCT_ROWS = 4 };

/* The rows of the lines, of which `area` shows those from hand->top on. */
typedef struct {
    Hand *hand;
    const Sheet *sheet;
    Area area;
    int choice_width, across;
} Rows;

static Rows rows_new(Hand *hand, const Sheet *sheet, Area area) {
    const Names *names = &sheet->network->feature_names;
    int longest = 4, room = area.width - MARGIN - 1;
    for (int k = 0; k < names->count; k++)
        longest = MAX(longest, glyphs_width(names_get(names, k), area.grid->ascii));
    int width = MIN(longest, LONGEST_NAME) + BESIDE_NAME;
    return (Rows){hand, sheet, area, width, MAX((room + 2) / width, 1)};
}

static int line_height(const Rows *rows, int index) {
    const SheetLine *line = &rows->sheet->lines.items[index];
    return line->action && !line->inspection.action ? 1
                                                    : 2 + line->inspection.old_count / rows->across;
}

static int rows_before(const Rows *rows, int index) {
    int y = 0;
    for (int i = 0; i < index; i++)
        y += line_height(rows, i);
    return y;
}

/* An area of no height if that row is out of sight. */
static Area row_at(const Rows *rows, int row) {
    int y = row - rows->hand->top;
    return area_part(rows->area, 0, MAX(y, 0), rows->area.width - 1, y >= 0);
}

/* Shows the whole of the selected line, or else its selected choice. */
static void scroll(const Rows *rows) {
    Hand *hand = rows->hand;
    int first = rows_before(rows, hand->line), end = first + line_height(rows, hand->line);
    int height = rows->area.height, all = rows_before(rows, (int)rows->sheet->lines.count);
    hand->top = MIN(hand->top, MAX(all - height, 0));
    hand->top = MIN(MAX(hand->top, end - height), first);
    if (!hand->typing && end - first > height)
        hand->top = MAX(first, first + 2 + hand->choice / rows->across - height);
    draw_scroll_bar(rows->area, hand->top, all);
}

/* In four columns. */
static NumberText format_p(double p) {
    return p > 0 && p < 0.005   ? (NumberText){"<.01"}
           : p < 1 && p > 0.995 ? (NumberText){">.99"}
                                : format_fixed(p, 2);
}

static void draw_choice(const Sheet *sheet, const SheetLine *line, int choice, Area place) {
    const Inspection *seen = &line->inspection;
    if (choice == seen->old_count) {
        area_printf(place, 0, 0, STYLE_NEW, "+%d new", seen->new_count);
        area_text_right(place, 0, STYLE_NEW, format_p(exp(line->log_new)).text);
        return;
    }
    const Cell *cell = &seen->cells[choice];
    Style style = cell->shown ? STYLE_REAL : STYLE_DIM;
    area_text_right(area_cut_right(&place, 5), 0, style, format_p(cell->p).text);
    area_printf(place, 0, 0, style, "[%c] %s", cell->shown ? 'x' : ' ',
                names_get(&sheet->network->feature_names, choice));
}

static void draw_choices(const Rows *rows, int index, int first_row) {
    Hand *hand = rows->hand;
    const SheetLine *line = &rows->sheet->lines.items[index];
    for (int choice = 0; choice <= line->inspection.old_count; choice++) {
        Area place = area_part(row_at(rows, first_row + choice / rows->across),
                               MARGIN + choice % rows->across * rows->choice_width, 0,
                               rows->choice_width - 2, 1);
        if (!place.height)
            continue;
        draw_choice(rows->sheet, line, choice, place);
        ARRAY_PUSH(hand->places, (HandPlace){place, index, choice});
        if (index == hand->line && choice == hand->choice && !hand->typing)
            area_highlight(place, STYLE_SELECTED);
    }
}

/* A caret at column x, and the cause on whichever side has room. */
static void draw_fault(const Error *fault, int x, Area row) {
    int width = glyphs_width(fault->message, row.grid->ascii);
    bool before = x + 2 + width > row.width && x > row.width - x;
    area_text(row, x, 0, STYLE_ERROR | STYLE_BOLD, "^");
    if (before)
        area_text(area_part(row, 0, 0, x - 1, 1), MAX(x - 1 - width, 0), 0, STYLE_ERROR,
                  fault->message);
    else
        area_text(row, x + 2, 0, STYLE_ERROR, fault->message);
}

/* Draws the text from far enough on to show the byte at `place`, and returns that byte's x. */
static int draw_up_to(const char *text, size_t place, Style style, Area row) {
    char *head = xstrndup(text, place);
    const char *shown = head;
    int x = glyphs_width(head, row.grid->ascii);
    for (Glyph glyph; x > row.width - 4 && glyph_next(&shown, row.grid->ascii, &glyph);)
        x -= glyph.width;
    area_text(row, 0, 0, style, text + (shown - head));
    free(head);
    return x;
}

static void draw_line(const Rows *rows, int index, int first_row) {
    Hand *hand = rows->hand;
    const SheetLine *line = &rows->sheet->lines.items[index];
    bool selected = index == hand->line, next = index == (int)hand->draft.lines.count;
    Style style = selected ? STYLE_TITLE : next ? STYLE_DIM : STYLE_PLAIN;
    Area row = row_at(rows, first_row);
    ARRAY_PUSH(hand->places, (HandPlace){row, index, 0});
    area_printf(area_cut_left(&row, MARGIN), 0, 0, line->action ? style : STYLE_ERROR, "%c%4s",
                selected ? '>' : ' ',
                next           ? "next"
                : line->action ? number_exact(line->action).text
                               : "?");
    if (line->inspection.action) {
        area_text_right(area_cut_right(&row, NUMBER_WIDTH), 0, style,
                        next ? "" : format_fixed(rows->sheet->totals[line->action], 2).text);
        area_text_right(area_cut_right(&row, NUMBER_WIDTH), 0, style,
                        format_probability(line->log_old + line->log_new).text);
        draw_choices(rows, index, first_row + 1);
    }
    char *text = next ? hand_next_line(hand) : xstrdup(hand->draft.lines.items[index]);
    int x = draw_up_to(text, line->action ? 0 : (size_t)line->fault.column - 1, style, row);
    if (next && !hand->typing)
        area_text(row, glyphs_width(text, row.grid->ascii), 0, STYLE_DIM,
                  "(tick below, or Enter to type)");
    Area below = row_at(rows, first_row + 1);
    bool scrolls = selected && hand->typing && glyphs_width(text, row.grid->ascii) > row.width - 4;
    if (selected && hand->typing) {
        area_fill(row, STYLE_PLAIN, " ");
        row.height += row.height && below.height; /* for the editor's own caret */
        line_editor_draw(&hand->editor, row, scrolls ? line->fault.column : 0);
    }
    if (!*text)
        area_text(below, MARGIN, 0, STYLE_DIM, "Type as in   ann, bo: rivers, maps");
    else if (!line->action && !scrolls)
        draw_fault(&line->fault, MARGIN + x, below);
    free(text);
}

static void draw_heads(const Hand *hand, const Sheet *sheet, Area *area) {
    char *caption = params_caption(&sheet->params);
    area_printf(area_cut_top(area, 1), 0, 0, STYLE_DIM, "%s under %s",
                hand->draft.synthetic ? "Synthetic actions" : "Your actions", caption);
    free(caption);
    if (sheet->has_ones && !isnan(sheet->loglik))
        cut_wrapped(
            area, STYLE_WARNING,
            spec_has_edge_weights(&sheet->params.spec)
                ? "A feature's weight is 1 unless you give it:  ann: maps=0.5"
                : "These weights read a number, 1 if no line has it:  ann, followers=120: maps");
    Area heads = area_cut_top(area, 1);
    area_cut_right(&heads, 1);
    area_text_right(area_cut_right(&heads, NUMBER_WIDTH), 0, STYLE_TITLE, "log-lik.");
    area_text_right(area_cut_right(&heads, NUMBER_WIDTH), 0, STYLE_TITLE, "probability");
    area_text(heads, MARGIN - 2, 0, STYLE_TITLE, "t who: features; each old one's P is below");
}

static void draw_product(const Sheet *sheet, const SheetLine *line, Area area) {
    Text text = {0};
    if (sheet->problem.kind != ERROR_NONE)
        text_printf(&text, "There are no probabilities: %s. w picks other weights.",
                    sheet->problem.message);
    else if (line->inspection.action)
        sheet_explain(line, area.width, &text);
    else
        text_add(&text, "A line counts once it has who acts, a colon, and then the features.");
    Area rule = area_cut_top(&area, 1);
    area_fill(rule, STYLE_DIM, area_symbol(area, "─", "-"));
    if (!isnan(sheet->loglik))
        area_printf(rule, 1, 0, STYLE_ACCENT | STYLE_BOLD, " Log-likelihood of %d action%s: %s ",
                    sheet->network->matrix.actions, plural(sheet->network->matrix.actions),
                    format_fixed(sheet->loglik, 2).text);
    area_wrap(area, isnan(sheet->loglik) ? STYLE_WARNING : STYLE_PLAIN, text_string(&text));
    text_free(&text);
}

static void draw_side(const Sheet *sheet, const SheetLine *line, Area area) {
    if (line->inspection.old_count) {
        Table table = sheet_factors(sheet, line);
        area_cut_top(&area, table_draw(&table, area) + 1);
        table_free(&table);
    }
    pane_fill_with_terms(hand_screen.terms, area);
}

void hand_draw(Explorer *explorer, Area area) {
    Hand *hand = hand_state(explorer);
    const Sheet *sheet = run_or_notice(explorer, area) ? hand_sheet(explorer) : NULL;
    hand->places.count = 0;
    if (!sheet)
        return;
    const SheetLine *selected = &sheet->lines.items[hand->line];
    hand->choice = CLAMP(hand->choice, 0, selected->inspection.old_count);
    bool wide = area.width >= SIDE_FROM;
    if (wide) {
        draw_side(sheet, selected, area_cut_right(&area, MAX(SIDE_WIDTH, area.width / 4)));
        area_cut_right(&area, 2);
    }
    draw_heads(hand, sheet, &area);
    Rows rows = rows_new(hand, sheet, area);
    int all = rows_before(&rows, (int)sheet->lines.count);
    int room = area.height - PRODUCT_ROWS - (wide && area.height > 3 * PLOT_ROWS ? PLOT_ROWS : 0);
    rows.area = area_cut_top(&area, all + PLOT_ROWS > room && !wide ? room : MIN(all + 1, room));
    scroll(&rows);
    for (int i = 0, row = 0; i < (int)sheet->lines.count; row += line_height(&rows, i++))
        draw_line(&rows, i, row);
    draw_product(sheet, selected,
                 area_cut_top(&area, PRODUCT_ROWS + (area.height > PLOT_ROWS + PRODUCT_ROWS)));
    if (area.height >= PLOT_ROWS && sheet->loglik < 0) {
        Plot plot = sheet_plot(sheet);
        plot_draw(&plot, area);
        plot_free(&plot);
    } else if (!wide) {
        pane_fill_with_terms(hand_screen.terms, area);
    }
}
