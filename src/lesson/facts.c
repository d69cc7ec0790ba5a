#include "lesson/facts.h"

#include "import/text/unicode.h"

#include <math.h>
#include <muParserDLL.h>
#include <string.h>

#define LONGEST_FORMULA 1000

struct Facts {
    void *parser;
    View view;
    Inspection inspection; /* of action t, once a formula has asked for it */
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

#define DEFINE(name, value)                                                                        \
    static double fact_##name(double x) {                                                          \
        return value;                                                                              \
    }
FUNCTIONS(DEFINE)

#define LIST(name, value) {#name, fact_##name},
static const struct {
    const char *name;
    double (*value)(double x);
} functions[] = {FUNCTIONS(LIST)};

static const char constants[] = "t T k screen case seed fitted alpha beta delta eta true_alpha "
                                "true_beta true_delta true_eta";

Facts *facts_new(void) {
    Facts *facts = NEW(Facts, 1);
    facts->parser = mupCreate(muBASETYPE_FLOAT);
    for (size_t i = 0; i < COUNT(functions); i++)
        mupDefineFun1(facts->parser, functions[i].name, functions[i].value, false);
    facts_look(facts, &(View){0});
    return facts;
}

void facts_keep(Facts *facts, const char *name, double value) {
    mupDefineConst(facts->parser, name, value);
}

void facts_look(Facts *facts, const View *view) {
    inspection_free(&facts->inspection);
    facts->inspection = (Inspection){0};
    facts->view = *view;
    const Model *model = view->model;
    const Preset *preset = model ? spec_preset(&model->params.spec) : NULL;
    facts_keep(facts, "t", view->t);
    facts_keep(facts, "k", view->feature);
    facts_keep(facts, "screen", view->screen);
    facts_keep(facts, "T", model ? (double)model->steps : NAN);
    facts_keep(facts, "seed", model ? (double)model->params.seed : NAN);
    facts_keep(facts, "case", preset ? strtod(preset->paper_case, NULL) : 0);
    facts_keep(facts, "fitted",
               model && model->data && fit_is_estimated(view->fit, PARAM_ALPHA) &&
                   fit_is_estimated(view->fit, PARAM_BETA) &&
                   fit_is_estimated(view->fit, PARAM_DELTA));
    for (Param param = 0; param <= PARAM_SCHEME; param++) {
        const char *name = param < PARAM_SCHEME ? model_params[param].name : "eta";
        char *secret = format_string("true_%s", name);
        facts_keep(facts, name, model ? param_get(&model->params, param) : NAN);
        facts_keep(facts, secret, view->secret ? param_get(view->secret, param) : NAN);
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
    else
        text_printf(out, "#%.0f", k);
}

void facts_free(Facts *facts) {
    inspection_free(&facts->inspection);
    mupRelease(facts->parser);
    free(facts);
}
