/* Asks for a cleaning rule, saves it in the library in a job, and opens the dataset again. */
#include "tui/screens/profile/cleaning.h"

#include "import/cleaning/append.h"
#include "import/cleaning/renaming.h"
#include "stats/profile/lookup.h"
#include "tui/state/changes.h"
#include "tui/state/explorer.h"
#include "tui/state/opening.h"

#include <string.h>

typedef struct {
    const OpenDataset *source; /* held */
    char *library;
    char *name;          /* of the dataset in the library, where any other source is saved first */
    Rules rule;          /* one; it takes a rule back if it replaces its label by itself */
    NameKind kind;       /* of the page */
    int recent;          /* how many rules `u` can undo afterwards */
    char *said;          /* once it is done */
    OpenDataset *opened; /* the result */
} Change;

static void change_free(void *data) {
    Change *change = data;
    dataset_release(change->source);
    dataset_close(change->opened);
    rules_free(&change->rule);
    free(change->library);
    free(change->name);
    free(change->said);
    free(change);
}

static bool apply_rule(void *context, Network *network, bool *save, Task *task, Error *err) {
    *save = true;
    return renaming_apply(network, context, NULL, task, err);
}

/* The copy shares all but its name and options with the source, which other threads may read. */
static bool save_source(const Change *change, Task *task, Error *err) {
    Network copy = *change->source->network;
    copy.name = change->name;
    copy.read_options = (Strings){0};
    append_remember(&copy, &change->source->import_options);
    bool ok = library_save(change->library, &copy, false, task, err);
    strings_free(&copy.read_options);
    return ok;
}

static bool make_change(void *data, Task *task, Error *err) {
    Change *change = data;
    bool stored = change->source->kind == DATASET_LIBRARY;
    if ((!stored && !save_source(change, task, err)) ||
        !library_change(change->library, change->name, apply_rule, &change->rule, NULL, task, err))
        return false;
    DatasetRequest request = {change->name, change->library, NULL,
                              stored ? &change->source->import_options : NULL};
    change->opened = dataset_open(&request, task, err);
    if (!change->opened)
        return false;
    Rules *rules = &change->opened->network->rules;
    for (size_t r = rules->count; r > 0 && change->recent > 0; change->recent--)
        rules->items[--r].recent = true;
    free(change->opened->notice);
    change->opened->notice = xstrdup(change->said);
    return true;
}

/* The page of the name that is left, or else that of the commonest. */
static char *page_after(const Change *change) {
    const char *name = change->rule.items[0].replacement, *page = name_kind_words[change->kind];
    bool exists =
        name && lookup_exact(network_names(change->opened->network, change->kind), name) >= 0;
    return exists ? format_string("%s:name=%s", page, name) : xstrdup(page);
}

static void changed(Explorer *explorer, void *data, const Error *err) {
    Change *change = data;
    const Session *session = &explorer->session;
    if (err) {
        explorer_fail(explorer, err);
        return;
    }
    if (session->source != change->source || session->opening)
        return;
    char *page = page_after(change);
    session_open(explorer, &(Opening){.source = change->opened,
                                      .given = session->given,
                                      .weights_given = true,
                                      .sampler_given = true,
                                      .steps = session->steps,
                                      .action = session->t,
                                      .screen = page});
    change->opened = NULL;
    free(page);
}

static const JobKind change_job = {"cleaning", make_change, changed, change_free, false};

static NameKind page_kind(const Explorer *explorer) {
    return explorer->screen->shows == LINK_AGENT ? AGENT_NAME : FEATURE_NAME;
}

/* The dataset, if its rules can be changed now; otherwise it says why not. */
static const Network *data_to_clean(Explorer *explorer) {
    const Session *session = &explorer->session;
    const OpenDataset *source = session->source;
    if (session->opening || jobs_running(&explorer->jobs, &change_job))
        return NULL;
    if (!source || session->secret)
        explorer_say(explorer, "Only the names of your own dataset can be merged or dropped.");
    else if (source->kind == DATASET_LIBRARY && source->import_options.value[READ_THESAURUS])
        explorer_say(explorer, "The library does not have the rules of --thesaurus. Save them "
                               "first: actfeat import NAME --thesaurus FILE --replace");
    else
        return source->network;
    return NULL;
}

/* The page's own name, if it can be changed now. */
static const char *name_to_clean(Explorer *explorer) {
    const Network *data = data_to_clean(explorer);
    if (!data)
        return NULL;
    const Names *names = network_names(data, page_kind(explorer));
    Link subject = explorer->subject;
    if (!subject.real && page_kind(explorer) == FEATURE_NAME)
        explorer_say(explorer, "This feature is the model's. Only the data's can be changed.");
    else if (subject.index >= 0 && subject.index < names->count)
        return names_get(names, subject.index);
    return NULL;
}

static int count_recent(const Network *data) {
    int count = 0;
    for (size_t r = 0; r < data->rules.count; r++)
        count += data->rules.items[r].recent;
    return count;
}

/* Takes `said`. */
static Change *change_new(Explorer *explorer, const char *label, const char *replacement,
                          const char *kind, char *said) {
    const OpenDataset *source = explorer->session.source;
    const Network *data = source->network;
    Change *change = NEW(Change, 1);
    *change = (Change){.source = dataset_hold(source),
                       .library = xstrdup(explorer->library),
                       .name = format_string("%s%s", data->name,
                                             source->kind == DATASET_LIBRARY ? "" : "-cleaned"),
                       .kind = page_kind(explorer),
                       .recent = count_recent(data) + 1,
                       .said = said};
    rules_add(&change->rule, label, replacement, kind);
    return change;
}

