/* The numbers of a lesson's formulas; see facts.h. */
#include "lesson/facts.h"

#include "figures/feature_name.h"
#include "import/text/unicode.h"
#include "stats/profile/cohort_band.h"
#include "stats/profile/feature_profile.h"
#include "stats/race.h"

#include <math.h>
#include <muParserDLL.h>
#include <string.h>

#define LONGEST_FORMULA 1000
#define RERUNS 100 /* as the view of the race starts with */

struct Facts {
    void *parser;
    View view;
    Names own; /* the lesson's variables */

    /* Each is worked out once a formula asks for it. */
    Inspection inspection; /* of action t */
    Difference difference;
    CohortBand band; /* up to t, for the last birth asked about */
    Race race;       /* from t */
};

/* muParser's C interface gives its callbacks no context. */
static Facts *current;

static bool in_range(double x, int last) {
    return x >= 1 && x <= last && x == floor(x);
}

static const Matrix *data(void) {
    const Model *model = current->view.model;
    return model && model->data ? &model->data->matrix : NULL;
}

typedef enum { COUNT_L, COUNT_E, COUNT_N, COUNT_O } Count;

static double count_at(const Matrix *matrix, Count count, double time) {
    if (!matrix || !in_range(time, matrix->actions))
        return NAN;
    int t = (int)time;
    const double counts[] = {matrix->features[t], (double)matrix->edges[t],
                             matrix_new_count(matrix, t), matrix_old_count(matrix, t)};
    return counts[count];
}

static double mean_at(Count count, double t) {
    const Means *means = current->view.means;
    const double *series = !means ? NULL : count == COUNT_L ? means->features : means->edges;
    return series && in_range(t, means->steps) ? series[(int)t] : NAN;
}

static const Inspection *inspection(void) {
    const View *view = &current->view;
    Error ignored;
    bool real = view->real && data();
    if (!current->inspection.action && view->model &&
        !inspect_action(view->model, real ? data() : view->run, real, view->t, &current->inspection,
                        &ignored))
        current->inspection = (Inspection){0};
    return &current->inspection;
}

static const Cell *cell(double k) {
    return in_range(k, inspection()->old_count) ? &inspection()->cells[(int)k - 1] : NULL;
}

static const Comparison *scheme(double i) {
    return in_range(i, MAX_COMPARED) ? current->view.compared[(int)i - 1] : NULL;
}

static double p_sum(double last) {
    double sum = 0;
    for (int k = 1; k <= last && cell(k); k++)
        sum += cell(k)->p;
    return sum;
}

/* The dataset's or the run's, as far as t. Zeroed if there is none. */
static Matrix shown_matrix(void) {
    const View *view = &current->view;
    const Matrix *whole = view->real && data() ? data() : view->run;
    Matrix head = whole ? *whole : (Matrix){0};
    head.actions = MIN(head.actions, view->t);
    return head;
}

static double uses_in(const Matrix *matrix, double k) {
    int last = matrix && matrix->features ? MIN(matrix->actions, current->view.t) : 0, uses = 0;
    if (!last || !in_range(k, matrix->features[last]))
        return NAN;
    for (int t = 1; t <= last; t++)
        uses += matrix_has(matrix, t, (int)k - 1);
    return uses;
}

static double uses_of(double k) {
    Matrix matrix = shown_matrix();
    return uses_in(&matrix, k);
}

static double birth_of(double k) {
    Matrix matrix = shown_matrix();
    bool exists = matrix.features && in_range(k, matrix.features[matrix.actions]);
    return exists ? (double)feature_birth(&matrix, (int)k - 1) : NAN;
}

static double ranked(double place) {
    Matrix matrix = shown_matrix();
    if (!matrix.features || !in_range(place, matrix.features[matrix.actions]))
        return NAN;
    FeatureSummaries all = feature_summaries(&matrix);
    feature_summaries_sort(&all, BY_DEGREE);
    double feature = all.items[(int)place - 1].feature + 1;
    ARRAY_FREE(all);
    return feature;
}

/* Of the features born with k; or NULL. */
static const CohortBand *band(double k) {
    double born = birth_of(k);
    Error ignored;
    if (isnan(born))
        return NULL;
    if (current->band.born != born) {
        cohort_band_free(&current->band);
        if (!cohort_band(current->view.model, (int)born, current->view.t, &current->band, NULL,
                         &ignored))
            current->band.born = 0;
    }
    return current->band.born ? &current->band : NULL;
}

#define BAND_END(k, curve) (band(k) ? band(k)->curve[band(k)->points - 1] : NAN)

/* If it reaches t; or NULL. */
static const Difference *difference(double t) {
    const View *view = &current->view;
    Error ignored;
    if (!current->difference.steps && view->model && view->before.model)
        difference_compute((Variant[]){view->before, {view->model, view->run}},
                           &current->difference, NULL, &ignored);
    return in_range(t, current->difference.steps) ? &current->difference : NULL;
}

