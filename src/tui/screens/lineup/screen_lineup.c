/* The line-up: the data's matrix among three of the model's runs, with nothing to tell which. */
#include "tui/screens/lineup/screen_lineup.h"

#include "figures/picture.h"
#include "model/sim/runs.h"
#include "tui/dialogs/share.h"

enum { RUNS = 3, PLACES = RUNS + 1, CLOSE_UP = 8, FEWEST_CLOSE = 20 };

typedef struct {
    Matrix runs[RUNS];
    int top_degree[PLACES]; /* the data's last */
} Lineup;

typedef struct {
    int selected;
    bool close_up;
    Run *picked_in; /* the run whose line-up has been revealed, or NULL */
    Area places[PLACES];
} LineupScreen;

static LineupScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &lineup_screen);
}

static void release_screen(void *screen) {
    run_release(((LineupScreen *)screen)->picked_in);
}

static int top_degree(const Matrix *matrix) {
    int *degrees = matrix_degrees(matrix, matrix->actions), top = 0;
    for (int k = 0; k < matrix->features[matrix->actions]; k++)
        top = MAX(top, degrees[k]);
    free(degrees);
    return top;
}

static bool keep_run(void *context, const Matrix *run, int number, int worker, Task *part,
                     Error *err) {
    (void)worker;
    (void)part;
    (void)err;
    Lineup *lineup = context;
    matrix_init(&lineup->runs[number], run->weight != NULL);
    for (int t = 1; t <= run->actions; t++)
        matrix_copy_row(&lineup->runs[number], run);
    lineup->top_degree[number] = top_degree(run);
    return true;
}

static Matrix data_of(const Run *run) {
    Matrix data = *run_matrix(run, true);
    data.actions = run->steps;
    return data;
}

static bool compute(const DerivedKey *key, void *result, Task *task, Error *err) {
    Matrix data = data_of(key->run);
    ((Lineup *)result)->top_degree[RUNS] = top_degree(&data);
    return runs_for_each(key->run->model, &(RunPlan){.runs = RUNS}, "simulating", keep_run, result,
                         task, err);
}

static void release_lineup(void *result) {
    for (int i = 0; i < RUNS; i++)
        matrix_free(&((Lineup *)result)->runs[i]);
}

static const Derived *wanted(Explorer *explorer) {
    static const DerivedKind lining_up = {DERIVED_JOB("lining up"), sizeof(Lineup), compute,
                                          .release = release_lineup};
    const Session *session = &explorer->session;
    return session->source && whole_run_ready(session)
               ? derived_want(explorer, &lining_up, &(DerivedKey){.run = session->run})
               : NULL;
}

static void update(Explorer *explorer) {
    wanted(explorer);
}

/* It follows from the data, the weights and the seed, so that a class can share a line-up. */
static int real_place(const Run *run) {
    Text text = {0};
    text_printf(&text, "%s %zu %d", spec_name(&run->given.spec).text,
                run_matrix(run, true)->edges[run->steps], run->steps);
    Rng rng = {.seed = hash_bytes(HASH_START, text.items, text.count) + run->given.seed};
    text_free(&text);
    return (int)(PLACES * rng_uniform(rng, DRAW_AGENT, 0, 0, 0));
}

static bool is_revealed(Explorer *explorer) {
    return explorer->session.run && state(explorer)->picked_in == explorer->session.run;
}

LineupFacts lineup_screen_result(Explorer *explorer) {
    const Derived *derived = is_revealed(explorer) ? wanted(explorer) : NULL;
    const Lineup *lineup = derived ? derived->result : NULL;
    const Run *run = explorer->session.run;
    if (!lineup)
        return (LineupFacts){0};
    LineupFacts facts = {real_place(run) + 1, state(explorer)->selected + 1,
                         .data_uses = (double)data_of(run).edges[run->steps],
                         .data_top = lineup->top_degree[RUNS]};
    for (int i = 0; i < RUNS; i++) {
        facts.runs_uses += (double)lineup->runs[i].edges[run->steps] / RUNS;
        facts.runs_top += (double)lineup->top_degree[i] / RUNS;
    }
    return facts;
}

/* Which of the Lineup's four stands in that place. */
static int standing_at(const Run *run, int place) {
    return place == real_place(run) ? RUNS : place - (place > real_place(run));
}

static Matrix matrix_at(const Run *run, const Lineup *lineup, int place) {
    int which = standing_at(run, place);
    return which == RUNS ? data_of(run) : lineup->runs[which];
}

/* All four are of one size. A close-up shows each one's last actions and newest features. */
static PictureWindow window_at(const Run *run, const Lineup *lineup, int place, bool close_up) {
    int last = run->steps, features = 1;
    for (int i = 0; i < PLACES; i++)
        features = MAX(features, matrix_at(run, lineup, i).features[last]);
    if (!close_up)
        return (PictureWindow){1, 0, last, features};
    int down = MIN(MAX(last / CLOSE_UP, FEWEST_CLOSE), last);
    int across = MIN(MAX(features / CLOSE_UP, FEWEST_CLOSE), features);
    int own = matrix_at(run, lineup, place).features[last];
    return (PictureWindow){last - down + 1, MAX(own - across, 0), down, across};
}

static void draw_title(Explorer *explorer, const Lineup *lineup, int place, Area line) {
    const Run *run = explorer->session.run;
    bool selected = place == state(explorer)->selected, real = place == real_place(run);
    int x = area_printf(line, 0, 0, selected ? STYLE_TITLE | STYLE_SELECTED : STYLE_TITLE,
                        selected ? "[%c]" : " %c ", 'A' + place);
    if (!is_revealed(explorer))
        return;
    x = area_text(line, x + 1, 0, (real ? STYLE_REAL : STYLE_RUN) | STYLE_BOLD,
                  real ? "data" : "model");
    area_printf(line, x, 0, STYLE_DIM, ": %s uses, top %s",
                format_count((double)matrix_at(run, lineup, place).edges[run->steps]).text,
                format_count(lineup->top_degree[standing_at(run, place)]).text);
}

