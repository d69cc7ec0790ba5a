/* The view of surprises: a page for features, one for pairs, one for periods, and one for each
 * column. */
#include "figures/surprises/groups.h"
#include "figures/surprises/surprises.h"
#include "study/command_line.h"
#include "tui/dialogs/share.h"
#include "tui/names/partners.h"

#include <string.h>

enum { PAGE_FEATURES, PAGE_PAIRS, PAGE_PERIODS, PAGE_COLUMNS };

enum {
    USUAL_TRAIN = 75, /* in percent */
    TRAIN_STEP = 5,
    CHANCE_ROWS = 40, /* listed after those that are found */
    LEAST_PLOT_WIDTH = 45,
    LEAST_PLOT_ROWS = 9
};

typedef struct {
    char *by; /* the page, as --by names it; NULL for the first */
    int train_change;
    int measure; /* plotted, where there is room for one */
    List list;
    const Derived *page; /* of the last update, or NULL */
} SurprisesScreen;

/* One of the first two is filled. */
typedef struct {
    Surprises found;
    GroupSurprises groups;
    Table table;
} Findings;

static SurprisesScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &surprises_screen);
}

static void release(void *data) {
    free(((SurprisesScreen *)data)->by);
}

static int page_count(const Network *data) {
    return PAGE_COLUMNS + data->teams.text_column_count + data->teams.attribute_count;
}

static const char *column_of(const Network *data, int page) {
    int column = page - PAGE_COLUMNS, texts = data->teams.text_column_count;
    return column < 0       ? NULL
           : column < texts ? data->teams.text_columns[column].name
                            : data->teams.attributes[column - texts].name;
}

static char *by_of(const Network *data, int page) {
    static const char *const words[] = {"feature", "pair", "year"};
    return page < PAGE_COLUMNS ? xstrdup(words[page])
                               : format_string("column:%s", column_of(data, page));
}

static int page_of(Explorer *explorer) {
    const Network *data = session_data(&explorer->session);
    const char *by = state(explorer)->by;
    int found = -1;
    for (int page = 0; by && found < 0 && page < page_count(data); page++) {
        char *word = by_of(data, page);
        if (!strcmp(word, by) || (page >= PAGE_COLUMNS && !strcmp(column_of(data, page), by)))
            found = page;
        free(word);
    }
    return MAX(found, 0);
}

static double train_share(const SurprisesScreen *screen) {
    return (USUAL_TRAIN + screen->train_change) / 100.0;
}

static Table tabulate(const Findings *findings, const Model *model) {
    return findings->groups.rows
               ? figure_group_ratios(&findings->groups, model)
               : figure_surprises(&findings->found, model, findings->found.found + CHANCE_ROWS);
}

static bool find_groups(const Model *model, int page, GroupSurprises *groups, Task *task,
                        Error *err) {
    ActionCounts counts = {0};
    bool ok = group_surprises_begin(model->data, column_of(model->data, page), groups, err) &&
              action_counts_find(model, &counts, task, err) &&
              group_surprises_count(model, &counts, groups, task, err);
    action_counts_free(&counts);
    return ok;
}

/* A key's index is the page, and its steps are the actions before those that features count in. */
static bool find(const DerivedKey *key, void *result, Task *task, Error *err) {
    Findings *findings = result;
    Model *model = model_of_surprises(key, task, err);
    bool ok = model && (key->index == PAGE_FEATURES
                            ? surprises_of_features(model, key->steps, &findings->found, task, err)
                        : key->index == PAGE_PAIRS
                            ? surprises_of_pairs(model, &findings->found, task, err)
                            : find_groups(model, key->index, &findings->groups, task, err));
    if (ok)
        findings->table = tabulate(findings, model);
    model_free(model);
    return ok;
}

static void release_findings(void *result) {
    Findings *findings = result;
    surprises_free(&findings->found);
    group_surprises_free(&findings->groups);
    table_free(&findings->table);
}

static void update(Explorer *explorer) {
    static const DerivedKind finding = {DERIVED_JOB("looking for surprises"), sizeof(Findings),
                                        find, release_findings, .spare = 6};
    SurprisesScreen *screen = state(explorer);
    DerivedKey key;
    screen->page = NULL;
    if (!surprises_key(&explorer->session, &key))
        return;
    key.index = page_of(explorer);
    if (key.index == PAGE_FEATURES)
        key.steps = predict_train_size(key.source->network, train_share(screen));
    screen->page = derived_want(explorer, &finding, &key);
}

static const Findings *current(Explorer *explorer) {
    const Derived *page = state(explorer)->page;
    return page ? page->result : NULL;
}