static void start_confirmed(Explorer *explorer, void *held) {
    Change **change = held;
    jobs_start(&explorer->jobs, &change_job, *change);
    *change = NULL;
}

static void release_unconfirmed(void *held) {
    if (*(Change **)held)
        change_free(*(Change **)held);
    free(held);
}

static void start(Explorer *explorer, Change *change) {
    if (change->source->kind == DATASET_LIBRARY) {
        jobs_start(&explorer->jobs, &change_job, change);
        return;
    }
    Change **held = NEW(Change *, 1);
    *held = change;
    char *question = format_string("Changes to names are kept in the library. Save a copy of this "
                                   "dataset there as %s, and change that?",
                                   change->name);
    confirm_open(explorer, question, start_confirmed, (void *)held, release_unconfirmed);
    free(question);
}

/* A name that no other has is more likely a slip than a new name, so it takes a second Enter. */
static bool accept_name(Explorer *explorer, const char *typed, void *context, Error *err) {
    Text *refused = context;
    const char *name = name_to_clean(explorer);
    if (!name)
        return true;
    NameKind kind = page_kind(explorer);
    const Names *names = network_names(explorer->session.source->network, kind);
    char *copy = xstrdup(typed), *wanted = trim(copy);
    int other = -1;
    bool ok = (*wanted && strcmp(wanted, name) != 0) || FAIL(err, "type another name");
    if (ok && !lookup_name(names, NULL, name_kind_words[kind], wanted, &other, err)) {
        ok = !strcmp(wanted, text_string(refused));
        text_truncate(refused, 0);
        text_add(refused, wanted);
        error_prefix(err, "Enter again makes it a new name");
    }
    bool merges = other >= 0 && other != explorer->subject.index;
    const char *target = merges ? names_get(names, other) : wanted;
    if (ok)
        start(explorer, change_new(explorer, name, target, name_kind_words[kind],
                                   format_string("%s '%s' %s '%s'; u undoes it",
                                                 merges ? "Merged" : "Renamed", name,
                                                 merges ? "into" : "to", target)));
    free(copy);
    return ok;
}

static void release_text(void *text) {
    text_free(text);
    free(text);
}

static void merge(Explorer *explorer, int unused) {
    (void)unused;
    const char *name = name_to_clean(explorer);
    if (!name)
        return;
    char *title = format_string("Merge %s into", name);
    char *help =
        format_string("Type the %s that is to take over its actions, or a new name for it.",
                      name_kind_words[page_kind(explorer)]);
    prompt_open(explorer, &(Prompt){.title = title,
                                    .help = help,
                                    .accept = accept_name,
                                    .context = NEW(Text, 1),
                                    .release = release_text});
    free(title);
    free(help);
}

static void drop(Explorer *explorer, int unused) {
    (void)unused;
    const char *name = name_to_clean(explorer);
    if (name)
        start(explorer, change_new(explorer, name, NULL, name_kind_words[page_kind(explorer)],
                                   format_string("Dropped '%s'; u undoes it", name)));
}

/* The newest rule is number 0. */
static void take_back(Explorer *explorer, int newest, void *unused) {
    (void)unused;
    const Network *data = data_to_clean(explorer);
    if (!data || (size_t)newest >= data->rules.count)
        return;
    const Rule *rule = &data->rules.items[data->rules.count - 1 - newest];
    Change *change = change_new(explorer, rule->label, rule->label, rule_kind(rule),
                                format_string("'%s' is back as it was", rule->label));
    change->recent = count_recent(data) - rule->recent;
    if (!rule->holds[change->kind])
        change->kind = change->kind == AGENT_NAME ? FEATURE_NAME : AGENT_NAME;
    start(explorer, change);
}

static void list_rules(Explorer *explorer, int unused) {
    (void)unused;
    const Network *data = data_to_clean(explorer);
    Strings items = {0};
    for (size_t r = data ? data->rules.count : 0; r-- > 0;) {
        const Rule *rule = &data->rules.items[r];
        ARRAY_PUSH(items, format_string("%s\t%s%s%s", rule->label,
                                        rule_kind(rule) ? rule_kind(rule) : "name",
                                        rule->replacement ? ", merged into " : ", dropped",
                                        rule->replacement ? rule->replacement : ""));
    }
    if (items.count)
        menu_open(explorer,
                  &(Menu){.title = "Merged and dropped names",
                          .help = "The newest is first. Enter brings the selected one back.",
                          .items = (const char *const *)items.items,
                          .count = (int)items.count,
                          .choose = take_back});
    else if (data)
        explorer_say(explorer, "No name has been merged or dropped: E merges one, and D drops it.");
    strings_free(&items);
}

/* Opening the changed dataset empties the history of settings, so any there are newer. */
static void undo(Explorer *explorer, int direction) {
    const Session *session = &explorer->session;
    bool settings_changed = session->history.wanted > 0 ||
                            (session->run && !same_params(&session->run->given, &session->given));
    if (!settings_changed && session->source && count_recent(session->source->network))
        take_back(explorer, 0, NULL);
    else
        session_undo(explorer, direction);
}

const BindingGroup cleaning_bindings = {
    "Cleaning",
    (const Binding[]){
        {"rename", "E", "E merge", "merge this name into another, or rename it", merge, 0},
        {"delete", "D Delete", "D drop", "drop this name from the dataset", drop, 0},
        {"rules", "Y", NULL, "list the merged and dropped names, to undo one", list_rules, 0},
        {"undo", "u", NULL, "undo the last change, of a name or a setting", undo, UNDO},
        {0},
    },
};