static void draw_question(Explorer *explorer, Area line) {
    const Run *run = explorer->session.run;
    int real = real_place(run);
    bool right = real == state(explorer)->selected;
    if (is_revealed(explorer))
        area_printf(line, 0, 0, (right ? STYLE_GOOD : STYLE_WARNING) | STYLE_BOLD,
                    "%s: the data is %c. A blind guess is right one time in four; y tries again.",
                    right ? "Right" : "No", 'A' + real);
    else
        area_printf(line, 0, 0, STYLE_TITLE,
                    "Which is the data? The other three are runs under %s.",
                    profile_scheme_name(&run->given.spec).text);
}

static void draw(Explorer *explorer, Area area) {
    LineupScreen *screen = state(explorer);
    if (!whole_run_or_notice(explorer, area))
        return;
    const Derived *derived = wanted(explorer);
    const Lineup *lineup = derived ? derived_or_notice(derived, area) : NULL;
    if (!lineup)
        return;
    const Run *run = explorer->session.run;
    draw_question(explorer, area_cut_top(&area, 1));
    Area legend = area_cut_bottom(&area, 1), pictures[PLACES];
    Raster rasters[PLACES];
    int width = (area.width + 2) / 2, height = area.height / 2;
    for (int i = 0; i < PLACES; i++) {
        pictures[i] = screen->places[i] =
            area_part(area, i % 2 * width, i / 2 * height, width - 2, height);
        draw_title(explorer, lineup, i, area_cut_top(&pictures[i], 1));
        Matrix matrix = matrix_at(run, lineup, i);
        rasters[i] = raster_new(&matrix, window_at(run, lineup, i, screen->close_up),
                                pictures[i].width, pictures[i].height);
    }
    ShadeScale scale = shade_scale(rasters, PLACES);
    raster_draw_legend(rasters, &scale, STYLE_PLAIN, legend);
    for (int i = 0; i < PLACES; i++) {
        Style told = i == real_place(run) ? STYLE_REAL : STYLE_RUN;
        raster_draw(&rasters[i], &scale, is_revealed(explorer) ? told : STYLE_PLAIN, pictures[i]);
        raster_free(&rasters[i]);
    }
}

/* `change` is 1 for the other column, and 2 for the other row. */
static void move(Explorer *explorer, int change) {
    if (is_revealed(explorer))
        explorer_say(explorer, "You have picked already; y sets up another line-up.");
    else
        state(explorer)->selected ^= change;
}

static void pick(Explorer *explorer, int unused) {
    (void)unused;
    const Derived *derived = wanted(explorer);
    if (derived && derived->result)
        run_replace(&state(explorer)->picked_in, explorer->session.run);
}

static void click(Explorer *explorer, int x, int y) {
    for (int i = 0; i < PLACES; i++)
        if (area_holds(state(explorer)->places[i], x, y))
            move(explorer, i ^ state(explorer)->selected);
}

static void next_seed(Explorer *explorer, int unused) {
    (void)unused;
    Params given = explorer->session.given;
    given.seed = (given.seed + 1) & INT64_MAX;
    session_set_params(explorer, &given);
}

static const BindingGroup actions = {
    "Line-up",
    (const Binding[]){
        {"across", "Left Right h l", "arrows select", "the matrix beside this one", move, 1},
        {"down", "Up Down k j", NULL, "the one above or below", move, 2},
        {"pick", "x Enter", "x pick", "say that the selected one is the data", pick, 0},
        {"zoom", "Z", "Z zoom", "the last actions and newest features, or the whole",
         explorer_toggle, offsetof(LineupScreen, close_up)},
        {"next-seed", "y", "y another", "another line-up, with the next seed", next_seed, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    return explorer->session.source ? share_model_command(explorer, "check") : (Text){0};
}

static ViewOptions view(Explorer *explorer) {
    return (ViewOptions){{{"zoom", .flag = &state(explorer)->close_up}}};
}

static bool save_pictures(Explorer *explorer, Plots *out) {
    const Derived *derived = wanted(explorer);
    const Run *run = explorer->session.run;
    for (int i = 0; derived && derived->result && i < PLACES; i++) {
        Matrix matrix = matrix_at(run, derived->result, i);
        Picture picture = {(char[]){(char)('A' + i), 0}, &matrix, STYLE_RUN};
        ARRAY_PUSH(*out, picture_plot(&picture, window_at(run, derived->result, i,
                                                          state(explorer)->close_up)));
    }
    return out->count > 0;
}

const Screen lineup_screen = {
    .name = "lineup",
    .title = "line-up",
    .summary = "The data among three runs of the model. Can you tell which?",
    .question = "Can I tell my data from the model's runs?",
    .needs_data = "A line-up hides the data among the model's runs",
    .actions = {&actions, &model_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"A to D", "four matrices on one scale: actions go down, and features across"},
            {"shades", "where a character covers many cells, how many are ones"},
            {"uses", "the ones of the whole matrix: its edges"},
            {"top", "the uses of its most used feature"},
            {0},
        },
    .state_size = sizeof(LineupScreen),
    .release = release_screen,
    .update = update,
    .draw = draw,
    .click = click,
    .command = command,
    .view = view,
    .saveables = (const Saveable[]){{"line-up", "the four pictures", save_pictures, NULL}, {0}},
};
