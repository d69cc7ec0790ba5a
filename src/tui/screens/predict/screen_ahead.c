/* The view past the end of the data: how many features more actions will bring. */
#include "figures/ahead.h"
#include "figures/calendar.h"
#include "study/command_line.h"
#include "tui/dialogs/analysis_options.h"

enum { WIDE = 130, GAP = 4, TALL = 20 };

typedef struct {
    int actions; /* to look ahead; 0 until the user chooses */
    bool calendar, hide_backtests;
} AheadScreen;

static AheadScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &ahead_screen);
}

/* The next of 1, 2, 5, 10, 20, ... in that direction. */
static int next_round(int number, int direction) {
    int below = 1;
    for (int power = 1; power <= MAX_STEPS / 10; power *= 10) {
        for (int digit = 1; digit <= 5; digit += digit == 2 ? 3 : 1) {
            if (digit * power >= number + (direction > 0))
                return direction > 0 ? digit * power : below;
            below = digit * power;
        }
    }
    return below;
}

/* By default a round number, up to a quarter of the data's actions. There is a dataset. */
static int actions_ahead(Explorer *explorer) {
    int chosen = state(explorer)->actions;
    return chosen ? chosen
                  : next_round(session_data(&explorer->session)->matrix.actions / 4 + 1, -1);
}

static bool compute(const DerivedKey *key, void *result, Task *task, Error *err) {
    (void)task;
    return ahead_outlook(&key->source->network->matrix, &key->analysis.given, key->steps, result,
                         err);
}

/* NULL without a dataset. */
static const Derived *wanted(Explorer *explorer) {
    static const DerivedKind forecasting = {DERIVED_JOB(""), sizeof(Outlook), compute,
                                            .patient = true};
    if (!explorer->session.source)
        return NULL;
    DerivedKey key = {explorer->session.source, .steps = actions_ahead(explorer),
                      .analysis.given = params_unset()};
    return derived_or_last(explorer, &forecasting, &key);
}

static void update(Explorer *explorer) {
    wanted(explorer);
}

static Plot make_plot(Explorer *explorer, const Outlook *outlook) {
    const Network *data = session_data(&explorer->session);
    Plot plot = figure_outlook_plot(data, outlook, !state(explorer)->hide_backtests);
    if (state(explorer)->calendar && calendar_suits(data))
        calendar_apply(&plot, data);
    return plot;
}

/* Side by side where there is room. Otherwise the forecast is a line above the plot. */
static void draw_tables(const Outlook *outlook, const Tables *tables, Area *area) {
    const Table *future = &tables->items[0], *backtests = &tables->items[1];
    bool wide = area->width >= WIDE;
    Area measure = area_part(*area, 0, 0, wide ? (area->width - GAP) / 2 : area->width, 0);
    Area place = area_cut_bottom(
        area, MAX(table_draw(backtests, measure), wide ? table_draw(future, measure) : 0));
    if (wide) {
        table_draw(future, area_cut_left(&place, measure.width));
        area_cut_left(&place, GAP);
    } else {
        Text line = {0};
        describe_outlook(&line, outlook);
        area_cut_top(area, area_wrap(*area, STYLE_ACCENT, line.items));
        text_free(&line);
    }
    table_draw(backtests, place);
    area_cut_bottom(area, area->height > TALL);
}

static void draw(Explorer *explorer, Area area) {
    const Outlook *outlook = derived_or_notice(wanted(explorer), area);
    if (!outlook)
        return;
    Tables tables = figures_outlook(session_data(&explorer->session), outlook);
    draw_tables(outlook, &tables, &area);
    tables_free(&tables);
    Plot plot = make_plot(explorer, outlook);
    plot_draw(&plot, area);
    plot_free(&plot);
}

static void move(Explorer *explorer, int direction) {
    if (explorer->session.source)
        state(explorer)->actions = next_round(actions_ahead(explorer), direction);
}

static bool accept_actions(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    long long actions = 0;
    if (!parse_integer(text, &actions) || actions < 1 || actions > MAX_STEPS)
        return FAIL_USAGE(err, "type a whole number from 1 to %d", MAX_STEPS);
    state(explorer)->actions = (int)actions;
    return true;
}

static void ask_actions(Explorer *explorer, int unused) {
    (void)unused;
    prompt_open(explorer, &(Prompt){.title = "Look ahead",
                                    .help = "How many actions past the end of the data.",
                                    .accept = accept_actions});
}

static const BindingGroup actions = {
    "Ahead",
    (const Binding[]){
        {"nearer", "Left h", "Left/Right how far", "look fewer actions ahead", move, -1},
        {"further", "Right l", NULL, "look more actions ahead", move, 1},
        {"type-ahead", "g Enter", NULL, "type how many actions to look ahead", ask_actions, 0},
        {"calendar", "@", "@ dates", "dates on the x axis, or t", explorer_toggle_calendar,
         offsetof(AheadScreen, calendar)},
        {"backtests", "d", "d backtests", "plot the earlier forecasts, or leave them out",
         explorer_toggle, offsetof(AheadScreen, hide_backtests)},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    if (!session->source)
        return (Text){0};
    Text line = command_line("predict", session->source);
    command_add_number(&line, "--ahead", actions_ahead(explorer));
    if (state(explorer)->calendar && calendar_suits(session_data(session)))
        command_add_word(&line, "--calendar");
    return line;
}

static ViewOptions view(Explorer *explorer) {
    AheadScreen *screen = state(explorer);
    return (ViewOptions){{
        {"actions", .number = &screen->actions, .most = MAX_STEPS},
        {"calendar", .flag = &screen->calendar},
        {"alone", .flag = &screen->hide_backtests},
    }};
}

static bool save_plot(Explorer *explorer, Plots *out) {
    const Derived *work = wanted(explorer);
    if (work && work->result)
        ARRAY_PUSH(*out, make_plot(explorer, work->result));
    return out->count > 0;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const Derived *work = wanted(explorer);
    if (work && work->result)
        *out = figures_outlook(session_data(&explorer->session), work->result);
    return out->count > 0;
}

const Screen ahead_screen = {
    .name = "ahead",
    .title = "ahead",
    .tab = TAB_PREDICT,
    .summary = "The features that more actions will bring, and how such forecasts did before.",
    .question = "How many features will there be in the future?",
    .needs_data = "Ahead forecasts the features after the end of the data",
    .actions = {&actions},
    .terms =
        (const GlossaryEntry[]){
            {"L", "the number of features, old and new"},
            {"95% from, to", "a band that allows for the fit's error and for bursts"},
            {"backtest", "the same forecast, fitted on the data up to an earlier action"},
            {"made at", "the last action that a backtest sees"},
            {"the law", "new features per action: alpha / t^(1 - beta), whatever the weights"},
            {0},
        },
    .state_size = sizeof(AheadScreen),
    .update = update,
    .draw = draw,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"ahead", "the plot", save_plot, NULL},
            {"ahead", "the forecast and its backtests", NULL, save_tables},
            {0},
        },
};
