#include "model/weights/factor_terms.h"

#include "base/ascii.h"

#include <stdio.h>
#include <string.h>

/* Whether the sign at `c` is that of a number's exponent, as in 1e-3. */
static bool in_exponent(const char *text, const char *c) {
    if (c - text < 2 || ascii_lower(c[-1]) != 'e')
        return false;
    const char *start = c - 1;
    while (start > text && (ascii_is_digit(start[-1]) || start[-1] == '.'))
        start--;
    return start < c - 1 && (start == text || !(ascii_is_alpha(start[-1]) || start[-1] == '_'));
}

/* The places of the outermost `*` and `/`; none if an operator that binds less is beside them. */
static Ints find_operators(const char *text) {
    Ints places = {0};
    int depth = 0;
    char before = '*';
    for (const char *c = text; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        bool adds = strchr("+-", *c) && !strchr("*/^", before) && !in_exponent(text, c);
        if (depth == 0 && (adds || strchr("<>=!&|?:", *c))) {
            places.count = 0;
            break;
        }
        if (depth == 0 && strchr("*/", *c))
            ARRAY_PUSH(places, (int)(c - text));
        if (*c != ' ')
            before = *c;
    }
    return places;
}

static void split_formula(const Spec *spec, FactorKind kind, FactorTerms *terms) {
    const char *text = spec->formula[kind];
    Ints ends = find_operators(text);
    ARRAY_PUSH(ends, (int)strlen(text));
    for (size_t i = 0; i < ends.count; i++) {
        int start = i ? ends.items[i - 1] : 0; /* at its operator, which then follows a 1 */
        Spec term = *spec;
        snprintf(term.formula[kind], sizeof term.formula[kind], "%s%.*s", i ? "1" : "",
                 ends.items[i] - start, text + start);
        ARRAY_PUSH(*terms, term);
    }
    ARRAY_FREE(ends);
}

FactorTerms factor_terms(const Spec *spec, FactorKind kind) {
    FactorTerms terms = {0};
    if (!spec->preset_count)
        split_formula(spec, kind, &terms);
    for (int i = 0; i < spec->preset_count; i++) {
        if (!spec->presets[i]->factor[kind].function)
            continue;
        Spec term = spec_default(spec->presets[i]);
        memcpy(term.value, spec->value + spec_first_param(spec, i),
               term.param_count * sizeof *term.value);
        ARRAY_PUSH(terms, term);
    }
    return terms;
}
