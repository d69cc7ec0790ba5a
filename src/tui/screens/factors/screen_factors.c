/* The view of factors: the weights that the data asks for, and what a change to one does to the
 * run. */
#include "figures/factors/factors.h"
#include "study/command_line.h"
#include "tui/screens/factors/factors_draw.h"

static List *list(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    return &page->lists[page->mixture];
}

static void select_bin(Explorer *explorer, int direction) {
    FactorsPage *page = factors_page(explorer);
    page->bin = factors_bin(page) + direction;
    page->bin = factors_bin(page);
}

/* Fits what `spec` leaves free; or, without data, holds it at 1. */
static void run_with(Explorer *explorer, const Spec *spec) {
    Session *session = &explorer->session;
    Params given = session->given;
    given.spec = *spec;
    if (!session->source) {
        spec_hold_factors(&given.spec);
    } else if (spec_free_count(spec) || !spec_has_factors(&session->given.spec)) {
        given.delta = spec_free_count(spec) ? NAN : 0;
        session->delta_chosen = false;
    } else if (isnan(given.delta)) {
        given.delta = 0;
    }
    session_set_params(explorer, &given);
}

static bool has_fit(Explorer *explorer) {
    if (factors_are_current(factors_page(explorer)))
        return true;
    explorer_say(explorer, "There are no factors to change until the fit is done.");
    return false;
}

/* Whether the selected row is in the fit, and the data can support it. */
static bool has_row(Explorer *explorer) {
    const FactorsPage *page = factors_page(explorer);
    FactorRow row = factors_row(page);
    Error err;
    if (!factors_available(explorer, row, &err))
        explorer_fail(explorer, &err);
    else if (row.pool < POOL_COUNT && !(spec_terms(&page->asked).pools & POOL_BIT(row.pool)))
        explorer_say(explorer, "These weights leave %s out, by pools=.", pool_info[row.pool].name);
    else
        return true;
    return false;
}

static bool has_selection(Explorer *explorer) {
    const FactorsPage *page = factors_page(explorer);
    if (!has_fit(explorer) || !has_row(explorer))
        return false;
    if (factors_param(page) < 0)
        explorer_say(explorer, "%s has no factor to change.",
                     factor_row_name(factors_row(page)).text);
    return factors_param(page) >= 0;
}

/* The last bin on show takes with it the later ones that follow it. */
static bool set_selected(Explorer *explorer, double value, Error *err) {
    const FactorsPage *page = factors_page(explorer);
    FactorRow row = factors_row(page);
    int bin = factors_bin(page), first = factors_param(page), last = first;
    if (bin && bin + 1 == page->fit->factors.pool[row.pool].term[row.term].bins)
        last += term_info[row.term].bins.count - 1 - bin;
    Spec spec = factors_spec(explorer);
    ParamInfo info = spec_param(&spec, first);
    if (!param_check(&info, NULL, value, err))
        return false;
    double before = spec.value[first];
    for (int param = first; param <= last && spec.value[param] == before; param++)
        spec.value[param] = value;
    run_with(explorer, &spec);
    return true;
}

static double selected_value(Explorer *explorer) {
    return factors_spec(explorer).value[factors_param(factors_page(explorer))];
}

/* The fitted value; or if that is 0, one to start from. */
static double home_value(const FactorsPage *page) {
    double fitted = page->fit->params.spec.value[factors_param(page)];
    return fitted > 0 ? fitted : 0.25;
}

static void change_selected(Explorer *explorer, double value) {
    Error err;
    if (!set_selected(explorer, value, &err))
        explorer_fail(explorer, &err);
}

/* Two presses double or halve it, and the steps pass through the fitted value. */
static void bend(Explorer *explorer, int direction) {
    if (!has_selection(explorer))
        return;
    double now = selected_value(explorer), value = home_value(factors_page(explorer));
    double steps = now > 0 ? round(2 * log2(now / value)) + direction : 0;
    if (steps != 0)
        parse_double(format_digits(value * exp2(steps / 2), 3).text, &value);
    if (now > 0 || direction > 0)
        change_selected(explorer, value);
}

