/* Laying a check out; see check_layout.h. */
#include "tui/screens/check/check_layout.h"

#include "tui/widgets/overlay.h"

#include <string.h>

enum {
    GAP = 3,
    TERM_WIDTH = 31,   /* of one term's table, without its counts */
    COLUMN_WIDTH = 50, /* and with them */
    WIDE = 140,        /* room for the plot beside the tables */
    TABLES_WIDTH = 76,
    LEAST_PLOT_ROWS = 10,
    MAX_PAGES = CELL_TERMS + 4
};

static const char calibration_title[] = "Reuses observed over expected, on the data's own history";

static int table_height(const Table *table, Area area) {
    return table_draw(table, area_part(area, 0, 0, area.width, 0));
}

/* Draws the table, frees it, and takes its lines and an empty one off the top. */
static void cut_table(Area *area, Table table) {
    area_cut_top(area, table_draw(&table, *area) + 1);
    table_free(&table);
}

static int measure_table(Area area, Table table) {
    int height = table_height(&table, area);
    table_free(&table);
    return height;
}

/* The last sentence says what to try. An area of no height only measures. */
static int draw_verdict(const Check *check, Area area) {
    Strings verdict = check_verdict(check);
    Spec next;
    if (check_suggestion(check, &next)) {
        char **last = &verdict.items[verdict.count - 1], *plain = *last;
        bool same = !strcmp(spec_name(&next).text, spec_name(&check->fit.params.spec).text);
        *last = format_string("%s Press T to check %s%s.", plain, spec_name(&next).text,
                              same ? ", fitted" : "");
        free(plain);
    }
    int rows = 0;
    for (size_t i = 0; i < verdict.count; i++) {
        Style style = i + 1 == verdict.count ? STYLE_ACCENT : STYLE_PLAIN;
        area_text(area, 0, rows, STYLE_DIM, area_symbol(area, "•", "-"));
        rows += area_wrap(area_part(area, 2, rows, area.width - 2, MAX(area.height - rows, 0)),
                          style, verdict.items[i]);
    }
    strings_free(&verdict);
    return rows;
}

static int verdict_height(const Check *check, Area area) {
    return draw_verdict(check, area_part(area, 0, 0, area.width, 0));
}

/* The terms' tables, in columns that go on over as many pages as it takes. */
typedef struct {
    int per_page, columns;
    int column[CELL_TERMS], row[CELL_TERMS]; /* column is -1 for a term that is not shown */
    int height;
} TermLayout;

/* Each goes in the first column with room, after an empty line if `spaced`. */
static TermLayout place_terms(const Check *check, int per_page, int rows, bool spaced) {
    TermLayout layout = {.per_page = MAX(per_page, 1)};
    int used[CELL_TERMS] = {0};
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        layout.column[term] = -1;
        if (term != TERM_DEGREE && !check_has_term(check, term))
            continue;
        int height = 1 + check->calibration.term[term].bins, column = 0;
        while (used[column] && used[column] + spaced + height > rows)
            column++;
        layout.column[term] = column;
        layout.row[term] = used[column] ? used[column] + spaced : 0;
        used[column] = layout.row[term] + height;
        layout.columns = MAX(layout.columns, column + 1);
        layout.height = MAX(layout.height, used[column]);
    }
    return layout;
}

static int term_pages(const TermLayout *layout) {
    return (layout->columns + layout->per_page - 1) / layout->per_page;
}

/* The shortest layout that fits one page; failing that, the fullest pages. */
static TermLayout fit_terms(const Check *check, int width, int rows) {
    int per_page = (width + GAP) / (TERM_WIDTH + GAP);
    int roomy = MAX((width + GAP) / (COLUMN_WIDTH + GAP), 2);
    for (int limit = 1 + check->calibration.term[TERM_DEGREE].bins; limit <= rows; limit++) {
        TermLayout layout = place_terms(check, MIN(per_page, roomy + 1), limit, true);
        if (term_pages(&layout) == 1)
            return layout;
    }
    return place_terms(check, per_page, rows, false);
}

static void draw_terms(const Check *check, const TermLayout *layout, int page, Area area) {
    if (layout->height < area.height)
        area_text(area_cut_top(&area, 1), 0, 0, STYLE_TITLE, calibration_title);
    int width = (area.width + GAP) / MIN(layout->per_page, layout->columns);
    for (Term term = 0; term < (Term)CELL_TERMS; term++) {
        int column = layout->column[term] - page * layout->per_page;
        if (layout->column[term] < 0 || column < 0 || column >= layout->per_page)
            continue;
        Area part = area_part(area, column * width, layout->row[term], width - GAP,
                              area.height - layout->row[term]);
        cut_table(&part, figure_term_calibration(check, term));
    }
}

