/* Reruns of a history from one of its actions. */
#include "stats/race.h"

#include "model/sim/runs.h"

/* Whole numbers and a list for each run, so that no sum depends on the order of the threads. */
typedef struct {
    int count;
    long long **degrees; /* [worker][feature]: summed over its runs */
    Ints *winners;       /* [run] */
} Tally;

static bool count_run(void *context, const Matrix *run, int number, int worker, Task *part,
                      Error *err) {
    (void)part, (void)err;
    const Tally *tally = context;
    int *degree = matrix_degrees(run, run->actions), features = run->features[run->actions];
    int most = 0;
    for (int k = 0; k < features; k++)
        most = MAX(most, degree[k]);
    for (int k = 0; k < features; k++)
        if (degree[k] == most)
            ARRAY_PUSH(tally->winners[number], k);
    if (!tally->degrees[worker])
        tally->degrees[worker] = NEW(long long, tally->count);
    for (int k = 0; k < tally->count; k++)
        tally->degrees[worker][k] += degree[k];
    free(degree);
    return true;
}

static void summarise(const Tally *tally, int workers, const Matrix *history, Race *race) {
    for (int run = 0; run < race->runs; run++) {
        const Ints *winners = &tally->winners[run];
        for (size_t i = 0; i < winners->count; i++) {
            int k = winners->items[i];
            *(k < race->count ? &race->features[k].wins : &race->later) +=
                1.0 / (double)winners->count;
        }
    }
    race->later /= race->runs;
    int *degree = matrix_degrees(history, race->action);
    for (int k = 0, born = 1; k < race->count; k++) {
        while (history->features[born] <= k)
            born++;
        long long sum = 0;
        for (int worker = 0; worker < workers; worker++)
            sum += tally->degrees[worker] ? tally->degrees[worker][k] : 0;
        Runner *runner = &race->features[k];
        *runner = (Runner){born, degree[k], runner->wins / race->runs, (double)sum / race->runs};
    }
    free(degree);
}

bool race_run(const Model *model, const Matrix *history, int action, int runs, Race *out,
              Task *task, Error *err) {
    *out = (Race){0};
    if (action < 1 || action > MIN(model->steps, history->actions))
        return FAIL_USAGE(err, "reruns cannot start after action %d: the last is %d", action,
                          MIN(model->steps, history->actions));
    if (!runs_check_count(runs, err))
        return false;
    /* Runs continue the matrix of their model's data, so that is made the history. */
    Network past = model->data ? *model->data : (Network){.teams = *model->teams};
    past.matrix = *history;
    Model continued = *model;
    continued.data = &past;
    /* Where edge weights are resampled, reruns take them from the actions that they keep. */
    Weights weights = *model->weights;
    if (weights.edge_pool && weights.edge_pool != history->weight) {
        weights.edge_pool = history->weight;
        weights.edge_pool_size = history->edges[action];
    }
    continued.weights = &weights;

    int workers = task_threads(task), count = history->features[action];
    Tally tally = {count, NEW(long long *, workers), NEW(Ints, runs)};
    bool ok = runs_for_each(&continued, &(RunPlan){.runs = runs, .start = action}, "rerunning",
                            count_run, &tally, task, err);
    if (ok) {
        *out = (Race){action, model->steps, runs, count, NEW(Runner, count), 0};
        summarise(&tally, workers, history, out);
    }
    for (int worker = 0; worker < workers; worker++)
        free(tally.degrees[worker]);
    for (int run = 0; run < runs; run++)
        ARRAY_FREE(tally.winners[run]);
    free((void *)tally.degrees);
    free(tally.winners);
    return ok;
}

void race_free(Race *race) {
    free(race->features);
    *race = (Race){0};
}

typedef struct {
    double wins;
    int degree, feature;
} Place;

static int by_place(const void *a, const void *b) {
    const Place *x = a, *y = b;
    if (x->wins != y->wins)
        return x->wins < y->wins ? 1 : -1;
    return x->degree != y->degree ? y->degree - x->degree : x->feature - y->feature;
}

/* Frees the places. */
static Ints first_places(Place *places, int count, int most) {
    qsort(places, count, sizeof *places, by_place);
    Ints order = {0};
    for (int i = 0; i < MIN(count, most); i++)
        ARRAY_PUSH(order, places[i].feature);
    free(places);
    return order;
}

Ints race_ranking(const Race *race) {
    Place *places = NEW(Place, race->count);
    for (int k = 0; k < race->count; k++)
        places[k] = (Place){race->features[k].wins, race->features[k].degree, k};
    return first_places(places, race->count, race->count);
}

Ints top_features(const Matrix *history, int t, int most) {
    int count = history->features[t], *degree = matrix_degrees(history, t);
    Place *places = NEW(Place, count);
    for (int k = 0; k < count; k++)
        places[k] = (Place){0, degree[k], k};
    free(degree);
    return first_places(places, count, most);
}
