/* The held-out view: the rest of the data, predicted from its first T* actions. */
#include "figures/calendar.h"
#include "figures/match.h"
#include "figures/prediction.h"
#include "study/command_line.h"
#include "tui/dialogs/analysis_options.h"
#include "tui/dialogs/scheme_picker.h"
#include "tui/screens/predict/likeliest.h"

#include <limits.h>
#include <math.h>

enum { WIDE = 150, MIN_PLOT_ROWS = 9, TWO_PAIRS_ROWS = 28, MAX_PROBLEM_ROWS = 2 };

enum { SPLIT_COUNT = DEFAULT_SHARE_COUNT + 1 };

typedef struct {
    int train; /* T* */
    int own;   /* the last T* that was none of the paper's, or 0 */
    AnalysisOptions options;
    bool errors; /* the plots show the errors alone */
    bool calendar;
    Pane pane;

    /* As of the last update: the splits by falling T*, and that of `train` or NULL. */
    const Derived *splits[SPLIT_COUNT], *chosen;
    int count;
} PredictScreen;

static PredictScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &predict_screen);
}

/* The largest T*, or 0 without data. */
static int last_train(const Explorer *explorer) {
    const Network *data = session_data(&explorer->session);
    return data ? data->matrix.actions - 1 : 0;
}

static bool predict(const DerivedKey *key, void *result, Task *task, Error *err) {
    return study_predict(key->source, &key->analysis, key->steps, result, task, err);
}

static const Derived *add_split(Explorer *explorer, int train) {
    static const DerivedKind predicting = {DERIVED_JOB("predicting"), sizeof(Prediction), predict,
                                           .stored = true, .spare = 8};
    PredictScreen *screen = state(explorer);
    DerivedKey key =
        analysis_key(&explorer->session, &screen->options, &explorer->session.given.spec);
    key.steps = train;
    const Derived *split = derived_want(explorer, &predicting, &key);
    for (int i = 0; i < screen->count; i++)
        if (screen->splits[i] == split)
            return split;
    int at = screen->count++;
    for (; at > 0 && screen->splits[at - 1]->key.steps < train; at--)
        screen->splits[at] = screen->splits[at - 1];
    return screen->splits[at] = split;
}

/* The split on show is asked for first, and so worked out first. */
static void update(Explorer *explorer) {
    PredictScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    screen->count = 0;
    screen->chosen = NULL;
    if (last_train(explorer) < 2)
        return;
    if (!screen->train)
        screen->train = predict_train_size(data, default_shares[0]);
    screen->train = MIN(screen->train, last_train(explorer));
    screen->chosen = add_split(explorer, screen->train);
    bool usual = false;
    for (int i = 0; i < DEFAULT_SHARE_COUNT; i++)
        usual |= add_split(explorer, predict_train_size(data, default_shares[i])) == screen->chosen;
    screen->own = usual ? screen->own : screen->train;
    if (screen->own)
        add_split(explorer, screen->own);
}

static const Prediction *chosen_result(Explorer *explorer) {
    return state(explorer)->chosen ? state(explorer)->chosen->result : NULL;
}

/* None while there is no result. The rows of T* are marked, and the first sentence is about it. */
static Tables make_tables(Explorer *explorer) {
    const PredictScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    Prediction *results = NEW(Prediction, SPLIT_COUNT);
    int count = 0;
    for (int i = 0; i < screen->count; i++)
        if (screen->splits[i]->result)
            results[count++] = *(const Prediction *)screen->splits[i]->result;
    Tables tables = count ? figures_prediction(data, results, count) : (Tables){0};
    free(results);
    if (!count)
        return tables;
    match_heads_in_words(&tables.items[1]);
    if (chosen_result(explorer)) {
        text_truncate(&tables.items->sentence, 0);
        describe_split(&tables.items->sentence, data, chosen_result(explorer));
    }
    for (Table *table = tables.items; table < tables.items + tables.count; table++)
        for (size_t i = 0; i < table->cells.count; i += table->columns.count)
            if (table->cells.items[i].value == screen->train)
                table->cells.items[i].style = STYLE_TITLE | STYLE_SELECTED;
    return tables;
}

