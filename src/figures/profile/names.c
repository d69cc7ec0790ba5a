/* Names of features and agents, in the data or in a run; see names.h. */
#include "figures/profile/names.h"

#include "figures/dataset.h"
#include "figures/feature_name.h"

enum { MOST_IN_A_CELL = 12 };

void profile_add_feature(Text *out, const ProfileNames *names, int feature) {
    (names->nicknames ? feature_add_label : feature_add_name)(
        out, names->real ? &names->data->feature_names : NULL, feature);
}

void profile_add_agent(Text *out, const ProfileNames *names, int agent) {
    agent_add_name(out, names->data ? &names->data->agent_names : NULL, agent);
}

void profile_add_team(Text *out, const ProfileNames *names, const int *team, int size, int most) {
    for (int i = 0; i < MIN(size, most); i++) {
        text_add(out, !i ? "" : i + 1 < size ? ", " : " and ");
        profile_add_agent(out, names, team[i]);
    }
    if (size > most)
        text_printf(out, " and %d more", size - most);
}

void profile_add_side(Text *out, const ProfileNames *names) {
    char *caption = names->real ? dataset_caption(names->data) : NULL;
    text_add(out, caption ? caption : "this run");
    free(caption);
}

static TableCell *take_cell(Table *table, Text *text) {
    TableCell *cell = table_text(table, text_string(text));
    text_free(text);
    return cell;
}

TableCell *profile_feature_cell(Table *table, const ProfileNames *names, int feature) {
    Text text = {0};
    profile_add_feature(&text, names, feature);
    return take_cell(table, &text);
}

TableCell *profile_agent_cell(Table *table, const ProfileNames *names, int agent) {
    Text text = {0};
    profile_add_agent(&text, names, agent);
    return take_cell(table, &text);
}

static bool has_dates(const ProfileNames *names) {
    return names->real && names->data->labels[1].date;
}

static bool has_titles(const ProfileNames *names) {
    return names->real && names->data->labels[1].title;
}

void profile_action_columns(Table *table, const ProfileNames *names) {
    table_column(table, "action", COLUMN_NUMBER);
    if (has_dates(names))
        table_column(table, "date", COLUMN_TEXT)->optional = 2;
    if (names->teams->agents)
        table_column(table, "by", COLUMN_TEXT);
    if (has_titles(names))
        table_column(table, "title", COLUMN_TEXT);
}

void profile_action_cells(Table *table, const ProfileNames *names, int t) {
    Text text = {0};
    table_integer(table, t);
    if (has_dates(names)) {
        const char *date = names->data->labels[t].date;
        text_printf(&text, "%.10s", date ? date : "");
        take_cell(table, &text);
    }
    if (names->teams->agents) {
        profile_add_team(&text, names, teams_members(names->teams, t), teams_size(names->teams, t),
                         MOST_IN_A_CELL);
        take_cell(table, &text);
    }
    if (has_titles(names))
        table_text(table, names->data->labels[t].title ? names->data->labels[t].title : "");
}

void add_counted(Text *out, double count, const char *noun) {
    text_printf(out, "%s %s%s", format_count(count).text, noun, plural(count));
}

SchemeName profile_scheme_name(const Spec *spec) {
    return spec->preset_count ? spec_name(spec) : (SchemeName){"this formula"};
}
