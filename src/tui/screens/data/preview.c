/* The preview's keys and jobs. Both jobs stop when it closes, so they may point at its state. */
#include "tui/screens/data/details.h"
#include "tui/screens/data/file_picker.h"
#include "tui/screens/data/importing.h"

#include <string.h>

typedef struct {
    Previewing *owner;
    ImportChoice choice;
    Preview *preview;
    char *name;
} Reread;

static bool read_start(void *data, Task *task, Error *err) {
    Reread *reread = data;
    const ImportChoice *choice = &reread->choice;
    reread->preview = import_preview((const char *const *)choice->paths.items, choice->paths.count,
                                     &choice->import_options, task);
    reread->name = import_name(choice->paths.items[0]);
    return task_advance(task, 0, err);
}

/* Keeps the selection on its column, wherever that moves. */
static void order_columns(Previewing *previewing) {
    const Preview *preview = previewing->preview;
    Ints *order = &previewing->order;
    int column = order->count ? order->items[previewing->list.selected] : -1, selected = 0;
    order->count = 0;
    for (int role = ROLE_TIME; role <= ROLE_COUNT; role++)
        for (int i = 0; i < (int)preview->columns.count; i++)
            if ((int)preview->columns.items[i].role == role % ROLE_COUNT) {
                selected = i == column ? (int)order->count : selected;
                ARRAY_PUSH(*order, i);
            }
    previewing->list.count = (int)order->count;
    list_select(&previewing->list, selected);
}

static void ask_option(Explorer *explorer, int key, void *context);

static bool is_on_top(const Explorer *explorer, const Previewing *previewing) {
    return explorer->overlays.items[explorer->overlays.count - 1].state == previewing;
}

static void ask_question(Explorer *explorer, Previewing *previewing) {
    ask_option(explorer, (int)(previewing->preview->question - import_option_table), previewing);
}

static void show_read(Explorer *explorer, void *data, const Error *err) {
    Reread *reread = data;
    Previewing *previewing = reread->owner;
    if (err)
        return;
    previewing->stale = false;
    preview_free(previewing->preview);
    previewing->preview = reread->preview;
    reread->preview = NULL;
    if (!previewing->name)
        previewing->name = xstrdup(reread->name);
    order_columns(previewing);
    if (previewing->preview->question && is_on_top(explorer, previewing))
        ask_question(explorer, previewing);
}

static void release_reread(void *data) {
    Reread *reread = data;
    import_choice_free(&reread->choice);
    preview_free(reread->preview);
    free(reread->name);
    free(reread);
}

static const JobKind reread_job = {"previewing", read_start, show_read, release_reread, false};

static void read_again(Explorer *explorer, Previewing *previewing) {
    Reread *reread = NEW(Reread, 1);
    reread->owner = previewing;
    reread->choice =
        import_choice_copy(&previewing->choice.paths, &previewing->choice.import_options);
    previewing->stale = true;
    previewing->failure.kind = ERROR_NONE;
    jobs_start(&explorer->jobs, &reread_job, reread);
}

/* Frees the items. */
static void offer(Explorer *explorer, Menu menu, Strings *items) {
    menu.items = (const char *const *)items->items;
    menu.count = (int)items->count;
    menu_open(explorer, &menu);
    strings_free(items);
}

static void choose_role(Explorer *explorer, int role, void *context) {
    Previewing *previewing = context;
    if (!previewing->order.count)
        return;
    size_t column = (size_t)previewing->order.items[previewing->list.selected];
    /* Assigning it again would take the role from the columns that share it. */
    if (!previewing->stale && previewing->preview->columns.items[column].role == (Role)role)
        return;
    preview_assign(previewing->preview, column, (Role)role, &previewing->choice.import_options);
    read_again(explorer, previewing);
}

