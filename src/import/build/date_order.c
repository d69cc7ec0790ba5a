/* Whether the day or the month comes first, in dates such as 06/12/2018. */
#include "import/build/assemble.h"

#include "import/cleaning/filters.h"

#define ONLY_YEAR "could be day first or month first, so at most the year is kept"
#define YEARS_APART 4
#define FEW 10 /* dates are few if they are at most one in so many */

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
    err->code = CODE_DATE_ORDER;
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

/* Leaves of a date what all its readings agree on: the day, the year or nothing. Returns whether
 * that is less than the day. */
static bool keep_what_is_sure(Entry *entry, unsigned orders) {
    Date open = entry->date;
    entry->date = date_settle(open, (DateOrder)first_order(orders));
    if (!depends_on_order(open, orders))
        return false;
    bool year = !(orders & ORDER_YMD) || open.part[0] == open.part[2];
    entry->date = year ? (Date){.part = {entry->date.part[0]},
                                .precision = DATE_YEAR,
                                .short_year = entry->date.short_year}
                       : (Date){0};
    return true;
}

static void warn_at_entry(StagedRecords *staged, const Entry *entry, size_t count,
                          const char *outcome) {
    char *place = staged_place(staged, entry->file, entry->line);
    char *more = count > 1 ? format_string(" and %zu more", count - 1) : NULL;
    staged_warn(staged,
                "%s: the date '%s'%s %s (--dates dmy or --dates mdy says which comes first)", place,
                staged_label(staged, entry, LABEL_DATE), more ? more : "", outcome);
    free(more);
    free(place);
}

/* A few dates that fit only month first, among many that fit only day first, are read as they fit;
 * and likewise the other way round. */
static void settle_exceptions(StagedRecords *staged, size_t first, size_t end) {
    Entry *entries = staged->entries.items;
    size_t only[ORDER_ANY + 1] = {0}, dated = 0, open = 0, count = 0, vague = 0;
    for (size_t i = first; i < end; i++) {
        only[entries[i].date.possible & ~ORDER_YMD]++;
        open += entries[i].date.possible != 0;
        dated += entries[i].date.precision != DATE_NONE;
    }
    unsigned rare = only[ORDER_DMY] < only[ORDER_MDY] ? ORDER_DMY : ORDER_MDY;
    bool all = FEW * open <= dated; /* then no order is the file's own */
    if (!only[rare] || (!all && FEW * only[rare] > only[ORDER_DMY] + only[ORDER_MDY]))
        return;
    const Entry *example = NULL, *vague_example = NULL;
    for (size_t i = first; i < end; i++) {
        bool exception = (entries[i].date.possible & ~ORDER_YMD) == rare;
        if (exception && !count++)
            example = &entries[i];
        if ((exception || (all && entries[i].date.possible)) &&
            keep_what_is_sure(&entries[i], exception ? rare : entries[i].date.likely) && !vague++)
            vague_example = &entries[i];
    }
    if (example)
        warn_at_entry(staged, example, count,
                      rare == ORDER_DMY ? "can only be read day first, unlike others"
                                        : "can only be read month first, unlike others");
    if (vague_example)
        warn_at_entry(staged, vague_example, vague, ONLY_YEAR);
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

static bool is_ambiguous(const Entry *entry, const AllowedOrders *files) {
    unsigned orders = files[entry->file].likely;
    return entry->date.possible && orders != first_order(orders) &&
           depends_on_order(entry->date, orders);
}

/* Where few dates are ambiguous, keeps what is sure of them. */
static void settle_few_ambiguous(StagedRecords *staged, const AllowedOrders *files) {
    size_t dated = 0, count = 0;
    const Entry *example = NULL;
    for (size_t i = 0; i < staged->entries.count; i++) {
        const Entry *entry = &staged->entries.items[i];
        dated += entry->date.precision != DATE_NONE;
        if (is_ambiguous(entry, files) && !count++)
            example = entry;
    }
    if (!example || FEW * count > dated)
        return;
    warn_at_entry(staged, example, count, ONLY_YEAR);
    for (size_t i = 0; i < staged->entries.count; i++)
        if (staged->entries.items[i].date.possible)
            keep_what_is_sure(&staged->entries.items[i],
                              files[staged->entries.items[i].file].likely);
}

/* An ambiguous date is an error if it matters, and otherwise gets a warning. */
static bool check_ambiguity(StagedRecords *staged, const AllowedOrders *files,
                            const ImportOptions *options, Error *err) {
    for (size_t i = 0; i < staged->entries.count; i++) {
        const Entry *entry = &staged->entries.items[i];
        unsigned orders = files[entry->file].likely;
        if (!is_ambiguous(entry, files))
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

/* Says what dated the records that have no date of their own. Dates far from all the others are
 * likely to be of some other event. */
static void note_spare_dates(StagedRecords *staged) {
    struct {
        size_t count;
        int first, last; /* years */
    } by[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < staged->entries.count; i++) {
        const Entry *entry = &staged->entries.items[i];
        int year = entry->date.part[0], source = entry->spare;
        if (!entry->date.precision)
            continue;
        by[source].first = by[source].count++ ? MIN(by[source].first, year) : year;
        by[source].last = MAX(by[source].last, year);
    }
    for (int source = 1; source <= UINT8_MAX; source++) {
        size_t count = by[source].count;
        if (!count)
            continue;
        const char *name = names_get(&staged->date_sources, source - 1);
        if (by[0].count && (by[source].first < by[0].first - YEARS_APART ||
                            by[source].last > by[0].last + YEARS_APART))
            staged_warn(staged,
                        "the dates may be from two unrelated columns: most are from %d to %d, but "
                        "%zu record%s with none took %s, from %d to %d (--time names one column, "
                        "and --ignore leaves out another)",
                        by[0].first, by[0].last, count, plural(count), name, by[source].first,
                        by[source].last);
        else
            staged_note(staged, "dated %zu record%s with no date of %s own by %s", count,
                        plural(count), count > 1 ? "their" : "its", name);
    }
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
    for (size_t first = 0, end = 0; stated == ORDER_ANY && first < staged->entries.count;
         first = end) {
        while (end < staged->entries.count &&
               staged->entries.items[end].file == staged->entries.items[first].file)
            end++;
        settle_exceptions(staged, first, end);
    }
    bool ok = narrow_orders(staged, stated, files, err);
    for (size_t i = 0; i < staged->files.count; i++) {
        files[i].likely = files[i].likely ? files[i].likely : files[i].possible;
        shared &= files[i].likely;
    }
    /* Where the files agree, each settles the others. */
    for (size_t i = 0; shared && i < staged->files.count; i++)
        files[i].likely = shared;
    if (ok)
        settle_few_ambiguous(staged, files);
    ok = ok && check_ambiguity(staged, files, options, err);
    if (ok) {
        settle_entries(staged, files, stated);
        note_guesses(staged);
        note_spare_dates(staged);
        date_joined_rows(staged);
    }
    free(files);
    return ok;
}
