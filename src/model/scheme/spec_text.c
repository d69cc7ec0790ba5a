/* A scheme's text: reading and writing it. */
#include "model/scheme/spec.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/suggest.h"
#include "model/scheme/factor.h"
#include "model/scheme/term_spec.h"

#include <stdio.h>
#include <string.h>

static const char *const distribution_names[] = {"uniform", "truncexp"};

static bool read_c(Spec *spec, const char *value, Error *err) {
    return parse_double(value, &spec->c) || FAIL_USAGE(err, "c must be a number, not '%s'", value);
}

static bool read_text(char *field, size_t size, const char *value, Error *err) {
    return (size_t)snprintf(field, size, "%s", value) < size ||
           FAIL_USAGE(err, "longer than %zu characters", size - 1);
}

static bool read_column(Spec *spec, const char *value, Error *err) {
    return read_text(spec->column, sizeof spec->column, value, err);
}

static bool read_dist(Spec *spec, const char *value, Error *err) {
    spec->dist = strcmp(value, distribution_names[DIST_TRUNCEXP]) ? DIST_UNIFORM : DIST_TRUNCEXP;
    return strcmp(value, distribution_names[spec->dist]) == 0 ||
           FAIL_USAGE(err, "dist must be uniform or truncexp, not '%s'", value);
}

static bool read_per(Spec *spec, const char *value, Error *err) {
    spec->per_agent = strcmp(value, "agent") == 0;
    return spec->per_agent || strcmp(value, "action") == 0 ||
           FAIL_USAGE(err, "per must be action or agent, not '%s'", value);
}

static const struct {
    const char *name;
    unsigned flag;
    bool (*read)(Spec *spec, const char *value, Error *err);
} options[] = {{"c", OPTION_C, read_c},
               {"column", OPTION_COLUMN, read_column},
               {"dist", OPTION_DIST, read_dist},
               {"per", OPTION_PER, read_per}};

typedef struct {
    Spec *spec;
    char *text;       /* a copy, cut into parts */
    unsigned options; /* those given so far */
    bool given[MAX_SCHEME_PARAMS];
    const char *formula_at[FACTOR_COUNT]; /* places in `text` */
    const char *param_at[MAX_FORMULA_PARAMS];
} Reader;

static bool point_at(const Reader *reader, const char *place, Error *err) {
    err->column = MAX(err->column, 1) + (int)(place - reader->text);
    return false;
}

static bool read_param(Spec *spec, int param, const char *value, Error *err) {
    spec->fit[param] = strcmp(value, "fit") == 0;
    return spec->fit[param] || parse_double(value, &spec->value[param]) ||
           FAIL_USAGE(err, "%s must be a number or 'fit', not '%s'", spec_param(spec, param).name,
                      value);
}

void preset_list_options(const Preset *preset, Strings *names) {
    Spec spec = spec_default(preset);
    if (spec_has_factors(&spec)) {
        if (spec_has_several_pools(&spec))
            ARRAY_PUSH(*names, xstrdup("pools"));
        ARRAY_PUSH(*names, xstrdup("terms"));
    }
    for (int i = 0; i < spec.param_count; i++)
        if (!spec_param(&spec, i).minor)
            ARRAY_PUSH(*names, xstrdup(spec_param(&spec, i).name));
    for (size_t i = 0; i < COUNT(options); i++)
        if (preset->options & options[i].flag)
            ARRAY_PUSH(*names, xstrdup(options[i].name));
}

static bool fail_option(const Preset *preset, const char *key, Error *err) {
    Strings names = {0};
    Text known = {0};
    preset_list_options(preset, &names);
    for (size_t i = 0; i < names.count; i++)
        text_printf(&known, "%s%s=", i ? ", " : "", names.items[i]);
    error_set(err, ERROR_USAGE, "%s has no option '%s': it takes %s", preset->name, key,
              known.count ? text_string(&known) : "none");
    text_free(&known);
    strings_free(&names);
    return false;
}

static bool check_part(const Reader *reader, const char *key, const char *value, bool repeated,
                       Error *err) {
    if (repeated)
        return FAIL_USAGE(err, "%s= is given twice", key) || point_at(reader, key, err);
    return *value || FAIL_USAGE(err, "%s= needs a value", key) || point_at(reader, value, err);
}

static bool set_param(Reader *reader, int param, const char *key, const char *value, Error *err) {
    if (!check_part(reader, key, value, reader->given[param], err))
        return false;
    reader->given[param] = true;
    return (read_param(reader->spec, param, value, err) && spec_check(reader->spec, err)) ||
           point_at(reader, value, err);
}

