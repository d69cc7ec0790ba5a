#include "study/command_line.h"

#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

void command_add_word(Text *line, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+=:,./@%";
    if (line->count)
        text_add_char(line, ' ');
    if (*word && *word != '=' && !word[strspn(word, plain)]) { /* zsh expands a leading = */
        text_add(line, word);
        return;
    }
    text_add_char(line, '\'');
    for (; *word; word++) {
        if (*word == '\'')
            text_add(line, "'\\''");
        else
            text_add_char(line, *word);
    }
    text_add_char(line, '\'');
}

void command_add_option(Text *line, const char *option, const char *value) {
    command_add_word(line, option);
    command_add_word(line, value);
}

/* Frees the value. */
static void add_made(Text *line, const char *option, char *value) {
    command_add_option(line, option, value);
    free(value);
}

void command_add_number(Text *line, const char *option, double value) {
    command_add_option(line, option, number_exact(value).text);
}

static void add_library(Text *line, const char *library) {
    char *usual = library_default_path();
    if (library && (!usual || strcmp(usual, library) != 0))
        command_add_option(line, "--db", library);
    free(usual);
}

Text command_line(const char *command, const OpenDataset *source) {
    Text line = {0};
    command_add_word(&line, "actfeat");
    if (command)
        command_add_word(&line, command);
    if (!source)
        return line;
    const char *reference = source->reference;
    bool like_option = reference[0] == '-' && reference[1];
    char *word = format_string("%s%s", like_option ? "./" : "", reference);
    command_add_word(&line, word);
    free(word);
    if (source->kind == DATASET_LIBRARY)
        add_library(&line, source->library);
    if (source->dataset)
        command_add_option(&line, "--name", source->dataset);
    for (ImportKey key = 0; key < READ_OPTION_COUNT; key++) {
        if (source->import_options.value[key]) {
            text_printf(&line, " --%s", import_option_table[key].name);
            command_add_word(&line, source->import_options.value[key]);
        }
    }
    return line;
}

void command_add_spec(Text *line, const Spec *spec) {
    add_made(line, "-w", spec_format(spec));
}

void command_add_params(Text *line, const Params *params) {
    Params usual = params_unset();
    if (spec_preset(&params->spec) != spec_preset(&usual.spec))
        command_add_spec(line, &params->spec);
    for (Param param = PARAM_ALPHA; param <= PARAM_DELTA; param++)
        if (!isnan(param_get(params, param)))
            text_printf(line, " --%s %s", model_params[param].name,
                        number_exact(param_get(params, param)).text);
    if (params->seed != usual.seed)
        text_printf(line, " --seed %" PRIu64, params->seed);
}

void command_add_draws(Text *line, const Params *params, Sampler usual) {
    if (params->sampler != usual)
        command_add_option(line, "--sampler", sampler_name(params->sampler));
    if (params->flips.count)
        add_made(line, "--force", flips_format(&params->flips));
}

void command_add_kstars(Text *line, const KStars *kstars) {
    for (int i = 0; i < kstars->count; i++)
        text_printf(line, "%s%d", i ? "," : " --kstar ", kstars->value[i]);
}

void command_add_shares(Text *line, const double *shares, int count) {
    for (int i = 0; i < count; i++)
        text_printf(line, "%s%s", i ? "," : " --train ", number_exact(shares[i]).text);
}

void command_add_sweep(Text *line, const SweepRange *range) {
    add_made(line, "--vary",
             format_string("%s=%s:%s:%d", range->name, number_exact(range->from).text,
                           number_exact(range->to).text, range->points));
}