static void ask_role(Explorer *explorer, Previewing *previewing) {
    const PreviewColumn *column =
        &previewing->preview->columns.items[previewing->order.items[previewing->list.selected]];
    Strings items = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        ARRAY_PUSH(items, format_string("%s\t%s", role_info[role].name, role_info[role].help));
    char *title = format_string("The role of %s", column->name);
    offer(explorer,
          (Menu){.title = title,
                 .selected = (int)column->role,
                 .choose = choose_role,
                 .context = previewing},
          &items);
    free(title);
}

static void choose_column(Explorer *explorer, int index, void *context) {
    Previewing *previewing = context;
    bool none = (size_t)index >= previewing->preview->columns.count;
    preview_move(previewing->preview, previewing->role, none ? -1 : index,
                 &previewing->choice.import_options);
    read_again(explorer, previewing);
}

/* `index` counts the roles from ROLE_TIME. */
static void ask_column(Explorer *explorer, int index, void *context) {
    Previewing *previewing = context;
    const Preview *preview = previewing->preview;
    Role role = previewing->role = (Role)(ROLE_TIME + index);
    char *title = format_string("The column for %s", role_info[role].name);
    Menu menu = {.title = title,
                 .help = role_info[role].help,
                 .choose = choose_column,
                 .context = previewing};
    Strings items = {0};
    for (size_t i = 0; i < preview->columns.count; i++) {
        const PreviewColumn *column = &preview->columns.items[i];
        ARRAY_PUSH(items, format_string("%s\t%s", column->name, column->sample));
        menu.selected = column->role == role ? (int)i : menu.selected;
    }
    if (role < ROLE_FEATURES || role > ROLE_HASHTAGS)
        ARRAY_PUSH(items, xstrdup(NO_COLUMN "\tno column has this role"));
    offer(explorer, menu, &items);
    free(title);
}

/* Starts on the role that the problem or the first warning is about. */
static void ask_move(Explorer *explorer, Previewing *previewing) {
    const Preview *preview = previewing->preview;
    Menu menu = {.title = "Move which role?", .choose = ask_column, .context = previewing};
    Strings items = {0};
    for (Role role = ROLE_TIME; role < ROLE_NUMBER; role++) {
        Text holders = {0};
        for (size_t i = 0; i < preview->columns.count && holders.count < 60; i++)
            if (preview->columns.items[i].role == role)
                text_printf(&holders, "%s%s", holders.count ? ", " : "",
                            preview->columns.items[i].name);
        ARRAY_PUSH(items, format_string("%s\t%s", role_info[role].name,
                                        holders.count ? holders.items : "(no column)"));
        if (role_info[role].option == preview->remedy)
            menu.selected = (int)(role - ROLE_TIME);
        text_free(&holders);
    }
    offer(explorer, menu, &items);
}

static bool set_option(Explorer *explorer, const char *text, void *context, Error *err) {
    Previewing *previewing = context;
    if (!import_options_set(&previewing->choice.import_options,
                            import_option_table[previewing->option].name, *text ? text : NULL, err))
        return false;
    read_again(explorer, previewing);
    return true;
}

/* Those that the file offers, such as its tables, or those of an option such as "dmy|mdy". */
static void list_choices(Previewing *previewing) {
    const char *argument = import_option_table[previewing->option].argument;
    const Strings *offered =
        previewing->preview ? &previewing->preview->choices[previewing->option] : NULL;
    strings_free(&previewing->choices);
    for (size_t i = 0; offered && i < offered->count; i++)
        ARRAY_PUSH(previewing->choices, xstrdup(offered->items[i]));
    for (const char *rest = strchr(argument, '|') ? argument : ""; *rest;
         rest += strspn(rest, "|")) {
        ARRAY_PUSH(previewing->choices, xstrndup(rest, strcspn(rest, "|")));
        rest += strcspn(rest, "|");
    }
}

static void choose_value(Explorer *explorer, int index, void *context) {
    Previewing *previewing = context;
    const Strings *choices = &previewing->choices;
    /* The columns that were named belong to the table before. */
    for (ImportKey key = READ_TIME;
         previewing->option == READ_TABLE && previewing->order.count && key <= READ_IGNORE; key++) {
        free(previewing->choice.import_options.value[key]);
        previewing->choice.import_options.value[key] = NULL;
    }
    Error err;
    set_option(explorer, (size_t)index < choices->count ? choices->items[index] : "", context,
               &err);
}

