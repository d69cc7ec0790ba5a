/* Working out typed actions; see sheet.h. */
#include "tui/screens/hand/sheet.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

bool weights_need_numbers(const Spec *spec) {
    static const char *const name = "any";
    Builder *builder = builder_new();
    builder_add(
        builder,
        &(ActionDraft){.agents = &name, .agent_count = 1, .features = &name, .feature_count = 1});
    Network *names_alone = builder_finish(builder);
    Error ignored;
    bool enough = spec_supported(spec, names_alone, &ignored);
    network_free(names_alone);
    return !enough;
}

static bool gives_number(const Sheet *sheet, const char *name) {
    for (size_t i = 0; i < sheet->lines.count; i++) {
        const LineItems *team = &sheet->lines.items[i].read.team;
        int place = sheet->lines.items[i].action ? line_items_find(team, name) : -1;
        if (place >= 0 && !isnan(team->items[place].number))
            return true;
    }
    return false;
}

static void add_action(Builder *builder, const SheetLine *line, bool weighted) {
    const LineItems *team = &line->read.team, *features = &line->read.features;
    const char **agents = NEW(const char *, team->count);
    const char **names = NEW(const char *, features->count);
    double *weights = NEW(double, features->count);
    ActionDraft draft = {.time = line->action,
                         .agents = agents,
                         .features = names,
                         .feature_count = features->count};
    for (size_t i = 0; i < team->count; i++)
        if (isnan(team->items[i].number))
            agents[draft.agent_count++] = team->items[i].name;
    for (size_t i = 0; i < features->count; i++) {
        names[i] = features->items[i].name;
        weights[i] = isnan(features->items[i].number) ? 1 : features->items[i].number;
        weighted |= !isnan(features->items[i].number);
    }
    draft.weights = weighted ? weights : NULL;
    builder_add(builder, &draft);
    for (size_t i = 0; i < team->count; i++)
        if (!isnan(team->items[i].number))
            builder_set(builder, team->items[i].name, team->items[i].number);
    free(agents);
    free(names);
    free(weights);
}

static Network *network_of(const Sheet *sheet, size_t lines) {
    const Spec *spec = &sheet->params.spec;
    const char *number = *spec->column ? spec->column : FOLLOWERS;
    bool ones = sheet->has_ones && !gives_number(sheet, number);
    Builder *builder = builder_new();
    for (size_t i = 0; i < lines; i++) {
        if (!sheet->lines.items[i].action)
            continue;
        add_action(builder, &sheet->lines.items[i], spec_has_edge_weights(spec));
        if (ones)
            builder_set(builder, number, 1);
    }
    return builder_finish(builder);
}

Network *sheet_network(const Sheet *sheet) {
    return network_of(sheet, sheet->lines.count - 1);
}

static bool has_room(Names *seen, const LineItems *features, Error *err) {
    int count = seen->count;
    for (size_t i = 0; i < features->count; i++) {
        count += names_find(seen, features->items[i].name) < 0;
        if (count > MOST_SHEET_FEATURES) {
            error_set(err, ERROR_FAILED, "there is room for %d features", MOST_SHEET_FEATURES);
            err->column = features->items[i].column;
            return false;
        }
    }
    for (size_t i = 0; i < features->count; i++)
        names_add(seen, features->items[i].name);
    return true;
}

static void read_lines(Sheet *sheet, const char *text) {
    char *copy = xstrdup(text), *rest = copy;
    Names seen = {0};
    for (int actions = 0; rest;) {
        SheetLine line = {0};
        if (action_line_parse(strsep(&rest, "\n"), &line.read, &line.fault) &&
            has_room(&seen, &line.read.features, &line.fault))
            line.action = ++actions;
        ARRAY_PUSH(sheet->lines, line);
    }
    names_free(&seen);
    free(copy);
}

/* The paper's cells are independent, given any weights that the seed has drawn. */
static bool log_chance_of_old(const Model *model, const Inspection *seen, double *out, Error *err) {
    const Family *family = model->weights->family;
    Matrix head = model->data->matrix;
    head.actions = seen->action;
    if (family->has_spread && seen->old_count)
        return family->loglik(model->weights, &head, model->params.delta, seen->action, out, NULL,
                              err);
    *out = 0;
    for (int k = 0; k < seen->old_count; k++)
        *out -= M_LN2 * cell_surprise(&seen->cells[k]);
    return true;
}

/* Fills the lines from `first` on that are actions of the network. */
static bool inspect_lines(Sheet *sheet, const Network *network, size_t first, Error *err) {
    if (!network->matrix.actions)
        return true;
    Model *model = model_new(&sheet->params, network, 0, NULL, err);
    bool ok = model != NULL;
    for (size_t i = first; ok && i < sheet->lines.count; i++) {
        SheetLine *line = &sheet->lines.items[i];
        const Inspection *seen = &line->inspection;
        if (!line->action || line->action > network->matrix.actions)
            continue;
        ok = inspect_action(model, &network->matrix, true, line->action, &line->inspection, err);
        ok = ok && log_chance_of_old(model, seen, &line->log_old, err);
        line->log_new =
            seen->new_count * log(seen->lambda) - seen->lambda - gsl_sf_lnfact(seen->new_count);
        sheet->totals[line->action] =
            sheet->totals[line->action - 1] + line->log_old + line->log_new;
    }
    model_free(model);
    return ok;
}

/* Some weights look at later teams, so the next action gets a network of its own. */
void sheet_work_out(Sheet *sheet, const char *text, const Params *params) {
    *sheet = (Sheet){.params = *params, .has_ones = weights_need_numbers(&params->spec)};
    read_lines(sheet, text);
    sheet->network = sheet_network(sheet);
    Network *ahead = network_of(sheet, sheet->lines.count);
    Error ignored;
    sheet->totals = NEW(double, sheet->lines.count + 1);
    sheet->loglik = NAN;
    if (inspect_lines(sheet, sheet->network, 0, &sheet->problem)) {
        sheet->loglik = sheet->totals[sheet->network->matrix.actions];
        inspect_lines(sheet, ahead, sheet->lines.count - 1, &ignored);
    }
    network_free(ahead);
}

void sheet_free(void *freed) {
    Sheet *sheet = freed;
    for (size_t i = 0; i < sheet->lines.count; i++) {
        action_line_free(&sheet->lines.items[i].read);
        inspection_free(&sheet->lines.items[i].inspection);
    }
    ARRAY_FREE(sheet->lines);
    free(sheet->totals);
    network_free(sheet->network);
}
