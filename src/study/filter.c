#include "study/filter.h"

#include "import/date.h"

#include <math.h>

const ReadingOption *first_option_for_files(const Reading *reading) {
    Reading others = *reading;
    others.value[READ_FROM] = others.value[READ_TO] = NULL;
    others.value[READ_WEEKDAYS] = others.value[READ_MIN_FEATURES] = NULL;
    return reading_first_set(&others);
}

static void copy_action(const Network *network, int t, Builder *builder) {
    const Matrix *matrix = &network->matrix;
    const Cast *cast = &network->cast;
    const ActionLabel *label = &network->labels[t];
    size_t first = matrix->edges[t - 1], count = matrix->edges[t] - first;
    size_t team_size = cast_team_size(cast, t);
    const char **names = NEW(const char *, team_size + count);
    for (size_t i = 0; i < team_size; i++)
        names[i] = names_get(&network->agent_names, cast_team(cast, t)[i]);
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
    for (int i = 0; i < cast->attribute_count; i++)
        if (!isnan(cast->attributes[i].value[t]))
            builder_set(builder, cast->attributes[i].name, cast->attributes[i].value[t]);
}

static bool passes(const Network *network, int t, const Reading *reading, bool *keep, Error *err) {
    const Matrix *matrix = &network->matrix;
    const char *from = reading->value[READ_FROM], *to = reading->value[READ_TO];
    const char *weekdays = reading->value[READ_WEEKDAYS],
               *least = reading->value[READ_MIN_FEATURES];
    Date date = {0}, limit;
    unsigned days = 0;
    if (from || to || weekdays) {
        const char *text = network->labels[t].date;
        if (!text || !date_parse(text, (DateHints){0}, &date))
            return FAIL(err, "%s: action %d has no date to filter by", network->name, t);
        if (weekdays && date_weekday(date) < 0)
            return FAIL(err, "%s: the date %s has no day for --weekdays", network->name, text);
    }
    *keep = !least || matrix->edges[t] - matrix->edges[t - 1] >= strtoull(least, NULL, 10);
    if (from && date_parse(from, (DateHints){0}, &limit))
        *keep &= date_start(date) >= date_start(limit);
    if (to && date_parse(to, (DateHints){0}, &limit))
        *keep &= date_start(date) < date_end(limit);
    if (weekdays && weekdays_parse(weekdays, &days))
        *keep &= days >> date_weekday(date) & 1;
    return true;
}

bool filter_network(Network **network, const Reading *reading, Error *err) {
    Network *whole = *network;
    Builder *builder = builder_new();
    int kept = 0;
    bool ok = true;
    for (int t = 1; ok && t <= whole->matrix.actions; t++) {
        bool keep = false;
        ok = passes(whole, t, reading, &keep, err);
        if (keep)
            copy_action(whole, t, builder);
        kept += keep;
    }
    if (!ok || !kept) {
        builder_free(builder);
        return ok && FAIL(err, "%s: no action passes the filters", whole->name);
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
