/* Screen 2: why did this action show this feature? */
#include "figures/inspection.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/screens/inspect/feature_detail.h"
#include "tui/screens/inspect/poisson_plot.h"
#include "tui/state/labels.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { WIDE = 140, URN_WIDTH = 21, NUMBERS_WIDTH = 42, MOST_NEW_NAMES = 40 };

typedef struct {
    Inspector inspector;
    bool in_sources; /* the arrows move among the past actions */
    bool history;    /* it is shown in their place */
    Ints trail;      /* the actions that Enter has left */
} InspectScreen;

static InspectScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &inspect_screen);
}

static void release(Explorer *explorer, void *data) {
    InspectScreen *screen = data;
    inspector_release(explorer, &screen->inspector);
    ARRAY_FREE(screen->trail);
}

static void update(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    inspector_update(explorer, &screen->inspector, screen->history || explorer->width >= WIDE);
    screen->in_sources &= screen->inspector.sources.count > 0;
}

static void draw_heading(const Inspector *inspector, Area area) {
    const Run *run = inspector->run;
    const Inspection *inspection = &inspector->inspection;
    Area line = area_cut_top(&area, 1);
    int x = area_printf(line, 0, 0, STYLE_TITLE, "Action %d, ", inspector->t);
    x = area_text(line, x, 0, (inspector->real ? STYLE_REAL : STYLE_RUN) | STYLE_BOLD,
                  inspector->real ? side_name(run, true) : "this run");
    if (run->source)
        x = area_printf(line, x, 0, STYLE_DIM, " (r: the %s%s)", side_name(run, !inspector->real),
                        inspector->real ? "" : " one");
    Text text = {0};
    label_action(&text, run, inspector->real, inspector->t);
    area_text(line, x + 2, 0, STYLE_PLAIN, text_string(&text));

    NumberText lambda = format_digits(inspection->lambda, 3);
    x = area_printf(area, 0, 0, STYLE_PLAIN, "lambda = %s%s  ->  %s N = %d new",
                    area.width >= 80 ? "alpha / t^(1-beta) = " : "", lambda.text,
                    inspector->real ? "it has" : "drew", inspection->new_count);
    text_truncate(&text, 0);
    for (int i = 0; i < MIN(inspection->new_count, MOST_NEW_NAMES); i++) {
        text_add(&text, !i ? ": " : inspector->real ? ", " : " ");
        label_feature(&text, run, inspector->real, inspection->old_count + i);
    }
    area_text(area, x, 0, STYLE_NEW, text_string(&text));
    text_free(&text);
}

/* P as a length, and where u fell. */
static void draw_gauge(const Cell *cell, Style style, Area area) {
    area_bar(area, style, cell->p);
    if (!isnan(cell->u))
        area_text(area, (int)(cell->u * area.width), 0, STYLE_TITLE, "u");
}

static NumberText chance_text(double chance) {
    return chance > 0 && chance < 0.001 ? format_digits(chance, 2) : format_fixed(chance, 3);
}

static void draw_line(Area line, int name_width, Style style, const char *const texts[7]) {
    static const int widths[] = {7, 8, 7, 7, 7};
    area_text(area_cut_left(&line, name_width), 1, 0, style, texts[0]);
    for (size_t i = 0; i < COUNT(widths); i++)
        area_text_right(area_cut_left(&line, widths[i]), 0, style, texts[i + 1]);
    area_text(line, 1, 0, style == STYLE_PLAIN ? STYLE_GOOD : style, texts[6]);
}