static const ChangedCell *first_cell(double t) {
    const ChangedCell *first = difference(t) ? &difference(t)->first.cell : NULL;
    return first && first->action && first->action <= t ? first : NULL;
}

/* The reuses observed over those expected, in the bin of that value. */
static double calibration_at(Term term, double value) {
    const Check *check = current->view.check;
    const TermCalibration *bins = check && value >= 0 ? &check->calibration.term[term] : NULL;
    int bin = bins ? term_bin(term, value) : 0;
    return bins && bin < bins->bins ? bins->observed[bin] / bins->expected[bin] : NAN;
}

static double factor_at(Term term, double value) {
    const Model *model = current->view.model;
    return model && value >= 0 ? spec_factor_at(&model->params.spec, term, value) : NAN;
}

/* NULL if it cannot be run. */
static const Race *race(void) {
    const View *view = &current->view;
    Matrix history = shown_matrix();
    Error ignored;
    if (!current->race.runs && view->model) {
        Model to_the_end = *view->model; /* which may have been drawn further */
        to_the_end.steps = MIN(to_the_end.steps, view->steps);
        if (!race_run(&to_the_end, &history, history.actions, RERUNS, &current->race, NULL,
                      &ignored))
            current->race = (Race){0};
    }
    return current->race.runs ? &current->race : NULL;
}

static const Runner *runner(double k) {
    return race() && in_range(k, race()->count) ? &race()->features[(int)k - 1] : NULL;
}

static double favourite_at(double place) {
    if (!runner(place))
        return NAN;
    Ints ranking = race_ranking(race());
    double feature = ranking.items[(int)place - 1] + 1;
    ARRAY_FREE(ranking);
    return feature;
}

/* Of the first t typed actions. */
static double typed_total(double t) {
    const View *view = &current->view;
    return view->typed && in_range(t + 1, view->typed->actions + 1) ? view->typed_loglik[(int)t]
                                                                    : NAN;
}

static double typed_next_p(double k) {
    const Inspection *next = current->view.typed_next;
    return next && in_range(k, next->old_count) ? next->cells[(int)k - 1].p : NAN;
}

/* One row for each function: its name, and its value at x. */
#define FUNCTIONS(ROW)                                                                             \
    ROW(L, count_at(current->view.run, COUNT_L, x))                                                \
    ROW(e, count_at(current->view.run, COUNT_E, x))                                                \
    ROW(N, count_at(current->view.run, COUNT_N, x))                                                \
    ROW(O, count_at(current->view.run, COUNT_O, x))                                                \
    ROW(real_L, count_at(data(), COUNT_L, x))                                                      \
    ROW(real_e, count_at(data(), COUNT_E, x))                                                      \
    ROW(real_N, count_at(data(), COUNT_N, x))                                                      \
    ROW(real_O, count_at(data(), COUNT_O, x))                                                      \
    ROW(mean_L, mean_at(COUNT_L, x))                                                               \
    ROW(mean_e, mean_at(COUNT_E, x))                                                               \
    ROW(lambda, current->view.model &&in_range(x, MAX_STEPS)                                       \
                    ? params_lambda(&current->view.model->params, (int)x)                          \
                    : NAN)                                                                         \
    ROW(degree, cell(x) ? (double)cell(x)->degree : NAN)                                           \
    ROW(sum_W, cell(x) ? cell(x)->sum : NAN)                                                       \
    ROW(B, cell(x) ? inspection()->normaliser : NAN)                                               \
    ROW(P, cell(x) ? cell(x)->p : NAN)                                                             \
    ROW(sum_P, p_sum(x))                                                                           \
    ROW(u, cell(x) ? cell(x)->u : NAN)                                                             \
    ROW(shown, cell(x) ? (double)cell(x)->shown : NAN)                                             \
    ROW(aic, scheme(x) ? scheme(x)->fit.aic : NAN)                                                 \
    ROW(scheme_eta, scheme(x) ? param_get(&scheme(x)->fit.params, PARAM_SCHEME) : NAN)             \
    ROW(scheme_O, scheme(x) ? scheme(x)->simulated.mean.O_mean : NAN)                              \
    ROW(m1, scheme(x) ? scheme(x)->match.agreement[0].m1 : NAN)                                    \
    ROW(m1_zero, scheme(x) ? scheme(x)->match.agreement[0].m1_zero : NAN)                          \
    ROW(precision, scheme(x) ? scheme(x)->match.agreement[0].precision : NAN)                      \
    ROW(recall, scheme(x) ? scheme(x)->match.agreement[0].recall : NAN)