static Plot make_fan(Explorer *explorer, bool errors, Quantity quantity) {
    PredictScreen *screen = state(explorer);
    const Network *data = session_data(&explorer->session);
    Plot plot = (errors ? figure_fan_error : figure_fan)(data, screen->train,
                                                         chosen_result(explorer), quantity);
    if (screen->calendar && calendar_suits(data))
        calendar_apply(&plot, data);
    return plot;
}

static void draw_fans(Explorer *explorer, bool errors, Area area) {
    plot_draw_pair(make_fan(explorer, errors, QUANTITY_FEATURES),
                   make_fan(explorer, errors, QUANTITY_EDGES), area);
}

static void draw_slider(const PredictScreen *screen, int actions, Area line) {
    int x = area_printf(line, 0, 0, STYLE_TITLE, "Fitted on %d of %d (T*)", screen->train, actions);
    area_cut_left(&line, MAX(x + 2, 31));
    area_text_right(area_cut_right(&line, 10), 0, STYLE_DIM, "predicted");
    area_bar(line, STYLE_ACCENT, (double)screen->train / actions);
}

static void draw_problem(PredictScreen *screen, Area *area) {
    const Derived *split = screen->chosen;
    for (int i = 0; i < screen->count && split->problem.kind == ERROR_NONE; i++)
        split = screen->splits[i];
    char *text = NULL;
    if (split->problem.kind == ERROR_CANCELLED)
        text = xstrdup("Stopped: R goes on.");
    else if (split->problem.kind != ERROR_NONE)
        text = format_string("No prediction at T* = %d: %s.", split->key.steps,
                             split->problem.message);
    int rows = MIN(wrapped_height(*area, area->width, text), MAX_PROBLEM_ROWS + area->height / 10);
    if (text)
        area_wrap(area_cut_top(area, rows), STYLE_WARNING, text);
    free(text);
}

static void draw_tables(PredictScreen *screen, const Tables *tables, Area *area) {
    bool wide = area->width >= WIDE;
    Area measure = area_part(*area, 0, 0, wide ? area->width / 2 - 1 : area->width, 0);
    int first = table_draw(&tables->items[0], measure);
    int taller = MAX(first, table_draw(&tables->items[1], measure));
    int room = area->height - MIN_PLOT_ROWS, both = pane_height(tables, measure);
    if (wide && taller < room) {
        Area place = area_cut_bottom(area, taller + 1);
        table_draw(&tables->items[0], area_part(place, 0, 0, measure.width, taller));
        table_draw(&tables->items[1],
                   area_part(place, measure.width + 2, 0, measure.width, taller));
        area_cut_bottom(area, 1);
        return;
    }
    int rows = both + 4 <= room ? both : MIN(taller + 1, MAX(room, first + 1));
    /* Where plots would be too small to read, the tables have it all. */
    Area place = area_cut_bottom(area, area->height - rows < 6 ? area->height : rows);
    pane_draw(&screen->pane, (PaneContent){.tables = tables}, "PgDn", place);
    area_cut_bottom(area, area->height > 2 * MIN_PLOT_ROWS);
}

static void draw(Explorer *explorer, Area area) {
    PredictScreen *screen = state(explorer);
    int actions = session_data(&explorer->session)->matrix.actions;
    if (actions < 3) {
        draw_notice(area, "This dataset is too short to split: it takes two actions to fit, and "
                          "one to predict. Press 7 to open another.");
        return;
    }
    draw_slider(screen, actions, area_cut_top(&area, 1));
    draw_problem(screen, &area);
    Tables tables = make_tables(explorer);
    if (tables.count)
        draw_tables(screen, &tables, &area);
    tables_free(&tables);
    likeliest_draw(explorer, likeliest_of(explorer, chosen_result(explorer)), &area);
    if (!screen->errors && area.height >= TWO_PAIRS_ROWS) {
        draw_fans(explorer, true, area_cut_bottom(&area, area.height * 2 / 5));
        area_cut_bottom(&area, 1);
    }
    draw_fans(explorer, screen->errors, area);
}

