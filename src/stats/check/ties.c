/* Reshuffles the actions of each date, and fits the model again. */
#include "stats/check/ties.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

/* Fewer when the scheme's own parameters are fitted too, which takes far longer. */
enum { SHUFFLES = 6, SLOW_SHUFFLES = 2 };

bool is_tied_to_previous(const Network *data, int t) {
    const ActionLabel *labels = data->labels;
    return labels && t > 1 && labels[t].date && labels[t - 1].date &&
           !strcmp(labels[t].date, labels[t - 1].date);
}

/* The action after the last that has the date of `first`. */
static int end_of_date(const Network *data, int first) {
    int end = first + 1;
    while (end <= data->matrix.actions && is_tied_to_previous(data, end))
        end++;
    return end;
}

/* order[t] is the action that comes at t. */
static int *shuffled_order(const Network *data, uint64_t seed) {
    int actions = data->matrix.actions, *order = NEW(int, actions + 1);
    for (int t = 1; t <= actions; t++)
        order[t] = t;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, seed);
    for (int first = 1, end; first <= actions; first = end) {
        end = end_of_date(data, first);
        gsl_ran_shuffle(rng, order + first, end - first, sizeof *order);
    }
    gsl_rng_free(rng);
    return order;
}

/* Features and agents are numbered anew, in order of first appearance. */
static void reorder_matrix(const Matrix *from, const int *order, Matrix *to) {
    int *number = NEW(int, from->features[from->actions]); /* from 1 */
    matrix_init(to, from->weight != NULL);
    for (int t = 1; t <= from->actions; t++) {
        size_t first = from->edges[order[t] - 1], end = from->edges[order[t]];
        matrix_begin_row(to, end - first);
        for (size_t edge = first; edge < end; edge++) {
            int k = from->column[edge];
            if (!number[k])
                number[k] = to->features[t] + 1;
            matrix_add(to, number[k] - 1, from->weight ? from->weight[edge] : 1);
        }
    }
    matrix_sort_rows(to);
    free(number);
}

static void reorder_teams(const Teams *from, const int *order, Teams *to) {
    int actions = from->actions, *number = NEW(int, from->agents);
    *to = (Teams){.actions = actions,
                  .ends = NEW(size_t, actions + 1),
                  .member = NEW(int, from->ends[actions]),
                  .attribute_count = from->attribute_count,
                  .attributes = NEW(Attribute, from->attribute_count)};
    for (int t = 1; t <= actions; t++) {
        to->ends[t] = to->ends[t - 1];
        for (int i = 0; i < teams_size(from, order[t]); i++) {
            int agent = teams_members(from, order[t])[i];
            if (!number[agent])
                number[agent] = ++to->agents;
            to->member[to->ends[t]++] = number[agent] - 1;
        }
    }
    for (int i = 0; i < from->attribute_count; i++) {
        to->attributes[i] =
            (Attribute){xstrdup(from->attributes[i].name), NEW(double, actions + 1)};
        for (int t = 1; t <= actions; t++)
            to->attributes[i].value[t] = from->attributes[i].value[order[t]];
    }
    teams_copy_text_columns(to, from, order);
    free(number);
}

void network_shuffle_ties(const Network *data, uint64_t seed, Network *out) {
    int *order = shuffled_order(data, seed);
    *out = (Network){.name = data->name};
    reorder_matrix(&data->matrix, order, &out->matrix);
    reorder_teams(&data->teams, order, &out->teams);
    free(order);
}

typedef struct {
    const Network *data;
    Params asked;
    Fit *refits;
    Ties *ties;
} Shuffles;

/* An order that cannot be fitted is left out: its fit stays zeroed, with no estimates. */
static bool refit_shuffled(void *context, int number, int worker, Task *part, Error *err) {
    (void)worker;
    const Shuffles *shuffles = context;
    Network shuffled;
    network_shuffle_ties(shuffles->data, shuffles->asked.seed * SHUFFLES + number, &shuffled);
    bool ok = fit_for_exploring(&shuffled, &shuffles->asked, &shuffles->refits[number], part, err);
    if (ok && number == 0) {
        Model *model = model_new(&shuffles->refits->params, &shuffled, 0, part, err);
        ok = shuffles->ties->calibrated =
            model && calibrate(model, &shuffles->ties->calibration, part, err);
        model_free(model);
    }
    if (!ok)
        memset(&shuffles->refits[number], 0, sizeof(Fit));
    matrix_free(&shuffled.matrix);
    teams_free(&shuffled.teams);
    return ok || err->kind != ERROR_CANCELLED;
}

static void count_ties(const Network *data, Ties *ties) {
    int actions = data->matrix.actions, tied = 0;
    bool dated = false;
    for (int first = 1, end; first <= actions; first = end) {
        end = end_of_date(data, first);
        tied += end - first > 1 ? end - first : 0;
        ties->largest = MAX(ties->largest, end - first);
        dated |= data->labels && data->labels[first].date;
    }
    ties->share = dated ? (double)tied / actions : NAN;
}

double ties_share(const Network *data) {
    Ties ties = {0};
    count_ties(data, &ties);
    return ties.share;
}

bool ties_measure(const Network *data, const Fit *fit, Ties *out, Task *task, Error *err) {
    *out = (Ties){0};
    count_ties(data, out);
    Shuffles shuffles = {data, fit_asked(fit), NEW(Fit, SHUFFLES), out};
    if (out->share > 0)
        out->shuffles = spec_free_count(&shuffles.asked.spec) ? SLOW_SHUFFLES : SHUFFLES;
    bool ok =
        task_parallel(task, "reshuffling ties", out->shuffles, refit_shuffled, &shuffles, err);
    for (Param param = 0; param < params_count(&fit->params); param++) {
        out->low[param] = out->high[param] = NAN;
        for (int i = 0; ok && fit_is_estimated(fit, param) && i < out->shuffles; i++) {
            if (fit_is_estimated(&shuffles.refits[i], param)) {
                out->low[param] = fmin(out->low[param], fit_value(&shuffles.refits[i], param));
                out->high[param] = fmax(out->high[param], fit_value(&shuffles.refits[i], param));
            }
        }
    }
    free(shuffles.refits);
    return ok;
}

Param ties_most_moved(const Ties *ties, const Fit *fit, int place) {
    double move[MAX_PARAMS];
    Param order[MAX_PARAMS];
    int count = 0;
    for (Param param = 0; ties->shuffles && param < params_count(&fit->params); param++) {
        double middle = (ties->low[param] + ties->high[param]) / 2;
        move[param] = fabs(log(fabs(middle / fit_value(fit, param))));
        if (param == PARAM_DELTA || fit->status[param] != ESTIMATE_INTERIOR || isnan(move[param]))
            continue;
        int at = count++;
        for (; at > 0 && move[order[at - 1]] < move[param]; at--)
            order[at] = order[at - 1];
        order[at] = param;
    }
    return place < count ? order[place] : NO_PARAM;
}