static void draw_rows(InspectScreen *screen, Area area) {
    Inspector *inspector = &screen->inspector;
    Area line = area_cut_top(&area, 1);
    int x = area_printf(line, 0, 0, STYLE_PLAIN, "It shows %d of %d old.",
                        matrix_old_count(run_matrix(inspector->run, inspector->real), inspector->t),
                        inspector->inspection.old_count);
    x = area_printf(line, x + 1, 0, inspector->filter ? STYLE_ACCENT : STYLE_DIM,
                    "Listing %s (%zu) by %s", cell_filters[inspector->filter].name,
                    inspector->rows.count, orderings[inspector->ordering].name);
    if (inspector->search)
        area_printf(line, x, 0, STYLE_ACCENT, " with '%s'", inspector->search);

    int room = area.width - NUMBERS_WIDTH - 1;
    int name_width = MIN(room, inspector->real ? CLAMP(room / 2 + 2, 16, 32) : 9);
    Area heads = area_cut_top(&area, 1);
    draw_line(heads, name_width, STYLE_TITLE,
              (const char *[]){"feature", "degree", "sum W", "/B_t", "P",
                               inspector->real ? "bits" : "u", ""});
    List *list = &inspector->list;
    int rows = list_place(list, (int)inspector->rows.count, area);
    Area gauges = area_part(area, name_width + NUMBERS_WIDTH + 1, 0, room - name_width - 2, rows);
    if (gauges.width >= 8) {
        heads = area_part(heads, gauges.x - heads.x, 0, gauges.width, 1);
        area_text(heads, 0, 0, STYLE_DIM, "0");
        area_text_right(heads, 0, STYLE_DIM, "1");
    }
    Text name = {0};
    for (int y = 0; y < rows; y++) {
        int feature = inspector->rows.items[list->top + y];
        const Cell *cell = &inspector->inspection.cells[feature];
        text_truncate(&name, 0);
        label_feature(&name, inspector->run, inspector->real, feature);
        NumberText last =
            inspector->real ? format_fixed(cell_surprise(cell), 2) : chance_text(cell->u);
        draw_line(area_part(area, 0, y, area.width, 1), name_width, STYLE_PLAIN,
                  (const char *[]){text_string(&name), format_fixed(cell->degree, 0).text,
                                   cell->sum < 1 ? chance_text(cell->sum).text
                                                 : format_digits(cell->sum, 4).text,
                                   chance_text(cell->attachment).text, chance_text(cell->p).text,
                                   last.text, cell->shown ? "shown" : ""});
        if (gauges.width >= 8)
            draw_gauge(cell, inspector->real ? STYLE_REAL : STYLE_RUN,
                       area_part(gauges, 0, y, gauges.width, 1));
    }
    text_free(&name);
    draw_scroll_bar(area, list->top, list->count);
    Area chosen = area_part(area, 0, list->selected - list->top, name_width + NUMBERS_WIDTH, 1);
    if (rows) { /* not list_mark(), which would turn the gauge inside out */
        area_text(chosen, 0, 0, STYLE_PLAIN, ">");
        area_highlight(chosen, screen->in_sources ? STYLE_BOLD : STYLE_SELECTED);
    } else {
        draw_notice(area, "No feature is listed: v changes the filter, and Esc clears it.");
    }
}

static void draw_history(Explorer *explorer, Area area) {
    Plot plots[2];
    if (!feature_detail_history(&explorer->session, &state(explorer)->inspector, plots))
        return;
    plot_draw(&plots[0], area_cut_left(&area, area.width / 2));
    area_cut_left(&area, 1);
    plot_draw(&plots[1], area);
    plot_free(&plots[0]);
    plot_free(&plots[1]);
}

/* Takes the room that it needs from the area. */
static void draw_feature_detail(Explorer *explorer, Area *area) {
    InspectScreen *screen = state(explorer);
    Inspector *inspector = &screen->inspector;
    const Preset *preset = spec_preset(&inspector->run->fit.params.spec);
    bool urn = preset && strcmp(preset->name, "urn") == 0, wide = area->width >= WIDE;
    Area detail;
    if (wide) {
        detail = area_cut_right(area, area->width / 2 - 4);
        area_cut_right(area, 2);
        draw_history(explorer, area_cut_bottom(&detail, detail.height / 2));
        area_cut_bottom(&detail, 1);
    }
    Area *beside = wide ? &detail : area;
    if (urn && beside->width >= 54 + URN_WIDTH * !wide) {
        feature_detail_draw_urn(inspector, area_cut_right(beside, URN_WIDTH));
        area_cut_right(beside, 2);
    }
    if (!wide) {
        int half = screen->history ? area->height * 2 / 3 : area->height * 2 / 5;
        detail = area_cut_bottom(area, MIN(MAX(half, 4), area->height - 3));
        area_cut_bottom(area, area->height > 8);
    }
    Text equation = {0};
    feature_detail_equation(&equation, inspector);
    cut_wrapped(&detail, STYLE_ACCENT, text_string(&equation));
    text_free(&equation);
    area_cut_top(&detail, detail.height > 11);
    if (screen->history && !wide)
        draw_history(explorer, detail);
    else
        feature_detail_draw_sources(inspector, screen->in_sources, detail);
}

