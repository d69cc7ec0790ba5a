/* The sections of a report, in order. */
#include "export/report.h"

#include "base/outfile.h"
#include "export/document.h"
#include "export/report_paths.h"
#include "export/report_surprises.h"
#include "figures/check/check.h"
#include "figures/dataset.h"
#include "figures/estimates.h"
#include "figures/factors/factors.h"
#include "figures/prediction.h"
#include "model/sim/direct.h"

#include <math.h>
#include <string.h>

enum { TOP_COUNT = 10 };

typedef struct {
    const Report *report;
    const DocumentFormat *format;
    Text out;
    int *order;         /* of the schemes, by AIC */
    const Scheme *best; /* NULL if none has a result */
    Matrix run;         /* its run with the report's seed, and its means */
    Means means;
    SurpriseParts surprises;
    Error no_run; /* why there is none, if there is a best scheme */
} Writer;

static const DocumentFormat *format_for(const char *path, Error *err) {
    if (path_has_extension(path, ".html") || path_has_extension(path, ".htm"))
        return &html_document;
    if (path_has_extension(path, ".md"))
        return &markdown_document;
    (void)FAIL_USAGE(err, "%s: a report's name must end in .html or .md", path);
    return NULL;
}

bool report_check_path(const char *path, Error *err) {
    return format_for(path, err) != NULL;
}

/* Each of these frees what it is given. */

static void add_table(Writer *writer, Table table) {
    Network shown = *writer->report->data;
    shown.filter = shown.filter ? line_for_report(shown.filter) : NULL; /* a thesaurus has a path */
    table_show_filter(&table, &shown, false);
    free(shown.filter);
    text_add(&writer->out, writer->format->table_start);
    table_write(&table, writer->format->tables, 0, false, &writer->out);
    text_add(&writer->out, writer->format->table_end);
    table_free(&table);
}

static void add_plots(Writer *writer, Plot left, Plot right) {
    writer->format->plots(&writer->out, (Plot[]){left, right}, 2);
    plot_free(&left);
    plot_free(&right);
}

static void add_plots_in_pairs(Writer *writer, Plots plots) {
    for (size_t i = 0; i < plots.count; i += 2)
        writer->format->plots(&writer->out, plots.items + i, (int)MIN(plots.count - i, 2));
    plots_free(&plots);
}

static void add_paragraph(Writer *writer, char *text) {
    writer->format->paragraph(&writer->out, text);
    free(text);
}

static void add_list(Writer *writer, Strings *items) {
    if (items->count)
        writer->format->list(&writer->out, items);
    strings_free(items);
}

static char *without_folders(char *line) {
    char *shorter = line_for_report(line);
    free(line);
    return shorter;
}

static void begin_section(Writer *writer, const char *title, const char *introduction) {
    writer->format->heading(&writer->out, title);
    if (introduction)
        writer->format->paragraph(&writer->out, introduction);
}

static void take_sentence(Strings *findings, Table table) {
    ARRAY_PUSH(*findings, text_take(&table.sentence));
    table_free(&table);
}

/* How many splits from `first` on belong to one scheme. */
static int splits_of_scheme(const Report *report, int first) {
    char *name = fit_scheme_name(&report->splits[first].fit);
    int count = 1;
    for (bool same = true; same && first + count < report->split_count; count += same) {
        char *next = fit_scheme_name(&report->splits[first + count].fit);
        same = !strcmp(name, next);
        free(next);
    }
    free(name);
    return count;
}

static void add_summary(Writer *writer) {
    const Report *report = writer->report;
    const Network *data = report->data;
    char *caption = dataset_caption(data);
    char *title = format_string("Actions and features of %s", caption);
    writer->format->begin(&writer->out, title);
    free(title);
    free(caption);
    add_paragraph(writer, format_string("How well does the model of Becatti, Crimaldi and Saracco "
                                        "explain these data? Made by " PACKAGE_STRING
                                        " with seed %llu and up to %d run%s of each scheme.%s",
                                        (unsigned long long)report->seed, report->runs,
                                        plural(report->runs),
                                        data->synthetic ? " The data are synthetic." : ""));
    begin_section(writer, "In brief",
                  "In the model, each action brings some new features and reuses old ones, the "
                  "popular ones more often. A scheme, such as flat, says how much each past use "
                  "counts. Below, L_T is the number of features in all, and mean O the number of "
                  "old ones per action.");
    Strings findings = {0};
    take_sentence(&findings, figure_ranking(data, report->schemes, report->scheme_count));
    Strings verdict = report->check ? check_verdict(report->check) : (Strings){0};
    for (size_t i = 1; i < verdict.count; i++) /* the ranking has spoken of the traits */
        ARRAY_PUSH(findings, xstrdup(verdict.items[i]));
    strings_free(&verdict);
    if (writer->best) {
        if (!report->check)
            take_sentence(&findings,
                          figure_indicators(data, report->schemes, report->scheme_count));
        Fit fit = writer->best->result->fit;
        fit.runs = 0; /* the intervals come later */
        take_sentence(&findings, figure_estimates(data, &fit));
    }
    if (report->split_count)
        take_sentence(&findings,
                      figure_prediction(data, report->splits, splits_of_scheme(report, 0)));
    add_list(writer, &findings);
}

