/* The degree distributions at t; see degrees.h. */
#include "tui/screens/run/degrees.h"

#include "figures/degrees.h"
#include "figures/indicator.h"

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

static bool count(const DerivedKey *key, void *result, Task *task, Error *err) {
    LiveDegrees *made = result;
    made->run = key->run;
    made->before = key->other;
    made->t = key->steps;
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

static bool is_quick(const DerivedKey *key) {
    return key->run->matrix.edges[key->steps] <= QUICK_EDGES / DEGREE_SIDES;
}

const LiveDegrees *live_degrees(Explorer *explorer) {
    static const DerivedKind counting = {DERIVED_JOB(""), sizeof(LiveDegrees), count,
                                         .is_quick = is_quick, .patient = true};
    const Session *session = &explorer->session;
    if (!session->run)
        return NULL;
    DerivedKey key = {.run = session->run, .steps = session->t};
    if (session->previous && session->previous->matrix.actions >= session->t)
        key.other = session->previous;
    return derived_or_last(explorer, &counting, &key)->result;
}

static const char *const names[DEGREE_SIDES] = {"data", "model", "before"};

Plot live_degrees_plot(const LiveDegrees *degrees) {
    Plot plot = degrees_axes();
    for (int side = 0; degrees && side < DEGREE_SIDES; side++)
        if (matrix_of(degrees, side))
            degrees_add(&plot, names[side], styles[side], &degrees->counts[side]);
    return plot;
}

static void describe(Text *says, const LiveDegrees *degrees, int side) {
    const Indicators *values = &degrees->indicators[side];
    if (!matrix_of(degrees, side) || !(values->L_T > 0))
        return;
    text_printf(
        says, "%sIn %s, %.0f%% of features are used once, and the top one by %.0f%% of actions.",
        says->count ? " " : "", side == DEGREES_OF_DATA ? "the data" : "the model",
        100 * values->value[inequality(0)], 100 * values->value[inequality(1)] / degrees->t);
}

Table live_degrees_table(const LiveDegrees *degrees) {
    Table table = {0};
    char *head = format_string("after action %d", degrees->t);
    table_column(&table, head, COLUMN_TEXT);
    free(head);
    for (int side = 0; side < DEGREE_SIDES; side++)
        if (matrix_of(degrees, side))
            table_column(&table, names[side], COLUMN_NUMBER);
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
