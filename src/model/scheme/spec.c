/* A scheme's text: reading and writing it. */
#include "model/scheme/spec.h"

#include "base/number.h"
#include "model/scheme/factor.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const distribution_names[] = {"uniform", "truncexp"};

Spec spec_default(const Preset *preset) {
    return (Spec){.preset = preset, .eta = preset ? preset->eta : 1, .c = 1};
}

static bool read_eta(Spec *spec, const char *value, Error *err) {
    spec->fit_eta = strcmp(value, "fit") == 0;
    return spec->fit_eta || parse_double(value, &spec->eta) ||
           FAIL_USAGE(err, "eta must be a number or 'fit', not '%s'", value);
}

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
} options[] = {{"eta", OPTION_ETA, read_eta},
               {"c", OPTION_C, read_c},
               {"column", OPTION_COLUMN, read_column},
               {"dist", OPTION_DIST, read_dist},
               {"per", OPTION_PER, read_per}};

typedef struct {
    Spec *spec;
    char *text; /* a copy, cut into parts */
    unsigned seen;
    unsigned uses; /* the variables of the formulas so far */
} Reader;

static bool point_at(const Reader *reader, const char *place, Error *err) {
    err->column = MAX(err->column, 1) + (int)(place - reader->text);
    return false;
}

static bool read_formula(Reader *reader, FactorKind kind, const char *value, Error *err) {
    Spec *spec = reader->spec;
    if (!read_text(spec->formula[kind], sizeof spec->formula[kind], value, err))
        return false;
    Factor *factor = factor_new(spec, kind, NULL, err);
    if (!factor)
        return false;
    reader->uses |= factor->uses;
    factor_free(factor);
    return true;
}

static bool fail_option(const Spec *spec, const char *key, Error *err) {
    if (!spec->preset)
        return FAIL_USAGE(
            err, "unknown part '%s': formulas take source=, feature=, actor= and eta=", key);
    Text known = {0};
    for (size_t i = 0; i < COUNT(options); i++)
        if (spec->preset->options & options[i].flag)
            text_printf(&known, "%s%s=", known.count ? ", " : "", options[i].name);
    error_set(err, ERROR_USAGE, "%s has no option '%s': it takes %s", spec->preset->name, key,
              known.count ? text_string(&known) : "none");
    text_free(&known);
    return false;
}

static bool read_part(Reader *reader, char *part, Error *err) {
    Spec *spec = reader->spec;
    char *equals = strchr(part, '=');
    if (equals)
        *equals = '\0';
    char *key = trim(part), *value = equals ? trim(equals + 1) : key + strlen(key);

    size_t option = 0;
    FactorKind kind = 0;
    while (option < COUNT(options) && strcmp(options[option].name, key) != 0)
        option++;
    while (kind < FACTOR_COUNT && strcmp(factor_names[kind], key) != 0)
        kind++;
    bool is_formula = !spec->preset && kind < FACTOR_COUNT;
    unsigned allowed = spec->preset ? spec->preset->options : OPTION_ETA;
    if (!is_formula && !(option < COUNT(options) && allowed & options[option].flag))
        return fail_option(spec, key, err) || point_at(reader, key, err);

    unsigned flag = is_formula ? 0x100U << kind : options[option].flag;
    if (reader->seen & flag)
        return FAIL_USAGE(err, "%s= is given twice", key) || point_at(reader, key, err);
    reader->seen |= flag;
    if (!*value)
        return FAIL_USAGE(err, "%s= needs a value", key) || point_at(reader, value, err);
    bool ok = is_formula ? read_formula(reader, kind, value, err)
                         : options[option].read(spec, value, err) && spec_check(spec, err);
    return ok || point_at(reader, value, err);
}

/* The colon that ends a part, or NULL. In a formula, the colon of `a ? b : c` is none. */
static char *end_of_part(char *part) {
    int open = 0;
    for (char *c = part; *c; c++) {
        open += *c == '?';
        if (*c == ':' && open-- == 0)
            return c;
    }
    return NULL;
}

static bool read_preset(Spec *spec, const char *name, Error *err) {
    for (int i = 0; i < preset_count; i++) {
        if (strcmp(presets[i].name, name) == 0) {
            *spec = spec_default(&presets[i]);
            return true;
        }
    }
    Text known = {0};
    for (int i = 0; i < preset_count; i++)
        text_printf(&known, "%s, ", presets[i].name);
    error_set(err, ERROR_USAGE, "unknown weight scheme '%s': use %sor a formula such as %s", name,
              text_string(&known), "source=1/(pubs+1)");
    text_free(&known);
    err->column = 1;
    return false;
}

static bool check_whole(Reader *reader, Error *err) {
    Spec *spec = reader->spec;
    if (reader->seen & OPTION_COLUMN && reader->seen & OPTION_DIST)
        return FAIL_USAGE(err, "give column= or dist=, not both");
    if (spec->preset || reader->uses & USES(VAR_ETA))
        return true;
    spec->eta = NAN;
    return !(reader->seen & OPTION_ETA) ||
           FAIL_USAGE(err, "eta= is given, but no formula uses eta");
}

bool spec_parse(const char *text, Spec *spec, Error *err) {
    Spec parsed = spec_default(NULL);
    Reader reader = {.spec = &parsed, .text = xstrndup(text, strlen(text))};
    bool ok = true;
    for (char *part = reader.text, *end; ok && part; part = end ? end + 1 : NULL) {
        end = end_of_part(part);
        if (end)
            *end = '\0';
        ok = part == reader.text && !strchr(part, '=') ? read_preset(&parsed, trim(part), err)
                                                       : read_part(&reader, part, err);
    }
    ok = ok && (check_whole(&reader, err) || point_at(&reader, reader.text, err));
    free(reader.text);
    if (ok)
        *spec = parsed;
    return ok;
}

char *spec_format(const Spec *spec) {
    Text text = {0};
    if (spec->preset)
        text_add(&text, spec->preset->name);
    for (FactorKind kind = 0; !spec->preset && kind < FACTOR_COUNT; kind++)
        if (factor_exists(spec, kind))
            text_printf(&text, "%s%s=%s", text.count ? ":" : "", factor_names[kind],
                        spec->formula[kind]);
    Spec usual = spec_default(spec->preset);
    if (spec->fit_eta)
        text_add(&text, ":eta=fit");
    else if (!isnan(spec->eta) && spec->eta != usual.eta)
        text_printf(&text, ":eta=%s", number_exact(spec->eta).text);
    if (spec->c != usual.c)
        text_printf(&text, ":c=%s", number_exact(spec->c).text);
    if (*spec->column)
        text_printf(&text, ":column=%s", spec->column);
    else if (spec->dist != usual.dist)
        text_printf(&text, ":dist=%s", distribution_names[spec->dist]);
    if (spec->per_agent)
        text_add(&text, ":per=agent");
    return text_take(&text);
}