static void add_data(Writer *writer) {
    const Network *data = writer->report->data;
    begin_section(writer, "The data", NULL);
    if (data->origin)
        add_paragraph(writer, without_folders(format_string("Origin: %s", data->origin)));
    Strings notes = {0};
    for (size_t i = 0; i < data->notes.count; i++)
        ARRAY_PUSH(notes, line_for_report(data->notes.items[i]));
    for (size_t i = 0; i < data->warnings.count; i++)
        ARRAY_PUSH(notes, without_folders(format_string("warning: %s", data->warnings.items[i])));
    add_list(writer, &notes);
    add_table(writer, figure_dataset(data));
    text_add(&writer->out, writer->format->row_start);
    if (data->feature_names.count)
        add_table(writer, figure_top_features(data, TOP_COUNT));
    if (data->teams.agents)
        add_table(writer, figure_top_agents(data, TOP_COUNT));
    text_add(&writer->out, writer->format->row_end);
    if (data->teams.text_column_count)
        add_table(writer, figure_text_columns(data));
}

static void add_pictures(Writer *writer) {
    const Network *data = writer->report->data;
    begin_section(writer, "The matrix",
                  "Each row is an action, in time order, and each column a feature, in order of "
                  "first appearance. New features form the right-hand edge.");
    PictureWindow window = picture_whole(&data->matrix);
    char *title = NULL;
    if (writer->run.actions) {
        title = format_string("One run of %s", writer->best->name);
        window.features = MAX(window.features, picture_whole(&writer->run).features);
    }
    Picture pictures[] = {
        {data->synthetic ? "Synthetic data" : "Real data", &data->matrix, STYLE_REAL},
        {title, &writer->run, STYLE_RUN}};
    writer->format->pictures(&writer->out, pictures, title ? 2 : 1, window);
    free(title);
    if (writer->best && !writer->run.actions)
        add_paragraph(writer,
                      format_string("There is no run to show: %s.", writer->no_run.message));
}

static void add_growth(Writer *writer) {
    const Network *data = writer->report->data;
    const Comparison *best = writer->best ? writer->best->result : NULL;
    Growth growth = {.data = data,
                     .means = writer->means.features ? &writer->means : NULL,
                     .ensemble = best ? &best->simulated : NULL,
                     .steps = data->matrix.actions,
                     .beta = best ? fit_value(&best->fit, PARAM_BETA) : NAN};
    begin_section(writer, "Growth", NULL);
    if (best)
        add_paragraph(writer, format_string("The data against %s, the scheme that ranks first. "
                                            "In the model, ln L_t against ln t tends to a line of "
                                            "slope beta.",
                                            writer->best->name));
    for (int log = 0; log < 2; log++) {
        growth.log = log;
        add_plots(writer, figure_growth(&growth, QUANTITY_FEATURES),
                  figure_growth(&growth, QUANTITY_EDGES));
    }
}

