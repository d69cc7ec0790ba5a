/* A scheme's presets and parameters. */
#include "model/scheme/spec.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void preset_params_add(Spec *spec) {
    const Preset *preset = spec->presets[spec->preset_count - 1];
    for (int i = 0; i < preset->param_count; i++)
        spec->value[spec->param_count++] = preset->params[i].usual;
}

static void add_preset(Spec *spec, const Preset *preset) {
    spec->presets[spec->preset_count++] = preset;
    spec_family(spec)->add_params(spec);
}

Spec spec_default(const Preset *preset) {
    if (!preset)
        return (Spec){.param_count = 1, .value = {1}, .param_name = {"eta"}, .c = 1};
    Spec spec = {.c = 1};
    add_preset(&spec, preset);
    return spec;
}

static bool changes_past_weights(const Preset *preset) {
    return preset->factor[FACTOR_SOURCE].uses & USES_COUNTERS;
}

bool spec_multiply(Spec *spec, const Preset *preset, Error *err) {
    for (int i = 0; i < spec->preset_count; i++) {
        const Preset *other = spec->presets[i];
        if (other == preset)
            return FAIL_USAGE(err, "%s is in the product twice", preset->name);
        if (other->family || preset->family)
            return FAIL_USAGE(err, "%s and %s do not multiply: %s has its own terms, by terms=",
                              other->name, preset->name, (other->family ? other : preset)->name);
        if (other->options && preset->options)
            return FAIL_USAGE(err,
                              "%s and %s do not multiply: only one preset of a product can draw "
                              "weights or read a column",
                              other->name, preset->name);
        if ((other->urn && (preset->factor[FACTOR_SOURCE].function || preset->edge)) ||
            (preset->urn && (other->factor[FACTOR_SOURCE].function || other->edge)))
            return FAIL_USAGE(
                err,
                "%s and %s do not multiply: the urn's weights of past actions stay as they are",
                other->name, preset->name);
        if ((other->edge && changes_past_weights(preset)) ||
            (preset->edge && changes_past_weights(other)))
            return FAIL_USAGE(err,
                              "%s and %s do not multiply: an edge's weight cannot change later",
                              other->name, preset->name);
    }
    if (spec->preset_count == MAX_PRODUCT)
        return FAIL_USAGE(err, "a product can have at most %d presets", MAX_PRODUCT);
    add_preset(spec, preset);
    return true;
}

const Preset *spec_preset(const Spec *spec) {
    return spec->preset_count == 1 ? spec->presets[0] : NULL;
}

SchemeName spec_name(const Spec *spec) {
    SchemeName name = {"formula"};
    for (int i = 0, length = 0; i < spec->preset_count; i++)
        length += snprintf(name.text + length, sizeof name.text - length, "%s%s", i ? "*" : "",
                           spec->presets[i]->name);
    return name;
}

void spec_add_formula(const Spec *spec, Text *out) {
    if (spec->preset_count == 1) {
        text_add(out, spec->presets[0]->formula);
        return;
    }
    const char *joint = "W = ";
    for (int i = 0; i < spec->preset_count; i++, joint = " * ") {
        const char *weight = spec->presets[i]->formula + strlen("W = ");
        text_printf(out, "%s(%.*s)", joint, (int)strcspn(weight, ","), weight);
    }
    for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++) {
        if (*spec->formula[kind]) {
            text_printf(out, "%s(%s)", joint, spec->formula[kind]);
            joint = " * ";
        }
    }
}

int spec_first_param(const Spec *spec, int preset) {
    int first = 0;
    for (int i = 0; i < preset; i++)
        first += spec->presets[i]->param_count;
    return first;
}

/* The preset that has the parameter, which becomes its place among that preset's. */
static const Preset *owner_of(const Spec *spec, int *param) {
    const Preset *const *preset = spec->presets;
    for (; *param >= (*preset)->param_count; preset++)
        *param -= (*preset)->param_count;
    return *preset;
}

ParamInfo spec_param(const Spec *spec, int param) {
    return spec_family(spec)->param(spec, param);
}

ParamInfo preset_param_info(const Spec *spec, int param) {
    ParamInfo info = {.meaning = "A parameter of the formula for W.",
                      .usual = 1,
                      .low = -INFINITY,
                      .high = INFINITY};
    if (!spec->preset_count) {
        memcpy(info.name, spec->param_name[param], sizeof info.name);
        return info;
    }
    const Preset *owner = owner_of(spec, &param);
    info = owner->params[param];
    if (owner->param_count < spec->param_count)
        snprintf(info.name, sizeof info.name, "%.15s.%.15s", owner->name,
                 owner->params[param].name);
    return info;
}

int spec_find_param(const Spec *spec, const char *name) {
    for (int i = 0; i < spec->param_count; i++)
        if (strcmp(spec_param(spec, i).name, name) == 0)
            return i;
    return -1;
}

double spec_mean_inclination(const Spec *spec) {
    for (int i = 0; i < spec->preset_count; i++)
        if (spec->presets[i]->factor[FACTOR_ACTOR].uses & USES(VAR_DRAW))
            return spec->value[spec_first_param(spec, i)];
    return NAN;
}

int spec_free_count(const Spec *spec) {
    int count = 0;
    for (int i = 0; i < spec->param_count; i++)
        count += spec->fit[i];
    return count;
}

void spec_set_free(Spec *spec, bool fit) {
    for (int i = 0; i < spec->param_count; i++)
        spec->fit[i] = fit;
}

bool spec_check(const Spec *spec, Error *err) {
    return spec_family(spec)->check_params(spec, err);
}

bool preset_params_check(const Spec *spec, Error *err) {
    if (!(spec->c >= 1e-9 && spec->c <= 1e18))
        return FAIL_USAGE(err, "c must be positive, from 1e-9 to 1e18, not %g", spec->c);
    for (int i = 0; spec->preset_count && i < spec->param_count; i++) {
        int place = i;
        const Preset *owner = owner_of(spec, &place);
        if (!param_check(&owner->params[place], owner->name, spec->value[i], err))
            return false;
    }
    return true;
}

unsigned spec_preset_uses(const Spec *spec, FactorKind kind) {
    unsigned uses = 0;
    for (int i = 0; i < spec->preset_count; i++)
        uses |= spec->presets[i]->factor[kind].uses;
    return uses;
}

bool spec_has_edge_weights(const Spec *spec) {
    bool edge = false;
    for (int i = 0; i < spec->preset_count; i++)
        edge |= spec->presets[i]->edge;
    return edge;
}

bool spec_is_urn(const Spec *spec) {
    bool urn = false;
    for (int i = 0; i < spec->preset_count; i++)
        urn |= spec->presets[i]->urn;
    return urn;
}

const Family *spec_family(const Spec *spec) {
    const Family *family = spec->preset_count ? spec->presets[0]->family : NULL;
    return family ? family : &paper_family;
}

bool spec_has_factors(const Spec *spec) {
    return spec_family(spec)->pools != 0;
}

const Preset *spec_drawn_preset(const Spec *spec) {
    unsigned drawn = USES(VAR_DRAW) | (*spec->column ? 0 : USES_FITNESS);
    for (int i = 0; i < spec->preset_count; i++)
        for (FactorKind kind = 0; kind < FACTOR_COUNT; kind++)
            if (spec->presets[i]->factor[kind].uses & drawn)
                return spec->presets[i];
    return NULL;
}

bool spec_is_drawn(const Spec *spec) {
    return spec_drawn_preset(spec) != NULL;
}
