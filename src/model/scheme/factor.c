#include "model/scheme/factor.h"

#include "base/ascii.h"
#include "base/suggest.h"

#include <math.h>
#include <muParserDLL.h>
#include <pthread.h>
#include <string.h>

const char *const factor_names[FACTOR_COUNT] = {"source", "feature", "actor"};

enum {
    IN_TEAMS = 1 << FACTOR_SOURCE | 1 << FACTOR_ACTOR,
    IN_FEATURE = 1 << FACTOR_FEATURE,
};

static const struct {
    const char *name;
    unsigned seen_in;
} variables[VAR_ATTRIBUTE] = {
    [VAR_T] = {"t", IN_TEAMS | IN_FEATURE},
    [VAR_PUBS] = {"pubs", IN_TEAMS},
    [VAR_COLLABORATORS] = {"collaborators", IN_TEAMS},
    [VAR_COAUTHORS] = {"coauthors", IN_TEAMS},
    [VAR_FOLLOWERS] = {"followers", IN_TEAMS},
    [VAR_TEAM_SIZE] = {"team_size", IN_TEAMS},
    [VAR_FITNESS] = {"G", 0},
    [VAR_FITNESS_SHARE] = {"G / max G", 0},
    [VAR_DRAW] = {"W", 0},
    [VAR_DEGREE] = {"degree", IN_FEATURE},
    [VAR_AGE] = {"age", IN_FEATURE},
    [VAR_IDLE] = {"idle", IN_FEATURE},
    [VAR_OWN] = {"own", IN_FEATURE},
};

/* muParser's C interface hands out names and messages in static buffers. */
static pthread_mutex_t parser_lock = PTHREAD_MUTEX_INITIALIZER;

bool factor_exists(const Spec *spec, FactorKind kind) {
    for (int i = 0; i < spec->preset_count; i++)
        if (spec->presets[i]->factor[kind].function)
            return true;
    return spec->formula[kind][0] != '\0';
}

bool factor_is_variable(const char *name) {
    for (int v = 0; v < VAR_ATTRIBUTE; v++)
        if (variables[v].seen_in && strcmp(variables[v].name, name) == 0)
            return true;
    return false;
}

static bool is_name_char(char c) {
    return c == '_' || ascii_is_alnum(c);
}

/* How a formula spells an attribute: "Cited by" is Cited_by, and "2020 rank" is _2020_rank. */
static char *spelling(const char *attribute) {
    char *name = format_string("%s%s", ascii_is_digit(*attribute) ? "_" : "", attribute);
    for (char *c = name; *c; c++)
        if (!is_name_char(*c))
            *c = '_';
    return name;
}

static const Attribute *find_attribute(const Teams *teams, const char *name) {
    const Attribute *found = teams_attribute(teams, name);
    for (int i = 0; !found && i < teams->attribute_count; i++) {
        char *spelt = spelling(teams->attributes[i].name);
        if (ascii_casecmp(spelt, name) == 0)
            found = &teams->attributes[i];
        free(spelt);
    }
    return found;
}

static int column_of_name(const char *text, const char *name) {
    for (const char *at = text; (at = strstr(at, name)); at++)
        if ((at == text || !is_name_char(at[-1])) && !is_name_char(at[strlen(name)]))
            return (int)(at - text) + 1;
    return 1;
}

static bool fail_at_column(Error *err, int column) {
    err->column = column;
    return false;
}