static void add_comparison(Writer *writer) {
    const Report *report = writer->report;
    begin_section(
        writer, "Weight schemes",
        "A scheme says how much each past action counts when an old feature is chosen. "
        "AIC weighs the likelihood against the number of parameters, and lower is "
        "better; \"behind\" is a scheme's AIC less the lowest. A rank compares the schemes with "
        "each other, and does not say that any of them fits. The indicators come from "
        "runs of each fitted model: L_T is the number of features, and mean O and mean "
        "N are the old and new ones per action.");
    Strings meanings = {0};
    for (int i = 0; i < report->scheme_count; i++) {
        const Scheme *scheme = &report->schemes[writer->order[i]];
        const Preset *preset =
            scheme->result ? spec_preset(&scheme->result->fit.params.spec) : NULL;
        if (preset)
            ARRAY_PUSH(meanings, format_string("%s: %s (%s)", scheme->name, preset->sentence,
                                               preset->formula));
    }
    add_list(writer, &meanings);
    add_table(writer, figure_ranking(report->data, report->schemes, report->scheme_count));
    if (!writer->best)
        return;
    Table columns = figure_scheme_columns(report->schemes, report->scheme_count);
    if (table_rows(&columns))
        add_table(writer, columns);
    else
        table_free(&columns);
    if (schemes_are_checked(report->schemes, report->scheme_count)) {
        writer->format->paragraph(
            &writer->out,
            "Log-loss scores the last quarter of the actions, one step ahead, after a fit to the "
            "rest; it is in nats per action, and lower is better. The worst trait is the one on "
            "which a scheme's runs are furthest from the data.");
        add_table(writer, figure_scheme_traits(report->schemes, report->scheme_count));
        add_table(writer, figure_scheme_estimates(report->schemes, report->scheme_count));
    }
    add_table(writer, figure_indicators(report->data, report->schemes, report->scheme_count));
    add_plots(writer,
              figure_scheme_edges(report->data, report->schemes, report->scheme_count, false),
              figure_scheme_edges(report->data, report->schemes, report->scheme_count, true));
    writer->format->paragraph(
        &writer->out,
        "m1 is the share of the old cells in which a run and the data agree, over all features or "
        "the first k*. Most cells are 0, so read it beside the m1 of a matrix of zeros. Precision "
        "is the share of a run's ones that the data has too, and recall the share of the data's "
        "ones that a run has. m2 is the mean relative error of L_t.");
    add_table(writer, figure_agreement(report->data, report->schemes, report->scheme_count));
}

static void add_check(Writer *writer) {
    const Report *report = writer->report;
    const Check *check = report->check;
    begin_section(writer, "Check", NULL);
    if (!check) {
        add_paragraph(writer, format_string("Left out: %s.", report->check_problem));
        return;
    }
    Text traits = {0};
    text_printf(
        &traits,
        "Where does %s, the scheme that ranks first, fail? A trait is measured on the "
        "data and on every run. It is missed if the data lies well outside the central 95%% of "
        "the runs, and their mean is over %.0f%% off",
        writer->best->name, 100 * TRAIT_TOLERANCE);
    FOR_INDICATORS(trait, indicators_shown(SHOWN_AS_TRAIT)) {
        text_printf(&traits, "%s\"%s\" is the %s", trait == INDICATOR_O ? ". Here " : "; ",
                    indicator_table[trait].name, indicator_table[trait].meaning);
    }
    text_add_char(&traits, '.');
    add_paragraph(writer, text_take(&traits));
    add_table(writer, figure_traits(report->data, check));
    add_plots_in_pairs(writer, figures_check_plots(report->data, check));
    add_table(writer, figure_calibration(check, false));
    add_table(writer, figure_arrivals(check));
    Strings verdict = check_verdict(check);
    add_list(writer, &verdict);
}

static void add_estimates(Writer *writer) {
    const Report *report = writer->report;
    const Fit *best = &writer->best->result->fit;
    begin_section(writer, "Estimates",
                  "alpha sets how many features are new, beta how slowly they dry up, and delta "
                  "how much of the reuse is a coin flip. An interval shows how far an estimate may "
                  "stray; with --bootstrap, runs of every scheme are fitted again for one.");
    add_table(writer, figure_estimates(report->data, best));
    add_table(writer, figure_robust_intervals(report->data, best));
    add_table(writer, figure_fit_quality(report->data, best));
    for (int i = 1; i < report->scheme_count; i++) {
        const Comparison *other = report->schemes[writer->order[i]].result;
        if (other && other->fit.runs) {
            add_table(writer,
                      figure_intervals(report->data, report->schemes, report->scheme_count));
            break;
        }
    }
}

static void add_factors(Writer *writer, const Fit *fit) {
    Plots plots = {0};
    Tables tables = {0};
    figure_all_factors(fit, NULL, &plots);
    figure_factor_tables(fit, &tables);
    if (tables.count)
        begin_section(writer, "Factors",
                      "Each factor is read against its term's first bin, which is 1. The factors "
                      "are associations, not causes.");
    for (size_t i = 0; i < tables.count; i++)
        add_table(writer, tables.items[i]);
    ARRAY_FREE(tables);
    add_plots_in_pairs(writer, plots);
}

static void add_surprises(Writer *writer) {
    begin_section(writer, "Surprises", NULL);
    add_paragraph(
        writer, format_string("Which features, pairs, periods and groups have counts that %s, the "
                              "scheme that ranks first, does not explain? Of the features and "
                              "pairs that are found, about one in twenty may still be chance. "
                              "The command surprises lists them all, under any scheme.",
                              writer->best->name));
    for (size_t i = 0; i < writer->surprises.count; i++) {
        SurprisePart *part = &writer->surprises.items[i];
        add_table(writer, part->table);
        add_plots_in_pairs(writer, part->plots);
    }
    ARRAY_FREE(writer->surprises);
}

