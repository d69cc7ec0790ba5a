/* The table of operations of each family of models. */
#include "model/sim/pick_sampler.h"
#include "stats/factors/pick_loglik.h"
#include "stats/fit/factor_fit.h"
#include "stats/fit/fit_delta_eta.h"

static bool paper_fit(const Matrix *matrix, WeightDesign *design, Fit *fit, Task *task,
                      Error *err) {
    LikelihoodStats stats = {0};
    bool ok = fit_delta_eta(matrix, design, &stats, fit, task, err);
    likelihood_stats_free(&stats);
    return ok;
}

static bool paper_loglik(const Weights *weights, const Matrix *matrix, double delta, int first,
                         double *loglik, Task *task, Error *err) {
    LikelihoodStats stats = {0};
    bool ok = likelihood_stats_collect(&stats, weights, matrix, first, task, err);
    *loglik = likelihood_stats_loglik(&stats, delta);
    likelihood_stats_free(&stats);
    return ok;
}

const Family paper_family = {.add_params = preset_params_add,
                             .param = preset_param_info,
                             .check_params = preset_params_check,
                             .draw = weights_draw_inclination,
                             .fit = paper_fit,
                             .loglik = paper_loglik};

const Family learned_family = {.pools = POOL_BIT(POOL_LEARNED),
                               .add_params = term_params_add,
                               .param = term_param_info,
                               .check_params = term_params_check,
                               .history = &learned_methods,
                               .sampler = &learned_sampler,
                               .draw = weights_draw_gamma,
                               .fit = factor_fit,
                               .loglik = pick_loglik};

const Family mixture_family = {.pools = POOL_BIT(POOL_EVERYONE) | POOL_BIT(POOL_OWN) |
                                        POOL_BIT(POOL_CIRCLE) | POOL_BIT(POOL_CHANCE),
                               .has_spread = true,
                               .add_params = term_params_add,
                               .param = term_param_info,
                               .check_params = term_params_check,
                               .history = &mixture_methods,
                               .sampler = &mixture_sampler,
                               .draw = weights_draw_gamma,
                               .fit = factor_fit,
                               .loglik = pick_loglik};
