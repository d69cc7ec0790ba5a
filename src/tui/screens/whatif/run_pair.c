#include "tui/screens/whatif/run_pair.h"

bool run_pair_compare(void *data, Task *task, Error *err) {
    RunPair *pair = data;
    Matrix heads[2];
    Variant variants[2];
    for (int side = BEFORE; side <= AFTER; side++) {
        heads[side] = pair->runs[side]->matrix;
        heads[side].actions = pair->steps;
        variants[side] = (Variant){pair->runs[side]->model, &heads[side]};
    }
    for (int side = BEFORE; side <= AFTER; side++)
        pair->matched[side] = features_matched(&heads[side], &heads[!side]);
    return difference_compute(variants, &pair->difference, task, err);
}

void run_pair_free(RunPair *pair) {
    difference_free(&pair->difference);
    for (int side = BEFORE; side <= AFTER; side++) {
        run_release(pair->runs[side]);
        free(pair->matched[side]);
    }
    *pair = (RunPair){0};
}
