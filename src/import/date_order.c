#include "import/assemble.h"

/* What a file's dates allow, and the entries that show it. */
typedef struct {
    unsigned possible, likely;
    const Entry *narrowed; /* the last to rule an order out */
} Evidence;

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

static bool fail_at_entry(const Ledger *ledger, const Entry *entry, Error *err) {
    char *place = ledger_place(ledger, entry->file, entry->line);
    error_prefix(err, "%s", place);
    free(place);
    return false;
}

static unsigned stated_order(const Reading *reading) {
    if (!reading->value[READ_DATES])
        return ORDER_ANY;
    if (reading_is(reading, READ_DATES, "ymd"))
        return ORDER_YMD;
    return reading_is(reading, READ_DATES, "dmy") ? ORDER_DMY : ORDER_MDY;
}

/* With --dates, a date that cannot be in that order is unusable like any other. */
static bool gather(Ledger *ledger, unsigned stated, Evidence *files, Error *err) {
    for (size_t i = 0; i < ledger->entries.count; i++) {
        Entry *entry = &ledger->entries.items[i];
        Evidence *file = &files[entry->file];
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
                ledger_label(ledger, entry, LABEL_DATE), order_name(first_order(possible)),
                ledger_label(ledger, file->narrowed, LABEL_DATE), file->narrowed->line);
            return fail_at_entry(ledger, entry, err);
        }
        if (file->possible & ~possible)
            file->narrowed = entry;
        file->possible &= possible;
        file->likely &= entry->date.likely;
    }
    return true;
}

bool settle_dates(Ledger *ledger, const Reading *reading, Error *err) {
    unsigned stated = stated_order(reading), shared = ORDER_ANY;
    Evidence *files = NEW(Evidence, ledger->files.count);
    for (size_t i = 0; i < ledger->files.count; i++)
        files[i] = (Evidence){.possible = stated, .likely = stated};
    bool ok = gather(ledger, stated, files, err);
    for (size_t i = 0; i < ledger->files.count; i++) {
        files[i].likely = files[i].likely ? files[i].likely : files[i].possible;
        shared &= files[i].likely;
    }
    unsigned noted = stated == ORDER_ANY ? 0 : ORDER_ANY;
    for (size_t i = 0; ok && i < ledger->entries.count; i++) {
        Entry *entry = &ledger->entries.items[i];
        if (!entry->date.possible)
            continue;
        /* Where the files agree, each settles the others. */
        unsigned orders = shared ? shared : files[entry->file].likely, order = first_order(orders);
        if (order != orders && depends_on_order(entry->date, orders)) {
            error_set(err, ERROR_FAILED,
                      "the date '%s' is ambiguous: say which comes first with %s",
                      ledger_label(ledger, entry, LABEL_DATE),
                      orders & ORDER_YMD ? "--dates dmy, --dates mdy or --dates ymd"
                                         : "--dates dmy or --dates mdy");
            ok = fail_at_entry(ledger, entry, err);
        } else if (order == orders && !(noted & order)) {
            ledger_note(ledger, "dates such as %s are read %s (--dates changes that)",
                        ledger_label(ledger, entry, LABEL_DATE), order_name(order));
            noted |= order;
        }
        entry->date = date_settle(entry->date, (DateOrder)order);
    }
    free(files);
    return ok;
}
