/* What a scheme's weights make of one agent, over time. */
#include "stats/profile/agent_weight.h"

enum { POINTS = 200 };

static void add_point(WeightCurve *curve, int t, double own, double all) {
    ARRAY_PUSH(curve->t, t);
    ARRAY_PUSH(curve->own, own);
    ARRAY_PUSH(curve->all, all);
}

static WeightCurve source_curve(const Weights *weights, const Ints *actions, int steps) {
    WeightCurve curve = {0};
    int first = actions->items[0] + 1, stride = (steps - first) / POINTS + 1;
    Sources sources;
    sources_init(&sources, weights->design->schedule, weights->level_value);
    for (int t = 2; t <= steps; t++) {
        sources_advance(&sources, t - 1);
        if (t < first || ((t - first) % stride && t < steps))
            continue;
        double own = 0, all = 0;
        size_t count = 0;
        for (; count < actions->count && actions->items[count] < t; count++)
            own += sources_of_action(&sources, actions->items[count]);
        for (int j = 1; j < t; j++)
            all += sources_of_action(&sources, j);
        add_point(&curve, t, own / (double)count, all / (t - 1));
    }
    sources_free(&sources);
    return curve;
}

/* An action's picks, over what they would be if every factor of its team were 1. */
static double team_factors(const Weights *weights, int t) {
    const Factors *factors = weights->factors;
    const PickDesign *design = &weights->design->picks;
    double picks = 0, plain = 0;
    EACH_BIT(pool, factors->in_use.pools) {
        picks += pool_picks(factors, design, pool, t);
        plain += factors->picks[pool] *
                 factors->factor[pool][TERM_TIME][design->actions[t].bin[TERM_TIME]];
    }
    return plain > 0 ? picks / plain : 1;
}

static double actor_factor(const Model *model, int t) {
    if (model->weights->factors)
        return team_factors(model->weights, t);
    Rng rng = {.seed = model->params.seed};
    return model->weights->actor[t] * weights_draw_actor(model->weights, rng, t);
}

static WeightCurve actor_curve(const Model *model, const Ints *actions) {
    WeightCurve curve = {0};
    double sum = 0;
    int t = 1;
    for (size_t i = actions->items[0] == 1; i < actions->count; i++) {
        while (t < actions->items[i])
            sum += actor_factor(model, ++t);
        add_point(&curve, t, actor_factor(model, t), sum / (t - 1));
    }
    return curve;
}

AgentWeight agent_weight(const Model *model, const Ints *actions, int steps) {
    bool source = model->weights->design->schedule != NULL;
    const Factors *factors = model->weights->factors;
    TermSet terms = factors ? factors_terms_in_use(factors) : 0;
    bool actor = factor_exists(&model->params.spec, FACTOR_ACTOR) ||
                 terms & action_terms() & ~TERM_BIT(TERM_TIME);
    AgentWeight weight = {.by_agent = source || actor,
                          .own_uses = model->weights->feature_factor.uses & USES(VAR_OWN) ||
                                      terms & TERM_BIT(TERM_OWN) ||
                                      (factors && factors->in_use.pools & POOL_BIT(POOL_OWN))};
    if (actions->count && source)
        weight.source = source_curve(model->weights, actions, steps);
    if (actions->count && actor)
        weight.actor = actor_curve(model, actions);
    return weight;
}

static void free_curve(WeightCurve *curve) {
    ARRAY_FREE(curve->t);
    ARRAY_FREE(curve->own);
    ARRAY_FREE(curve->all);
}

void agent_weight_free(AgentWeight *weight) {
    free_curve(&weight->source);
    free_curve(&weight->actor);
}
