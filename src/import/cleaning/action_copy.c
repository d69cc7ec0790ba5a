/* Copies actions from one dataset into the builder of another. */
#include "import/cleaning/action_copy.h"

void weighted_names_add(WeightedNames *list, const char *name, double weight) {
    ARRAY_PUSH(list->names, name);
    ARRAY_PUSH(list->weights, weight);
}

void weighted_names_remove(WeightedNames *list, size_t place) {
    list->weights.count = --list->names.count;
    for (size_t i = place; i < list->names.count; i++) {
        list->names.items[i] = list->names.items[i + 1];
        list->weights.items[i] = list->weights.items[i + 1];
    }
}

static void take_action(ActionCopy *action, int t) {
    const Network *from = action->from;
    const Matrix *matrix = &from->matrix;
    action->t = t;
    action->time = t;
    action->originals = from->labels[t].originals;
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        action->lists[kind].names.count = action->lists[kind].weights.count = 0;
    for (int i = 0; i < teams_size(&from->teams, t); i++)
        weighted_names_add(&action->lists[AGENT_NAME],
                           names_get(&from->agent_names, teams_members(&from->teams, t)[i]), 1);
    for (size_t edge = matrix->edges[t - 1]; edge < matrix->edges[t]; edge++)
        weighted_names_add(&action->lists[FEATURE_NAME],
                           names_get(&from->feature_names, matrix->column[edge]),
                           from->edge_value ? from->edge_value[edge] : 1);
}

static void add_action(const ActionCopy *action, Builder *builder) {
    const ActionLabel *label = &action->from->labels[action->t];
    const WeightedNames *agents = &action->lists[AGENT_NAME],
                        *features = &action->lists[FEATURE_NAME];
    builder_add(builder,
                &(ActionDraft){.time = action->time,
                               .id = label->id,
                               .date = label->date,
                               .title = label->title,
                               .agents = agents->names.items,
                               .agent_count = agents->names.count,
                               .features = features->names.items,
                               .weights = action->from->edge_value ? features->weights.items : NULL,
                               .feature_count = features->names.count});
    builder_set_originals(builder, action->originals);
    builder_copy_columns(builder, &action->from->teams, action->t);
}

bool actions_copy(const Network *from, Builder *builder, ActionChange change, void *context,
                  Task *task, Error *err) {
    ActionCopy action = {.from = from};
    bool ok = true;
    task_stage(task, "cleaning", from->matrix.actions);
    for (int t = 1; ok && t <= from->matrix.actions; t++) {
        take_action(&action, t);
        if (change(context, &action))
            add_action(&action, builder);
        ok = t % 1024 || task_advance(task, 1024, err);
    }
    for (NameKind kind = 0; kind < NAME_KINDS; kind++) {
        ARRAY_FREE(action.lists[kind].names);
        ARRAY_FREE(action.lists[kind].weights);
    }
    return ok;
}

/* The two networks exchange their data, so that all else stays without being listed here. */
void network_replace(Network *network, Builder *builder) {
    Network *built = builder_finish(builder), data = *built;
    *built = (Network){.matrix = network->matrix,
                       .edge_value = network->edge_value,
                       .teams = network->teams,
                       .labels = network->labels,
                       .feature_names = network->feature_names,
                       .agent_names = network->agent_names};
    network->matrix = data.matrix;
    network->edge_value = data.edge_value;
    network->teams = data.teams;
    network->labels = data.labels;
    network->feature_names = data.feature_names;
    network->agent_names = data.agent_names;
    network_free(built);
}

bool network_change(Network *network, ActionChange change, void *context, Task *task, Error *err) {
    Builder *builder = builder_new();
    bool ok = actions_copy(network, builder, change, context, task, err);
    if (ok)
        network_replace(network, builder);
    else
        builder_free(builder);
    return ok;
}