/* An option or a parameter of the preset named last. */
static bool read_preset_part(Reader *reader, const char *key, const char *value, Error *err) {
    Spec *spec = reader->spec;
    const Preset *preset = spec->presets[spec->preset_count - 1];
    Spec alone = spec_default(preset);
    int param = spec_find_param(&alone, key);
    param = param >= 0 ? param + spec_first_param(spec, spec->preset_count - 1)
                       : spec_find_param(spec, key);
    if (param >= 0)
        return set_param(reader, param, key, value, err);
    if (spec_has_factors(spec))
        return term_spec_read(spec, key, value, reader->given, err) || point_at(reader, key, err);
    size_t i = 0;
    while (i < COUNT(options) &&
           !(strcmp(options[i].name, key) == 0 && preset->options & options[i].flag))
        i++;
    if (i == COUNT(options))
        return fail_option(preset, key, err) || point_at(reader, key, err);
    if (!check_part(reader, key, value, reader->options & options[i].flag, err))
        return false;
    reader->options |= options[i].flag;
    return (options[i].read(spec, value, err) && spec_check(spec, err)) ||
           point_at(reader, value, err);
}

static bool is_param_name(const char *name) {
    size_t length = 0;
    while (ascii_is_alpha(name[length]) ||
           (length && (ascii_is_digit(name[length]) || name[length] == '_')))
        length++;
    return length && length < PARAM_NAME_SIZE && !name[length];
}

static bool add_formula_param(Spec *spec, const char *name, Error *err) {
    if (!is_param_name(name))
        return FAIL_USAGE(err,
                          "unknown part '%s': formulas take source=, feature=, actor= and their "
                          "parameters, as in eta=fit",
                          name);
    if (factor_is_variable(name) || !strcmp(name, "alpha") || !strcmp(name, "beta") ||
        !strcmp(name, "delta") || !strcmp(name, "seed"))
        return FAIL_USAGE(err, "'%s' has a meaning already: give the parameter another name", name);
    if (spec->param_count == MAX_FORMULA_PARAMS)
        return FAIL_USAGE(err, "formulas can have at most %d parameters besides eta",
                          MAX_FORMULA_PARAMS - 1);
    spec->value[spec->param_count] = 1;
    snprintf(spec->param_name[spec->param_count++], PARAM_NAME_SIZE, "%s", name);
    return true;
}

/* A formula, which is compiled once all parameters are known; or a parameter. */
static bool read_formula_part(Reader *reader, const char *key, const char *value, Error *err) {
    Spec *spec = reader->spec;
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++) {
        if (strcmp(factor_names[kind], key) != 0)
            continue;
        if (!check_part(reader, key, value, reader->formula_at[kind], err))
            return false;
        reader->formula_at[kind] = value;
        return read_text(spec->formula[kind], sizeof spec->formula[kind], value, err) ||
               point_at(reader, value, err);
    }
    if (spec_find_param(spec, key) < 0 && !add_formula_param(spec, key, err))
        return point_at(reader, key, err);
    int param = spec_find_param(spec, key);
    reader->param_at[param] = key;
    return set_param(reader, param, key, value, err);
}

static bool read_part(Reader *reader, char *part, Error *err) {
    char *equals = strchr(part, '=');
    if (equals)
        *equals = '\0';
    char *key = trim(part), *value = equals ? trim(equals + 1) : key + strlen(key);
    return (reader->spec->preset_count ? read_preset_part : read_formula_part)(reader, key, value,
                                                                               err);
}

/* Compiles the formulas. An eta that none of them reads is dropped, unless it was given. */
static bool check_formulas(Reader *reader, Error *err) {
    Spec *spec = reader->spec;
    unsigned used = 0;
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++) {
        if (!reader->formula_at[kind])
            continue;
        Factor *factor = factor_new(spec, kind, NULL, err);
        if (!factor)
            return point_at(reader, reader->formula_at[kind], err);
        used |= factor->params_used;
        factor_free(factor);
    }
    for (int i = spec->param_count - 1; i >= 0; i--) {
        const char *name = spec->param_name[i];
        if (used & 1U << i || !reader->given[i])
            continue;
        if (i == 0)
            return FAIL_USAGE(err, "eta= is given, but no formula uses eta") ||
                   point_at(reader, reader->text, err);
        return FAIL_USAGE(err,
                          "unknown part '%s': formulas take source=, feature=, actor= and the "
                          "parameters that they use",
                          name) ||
               point_at(reader, reader->param_at[i], err);
    }
    if (!(used & 1)) {
        int rest = --spec->param_count;
        memmove(spec->value, spec->value + 1, rest * sizeof *spec->value);
        memmove(spec->fit, spec->fit + 1, rest * sizeof *spec->fit);
        memmove(spec->param_name, spec->param_name + 1, rest * sizeof *spec->param_name);
        spec->fit[rest] = false;
    }
    return true;
}

