#include "tui/screens/run/degrees.h"

#include "figures/degrees.h"
#include "figures/indicator.h"
#include "tui/state/labels.h"

static const char *const inequality_keys[] = {"used_once", "top_degree", "top_share"};
static const Style styles[DEGREE_SIDES] = {STYLE_REAL, STYLE_RUN, STYLE_PREVIOUS};

static Indicator inequality(size_t index) {
    Indicator indicator = NO_INDICATOR;
    Error ignored;
    indicator_lookup(inequality_keys[index], &indicator, &ignored);
    return indicator;
}

/* Or NULL, if there is no such side. */
static const Matrix *matrix_of(const LiveDegrees *degrees, int side) {
    const Run *run = side == DEGREES_OF_BEFORE ? degrees->before : degrees->run;
    bool real = side == DEGREES_OF_DATA;
    return run && (run->source || !real) ? run_matrix(run, real) : NULL;
}

typedef struct {
    LiveDegrees *shown; /* which stops the job as it is freed */
    LiveDegrees made;
} DegreesWork;

static bool count(void *data, Task *task, Error *err) {
    LiveDegrees *made = &((DegreesWork *)data)->made;
    IndicatorSet set = 0;
    for (size_t i = 0; i < COUNT(inequality_keys); i++)
        set |= indicator_bit(inequality(i));
    for (int side = 0; side < DEGREE_SIDES; side++) {
        const Matrix *matrix = matrix_of(made, side);
        if (!task_advance(task, 0, err))
            return false;
        if (matrix) {
            made->counts[side] = degree_counts(matrix, made->t);
            made->indicators[side] = indicators_measure(matrix, NULL, made->t, set);
        }
    }
    return true;
}

static void counted(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    DegreesWork *work = data;
    if (err)
        return;
    LiveDegrees old = *work->shown;
    *work->shown = work->made;
    work->made = old;
}

static void release_work(void *data) {
    DegreesWork *work = data;
    run_release(work->made.run);
    run_release(work->made.before);
    free(work);
}

static const JobKind counting = {"", count, counted, release_work, true};

void live_degrees_update(Explorer *explorer, LiveDegrees *degrees) {
    const Session *session = &explorer->session;
    Run *run = session->run, *before = session->previous;
    int t = session->t;
    before = before && before->matrix.actions >= t ? before : NULL;
    if (!run || (run == degrees->run && before == degrees->before && t == degrees->t) ||
        jobs_running(&explorer->jobs, &counting))
        return;
    DegreesWork *work = NEW(DegreesWork, 1);
    *work = (DegreesWork){degrees, {run_hold(run), run_hold(before), .t = t}};
    size_t edges = 0;
    for (int side = 0; side < DEGREE_SIDES; side++)
        edges += matrix_of(&work->made, side) ? matrix_of(&work->made, side)->edges[t] : 0;
    if (edges <= QUICK_EDGES)
        jobs_run_now(&explorer->jobs, explorer, &counting, work);
    else
        jobs_start(&explorer->jobs, &counting, work);
}

void live_degrees_free(Explorer *explorer, LiveDegrees *degrees) {
    jobs_stop(&explorer->jobs, &counting);
    run_release(degrees->run);
    run_release(degrees->before);
}

static const char *name_of(const LiveDegrees *degrees, int side) {
    return side == DEGREES_OF_DATA  ? side_name(degrees->run, true)
           : side == DEGREES_OF_RUN ? "this run"
                                    : "before";
}

Plot live_degrees_plot(const LiveDegrees *degrees) {
    Plot plot = degrees_axes();
    for (int side = 0; side < DEGREE_SIDES; side++)
        if (matrix_of(degrees, side))
            degrees_add(&plot, name_of(degrees, side), styles[side], &degrees->counts[side]);
    return plot;
}

static void describe(Text *says, const LiveDegrees *degrees, int side) {
    const Indicators *values = &degrees->indicators[side];
    if (!matrix_of(degrees, side) || !(values->L_T > 0))
        return;
    text_printf(
        says, "%sIn %s, %.0f%% of features are used once, and the top one by %.0f%% of actions.",
        says->count ? " " : "", side == DEGREES_OF_DATA ? "the data" : "this run",
        100 * values->value[inequality(0)], 100 * values->value[inequality(1)] / degrees->t);
}

Table live_degrees_table(const LiveDegrees *degrees) {
    Table table = {0};
    char *head = format_string("after action %d", degrees->t);
    table_column(&table, head, COLUMN_TEXT);
    free(head);
    for (int side = 0; side < DEGREE_SIDES; side++)
        if (matrix_of(degrees, side))
            table_column(&table, name_of(degrees, side), COLUMN_NUMBER);
    for (size_t i = 0; i < COUNT(inequality_keys); i++) {
        table_text(&table, indicator_table[inequality(i)].meaning);
        for (int side = 0; side < DEGREE_SIDES; side++)
            if (matrix_of(degrees, side))
                indicator_add_cell(&table, &degrees->indicators[side], NULL, inequality(i));
    }
    describe(&table.sentence, degrees, DEGREES_OF_DATA);
    describe(&table.sentence, degrees, DEGREES_OF_RUN);
    return table;
}
