#include "stats/fit/log_sum.h"

#include <math.h>

void log_sum_reset(LogSum *sum) {
    if (!sum->bins)
        sum->bins = NEW(LogBin, LOG_SUM_BINS);
    ARRAY_RESERVE(sum->used, LOG_SUM_BINS);
    while (sum->used.count)
        sum->bins[sum->used.items[--sum->used.count]] = (LogBin){0};
    sum->zeros = 0;
    sum->apart.count = 0;
}

void log_sum_free(LogSum *sum) {
    free(sum->bins);
    ARRAY_FREE(sum->used);
    ARRAY_FREE(sum->apart);
    *sum = (LogSum){0};
}

void log_sum_add_apart(LogSum *sum, double x) {
    if (x > 0)
        ARRAY_PUSH(sum->apart, x);
    else
        sum->zeros++;
}

void log_sum_merge(LogSum *into, const LogSum *from) {
    for (size_t i = 0; i < from->used.count; i++) {
        int index = from->used.items[i];
        double *moment = into->bins[index].moment;
        if (moment[0] == 0)
            ARRAY_PUSH(into->used, index);
        for (size_t p = 0; p < COUNT(into->bins->moment); p++)
            moment[p] += from->bins[index].moment[p];
    }
    into->zeros += from->zeros;
    for (size_t i = 0; i < from->apart.count; i++)
        ARRAY_PUSH(into->apart, from->apart.items[i]);
}

double log_sum_count(const LogSum *sum) {
    double count = sum->zeros + (double)sum->apart.count;
    for (size_t i = 0; i < sum->used.count; i++)
        count += sum->bins[sum->used.items[i]].moment[0];
    return count;
}

double log_sum_value(const LogSum *sum, double base, double slope) {
    double total = sum->zeros > 0 ? sum->zeros * log(base) : 0;
    for (size_t i = 0; i < sum->apart.count; i++)
        total += log(base + slope * sum->apart.items[i]);
    for (size_t i = 0; i < sum->used.count; i++) {
        const double *m = sum->bins[sum->used.items[i]].moment;
        double middle = base + slope * log_sum_centre(sum->used.items[i]), r = slope / middle;
        total += m[0] * log(middle) + r * (m[1] - r * (m[2] / 2 - r * m[3] / 3));
    }
    return total;
}

double log_sum_derivative(const LogSum *sum, double base, double slope, double base_rate,
                          double slope_rate) {
    double total = sum->zeros > 0 ? sum->zeros * base_rate / base : 0;
    for (size_t i = 0; i < sum->apart.count; i++) {
        double x = sum->apart.items[i];
        total += (base_rate + slope_rate * x) / (base + slope * x);
    }
    for (size_t i = 0; i < sum->used.count; i++) {
        const double *m = sum->bins[sum->used.items[i]].moment;
        double centre = log_sum_centre(sum->used.items[i]), inverse = 1 / (base + slope * centre);
        double r = slope * inverse, rate = (base_rate + slope_rate * centre) * inverse;
        total += m[0] * rate + (slope_rate * inverse - r * rate) * (m[1] - r * (m[2] - r * m[3]));
    }
    return total;
}
