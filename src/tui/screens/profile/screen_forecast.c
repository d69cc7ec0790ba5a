/* The forecast: what the action after t is likely to show, for a team that the user picks. */
#include "figures/inspection.h"
#include "figures/profile/forecast.h"
#include "study/command_line.h"
#include "tui/names/flow.h"
#include "tui/names/name_picker.h"
#include "tui/screens/profile/page.h"

#include <string.h>

enum { WIDE = 130, LEAST_BAR = 8, QUICK_STEPS = 2000, PLOT_ROWS = 24 };

typedef struct {
    Matrix matrix;
    ForecastRequest request; /* its team is the screen's to set */
    Forecast forecast;
} ForecastResult;

typedef struct {
    const Derived *result; /* of the last update, or NULL */
    List list;
    bool simulated;
    bool picked; /* otherwise the team is that of the action itself, where there is one */
    Ints team;
} ForecastScreen;

static ForecastScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &forecast_screen);
}

static bool compute(const DerivedKey *key, void *data, Task *task, Error *err) {
    ForecastResult *result = data;
    const Model *model = key->run->model;
    result->matrix = derived_matrix(key);
    result->request = (ForecastRequest){&model->params, model->teams, &result->matrix,
                                        key->team.items, (int)key->team.count};
    return forecast_next(&result->request, &result->forecast, task, err);
}

static void release_result(void *data) {
    forecast_free(&((ForecastResult *)data)->forecast);
}

static bool is_quick(const DerivedKey *key) {
    return key->steps <= QUICK_STEPS && derived_is_quick(key);
}

static const DerivedKind forecasting = {DERIVED_JOB("forecasting"),
                                        sizeof(ForecastResult),
                                        compute,
                                        release_result,
                                        is_quick,
                                        .patient = true};

static void release(void *data) {
    ARRAY_FREE(((ForecastScreen *)data)->team);
}

static void set_team(ForecastScreen *screen, const int *team, int size) {
    screen->team.count = 0;
    for (int i = 0; i < size; i++)
        ARRAY_PUSH(screen->team, team[i]);
}

/* From an agent's page it forecasts from the end, where there is most to go on. */
static void arrive(Explorer *explorer) {
    ForecastScreen *screen = state(explorer);
    Link subject = explorer->subject;
    if (subject.kind == LINK_AGENT) {
        set_team(screen, &subject.index, 1);
        screen->picked = true;
        screen->simulated = explorer->session.source && !subject.real;
    }
    if (subject.kind == LINK_ACTION)
        screen->simulated = screen->picked = false;
    if (subject.kind == LINK_AGENT)
        session_go(explorer, explorer->session.steps);
    explorer->subject = (Link){LINK_ACTION, 0, false}; /* no action: it has arrived */
}

static void update(Explorer *explorer) {
    ForecastScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    screen->result = NULL;
    if (!whole_run_ready(session))
        return;
    if (explorer->subject.kind != LINK_ACTION || explorer->subject.index)
        arrive(explorer);
    DerivedKey key = derived_key(explorer, !screen->simulated, 0);
    const Teams *teams = key.run->model->teams;
    bool known = session->t < session->steps;
    if (!screen->picked)
        set_team(screen, known ? teams_members(teams, key.steps + 1) : NULL,
                 known ? teams_size(teams, key.steps + 1) : 0);
    size_t kept = 0;
    for (size_t i = 0; i < screen->team.count; i++)
        if (screen->team.items[i] < teams->agents)
            screen->team.items[kept++] = screen->team.items[i];
    screen->team.count = kept;
    key.team = screen->team;
    key.index = known && !screen->picked;
    screen->result = derived_or_last(explorer, &forecasting, &key);
}

/* Of the latest result, which may lag behind the keys for a moment. */
static bool get_figure(const ForecastScreen *screen, ForecastFigure *figure) {
    ForecastResult *result = screen->result ? screen->result->result : NULL;
    if (!result)
        return false;
    const DerivedKey *key = &screen->result->key;
    result->request.team = key->team.items;
    *figure = (ForecastFigure){derived_names(key), &result->request, &result->forecast,
                               key->index ? run_matrix(key->run, key->real) : NULL};
    return true;
}