static bool accept_value(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    double value;
    if (!parse_double(text, &value))
        return FAIL_USAGE(err, "type a number, such as 2.5");
    return !has_selection(explorer) || set_selected(explorer, value, err);
}

static void type_value(Explorer *explorer, int unused) {
    (void)unused;
    if (!has_selection(explorer))
        return;
    const FactorsPage *page = factors_page(explorer);
    FactorRow row = factors_row(page);
    int bin = factors_bin(page);
    char *title =
        bin ? format_string("Factor of %s %s", factor_row_name(row).text,
                            factor_bin_label(page->fit, (PoolTerm){row.pool, row.term}, bin).text)
            : xstrdup(spec_param(&page->asked, factors_param(page)).name);
    prompt_open(explorer, &(Prompt){.title = title,
                                    .help = bin ? "Above 0; 1 is no effect." : "0 switches it off.",
                                    .initial = number_exact(selected_value(explorer)).text,
                                    .accept = accept_value});
    free(title);
}

/* With data, the other terms are fitted again. */
static void switch_term(Explorer *explorer, FactorRow row) {
    const FactorsPage *page = factors_page(explorer);
    Spec spec = explorer->session.source || !page->fit ? page->asked : factors_spec(explorer);
    TermSet available = 0;
    EACH_BIT(term, pool_terms(row.pool) & ~TERM_BIT(TERM_COLUMN)) {
        Error ignored;
        if (factors_available(explorer, (FactorRow){row.pool, term}, &ignored))
            available |= TERM_BIT(term);
    }
    TermSet terms = (spec_terms(&spec).terms[row.pool] ^ TERM_BIT(row.term)) & available;
    spec_set_terms(&spec, row.pool, terms == available ? ALL_TERMS : terms);
    run_with(explorer, &spec);
}

/* A pool, or the spread, goes to 0 and back, and all else stays as it is. */
static void switch_row(Explorer *explorer, int unused) {
    (void)unused;
    const FactorsPage *page = factors_page(explorer);
    FactorRow row = factors_row(page);
    if (explorer->session.opening || !has_row(explorer))
        return;
    if (row.term == TERM_COLUMN)
        explorer_say(explorer, "A column comes and goes with column=NAME in the weights.");
    else if (row.term < TERM_COUNT)
        switch_term(explorer, row);
    else if (has_fit(explorer))
        change_selected(explorer, selected_value(explorer) > 0 ? 0 : home_value(page));
}

static void switch_scheme(Explorer *explorer, int unused) {
    (void)unused;
    FactorsPage *page = factors_page(explorer);
    if (explorer->session.opening)
        return;
    page->mixture = !page->mixture;
    page->counted = false;
    Spec spec = spec_default(preset_find(page->mixture ? "mixture" : "learned"));
    if (spec_has_factors(&explorer->session.given.spec))
        run_with(explorer, &spec);
}

static void run_fitted(Explorer *explorer, int unused) {
    (void)unused;
    FactorsPage *page = factors_page(explorer);
    if (explorer->session.opening)
        return;
    derived_resume(explorer);
    if (page->fit && explorer->session.run &&
        same_spec(&page->asked, &explorer->session.given.spec))
        explorer_say(explorer, "The run has the fitted factors already.");
    else
        run_with(explorer, &page->asked);
}

