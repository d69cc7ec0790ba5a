/* The tables, plots and sentences of an agent's page; see agent.h. */
#include "figures/profile/agent.h"

const char *const agent_order_names[AGENT_ORDER_COUNT] = {"adopted", "actions", "collaborators",
                                                          "introduced"};

void describe_agent_influence(Text *out, const AgentFigure *figure) {
    const AgentProfile *profile = figure->profile;
    const AgentSummary *summary = &profile->summary;
    if (!summary->actions) {
        text_add(out, "This agent has not acted yet.");
        return;
    }
    text_add(out, "In ");
    add_counted(out, summary->actions, "action");
    text_add(out, " with ");
    add_counted(out, summary->collaborators, "collaborator");
    text_add(out, ", this agent introduced ");
    add_counted(out, summary->introduced, "feature");
    if (summary->adopted) {
        text_add(out, ", which others then used ");
        add_counted(out, (double)summary->adopted, "time");
        text_printf(out, ": rank %s of ", format_count(profile->rank).text);
        add_counted(out, profile->agents, "agent");
    } else if (summary->introduced) {
        text_add(out, ", which nobody else took up");
    }
    text_add_char(out, '.');
}

static void describe_curve(Text *out, const WeightCurve *curve, const char *what) {
    size_t last = curve->t.count - 1;
    text_printf(out, "%s %s, against %s for the average action.", what,
                format_digits(curve->own.items[last], 3).text,
                format_digits(curve->all.items[last], 3).text);
}

void describe_agent_weight(Text *out, const AgentFigure *figure) {
    const AgentWeight *weight = figure->weight;
    /* Fitted factors and formulas may as well turn an agent away from its own features. */
    bool leans = figure->spec->preset_count && !spec_has_factors(figure->spec);
    text_printf(out, "Under %s, ", profile_scheme_name(figure->spec).text);
    if (weight->source.t.count)
        describe_curve(out, &weight->source, "its actions now pass features on with weight");
    if (weight->actor.t.count) {
        text_add(out, weight->source.t.count ? " Also, " : "");
        describe_curve(out, &weight->actor, "its latest action's pull to old features is");
    }
    if (weight->source.t.count || weight->actor.t.count)
        text_add(out, !weight->own_uses ? ""
                      : leans           ? " It leans to its own features."
                                        : " Its own past uses count too.");
    else if (weight->by_agent)
        text_add(out, "its weight has not come into play yet.");
    else if (weight->own_uses)
        text_printf(out, "no agent weighs more than another, but %s.",
                    leans ? "each leans to its own features" : "its own past uses count");
    else
        text_add(out, "no agent weighs more than another; under pub, the active do.");
}

static Table titled(const AgentFigure *figure, const char *before, const char *after) {
    Table table = {0};
    Text name = {0};
    profile_add_agent(&name, &figure->names, figure->profile->summary.agent);
    table_title(&table, "%s%s%s", before, text_string(&name), after);
    text_free(&name);
    return table;
}

Table figure_agent(const AgentFigure *figure) {
    AgentSummary summary = figure->profile->summary;
    Table table = figure_agents(&figure->names, &(AgentSummaries){&summary, 1, 1}, ALL_ROWS);
    Text text = {0};
    profile_add_side(&text, &figure->names);
    table_title(&table, "An agent in %s, after action %d", text_string(&text),
                figure->profile->steps);
    text_free(&text);
    text_truncate(&table.sentence, 0);
    describe_agent_influence(&table.sentence, figure);
    text_add_char(&table.sentence, ' ');
    describe_agent_weight(&table.sentence, figure);
    return table;
}

Plot figure_agent_adoption(const AgentFigure *figure) {
    const AgentProfile *profile = figure->profile;
    Plot plot = {.x = {.label = "t", .whole = true, .high = profile->steps},
                 .y = {.label = "uses", .whole = true}};
    plot_title(&plot, "adopted  others' uses so far");
    plot_line(&plot, NULL, figure->names.real ? STYLE_REAL : STYLE_RUN, NULL, profile->adopted,
              (size_t)profile->steps + 1);
    return plot;
}