/* The pages' names, from so far on that the current one shows. */
static void draw_pages(Explorer *explorer, Area line) {
    static const char *const titles[] = {"rising and falling", "pairs", "periods"};
    const Network *data = session_data(&explorer->session);
    int shown = page_of(explorer), first = shown;
    for (int width = 0; first >= 0; first--) {
        width += 3 + glyphs_width(first < PAGE_COLUMNS ? titles[first] : column_of(data, first),
                                  line.grid->ascii);
        if (width > line.width - 10 && first < shown)
            break;
    }
    int x = area_text(line, 0, 0, STYLE_DIM, area_symbol(line, "←→ ", "<> "));
    for (int page = first + 1; page < page_count(data); page++)
        x = area_printf(line, x, 0, page == shown ? STYLE_ACCENT | STYLE_SELECTED : STYLE_DIM,
                        page == shown ? "[%s]" : " %s ",
                        page < PAGE_COLUMNS ? titles[page] : column_of(data, page)) +
            1;
}

/* Those of the groups start from the chosen measure. */
static Plots plots_of(const Findings *findings, int first_measure) {
    Plots plots = {0};
    if (!findings->groups.rows && findings->found.list.count)
        ARRAY_PUSH(plots, figure_surprises_plot(&findings->found));
    for (int i = 0; findings->groups.rows && i < MEASURE_COUNT; i++) {
        Measure measure = (first_measure + i) % MEASURE_COUNT;
        if (measure_applies(&findings->groups, measure))
            ARRAY_PUSH(plots, figure_group_plot(&findings->groups, measure));
    }
    return plots;
}

/* Enough for the names of a column's groups. */
static int plot_width(const GroupSurprises *groups, Area area) {
    int widest = 0;
    for (int group = 0; groups->column && group < groups->groups.count; group++)
        widest = MAX(widest, glyphs_width(groups->groups.names.items[group], area.grid->ascii));
    return MAX(38, 12 + (widest + 2) * groups->groups.count);
}

/* Beside the table if there is room, and otherwise above one that is short or is of groups. */
static void draw_plots(const SurprisesScreen *screen, const Findings *findings, Area *area) {
    Plots plots = plots_of(findings, screen->measure);
    int count = (int)plots.count, rows = table_rows(&findings->table) + 2;
    int room = area->width - table_width(&findings->table, area->grid->ascii) - 5;
    if (count && room >= LEAST_PLOT_WIDTH && (!findings->groups.rows || rows > area->height / 2)) {
        Area side = area_cut_right(area, room);
        area_cut_right(area, 2);
        count = CLAMP(side.height / LEAST_PLOT_ROWS, 1, count);
        for (int i = 0; i < count; i++)
            plot_draw(&plots.items[i], area_cut_top(&side, side.height / (count - i)));
    } else if (count && area->height >= LEAST_PLOT_ROWS + (findings->groups.rows ? 4 : rows)) {
        Area top = area_cut_top(
            area, MAX(area->height - rows, findings->groups.rows ? area->height * 3 / 5 : 0));
        count = CLAMP(top.width / plot_width(&findings->groups, top), 1, count);
        for (int i = 0; i < count; i++) {
            plots.items[i].no_legend = findings->groups.rows && top.height < 2 * LEAST_PLOT_ROWS;
            plot_draw(&plots.items[i], area_cut_left(&top, top.width / (count - i) - 1));
            area_cut_left(&top, 1);
        }
    }
    plots_free(&plots);
}

