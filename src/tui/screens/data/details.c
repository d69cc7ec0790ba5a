/* What the Data tab tells of one dataset; see details.h. */
#include "tui/screens/data/details.h"

#include "figures/dataset.h"

#include <string.h>

enum { TOP_ROWS = 200, SKIPPED_SHOWN = 200, BARS_FROM = 50, FACTS_FROM = 36 };

void describe_sizes(const Network *network, Text *out) {
    const Matrix *matrix = &network->matrix;
    const double counts[] = {matrix->actions, network->teams.agents,
                             matrix->features[matrix->actions]};
    static const char *const nouns[] = {"action", "agent", "feature"};
    for (size_t i = 0; i < COUNT(counts); i++)
        text_printf(out, "%s%s %s%s", i ? ", " : "", format_count(counts[i]).text, nouns[i],
                    plural(counts[i]));
    if (network->skipped.count)
        text_printf(out, "; %s skipped", format_count((double)network->skipped.count).text);
}

void describe_reading(const Network *network, Text *out) {
    text_printf(out, "# Origin\n%s\n", network->origin ? network->origin : "unknown");
    for (size_t i = 0; i < network->warnings.count; i++)
        text_printf(out, "%s- %s\n", i ? "" : "\n# Warnings\n", network->warnings.items[i]);
    for (size_t i = 0; i < network->notes.count; i++)
        text_printf(out, "%s- %s\n", i ? "" : "\n# Notes\n", network->notes.items[i]);
    size_t skipped = network->skipped.count;
    for (size_t i = 0; i < MIN(skipped, SKIPPED_SHOWN); i++) {
        const Skipped *record = &network->skipped.items[i];
        text_printf(out, "%s- %s: %s\n  %.300s\n", i ? "" : "\n# Skipped records\n", record->place,
                    record->reason, record->record ? record->record : "");
    }
    if (skipped > SKIPPED_SHOWN)
        text_printf(out, "\nThere are %zu more.\n", skipped - SKIPPED_SHOWN);
}

/* At most `rows` of it, ending in an ellipsis if there is more. */
static void cut_clipped(Area *area, Style style, const char *text, int rows) {
    Area place = area_cut_top(area, MIN(wrapped_height(*area, area->width, text), rows));
    if (rows == 1)
        area_text(place, 0, 0, style, text);
    else
        area_wrap(place, style, text);
}

void draw_warnings(const Strings *warnings, Area *area) {
    int rows = area->height / 3;
    for (int i = 0; i < MIN((int)warnings->count, rows); i++)
        cut_clipped(area, STYLE_WARNING, warnings->items[i], MAX(rows / (int)warnings->count, 1));
}

int notes_height(const Strings *notes, Area area) {
    int height = 0;
    for (size_t i = 0; i < notes->count; i++)
        height += wrapped_height(area, area.width - 2, notes->items[i]);
    return height;
}

void draw_notes(const Strings *notes, Area area) {
    area.height = MIN(area.height, notes_height(notes, area));
    for (int i = (int)notes->count - 1; i >= 0 && area.height > 0; i--) {
        int needed = wrapped_height(area, area.width - 2, notes->items[i]);
        Area place = area_cut_bottom(&area, CLAMP(area.height - i, 1, MAX(needed, 1)));
        area_text(area_cut_left(&place, 2), 0, 0, STYLE_DIM, "-");
        cut_clipped(&place, STYLE_DIM, notes->items[i], place.height);
    }
}

static void summarise(const Network *network, Details *details) {
    details->origin = xstrdup(network->origin ? network->origin : "");
    describe_sizes(network, &details->sizes);
    describe_reading(network, &details->import_options);
    for (size_t i = 0; i < network->warnings.count; i++)
        ARRAY_PUSH(details->warnings, xstrdup(network->warnings.items[i]));
    for (size_t i = 0; i < network->notes.count; i++) {
        const char *note = network->notes.items[i];
        if (network->note_codes.items[i] == NOTE_WARNING)
            ARRAY_PUSH(details->warnings, xstrdup(note + strlen(STORED_WARNING)));
        else
            ARRAY_PUSH(details->notes, xstrdup(note));
    }
    details->facts = figure_dataset(network);
    details->features = figure_top_features(network, TOP_ROWS);
    details->agents = figure_top_agents(network, TOP_ROWS);
}

