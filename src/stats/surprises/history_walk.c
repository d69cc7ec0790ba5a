/* A pass over a dataset's actions, shared among threads. */
#include "stats/surprises/history_walk.h"

typedef struct {
    const Model *model;
    ActionVisitor visit;
    void *context;
    Task *task; /* counts the cells */
    int first[WALK_STRETCHES + 1];
} Walk;

static bool walk_stretch(void *context, int stretch, int worker, Task *part, Error *err) {
    (void)worker, (void)part;
    const Walk *walk = context;
    const Matrix *matrix = &walk->model->data->matrix;
    FeatureState state;
    feature_state_init(&state, walk->model->weights, matrix, matrix->features[matrix->actions],
                       (Rng){walk->model->params.seed, 0});
    bool ok = true;
    for (int t = 2; ok && t < walk->first[stretch + 1]; t++) {
        feature_state_advance(&state);
        bool visited = t >= walk->first[stretch];
        if (visited)
            walk->visit(walk->context, stretch, &state);
        ok = evaluator_check(&state.evaluator, err) &&
             task_advance(walk->task, visited ? matrix->features[t - 1] : 0, err);
    }
    feature_state_free(&state);
    return ok;
}

bool history_walk(const Model *model, int first, ActionVisitor visit, void *context, Task *task,
                  Error *err) {
    const Matrix *matrix = &model->data->matrix;
    Walk walk = {model, visit, context, .task = task};
    long long cells = 0, so_far = 0;
    first = MAX(first, 2);
    for (int t = first; t <= matrix->actions; t++)
        cells += matrix->features[t - 1];
    for (int stretch = 0, t = first; stretch < WALK_STRETCHES; stretch++) {
        for (; t <= matrix->actions && so_far < cells / WALK_STRETCHES * stretch; t++)
            so_far += matrix->features[t - 1];
        walk.first[stretch] = t;
    }
    walk.first[WALK_STRETCHES] = matrix->actions + 1;
    task_stage(task, "adding up probabilities", cells);
    Task threads = {.threads = task_threads(task), .parent = task};
    return task_parallel(&threads, "adding up probabilities", WALK_STRETCHES, walk_stretch, &walk,
                         err);
}
