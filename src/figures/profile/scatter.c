/* The plots of all features and of all agents; see scatter.h. */
#include "figures/profile/scatter.h"

#include <math.h>

enum { PLACES_PER_DECADE = 40, PLACES = 12 * PLACES_PER_DECADE };

typedef struct {
    Plot plot;
    bool *taken; /* [x][y] */
} Scatter;

static Scatter scatter_new(const ProfileNames *names, const char *title, const char *x,
                           const char *y) {
    Scatter scatter = {{.x = {.label = x, .log = true}, .y = {.label = y, .log = true}},
                       NEW(bool, (size_t)PLACES *PLACES)};
    plot_title(&scatter.plot, "%s", title);
    plot_series(&scatter.plot, SERIES_POINTS, NULL, names->real ? STYLE_REAL : STYLE_RUN);
    return scatter;
}

static size_t place_of(double value) {
    return (size_t)fmin(log10(value) * PLACES_PER_DECADE, PLACES - 1);
}

static void add_point(Scatter *scatter, double x, double y) {
    bool *taken = &scatter->taken[place_of(x) * PLACES + place_of(y)];
    if (!*taken)
        ARRAY_PUSH(scatter->plot.series.items->points, (PlotPoint){.x = x, .y = y, .high = y});
    *taken = true;
}

Plot figure_birth_against_degree(const ProfileNames *names, const FeatureSummaries *features) {
    Scatter scatter = scatter_new(names, "Uses (degree) against birth", "born", "degree");
    for (size_t i = 0; i < features->count; i++)
        add_point(&scatter, features->items[i].born, features->items[i].degree);
    free(scatter.taken);
    return scatter.plot;
}

Plot figure_actions_against_adopted(const ProfileNames *names, const AgentSummaries *agents) {
    Scatter scatter = scatter_new(names, "Adopted against actions", "actions", "adopted");
    for (size_t i = 0; i < agents->count; i++)
        if (agents->items[i].adopted)
            add_point(&scatter, agents->items[i].actions, (double)agents->items[i].adopted);
    free(scatter.taken);
    return scatter.plot;
}

Plot scatter_with_mark(const Plot *scatter, const char *label, double x, double y) {
    const Series *from = scatter->series.items;
    Plot plot = {.x = scatter->x, .y = scatter->y};
    plot_title(&plot, "%s", scatter->title);
    Series *points = plot_series(&plot, SERIES_POINTS, NULL, from->style);
    for (size_t i = 0; i < from->points.count; i++)
        ARRAY_PUSH(points->points, from->points.items[i]);
    plot_intervals(&plot, label, STYLE_NEW, &x, &y, &y, &y, 1); /* which lies over the points */
    plot_marker(&plot, NULL, x);
    return plot;
}
