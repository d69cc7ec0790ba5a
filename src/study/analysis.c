/* Runs an analysis, or finds its result in the library. */
#include "study/analysis.h"

#include "stats/check/findings.h"
#include "store/results.h"
#include "study/codec.h"
#include "study/json.h"

#include <math.h>

const double default_shares[DEFAULT_SHARE_COUNT] = {0.75, 0.5, 0.25};

extern const char engine_checksum[]; /* see module.am */

typedef struct Job Job;
struct Job {
    const char *kind;
    ResultType type;
    bool (*compute)(const Job *job, void *out, Task *task, Error *err);
    const OpenDataset *source;
    Analysis analysis; /* with only what this kind reads */
    int train;
    const Fit *fit; /* to check, or NULL */
    bool reads_dates;
    bool shared; /* other analyses build on it, so it is also kept in memory */
};

/* The data's fingerprint leaves out the dates, of which some results read the ties. */
static json_t *json_ties(const Network *data) {
    uint64_t hash = HASH_START;
    for (int t = 1; t <= data->matrix.actions; t++) {
        bool marks[] = {data->labels && data->labels[t].date, is_tied_to_previous(data, t)};
        hash = hash_bytes(hash, marks, sizeof marks);
    }
    return json_integer((json_int_t)(hash >> 1));
}

/* All that the result depends on, but for the data and the seed. */
static char *describe(const Job *job) {
    const Analysis *analysis = &job->analysis;
    json_t *settings = json_pack("{so}", "weights", json_spec(&analysis->given.spec));
    for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++)
        json_object_set_new(settings, model_params[param].name,
                            json_finite(param_get(&analysis->given, param)));
    json_t *kstars = json_array();
    for (int i = 0; i < analysis->kstars.count; i++)
        json_array_append_new(kstars, json_integer(analysis->kstars.value[i]));
    json_object_update_new(settings, json_pack("{si so sb si ss}", "runs", analysis->runs, "kstar",
                                               kstars, "bootstrap", analysis->bootstrap, "train",
                                               job->train, "engine", engine_checksum));
    if (analysis->checked)
        json_object_set_new(settings, "checked", json_true());
    if (analysis->fewer_runs)
        json_object_set_new(settings, "fewer_runs", json_true());
    if (job->reads_dates)
        json_object_set_new(settings, "ties", json_ties(job->source->network));
    char *text = json_dumps(settings, JSON_COMPACT);
    json_decref(settings);
    return text;
}

static bool decode(const Job *job, char *text, void *out) {
    bool found = text && result_decode(job->type, text, &job->analysis.given, out);
    free(text);
    return found;
}

/* Files and other databases are only read. An example's plain fit is not worth making a library. */
static void store(const Job *job, const ResultKey *key, const char *name, const void *result) {
    const OpenDataset *source = job->source;
    char *text = result_encode(job->type, result);
    if (text && job->shared)
        recent_results_keep(source->recent, name, text);
    if (text && (source->kind == DATASET_LIBRARY || source->kind == DATASET_EXAMPLE))
        results_store(source->library, key, text,
                      source->kind == DATASET_EXAMPLE && job->analysis.runs > 0);
    free(text);
}

static bool run(const Job *job, void *out, Task *task, Error *err) {
    const OpenDataset *source = job->source;
    CachePolicy cache = job->analysis.cache;
    char *settings = describe(job);
    ResultKey key = {.dataset = source->kind == DATASET_LIBRARY ? source->network->name : NULL,
                     .fingerprint = source->fingerprint,
                     .kind = job->kind,
                     .settings = settings,
                     .seed = job->analysis.given.seed};
    char *name = format_string("%s %llu %s", job->kind, (unsigned long long)key.seed, settings);
    const char *library = source->kind == DATASET_DATABASE ? source->reference : source->library;
    bool ok = decode(job, recent_results_find(source->recent, name), out) ||
              (cache != CACHE_RECOMPUTE && decode(job, results_find(library, &key), out));
    if (!ok && cache == CACHE_ONLY) {
        error_set(err, ERROR_FAILED, "no such result is cached");
    } else if (!ok) {
        ok = job->compute(job, out, task, err);
        if (ok)
            store(job, &key, name, out);
    }
    free(name);
    free(settings);
    return ok;
}

/* With only what a plain fit reads. */
static Analysis fit_alone(const Analysis *analysis) {
    return (Analysis){.given = analysis->given, .cache = analysis->cache};
}

static bool compute_explore(const Job *job, void *out, Task *task, Error *err) {
    return fit_for_exploring(job->source->network, &job->analysis.given, out, task, err);
}

bool study_explore(const OpenDataset *source, const Analysis *analysis, Fit *out, Task *task,
                   Error *err) {
    Job job = {"explore", RESULT_FIT, compute_explore, source, fit_alone(analysis), .shared = true};
    return run(&job, out, task, err);
}

/* fit_network(), which differs from that only in refusing drawn weights. */
static bool shared_fit(const Job *job, Fit *out, Task *task, Error *err) {
    return spec_is_drawn(&job->analysis.given.spec)
               ? fit_network(job->source->network, &job->analysis.given, out, task, err)
               : study_explore(job->source, &job->analysis, out, task, err);
}

static bool compute_fit(const Job *job, void *out, Task *task, Error *err) {
    const Network *data = job->source->network;
    int runs = job->analysis.runs;
    return shared_fit(job, out, task, err) && fit_findings(data, out, task, err) &&
           (!runs || fit_bootstrap(data, out, runs, task, err));
}

