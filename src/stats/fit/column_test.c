/* A permutation test of each column that a scheme reads. */
#include "stats/fit/column_test.h"

#include "model/scheme/factor.h"
#include "stats/factors/block_shuffle.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_SHUFFLES = 59, AT_ONCE = 10 };

static void add_column(ColumnTests *tests, const char *name) {
    for (int i = 0; i < tests->count; i++)
        if (strcmp(tests->column[i].name, name) == 0)
            return;
    if (*name && tests->count < MOST_COLUMN_TESTS)
        snprintf(tests->column[tests->count++].name, sizeof tests->column->name, "%s", name);
}

ColumnTests columns_of(const Spec *spec, const Teams *teams) {
    ColumnTests tests = {0};
    add_column(&tests, spec->column);
    for (FactorKind kind = 0; !spec_has_factors(spec) && kind < FACTOR_COUNT; kind++) {
        Error none;
        Factor *factor = factor_exists(spec, kind) ? factor_new(spec, kind, teams, &none) : NULL;
        if (factor && factor->uses & USES(VAR_FOLLOWERS))
            add_column(&tests, FOLLOWERS);
        for (Variable v = VAR_ATTRIBUTE; factor && v < VAR_LIMIT; v++)
            if (factor->uses & USES(v))
                add_column(&tests, factor->attribute[v]->name);
        factor_free(factor);
    }
    return tests;
}

typedef struct {
    const Network *data;
    Params asked;
    Ints blocks;
    const char *column;
    int done;
    double deviance[MOST_SHUFFLES]; /* -2 loglik_old */
} Shuffles;

/* `values` has an entry for each action, from 1. The caller frees the copy. */
static void *shuffled_copy(const Shuffles *shuffles, int number, const void *values, size_t size) {
    size_t count = (size_t)shuffles->data->matrix.actions + 1;
    char *copy = memcpy(xcalloc(count, size), values, count * size);
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, shuffles->asked.seed * MOST_SHUFFLES + number + 1);
    for (size_t block = 0, first = 1; block < shuffles->blocks.count; block++) {
        size_t end = (size_t)shuffles->blocks.items[block] + 1;
        gsl_ran_shuffle(rng, copy + first * size, end - first, size);
        first = end;
    }
    gsl_rng_free(rng);
    return copy;
}

/* A shuffle that cannot be fitted counts as being as good as the column. */
static bool refit(void *context, int index, int worker, Task *part, Error *err) {
    (void)worker;
    Shuffles *shuffles = context;
    int number = shuffles->done + index;
    Network view = *shuffles->data;
    const Teams *teams = &shuffles->data->teams;
    Attribute *attributes = view.teams.attributes = NEW(Attribute, teams->attribute_count);
    TextColumn *texts = view.teams.text_columns = NEW(TextColumn, teams->text_column_count);
    const Attribute *numeric = teams_attribute(teams, shuffles->column);
    const TextColumn *text = numeric ? NULL : teams_text_column(teams, shuffles->column, NULL);
    void *values = NULL;
    for (int i = 0; i < teams->attribute_count; i++) {
        attributes[i] = teams->attributes[i];
        if (&teams->attributes[i] == numeric)
            attributes[i].value = values =
                shuffled_copy(shuffles, number, numeric->value, sizeof(double));
    }
    for (int i = 0; i < teams->text_column_count; i++) {
        texts[i] = teams->text_columns[i];
        if (&teams->text_columns[i] == text)
            texts[i].value = values = shuffled_copy(shuffles, number, text->value, sizeof(int));
    }
    Fit *fit = NEW(Fit, 1);
    bool ok = fit_network(&view, &shuffles->asked, fit, part, err);
    shuffles->deviance[number] = ok ? -2 * fit->loglik_old : NAN;
    free(fit);
    free(values);
    free(texts);
    free(attributes);
    return ok || err->kind != ERROR_CANCELLED;
}

/* Whether the column leads by so much more than the shuffles differ that no more of them are
 * needed.
 */
static bool leads_by_far(const Shuffles *shuffles, double deviance) {
    double best = gsl_stats_min(shuffles->deviance, 1, shuffles->done);
    return shuffles->done > AT_ONCE &&
           best - deviance > 2 * (gsl_stats_mean(shuffles->deviance, 1, shuffles->done) - best);
}

static bool test_column(Shuffles *shuffles, const Fit *fit, ColumnTest *test, Task *task,
                        Error *err) {
    const double deviance = -2 * fit->loglik_old, rounding = 1e-3;
    shuffles->column = test->name;
    shuffles->done = 0;
    while (!test->as_good && shuffles->done < MOST_SHUFFLES &&
           !(shuffles->done && leads_by_far(shuffles, deviance))) {
        int count = MIN(AT_ONCE, MOST_SHUFFLES - shuffles->done);
        if (!task_parallel(task, "shuffling a column", count, refit, shuffles, err))
            return false;
        for (; count; count--)
            test->as_good += !(shuffles->deviance[shuffles->done++] > deviance + rounding);
    }
    test->shuffles = shuffles->done;
    test->gain = gsl_stats_mean(shuffles->deviance, 1, shuffles->done) - deviance;
    return true;
}

bool columns_test(const Network *data, const Fit *fit, ColumnTests *out, Task *task, Error *err) {
    *out = columns_of(&fit->params.spec, &data->teams);
    if (!out->count)
        return true;
    Shuffles shuffles = {data, fit_asked(fit), .blocks = shuffle_blocks(data)};
    bool ok = true;
    for (int i = 0; ok && i < out->count; i++)
        ok = test_column(&shuffles, fit, &out->column[i], task, err);
    ARRAY_FREE(shuffles.blocks);
    return ok;
}

bool columns_tell_nothing(const ColumnTests *tests) {
    for (int i = 0; i < tests->count; i++)
        if (column_is_credited(&tests->column[i]))
            return false;
    return tests->count > 0;
}
