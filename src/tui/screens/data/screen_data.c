/* The Data tab: the library, the examples and the saved settings. */
#include "study/command_line.h"
#include "tui/screens/data/catalogue.h"
#include "tui/screens/data/details.h"
#include "tui/screens/data/file_picker.h"
#include "tui/screens/data/importing.h"

#include <string.h>

enum { COUNTS_FROM = 42 };

typedef struct {
    Catalogue catalogue;
    const Derived *details; /* of the selected dataset, or NULL */
} DataScreen;

static DataScreen *state_of(Explorer *explorer) {
    return explorer_state(explorer, &data_screen);
}

static const Item *selected(Explorer *explorer) {
    return catalogue_selected(&state_of(explorer)->catalogue);
}

static void release(void *state) {
    ARRAY_FREE(((DataScreen *)state)->catalogue.items);
}

/* Or NULL. */
static const Details *details_of(Explorer *explorer) {
    return state_of(explorer)->details ? state_of(explorer)->details->result : NULL;
}

static void update(Explorer *explorer) {
    DataScreen *screen = state_of(explorer);
    catalogue_update(explorer, &screen->catalogue);
    const Item *item = selected(explorer);
    const char *imported = item && item->kind == ITEM_DATASET ? item->dataset->imported : "";
    uint64_t version = hash_bytes(HASH_START + (item ? item->kind : 0), imported, strlen(imported));
    screen->details = NULL;
    if (item && (item->dataset || item->kind == ITEM_FILE))
        screen->details = details_want(
            explorer, item->name, item_is_open(explorer, item) ? explorer->session.source : NULL,
            (int)(version >> 33));
}

static const char *kind_name(const Item *item) {
    static const char *const names[] = {
        [ITEM_IMPORT] = "",           [ITEM_FILE] = "unsaved", [ITEM_DATASET] = "library",
        [ITEM_EXAMPLE] = "synthetic", [ITEM_NO_DATA] = "",     [ITEM_SETTINGS] = "settings"};
    return names[item->dataset && item->dataset->synthetic ? ITEM_EXAMPLE : item->kind];
}

static void draw_item(const Explorer *explorer, const Item *item, Area line) {
    bool wide = line.width >= COUNTS_FROM;
    if (*kind_name(item))
        area_text_right(area_cut_right(&line, (int)strlen("synthetic") + 1), 0, STYLE_DIM,
                        kind_name(item));
    if (wide && item->dataset) {
        char *count =
            format_string("%s action%s", format_count((double)item->dataset->actions).text,
                          plural((double)item->dataset->actions));
        area_text_right(area_cut_right(&line, (int)strlen(count) + 1), 0, STYLE_DIM, count);
        free(count);
    }
    bool open = item_is_open(explorer, item);
    area_text(line, 1, 0, STYLE_ACCENT, open ? "*" : "");
    area_text(line, 2, 0, item->kind == ITEM_IMPORT ? STYLE_ACCENT : STYLE_PLAIN, item->name);
}

static void draw_catalogue(Explorer *explorer, Catalogue *catalogue, Area area) {
    static const char help[] =
        "* is open. The examples are built in; what you import stays in the library.";
    area = area_box(area, STYLE_DIM, "Datasets and settings");
    const char *foot = catalogue->problem.kind ? catalogue->problem.message : help;
    int height = wrapped_height(area, area.width - 2, foot);
    if (catalogue->problem.kind || height + (int)catalogue->items.count < area.height) {
        Area place = area_cut_bottom(&area, MIN(height, area.height / 2));
        area_wrap(area_part(place, 1, 0, place.width - 2, place.height),
                  catalogue->problem.kind ? STYLE_ERROR : STYLE_DIM, foot);
    }
    int rows = list_place(&catalogue->list, (int)catalogue->items.count, area);
    for (int y = 0; y < rows; y++)
        draw_item(explorer, &catalogue->items.items[catalogue->list.top + y],
                  area_part(area, 0, y, area.width - 1, 1));
    list_mark(&catalogue->list);
}

static void draw_settings(const Settings *settings, Area area) {
    const Params *params = &settings->params;
    char *spec = spec_label(&params->spec);
    Text text = {0};
    text_printf(&text, "Saved %s UTC. Enter goes back to them.\n\ndata     %s\nweights  %s\n",
                settings->saved, settings->source ? settings->source : "none", spec);
    for (Param param = 0; param < PARAM_SCHEME; param++)
        text_printf(&text, "%-8s %s\n", model_params[param].name,
                    !param_is_free(params, param) ? format_digits(param_get(params, param), 4).text
                    : settings->source            ? "fitted"
                                                  : "the default");
    text_printf(&text, "seed     %llu\nt        %d\nscreen   %s", (unsigned long long)params->seed,
                MAX(settings->action, 1), settings->screen ? settings->screen : "run");
    area_wrap(area, STYLE_PLAIN, text.items);
    text_free(&text);
    free(spec);
}