static void draw_beginning(const Session *session, const Inspector *inspector, Area area) {
    area_cut_top(&area, area.height > 12);
    cut_wrapped(&area, STYLE_PLAIN,
                "No earlier action has shown a feature, so there are no old ones to draw from. "
                "The number of new ones, N, is a Poisson draw with mean lambda.");
    if (!session_at_end(session))
        cut_wrapped(&area, STYLE_ACCENT, "Press n for the next action, or g to go to any.");
    area_cut_top(&area, area.height > 8);
    poisson_plot_draw(&inspector->inspection, inspector->real ? STYLE_REAL : STYLE_RUN, area);
}

static void draw(Explorer *explorer, Area area) {
    InspectScreen *screen = state(explorer);
    const Inspector *inspector = &screen->inspector;
    if (!run_or_notice(explorer, area))
        return;
    if (!inspector->run || inspector->problem.kind != ERROR_NONE) {
        draw_notice(area, inspector->run ? inspector->problem.message : "Working it out...");
        return;
    }
    draw_heading(inspector, area_cut_top(&area, area.height > 24 ? 3 : 2));
    if (!inspector->inspection.old_count) {
        draw_beginning(&explorer->session, inspector, area);
        return;
    }
    if (inspector->feature >= 0)
        draw_feature_detail(explorer, &area);
    draw_rows(screen, area);
}

static List *list(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    return screen->in_sources ? &screen->inspector.dataset_list : &screen->inspector.list;
}

static void click(Explorer *explorer, int x, int y) {
    InspectScreen *screen = state(explorer);
    InputEvent input = {.kind = INPUT_CLICK, .x = x, .y = y};
    if (list_input(&screen->inspector.list, &input))
        screen->in_sources = false;
    else if (!screen->history && list_input(&screen->inspector.dataset_list, &input))
        screen->in_sources = true;
}

static void switch_side(Explorer *explorer, int unused) {
    (void)unused;
    Session *session = &explorer->session;
    session->real = session->source && !session->real;
    session->feature = -1;
    if (!session->source)
        explorer_say(explorer, "A run without data has no real actions; screen 7 opens a dataset.");
}

static void relist(Explorer *explorer) {
    state(explorer)->inspector.rows_stale = true;
    state(explorer)->in_sources = false;
    explorer->session.feature = -1;
}

static void sort(Explorer *explorer, int unused) {
    (void)unused;
    Inspector *inspector = &state(explorer)->inspector;
    inspector->ordering = (inspector->ordering + 1) % ORDERING_COUNT;
    relist(explorer);
}

static void filter(Explorer *explorer, int unused) {
    (void)unused;
    Inspector *inspector = &state(explorer)->inspector;
    inspector->filter = (inspector->filter + 1) % FILTER_COUNT;
    relist(explorer);
}

static bool accept_search(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    (void)err;
    Inspector *inspector = &state(explorer)->inspector;
    Session *session = &explorer->session;
    free(inspector->search);
    inspector->search = *text ? xstrdup(text) : NULL;
    relist(explorer);
    if (session->source && !session->real && text[strspn(text, "#0123456789")]) {
        session->real = true;
        explorer_say(explorer, "A run's features have no names, so this is the dataset's action.");
    }
    if (session->source && session->real)
        session->feature = names_find(&session->source->network->feature_names, text);
    return true;
}

static void search(Explorer *explorer, int unused) {
    (void)unused;
    prompt_open(explorer, &(Prompt){.title = "Search the features",
                                    .help = "Part of a name, or of a number such as #17.",
                                    .initial = state(explorer)->inspector.search,
                                    .accept = accept_search});
}

static void enter(Explorer *explorer, int unused) {
    (void)unused;
    InspectScreen *screen = state(explorer);
    const Inspector *inspector = &screen->inspector;
    if (!inspector->sources.count)
        return;
    explorer->session.playing = screen->history = false;
    if (screen->in_sources) {
        ARRAY_PUSH(screen->trail, inspector->t);
        explorer->session.feature = inspector->feature;
        session_go(explorer, inspector->sources.items[inspector->dataset_list.selected].action);
    }
    screen->in_sources = !screen->in_sources;
}

static void retrace(Explorer *explorer, int unused) {
    (void)unused;
    Ints *trail = &state(explorer)->trail;
    if (trail->count)
        session_go(explorer, trail->items[--trail->count]);
    else
        explorer_back(explorer);
}

static void leave(Explorer *explorer, int unused) {
    (void)unused;
    InspectScreen *screen = state(explorer);
    if (!screen->in_sources && !screen->history && !explorer->session.playing) {
        if (!screen->inspector.search && !screen->inspector.filter)
            explorer_back(explorer);
        free(screen->inspector.search);
        screen->inspector.search = NULL;
        screen->inspector.filter = 0;
        screen->inspector.rows_stale = true;
    }
    screen->in_sources = screen->history = explorer->session.playing = false;
}