static void draw(Explorer *explorer, Area area) {
    SurprisesScreen *screen = state(explorer);
    draw_pages(explorer, area_cut_top(&area, 1));
    if (!screen->page) {
        run_or_notice(explorer, area);
        return;
    }
    const Findings *findings = derived_or_notice(screen->page, area);
    if (!findings)
        return;
    const char *sentence = text_string(&findings->table.sentence);
    if (!table_rows(&findings->table)) {
        draw_notice(area, sentence);
        return;
    }
    bool tall = area.height > 30;
    area_cut_top(&area, tall);
    area_wrap(
        area_cut_bottom(&area, MIN(wrapped_height(area, area.width, sentence), area.height / 2)),
        STYLE_ACCENT, sentence);
    area_cut_bottom(&area, tall);
    draw_plots(screen, findings, &area);
    area_cut_top(&area, list_draw_table(&screen->list, &findings->table, area));
    pane_fill_with_terms(surprises_screen.terms, area);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static void open_of_pair(Explorer *explorer, int index, void *features) {
    explorer_follow(explorer, (Link){LINK_FEATURE, ((const int *)features)[index], true});
}

static void open_selected(Explorer *explorer, int unused) {
    (void)unused;
    const Findings *findings = current(explorer);
    size_t row = list(explorer)->selected;
    if (!findings || row >= findings->found.list.count)
        return;
    const Surprise *one = &findings->found.list.items[row];
    if (one->other < 0) {
        explorer_follow(explorer, (Link){LINK_FEATURE, one->feature, true});
        return;
    }
    const Names *names = &session_data(&explorer->session)->feature_names;
    int *features = NEW(int, 2);
    features[0] = one->feature;
    features[1] = one->other;
    menu_open(explorer, &(Menu){.title = "Open the page of",
                                .items = (const char *const[]){names_get(names, one->feature),
                                                               names_get(names, one->other)},
                                .count = 2,
                                .choose = open_of_pair,
                                .context = features,
                                .release = free});
}

static void turn_page(Explorer *explorer, int direction) {
    SurprisesScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    if (!has_real_side(explorer))
        return;
    int page = (page_of(explorer) + direction + page_count(data)) % page_count(data);
    free(screen->by);
    screen->by = page ? by_of(data, page) : NULL;
    screen->list = (List){0};
}

static void move_train(Explorer *explorer, int change) {
    SurprisesScreen *screen = state(explorer);
    screen->train_change = CLAMP(screen->train_change + change, TRAIN_STEP - USUAL_TRAIN,
                                 100 - TRAIN_STEP - USUAL_TRAIN);
    explorer_say(explorer, "Features now rise or fall in the last %d%% of the actions.",
                 100 - USUAL_TRAIN - screen->train_change);
}

static void next_measure(Explorer *explorer, int unused) {
    (void)unused;
    state(explorer)->measure = (state(explorer)->measure + 1) % MEASURE_COUNT;
}

static const BindingGroup actions = {
    "Surprises",
    (const Binding[]){
        {"next-page", "Right l", "arrows page", "pairs, periods, then each column", turn_page, 1},
        {"previous-page", "Left h", NULL, "the page before", turn_page, -1},
        {"follow", "Enter", "Enter open", "open the page of the selected name", open_selected, 0},
        {"later", "+ =", NULL, "count rises and falls from a later action", move_train, TRAIN_STEP},
        {"earlier", "-", NULL, "count them from an earlier one", move_train, -TRAIN_STEP},
        {"measure", "d", "d measure", "plot the groups' next measure first", next_measure, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Network *data = session_data(&explorer->session);
    if (!data)
        return (Text){0};
    Text line = share_model_command(explorer, "surprises");
    char *by = by_of(data, page_of(explorer));
    command_add_option(&line, "--by", by);
    free(by);
    if (page_of(explorer) == PAGE_FEATURES && state(explorer)->train_change)
        command_add_number(&line, "--train", train_share(state(explorer)));
    return line;
}

static const char *measure_word(int measure) {
    return measure_keys[measure];
}

static bool write_train(const void *context, Text *out) {
    text_add(out, number_exact(train_share(context)).text);
    return ((const SurprisesScreen *)context)->train_change != 0;
}

static bool read_train(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)explorer;
    double share;
    if (!parse_double(text, &share) || share < 0.01 || share > 0.99)
        return FAIL_USAGE(err, "it is a share from 0.01 to 0.99");
    ((SurprisesScreen *)context)->train_change = (int)(100 * share + 0.5) - USUAL_TRAIN;
    return true;
}

static ViewOptions view(Explorer *explorer) {
    SurprisesScreen *screen = state(explorer);
    return (ViewOptions){{
        {"train", .write = write_train, .read = read_train, .context = screen},
        {"measure", .number = &screen->measure, .most = MEASURE_COUNT - 1, .word = measure_word},
        {"by", .text = &screen->by, .last = true},
    }};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    if (current(explorer))
        *out = plots_of(current(explorer), 0);
    return out->count > 0;
}

static bool save_table(Explorer *explorer, Tables *out) {
    const Findings *findings = current(explorer);
    if (findings && explorer->session.run)
        ARRAY_PUSH(*out, tabulate(findings, explorer->session.run->model));
    return out->count > 0;
}

const Screen surprises_screen = {
    .name = "surprises",
    .title = "surprises",
    .tab = TAB_NETWORK,
    .summary = "The counts that these weights do not explain: of features, pairs and groups.",
    .question = "What is rising, what goes together, and who differs?",
    .needs_data = "A surprise is what the model does not explain in data",
    .actions = {&actions, &list_bindings, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"observed", "a count in the data"},
            {"expected", "the sum of the model's probabilities, on the data's history"},
            {"p", "how often chance alone gives a count so far off"},
            {"rising, falling", "used more, or less, in the last actions than expected"},
            {"together", "two old features share more actions than expected"},
            {"chance", "no more than chance would give, among so many tests"},
            {"new, old", "a group's new or old features, observed over expected"},
            {"own", "the same for old features that a member had used"},
            {"95%", "the interval of that ratio"},
            {0},
        },
    .state_size = sizeof(SurprisesScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"surprises", "the plots", save_plots, NULL},
            {"surprises", "the table", NULL, save_table},
            {0},
        },
};
