/* Adds the sums of each stratum and relation into the bins of each term. */
#include "stats/check/calibration.h"

#include "stats/check/cell_sums.h"

static void add_to_bins(const AllSums *all, double delta, Calibration *out) {
    for (int stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        for (int relation = 0; relation < RELATION_COUNT; relation++) {
            CellSums sums = all->of[stratum][relation];
            for (Term term = 0; sums.cells > 0 && term < (Term)CELL_TERMS; term++) {
                TermCalibration *bins = &out->term[term];
                int bin = cell_term_bin(stratum, relation, term);
                bins->bins = MAX(bins->bins, bin + 1);
                bins->observed[bin] += sums.shown;
                bins->expected[bin] +=
                    sums.cells * delta / 2 + (1 - delta) * MAX(sums.attachment, 0);
            }
        }
    }
}

bool calibrate(const Model *model, Calibration *out, Task *task, Error *err) {
    bool every_cell = !strata_suffice(model);
    int parts = every_cell ? CELL_RANGES : 1;
    AllSums *sums = NEW(AllSums, parts);
    bool ok =
        every_cell ? sum_every_cell(model, sums, task, err) : sum_by_strata(model, sums, task, err);
    *out = (Calibration){0};
    for (int part = 0; ok && part < parts; part++)
        add_to_bins(&sums[part], model->params.delta, out);
    free(sums);
    return ok;
}
