/* The help and the glossary; see help.h. */
#include "tui/dialogs/help.h"

#include "tui/state/explorer.h"

#include <string.h>

const GlossaryEntry model_terms[] = {
    {"action", "one paper, post or commit; actions come one after another"},
    {"feature", "what an action shows: a keyword, a hashtag, a file"},
    {"agent", "who performs an action; its agents are its team"},
    {"edge", "one action showing one feature: a one in the matrix F"},
    {"t, T", "the number of an action, and of the last one"},
    {"old, new", "a feature that an earlier action has shown, or none has"},
    {"L_t", "how many different features actions 1 to t have shown"},
    {"e(t)", "how many edges actions 1 to t have made"},
    {"O, N", "how many old, and new, features an action shows"},
    {"alpha", "how many new features the first action brings, on average"},
    {"beta", "how novelty lasts: L_t grows as t^beta, or as ln t at 0"},
    {"lambda", "the mean number of new features at t: alpha / t^(1-beta)"},
    {"delta", "0: old features return by popularity; 1: by a coin flip"},
    {"P", "the chance of an old feature: delta/2 + (1-delta) sum W / B_t"},
    {"W, weights", "how much a past use of a feature counts, and the rule for it"},
    {"B_t", "what the sum of weights is divided by: t, but for urn"},
    {"eta", "the weight scheme's own parameter; w shows its formula"},
    {"M", "in pub, col and coauthors: 1 + the team's best count so far"},
    {"G", "a number that belongs to an agent, such as its followers"},
    {"degree", "how many earlier actions show a feature"},
    {"seed", "picks the random numbers: one seed always gives the same run"},
    {"run", "one simulation; its features have no names, only #1, #2, ..."},
    {"data, model", "the two sides: the dataset, and one run of the model"},
    {"synthetic", "a dataset that was made up, as the built-in examples are"},
    {"mean", "the average over all possible runs"},
    {"fit", "the value that makes the dataset most likely"},
    {0},
};

/* Leaves out the keys that an earlier group has taken. */
static void add_action(const Explorer *explorer, Text *text, const Binding *action) {
    size_t start = text->count;
    char *keys = xstrdup(action->keys), *rest = NULL;
    for (char *key = strtok_r(keys, " ", &rest); key; key = strtok_r(NULL, " ", &rest)) {
        InputEvent input = input_key(key);
        if (explorer_binding_for(explorer, &input) == action)
            text_printf(text, "%s%s", text->count > start ? " " : "", key);
    }
    if (text->count > start)
        text_printf(text, "\t%s\n", action->help);
    free(keys);
}

static void add_keys(const Explorer *explorer, Text *text, const BindingGroup *group) {
    if (!group)
        return;
    text_printf(text, "\n# %s\n", group->title);
    for (const Binding *action = group->actions; action->name; action++)
        add_action(explorer, text, action);
}

static void show(Explorer *explorer, const char *place, const char *what, Text *text) {
    char *title = format_string("%s: %s", place, what);
    pager_open_help(explorer, title, text_string(text),
                    strcmp(what, "keys") ? NULL : help_show_terms);
    free(title);
    text_free(text);
}

void help_show_keys(Explorer *explorer, int unused) {
    (void)unused;
    const Screen *screen = explorer->screen;
    Text text = {0};
    text_printf(&text, "%s\n", screen->summary ? screen->summary : "");
    add_keys(explorer, &text, explorer->panel ? explorer->panel->actions : NULL);
    add_keys(explorer, &text, explorer_lacks_data(explorer) ? &no_data_bindings : NULL);
    for (int i = 0; i < MAX_BINDING_GROUPS && !explorer_lacks_data(explorer); i++)
        add_keys(explorer, &text, screen->actions[i]);
    add_keys(explorer, &text, explorer->projector ? &projector_bindings : NULL);
    add_keys(explorer, &text, &global_bindings);
    text_add(&text, "mouse\ta click picks a tab, a view or a row; the wheel scrolls\n");
    show(explorer, screen->title, "keys", &text);
}

static void add_terms(Text *text, const char *heading, const GlossaryEntry *terms) {
    if (!terms)
        return;
    text_printf(text, "%s# %s\n", text->count ? "\n" : "", heading);
    for (; terms->symbol; terms++)
        text_printf(text, "%s\t%s\n", terms->symbol, terms->meaning);
}

void help_show_symbols(Explorer *explorer, const char *place, const GlossaryEntry *terms) {
    Text text = {0};
    add_terms(&text, "On this screen", terms);
    add_terms(&text, "The model", model_terms);
    show(explorer, place, "what the symbols mean", &text);
}

void help_show_terms(Explorer *explorer, int unused) {
    (void)unused;
    help_show_symbols(explorer, explorer->screen->title, explorer->screen->terms);
}