static void toggle_history(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->history = !state(explorer)->history;
    state(explorer)->in_sources = false;
}

static void step(Explorer *explorer, int direction) {
    explorer_act(explorer, direction > 0 ? "step" : "step-back");
}

static const BindingGroup actions = {
    "Inspect",
    (const Binding[]){
        {"real", "r", "r real", "the real action, or the run's", switch_side, 0},
        {"sort", "o", "o order", "order by P, surprise, degree or age", sort, 0},
        {"filter", "v", "v filter", "list all, the shown, near misses or surprises", filter, 0},
        {"search", "/", "/ search", "search the features by name", search, 0},
        {"history", "d", "d history", "the feature's degree and P over time", toggle_history, 0},
        {"enter", "Enter", NULL, "move to the past actions; then go to one", enter, 0},
        {"return", "Backspace u", NULL, "return to the action that Enter left", retrace, 0},
        {"leave", "Esc", NULL, "cancel, leave the past actions, or clear the filters", leave, 0},
        {"left", "Left h", NULL, "the action before", step, -1},
        {"right", "Right l", NULL, "the next action", step, 1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    Text line = share_model_command(explorer, "inspect");
    command_add_number(&line, "--action", explorer->session.t);
    if (explorer->session.real)
        command_add_word(&line, "--real");
    return line;
}

static const char *ordering_name(int index) {
    return orderings[index].name;
}

static const char *filter_name(int index) {
    return cell_filters[index].name;
}

static ViewOptions view(Explorer *explorer) {
    InspectScreen *screen = state(explorer);
    Inspector *inspector = &screen->inspector;
    return (ViewOptions){{
        {"real", .flag = &explorer->session.real},
        {"order", .number = &inspector->ordering, .most = ORDERING_COUNT - 1,
         .word = ordering_name},
        {"filter", .number = &inspector->filter, .most = FILTER_COUNT - 1, .word = filter_name},
        {"feature", .number = &explorer->session.feature, .start = -1, .most = INT_MAX - 1},
        {"history", .flag = &screen->history},
        {"search", .text = &inspector->search, .last = true},
    }};
}

static bool save_rows(Explorer *explorer, Tables *out) {
    const Inspector *inspector = &state(explorer)->inspector;
    if (inspector->rows.count)
        ARRAY_PUSH(*out, figure_inspection(&inspector->inspection,
                                           inspector->real ? inspector->run->source->network : NULL,
                                           inspector->rows.items, (int)inspector->rows.count));
    return out->count > 0;
}

static bool save_sources(Explorer *explorer, Tables *out) {
    if (state(explorer)->inspector.sources.count)
        ARRAY_PUSH(*out, feature_detail_sources_table(&state(explorer)->inspector));
    return out->count > 0;
}

static bool save_history(Explorer *explorer, Plots *out) {
    Plot plots[2];
    if (!feature_detail_history(&explorer->session, &state(explorer)->inspector, plots))
        return false;
    ARRAY_PUSH(*out, plots[0]);
    ARRAY_PUSH(*out, plots[1]);
    return true;
}

const Screen inspect_screen = {
    .name = "inspect",
    .title = "Inspect",
    .summary = "Why did this action show this feature? e explains each symbol.",
    .number = 2,
    .actions = {&actions, &flip_bindings, &time_bindings, &list_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"sum W", "the weights of the feature's past uses, added up"},
            {"/B_t", "that sum over B_t: the feature's pull, from 0 to 1"},
            {"u", "the die of this cell, uniform on (0, 1): shown if u < P"},
            {"0 ... 1", "the bar is as long as P, and u marks where the die fell"},
            {"bits", "surprise: -log2 of the chance of what happened"},
            {"near miss", "not shown, yet u < 2P and u < P + 0.1; if real, P >= 0.1"},
            {"surprises", "what had a chance of 1 in 8 or less: 3 bits or more"},
            {"source, actor", "the factors of W due to the past action, and to this one"},
            {"edge, feature", "the factors of W due to that one use, and to the feature"},
            {"red, black", "in an urn: the weight of past actions with it, and the rest"},
            {"c", "the weight of the black balls that an urn starts with"},
            {0},
        },
    .state_size = sizeof(InspectScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .click = click,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"features", "the listed features", NULL, save_rows},
            {"weights", "where the weight comes from", NULL, save_sources},
            {"history", "the history that d shows", save_history, NULL},
            {0},
        },
};
