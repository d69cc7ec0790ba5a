#include "import/build/assemble.h"

#include "import/cleaning/filters.h"

/* What a file's dates allow, and the entries that show it. */
typedef struct {
    unsigned possible, likely;
    const Entry *narrowed; /* the last to rule an order out */
} AllowedOrders;

static const char *order_name(unsigned order) {
    if (order == ORDER_DMY)
        return "day first";
    return order == ORDER_MDY ? "month first" : "year first";
}

static unsigned first_order(unsigned orders) {
    return orders & -orders;
}

static bool depends_on_order(Date date, unsigned orders) {
    double start = date_start(date_settle(date, (DateOrder)first_order(orders)));
    for (unsigned order = ORDER_DMY; order <= ORDER_YMD; order *= 2)
        if ((orders & order) && date_start(date_settle(date, (DateOrder)order)) != start)
            return true;
    return false;
}

static bool fail_at_entry(const StagedRecords *staged, const Entry *entry, Error *err) {
    char *place = staged_place(staged, entry->file, entry->line);
    error_prefix(err, "%s", place);
    free(place);
    return false;
}

static unsigned stated_order(const ImportOptions *options) {
    if (!options->value[READ_DATES])
        return ORDER_ANY;
    if (import_options_is(options, READ_DATES, "ymd"))
        return ORDER_YMD;
    return import_options_is(options, READ_DATES, "dmy") ? ORDER_DMY : ORDER_MDY;
}

/* With --dates, a date that cannot be in that order is unusable like any other. */
static bool narrow_orders(StagedRecords *staged, unsigned stated, AllowedOrders *files,
                          Error *err) {
    for (size_t i = 0; i < staged->entries.count; i++) {
        Entry *entry = &staged->entries.items[i];
        AllowedOrders *file = &files[entry->file];
        unsigned possible = entry->date.possible;
        if (!possible)
            continue;
        if (stated != ORDER_ANY && !(possible & stated)) {
            entry->date = (Date){0};
            continue;
        }
        if (!(possible & file->possible)) {
            error_set(
                err, ERROR_FAILED,
                "the date '%s' is %s, but '%s' on line %ld is not: make them agree, or choose "
                "with --dates dmy or --dates mdy and have the others skipped",
                staged_label(staged, entry, LABEL_DATE), order_name(first_order(possible)),
                staged_label(staged, file->narrowed, LABEL_DATE), file->narrowed->line);
            return fail_at_entry(staged, entry, err);
        }
        if (file->possible & ~possible)
            file->narrowed = entry;
        file->possible &= possible;
        file->likely &= entry->date.likely;
    }
    return true;
}

/* The date in the `wanted` order, if its file allows that. */
static Date read_as(const Entry *entry, const AllowedOrders *files, unsigned wanted) {
    unsigned orders = files[entry->file].likely;
    return date_settle(entry->date, (DateOrder)(orders & wanted ? wanted : first_order(orders)));
}

typedef struct {
    double start;
    size_t entry;
} Moment;

static int compare_moments(const void *a, const void *b) {
    const Moment *x = a, *y = b;
    if (x->start != y->start)
        return x->start < y->start ? -1 : 1;
    return (x->entry > y->entry) - (x->entry < y->entry);
}

/* Whether each reading that is left gives the same actions in the same order. O(n log n). */
static bool readings_agree(const StagedRecords *staged, const AllowedOrders *files,
                           const ImportOptions *options) {
    const Entry *entries = staged->entries.items;
    Filters filters = filters_from(options);
    ARRAY(Moment) sorted = {0};
    for (size_t i = 0; i < staged->entries.count; i++)
        if (entries[i].date.precision)
            ARRAY_PUSH(sorted, (Moment){date_start(read_as(&entries[i], files, ORDER_DMY)), i});
    if (sorted.count)
        qsort(sorted.items, sorted.count, sizeof(Moment), compare_moments);
    bool agree = true;
    for (unsigned order = ORDER_MDY; order <= ORDER_YMD; order *= 2) {
        Moment before = {0};
        for (size_t i = 0; agree && i < sorted.count; i++) {
            const Entry *entry = &entries[sorted.items[i].entry];
            Date date = read_as(entry, files, order);
            Moment moment = {date_start(date), sorted.items[i].entry};
            agree = (!i || compare_moments(&before, &moment) < 0) &&
                    filters_reject(&filters, date, SIZE_MAX) ==
                        filters_reject(&filters, read_as(entry, files, ORDER_DMY), SIZE_MAX);
            before = moment;
        }
    }
    ARRAY_FREE(sorted);
    return agree;
}

