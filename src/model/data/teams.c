#include "model/data/teams.h"

#include <string.h>

const Attribute *teams_attribute(const Teams *teams, const char *name) {
    for (int i = 0; i < teams->attribute_count; i++)
        if (strcmp(teams->attributes[i].name, name) == 0)
            return &teams->attributes[i];
    return NULL;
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
    free(teams->ends);
    free(teams->member);
    *teams = (Teams){0};
}
