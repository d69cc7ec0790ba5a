/* Working out one action's draws, and the rows that list them; see inspector.h. */
#include "tui/screens/inspect/inspector.h"

#include "base/ascii.h"
#include "model/scheme/term_params.h"
#include "tui/state/labels.h"

#include <math.h>

enum { QUICK_FEATURES = 30000, QUICK_STEPS_WITH_FACTORS = 2000 };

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

const CellFilter cell_filters[FILTER_COUNT] = {{"all", any, "all"},
                                               {"shown", shown, "shown"},
                                               {"near misses", nearly_shown, "near"},
                                               {"unlikely draws", surprising, "surprises"}};

typedef struct {
    double key;
    int feature;
} Ranked;

static int compare_ranked(const void *a, const void *b) {
    const Ranked *x = a, *y = b;
    return x->key != y->key ? (x->key < y->key) - (x->key > y->key) : x->feature - y->feature;
}

/* Its key's `steps` is t, and `index` the ordering. */
typedef struct {
    Inspection inspection;
    Ranked *order;
    int listing; /* the Inspector's, when its rows were last made from this */
} OrderedAction;

static bool inspect(const DerivedKey *key, void *result, Task *task, Error *err) {
    OrderedAction *action = result;
    const Inspection *inspection = &action->inspection;
    if (!inspect_action(key->run->model, run_matrix(key->run, key->real), key->real, key->steps,
                        &action->inspection, err))
        return false;
    action->order = NEW(Ranked, inspection->old_count);
    for (int k = 0; k < inspection->old_count; k++)
        action->order[k] = (Ranked){orderings[key->index].key(&inspection->cells[k]), k};
    qsort(action->order, inspection->old_count, sizeof(Ranked), compare_ranked);
    return task_advance(task, 0, err);
}

static void release_action(void *result) {
    OrderedAction *action = result;
    inspection_free(&action->inspection);
    free(action->order);
}

/* Under `mixture`, those that count most come first. */
static bool list_sources(const DerivedKey *key, void *result, Task *task, Error *err) {
    const Model *model = key->run->model;
    if (!inspect_sources(model, run_matrix(key->run, key->real), key->steps, key->index, result,
                         err))
        return false;
    if (spec_has_several_pools(&model->params.spec))
        contributions_sort(result);
    return task_advance(task, 0, err);
}

static void release_sources(void *result) {
    ARRAY_FREE(*(Contributions *)result);
}

static bool trace(const DerivedKey *key, void *result, Task *task, Error *err) {
    FeatureHistory *history = result;
    Matrix head = derived_matrix(key);
    *history = (FeatureHistory){NEW(double, key->steps + 1), NEW(double, key->steps + 1)};
    return inspect_history(key->run->model, &head, key->index, history->degree, history->p, task,
                           err);
}

static void release_history(void *result) {
    free(((FeatureHistory *)result)->degree);
    free(((FeatureHistory *)result)->p);
}

static bool is_quick(const DerivedKey *key) {
    return derived_is_quick(key) &&
           run_matrix(key->run, key->real)->features[key->steps] <= QUICK_FEATURES &&
           (!key->run->model->weights->factors || key->steps <= QUICK_STEPS_WITH_FACTORS);
}

static const DerivedKind inspecting = {
    DERIVED_JOB(""), sizeof(OrderedAction), inspect, release_action, is_quick, .patient = true};
static const DerivedKind sourcing = {DERIVED_JOB(""), sizeof(Contributions), list_sources,
                                     release_sources, .is_quick = is_quick};
static const DerivedKind tracing = {DERIVED_JOB(""), sizeof(FeatureHistory), trace,
                                    .release = release_history};

static bool matches(const Inspector *inspector, int feature, Text *name) {
    text_truncate(name, 0);
    label_feature(name, inspector->run, inspector->real, feature);
    return ascii_casestr(text_string(name), inspector->search) != NULL;
}