/* The key's text is the library's path, of `steps` bytes, and then the reference. */
static bool load(const DerivedKey *key, void *result, Task *task, Error *err) {
    if (key->source) {
        summarise(key->source->network, result);
        return true;
    }
    char *library = key->steps ? xstrndup(key->text, key->steps) : NULL;
    OpenDataset *source = dataset_open(
        &(DatasetRequest){.reference = key->text + key->steps, .library = library}, task, err);
    free(library);
    if (!source)
        return false;
    summarise(source->network, result);
    dataset_close(source);
    return true;
}

static void release(void *result) {
    Details *details = result;
    free(details->origin);
    text_free(&details->sizes);
    text_free(&details->import_options);
    strings_free(&details->notes);
    strings_free(&details->warnings);
    table_free(&details->facts);
    table_free(&details->features);
    table_free(&details->agents);
}

const Derived *details_want(Explorer *explorer, const char *reference, const OpenDataset *open,
                            int version) {
    static const DerivedKind loading = {DERIVED_JOB(""), sizeof(Details), load, release,
                                        .spare = 4};
    const char *library = explorer->library ? explorer->library : "";
    char *text = format_string("%s%s", library, reference);
    const Derived *derived = derived_want(
        explorer, &loading,
        &(DerivedKey){open, .steps = (int)strlen(library), .index = version, .text = text});
    free(text);
    return derived;
}

/* Names and their numbers of actions, with a bar for each where there is room. Those of the open
 * dataset, whose `names` are then given, open their pages. */
static void draw_top(Explorer *explorer, const Table *table, const Names *names, LinkKind kind,
                     Area area) {
    int rows = MIN(table_rows(table), area.height - 1);
    Area bars = area_cut_right(&area, area.width >= BARS_FROM ? area.width * 2 / 5 : 0);
    if (area_text(area, 0, 0, STYLE_TITLE, table->title) + (int)strlen(" actions") <= area.width)
        area_text_right(area, 0, STYLE_TITLE, "actions");
    if (!table_rows(table))
        area_text(area, 0, 1, STYLE_DIM, "(none)");
    for (int row = 0; row < rows; row++) {
        const TableCell *count = table_cell(table, row, 1);
        const char *name = table_cell(table, row, 0)->text;
        Area line = area_part(area, 0, row + 1, area.width - (int)strlen(count->text) - 1, 1);
        int index = names ? names_find(names, name) : -1;
        if (index >= 0)
            area_link(explorer, line, 0, 0, STYLE_PLAIN, name, (Link){kind, index, true});
        else
            area_name(line, 0, 0, STYLE_PLAIN, name);
        area_text_right(area, row + 1, STYLE_PLAIN, count->text);
        area_bar(area_part(bars, 1, row + 1, bars.width - 1, 1), STYLE_REAL,
                 count->value / table_cell(table, 0, 1)->value);
    }
}

void details_draw(Explorer *explorer, const Derived *derived, Area area) {
    const Details *details = derived_or_notice(derived, area);
    if (!details)
        return;
    cut_wrapped(&area, STYLE_PLAIN, text_string(&details->sizes));
    draw_warnings(&details->warnings, &area);
    if (area.height >= FACTS_FROM)
        cut_wrapped(&area, STYLE_PLAIN, text_string(&details->facts.sentence));
    cut_clipped(&area, STYLE_DIM, details->origin, MAX(area.height / 6, 1));
    int notes = notes_height(&details->notes, area);
    draw_notes(&details->notes, area_cut_top(&area, MIN(notes, area.height / 3)));
    area_cut_top(&area, 1);
    const Network *data = derived->key.source ? session_data(&explorer->session) : NULL;
    draw_top(explorer, &details->features, data ? &data->feature_names : NULL, LINK_FEATURE,
             area_cut_left(&area, (area.width - 3) / 2));
    area_cut_left(&area, 3);
    draw_top(explorer, &details->agents, data ? &data->agent_names : NULL, LINK_AGENT, area);
}
