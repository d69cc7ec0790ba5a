#include "cli/command.h"

static json_t *json_options(const Preset *preset) {
    Strings names = {0};
    preset_list_options(preset, &names);
    json_t *list = json_array();
    for (size_t i = 0; i < names.count; i++)
        json_array_append_new(list, json_string(names.items[i]));
    strings_free(&names);
    return list;
}

static bool run(Call *call, Error *err) {
    (void)err;
    json_t *list = json_array();
    Strings *lines = &call->remarks;
    for (const Preset *preset = presets; preset < presets + preset_count; preset++) {
        json_t *taken = json_options(preset);
        Params usual = {.spec = spec_default(preset)};
        Text head = {0};
        text_printf(&head, "%-13s(the paper's %s%s)", preset->name,
                    preset->paper_case[1] ? "" : "case ", preset->paper_case);
        for (size_t i = 0; i < json_array_size(taken); i++)
            text_printf(&head, "%s %s=", i ? "" : "  options:",
                        json_string_value(json_array_get(taken, i)));
        ARRAY_PUSH(*lines, text_take(&head));
        ARRAY_PUSH(*lines, format_string("    %s", preset->formula));
        ARRAY_PUSH(*lines, format_string("    %s", preset->sentence));
        json_array_append_new(list,
                              json_pack("{ss ss ss ss so so}", "name", preset->name, "case",
                                        preset->paper_case, "formula", preset->formula, "meaning",
                                        preset->sentence, "options", taken, "eta",
                                        json_finite(param_get(&usual, param_find(&usual, "eta")))));
    }
    ARRAY_PUSH(*lines, xstrdup(""));
    ARRAY_PUSH(*lines, xstrdup("Options follow the name, as in -w pub:eta=0.2 or -w habit:eta=fit, "
                               "and presets multiply, as in -w 'habit*recency'. "
                               "`actfeat weights --help` explains formulas of your own."));
    call->json = json_pack("{so}", "presets", list);
    return true;
}

const Command weights_command = {
    .name = "weights",
    .usage = "",
    .summary = "list the weight schemes",
    .details = "Lists the presets that -w takes. It also takes formulas, each with values from 0 "
               "to 1:\n\n"
               "-w 'source=exp(-eta/(pubs+1)):feature=idle^(-0.05):eta=fit'\n\n"
               "source= sees the past action and actor= the current one: pubs, collaborators, "
               "coauthors and followers (each the team's largest), team_size, and the dataset's "
               "numeric attributes. feature= sees degree, age (t - birth), idle (t - last use) and "
               "own (the most uses by one member of the team). All see t, eta, and the parameters "
               "that you name, which are fitted together if marked fit:\n\n"
               "-w 'feature=degree^(-a)*idle^(-b):a=fit:b=fit'",
    .run = run};