/* Those that a lesson's own names may hide. */
#define MORE_FUNCTIONS(ROW)                                                                        \
    ROW(uses, uses_of(x))                                                                          \
    ROW(born, birth_of(x))                                                                         \
    ROW(top, ranked(x))                                                                            \
    ROW(mean_uses, BAND_END(x, mean))                                                              \
    ROW(low_uses, BAND_END(x, low))                                                                \
    ROW(high_uses, BAND_END(x, high))                                                              \
    ROW(percentile, band(x) ? cohort_band_percentile(band(x), (int)uses_of(x)) : NAN)              \
    ROW(before_uses, uses_in(current->view.before.run, x))                                         \
    ROW(gained, difference(x) ? (double)difference(x)->gained[(int)x] : NAN)                       \
    ROW(lost, difference(x) ? (double)difference(x)->lost[(int)x] : NAN)                           \
    ROW(first_action, first_cell(x) ? (double)first_cell(x)->action : NAN)                         \
    ROW(first_feature,                                                                             \
        first_cell(x) ? 1.0 + MAX(first_cell(x)->feature[BEFORE], first_cell(x)->feature[AFTER])   \
                      : NAN)                                                                       \
    ROW(wins, runner(x) ? runner(x)->wins : NAN)                                                   \
    ROW(mean_final, runner(x) ? runner(x)->mean_final : NAN)                                       \
    ROW(favourite, favourite_at(x))                                                                \
    ROW(typed_N, count_at(current->view.typed, COUNT_N, x))                                        \
    ROW(typed_O, count_at(current->view.typed, COUNT_O, x))                                        \
    ROW(typed_P, typed_next_p(x))                                                                  \
    ROW(typed_loglik, typed_total(x))                                                              \
    ROW(typed_chance, exp(typed_total(x) - typed_total(x - 1)))                                    \
    ROW(degree_ratio, calibration_at(TERM_DEGREE, x))                                              \
    ROW(idle_ratio, calibration_at(TERM_IDLE, x))                                                  \
    ROW(age_ratio, calibration_at(TERM_AGE, x))                                                    \
    ROW(own_ratio, calibration_at(TERM_OWN, x))                                                    \
    ROW(degree_factor, factor_at(TERM_DEGREE, x))                                                  \
    ROW(idle_factor, factor_at(TERM_IDLE, x))                                                      \
    ROW(age_factor, factor_at(TERM_AGE, x))                                                        \
    ROW(own_factor, factor_at(TERM_OWN, x))

#define DEFINE(name, value)                                                                        \
    static double fact_##name(double x) {                                                          \
        return value;                                                                              \
    }
FUNCTIONS(DEFINE)
MORE_FUNCTIONS(DEFINE)

#define LIST(name, value) {#name, fact_##name},
static const struct {
    const char *name;
    double (*value)(double x);
} functions[] = {FUNCTIONS(LIST)}, more_functions[] = {MORE_FUNCTIONS(LIST)};

static const char constants[] = "t T k screen case seed fitted alpha beta delta eta true_alpha "
                                "true_beta true_delta true_eta";

Facts *facts_new(void) {
    Facts *facts = NEW(Facts, 1);
    facts->parser = mupCreate(muBASETYPE_FLOAT);
    for (size_t i = 0; i < COUNT(functions); i++)
        mupDefineFun1(facts->parser, functions[i].name, functions[i].value, false);
    for (size_t i = 0; i < COUNT(more_functions); i++)
        mupDefineFun1(facts->parser, more_functions[i].name, more_functions[i].value, false);
    facts_look(facts, &(View){0});
    return facts;
}

void facts_keep(Facts *facts, const char *name, double value) {
    if (names_find(&facts->own, name) < 0)
        names_add(&facts->own, name);
    mupDefineConst(facts->parser, name, value);
}

static void define(Facts *facts, const char *name, double value) {
    if (names_find(&facts->own, name) < 0)
        mupDefineConst(facts->parser, name, value);
}

/* real_top_degree, runs_top_degree, and so on. */
static void define_traits(Facts *facts, const Check *check) {
    define(facts, "missed", check ? (double)traits_worst_first(&check->traits).missed : NAN);
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        for (int real = 0; real <= 1; real++) {
            char *name = format_string("%s_%s", real ? "real" : "runs", indicator_table[trait].key);
            define(facts, name,
                   !check ? NAN : (real ? check->traits.real : check->traits.mean).value[trait]);
            free(name);
        }
    }
}

static void define_lineup(Facts *facts, const LineupFacts *lineup) {
    double none = lineup->picked ? 0 : NAN;
    define(facts, "lineup_picked", lineup->picked);
    define(facts, "lineup_real", lineup->real + none);
    define(facts, "lineup_data_uses", lineup->data_uses + none);
    define(facts, "lineup_runs_uses", lineup->runs_uses + none);
    define(facts, "lineup_data_top", lineup->data_top + none);
    define(facts, "lineup_runs_top", lineup->runs_top + none);
}