/* An ambiguous date is an error if it matters, and otherwise gets a warning. */
static bool check_ambiguity(StagedRecords *staged, const AllowedOrders *files,
                            const ImportOptions *options, Error *err) {
    for (size_t i = 0; i < staged->entries.count; i++) {
        const Entry *entry = &staged->entries.items[i];
        unsigned orders = files[entry->file].likely;
        if (!entry->date.possible || orders == first_order(orders) ||
            !depends_on_order(entry->date, orders))
            continue;
        const char *written = staged_label(staged, entry, LABEL_DATE);
        const char *choices = orders & ORDER_YMD ? "--dates dmy, --dates mdy or --dates ymd"
                                                 : "--dates dmy or --dates mdy";
        if (!readings_agree(staged, files, options)) {
            error_set(err, ERROR_FAILED,
                      "the date '%s' is ambiguous: say which comes first with %s", written,
                      choices);
            return fail_at_entry(staged, entry, err);
        }
        char *place = staged_place(staged, entry->file, entry->line);
        staged_warn(staged,
                    "%s: the date '%s' is ambiguous, and is read %s; the order of the actions is "
                    "the same either way (choose with %s)",
                    place, written, order_name(first_order(orders)), choices);
        free(place);
        break;
    }
    return true;
}

static void settle_entries(StagedRecords *staged, const AllowedOrders *files, unsigned stated) {
    unsigned noted = stated == ORDER_ANY ? 0 : ORDER_ANY;
    for (size_t i = 0; i < staged->entries.count; i++) {
        Entry *entry = &staged->entries.items[i];
        unsigned orders = files[entry->file].likely, order = first_order(orders);
        if (entry->date.possible && order == orders && !(noted & order)) {
            staged_note(staged, "dates such as %s are read %s (--dates changes that)",
                        staged_label(staged, entry, LABEL_DATE), order_name(order));
            noted |= order;
        }
        entry->date = date_settle(entry->date, (DateOrder)order);
    }
}

static void note_guesses(StagedRecords *staged) {
    int earliest = INT16_MAX, latest = 0;
    unsigned winters = 0; /* a bit for each month that one starts in */
    for (size_t i = 0; i < staged->entries.count; i++) {
        const Date *date = &staged->entries.items[i].date;
        if (date->short_year) {
            earliest = MIN(earliest, date->part[0]);
            latest = MAX(latest, date->part[0]);
        }
        if (date->season)
            winters |= 1U << date->part[1];
    }
    if (earliest < latest)
        staged_note(staged, "two-digit years are read as %d to %d", earliest, latest);
    else if (latest)
        staged_note(staged, "two-digit years are read as %d", latest);
    if (winters & (1U << 1))
        staged_note(staged, "a season is dated by its first month, and winter, as in PubMed, by "
                            "January");
    if (winters & (1U << 12))
        staged_note(staged, "a season is dated by its first month, and winter by December");
}

/* An action of several rows takes the earliest of their dates. */
static void date_joined_rows(StagedRecords *staged) {
    Entry *entries = staged->entries.items;
    size_t uneven = 0;
    for (size_t i = 0; i < staged->entries.count; i++) {
        Entry *first = &entries[i];
        if (first->joined || !first->next)
            continue;
        bool differ = false;
        double earliest = entry_time(first);
        for (int at = first->next; at; at = entries[at].next) {
            double time = entry_is_dated(&entries[at]) ? entry_time(&entries[at]) : earliest;
            differ |= time != earliest;
            if (time < earliest) {
                first->date = entries[at].date;
                earliest = time;
            }
        }
        uneven += differ;
    }
    if (uneven)
        staged_note(staged, "the rows of %zu action%s differ in date, and the earliest counts",
                    uneven, plural(uneven));
}

bool settle_dates(StagedRecords *staged, const ImportOptions *options, Error *err) {
    unsigned stated = stated_order(options), shared = ORDER_ANY;
    AllowedOrders *files = NEW(AllowedOrders, staged->files.count);
    for (size_t i = 0; i < staged->files.count; i++)
        files[i] = (AllowedOrders){.possible = stated, .likely = stated};
    bool ok = narrow_orders(staged, stated, files, err);
    for (size_t i = 0; i < staged->files.count; i++) {
        files[i].likely = files[i].likely ? files[i].likely : files[i].possible;
        shared &= files[i].likely;
    }
    /* Where the files agree, each settles the others. */
    for (size_t i = 0; shared && i < staged->files.count; i++)
        files[i].likely = shared;
    ok = ok && check_ambiguity(staged, files, options, err);
    if (ok) {
        settle_entries(staged, files, stated);
        note_guesses(staged);
        date_joined_rows(staged);
    }
    free(files);
    return ok;
}
