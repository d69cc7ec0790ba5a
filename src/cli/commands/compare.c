/* The command `compare`. */
#include "cli/batch.h"
#include "study/json_check.h"

#include <string.h>

/* The presets that -w all would add. */
static Strings left_out(const Network *data, const Comparisons *all) {
    Strings names = {0};
    Specs every = compare_all_schemes(data);
    for (size_t i = 0; i < every.count; i++) {
        const Preset *preset = spec_preset(&every.items[i]);
        bool listed = names.count && strcmp(names.items[names.count - 1], preset->name) == 0;
        for (int j = 0; j < all->count; j++)
            listed |= spec_preset(&all->specs[j]) == preset;
        if (!listed)
            ARRAY_PUSH(names, xstrdup(preset->name));
    }
    ARRAY_FREE(every);
    return names;
}

/* Where the user chose no schemes. */
static void tell_left_out(Call *call, const Comparisons *all) {
    Strings names = left_out(call->data, all);
    Text *says = &call->tables.items->sentence;
    json_t *json = json_array();
    text_add(says, " These are only the paper's schemes. Left out: ");
    for (size_t i = 0; i < names.count; i++) {
        text_printf(says, "%s%s", i ? ", " : "", names.items[i]);
        json_array_append_new(json, json_text(names.items[i]));
    }
    text_add(says, "; -w all ranks them too, each with its parameters fitted.");
    json_object_set_new(call->json, "left_out", json);
    strings_free(&names);
}

static void show(Call *call, const Comparisons *all) {
    json_t *schemes = json_array();
    for (int i = 0; i < all->count; i++) {
        const Scheme *scheme = &all->schemes[i];
        json_t *json = scheme->result
                           ? json_comparison(&all->specs[i], scheme->result)
                           : json_failed_comparison(&all->specs[i], all->checked, scheme->problem);
        json_object_set_new(json, "columns",
                            scheme->result ? json_column_tests(&scheme->result->columns)
                                           : json_null());
        json_array_append_new(schemes, json);
    }
    call->json = json_pack("{so so}", "real", json_data(call->data), "schemes", schemes);
    call->tables = figures_comparison(call->data, all->schemes, all->count);
    ARRAY_PUSH(call->plots, figure_scheme_features(call->data, all->schemes, all->count));
    ARRAY_PUSH(call->plots, figure_scheme_edges(call->data, all->schemes, all->count, false));
    call->plots_as_text = call->plots_secondary = true;
    if (!all->among_all && !call->args.specs.count)
        tell_left_out(call, all);
    ARRAY_PUSH(call->remarks,
               xstrdup("A rank does not say that a scheme fits: `actfeat check` tests that."));
}

static bool run(Call *call, Error *err) {
    int runs = 0;
    if (!call_runs(call, DEFAULT_RUNS, 1, &runs, err) || !call_open(call, err))
        return false;
    Comparisons all;
    bool ok = comparisons_run(call, runs, call->args.all_schemes || call->args.text[OPT_CHECK],
                              &all, err);
    if (ok && comparisons_any(&all))
        show(call, &all);
    comparisons_free(&all);
    return ok;
}

const Command compare_command = {
    .name = "compare",
    .usage = "SOURCE [-w SPEC|all]... [--runs R] [--kstar K,...] [OPTION]...",
    .summary = "rank weight schemes on a dataset",
    .details = "Fits each scheme, simulates it R times (default 100), and gives its AIC, its "
               "indicators beside the real ones, m1 and m2. With no -w it takes flat; pub and col "
               "if there are agents; and followers if there are follower counts. -w all takes "
               "every scheme that the data supports, with its parameters fitted, and adds the "
               "log-loss on the held-out last quarter and the worst trait; on large data it then "
               "stops at 20 runs where more would change no verdict, unless --runs is given. A "
               "scheme that reads a column is ranked only if the column fits better than itself "
               "shuffled among actions close in time. If a named scheme "
               "fails, the others still finish, and the exit status is 1.",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES_SOURCE | TAKES_MODEL | TAKES_TABLES | TAKES(RUNS) | TAKES(KSTAR) |
               TAKES(BOOTSTRAP) | TAKES(CHECK) | TAKES(PLOT),
    .several_schemes = true,
    .all_schemes = true,
    .run = run};
