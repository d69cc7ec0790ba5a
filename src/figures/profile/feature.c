/* The tables, plots and sentences of a feature's page; see feature.h. */
#include "figures/profile/feature.h"

#include <math.h>

enum { POPULAR_RATIO = 2, LUCKY_PERCENTILE = 80, MOST_AGENTS = 50 };

const char *const feature_order_names[FEATURE_ORDER_COUNT] = {"degree", "born", "last"};

static int degree_of(const FeatureFigure *figure) {
    return (int)figure->profile->uses.count;
}

static double expected_of(const FeatureFigure *figure) {
    return figure->band->mean[figure->band->points - 1];
}

static NumberText about(double value) {
    return value >= 100 ? format_count(value) : format_digits(value, 3);
}

void describe_feature_birth(Text *out, const FeatureFigure *figure, int most_agents) {
    const ProfileNames *names = &figure->names;
    int born = figure->profile->born, size = teams_size(names->teams, born);
    const ActionLabel *label = names->real ? &names->data->labels[born] : NULL;
    text_printf(out, "Born at action %s", format_count(born).text);
    if (label && label->date)
        text_printf(out, " (%.10s)", label->date);
    if (size)
        text_add(out, ", brought by ");
    profile_add_team(out, names, teams_members(names->teams, born), size, most_agents);
    if (label && label->title && *label->title)
        text_printf(out, ", in \"%s\"", label->title);
    text_add_char(out, '.');
}

void describe_feature_start(Text *out, const FeatureFigure *figure) {
    text_printf(out, "Born then, it can expect degree %s; the average feature has %s.",
                about(expected_of(figure)).text, about(figure->profile->mean_degree).text);
}

/* Never rounded up to 100%, or down to 0%. */
static void add_share(Text *out, double share) {
    if (share > 0.999)
        text_add(out, "99.9%");
    else if (share < 0.001)
        text_add(out, "under 0.1%");
    else
        text_printf(out, "%.*f%%", share > 0.99 || share < 0.01, 100 * share);
}

/* Never rounded up to 100 either. */
static NumberText percentile_text(const FeatureFigure *figure) {
    return format_fixed(fmin(cohort_band_percentile(figure->band, degree_of(figure)), 99.9), 1);
}

void describe_feature_luck(Text *out, const FeatureFigure *figure) {
    const CohortBand *band = figure->band;
    int degree = degree_of(figure);
    double below = cohort_band_below(band, degree), above = cohort_band_above(band, degree);
    text_printf(out, "It has %s, ", format_count(degree).text);
    if (degree == 1 && above == 0 && !band->samples) {
        text_add(out, "as have all that are born then.");
        return;
    }
    text_add(out, degree == 1 ? "like " : below >= above ? "more than " : "less than ");
    add_share(out, degree == 1 ? 1 - above : fmax(below, above));
    text_printf(out, " of those born then (percentile %s).", percentile_text(figure).text);
}

void describe_feature_verdict(Text *out, const FeatureFigure *figure) {
    double percentile = cohort_band_percentile(figure->band, degree_of(figure));
    double average = figure->profile->mean_degree;
    double many = fmin(POPULAR_RATIO * average, expected_of(figure));
    bool early = expected_of(figure) > average, lucky = percentile >= LUCKY_PERCENTILE;
    text_printf(out, "If the weights are %s, it was ", figure->band->scheme.text);
    if (lucky)
        text_add(out, early ? "both early and lucky" : "lucky more than early");
    else if (!early)
        text_add(out, "neither early nor lucky");
    else if (percentile <= 100 - LUCKY_PERCENTILE)
        text_add(out, "early, but unlucky");
    else
        text_add(out, degree_of(figure) >= many ? "early, and needed no great luck"
                                                : "early, but made little of it");
    if (lucky && figure->names.real)
        text_add(out, ", or it has a merit that the weights miss");
    text_add_char(out, '.');
}

void describe_cohort_band(Text *out, const CohortBand *band) {
    if (!band->samples) {
        text_add(out, "The band is exact.");
        return;
    }
    text_add(out, "The band comes from ");
    add_counted(out, band->samples, "simulated feature");
    if (band->first_birth < band->last_birth)
        text_printf(out, " born at actions %d to %d", band->first_birth, band->last_birth);
    text_add_char(out, '.');
}

/* A table whose title is `before`, the feature's name, and `after`. */
static Table titled(const FeatureFigure *figure, const char *before, const char *after) {
    Table table = {0};
    Text name = {0};
    profile_add_feature(&name, &figure->names, figure->profile->feature);
    table_title(&table, "%s%s%s", before, text_string(&name), after);
    text_free(&name);
    return table;
}