static void add_prediction(Writer *writer) {
    const Report *report = writer->report;
    begin_section(writer, "Prediction",
                  "The model is fitted to the first T* actions alone, and runs on from them. "
                  "Log-loss (in nats per action; lower is better) and precision@10 score its "
                  "probabilities one step ahead; the latter is the share of an action's 10 "
                  "likeliest old features that it shows.");
    if (report->split_problem)
        add_paragraph(writer, format_string("Left out: %s.", report->split_problem));
    for (int first = 0, count; first < report->split_count; first += count) {
        const Prediction *splits = report->splits + first;
        count = splits_of_scheme(report, first);
        add_table(writer, figure_prediction(report->data, splits, count));
        add_table(writer, figure_prediction_agreement(report->data, splits, count));
        const Prediction *middle = &splits[count / 2];
        add_plots(writer, figure_fan(report->data, middle->train, middle, QUANTITY_FEATURES),
                  figure_fan(report->data, middle->train, middle, QUANTITY_EDGES));
        add_plots(writer, figure_fan_error(report->data, middle->train, middle, QUANTITY_FEATURES),
                  figure_fan_error(report->data, middle->train, middle, QUANTITY_EDGES));
    }
}

static void add_settings(Writer *writer) {
    const Report *report = writer->report;
    begin_section(writer, "Settings", NULL);
    Text schemes = {0};
    for (int i = 0; i < report->scheme_count; i++)
        text_printf(&schemes, "%s%s", i ? ", " : "Schemes: ", report->schemes[i].name);
    Strings settings = {0};
    ARRAY_PUSH(settings, xstrdup("Version: " PACKAGE_STRING));
    ARRAY_PUSH(settings, format_string("Seed: %llu", (unsigned long long)report->seed));
    ARRAY_PUSH(settings, format_string("Runs: %d", report->runs));
    if (schemes.count)
        ARRAY_PUSH(settings, text_take(&schemes));
    add_list(writer, &settings);
    if (report->command) {
        writer->format->paragraph(
            &writer->out,
            "Run in the folder of the files that it names, this command makes the report again:");
        writer->format->code(&writer->out, report->command);
    }
    writer->format->paragraph(
        &writer->out, "The model: C. Becatti, I. Crimaldi and F. Saracco (2019). Collaboration and "
                      "followership: A stochastic model for activities in social networks. PLoS "
                      "ONE 14(10): e0223768. doi:10.1371/journal.pone.0223768.");
}

/* Only cancelling fails: the report can do without a run and without surprises. */
static bool run_best(Writer *writer, Task *task, Error *err) {
    Params params = writer->best->result->fit.params;
    params.seed = writer->report->seed;
    Model *model = model_new(&params, writer->report->data, 0, task, &writer->no_run);
    if (model)
        writer->means = model_means(model);
    if (model && !direct_run(model, &writer->run, task, &writer->no_run))
        writer->run = (Matrix){0};
    bool ok = !model || report_find_surprises(model, &writer->surprises, task, err);
    model_free(model);
    return ok && task_advance(task, 0, err);
}

bool report_write(const Report *report, const char *path, Task *task, Error *err) {
    const DocumentFormat *format = format_for(path, err);
    if (!format)
        return false;
    Writer writer = {.report = report,
                     .format = format,
                     .order = schemes_by_aic(report->schemes, report->scheme_count)};
    if (report->scheme_count && report->schemes[writer.order[0]].result)
        writer.best = &report->schemes[writer.order[0]];
    bool ok = !writer.best || run_best(&writer, task, err);
    if (ok) {
        add_summary(&writer);
        add_data(&writer);
        add_pictures(&writer);
        add_growth(&writer);
        add_comparison(&writer);
        if (writer.best && (report->check || report->check_problem))
            add_check(&writer);
        if (writer.best)
            add_estimates(&writer);
        if (writer.best && spec_has_factors(&writer.best->result->fit.params.spec))
            add_factors(&writer, &writer.best->result->fit);
        if (writer.surprises.count)
            add_surprises(&writer);
        add_prediction(&writer);
        add_settings(&writer);
        text_add(&writer.out, writer.format->end);
        ok = task_advance(task, 0, err) && outfile_write(path, text_string(&writer.out), err);
    }
    text_free(&writer.out);
    surprise_parts_free(&writer.surprises);
    matrix_free(&writer.run);
    means_free(&writer.means);
    free(writer.order);
    return ok;
}
