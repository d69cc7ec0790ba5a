#include "model/weights/weight_design.h"

#include "model/scheme/learned_spec.h"

/* Action 1 has no old features, so its actor factor is never wanted. */
static void list_actors(Levels *levels, const Covariates *covariates) {
    const Teams *teams = covariates->teams;
    levels->uses = covariates->uses;
    int *count[VAR_LIMIT] = {0};
    for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++)
        count[v] = covariates->after[v] ? NEW(int, teams->agents) : NULL;
    for (int t = 1; t <= covariates->steps; t++) {
        double variable[VAR_LIMIT] = {[VAR_T] = t};
        covariates_load(covariates, t, variable);
        for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++) {
            for (size_t place = teams->ends[t - 1]; count[v] && place < teams->ends[t]; place++) {
                variable[v] = MAX(variable[v], count[v][teams->member[place]]);
                count[v][teams->member[place]] = covariates->after[v][place];
            }
        }
        if (t > 1)
            levels_add(levels, variable, t);
    }
    for (Variable v = VAR_PUBS; v <= VAR_COAUTHORS; v++)
        free(count[v]);
}

static bool add_factor(WeightDesign *design, const Spec *spec, FactorKind kind, uint64_t seed,
                       Task *task, Error *err) {
    if (!factor_exists(spec, kind))
        return true;
    Covariates covariates;
    bool ok = covariates_init(&covariates, spec, kind, design->teams, design->steps, seed, err);
    if (ok && kind == FACTOR_ACTOR)
        list_actors(&design->actor, &covariates);
    else if (ok)
        ok = (design->schedule = schedule_new(&covariates, task, err)) != NULL;
    covariates_free(&covariates);
    return ok;
}

static bool add_action_bins(WeightDesign *design, const Spec *spec, Error *err) {
    if (!spec_is_learned(spec))
        return true;
    double *followers = NULL;
    if (learned_terms(spec) & TERM_BIT(TERM_FOLLOWERS) &&
        teams_attribute(design->teams, FOLLOWERS) &&
        !(followers = covariates_followers(design->teams, err)))
        return false;
    design->action_bins = action_bins_new(design->teams, design->steps, followers);
    free(followers);
    return true;
}

WeightDesign *weight_design_new(const Spec *spec, const Teams *teams, int steps, uint64_t seed,
                                Task *task, Error *err) {
    WeightDesign *design = NEW(WeightDesign, 1);
    *design = (WeightDesign){.teams = teams,
                             .steps = steps,
                             .drawn_actor = !spec->per_agent &&
                                            spec_preset_uses(spec, FACTOR_ACTOR) & USES(VAR_DRAW)};
    if (add_factor(design, spec, FACTOR_SOURCE, seed, task, err) &&
        add_factor(design, spec, FACTOR_ACTOR, seed, task, err) &&
        add_action_bins(design, spec, err))
        return design;
    weight_design_free(design);
    return NULL;
}

void weight_design_free(WeightDesign *design) {
    if (!design)
        return;
    schedule_free(design->schedule);
    levels_free(&design->actor);
    free(design->action_bins);
    free(design);
}