static void draw_plot(Plot plot, Area area) {
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void fill_rest(const Network *data, const Check *check, const GlossaryEntry *terms,
                      Area area) {
    if (area.height >= LEAST_PLOT_ROWS)
        draw_plot(figure_check_degrees(data, check), area);
    else
        pane_fill_with_terms(terms, area);
}

/* False, with nothing drawn, if it does not all fit. */
static bool draw_whole(const Network *data, const Check *check, Area area) {
    if (area.width < WIDE)
        return false;
    Area left = area_part(area, 0, 0, MAX(TABLES_WIDTH, area.width * 2 / 5), area.height);
    int top = measure_table(left, figure_traits(data, check)) + 1 + verdict_height(check, left) +
              1 + measure_table(left, figure_arrivals(check));
    int rows = area.height - top - 2;
    TermLayout layout = fit_terms(check, area.width, rows);
    if (term_pages(&layout) > 1 || layout.height > rows)
        return false;
    draw_terms(check, &layout, 0, area_cut_bottom(&area, layout.height + 1));
    area_cut_bottom(&area, 1);
    left = area_cut_left(&area, left.width);
    area_cut_left(&area, GAP);
    cut_table(&left, figure_traits(data, check));
    area_cut_top(&left, draw_verdict(check, left) + 1);
    cut_table(&left, figure_arrivals(check));
    if (left.height >= LEAST_PLOT_ROWS)
        draw_plot(figure_calibration_plot(check, TERM_DEGREE), left);
    draw_plot(figure_check_degrees(data, check), area);
    return true;
}

typedef enum { PAGE_SUMMARY, PAGE_TRAITS, PAGE_CALIBRATION, PAGE_DEGREES, PAGE_ARRIVALS } PageKind;

static const char *const page_names[] = {"the verdict", "the traits", "calibration by bin",
                                         "the degree distribution", "arrivals and tied dates"};

void check_draw(const Network *data, const Check *check, const GlossaryEntry *terms, int *page,
                Area area) {
    if (draw_whole(data, check, area))
        return;
    Area footer = area_cut_bottom(&area, 1);
    int verdict = verdict_height(check, area),
        arrivals = measure_table(area, figure_arrivals(check));
    int spare = area.height - measure_table(area, figure_traits(data, check)) - verdict;
    bool arrivals_first = spare >= arrivals + 2;
    TermLayout layout = fit_terms(check, area.width, area.height - 1);
    TermLayout untitled = fit_terms(check, area.width, area.height);
    if (term_pages(&untitled) < term_pages(&layout))
        layout = untitled;
    PageKind pages[MAX_PAGES] = {PAGE_SUMMARY};
    int count = 1;
    if (spare < 0)
        pages[count++] = PAGE_TRAITS;
    int first_terms = count;
    for (int i = 0; i < term_pages(&layout); i++)
        pages[count++] = PAGE_CALIBRATION;
    pages[count++] = PAGE_DEGREES;
    if (!arrivals_first)
        pages[count++] = PAGE_ARRIVALS;
    *page = (*page % count + count) % count;

    switch (pages[*page]) {
    case PAGE_SUMMARY:
        if (spare >= 0) {
            Area above = area_cut_top(&area, area.height - verdict - spare + (spare > 0));
            cut_table(&above, figure_traits(data, check));
        }
        area_cut_top(&area, draw_verdict(check, area) + 1);
        if (arrivals_first)
            cut_table(&area, figure_arrivals(check));
        fill_rest(data, check, terms, area);
        break;
    case PAGE_TRAITS:
        cut_table(&area, figure_traits(data, check));
        fill_rest(data, check, terms, area);
        break;
    case PAGE_CALIBRATION:
        draw_terms(check, &layout, *page - first_terms, area);
        break;
    case PAGE_DEGREES:
        draw_plot(figure_check_degrees(data, check), area);
        break;
    case PAGE_ARRIVALS:
        cut_table(&area, figure_arrivals(check));
        if (area.height >= measure_table(area, figure_degree_table(data, check)))
            cut_table(&area, figure_degree_table(data, check));
        break;
    }
    if (pages[*page] == PAGE_CALIBRATION && layout.height >= area.height)
        area_text_right(footer, 0, STYLE_DIM, "ratio = observed / expected");
    area_printf(footer, 0, 0, STYLE_ACCENT, "Page %d/%d. Right: %s", *page + 1, count,
                page_names[pages[(*page + 1) % count]]);
}