static bool fail_unknown(const Factor *factor, const char *text, const char *name,
                         const Teams *teams, Error *err) {
    Text known = {0};
    text_add(&known, "eta");
    for (int i = 0; i < factor->spec.param_count; i++)
        if (strcmp(factor->spec.param_name[i], "eta") != 0)
            text_printf(&known, ", %s", factor->spec.param_name[i]);
    Suggestion suggestion = {.typed = name};
    for (int v = 0; v < VAR_ATTRIBUTE; v++) {
        if (!(variables[v].seen_in & 1U << factor->kind))
            continue;
        text_printf(&known, ", %s", variables[v].name);
        if (strlen(name) > 2) /* a shorter one is more likely a parameter */
            suggestion_offer(&suggestion, variables[v].name);
    }
    for (int i = 0; teams && factor->kind != FACTOR_FEATURE && i < teams->attribute_count; i++) {
        char *spelt = spelling(teams->attributes[i].name);
        if (strcmp(spelt, FOLLOWERS) != 0)
            text_printf(&known, ", %s", spelt);
        free(spelt);
    }
    error_set(err, ERROR_USAGE, "unknown name '%s': %s= sees %s; for a parameter, add :%s=fit",
              name, factor_names[factor->kind], text_string(&known), name);
    suggestion_append(&suggestion, NULL, err);
    text_free(&known);
    return fail_at_column(err, column_of_name(text, name));
}

static bool bind(Factor *factor, const char *text, const char *name, const Teams *teams,
                 Error *err) {
    int param = spec_find_param(&factor->spec, name), v = 0;
    if (param >= 0) {
        factor->params_used |= 1U << param;
        mupDefineVar(factor->parser, name, &factor->spec.value[param]);
        return true;
    }
    while (v < VAR_ATTRIBUTE &&
           !(variables[v].seen_in & 1U << factor->kind && strcmp(variables[v].name, name) == 0))
        v++;
    if (v == VAR_ATTRIBUTE) {
        const Attribute *attribute = teams ? find_attribute(teams, name) : NULL;
        if (factor->kind == FACTOR_FEATURE || (teams && !attribute))
            return fail_unknown(factor, text, name, teams, err);
        while (factor->uses & USES(v))
            v++;
        if (v >= VAR_LIMIT) {
            error_set(err, ERROR_USAGE, "a formula can name at most %d attributes",
                      VAR_LIMIT - VAR_ATTRIBUTE);
            return fail_at_column(err, column_of_name(text, name));
        }
        factor->attribute[v] = attribute;
    }
    factor->uses |= USES(v);
    mupDefineVar(factor->parser, name, &factor->variable[v]);
    return true;
}

static bool check_syntax(void *parser, const char *text, Error *err) {
    if (!mupError(parser))
        return true;
    /* muParser counts from 0, and says so in its message. */
    char *message = xstrdup(mupGetErrorMsg(parser));
    static const char *const tails[] = {" found at position", " at position",
                                        " at expression position"};
    for (size_t i = 0; i < COUNT(tails); i++) {
        char *tail = strstr(message, tails[i]);
        if (tail)
            *tail = '\0';
    }
    message[0] = ascii_lower(message[0]);
    size_t length = strlen(message);
    if (length && message[length - 1] == '.')
        message[length - 1] = '\0';
    error_set(err, ERROR_USAGE, "%s", message);
    free(message);
    int position = mupGetErrorPos(parser), end = (int)strlen(text);
    return fail_at_column(err, 1 + (position < 0 ? end : MIN(position, end)));
}

/* Fails at a word such as 2020_rank, which is neither a number nor a name. */
static bool check_word(const char *text, const char *word, Error *err) {
    int length = 0, digits = 0;
    while (is_name_char(word[length]))
        length++;
    while (ascii_is_digit(word[digits]))
        digits++;
    bool exponent = ascii_lower(word[digits]) == 'e' &&
                    (int)strspn(word + digits + 1, "0123456789") == length - digits - 1;
    if (!digits || digits == length || exponent)
        return true;
    error_set(err, ERROR_USAGE,
              "'%.*s' starts with a digit: write _%.*s for an attribute, or a * to multiply",
              length, word, length, word);
    return fail_at_column(err, (int)(word - text) + 1);
}

