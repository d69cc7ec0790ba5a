/* The baseline of a what-if as text; see baseline_text.h. */
#include "tui/screens/whatif/baseline_text.h"

#include "model/sim/arrivals.h"
#include "stats/whatif.h"
#include "study/command_line.h"

#include <string.h>

static bool write_baseline(const void *context, Text *out) {
    const Session *session = context;
    const Params *given = &session->baseline_given;
    if (!session->has_baseline)
        return false;
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (!param_is_free(given, param))
            text_printf(out, "%s=%s;", model_params[param].name,
                        number_exact(param_get(given, param)).text);
    char *flips = flips_format(&given->flips), *weights = spec_format(&given->spec);
    if (*flips)
        text_printf(out, "force=%s;", flips);
    text_printf(out, "weights=%s", weights);
    free(flips);
    free(weights);
    return true;
}

static bool read_baseline(Explorer *explorer, const char *text, void *context, Error *err) {
    (void)context;
    Params given = params_unset();
    char *copy = xstrdup(text), *rest = copy;
    bool ok = true;
    while (ok && rest) {
        const char *item = strsep(&rest, starts_with(rest, "weights=") ? "" : ";");
        ok = starts_with(item, "force=") ? flips_parse(item + strlen("force="), &given.flips, err)
                                         : whatif_set(&given, item, err);
    }
    free(copy);
    if (ok) {
        explorer->session.baseline_given = given;
        explorer->session.has_baseline = true;
        explorer_show_all(explorer);
    }
    return ok;
}

ViewOption baseline_option(Explorer *explorer) {
    return (ViewOption){"before", .write = write_baseline, .read = read_baseline,
                        .context = &explorer->session, .last = true};
}

static void add_change(Text *line, const char *name, const char *value) {
    char *change = format_string("%s=%s", name, value);
    command_add_option(line, "--set", change);
    free(change);
}

Text whatif_command_line(const Session *session, int steps, const Run *before, const Run *after) {
    const Params *then = &before->fit.params, *now = &after->fit.params;
    Text line = command_line("whatif", session->source);
    command_add_params(&line, &before->given);
    command_add_number(&line, "--steps", steps);
    bool same_weights = same_spec(&then->spec, &now->spec);
    if (!same_weights) {
        char *weights = spec_format(&now->spec);
        add_change(&line, "weights", weights);
        free(weights);
    }
    for (Param param = 0; param < PARAM_SCHEME; param++)
        if (param_get(then, param) != param_get(now, param) ||
            (param == PARAM_DELTA && !same_weights))
            add_change(&line, model_params[param].name, number_exact(param_get(now, param)).text);
    Params flipped = *then; /* the command numbers every flip as in the run before */
    Error ignored;
    flipped.flips = now->flips;
    flips_follow(now, &flipped, &ignored);
    command_add_draws(&line, then->flips.count ? then : &flipped, CELLS_DIRECT);
    if (then->flips.count) {
        char *flips = flips_format(&flipped.flips);
        add_change(&line, "force", flips);
        free(flips);
    }
    return line;
}