static Series *add_curve(Plot *plot, const WeightCurve *curve, const char *own, const char *all,
                         Style style) {
    plot_line(plot, all, style == STYLE_RUN ? STYLE_MEAN : STYLE_GUIDE, curve->t.items,
              curve->all.items, curve->t.count);
    return plot_line(plot, own, style, curve->t.items, curve->own.items, curve->t.count);
}

Plot figure_agent_weight(const AgentFigure *figure) {
    const AgentWeight *weight = figure->weight;
    int steps = figure->profile->steps;
    bool source = weight->source.t.count, actor = weight->actor.t.count, both = source && actor;
    Plot plot = {.x = {.label = "t", .whole = true, .high = steps}, .y.label = "weight"};
    plot_title(&plot, "weight  under %s", profile_scheme_name(figure->spec).text);
    if (source)
        add_curve(&plot, &weight->source, both ? "as a source" : "this agent", "average",
                  STYLE_RUN);
    if (actor)
        add_curve(&plot, &weight->actor, both ? "as an actor" : "this agent",
                  both ? "average actor" : "average", both ? STYLE_NEW : STYLE_RUN)
            ->kind = SERIES_POINTS;
    if (!source && !actor && !weight->by_agent)
        plot_line(&plot, "every agent", STYLE_RUN, (double[]){1, steps}, (double[]){1, 1}, 2);
    return plot;
}

Table figure_agent_features(const AgentFigure *figure, RowRange rows) {
    Table table = titled(figure, "Features that ", " introduced");
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "adopted", COLUMN_NUMBER);
    table_column(&table, "degree", COLUMN_NUMBER)->optional = 2;
    table_column(&table, "born", COLUMN_NUMBER)->optional = 1;
    for (int i = rows.first; i < row_range_end(rows, figure->profile->introduced.count); i++) {
        const Introduction *feature = &figure->profile->introduced.items[i];
        profile_feature_cell(&table, &figure->names, feature->feature);
        table_integer(&table, feature->adopted);
        table_integer(&table, feature->degree);
        table_integer(&table, feature->born);
    }
    return table;
}

Table figure_agent_collaborators(const AgentFigure *figure, RowRange rows) {
    Table table = titled(figure, "Collaborators of ", "");
    table_column(&table, "agent", COLUMN_TEXT);
    table_column(&table, "shared", COLUMN_NUMBER);
    table_column(&table, "first at", COLUMN_NUMBER)->optional = 1;
    for (int i = rows.first; i < row_range_end(rows, figure->profile->collaborators.count); i++) {
        const Collaborator *other = &figure->profile->collaborators.items[i];
        profile_agent_cell(&table, &figure->names, other->agent);
        table_integer(&table, other->shared);
        table_integer(&table, other->first);
    }
    return table;
}

Table figure_agent_actions(const AgentFigure *figure, RowRange rows) {
    Table table = titled(figure, "Actions of ", "");
    profile_action_columns(&table, &figure->names);
    for (int i = rows.first; i < row_range_end(rows, figure->profile->actions.count); i++)
        profile_action_cells(&table, &figure->names, figure->profile->actions.items[i]);
    return table;
}

Table figure_agents(const ProfileNames *names, const AgentSummaries *agents, RowRange rows) {
    Table table = {0};
    Text side = {0};
    profile_add_side(&side, names);
    table_title(&table, "The agents of %s", text_string(&side));
    text_free(&side);
    table_column(&table, "agent", COLUMN_TEXT);
    for (AgentOrder order = 0; order < AGENT_ORDER_COUNT; order++)
        table_column(&table, agent_order_names[order], COLUMN_NUMBER);
    for (int i = rows.first; i < row_range_end(rows, agents->count); i++) {
        const AgentSummary *agent = &agents->items[i];
        profile_agent_cell(&table, names, agent->agent);
        table_integer(&table, (double)agent->adopted);
        table_integer(&table, agent->actions);
        table_integer(&table, agent->collaborators);
        table_integer(&table, agent->introduced);
    }
    text_add(&table.sentence, "An agent introduces the features born in its actions; adopted "
                              "counts their later uses in actions without it. Acting early helps, "
                              "since at the start everything is new.");
    return table;
}
