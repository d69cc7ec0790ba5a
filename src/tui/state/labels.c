/* What the screens call things; see labels.h. */
#include "tui/state/labels.h"

#include "figures/feature_name.h"
#include "render/format.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *side_name(bool real) {
    return real ? "data" : "model";
}

void label_feature(Text *out, const Run *run, bool real, int feature) {
    feature_add_label(out, real ? &run->source->network->feature_names : NULL, feature);
}

void label_agent(Text *out, const Run *run, int agent) {
    agent_add_name(out, run->source ? &run->source->network->agent_names : NULL, agent);
}

Text label_link(const Run *run, Link link) {
    Text name = {0};
    if (link.kind == LINK_FEATURE)
        label_feature(&name, run, link.real, link.index);
    else if (link.kind == LINK_AGENT)
        label_agent(&name, run, link.index);
    else
        text_printf(&name, "action %d", link.index);
    return name;
}

void label_other_run(Text *out, const char *name, const Run *other, const Run *present) {
    const Params *then = &other->fit.params, *now = &present->fit.params;
    bool same_weights = !strcmp(spec_name(&then->spec).text, spec_name(&now->spec).text);
    bool minor = false;
    Text list = {0};
    if (!same_weights)
        text_printf(&list, ", %s", spec_name(&then->spec).text);
    for (Param param = 0; param < params_count(then); param++) {
        ParamInfo info = param_info(then, param);
        bool fitted = other->fit.status[param] != ESTIMATE_HELD;
        if (param_get(then, param) == param_get(now, param) || isnan(param_get(then, param)) ||
            (!same_weights && (fitted || param >= PARAM_SCHEME)))
            continue;
        minor |= info.minor;
        if (!info.minor)
            text_printf(&list, ", %s %s", info.name, label_param(then, param).text);
    }
    if (minor)
        text_add(&list, ", other factors");
    if (then->flips.count != now->flips.count && !then->flips.count)
        text_add(&list, ", no flip");
    else if (then->flips.count != now->flips.count)
        text_printf(&list, ", %d flip%s", then->flips.count, plural(then->flips.count));
    if (then->sampler != now->sampler)
        text_printf(&list, ", %s sampler", sampler_name(then->sampler));
    if (then->seed != now->seed)
        text_printf(&list, ", seed %" PRIu64, then->seed);
    text_printf(out, "%s%s%s", name, list.count ? ":" : "", text_string(&list) + (list.count > 0));
    text_free(&list);
}

void label_pin(Text *out, const Session *session, int pin) {
    static const char *const names[MAX_PINS] = {"pin 1", "pin 2", "pin 3"};
    label_other_run(out, names[pin], session->pins[pin], session_newest(session));
}

NumberText label_param(const Params *params, Param param) {
    enum { WIDEST = 7 }; /* leaves a space before "fit" in the narrowest Model box */
    double value = param_get(params, param);
    NumberText exact = number_exact(value), rounded = format_digits(value, 4);
    for (int digits = 3; digits >= 2 && strlen(rounded.text) > WIDEST; digits--)
        rounded = format_digits(value, digits);
    return isfinite(value) && strlen(exact.text) < strlen(rounded.text) ? exact : rounded;
}
