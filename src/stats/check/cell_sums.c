#include "stats/check/cell_sums.h"

void history_init(BinnedHistory *history, const Model *model) {
    const Matrix *matrix = history->matrix = &model->data->matrix;
    int features = matrix->features[matrix->actions];
    feature_state_init(&history->state, model->weights, matrix, features,
                       (Rng){model->params.seed, 0});
    cell_bins_init(&history->bins, matrix, model->teams, features, ALL_TERMS);
}

void history_free(BinnedHistory *history) {
    feature_state_free(&history->state);
    cell_bins_free(&history->bins);
}

void history_next(BinnedHistory *history, int t, AllSums *sums) {
    const Matrix *matrix = history->matrix;
    feature_state_advance(&history->state);
    cell_bins_jump(&history->bins, t);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        if (matrix->column[edge] < matrix->features[t - 1])
            sums_of(sums, &history->bins, matrix->column[edge])->shown++;
}

typedef struct {
    const Model *model;
    Task *task; /* counts the cells */
    int first[CELL_RANGES + 1];
    AllSums *sums; /* [range] */
} CellPass;

static bool sum_range(void *context, int range, int worker, Task *part, Error *err) {
    (void)worker;
    const CellPass *pass = context;
    AllSums *sums = &pass->sums[range];
    BinnedHistory history;
    history_init(&history, pass->model);
    bool ok = true;
    for (int t = 2; ok && t < pass->first[range]; t++) {
        feature_state_advance(&history.state);
        if (t % 1024 == 0) /* one long jump could not be cancelled */
            cell_bins_jump(&history.bins, t);
        ok = task_advance(part, 0, err);
    }
    for (int t = pass->first[range]; ok && t < pass->first[range + 1]; t++) {
        history_next(&history, t, sums);
        int old = history.matrix->features[t - 1];
        for (int k = 0; k < old; k++)
            add_cells(sums_of(sums, &history.bins, k), 1,
                      feature_state_attachment(&history.state, k));
        ok = evaluator_check(&history.state.evaluator, err) && task_advance(pass->task, old, err);
    }
    history_free(&history);
    return ok;
}

bool sum_every_cell(const Model *model, AllSums sums[CELL_RANGES], Task *task, Error *err) {
    const Matrix *matrix = &model->data->matrix;
    long long cells = 0, so_far = 0;
    for (int t = 2; t <= matrix->actions; t++)
        cells += matrix->features[t - 1];
    CellPass pass = {.model = model, .task = task, .sums = sums};
    for (int range = 0, t = 2; range < CELL_RANGES; range++) {
        for (; t <= matrix->actions && so_far < cells / CELL_RANGES * range; t++)
            so_far += matrix->features[t - 1];
        pass.first[range] = t;
    }
    pass.first[CELL_RANGES] = matrix->actions + 1;
    task_stage(task, "calibrating", cells);
    Task threads = {.threads = task_threads(task), .parent = task};
    return task_parallel(&threads, "calibrating", CELL_RANGES, sum_range, &pass, err);
}
