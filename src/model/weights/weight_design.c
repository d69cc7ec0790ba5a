/* Reads the teams once for a scheme. */
#include "model/weights/weight_design.h"

#include "model/factors/groups.h"
#include "model/scheme/term_params.h"

#include <stdio.h>
#include <string.h>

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

/* The actions that are in no group make one more. */
static bool read_groups(PickDesign *design, const char *column, Groups *groups, Error *err) {
    if (!groups_of_column(design->teams, column, COLUMN_BINS - 1, groups, err))
        return false;
    for (int t = 1; t <= design->teams->actions; t++)
        groups->of[t] = groups->of[t] < 0 ? groups->count : groups->of[t];
    for (int group = 0; group <= groups->count; group++) {
        const char *name = group < groups->count ? groups->names.items[group] : "(empty)";
        int length = (int)MIN(strlen(name), sizeof(BinLabel) - 1);
        while (length && (name[length] & 0xc0) == 0x80) /* within a character */
            length--;
        snprintf(design->groups[group].text, sizeof(BinLabel), "%.*s", length, name);
    }
    return true;
}

static bool add_picks(WeightDesign *design, const Spec *spec, Error *err) {
    if (!spec_has_factors(spec))
        return true;
    const Teams *teams = design->picks.teams = design->teams;
    PoolTerms asked = spec_terms(spec);
    double *followers = NULL;
    Groups groups = {0};
    bool ok = !*spec->column || read_groups(&design->picks, spec->column, &groups, err);
    if (ok && asked.terms[POOL_LEARNED] & TERM_BIT(TERM_FOLLOWERS) &&
        teams_attribute(teams, FOLLOWERS))
        ok = (followers = covariates_followers(teams, err)) != NULL;
    if (ok)
        design->picks.actions = action_bins_new(teams, design->steps, followers, groups.of);
    if (ok && asked.pools & (POOL_BIT(POOL_OWN) | POOL_BIT(POOL_CIRCLE)))
        design->picks.past = team_past_new(teams, design->steps);
    groups_free(&groups);
    free(followers);
    return ok;
}

WeightDesign *weight_design_new(const Spec *spec, const Teams *teams, int steps, uint64_t seed,
                                Task *task, Error *err) {
    WeightDesign *design = NEW(WeightDesign, 1);
    *design = (WeightDesign){.teams = teams,
                             .steps = steps,
                             .drawn_actor = !spec->per_agent &&
                                            spec_preset_uses(spec, FACTOR_ACTOR) & USES(VAR_DRAW)};
    if (add_factor(design, spec, FACTOR_SOURCE, seed, task, err) &&
        add_factor(design, spec, FACTOR_ACTOR, seed, task, err) && add_picks(design, spec, err))
        return design;
    weight_design_free(design);
    return NULL;
}

void weight_design_free(WeightDesign *design) {
    if (!design)
        return;
    schedule_free(design->schedule);
    levels_free(&design->actor);
    free(design->picks.actions);
    team_past_free(design->picks.past);
    free(design);
}