static const char about_import[] =
    "Enter picks a file, and shows how it will be read before anything is stored.\n\n"
    "Each record becomes an action, with a date, agents and features. actfeat tells the format and "
    "the columns by itself:\n\n"
    "- CSV and TSV tables, and SQLite databases\n"
    "- Scopus, Web of Science, IEEE Xplore, OpenAlex, Zotero, PubMed and arXiv\n"
    "- RIS, BibTeX and JSON\n- posts with hashtags and followers\n- a folder, an archive, or a git "
    "repository\n\n"
    "The simplest file is a CSV like this:\n\n"
    "  date,agents,features\n  2024-03-01,ann;bob,rivers;maps\n  2024-03-04,bob,maps;tides";

static const char about_no_data[] =
    "Enter runs the model on its own, with nothing to fit or compare.\n\n"
    "A synthetic population supplies the teams and follower counts, and the run has no last "
    "action. On tab 1 the arrows tune alpha, beta and delta, and w picks the weights.";

static void draw(Explorer *explorer, Area area) {
    DataScreen *screen = state_of(explorer);
    draw_catalogue(explorer, &screen->catalogue,
                   area_cut_left(&area, CLAMP(area.width * 3 / 8, 26, 56)));
    const Item *item = selected(explorer);
    if (!item) {
        draw_notice(area, "Reading the library...");
        return;
    }
    area = area_box(area, STYLE_DIM, item->name);
    area = area_part(area, 1, 0, area.width - 2, area.height);
    if (item->kind == ITEM_IMPORT || item->kind == ITEM_NO_DATA)
        area_wrap(area, STYLE_PLAIN, item->kind == ITEM_IMPORT ? about_import : about_no_data);
    else if (item->settings)
        draw_settings(item->settings, area);
    else
        details_draw(explorer, screen->details, area);
}

static void preview_files(Explorer *explorer, const Strings *paths) {
    preview_open(explorer, paths, &(ImportOptions){0}, NULL);
}

/* On the row of a file that is open but not stored, it is that file that is imported. */
static void import(Explorer *explorer, int unused) {
    (void)unused;
    const Item *item = selected(explorer);
    const OpenDataset *source = explorer->session.source;
    if (import_running(explorer)) {
        explorer_say(explorer, "An import is under way; Esc cancels it.");
    } else if (item && item->kind == ITEM_FILE && source->kind == DATASET_FILES &&
               strcmp(source->reference, "-") != 0) {
        char *path = source->reference;
        preview_open(explorer, &(Strings){&path, 1, 1}, &source->import_options, NULL);
    } else {
        file_picker_open(explorer, preview_files);
    }
}

static void open_item(Explorer *explorer, int unused) {
    const Item *item = selected(explorer);
    if (!item)
        return;
    if (item->kind == ITEM_IMPORT)
        import(explorer, unused);
    else if (item->kind == ITEM_FILE)
        explorer_show(explorer, &run_screen);
    else
        session_open(explorer, &(Opening){.request.reference = item->dataset ? item->name : NULL,
                                          .settings = item->settings ? item->name : NULL,
                                          .given = params_unset(),
                                          .screen = item->settings ? NULL : run_screen.name});
}

/* The selected item, if the library can be asked to change it; otherwise says why not. */
static const Item *changeable(Explorer *explorer, bool settings_too) {
    const Item *item = selected(explorer);
    if (catalogue_changing(explorer))
        explorer_say(explorer, "The last change is still under way.");
    else if (item && (item->kind == ITEM_DATASET || (settings_too && item->settings)))
        return item;
    else if (item && item->kind == ITEM_EXAMPLE)
        explorer_say(explorer, "The examples are built in, and stay as they are.");
    else
        explorer_say(explorer, "Select a dataset of the library%s first.",
                     settings_too ? ", or saved settings," : "");
    return NULL;
}

static bool accept_name(Explorer *explorer, const char *text, void *name, Error *err) {
    if (!*text)
        return FAIL(err, "a dataset needs a name");
    if (strcmp(text, name) != 0)
        catalogue_change(explorer, ITEM_DATASET, name, text);
    return true;
}