static void set_train(Explorer *explorer, long long train) {
    if (!last_train(explorer))
        return;
    state(explorer)->train = (int)CLAMP(train, MIN(2, last_train(explorer)), last_train(explorer));
}

/* To the next multiple of so many per cent, and by one action at least. */
static void move(Explorer *explorer, int per_cent) {
    int train = state(explorer)->train, direction = per_cent > 0 ? 1 : -1;
    double step = (last_train(explorer) + 1) * abs(per_cent) / 100.0;
    long long moved = llround((round(train / step) + direction) * step);
    set_train(explorer, (moved - train) * direction > 0 ? moved : train + direction);
}

static void jump(Explorer *explorer, int direction) {
    const PredictScreen *screen = state(explorer);
    for (int i = 0; i < screen->count; i++)
        if (screen->splits[i] == screen->chosen)
            set_train(explorer,
                      screen->splits[CLAMP(i + direction, 0, screen->count - 1)]->key.steps);
}

static bool accept_train(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    double value;
    bool number = parse_double(text, &value);
    if (number && value > 0 && value < 1)
        value = round(value * (last_train(explorer) + 1));
    if (!number || value < 2 || value > last_train(explorer) || value != floor(value))
        return FAIL_USAGE(err, "type a whole number from 2 to %d, or a share such as 0.6",
                          last_train(explorer));
    set_train(explorer, (long long)value);
    return true;
}

static void ask_train(Explorer *explorer, int unused) {
    (void)unused;
    if (last_train(explorer) >= 2)
        prompt_open(explorer,
                    &(Prompt){.title = "Actions to fit on (T*)",
                              .help = "How many actions to fit on, or their share, such as 0.6.",
                              .accept = accept_train});
}

static void ask(Explorer *explorer, int kstars) {
    if (explorer->session.source)
        (kstars ? analysis_options_ask_kstars
                : analysis_options_ask_runs)(explorer, &state(explorer)->options);
}

static void open_forecast(Explorer *explorer, int unused) {
    (void)unused;
    int train = state(explorer)->train;
    if (!train)
        return;
    explorer_open(explorer, &forecast_screen, (Link){LINK_ACTION, train, true});
    session_go(explorer, train);
}

static void turn_page(Explorer *explorer, int direction) {
    pane_turn(&state(explorer)->pane, direction);
}