bool study_fit(const OpenDataset *source, const Analysis *analysis, Fit *out, Task *task,
               Error *err) {
    Job job = {"fit", RESULT_FIT, compute_fit, source, fit_alone(analysis), .reads_dates = true};
    job.analysis.runs = analysis->runs;
    job.analysis.bootstrap = analysis->runs > 0;
    return run(&job, out, task, err);
}

static bool compute_columns(const Job *job, void *out, Task *task, Error *err) {
    Fit fit;
    return shared_fit(job, &fit, task, err) &&
           columns_test(job->source->network, &fit, out, task, err);
}

bool study_columns(const OpenDataset *source, const Analysis *analysis, ColumnTests *out,
                   Task *task, Error *err) {
    Job job = {"columns",           RESULT_COLUMNS,      compute_columns, source,
               fit_alone(analysis), .reads_dates = true, .shared = true};
    *out = columns_of(&analysis->given.spec, &source->network->teams);
    return !out->count || run(&job, out, task, err);
}

static bool compute_score(const Job *job, void *out, Task *task, Error *err) {
    return predict_split(job->source->network, &job->analysis.given, job->train, 0, NULL, out, task,
                         err);
}

/* A prediction with no runs. */
static bool shared_score(const Job *whole, int train, Prediction *out, Task *task, Error *err) {
    Job job = {"score",       RESULT_PREDICTION,           compute_score,
               whole->source, fit_alone(&whole->analysis), train,
               .shared = true};
    return run(&job, out, task, err);
}

typedef struct {
    const Job *job;
    Comparison *out;
    Task *task; /* shows the progress of the fit to all the data */
} Fits;

static bool fit_all_or_first(void *context, int held_out, int worker, Task *part, Error *err) {
    (void)worker;
    const Fits *fits = context;
    if (!held_out)
        return shared_fit(fits->job, &fits->out->fit, fits->task, err);
    Prediction *split = NEW(Prediction, 1);
    int train = predict_train_size(fits->job->source->network, HELD_OUT_TRAIN);
    Task threads = {.threads = task_threads(fits->task), .parent = part};
    bool scored = shared_score(fits->job, train, split, &threads, err);
    fits->out->logloss = scored ? split->logloss : NAN;
    free(split);
    return scored || err->kind != ERROR_CANCELLED;
}

/* A fit mostly keeps one thread busy, so that of the first actions goes beside that of all. */
static bool compute_compare(const Job *job, void *result, Task *task, Error *err) {
    enum { BYTES_PER_EDGE = 50 };
    const Network *data = job->source->network;
    const Analysis *analysis = &job->analysis;
    ComparePlan plan = {analysis->runs, analysis->fewer_runs, analysis->kstars, analysis->bootstrap,
                        analysis->checked};
    Comparison *out = result;
    *out = (Comparison){.logloss = NAN};
    Task threads = {.threads = task_threads(task), .parent = task};
    double bytes = BYTES_PER_EDGE * (double)data->matrix.edges[data->matrix.actions];
    return task_parallel_sized(&threads, "fitting", plan.checked && plan.runs ? 2 : 1, bytes,
                               fit_all_or_first, &(Fits){job, out, task}, err) &&
           study_columns(job->source, analysis, &out->columns, task, err) &&
           (!plan.runs || compare_fit(data, &plan, out, task, err));
}

bool study_compare(const OpenDataset *source, const Analysis *analysis, Comparison *out, Task *task,
                   Error *err) {
    Job job = {"compare", RESULT_COMPARISON, compute_compare,
               source,    *analysis,         .reads_dates = true};
    job.analysis.fewer_runs &= analysis->checked;
    return run(&job, out, task, err);
}

static bool compute_check(const Job *job, void *out, Task *task, Error *err) {
    Fit fit;
    if (job->fit)
        fit = *job->fit;
    else if (!study_explore(job->source, &job->analysis, &fit, task, err))
        return false;
    fit.runs = 0; /* a bootstrap is no part of a check */
    for (Param param = 0; param < MAX_PARAMS; param++)
        fit.refits[param] = (Refits){NAN, NAN, NAN, NAN};
    return check_fit(job->source->network, &fit, job->analysis.runs, out, task, err);
}

bool study_check(const OpenDataset *source, const Analysis *analysis, const Fit *fit, Check *out,
                 Task *task, Error *err) {
    Analysis plain = {.given = analysis->given, .runs = analysis->runs, .cache = analysis->cache};
    return run(
        &(Job){"check", RESULT_CHECK, compute_check, source, plain, 0, fit, .reads_dates = true},
        out, task, err);
}

static bool compute_predict(const Job *job, void *out, Task *task, Error *err) {
    const Analysis *analysis = &job->analysis;
    return shared_score(job, job->train, out, task, err) &&
           predict_runs(job->source->network, analysis->runs, &analysis->kstars, out, task, err);
}

bool study_predict(const OpenDataset *source, const Analysis *analysis, int train, Prediction *out,
                   Task *task, Error *err) {
    Job job = {"predict", RESULT_PREDICTION, compute_predict, source, *analysis, .train = train};
    const Matrix *matrix = &source->network->matrix;
    if (analysis->fewer_runs &&
        matrix->edges[matrix->actions] > MANY_EDGES) /* no score needs them */
        job.analysis.runs = MIN(analysis->runs, FEWER_RUNS);
    job.analysis.bootstrap = job.analysis.checked = job.analysis.fewer_runs = false;
    return run(&job, out, task, err);
}