Table figure_feature(const FeatureFigure *figure) {
    static const char *const heads[] = {"born",     "degree",     "rank",      "expected",
                                        "low (5%)", "high (95%)", "percentile"};
    const CohortBand *band = figure->band;
    Text after = {0};
    text_add(&after, " in ");
    profile_add_side(&after, &figure->names);
    text_printf(&after, ", after action %d", figure->profile->steps);
    Table table = titled(figure, "Feature ", text_string(&after));
    text_free(&after);
    for (size_t i = 0; i < COUNT(heads); i++)
        table_column(&table, heads[i], COLUMN_NUMBER);
    table_integer(&table, figure->profile->born);
    table_integer(&table, degree_of(figure));
    table_integer(&table, figure->profile->rank);
    table_fixed(&table, band ? expected_of(figure) : NAN, 2);
    table_integer(&table, band ? band->low[band->points - 1] : NAN);
    table_integer(&table, band ? band->high[band->points - 1] : NAN);
    if (band)
        table_number(&table, cohort_band_percentile(band, degree_of(figure)),
                     percentile_text(figure));
    else
        table_fixed(&table, NAN, 1);
    describe_feature_birth(&table.sentence, figure, MOST_AGENTS);
    void (*const parts[])(Text *, const FeatureFigure *) = {
        describe_feature_start, describe_feature_luck, describe_feature_verdict};
    for (size_t i = 0; band && i < COUNT(parts); i++) {
        text_add_char(&table.sentence, ' ');
        parts[i](&table.sentence, figure);
    }
    return table;
}

static double degree_at(const void *profile, int t) {
    return feature_profile_degree(profile, t);
}

Plot figure_feature_degree(const FeatureFigure *figure) {
    const FeatureProfile *profile = figure->profile;
    const CohortBand *band = figure->band;
    Plot plot = {.x = {.label = "t", .whole = true, .high = profile->steps},
                 .y = {.label = "degree", .whole = true}};
    plot_title(&plot, "degree  its uses so far");
    Text name = {0};
    profile_add_feature(&name, &figure->names, profile->feature);
    plot_curve(&plot, text_string(&name), figure->names.real ? STYLE_REAL : STYLE_RUN,
               profile->born, profile->steps, degree_at, profile);
    text_free(&name);
    if (band) {
        plot_line(&plot, "expected", STYLE_MEAN, band->t, band->mean, band->points);
        plot_band(&plot, "5-95%", band->t, band->low, band->high, band->points);
    }
    return plot;
}

Plot figure_feature_odds(const FeatureFigure *figure) {
    const CohortBand *band = figure->band;
    Plot plot = {.x = {.label = "degree", .whole = true}, .y = {.label = "%", .high = 100}};
    plot_title(&plot, "%% of those born then that get so far");
    Doubles share = {0};
    ARRAY_PUSH(share, NAN);
    double left = 1;
    for (size_t d = 1; band && (left > 1e-3 || (int)d <= degree_of(figure) + 1); d++) {
        ARRAY_PUSH(share, 100 * fmax(left, 0));
        left = d < band->chance.count ? left - band->chance.items[d] : 0;
    }
    plot_line(&plot, "born then", STYLE_MEAN, NULL, share.items, share.count);
    plot_marker(&plot, "this feature", degree_of(figure));
    ARRAY_FREE(share);
    return plot;
}

Table figure_feature_users(const FeatureFigure *figure, RowRange rows) {
    const FeatureProfile *profile = figure->profile;
    Table table = titled(figure, "Who uses ", "");
    table_column(&table, "agent", COLUMN_TEXT);
    table_column(&table, "uses", COLUMN_NUMBER);
    table_column(&table, "first at", COLUMN_NUMBER)->optional = 1;
    for (int i = rows.first; i < row_range_end(rows, profile->users.count); i++) {
        profile_agent_cell(&table, &figure->names, profile->users.items[i].agent);
        table_integer(&table, profile->users.items[i].uses);
        table_integer(&table, profile->users.items[i].first);
    }
    add_counted(&table.sentence, (double)profile->users.count, "agent");
    text_add(&table.sentence, " in all.");
    return table;
}

Table figure_feature_uses(const FeatureFigure *figure, RowRange rows) {
    Table table = titled(figure, "The uses of ", "");
    profile_action_columns(&table, &figure->names);
    for (int i = rows.first; i < row_range_end(rows, figure->profile->uses.count); i++)
        profile_action_cells(&table, &figure->names, figure->profile->uses.items[i]);
    return table;
}

Table figure_feature_peers(const FeatureFigure *figure, RowRange rows) {
    Table table = figure_features(&figure->names, &figure->profile->peers, rows);
    table_title(&table, "Born around the same time");
    return table;
}

Table figure_features(const ProfileNames *names, const FeatureSummaries *features, RowRange rows) {
    Table table = {0};
    Text side = {0};
    profile_add_side(&side, names);
    table_title(&table, "The features of %s", text_string(&side));
    text_free(&side);
    table_column(&table, "feature", COLUMN_TEXT);
    table_column(&table, "degree", COLUMN_NUMBER);
    table_column(&table, "born", COLUMN_NUMBER);
    table_column(&table, "last", COLUMN_NUMBER)->optional = 1;
    for (int i = rows.first; i < row_range_end(rows, features->count); i++) {
        const FeatureSummary *feature = &features->items[i];
        profile_feature_cell(&table, names, feature->feature);
        table_integer(&table, feature->degree);
        table_integer(&table, feature->born);
        table_integer(&table, feature->last);
    }
    return table;
}