static const BindingGroup actions = {
    "Factors",
    (const Binding[]){
        {"previous-bin", "Left h", "Left/Right bin", "select the bin before", select_bin, -1},
        {"next-bin", "Right l", NULL, "select the next bin", select_bin, 1},
        {"raise", "+ =", "+/- change", "raise its factor: two presses double it", bend, 1},
        {"lower", "- _", NULL, "lower it", bend, -1},
        {"type-value", "Enter", NULL, "type its value", type_value, 0},
        {"switch-term", "x", "x on/off", "switch a pool off or on; or a term, and fit again",
         switch_row, 0},
        {"other-scheme", "w", "w learned/mixture", "the other scheme with factors", switch_scheme,
         0},
        {"run-fitted", "f", "f fitted", "run with the fitted factors; without data, all 1",
         run_fitted, 0},
        {"undo", "u", NULL, "undo the last change; again, the one before", session_undo, UNDO},
        {"redo", "U", NULL, "redo what u has undone", session_undo, REDO},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const Session *session = &explorer->session;
    Text line = command_line(session->source ? "fit" : "simulate", session->source);
    if (session->source) {
        command_add_spec(&line, &factors_page(explorer)->asked);
    } else {
        Params params = session_params(session);
        command_add_params(&line, &params);
        command_add_number(&line, "--steps", session->steps);
    }
    return line;
}

static const char *row_name(const Family *family, int row) {
    static TermName name;
    name = factor_row_name(factor_rows(family, true).item[row]);
    return name.text;
}

static const char *term_name(int row) {
    return row_name(&learned_family, row);
}

static const char *part_name(int row) {
    return row_name(&mixture_family, row);
}

static ViewOptions view(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    return (ViewOptions){{
        {"mixture", .flag = &page->mixture},
        {"term", .number = &page->lists[0].selected,
         .most = factor_rows(&learned_family, true).count - 1, .word = term_name},
        {"part", .number = &page->lists[1].selected,
         .most = factor_rows(&mixture_family, true).count - 1, .word = part_name},
        {"bin", .number = &page->bin, .most = MAX_BINS - 1},
    }};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const FactorsPage *page = factors_page(explorer);
    if (!page->fit)
        return false;
    Spec spec = factors_spec(explorer);
    figure_all_factors(page->fit, &spec, out);
    return out->count > 0;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const FactorsPage *page = factors_page(explorer);
    if (page->fit && explorer->session.source)
        figure_factor_tables(page->fit, out);
    return out->count > 0;
}

const Screen factors_screen = {
    .name = "factors",
    .title = "factors",
    .tab = TAB_FIT,
    .summary = "Where do reused features come from? A factor above 1 makes reuse likelier.",
    .question = "Which weights does the data ask for?",
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"pick", "a choice of one old feature; an action makes several"},
            {"factor", "multiplies a bin's picks, against the term's first bin"},
            {"pool", "under mixture: one of four places that a pick comes from"},
            {"spread", "how far actions differ in their inclination to reuse"},
            {"lost", "how far the log-likelihood falls without the term"},
            {"95%", "the interval of a fitted value"},
            {"reuses here", "the share of all reuses in the selected pool or bin"},
            {"used once", "the share of features with one use"},
            {"top degree", "the uses of the most used feature"},
            {"partner", "someone who has acted with a member of the team"},
            {"degree", "uses of the feature so far; its factor is for each use"},
            {"idle, age", "actions since the feature's last use, and its first"},
            {"own", "the most uses of the feature by one member of the team"},
            {"partners (circle)", "what the members' past partners have used"},
            {"lag, own_lag", "actions since a use: all actions, or the member's own"},
            {"rarity", "the actions so far, over the feature's uses"},
            {"own_uses", "the feature's uses by all members of the team"},
            {"away", "actions since a member last acted"},
            {"time", "the action's number"},
            {"pubs", "the most past actions of a member"},
            {"team_size", "the members of the team"},
            {"followers", "the most followers of a member"},
            {0},
        },
    .state_size = sizeof(FactorsPage),
    .release = factors_release,
    .update = factors_update,
    .draw = factors_draw,
    .list = list,
    .command = command,
    .view = view,
    .saveables =
        (const Saveable[]){
            {"factors", "each term's plot", save_plots, NULL},
            {"factors", "the ranking and the factors", NULL, save_tables},
            {0},
        },
};