static void draw_heading(Explorer *explorer, const ForecastFigure *figure, Area *area) {
    const DerivedKey *key = &state(explorer)->result->key;
    Flow flow = {explorer, area_part(*area, 0, 0, area->width, 2), key->run, .real = key->real};
    Text text = {0};
    profile_add_side(&text, &figure->names);
    flow_printf(&flow, STYLE_TITLE, "Action %d of %s", key->steps + 1, text_string(&text));
    flow_text(&flow, STYLE_PLAIN, !key->team.count ? "" : figure->outcome ? ", by " : ", if by ");
    flow_names(&flow, STYLE_GOOD | STYLE_BOLD, LINK_AGENT, key->team.items, 0,
               (int)key->team.count);
    if (figure->names.teams->agents)
        flow_text(&flow, STYLE_DIM, "  (press t to pick the team)");
    flow_end(&flow, area);
    text_truncate(&text, 0);
    describe_forecast(&text, figure);
    cut_wrapped(area, STYLE_PLAIN, text_string(&text));
    text_truncate(&text, 0);
    describe_forecast_team(&text, figure);
    if (text.count && area->height > 10)
        cut_wrapped(area, figure->forecast->team_matters ? STYLE_DIM : STYLE_ACCENT,
                    text_string(&text));
    text_free(&text);
    area_cut_top(area, area->height > 12);
}

static Table rows_of(const void *figure, RowRange rows) {
    return figure_forecast(figure, rows);
}

static void draw_list(List *list, const ForecastFigure *figure, Style style, Area area) {
    const Forecast *forecast = figure->forecast;
    int used = name_list_draw(&(NameList){NULL, forecast->order.count, rows_of, figure}, list,
                              false, -1, area);
    used = MAX(used, MIN(area.width * 3 / 4, 78));
    Area bars = area_part(list->area, used + 2, 0, area.width - used - 4, area.height);
    double most = forecast->inspection.cells[forecast->order.items[list->top]].p;
    for (int y = 0; bars.width >= LEAST_BAR && y < MIN(bars.height, list->count - list->top); y++)
        area_bar(area_part(bars, 0, y, bars.width, 1), style,
                 forecast->inspection.cells[forecast->order.items[list->top + y]].p / most);
    Area chosen = area_part(list->area, 0, list->selected - list->top, used + 1, 1);
    area_text(chosen, 0, 0, STYLE_PLAIN, ">");
    area_highlight(chosen, STYLE_SELECTED);
}

static void draw_plots(const ForecastFigure *figure, Area area) {
    Plot plots[] = {figure_forecast_counts(figure), figure_forecast_ranks(figure)};
    plot_draw(&plots[0],
              area_cut_top(&area, area.height >= PLOT_ROWS ? area.height / 2 : area.height));
    area_cut_top(&area, 1);
    plot_draw(&plots[1], area);
    plot_free(&plots[0]);
    plot_free(&plots[1]);
}

static void draw(Explorer *explorer, Area area) {
    ForecastScreen *screen = state(explorer);
    ForecastFigure figure;
    if (!whole_run_or_notice(explorer, area))
        return;
    if (!get_figure(screen, &figure)) {
        derived_or_notice(screen->result, area);
        return;
    }
    draw_heading(explorer, &figure, &area);
    const Ints *order = &figure.forecast->order;
    screen->list.count = (int)order->count;
    if (!order->count) {
        draw_notice(area, "No feature has appeared yet, so all that it shows will be new.");
        return;
    }
    list_select(&screen->list, screen->list.selected);
    if (area.width >= WIDE) {
        draw_plots(&figure, area_cut_right(&area, area.width * 2 / 5));
        area_cut_right(&area, 2);
    }
    Text why = {0};
    int feature = order->items[screen->list.selected];
    profile_add_feature(&why, &figure.names, feature);
    text_add(&why, ": ");
    describe_probability(&why, &figure.forecast->inspection, feature, figure.request->params, 3);
    int lines = wrapped_height(area, area.width, text_string(&why));
    if (area.height > lines + 4)
        area_wrap(area_cut_bottom(&area, lines), STYLE_ACCENT, text_string(&why));
    text_free(&why);
    area_cut_bottom(&area, area.height > 20);
    draw_list(&screen->list, &figure, figure.names.real ? STYLE_REAL : STYLE_RUN, area);
}

static List *list(Explorer *explorer) {
    return &state(explorer)->list;
}

static Link selected_name(Explorer *explorer) {
    ForecastFigure figure;
    int row = list(explorer)->selected;
    if (!get_figure(state(explorer), &figure) || row >= (int)figure.forecast->order.count)
        return NO_LINK;
    return (Link){LINK_FEATURE, figure.forecast->order.items[row], figure.names.real};
}

