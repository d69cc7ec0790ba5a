/* The variation in the sizes of actions. */
#include "stats/check/sizes.h"

#include "stats/indicators.h"

#include <math.h>

enum { FEWEST_ACTIONS = 50 }; /* to call sizes regular */

/* The share of edges that near-certain draws could explain: those that the action before has too,
 * and those that the team has used. */
static double predictable_share(const Network *data) {
    const Matrix *matrix = &data->matrix;
    int actions = matrix->actions, *last = NEW(int, matrix->features[actions]);
    double repeated = 0;
    for (int t = 1; t <= actions; t++) {
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
            repeated += t > 1 && last[matrix->column[edge]] == t - 1;
            last[matrix->column[edge]] = t;
        }
    }
    free(last);
    Indicators own =
        indicators_measure(matrix, &data->teams, actions, indicator_bit(INDICATOR_OWN_SHARE));
    return repeated / (double)matrix->edges[actions] + fmax(own.value[INDICATOR_OWN_SHARE], 0);
}

Sizes sizes_measure(const Network *data) {
    const Matrix *matrix = &data->matrix;
    int actions = matrix->actions;
    double new_squares = 0, old_squares = 0, products = 0, product_squares = 0;
    for (int t = 3; t <= actions; t++) {
        double new_step = matrix_new_count(matrix, t) - matrix_new_count(matrix, t - 1);
        double old_step = matrix_old_count(matrix, t) - matrix_old_count(matrix, t - 1);
        new_squares += new_step * new_step;
        old_squares += old_step * old_step;
        products += new_step * old_step;
        product_squares += pow(new_step * old_step, 2);
    }
    double variance = (new_squares + 2 * products + old_squares) / (2 * (actions - 2));
    Sizes sizes = {variance * actions / (double)matrix->edges[actions], false};
    if (actions < FEWEST_ACTIONS || !(sizes.dispersion < 0.9))
        return sizes;
    /* Consecutive products share an action, which raises their sum's variance by a half. */
    bool trade_off = products < -3 * sqrt(1.5 * product_squares) &&
                     products < -0.15 * sqrt(new_squares * old_squares);
    sizes.too_regular = trade_off || sizes.dispersion < (1 - predictable_share(data)) / 2;
    return sizes;
}

double sizes_overdispersion(const Matrix *matrix) {
    double squares = 0, old = 0;
    for (int t = 3; t <= matrix->actions; t++) {
        squares += pow(matrix_old_count(matrix, t) - matrix_old_count(matrix, t - 1), 2);
        old += matrix_old_count(matrix, t);
    }
    return fmax(squares / (2 * old), 1);
}