static void ask_option(Explorer *explorer, int key, void *context) {
    static const char *const orders[] = {"day first: 01/02/03 is 1 February 2003",
                                         "month first: 01/02/03 is 2 January 2003",
                                         "year first: 01/02/03 is 3 February 2001"};
    Previewing *previewing = context;
    const ImportOption *option = &import_option_table[key];
    previewing->option = (ImportKey)key;
    list_choices(previewing);
    if (!previewing->choices.count) {
        char *help =
            format_string("%s: %s. Left empty, actfeat decides.", option->argument, option->help);
        prompt_open(explorer, &(Prompt){.title = option->name,
                                        .help = help,
                                        .initial = previewing->choice.import_options.value[key],
                                        .accept = set_option,
                                        .context = previewing});
        free(help);
        return;
    }
    Strings choices = previewing->choices, items = {0};
    for (size_t i = 0; i < choices.count; i++)
        ARRAY_PUSH(items, format_string("%s\t%s", choices.items[i],
                                        key == READ_DATES && i < COUNT(orders) ? orders[i] : ""));
    bool asked = previewing->preview && previewing->preview->question == option;
    if (!asked)
        ARRAY_PUSH(items, xstrdup("automatic\tactfeat decides"));
    char *question =
        key == READ_TABLE
            ? xstrdup("Which table has a row for each action? The likeliest come first.")
            : format_string("Several tables could give an action's %s. Which is meant?",
                            option->name);
    const char *help = asked ? question : option->help;
    offer(
        explorer,
        (Menu){.title = option->name, .help = help, .choose = choose_value, .context = previewing},
        &items);
    free(question);
}

/* Starts on the option that mends the problem or the first warning. */
static void ask_options(Explorer *explorer, Previewing *previewing) {
    Menu menu = {.title = "How to read it", .choose = ask_option, .context = previewing};
    Strings items = {0};
    for (int key = 0; key < READ_OPTION_COUNT; key++) {
        const ImportOption *option = &import_option_table[key];
        const char *value = previewing->choice.import_options.value[key];
        ARRAY_PUSH(items, format_string("%s\t%s%s", option->name, value ? "= " : "",
                                        value ? value : option->help));
        if (previewing->preview && previewing->preview->remedy == (ImportKey)key)
            menu.selected = key;
    }
    offer(explorer, menu, &items);
}

static void store(Explorer *explorer, Previewing *previewing, bool replace) {
    import_start(explorer, &previewing->choice, previewing->name, replace);
    overlay_close(explorer, previewing);
    file_picker_close(explorer);
}

static void replace(Explorer *explorer, void *context) {
    store(explorer, context, true);
}

typedef struct {
    Previewing *owner;
    char *library, *name;
    bool taken;
} NameCheck;

static bool check_name(void *data, Task *task, Error *err) {
    NameCheck *check = data;
    Error refusal;
    check->taken = !library_can_save(check->library, check->name, false, task, &refusal);
    return !check->taken || library_can_save(check->library, check->name, true, task, err);
}

static void name_checked(Explorer *explorer, void *data, const Error *err) {
    const NameCheck *check = data;
    /* A box that was opened meanwhile points at the preview, which must then stay. */
    if (!is_on_top(explorer, check->owner))
        return;
    if (err) {
        check->owner->failure = *err;
    } else if (check->taken) {
        char *question =
            format_string("The library has a dataset named %s already. Replace it?", check->name);
        confirm_open(explorer, question, replace, check->owner, NULL);
        free(question);
    } else {
        store(explorer, check->owner, false);
    }
}

static void release_check(void *data) {
    NameCheck *check = data;
    free(check->library);
    free(check->name);
    free(check);
}

static const JobKind check_job = {"checking the name", check_name, name_checked, release_check,
                                  false};