/* everyone_share, own_share, and so on. */
static void define_shares(Facts *facts, const Fit *fit) {
    for (Pool pool = POOL_EVERYONE; pool < POOL_COUNT; pool++) {
        const PoolEstimates *found = fit ? &fit->factors.pool[pool] : NULL;
        char *name = format_string("%s_share", pool_info[pool].name);
        define(facts, name, found && found->filled ? found->share : NAN);
        free(name);
    }
}

static void forget(Facts *facts) {
    inspection_free(&facts->inspection);
    difference_free(&facts->difference);
    cohort_band_free(&facts->band);
    race_free(&facts->race);
    facts->race = (Race){0};
    facts->inspection = (Inspection){0};
    facts->band = (CohortBand){0};
}

void facts_look(Facts *facts, const View *view) {
    forget(facts);
    facts->view = *view;
    const Model *model = view->model;
    const Preset *preset = model ? spec_preset(&model->params.spec) : NULL;
    define(facts, "t", view->t);
    define(facts, "k", view->feature);
    define(facts, "screen", view->screen);
    define(facts, "T", model ? (double)view->steps : NAN);
    define(facts, "seed", model ? (double)model->params.seed : NAN);
    define(facts, "flips", model ? (double)model->params.flips.count : NAN);
    define(facts, "typed_T", view->typed ? (double)view->typed->actions : NAN);
    define_traits(facts, view->check);
    define_shares(facts, view->fit);
    define_lineup(facts, &view->lineup);
    define(facts, "case", preset ? strtod(preset->paper_case, NULL) : 0);
    define(facts, "fitted",
           model && model->data && fit_is_estimated(view->fit, PARAM_ALPHA) &&
               fit_is_estimated(view->fit, PARAM_BETA) && fit_is_estimated(view->fit, PARAM_DELTA));
    for (Param param = 0; param <= PARAM_SCHEME; param++) {
        const char *name = param < PARAM_SCHEME ? model_params[param].name : "eta";
        char *secret = format_string("true_%s", name);
        define(facts, name, model ? param_get(&model->params, param) : NAN);
        define(facts, secret, view->secret ? param_get(view->secret, param) : NAN);
        free(secret);
    }
}

bool facts_name_is_free(const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT(functions); i++)
        if (!strcmp(functions[i].name, name))
            return false;
    return strspn(name, ASCII_LETTERS) && length < 40 &&
           strspn(name, ASCII_LETTERS ASCII_DIGITS "_") == length &&
           !word_in(name, length, constants) &&
           !word_in(name, length, "abs exp ln log log2 log10 sqrt min max rint sum avg sign");
}

/* The library's own message is not used: it comes in a buffer that all threads share. */
bool facts_evaluate(Facts *facts, const char *formula, double *value, Error *err) {
    size_t length = strlen(formula);
    size_t good = strspn(formula, ASCII_LETTERS ASCII_DIGITS "_ .,+-*/^()<>=!&|?:");
    *value = NAN;
    if (length > LONGEST_FORMULA)
        return FAIL(err, "a formula may be at most %d characters long", LONGEST_FORMULA);
    if (good == length) {
        current = facts;
        mupSetExpr(facts->parser, formula);
        double result = mupEval(facts->parser);
        if (!mupError(facts->parser)) {
            *value = result;
            return true;
        }
        good = (size_t)mupGetErrorPos(facts->parser);
    }
    if (good >= length)
        return FAIL(err, "the formula '%s' is not complete", formula);
    return FAIL(err, "the formula '%s' has an unknown name or a misplaced sign at '%.20s'", formula,
                formula + good);
}

bool facts_hold(Facts *facts, const char *formula) {
    double value;
    Error ignored;
    return facts_evaluate(facts, formula, &value, &ignored) && value != 0 && !isnan(value);
}

void facts_feature_name(const Facts *facts, double k, Text *out) {
    const Network *network = facts->view.model && facts->view.real ? facts->view.model->data : NULL;
    if (network && in_range(k, network->feature_names.count))
        text_add(out, names_get(&network->feature_names, (int)k - 1));
    else if (in_range(k, INT32_MAX))
        feature_add_label(out, NULL, (int)k - 1);
    else
        text_printf(out, "#%.0f", k);
}

void facts_hidden_scheme(const Facts *facts, Text *out) {
    char *label = facts->view.secret ? spec_label(&facts->view.secret->spec) : xstrdup("n/a");
    text_add(out, label);
    free(label);
}

void facts_free(Facts *facts) {
    forget(facts);
    names_free(&facts->own);
    mupRelease(facts->parser);
    free(facts);
}
