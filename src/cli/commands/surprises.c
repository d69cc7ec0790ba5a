/* actfeat surprises: the features, pairs, groups and periods that the model does not explain. */
#include "figures/surprises/surprises.h"
#include "base/ascii.h"
#include "base/outfile.h"
#include "cli/command.h"
#include "cli/output.h"
#include "export/pair_network.h"
#include "figures/growth.h"
#include "figures/surprises/groups.h"

#include <limits.h>
#include <string.h>

#define COLUMN_PREFIX "column:"

enum { USUAL_TOP = 20 };

extern const Command surprises_command;

typedef enum { BY_FEATURE, BY_PAIR, BY_YEAR, BY_COLUMN } By;

static json_t *json_found(const Surprises *surprises, const Names *names) {
    json_t *found = json_array();
    for (int i = 0; i < surprises->found; i++) {
        const Surprise *one = &surprises->list.items[i];
        json_t *name = json_text(names_get(names, one->feature));
        if (one->other >= 0)
            name = json_pack("[oo]", name, json_text(names_get(names, one->other)));
        json_array_append_new(found,
                              json_pack("{so si so so}", one->other < 0 ? "name" : "names", name,
                                        "observed", (int)one->observed, "expected",
                                        json_finite(one->expected), "p", json_finite(one->p)));
    }
    return json_pack("{si so}", "tested", surprises->tested, "found", found);
}

static json_t *json_group(const char *name, const GroupRow *row) {
    json_t *group = json_pack("{so si}", "name", json_text(name), "actions", row->actions);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const GroupCount *count = &row->of[measure];
        json_object_set_new(group, measure_keys[measure],
                            json_pack("{sI so so so}", "observed", (json_int_t)count->observed,
                                      "expected", json_finite(count->expected), "low",
                                      json_finite(count->low), "high", json_finite(count->high)));
    }
    return group;
}

static json_t *json_groups(const GroupSurprises *surprises) {
    json_t *groups = json_array(), *p = json_object();
    for (int group = 0; group < surprises->groups.count; group++)
        json_array_append_new(
            groups, json_group(surprises->groups.names.items[group], &surprises->rows[group]));
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        json_object_set_new(p, measure_keys[measure], json_finite(surprises->p[measure]));
    return json_pack("{so so}", "groups", groups, "p", p);
}

static bool wants_network(const Call *call) {
    const char *path = call->args.text[OPT_OUTPUT];
    return path && path_has_extension(path, ".graphml");
}

static bool show_found(Call *call, const Model *model, By by, Error *err) {
    Arguments *args = &call->args;
    Surprises surprises;
    int train = 0;
    if (!(by == BY_PAIR ? surprises_of_pairs(model, &surprises, call->task, err)
                        : arguments_train_size(args, 0, call->data, &train, err) &&
                              surprises_of_features(model, train, &surprises, call->task, err)))
        return false;
    bool ok = true;
    if (wants_network(call)) {
        ok = export_pair_network(&surprises, call->data, args->text[OPT_OUTPUT], err);
        args->text[OPT_OUTPUT] = NULL; /* the table is then printed */
        call->verbose = output_is_verbose(call, &surprises_command);
    }
    int rows = args->text[OPT_TOP]
                   ? args->number[OPT_TOP]
                   : surprises_rows(&surprises, call->verbose ? INT_MAX : USUAL_TOP);
    json_object_update_new(call->json, json_found(&surprises, &call->data->feature_names));
    ARRAY_PUSH(call->tables, figure_surprises(&surprises, model, rows));
    ARRAY_PUSH(call->plots, figure_surprises_plot(&surprises));
    call->plots_secondary = true;
    surprises_free(&surprises);
    return ok;
}

static bool show_groups(Call *call, const Model *model, GroupSurprises *surprises, Error *err) {
    ActionCounts counts;
    bool ok = action_counts_find(model, &counts, call->task, err) &&
              group_surprises_count(model, &counts, surprises, call->task, err);
    if (ok) {
        json_object_update_new(call->json, json_groups(surprises));
        Table table = figure_group_counts(surprises, model);
        table.secondary = !output_is_csv(call, &surprises_command);
        if (table.secondary)
            ARRAY_PUSH(call->tables, figure_group_ratios(surprises, model));
        ARRAY_PUSH(call->tables, table);
        for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
            if (measure_applies(surprises, measure))
                ARRAY_PUSH(call->plots, figure_group_plot(surprises, measure));
    }
    action_counts_free(&counts);
    return ok;
}

static By read_by(const char *text, const char **column) {
    static const char *const words[] = {"feature", "pair", "year"};
    *column = NULL;
    for (By by = 0; by < BY_COLUMN; by++)
        if (!text || !ascii_casecmp(text, words[by]))
            return by;
    *column = text + (starts_with(text, COLUMN_PREFIX) ? strlen(COLUMN_PREFIX) : 0);
    return BY_COLUMN;
}

static bool check_options(const Call *call, By by, Error *err) {
    const Arguments *args = &call->args;
    if (args->text[OPT_TRAIN] && by != BY_FEATURE)
        return FAIL_USAGE(err, "--train goes with --by feature; the others take all actions");
    if (args->text[OPT_TRAIN] && args->share_count > 1)
        return FAIL_USAGE(err, "surprises takes one value of --train");
    return !wants_network(call) || by == BY_PAIR ||
           FAIL_USAGE(err, "a GraphML network is made of pairs: add --by pair");
}

static Model *fit_model(const Call *call, Error *err) {
    Analysis analysis = call_analysis(call, 0);
    Fit *fit = NEW(Fit, 1);
    Model *model = study_fit(call->source, &analysis, fit, call->task, err)
                       ? model_new(&fit->params, call->data, 0, call->task, err)
                       : NULL;
    free(fit);
    return model;
}

static bool run(Call *call, Error *err) {
    const char *column;
    By by = read_by(call->args.text[OPT_BY], &column);
    if (!check_options(call, by, err) || !call_open(call, err))
        return false;
    GroupSurprises groups = {0};
    bool ok = by < BY_YEAR || group_surprises_begin(call->data, column, &groups, err);
    if (!ok && err->kind == ERROR_USAGE)
        error_prefix(err, "--by takes feature, pair, year or a column");
    Model *model = ok ? fit_model(call, err) : NULL;
    if (model) {
        call->json = json_pack("{so}", "weights", json_spec(&call->args.given.spec));
        call->plots_as_text = true;
        ok = by < BY_YEAR ? show_found(call, model, by, err)
                          : show_groups(call, model, &groups, err);
        char *caption = params_caption(&model->params);
        ARRAY_PUSH(call->remarks, format_string("Model: %s", caption));
        free(caption);
    }
    ok = ok && model;
    group_surprises_free(&groups);
    model_free(model);
    return ok;
}

const Command surprises_command = {
    .name = "surprises",
    .usage = "SOURCE [--by feature|pair|year|COLUMN] [OPTION]...",
    .summary = "find what is rising, what goes together, and which groups differ",
    .details = "Fits the model to all actions, and holds counts against what it expects. --by "
               "feature finds the features that rise or fall after --train (default 0.75), and "
               "--by pair those that go together; -o FILE.graphml saves the pairs as a network. "
               "Both allow for a false discovery rate of 5%. --by COLUMN and --by year compare "
               "groups of actions in their new features, their old ones, and the old ones that a "
               "member had used. Write column:NAME for a column called feature, pair or year.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(BY) | TAKES(TRAIN) | TAKES(TOP) |
               TAKES(PLOT),
    .run = run};
