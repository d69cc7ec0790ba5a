/* Command lines, files and saved settings; see share.h. */
#include "tui/dialogs/share.h"

#include "base/outfile.h"
#include "figures/dataset.h"
#include "model/sim/direct.h"
#include "render/plot_file.h"
#include "study/command_line.h"

#include <string.h>
#include <sys/stat.h>

static bool may_reveal(Explorer *explorer) {
    if (explorer->session.secret)
        explorer_say(explorer, "A lesson made this data in secret, so nothing can open it again.");
    return !explorer->session.secret;
}

Text share_model_command(const Explorer *explorer, const char *command) {
    const Session *session = &explorer->session;
    Text line = command_line(command, session->source);
    command_add_params(&line, &session->given);
    bool has_own_weights = !command && session->source && session->source->kind == DATASET_EXAMPLE;
    if (has_own_weights && spec_preset(&session->given.spec) == &presets[0])
        command_add_spec(&line, &session->given.spec);
    if (!command) /* which picks a sampler by size, unless it is told */
        command_add_draws(&line, &session->given,
                          session->steps < TREE_FROM_STEPS || session->given.sampler == SAMPLER_TREE
                              ? SAMPLER_DIRECT
                              : SAMPLER_TREE);
    else if (!strcmp(command, "simulate") || !strcmp(command, "inspect"))
        command_add_draws(&line, &session->given, SAMPLER_DIRECT);
    return line;
}

static void add_command(Explorer *explorer, Text *page, const char *heading, Text line) {
    if (line.count) {
        text_printf(page, "# %s\n%s\n\n", heading, text_string(&line));
        glyphs_add(&explorer->exit_text, text_string(&line), false);
        text_add_char(&explorer->exit_text, '\n');
    }
    text_free(&line);
}

void share_command(Explorer *explorer, int unused) {
    (void)unused;
    const Session *session = &explorer->session;
    const Screen *screen = explorer->screen;
    if (!session->serial || !may_reveal(explorer))
        return;
    Text again = share_model_command(explorer, NULL), page = {0};
    if (!session->source || session->steps < session_data(session)->matrix.actions)
        command_add_number(&again, "--steps", session->steps);
    command_add_number(&again, "--action", session->t);
    char *view = view_describe(explorer);
    command_add_option(&again, "--screen", view);
    free(view);
    text_truncate(&explorer->exit_text, 0);
    if (screen->command)
        add_command(explorer, &page, "To print what this screen shows", screen->command(explorer));
    add_command(explorer, &page, "To come back here", again);
    if (session->source && strcmp(session->source->reference, "-") == 0)
        text_add(&page, "The - stands for the data, which must be piped in again.\n");
    if (screen == &run_screen && (session->pins[0] || session->pins[1] || session->pins[2]))
        text_add(&page, "They leave the pins out.\n");
    text_add(&page, "These are printed again when you quit, ready to copy.");
    pager_open(explorer, "Command line", text_string(&page));
    text_free(&page);
}

typedef struct {
    const Saveable *saveable;
    char *path;
} Saving;

static bool write_tables(Tables *tables, const Network *data, const char *path, Error *err) {
    TableFormat format = table_format_for_path(path);
    bool plain = format == TABLE_TEXT && !path_has_extension(path, ".txt");
    format = plain ? TABLE_CSV : format;
    for (size_t i = 0; data && i < tables->count; i++)
        table_show_filter(&tables->items[i], data, format == TABLE_CSV);
    Text content = {0};
    tables_write(tables, format, 0, false, &content);
    bool ok = outfile_write(path, text_string(&content), err);
    text_free(&content);
    return ok;
}

static bool write_file(Explorer *explorer, const Saving *saving, Error *err) {
    const Saveable *saveable = saving->saveable;
    Plots plots = {0};
    Tables tables = {0};
    bool ok = (saveable->plots ? saveable->plots(explorer, &plots)
                               : saveable->tables(explorer, &tables)) ||
              FAIL(err, "there is nothing to save yet");
    if (ok && saveable->plots)
        ok = plots_save(plots.items, (int)plots.count, (FigureSize){0}, saving->path, err);
    else if (ok)
        ok = write_tables(&tables, session_data(&explorer->session), saving->path, err);
    if (ok)
        explorer_say(explorer, "Saved %s in %s", saveable->what, saving->path);
    plots_free(&plots);
    tables_free(&tables);
    return ok;
}

static void free_saving(void *context) {
    Saving *saving = context;
    free(saving->path);
    free(saving);
}

static void overwrite(Explorer *explorer, void *context) {
    Error err;
    if (!write_file(explorer, context, &err))
        explorer_fail(explorer, &err);
}