/* The first pick starts a team of its own. */
static void toggle_member(Explorer *explorer, Link agent) {
    ForecastScreen *screen = state(explorer);
    Ints *team = &screen->team;
    team->count *= screen->picked;
    screen->picked = true;
    for (size_t i = 0; i < team->count; i++) {
        if (team->items[i] == agent.index) {
            memmove(team->items + i, team->items + i + 1, (--team->count - i) * sizeof(int));
            return;
        }
    }
    ARRAY_PUSH(*team, agent.index);
}

static void pick(Explorer *explorer, int unused) {
    (void)unused;
    const ForecastScreen *screen = state(explorer);
    if (!whole_run_ready(&explorer->session))
        return;
    DerivedKey key = derived_key(explorer, !screen->simulated, 0);
    key.team = screen->picked ? screen->team : (Ints){0};
    name_picker_open(explorer, &(NameRequest){"The team", "Enter adds an agent, or takes one out.",
                                              LINK_AGENT, key, toggle_member});
}

static void unpick(Explorer *explorer, int unused) {
    (void)unused;
    if (!state(explorer)->picked)
        explorer_say(explorer, "You have picked no team; t picks one.");
    state(explorer)->picked = false;
}

static const BindingGroup actions = {
    "Forecast",
    (const Binding[]){
        {"team", "t", "t team", "add an agent to the team, or take one out", pick, 0},
        {"clear", "D Delete", NULL, "back to the action's own team, or to none", unpick, 0},
        {"real", "r", "r data/model", "from the data's actions, or the model's",
         explorer_toggle_side, offsetof(ForecastScreen, simulated)},
        {0},
    },
};

static Text command(Explorer *explorer) {
    ForecastFigure figure;
    if (!get_figure(state(explorer), &figure))
        return (Text){0};
    const DerivedKey *key = &state(explorer)->result->key;
    Text line = page_command(explorer, "forecast", key), team = {0};
    for (size_t i = 0; i < key->team.count; i++) {
        text_add(&team, i ? ";" : "");
        profile_add_agent(&team, &figure.names, key->team.items[i]);
    }
    if (team.count)
        command_add_option(&line, "--team", text_string(&team));
    text_free(&team);
    return line;
}

static bool write_team(const void *context, Text *out) {
    const ForecastScreen *screen = context;
    for (size_t i = 0; i < screen->team.count; i++)
        text_printf(out, "%s%d", i ? "," : "", screen->team.items[i] + 1);
    return screen->picked;
}

static bool read_team(Explorer *explorer, const char *text, void *context, Error *err) {
    ForecastScreen *screen = context;
    char *copy = xstrdup(text);
    bool ok = true;
    screen->team.count = 0;
    screen->picked = true;
    for (char *rest = *copy ? copy : NULL; ok && rest;) {
        long long number;
        ok = parse_integer(strsep(&rest, ","), &number) && number >= 1 && number <= INT32_MAX;
        if (ok)
            toggle_member(explorer, (Link){LINK_AGENT, (int)number - 1, false});
    }
    free(copy);
    return ok || FAIL_USAGE(err, "it takes agents' numbers from 1, parted by commas");
}

static ViewOptions view(Explorer *explorer) {
    ForecastScreen *screen = state(explorer);
    return (ViewOptions){{
        {"run", .flag = &screen->simulated},
        {"team", .write = write_team, .read = read_team, .context = screen},
    }};
}

static bool save_table(Explorer *explorer, Tables *out) {
    ForecastFigure figure;
    if (get_figure(state(explorer), &figure))
        ARRAY_PUSH(*out, figure_forecast(&figure, ALL_ROWS));
    return out->count > 0;
}

const Screen forecast_screen = {
    .name = "forecast",
    .title = "next action",
    .tab = TAB_PREDICT,
    .clock = CLOCK_NOW,
    .summary = "The likeliest features of the next action, for any team and any weights.",
    .question = "What will the next action show?",
    .actions = {&actions, &link_bindings, &time_bindings, &model_bindings, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"uses", "the earlier actions that show the feature: its degree"},
            {"weight", "the mean W of those uses, for this action"},
            {"by a member", "the most uses by one agent of the team"},
            {"last 3 ago", "its last use was three actions before this one"},
            {"shown", "whether the action did show it, where that is known"},
            {"the bars", "P, against the largest on show"},
            {0},
        },
    .state_size = sizeof(ForecastScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .link = selected_name,
    .command = command,
    .view = view,
    .saveables = (const Saveable[]){{"forecast", "the whole list", NULL, save_table}, {0}},
};