/* muParser would take strings, assignments and lists, so that 0,5 would be 5. */
static bool check_characters(const char *text, Error *err) {
    int depth = 0;
    for (const char *c = text; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        if ((c == text || !is_name_char(c[-1])) && !check_word(text, c, err))
            return false;
        bool compares = c[1] == '=' || (c > text && strchr("<>=!", c[-1]));
        if (*c == ',' && depth == 0)
            error_set(err, ERROR_USAGE, "unexpected comma: write decimals with a point");
        else if (*c == '=' && !compares)
            error_set(err, ERROR_USAGE, "unexpected '=': put ':' between parts, and == to compare");
        else if (!is_name_char(*c) && !strchr(" .,+-*/^()<>=!&|?:", *c))
            error_set(err, ERROR_USAGE, "unexpected character");
        else
            continue;
        return fail_at_column(err, (int)(c - text) + 1);
    }
    return true;
}

static bool compile(Factor *factor, const char *text, const Teams *teams, Error *err) {
    factor->parser = mupCreate(muBASETYPE_FLOAT);
    mupSetExpr(factor->parser, text);
    int count = mupGetExprVarNum(factor->parser);
    bool ok = check_syntax(factor->parser, text, err);
    Strings names = {0};
    for (int i = 0; ok && i < count; i++) {
        const char *name;
        double *address;
        mupGetExprVar(factor->parser, i, &name, &address);
        ARRAY_PUSH(names, xstrdup(name));
    }
    for (size_t i = 0; ok && i < names.count; i++)
        ok = bind(factor, text, names.items[i], teams, err);
    strings_free(&names);
    if (ok)
        mupEval(factor->parser);
    return ok && check_syntax(factor->parser, text, err);
}

Factor *factor_new(const Spec *spec, FactorKind kind, const Teams *teams, Error *err) {
    Factor *factor = NEW(Factor, 1);
    factor->kind = kind;
    factor->spec = *spec;
    factor->variable[VAR_DRAW] = 1; /* unless it is drawn for each agent, a run multiplies it in */
    if (spec->preset_count) {
        for (int i = 0; i < spec->preset_count; i++)
            if (spec->presets[i]->factor[kind].function)
                factor->params_used |= ((1U << spec->presets[i]->param_count) - 1)
                                       << spec_first_param(spec, i);
        factor->uses = spec_preset_uses(spec, kind);
        return factor;
    }
    const char *text = spec->formula[kind];
    pthread_mutex_lock(&parser_lock);
    bool ok = check_characters(text, err) && compile(factor, text, teams, err);
    pthread_mutex_unlock(&parser_lock);
    if (ok)
        return factor;
    factor_free(factor);
    return NULL;
}

void factor_free(Factor *factor) {
    if (factor && factor->parser)
        mupRelease(factor->parser);
    free(factor);
}

double factor_value(Factor *factor) {
    if (factor->parser)
        return mupEval(factor->parser);
    const double *param = factor->spec.value;
    double value = 1;
    for (int i = 0; i < factor->spec.preset_count; i++) {
        const Preset *preset = factor->spec.presets[i];
        if (preset->factor[factor->kind].function)
            value *= preset->factor[factor->kind].function(factor->variable, param);
        param += preset->param_count;
    }
    return value;
}

bool factor_check(const Factor *factor, double value, Error *err) {
    if (value >= 0 && value <= 1)
        return true;
    Text message = {0};
    text_printf(&message, "the %s weight is ", factor_names[factor->kind]);
    if (isfinite(value))
        text_printf(&message, "%.15g, outside [0, 1]", value);
    else
        text_add(&message, "not finite");
    const char *joint = ", where";
    for (int i = 0; i < MAX_FORMULA_PARAMS; i++) {
        if (factor->params_used & 1U << i) {
            text_printf(&message, "%s %s = %g", joint, spec_param(&factor->spec, i).name,
                        factor->spec.value[i]);
            joint = ",";
        }
    }
    for (int v = 0; v < VAR_LIMIT; v++) {
        if (factor->uses & USES(v)) {
            text_printf(&message, "%s %s = %g", joint,
                        v < VAR_ATTRIBUTE ? variables[v].name : factor->attribute[v]->name,
                        factor->variable[v]);
            joint = ",";
        }
    }
    error_set(err, ERROR_FAILED, "%s", text_string(&message));
    text_free(&message);
    return false;
}