static bool accept_path(Explorer *explorer, const char *text, void *context, Error *err) {
    if (!*text || strcmp(text, "-") == 0)
        return FAIL_USAGE(err, "type the name of a file");
    const char *home = getenv("HOME");
    Saving *saving = NEW(Saving, 1);
    saving->saveable = context;
    saving->path =
        home && starts_with(text, "~/") ? format_string("%s%s", home, text + 1) : xstrdup(text);
    struct stat info;
    bool exists = stat(saving->path, &info) == 0;
    if (exists && S_ISREG(info.st_mode)) {
        char *question = format_string("%s exists. Replace it?", text);
        confirm_open(explorer, question, overwrite, saving, free_saving);
        free(question);
        return true;
    }
    bool ok = exists ? FAIL(err, "%s is a folder or a device, not a file", text)
                     : write_file(explorer, saving, err);
    free_saving(saving);
    return ok;
}

static void ask_path(Explorer *explorer, int index, void *context) {
    const Saveable *saveable = (const Saveable *)context + index;
    const Network *data = session_data(&explorer->session);
    char *name = format_string("%s-%s.%s", data ? data->name : "run", saveable->name,
                               saveable->plots ? "svg" : "csv");
    for (char *c = name; *c; c++)
        if (*c == '/' || (unsigned char)*c <= ' ')
            *c = '-';
    char *title = format_string("Save %s", saveable->what);
    prompt_open(
        explorer,
        &(Prompt){.title = title,
                  .help =
                      saveable->plots
                          ? "The file to write: SVG, or by its ending .pdf, or the numbers as .csv."
                          : "The file to write: CSV, or by its ending LaTeX "
                            "(.tex), Markdown (.md), .html or .txt.",
                  .initial = name,
                  .accept = accept_path,
                  .context = (void *)saveable});
    free(title);
    free(name);
}

void share_save(Explorer *explorer, int unused) {
    (void)unused;
    const Saveable *saveables = explorer->screen->saveables;
    if (!saveables) {
        explorer_say(explorer, "This screen has no plot or table to save.");
        return;
    }
    if (!may_reveal(explorer))
        return;
    Strings items = {0};
    for (const Saveable *one = saveables; one->name; one++)
        ARRAY_PUSH(items, format_string("%s\t%s", one->what, one->plots ? "SVG" : "CSV"));
    if (items.count == 1)
        ask_path(explorer, 0, (void *)saveables);
    else
        menu_open(explorer, &(Menu){.title = "Save",
                                    .items = (const char *const *)items.items,
                                    .count = (int)items.count,
                                    .choose = ask_path,
                                    .context = (void *)saveables});
    strings_free(&items);
}

typedef struct {
    const char *library;
    const OpenDataset *source;
    Settings settings;
    bool replace, taken;
} SettingsSave;

static const JobKind saving_settings;

static void save_settings(Explorer *explorer, const char *name, bool replace) {
    const Session *session = &explorer->session;
    SettingsSave *save = NEW(SettingsSave, 1);
    *save = (SettingsSave){.library = explorer->library,
                           .source = dataset_hold(session->source),
                           .settings = {.name = xstrdup(name),
                                        .params = session->given,
                                        .steps = session->steps,
                                        .action = session->t,
                                        .screen = view_describe(explorer)},
                           .replace = replace};
    if (session->source && session->steps == session_data(session)->matrix.actions)
        save->settings.steps = 0;
    jobs_start(&explorer->jobs, &saving_settings, save);
}

static bool write_settings(void *data, Task *task, Error *err) {
    SettingsSave *save = data;
    SettingsList list = {0};
    bool ok = save->replace || settings_list(save->library, &list, task, err);
    save->taken = ok && settings_find(&list, save->settings.name);
    settings_list_free(&list);
    return ok && (save->taken ||
                  dataset_save_settings(save->library, save->source, &save->settings, task, err));
}

static void replace_settings(Explorer *explorer, void *name) {
    save_settings(explorer, name, true);
}

static void settings_written(Explorer *explorer, void *data, const Error *err) {
    const SettingsSave *save = data;
    const char *name = save->settings.name;
    if (err) {
        explorer_fail(explorer, err);
    } else if (save->taken) {
        char *question = format_string("There are settings named '%s'. Replace them?", name);
        confirm_open(explorer, question, replace_settings, xstrdup(name), free);
        free(question);
    } else {
        explorer_say(explorer, "Saved '%s': reopen it on tab 7, or with --settings.", name);
    }
}

static void release_save(void *data) {
    SettingsSave *save = data;
    dataset_release(save->source);
    free(save->settings.name);
    free(save->settings.screen);
    free(save);
}

static const JobKind saving_settings = {"saving", write_settings, settings_written, release_save,
                                        false};

static bool accept_name(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    char *copy = xstrdup(text), *name = trim(copy);
    bool ok = *name || FAIL_USAGE(err, "type a name");
    if (ok)
        save_settings(explorer, name, false);
    free(copy);
    return ok;
}

void share_settings(Explorer *explorer, int unused) {
    (void)unused;
    if (explorer->session.serial && may_reveal(explorer))
        prompt_open(explorer,
                    &(Prompt){.title = "Save these settings",
                              .help = "A name for the dataset, weights, parameters, seed, "
                                      "flips, t and screen as they are now.",
                              .accept = accept_name});
}