static void list_rows(Inspector *inspector, int followed) {
    const OrderedAction *action = inspector->action->result;
    const Inspection *inspection = &action->inspection;
    int old = inspection->old_count;
    Text name = {0};
    inspector->rows.count = 0;
    for (int k = old; k < old + inspection->new_count; k++)
        if (k == followed || (inspector->search && matches(inspector, k, &name)))
            ARRAY_PUSH(inspector->rows, k);
    size_t new_rows = inspector->rows.count;
    for (int i = 0; i < old; i++) {
        int k = action->order[i].feature;
        if (cell_filters[inspector->filter].keeps(&inspection->cells[k]) &&
            (!inspector->search || matches(inspector, k, &name)))
            ARRAY_PUSH(inspector->rows, k);
    }
    inspector->old_rows = (int)(inspector->rows.count - new_rows);
    text_free(&name);
}

int inspector_later_match(const Inspector *inspector) {
    const Matrix *matrix = run_matrix(inspector->run, inspector->real);
    Text name = {0};
    int k = matrix->features[inspector->t], count = matrix->features[matrix->actions];
    while (inspector->search && k < count && !matches(inspector, k, &name))
        k++;
    text_free(&name);
    return inspector->search && k < count ? k : -1;
}

static int row_of(const Inspector *inspector, int feature) {
    for (size_t i = 0; i < inspector->rows.count; i++)
        if (inspector->rows.items[i] == feature)
            return (int)i;
    return -1;
}

/* A feature that the user has picked stays selected as the rows change. */
static void follow_selection(Session *session, Inspector *inspector) {
    List *list = &inspector->list;
    Ints *rows = &inspector->rows;
    int rank = session->feature - inspector->inspection->old_count;
    bool is_new = rank >= 0 && rank < inspector->inspection->new_count;
    if (inspector->rows_stale || (is_new && row_of(inspector, session->feature) < 0))
        list_rows(inspector, session->feature);
    inspector->rows_stale = false;
    list->count = (int)rows->count;
    int row = row_of(inspector, session->feature);
    inspector->placed = list->selected = MAX(row, 0);
    inspector->feature = list->count ? rows->items[list->selected] : -1;
}

void inspector_update(Explorer *explorer, Inspector *inspector, bool with_history) {
    Session *session = &explorer->session;
    inspector->action = inspector->sources = inspector->history = NULL;
    inspector->inspection = NULL;
    if (!session->run)
        return;
    /* Going back from a page restores the row too, but of another action's list. */
    const List *list = &inspector->list;
    if (list->selected != inspector->placed && list->selected < (int)inspector->rows.count &&
        inspector->t == session->t && inspector->real == session->real)
        session->feature = inspector->rows.items[list->selected];

    DerivedKey key = derived_key(explorer, session->real, inspector->ordering);
    inspector->action = derived_or_last(explorer, &inspecting, &key);
    OrderedAction *action = inspector->action->result;
    inspector->inspection = action ? &action->inspection : NULL;
    if (!action) {
        inspector->feature = -1;
        return;
    }
    key = inspector->action->key;
    bool moved = inspector->t != key.steps;
    inspector->run = key.run;
    inspector->real = key.real;
    inspector->t = key.steps;
    inspector->rows_stale |= !action->listing || action->listing != inspector->listing;
    action->listing = inspector->listing += inspector->rows_stale;
    int before = inspector->feature;
    follow_selection(session, inspector);
    if (inspector->feature != before || moved)
        inspector->source_list = (List){0};
    if (inspector->feature < 0)
        return;
    key.index = inspector->feature;
    inspector->sources = derived_want(explorer, &sourcing, &key);
    const Contributions *sources = inspector_sources(inspector);
    inspector->source_list.count = sources ? (int)sources->count : 0;
    key.steps = MIN(MAX(session->steps, key.steps), key.run->steps);
    if (with_history && key.run == session->run)
        inspector->history = derived_want(explorer, &tracing, &key);
}

const Cell *inspector_cell(const Inspector *inspector) {
    int k = inspector->feature;
    return k >= 0 && k < inspector->inspection->old_count ? &inspector->inspection->cells[k] : NULL;
}

const Contributions *inspector_sources(const Inspector *inspector) {
    return inspector->sources ? inspector->sources->result : NULL;
}

void inspector_release(Inspector *inspector) {
    free(inspector->search);
    ARRAY_FREE(inspector->rows);
}