static const BindingGroup actions = {
    "Predict",
    (const Binding[]){
        {"earlier", "Left h", "Left/Right how many", "move T* back by 5% of the actions", move, -5},
        {"later", "Right l", NULL, "move T* on by 5%", move, 5},
        {"little-earlier", "Shift-Left <", NULL, "move T* back by 1%", move, -1},
        {"little-later", "Shift-Right >", NULL, "move T* on by 1%", move, 1},
        {"up", "Up k", NULL, "the T* of the row above", jump, -1},
        {"down", "Down j", NULL, "the T* of the row below", jump, 1},
        {"type-split", "g Enter", NULL, "type T*, or its share", ask_train, 0},
        {"errors", "d", "d errors", "plot the errors after T*, or the whole curves",
         explorer_toggle, offsetof(PredictScreen, errors)},
        {"calendar", "@", NULL, "dates on the x axis, or t", explorer_toggle_calendar,
         offsetof(PredictScreen, calendar)},
        {"forecast", "", NULL, "the next action by name, for a team that you pick", open_forecast,
         0},
        {"weights", "w", "w weights", "pick the weights, or type a formula", picker_open, 0},
        {"kstar", "K", NULL, "also score the oldest features alone (k*)", ask, 1},
        {"runs", "#", NULL, "the number of runs", ask, 0},
        {"next-page", "PgDn", NULL, "the next table", turn_page, 1},
        {"previous-page", "PgUp", NULL, "the table before", turn_page, -1},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const PredictScreen *screen = state(explorer);
    if (last_train(explorer) < 2)
        return (Text){0};
    Text line = command_line("predict", explorer->session.source);
    command_add_spec(&line, &explorer->session.given.spec);
    double shares[SPLIT_COUNT];
    int count = screen->count, total = last_train(explorer) + 1;
    for (int i = 0; i < count; i++) {
        /* The shortest share that gives this T*. */
        double scale = 100;
        do {
            shares[i] = round(scale * screen->splits[i]->key.steps / total) / scale;
            scale *= 10;
        } while (predict_train_size(session_data(&explorer->session), shares[i]) !=
                 screen->splits[i]->key.steps);
    }
    command_add_shares(&line, shares, count);
    if (screen->calendar && calendar_suits(session_data(&explorer->session)))
        command_add_word(&line, "--calendar");
    analysis_options_add_to_command(&line, &explorer->session, &screen->options);
    return line;
}

static ViewOptions view(Explorer *explorer) {
    PredictScreen *screen = state(explorer);
    return (ViewOptions){{
        {"train", .number = &screen->train, .most = INT_MAX},
        analysis_options_runs_option(&screen->options),
        analysis_options_kstars_option(&screen->options),
        {"errors", .flag = &screen->errors},
        {"calendar", .flag = &screen->calendar},
    }};
}

static bool save_pair(Explorer *explorer, bool errors, Plots *out) {
    if (!explorer->session.source)
        return false;
    ARRAY_PUSH(*out, make_fan(explorer, errors, QUANTITY_FEATURES));
    ARRAY_PUSH(*out, make_fan(explorer, errors, QUANTITY_EDGES));
    return true;
}

static bool save_fans(Explorer *explorer, Plots *out) {
    return save_pair(explorer, false, out);
}

static bool save_errors(Explorer *explorer, Plots *out) {
    return save_pair(explorer, true, out);
}

static bool save_table(Explorer *explorer, size_t index, Tables *out) {
    Tables tables = make_tables(explorer);
    if (tables.count) {
        ARRAY_PUSH(*out, tables.items[index]);
        tables.items[index] = (Table){0};
    }
    tables_free(&tables);
    return out->count > 0;
}

static bool save_scores(Explorer *explorer, Tables *out) {
    return save_table(explorer, 0, out);
}

static bool save_likeliest(Explorer *explorer, Tables *out) {
    return likeliest_save(explorer, likeliest_of(explorer, chosen_result(explorer)), out);
}

static bool save_agreement(Explorer *explorer, Tables *out) {
    return save_table(explorer, 1, out);
}

const Screen predict_screen = {
    .name = "predict",
    .title = "held out",
    .tab = TAB_PREDICT,
    .summary = "Fitted on the first actions, the model runs on alone.",
    .question = "Can the first actions foretell the rest?",
    .needs_data = "Predict fits the first actions and foretells the rest",
    .actions = {&actions},
    .terms =
        (const GlossaryEntry[]){
            {"T*", "the last action that the fit sees; the rest is held out"},
            {"model", "the mean of what follows from the data at T*"},
            {"95% from, to",
             "a band for the features that allows for the fit's error and for bursts"},
            {"5-95%", "the band that nine runs in ten lie in"},
            {"error", "how far the runs lie above what happened, in per cent"},
            {"features", "the predicted number of features after the last action"},
            {"log-loss", "surprise at a held-out action's old features, in nats"},
            {"precision@10", "the share of its 10 likeliest features that it shows"},
            {"likeliest", "for the action after T*, by the fit that ends there"},
            {"later %", "the share of all held-out actions that show the feature"},
            {"agree (m1*)", "the share of held-out cells where run and data agree"},
            {"m1* of zeros", "the m1* of a matrix with no ones: the score to beat"},
            {"oldest (k*)", "m1* looks at so many of the oldest features alone"},
            {"precision", "the share of a run's ones that the data has too"},
            {"recall", "the share of the data's ones that a run has too"},
            {"m2*", "the mean relative error of L_t after T*: lower is better"},
            {0},
        },
    .state_size = sizeof(PredictScreen),
    .update = update,
    .draw = draw,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"fan", "the two plots", save_fans, NULL},
            {"errors", "the plots of the errors", save_errors, NULL},
            {"prediction", "the estimates and scores", NULL, save_scores},
            {"prediction-agreement", "m1* and m2*", NULL, save_agreement},
            {"likeliest", "the likeliest features after T*", NULL, save_likeliest},
            {0},
        },
};
