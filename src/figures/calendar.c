/* Turns the t of a plot into decimal years. */
#include "figures/calendar.h"

#include "stats/check/ties.h"

#include <math.h>
#include <string.h>

typedef struct {
    double start, length; /* in years */
} Period;

/* Of a date as ActionLabel has it. */
static Period period_of(const char *date) {
    static const int days_before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    long part[6] = {0, 1, 1}; /* the year to the second */
    int parts = 0;
    for (char *end; parts < 6 && *date; date = end + (*end != '\0'))
        part[parts++] = strtol(date, &end, 10);
    long year = part[0], month = CLAMP(part[1], 1, 12);
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    double days = 365 + leap, before = days_before[month - 1] + (leap && month > 2);
    double day =
        before + (double)part[2] - 1 + (double)(3600 * part[3] + 60 * part[4] + part[5]) / 86400;
    double length = parts == 1   ? days
                    : parts == 2 ? days_before[month] + (leap && month > 1) - before
                                 : parts == 3;
    return (Period){(double)year + day / days, length / days};
}

bool calendar_suits(const Network *data) {
    int actions = data->matrix.actions;
    for (int t = 1; t <= actions; t++)
        if (!data->labels || !data->labels[t].date)
            return false;
    return actions > 1 &&
           period_of(data->labels[1].date).start < period_of(data->labels[actions].date).start;
}

/* [t]: when action t is over; for 0, when the first begins. */
static double *action_years(const Network *data) {
    int actions = data->matrix.actions;
    double *years = NEW(double, actions + 1);
    years[0] = period_of(data->labels[1].date).start;
    for (int first = 1, last; first <= actions; first = last + 1) {
        for (last = first; last < actions && is_tied_to_previous(data, last + 1);)
            last++;
        Period period = period_of(data->labels[first].date);
        if (last < actions) /* a bare year can come among days of that year */
            period.length =
                fmin(period.length, period_of(data->labels[last + 1].date).start - period.start);
        for (int t = first; t <= last; t++)
            years[t] = fmax(period.start + period.length * (t - first + 1) / (last - first + 1),
                            years[t - 1]);
    }
    return years;
}

static double year_at(const double *years, int actions, double t) {
    if (t < actions) {
        int before = (int)fmax(t, 0);
        return years[before] + (t - before) * (years[before + 1] - years[before]);
    }
    int recent = actions * 3 / 4;
    return years[actions] + (t - actions) * (years[actions] - years[recent]) / (actions - recent);
}

bool calendar_apply(Plot *plot, const Network *data) {
    Axis *axis = &plot->x;
    if (!axis->label || strcmp(axis->label, "t") != 0 || axis->log)
        return false;
    int actions = data->matrix.actions;
    double *years = action_years(data);
    bool past_the_end = false;
    for (size_t s = 0; s < plot->series.count; s++) {
        Series *series = &plot->series.items[s];
        for (size_t i = 0; i < series->points.count; i++) {
            PlotPoint *point = &series->points.items[i];
            past_the_end |= point->x > actions;
            point->x = year_at(years, actions, point->x);
        }
        series->width *= (years[actions] - years[0]) / actions;
    }
    if (axis->low < axis->high) {
        axis->low = year_at(years, actions, axis->low);
        axis->high = year_at(years, actions, axis->high);
    }
    axis->label = past_the_end ? "date, at the recent pace" : "date";
    axis->calendar = true;
    axis->whole = false;
    free(years);
    return true;
}
