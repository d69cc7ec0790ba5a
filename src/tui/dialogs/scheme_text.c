/* What the weight picker says of each scheme; see scheme_text.h. */
#include "tui/dialogs/scheme_text.h"

#include "tui/widgets/overlay.h"

#include <string.h>

static const char formula_help[] =
    "W is the product of up to three formulas, each in [0, 1], joined by colons.\n"
    "source= (the past action) and actor= (the present one) see pubs, collaborators, coauthors, "
    "followers, team_size and numeric columns.\n"
    "feature= sees degree, age, idle and own. All see t and eta; eta=fit fits it.\n"
    "For example  source=exp(-eta/(pubs+1)):feature=idle^(-0.05):eta=fit";

static const char product_help[] =
    "Presets joined by * multiply their weights, and each keeps its own options.\n"
    "For example  habit:eta=fit*recency:eta=fit\n"
    "In the list, * multiplies the weights in use by the selected preset.";

const GlossaryEntry scheme_terms[] = {
    {"case", "the paper's number for this kind of weights"},
    {"in use", "the mean curve of the scheme in use, to compare"},
    {"n", "in habit: the most uses of the feature by one acting agent"},
    {"d", "the feature's degree: its uses so far"},
    {"mu_t, w, Z_t", "in learned: the picks of action t, a feature's weight, and their sum"},
    {"idle", "the actions since the feature was last used"},
    {"age", "the actions since the feature first appeared"},
    {"own", "in a formula: habit's n"},
    {"pubs", "the most actions before t by one agent of the team"},
    {"collaborators", "the most agents, itself included, that one has worked with"},
    {"coauthors", "the same, itself excluded"},
    {"team_size", "how many agents perform the action"},
    {"c", "in urn: the weight of the black balls at the start"},
    {"column", "the dataset's numeric column that gives G"},
    {"dist", "the distribution that a random number is drawn from"},
    {"per", "whether it is drawn for each action or each agent"},
    {0},
};

static void add_options(Text *text, const Preset *preset) {
    static const struct {
        unsigned flag;
        const char *text;
    } options[] = {{OPTION_TERMS, "terms=degree+own+..."},
                   {OPTION_C, "c=NUMBER"},
                   {OPTION_COLUMN, "column=NAME"},
                   {OPTION_DIST, "dist=uniform|truncexp"},
                   {OPTION_PER, "per=action|agent"}};
    Spec spec = spec_default(preset);
    for (int i = 0; i < spec.param_count; i++)
        if (!spec_param(&spec, i).minor)
            text_printf(text, "  %s=NUMBER|fit", spec_param(&spec, i).name);
    for (size_t i = 0; i < COUNT(options); i++)
        if (preset->options & options[i].flag)
            text_printf(text, "  %s", options[i].text);
}

void scheme_add_help(Text *out, const Preset *preset, bool product) {
    if (!preset) {
        text_add(out, product ? product_help : formula_help);
        return;
    }
    text_printf(out, "%s\nOptions, each after a colon:", preset->formula);
    add_options(out, preset);
    text_add(out, preset->options || spec_default(preset).param_count ? "" : "  none");
}

void scheme_draw_help(bool product, Area area) {
    cut_wrapped(&area, STYLE_TITLE,
                product ? "Enter types a product of presets.\n\n"
                        : "Enter types a formula of your own.\n\n");
    cut_wrapped(&area, STYLE_PLAIN, product ? product_help : formula_help);
}

void scheme_draw_description(const Spec *spec, Area *area) {
    const Preset *preset = spec_preset(spec);
    Text text = {0};
    spec_add_formula(spec, &text);
    cut_wrapped(area, STYLE_TITLE, text_string(&text));
    for (int i = 0; i < spec->preset_count; i++)
        cut_wrapped(area, STYLE_PLAIN, spec->presets[i]->sentence);
    if (preset) {
        text_truncate(&text, 0);
        text_printf(&text, "In the paper: %s%s.", preset->paper_case[1] ? "" : "case ",
                    preset->paper_case);
        text_add(&text, preset->options || spec->param_count ? " Options (o):" : "");
        add_options(&text, preset);
        cut_wrapped(area, STYLE_DIM, text_string(&text));
    }
    text_free(&text);
}

/* Every scheme's sentence, and its formula if all of those fit too. */
void scheme_draw_overview(Area area) {
    int sentences = 0, formulas = 0;
    for (int i = 0; i < preset_count; i++) {
        sentences = MAX(sentences, (int)strlen(presets[i].sentence) + 3);
        formulas = MAX(formulas, (int)strlen(presets[i].formula));
    }
    for (int i = 0; i < preset_count; i++) {
        area_text(area, 0, i, STYLE_PLAIN, presets[i].sentence);
        if (sentences + formulas <= area.width)
            area_text(area, sentences, i, STYLE_DIM, presets[i].formula);
    }
    area_text(area, 0, preset_count, STYLE_PLAIN,
              "Several of these at once: their weights multiply.");
    area_text(area, 0, preset_count + 1, STYLE_PLAIN, "Weights of your own.");
}
