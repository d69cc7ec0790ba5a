/* The probabilities of the next action, for a chosen team. */
#include "stats/profile/forecast.h"

#include <math.h>
#include <string.h>

static bool is_member(const ForecastRequest *request, int agent) {
    for (int i = 0; i < request->team_size; i++)
        if (request->team[i] == agent)
            return true;
    return false;
}

static int members_in(const ForecastRequest *request, int t) {
    int count = 0;
    for (int i = 0; i < teams_size(request->teams, t); i++)
        count += is_member(request, teams_members(request->teams, t)[i]);
    return count;
}

static double latest_value(const ForecastRequest *request, const Attribute *attribute) {
    double anyone = NAN;
    for (int t = request->matrix->actions; t >= 1; t--) {
        if (!isnan(attribute->value[t]) && members_in(request, t))
            return attribute->value[t];
        anyone = isnan(anyone) ? attribute->value[t] : anyone;
    }
    return anyone;
}

/* The teams with the chosen one at the next action, and all else as it was. */
static Teams teams_with_choice(const ForecastRequest *request) {
    const Teams *from = request->teams;
    int next = request->matrix->actions + 1, actions = MAX(from->actions, next);
    bool as_it_was = next <= from->actions && teams_size(from, next) == request->team_size &&
                     members_in(request, next) == request->team_size;
    Teams teams = *from;
    teams.actions = actions;
    teams_copy_text_columns(&teams, from, NULL);
    teams.ends = NEW(size_t, actions + 1);
    teams.member = NEW(int, from->ends[from->actions] + request->team_size);
    for (int t = 1; t <= actions; t++) {
        int size = t == next ? request->team_size : teams_size(from, t);
        for (int i = 0; i < size; i++) {
            int agent = t == next ? request->team[i] : teams_members(from, t)[i];
            teams.member[teams.ends[t - 1] + i] = agent;
            teams.agents = MAX(teams.agents, agent + 1);
        }
        teams.ends[t] = teams.ends[t - 1] + size;
    }
    teams.attributes = NEW(Attribute, from->attribute_count);
    for (int i = 0; i < from->attribute_count; i++) {
        const Attribute *attribute = &from->attributes[i];
        double *value = NEW(double, actions + 1);
        memcpy(value, attribute->value, (from->actions + 1) * sizeof(double));
        /* Presets and `followers` go by each agent's last value, which a guess must not replace. */
        bool own = !request->params->spec.preset_count && strcmp(attribute->name, FOLLOWERS) != 0;
        if (!as_it_was)
            value[next] = own ? latest_value(request, attribute) : NAN;
        teams.attributes[i] = (Attribute){xstrdup(attribute->name), value};
    }
    return teams;
}

/* Empty rows follow, up to `actions`. It shares the edges; free `features` and `edges`. */
static Matrix with_empty_rows(const Matrix *from, int actions) {
    Matrix matrix = *from;
    matrix.actions = actions;
    matrix.features = NEW(int, actions + 1);
    matrix.edges = NEW(size_t, actions + 1);
    for (int t = 0; t <= actions; t++) {
        matrix.features[t] = from->features[MIN(t, from->actions)];
        matrix.edges[t] = from->edges[MIN(t, from->actions)];
    }
    return matrix;
}

static void count_uses(const ForecastRequest *request, Forecast *out) {
    const Matrix *matrix = request->matrix;
    int features = matrix->features[matrix->actions], *uses = NEW(int, features);
    out->idle = NEW(int, features);
    out->own = NEW(int, features);
    for (int t = 1; t <= matrix->actions; t++)
        for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
            out->idle[matrix->column[edge]] = matrix->actions + 1 - t;
    for (int i = 0; i < request->team_size; i++) {
        ForecastRequest alone = {
            .teams = request->teams, .team = request->team + i, .team_size = 1};
        memset(uses, 0, features * sizeof(int));
        for (int t = 1; t <= matrix->actions; t++) {
            if (!members_in(&alone, t))
                continue;
            for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++) {
                int k = matrix->column[edge], count = ++uses[k];
                out->own[k] = MAX(out->own[k], count);
            }
        }
    }
    free(uses);
}

static bool reads_team(const Model *model) {
    const Weights *weights = model->weights;
    if (weights->factors)
        return factors_read_team(weights->factors);
    return weights->design->actor.uses & ~USES(VAR_T) ||
           weights->feature_factor.uses & USES(VAR_OWN);
}

bool forecast_next(const ForecastRequest *request, Forecast *out, Task *task, Error *err) {
    *out = (Forecast){0};
    int next = request->matrix->actions + 1;
    Network extended = {.teams = teams_with_choice(request)};
    extended.matrix = with_empty_rows(request->matrix, extended.teams.actions);
    Params params = *request->params;
    params.flips.count = 0; /* they have had their effect on the matrix */
    Model *model = model_new(&params, &extended, next, task, err);
    bool ok = model && inspect_action(model, &extended.matrix, true, next, &out->inspection, err);
    if (ok) {
        out->order = inspection_by_chance(&out->inspection);
        out->team_matters = reads_team(model);
        for (int k = 0; k < out->inspection.old_count; k++)
            out->expected += out->inspection.cells[k].p;
        count_uses(request, out);
    }
    model_free(model);
    teams_free(&extended.teams);
    free(extended.matrix.features);
    free(extended.matrix.edges);
    return ok;
}

void forecast_free(Forecast *forecast) {
    inspection_free(&forecast->inspection);
    ARRAY_FREE(forecast->order);
    free(forecast->idle);
    free(forecast->own);
    *forecast = (Forecast){0};
}