static bool read_preset(Reader *reader, char *part, Error *err) {
    const char *name = trim(part);
    const Preset *preset = preset_find(name);
    if (preset)
        return spec_multiply(reader->spec, preset, err) || point_at(reader, name, err);
    Text known = {0};
    Suggestion suggestion = {.typed = name};
    for (int i = 0; i < preset_count; i++) {
        text_printf(&known, "%s, ", presets[i].name);
        suggestion_offer(&suggestion, presets[i].name);
    }
    error_set(err, ERROR_USAGE, "unknown weight scheme '%s': use %sor a formula such as %s", name,
              text_string(&known), "source=1/(pubs+1)");
    suggestion_append(&suggestion, NULL, err);
    text_free(&known);
    return point_at(reader, part, err);
}

static bool starts_with_preset(const char *text) {
    char *name = xstrndup(text, strcspn(text, ":*"));
    bool found = preset_find(trim(name)) != NULL;
    free(name);
    return found;
}

/* The character that ends a part: a colon, but not that of `a ? b : c`; or between presets a star,
 * but not one within a column's name. */
static char *end_of_part(char *part, bool of_presets) {
    bool column = starts_with(part + strspn(part, " "), "column");
    int open = 0;
    char *c = part;
    for (; *c; c++) {
        open += *c == '?';
        if ((*c == ':' && open-- == 0) ||
            (*c == '*' && of_presets && (!column || starts_with_preset(c + 1))))
            break;
    }
    return c;
}

bool spec_parse(const char *text, Spec *spec, Error *err) {
    bool of_presets = text[strcspn(text, "=:")] != '=', ok = true;
    Spec parsed = spec_default(NULL);
    if (of_presets)
        parsed.param_count = 0;
    Reader reader = {.spec = &parsed, .text = xstrndup(text, strlen(text))};
    char before = of_presets ? '*' : ':';
    for (char *part = reader.text; ok && before;) {
        char *end = end_of_part(part, of_presets), after = *end;
        *end = '\0';
        ok = before == '*' ? read_preset(&reader, part, err) : read_part(&reader, part, err);
        before = after;
        part = end + 1;
    }
    if (ok && reader.options & OPTION_COLUMN && reader.options & OPTION_DIST)
        ok = FAIL_USAGE(err, "give column= or dist=, not both") ||
             point_at(&reader, reader.text, err);
    ok = ok && (of_presets || check_formulas(&reader, err));
    free(reader.text);
    if (ok)
        *spec = parsed;
    return ok;
}

/* A formula's parameters are always written, as that declares them; eta needs no declaring. */
static void add_param(Text *text, const Spec *spec, int param, const ParamInfo *info) {
    bool implied = spec->preset_count || strcmp(info->name, "eta") == 0;
    if (spec->fit[param])
        text_printf(text, ":%s=fit", info->name);
    else if (!implied || spec->value[param] != info->usual)
        text_printf(text, ":%s=%s", info->name, number_exact(spec->value[param]).text);
}

static void add_preset(Text *text, const Spec *spec, int index) {
    const Preset *preset = spec->presets[index];
    Spec usual = spec_default(preset);
    text_printf(text, "%s%s", index ? "*" : "", preset->name);
    if (spec_has_factors(spec)) {
        term_spec_add_options(spec, text);
        return;
    }
    for (int i = 0; i < preset->param_count; i++)
        add_param(text, spec, spec_first_param(spec, index) + i, &preset->params[i]);
    if (preset->options & OPTION_C && spec->c != usual.c)
        text_printf(text, ":c=%s", number_exact(spec->c).text);
    if (preset->options & OPTION_COLUMN && *spec->column)
        text_printf(text, ":column=%s", spec->column);
    else if (preset->options & OPTION_DIST && spec->dist != usual.dist)
        text_printf(text, ":dist=%s", distribution_names[spec->dist]);
    if (preset->options & OPTION_PER && spec->per_agent)
        text_add(text, ":per=agent");
}

char *spec_format(const Spec *spec) {
    Text text = {0};
    for (int i = 0; i < spec->preset_count; i++)
        add_preset(&text, spec, i);
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++)
        if (*spec->formula[kind])
            text_printf(&text, "%s%s=%s", text.count ? ":" : "", factor_names[kind],
                        spec->formula[kind]);
    for (int i = 0; !spec->preset_count && i < spec->param_count; i++) {
        ParamInfo info = spec_param(spec, i);
        add_param(&text, spec, i, &info);
    }
    return text_take(&text);
}

char *spec_label(const Spec *spec) {
    return spec_has_factors(spec) ? term_spec_label(spec) : spec_format(spec);
}