static void rename_item(Explorer *explorer, int unused) {
    (void)unused;
    const Item *item = changeable(explorer, false);
    if (item)
        prompt_open(explorer, &(Prompt){.title = "Rename",
                                        .help = "The dataset's new name.",
                                        .initial = item->name,
                                        .accept = accept_name,
                                        .context = xstrdup(item->name),
                                        .release = free});
}

static void delete_dataset(Explorer *explorer, void *name) {
    catalogue_change(explorer, ITEM_DATASET, name, NULL);
}

static void delete_settings(Explorer *explorer, void *name) {
    catalogue_change(explorer, ITEM_SETTINGS, name, NULL);
}

static void delete_item(Explorer *explorer, int unused) {
    (void)unused;
    const Item *item = changeable(explorer, true);
    if (!item)
        return;
    char *question =
        item->settings
            ? format_string("Delete the saved settings %s?", item->name)
            : format_string(
                  "Delete %s and its results from the library? The files that it came from stay.",
                  item->name);
    confirm_open(explorer, question, item->settings ? delete_settings : delete_dataset,
                 xstrdup(item->name), free);
    free(question);
}

static void show_notes(Explorer *explorer, int unused) {
    (void)unused;
    const Details *details = details_of(explorer);
    if (details)
        pager_open(explorer, selected(explorer)->name, text_string(&details->import_options));
    else
        explorer_say(explorer, "Select a dataset to see its origin and notes.");
}

static List *list(Explorer *explorer) {
    return &state_of(explorer)->catalogue.list;
}

static Text command(Explorer *explorer) {
    const Item *item = selected(explorer);
    if (item && item->dataset)
        return command_line(
            "info",
            &(OpenDataset){.kind = item->kind == ITEM_DATASET ? DATASET_LIBRARY : DATASET_EXAMPLE,
                           .reference = (char *)item->name,
                           .library = (char *)explorer->library});
    if (item && item->kind == ITEM_FILE)
        return command_line("info", explorer->session.source);
    Text line = command_line(item && item->settings ? NULL : "list", NULL);
    if (item && item->settings)
        command_add_option(&line, "--settings", item->name);
    if (explorer->library)
        command_add_option(&line, "--db", explorer->library);
    return line;
}

static bool save_top(const Table *top, Tables *out) {
    Table table = {0};
    table_title(&table, "%s", top->title);
    for (size_t i = 0; i < top->columns.count; i++)
        table_column(&table, top->columns.items[i].head, top->columns.items[i].kind);
    for (size_t i = 0; i < top->cells.count; i++) {
        TableCell cell = top->cells.items[i];
        cell.text = xstrdup(cell.text);
        ARRAY_PUSH(table.cells, cell);
    }
    ARRAY_PUSH(*out, table);
    return true;
}

static bool save_features(Explorer *explorer, Tables *out) {
    const Details *details = details_of(explorer);
    return details && save_top(&details->features, out);
}

static bool save_agents(Explorer *explorer, Tables *out) {
    const Details *details = details_of(explorer);
    return details && save_top(&details->agents, out);
}

static const BindingGroup actions = {
    "Data",
    (const Binding[]){
        {"open", "Enter", "Enter open", "open the dataset, or go back to the settings", open_item,
         0},
        {"import", "I", "I import", "import files, after a preview", import, 0},
        {"rename", "E", "E rename", "rename a dataset of the library", rename_item, 0},
        {"delete", "D Delete", "D delete", "delete a dataset or settings, after asking",
         delete_item, 0},
        {"notes", "i", "i notes", "its origin, how it was read, and skipped records", show_notes,
         0},
        {0},
    },
};

const Screen data_screen = {
    .name = "data",
    .title = "datasets",
    .tab = TAB_DATA,
    .summary = "Open a dataset, or import your own. S saves the current settings here.",
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"*", "what the other screens are showing"},
            {"library", "a dataset that you imported; it stays between sessions"},
            {"synthetic", "made by the model from a seed, not observed"},
            {"unsaved", "a file that is open but not in the library; I imports it"},
            {"settings", "a dataset, weights, parameters, seed and t, saved by S"},
            {"actions", "beside a feature or an agent: how many actions have it"},
            {"skipped", "records that could not become actions; i says why"},
            {0},
        },
    .state_size = sizeof(DataScreen),
    .release = release,
    .update = update,
    .draw = draw,
    .list = list,
    .command = command,
    .saveables =
        (const Saveable[]){
            {"top-features", "the most used features", NULL, save_features},
            {"top-agents", "the most active agents", NULL, save_agents},
            {0},
        },
};
