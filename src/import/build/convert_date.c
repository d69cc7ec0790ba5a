/* A row's date, from the first of its columns that gives one. */
#include "import/build/convert.h"

#include "base/number.h"

#include <string.h>

static bool date_in(Converter *converter, const char *cell, const char *clock, DateHints hints,
                    Date *date) {
    cell = cell_unguard(cell_single(cell, &converter->scratch));
    if (cell_is_missing(cell))
        return false;
    size_t start = converter->date.count; /* the first that was tried is the one to report */
    text_add(&converter->date, cell);
    if (*clock && !strchr(cell, ':'))
        text_printf(&converter->date, " %s", clock);
    bool ok = date_parse(converter->date.items + start, hints, date);
    if (start)
        text_truncate(&converter->date, ok ? 0 : start);
    if (start && ok)
        text_add(&converter->date, cell);
    return ok;
}

static int year_in(const char *cell, bool lenient) {
    double value = 0;
    Date date;
    if (number_read(cell, strlen(cell) == 5 ? 0 : '.', &value) &&
        value < 1e5) /* 2,004 and 2004.0 */
        return (strlen(cell) == 2 && value >= 0) || (value >= 1000 && value < 3000)
                   ? date_full_year((int)value)
                   : 0;
    bool ok = date_parse(cell, (DateHints){.lenient = lenient}, &date) && !date.possible;
    return ok ? date.part[0] : 0;
}

static bool date_from_parts(Converter *converter, const Plan *plan, const Row *row, DateHints hints,
                            Date *date) {
    const char *year = row_cell(row, plan->year), *month = row_cell(row, plan->month);
    bool ok = false;
    if (hints.year && *month) {
        char *parts = format_string("%s %s", month, row_cell(row, plan->day));
        ok = date_in(converter, parts, row_cell(row, plan->clock), hints, date);
        free(parts);
    }
    /* A year's column may hold a whole date. */
    if (ok || ((strlen(year) > 6 || !hints.year) && *year && !cell_is_number(year) &&
               date_in(converter, year, "", hints, date)))
        return true;
    *date = (Date){.part = {(int16_t)hints.year},
                   .precision = hints.year ? DATE_YEAR : DATE_NONE,
                   .short_year = hints.year && strlen(year) < 4};
    return hints.year;
}

static void mark_spare(Converter *converter, const char *source, Entry *entry) {
    entry->spare = (uint8_t)MIN(1 + names_add(&converter->staged->date_sources, source), UINT8_MAX);
}

/* For a row with no date of its own. */
static void take_spare_date(Converter *converter, const Plan *plan, const Row *row, DateHints hints,
                            Entry *entry) {
    const char *source = NULL;
    for (size_t i = 0; i < plan->early_dates.count && !source; i++)
        if (date_in(converter, row_cell(row, plan->early_dates.items[i]), "", hints, &entry->date))
            source = "an early-access date";
    for (size_t i = 0; i < plan->arxiv.count && !source; i++)
        if (date_from_arxiv(row_cell(row, plan->arxiv.items[i]), &entry->date))
            source = "an arXiv number";
    for (size_t i = 0; i < plan->registered.count && !source; i++)
        if (date_in(converter, row_cell(row, plan->registered.items[i]), "", hints, &entry->date))
            source = "the day on which the DOI was created";
    if (source)
        mark_spare(converter, source, entry);
}

void convert_date(Converter *converter, const Plan *plan, const Row *row, Entry *entry) {
    text_truncate(&converter->date, 0);
    if (plan->ordinal) {
        const char *cell = cell_unguard(row_cell(row, plan->dates.items[0]));
        entry->ordinal = parse_double(cell, &entry->date.clock);
        text_add(&converter->date, cell);
        return;
    }
    DateHints hints = {.lenient = plan->bibliographic,
                       .seasons_are_quarters = plan->seasons_are_quarters,
                       .days_from_1904 = plan->days_from_1904};
    if (plan->year >= 0)
        hints.year = year_in(row_cell(row, plan->year), hints.lenient);
    for (size_t i = 0; i < plan->dates.count; i++)
        if (date_in(converter, row_cell(row, plan->dates.items[i]), row_cell(row, plan->clock),
                    hints, &entry->date))
            return;
    for (size_t i = 0; i < plan->spare_dates.count && !converter->date.count; i++)
        if (date_in(converter, row_cell(row, plan->spare_dates.items[i]), "", hints,
                    &entry->date)) {
            mark_spare(converter, plan->spare_date_names.items[i], entry);
            return;
        }
    bool empty = plan->dates.count && !converter->date.count;
    if (!date_from_parts(converter, plan, row, hints, &entry->date))
        take_spare_date(converter, plan, row, hints, entry);
    else if (empty && !plan->bibliographic)
        mark_spare(converter, "the column of years", entry);
}
