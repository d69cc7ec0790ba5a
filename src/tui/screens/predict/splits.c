#include "tui/screens/predict/splits.h"

typedef struct {
    const OpenDataset *source;
    Analysis analysis;
    int train;
    Prediction result;
} Work;

static PredictScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &predict_screen);
}

Split *split_at(PredictScreen *screen, int train) {
    for (Split *split = screen->splits; split < screen->splits + SPLIT_COUNT; split++)
        if (split->train == train)
            return split;
    return NULL;
}

static bool predict(void *data, Task *task, Error *err) {
    Work *work = data;
    return study_predict(work->source, &work->analysis, work->train, &work->result, task, err);
}

static void predicted(Explorer *explorer, void *data, const Error *err) {
    const Work *work = data;
    Split *split = split_at(state(explorer), work->train);
    if (err && err->kind == ERROR_CANCELLED)
        state(explorer)->stopped = true;
    else if (split && err)
        split->problem = *err;
    else if (split)
        *split = (Split){.train = work->train, .ready = true, .result = work->result};
}

static void release_work(void *data) {
    dataset_release(((Work *)data)->source);
    free(data);
}

static const JobKind predicting = {"predicting", predict, predicted, release_work, false};

void splits_release(Explorer *explorer, void *screen) {
    likeliest_clear(explorer, &((PredictScreen *)screen)->likeliest);
    jobs_stop(&explorer->jobs, &predicting);
}

static bool is_missing(const Split *split) {
    return split->train && !split->ready && split->problem.kind == ERROR_NONE;
}

int last_train(const Explorer *explorer) {
    const Network *data = session_data(&explorer->session);
    return data ? data->matrix.actions - 1 : 0;
}

static void start_over(Explorer *explorer) {
    PredictScreen *screen = state(explorer);
    jobs_stop(&explorer->jobs, &predicting);
    likeliest_clear(explorer, &screen->likeliest);
    for (int i = 0; i < SPLIT_COUNT; i++)
        screen->splits[i] = (Split){0};
    for (int i = 0; i < OWN_SPLIT; i++) {
        int train = predict_train_size(session_data(&explorer->session), default_shares[i]);
        if (!split_at(screen, train))
            screen->splits[i].train = train;
    }
    if (!screen->train)
        screen->train = screen->splits[0].train;
    screen->train = MAX(MIN(screen->train, last_train(explorer)), 1);
    screen->started = true;
    screen->spec = explorer->session.given.spec;
    screen->stopped = false;
}

void splits_update(Explorer *explorer) {
    PredictScreen *screen = state(explorer);
    const Session *session = &explorer->session;
    if (!session->source)
        return;
    if (analysis_options_stale(&screen->options, session) || !screen->started ||
        !same_spec(&screen->spec, &session->given.spec))
        start_over(explorer);
    if (!split_at(screen, screen->train))
        screen->splits[OWN_SPLIT] = (Split){.train = screen->train};
    Analysis analysis = analysis_from_options(&screen->options, &screen->spec, CACHE_ONLY);
    const Split *next = NULL;
    for (Split *split = screen->splits; split < screen->splits + SPLIT_COUNT; split++) {
        Error absent;
        if (is_missing(split) && !split->looked_up && explorer->cache != CACHE_RECOMPUTE)
            split->ready = study_predict(session->source, &analysis, split->train, &split->result,
                                         NULL, &absent);
        split->looked_up = true;
        if (is_missing(split) && (!next || split->train == screen->train))
            next = split;
    }
    const Split *chosen = split_at(screen, screen->train);
    likeliest_want(explorer, &screen->likeliest, chosen->ready ? &chosen->result : NULL);
    if (!next) {
        jobs_stop(&explorer->jobs, &predicting);
    } else if (!screen->stopped &&
               (!jobs_running(&explorer->jobs, &predicting) || screen->working != next->train)) {
        Work *work = NEW(Work, 1);
        work->source = dataset_hold(session->source);
        work->analysis = analysis_from_options(&screen->options, &screen->spec, explorer->cache);
        work->train = screen->working = next->train;
        jobs_start(&explorer->jobs, &predicting, work);
    }
}

int sorted_splits(const PredictScreen *screen, bool ready, const Split **sorted) {
    int count = 0;
    for (const Split *split = screen->splits; split < screen->splits + SPLIT_COUNT; split++) {
        if (!split->train || (ready && !split->ready))
            continue;
        int at = count++;
        for (; at > 0 && sorted[at - 1]->train < split->train; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = split;
    }
    return count;
}