static bool accept_name(Explorer *explorer, const char *text, void *context, Error *err) {
    Previewing *previewing = context;
    if (!*text)
        return FAIL(err, "a dataset needs a name");
    free(previewing->name);
    previewing->name = xstrdup(text);
    NameCheck *check = NEW(NameCheck, 1);
    *check = (NameCheck){previewing, xstrdup(explorer->library), xstrdup(text), false};
    jobs_start(&explorer->jobs, &check_job, check);
    return true;
}

static void show_notes(Explorer *explorer, const Network *network) {
    Text text = {0};
    describe_reading(network, &text);
    pager_open(explorer, "How it is read", text_string(&text));
    text_free(&text);
}

/* The keys that need files that can be read. Returns whether the preview is done. */
static bool use_files(Explorer *explorer, Previewing *previewing, const InputEvent *input) {
    const Network *network = previewing->preview ? previewing->preview->network : NULL;
    const ImportChoice *choice = &previewing->choice;
    if (!network) {
        explorer_say(explorer,
                     previewing->stale
                         ? "It is still being read."
                         : "It cannot be read like this: change a role or an option first.");
    } else if (input_is(input, "i")) {
        show_notes(explorer, network);
    } else if (input_is(input, "I")) {
        prompt_open(explorer, &(Prompt){.title = "Import",
                                        .help = "The dataset's name in the library.",
                                        .initial = previewing->name,
                                        .accept = accept_name,
                                        .context = previewing});
    } else if (choice->paths.count > 1) {
        explorer_say(explorer, "Several files open only from the library: I imports them.");
    } else {
        const char *path = choice->paths.items[0];
        char *file =
            format_string("%s%s", strchr(path, '/') ? "" : "./", path); /* and no dataset */
        session_open(explorer, &(Opening){.request = {.reference = file,
                                                      .import_options = &choice->import_options},
                                          .given = params_unset(),
                                          .screen = "run"});
        free(file);
        file_picker_close(explorer);
        return true;
    }
    return false;
}

static bool input(Explorer *explorer, void *state, const InputEvent *input) {
    Previewing *previewing = state;
    if (input_is(input, "I T i"))
        return use_files(explorer, previewing, input);
    if (previewing->preview && previewing->preview->question && input_is(input, "Enter")) {
        ask_question(explorer, previewing);
    } else if (previewing->preview && list_chosen(&previewing->list, input)) {
        ask_role(explorer, previewing);
    } else if (previewing->preview && previewing->order.count && input_is(input, "m")) {
        ask_move(explorer, previewing);
    } else if (input_is(input, "o")) {
        ask_options(explorer, previewing);
    } else if (input_is(input, "d")) {
        ask_option(explorer, READ_DATES, previewing);
    } else if (input_is(input, "u")) {
        import_options_free(&previewing->choice.import_options);
        read_again(explorer, previewing);
    } else {
        return !list_input(&previewing->list, input) && input_is(input, "q");
    }
    return false;
}

static void release(Explorer *explorer, void *state) {
    Previewing *previewing = state;
    jobs_stop(&explorer->jobs, &reread_job);
    jobs_stop(&explorer->jobs, &check_job);
    import_choice_free(&previewing->choice);
    preview_free(previewing->preview);
    ARRAY_FREE(previewing->order);
    strings_free(&previewing->choices);
    free(previewing->name);
    free(previewing);
}

void preview_open(Explorer *explorer, const Strings *paths, const ImportOptions *import_options,
                  const Error *failure) {
    static const OverlayKind kind = {
        "I import  T try  m move a role  Enter role  o options  i notes  u undo  Esc back",
        preview_draw, input, release};
    Previewing *previewing = NEW(Previewing, 1);
    previewing->choice = import_choice_copy(paths, import_options);
    read_again(explorer, previewing);
    if (failure)
        previewing->failure = *failure;
    overlay_open(explorer, &kind, previewing);
}

void data_screen_preview(Explorer *explorer, char *path, const ImportOptions *import_options) {
    preview_open(explorer, &(Strings){&path, 1, 1}, import_options, NULL);
}
