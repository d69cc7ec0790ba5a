/* The view of factors: the weights that the data asks for, and what a change to one does to the
 * run.
 */
#include "figures/factors/learned.h"
#include "study/command_line.h"
#include "tui/screens/factors/factors_draw.h"

static List *list(Explorer *explorer) {
    return &factors_page(explorer)->list;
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
        learned_hold(&given.spec);
    } else if (spec_free_count(spec) || !spec_is_learned(&session->given.spec)) {
        given.delta = spec_free_count(spec) ? NAN : 0;
        session->delta_chosen = false;
    } else if (isnan(given.delta)) {
        given.delta = 0;
    }
    session_set_params(explorer, &given);
}

static bool has_selection(Explorer *explorer) {
    const FactorsPage *page = factors_page(explorer);
    if (!page->fit || learned_terms(&page->fit->params.spec) != learned_terms(&page->asked))
        explorer_say(explorer, "There are no factors to change until the fit is done.");
    else if (!factors_bin(page))
        explorer_say(explorer, "%s has no factor to change.", term_info[factors_term(page)].name);
    else
        return true;
    return false;
}

/* The last bin on show takes with it the later ones that follow it. */
static bool set_selected(Explorer *explorer, double value, Error *err) {
    const FactorsPage *page = factors_page(explorer);
    Term term = factors_term(page);
    int bin = factors_bin(page), first = learned_param(term, bin);
    int last = bin + 1 < page->fit->learned.term[term].bins
                   ? first
                   : learned_param(term, term_info[term].bins - 1);
    if (!param_check(&learned_params[first], NULL, value, err))
        return false;
    Spec spec = factors_spec(explorer);
    double before = spec.value[first];
    for (int param = first; param <= last && spec.value[param] == before; param++)
        spec.value[param] = value;
    run_with(explorer, &spec);
    return true;
}

static double selected_value(Explorer *explorer) {
    const FactorsPage *page = factors_page(explorer);
    return factors_spec(explorer).value[learned_param(factors_term(page), factors_bin(page))];
}

/* Two presses double or halve it, and the steps pass through the fitted value. */
static void bend(Explorer *explorer, int direction) {
    if (!has_selection(explorer))
        return;
    const FactorsPage *page = factors_page(explorer);
    double fitted = learned_factor_estimate(page->fit, factors_term(page), factors_bin(page)).value;
    double steps = round(2 * log2(selected_value(explorer) / fitted)) + direction, value = fitted;
    if (steps != 0)
        parse_double(format_digits(fitted * exp2(steps / 2), 3).text, &value);
    Error err;
    if (!set_selected(explorer, value, &err))
        explorer_fail(explorer, &err);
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
    Term term = factors_term(page);
    char *title = format_string("Factor of %s %s", term_info[term].name,
                                learned_bin_label(page->fit, term, factors_bin(page)).text);
    prompt_open(explorer, &(Prompt){.title = title,
                                    .help = "Above 0; 1 is no effect.",
                                    .initial = number_exact(selected_value(explorer)).text,
                                    .accept = accept_value});
    free(title);
}

static void switch_term(Explorer *explorer, int unused) {
    (void)unused;
    const FactorsPage *page = factors_page(explorer);
    const Network *data = session_data(&explorer->session);
    Term term = factors_term(page);
    Error err;
    if (explorer->session.opening)
        return;
    if (data && !learned_term_supported(term, &data->teams, &err)) {
        explorer_fail(explorer, &err);
        return;
    }
    Spec spec = data || !page->fit ? spec_default(preset_find("learned")) : factors_spec(explorer);
    TermSet terms = factors_terms(explorer) ^ TERM_BIT(term);
    if (!data || terms != factors_available(explorer))
        learned_set_terms(&spec, terms);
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
        {"switch-term", "x", "x on/off", "switch the term on or off, and fit again", switch_term,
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

static const char *term_name(int term) {
    return term_info[term].name;
}

static ViewOptions view(Explorer *explorer) {
    FactorsPage *page = factors_page(explorer);
    return (ViewOptions){{
        {"term", .number = &page->list.selected, .most = TERM_COUNT - 1, .word = term_name},
        {"bin", .number = &page->bin, .most = MAX_BINS - 1},
    }};
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const FactorsPage *page = factors_page(explorer);
    if (!page->fit)
        return false;
    Spec spec = factors_spec(explorer);
    LearnedFactors now = learned_factors(&spec);
    figure_all_factors(page->fit, &now, out);
    return out->count > 0;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const FactorsPage *page = factors_page(explorer);
    if (page->fit && explorer->session.source)
        figure_learned_tables(page->fit, out);
    return out->count > 0;
}

const Screen factors_screen = {
    .name = "factors",
    .title = "factors",
    .tab = TAB_FIT,
    .summary = "Up/Down pick a term. A factor above 1 makes reuse likelier. e explains.",
    .question = "Which weights does the data ask for?",
    .actions = {&actions, &list_bindings},
    .terms =
        (const GlossaryEntry[]){
            {"factor", "multiplies a bin's picks, against the term's first bin"},
            {"lost", "how far the log-likelihood falls without the term"},
            {"pick", "a choice of one old feature; an action makes several"},
            {"95%", "the interval of a fitted factor"},
            {"in this bin", "the share of all reuses that fall in the selected bin"},
            {"used once", "the share of features with one use"},
            {"top degree", "the uses of the most used feature"},
            {"mean O", "old features per action"},
            {"partner", "someone who has acted with a member of the team"},
            {"same dice", "each cell keeps its random number when a factor changes"},
            {"degree", "uses of the feature so far; its factor is for each use"},
            {"idle, age", "actions since the feature's last use, and its first"},
            {"own", "the most uses of the feature by one member of the team"},
            {"circle", "1 if no member has used the feature, but a partner has"},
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
