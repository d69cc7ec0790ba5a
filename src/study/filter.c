#include "study/filter.h"

#include "import/build/filters.h"

#include <math.h>

const ImportOption *first_option_for_files(const ImportOptions *import_options) {
    ImportOptions others = *import_options;
    others.value[READ_FROM] = others.value[READ_TO] = NULL;
    others.value[READ_WEEKDAYS] = others.value[READ_MIN_FEATURES] = NULL;
    return import_options_first_set(&others);
}

static void copy_action(const Network *network, int t, Builder *builder) {
    const Matrix *matrix = &network->matrix;
    const Teams *teams = &network->teams;
    const ActionLabel *label = &network->labels[t];
    size_t first = matrix->edges[t - 1], count = matrix->edges[t] - first;
    size_t team_size = teams_size(teams, t);
    const char **names = NEW(const char *, team_size + count);
    for (size_t i = 0; i < team_size; i++)
        names[i] = names_get(&network->agent_names, teams_members(teams, t)[i]);
    for (size_t i = 0; i < count; i++)
        names[team_size + i] = names_get(&network->feature_names, matrix->column[first + i]);
    builder_add(builder,
                &(ActionDraft){.time = t,
                               .id = label->id,
                               .date = label->date,
                               .title = label->title,
                               .agents = names,
                               .agent_count = team_size,
                               .features = names + team_size,
                               .weights = network->edge_value ? network->edge_value + first : NULL,
                               .feature_count = count});
    free((void *)names);
    for (int i = 0; i < teams->attribute_count; i++)
        if (!isnan(teams->attributes[i].value[t]))
            builder_set(builder, teams->attributes[i].name, teams->attributes[i].value[t]);
}

static bool passes(const Network *network, int t, const Filters *filters) {
    const char *text = network->labels[t].date;
    Date date;
    if (!text || !date_parse(text, (DateHints){0}, &date))
        date = (Date){0};
    size_t features = network->matrix.edges[t] - network->matrix.edges[t - 1];
    return filters_reject(filters, date, features) == READ_OPTION_COUNT;
}

bool filter_network(Network **network, const ImportOptions *import_options, Error *err) {
    Network *whole = *network;
    Filters filters = filters_from(import_options);
    Builder *builder = builder_new();
    int kept = 0;
    for (int t = 1; t <= whole->matrix.actions; t++) {
        if (passes(whole, t, &filters)) {
            copy_action(whole, t, builder);
            kept++;
        }
    }
    if (!kept) {
        builder_free(builder);
        return FAIL(err, "%s: the filters leave out every action", whole->name);
    }
    Network *part = builder_finish(builder);
    part->name = xstrdup(whole->name);
    part->origin = xstrdup(whole->origin);
    part->synthetic = whole->synthetic;
    part->notes = whole->notes;
    part->skipped = whole->skipped;
    whole->notes = (Strings){0};
    whole->skipped = (typeof(whole->skipped)){0};
    ARRAY_PUSH(part->notes,
               format_string("the filters keep %d of %d actions", kept, whole->matrix.actions));
    network_free(whole);
    *network = part;
    return true;
}
