/* Looks up, copies and frees the teams and their columns. */
#include "model/data/teams.h"

#include "base/ascii.h"

#include <string.h>

const Attribute *teams_attribute(const Teams *teams, const char *name) {
    for (int i = 0; i < teams->attribute_count; i++)
        if (strcmp(teams->attributes[i].name, name) == 0)
            return &teams->attributes[i];
    return NULL;
}

const TextColumn *teams_text_column(const Teams *teams, const char *name, Error *err) {
    const TextColumn *found = NULL;
    Text known = {0};
    for (int i = 0; i < teams->text_column_count; i++) {
        const TextColumn *column = &teams->text_columns[i];
        if (!strcmp(column->name, name) || (!found && !ascii_casecmp(column->name, name)))
            found = column;
        text_printf(&known, "%s%s", i ? ", " : "the text columns are ", column->name);
    }
    if (!found && err)
        error_set(err, ERROR_USAGE, "no text column is named '%s'; %s", name,
                  known.count ? known.items : "this dataset has none");
    text_free(&known);
    return found;
}

int *text_column_counts(const TextColumn *column, int actions) {
    int *counts = NEW(int, column->values.count);
    for (int t = 1; t <= actions; t++)
        if (column->value[t] >= 0)
            counts[column->value[t]]++;
    return counts;
}

void teams_copy_text_columns(Teams *to, const Teams *from, const int *order) {
    to->text_column_count = from->text_column_count;
    to->text_columns = NEW(TextColumn, from->text_column_count);
    for (int i = 0; i < from->text_column_count; i++) {
        const TextColumn *column = &from->text_columns[i];
        TextColumn *copy = &to->text_columns[i];
        *copy = (TextColumn){.name = xstrdup(column->name), .value = NEW(int, to->actions + 1)};
        for (int v = 0; v < column->values.count; v++)
            names_add(&copy->values, names_get(&column->values, v));
        for (int t = 1; t <= to->actions; t++)
            copy->value[t] = t > from->actions ? -1 : column->value[order ? order[t] : t];
    }
}

Teams teams_head(const Teams *teams, int actions) {
    Teams head = *teams;
    head.actions = actions;
    head.agents = 0;
    for (size_t i = 0; i < teams->ends[actions]; i++)
        head.agents = MAX(head.agents, teams->member[i] + 1);
    return head;
}

void teams_free(Teams *teams) {
    for (int i = 0; i < teams->attribute_count; i++) {
        free(teams->attributes[i].name);
        free(teams->attributes[i].value);
    }
    free(teams->attributes);
    for (int i = 0; i < teams->text_column_count; i++) {
        free(teams->text_columns[i].name);
        names_free(&teams->text_columns[i].values);
        free(teams->text_columns[i].value);
    }
    free(teams->text_columns);
    free(teams->ends);
    free(teams->member);
    *teams = (Teams){0};
}
