#include "import/build/assemble.h"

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
    unsigned noted = stated == ORDER_ANY ? 0 : ORDER_ANY;
    for (size_t i = 0; ok && i < staged->entries.count; i++) {
        Entry *entry = &staged->entries.items[i];
        if (!entry->date.possible)
            continue;
        /* Where the files agree, each settles the others. */
        unsigned orders = shared ? shared : files[entry->file].likely, order = first_order(orders);
        if (order != orders && depends_on_order(entry->date, orders)) {
            error_set(err, ERROR_FAILED,
                      "the date '%s' is ambiguous: say which comes first with %s",
                      staged_label(staged, entry, LABEL_DATE),
                      orders & ORDER_YMD ? "--dates dmy, --dates mdy or --dates ymd"
                                         : "--dates dmy or --dates mdy");
            ok = fail_at_entry(staged, entry, err);
        } else if (order == orders && !(noted & order)) {
            staged_note(staged, "dates such as %s are read %s (--dates changes that)",
                        staged_label(staged, entry, LABEL_DATE), order_name(order));
            noted |= order;
        }
        entry->date = date_settle(entry->date, (DateOrder)order);
    }
    free(files);
    return ok;
}
