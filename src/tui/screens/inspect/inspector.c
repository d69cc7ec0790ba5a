#include "tui/screens/inspect/inspector.h"

#include "base/ascii.h"
#include "tui/state/explorer.h"
#include "tui/state/labels.h"

#include <math.h>
#include <string.h>

static double chance(const Cell *cell) {
    return cell->p;
}

static double degree(const Cell *cell) {
    return cell->degree;
}

static double nothing(const Cell *cell) {
    (void)cell;
    return 0;
}

const Ordering orderings[ORDERING_COUNT] = {
    {"P", chance}, {"surprise", cell_surprise}, {"degree", degree}, {"age", nothing}};

static bool any(const Cell *cell) {
    return cell != NULL;
}

static bool shown(const Cell *cell) {
    return cell->shown;
}

static bool nearly_shown(const Cell *cell) {
    return !cell->shown &&
           (isnan(cell->u) ? cell->p >= 0.1 : cell->u < cell->p + fmin(cell->p, 0.1));
}

static bool surprising(const Cell *cell) {
    return cell_surprise(cell) >= 3;
}

const CellFilter cell_filters[FILTER_COUNT] = {
    {"all", any}, {"shown", shown}, {"near misses", nearly_shown}, {"surprises", surprising}};

typedef struct {
    Inspector *inspector;
    History history; /* its run and side are also those of an inspection */
    int t;
    Inspection inspection;
} Work;

static void free_history(History *history) {
    run_release(history->run);
    free(history->degree);
    free(history->p);
    *history = (History){0};
}

static void release_work(void *data) {
    Work *work = data;
    inspection_free(&work->inspection);
    free_history(&work->history);
    free(work);
}

static bool inspect(void *data, Task *task, Error *err) {
    (void)task;
    Work *work = data;
    const Run *run = work->history.run;
    bool real = work->history.real;
    return inspect_action(run->model, run_matrix(run, real), real, work->t, &work->inspection, err);
}

static void inspected(Explorer *explorer, void *data, const Error *err) {
    (void)explorer;
    Work *work = data;
    Inspector *inspector = work->inspector;
    run_replace(&inspector->run, work->history.run);
    inspector->real = work->history.real;
    inspector->t = work->t;
    inspector->problem = err ? *err : (Error){0};
    inspection_free(&inspector->inspection);
    inspector->inspection = (Inspection){0};
    if (!err) {
        inspector->inspection = work->inspection;
        work->inspection = (Inspection){0};
    }
    inspector->rows_stale = true;
    inspector->feature = -1;
}

static bool trace(void *data, Task *task, Error *err) {
    History *history = &((Work *)data)->history;
    const Matrix *matrix = run_matrix(history->run, history->real);
    history->degree = NEW(double, matrix->actions + 1);
    history->p = NEW(double, matrix->actions + 1);
    Matrix head = *matrix;
    head.actions = history->run->steps;
    return inspect_history(history->run->model, &head, history->feature, history->degree,
                           history->p, task, err);
}

static void traced(Explorer *explorer, void *data, const Error *err) {
    Work *work = data;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    free_history(&work->inspector->history);
    work->inspector->history = work->history;
    work->history = (History){0};
}

static const JobKind inspecting = {"", inspect, inspected, release_work, true};
static const JobKind tracing = {"tracing the feature", trace, traced, release_work, false};

static Work *work_for(Inspector *inspector, Run *run, bool real, int t) {
    Work *work = NEW(Work, 1);
    *work = (Work){inspector, {run_hold(run), real, inspector->feature, NULL, NULL}, t, {0}};
    return work;
}

typedef struct {
    double key;
    int feature;
} Ranked;

static int compare_ranked(const void *a, const void *b) {
    const Ranked *x = a, *y = b;
    return x->key != y->key ? (x->key < y->key) - (x->key > y->key) : x->feature - y->feature;
}

static void list_rows(Inspector *inspector) {
    ARRAY(Ranked) ranked = {0};
    Text name = {0};
    for (int k = 0; k < inspector->inspection.old_count; k++) {
        const Cell *cell = &inspector->inspection.cells[k];
        if (!cell_filters[inspector->filter].keeps(cell))
            continue;
        if (inspector->search) {
            text_truncate(&name, 0);
            label_feature(&name, inspector->run, inspector->real, k);
            if (!ascii_casestr(text_string(&name), inspector->search))
                continue;
        }
        ARRAY_PUSH(ranked, (Ranked){orderings[inspector->ordering].key(cell), k});
    }
    if (ranked.count)
        qsort(ranked.items, ranked.count, sizeof(Ranked), compare_ranked);
    inspector->rows.count = 0;
    for (size_t i = 0; i < ranked.count; i++)
        ARRAY_PUSH(inspector->rows, ranked.items[i].feature);
    ARRAY_FREE(ranked);
    text_free(&name);
}

/* A feature that the user has picked stays selected as the rows change. */
static void follow_selection(Session *session, Inspector *inspector) {
    List *list = &inspector->list;
    Ints *rows = &inspector->rows;
    if (list->selected != inspector->placed && list->selected < (int)rows->count)
        session->feature = rows->items[list->selected];
    if (inspector->rows_stale)
        list_rows(inspector);
    inspector->rows_stale = false;
    list->count = (int)rows->count;
    list->selected = 0;
    for (int i = 0; i < list->count; i++)
        if (rows->items[i] == session->feature)
            list->selected = i;
    inspector->placed = list->selected;

    int feature = list->count ? rows->items[list->selected] : -1;
    if (feature == inspector->feature && feature >= 0)
        return;
    inspector->feature = feature;
    inspector->sources.count = 0;
    const Run *run = inspector->run;
    if (feature >= 0)
        inspect_sources(run->model, run_matrix(run, inspector->real), inspector->t, feature,
                        &inspector->sources, &inspector->problem);
    inspector->dataset_list = (List){.count = (int)inspector->sources.count};
}

void inspector_update(Explorer *explorer, Inspector *inspector, bool with_history) {
    Session *session = &explorer->session;
    Run *run = session->run;
    if (!run)
        return;
    bool stale =
        inspector->run != run || inspector->real != session->real || inspector->t != session->t;
    if (stale && !jobs_running(&explorer->jobs, &inspecting)) {
        Work *work = work_for(inspector, run, session->real, session->t);
        if (run_matrix(run, session->real)->edges[session->t] <= QUICK_EDGES)
            jobs_run_now(&explorer->jobs, explorer, &inspecting, work);
        else
            jobs_start(&explorer->jobs, &inspecting, work);
    }
    if (!inspector->run)
        return;
    follow_selection(session, inspector);

    History *history = &inspector->history;
    if (with_history && inspector->feature >= 0 &&
        (history->run != inspector->run || history->real != inspector->real ||
         history->feature != inspector->feature)) {
        free_history(history);
        *history =
            (History){run_hold(inspector->run), inspector->real, inspector->feature, NULL, NULL};
        jobs_start(&explorer->jobs, &tracing,
                   work_for(inspector, inspector->run, inspector->real, inspector->t));
    }
}

void inspector_release(Explorer *explorer, Inspector *inspector) {
    jobs_stop(&explorer->jobs, &inspecting);
    jobs_stop(&explorer->jobs, &tracing);
    run_release(inspector->run);
    inspection_free(&inspector->inspection);
    free(inspector->search);
    ARRAY_FREE(inspector->rows);
    ARRAY_FREE(inspector->sources);
    free_history(&inspector->history);
}
