/* A feature's page: was it early, or lucky? */
#include "figures/feature_name.h"
#include "figures/profile/feature.h"
#include "tui/names/flow.h"
#include "tui/names/partners.h"
#include "tui/screens/profile/cleaning.h"
#include "tui/screens/profile/page.h"

enum { LABEL_WIDTH = 8 };

typedef struct {
    ProfilePage page;
    const Derived *profile, *band;
    FeatureFigure figure; /* of the last update; its profile is NULL while there is none */
} FeatureScreen;

static FeatureScreen *state(Explorer *explorer) {
    return explorer_state(explorer, &feature_screen);
}

static bool compute_profile(const DerivedKey *key, void *result, Task *task, Error *err) {
    (void)task;
    Matrix matrix = derived_matrix(key);
    if (key->index >= matrix.features[key->steps])
        return FAIL(err, "there is no feature #%d, as only %d have appeared by action %d",
                    key->index + 1, matrix.features[key->steps], key->steps);
    *(FeatureProfile *)result = feature_profile(&matrix, key->run->model->teams, key->index);
    return true;
}

static void release_profile(void *result) {
    feature_profile_free(result);
}

static bool compute_band(const DerivedKey *key, void *result, Task *task, Error *err) {
    return cohort_band(key->run->model, key->index, key->steps, result, task, err);
}

static void release_band(void *result) {
    cohort_band_free(result);
}

static const DerivedKind profiling = {DERIVED_JOB("following the feature"), sizeof(FeatureProfile),
                                      compute_profile, release_profile,
                                      .is_quick = derived_is_quick};
static const DerivedKind banding = {DERIVED_JOB("the band"), sizeof(CohortBand), compute_band,
                                    .release = release_band};

/* The search for pairs waits for this, since the two would share the processors. */
static bool band_has_ended(const FeatureScreen *screen) {
    return screen->band->result || screen->band->problem.kind != ERROR_NONE;
}

static void update(Explorer *explorer) {
    FeatureScreen *screen = state(explorer);
    screen->figure = (FeatureFigure){0};
    if (!page_settle_subject(explorer, LINK_FEATURE))
        return;
    DerivedKey key = derived_key(explorer, explorer->subject.real, explorer->subject.index);
    screen->profile = derived_want(explorer, &profiling, &key);
    const FeatureProfile *profile = screen->profile->result;
    if (!profile)
        return;
    screen->band =
        derived_want(explorer, &banding,
                     &(DerivedKey){.run = key.run, .steps = key.steps, .index = profile->born});
    screen->figure = (FeatureFigure){derived_names(&key), profile, screen->band->result};
    screen->page.actions = &profile->uses;
    if (band_has_ended(screen))
        partners_update(explorer);
}

static void draw_answer(const FeatureFigure *figure, const char *label, Style style,
                        void (*describe)(Text *, const FeatureFigure *), Area *area) {
    Text text = {0};
    describe(&text, figure);
    area_text(*area, 0, 0, STYLE_TITLE, label);
    Area beside = area_part(*area, LABEL_WIDTH, 0, area->width, area->height);
    area_cut_top(area, area_wrap(beside, style, text_string(&text)));
    text_free(&text);
}

static void draw_answers(const FeatureScreen *screen, Area *area) {
    const FeatureFigure *figure = &screen->figure;
    const Error *problem = screen->band->problem.kind != ERROR_NONE ? &screen->band->problem : NULL;
    if (figure->band) {
        draw_answer(figure, "Early?", STYLE_PLAIN, describe_feature_start, area);
        draw_answer(figure, "Lucky?", STYLE_PLAIN, describe_feature_luck, area);
        draw_answer(figure, "", STYLE_ACCENT | STYLE_BOLD, describe_feature_verdict, area);
        return;
    }
    Area lines = area_cut_top(area, 3);
    area_text(lines, 0, 0, STYLE_TITLE, "Early?");
    area_text(lines, 0, 1, STYLE_TITLE, "Lucky?");
    area_cut_left(&lines, LABEL_WIDTH);
    area_wrap(lines, problem ? STYLE_WARNING : STYLE_DIM,
              !problem                           ? "Working out what others born then reach..."
              : problem->kind == ERROR_CANCELLED ? "Stopped: R goes on."
                                                 : problem->message);
}

static void draw_heading(Explorer *explorer, Area *area) {
    const FeatureScreen *screen = state(explorer);
    const FeatureProfile *profile = screen->figure.profile;
    const DerivedKey *key = &screen->profile->key;
    Area line = area_cut_top(area, 1);
    int x = page_draw_name(key, LINK_FEATURE, line);
    area_printf(line, x + 2, 0, STYLE_TITLE, "degree %s, rank %s of %s",
                format_count((double)profile->uses.count).text, format_count(profile->rank).text,
                format_count(profile->features).text);
    Flow flow = {explorer, area_part(*area, 0, 0, area->width, area->height > 16 ? 2 : 1), key->run,
                 .real = key->real};
    flow_text(&flow, STYLE_PLAIN, "Born at ");
    flow_name(&flow, STYLE_PLAIN, LINK_ACTION, profile->born);
    flow_action(&flow, profile->born);
    flow_end(&flow, area);
    area_cut_top(area, area->height > 30);
    draw_answers(screen, area);
    if (band_has_ended(screen))
        partners_draw(explorer, LABEL_WIDTH, area);
}

static Table users(const void *figure, RowRange rows) {
    return figure_feature_users(figure, rows);
}

static Table peers(const void *figure, RowRange rows) {
    return figure_feature_peers(figure, rows);
}

static Table uses(const void *figure, RowRange rows) {
    return figure_feature_uses(figure, rows);
}

static void draw(Explorer *explorer, Area area) {
    const FeatureScreen *screen = state(explorer);
    const FeatureFigure *figure = &screen->figure;
    if (!whole_run_or_notice(explorer, area) || !derived_or_notice(screen->profile, area))
        return;
    draw_heading(explorer, &area);
    PageBody body = {{figure_feature_degree(figure), figure_feature_odds(figure)},
                     {{"Users", figure->profile->users.count, users, figure},
                      {"Born around then", figure->profile->peers.count, peers, figure},
                      {"Uses", figure->profile->uses.count, uses, figure}},
                     "use"};
    plot_title(&body.plots[0], "degree  against %s weights",
               spec_name(&explorer->session.run->fit.params.spec).text);
    page_draw_body(explorer, &body, area);
}

static Link selected_name(Explorer *explorer) {
    const FeatureProfile *profile = state(explorer)->figure.profile;
    bool real = explorer->subject.real;
    int row, list = page_selection(explorer, &row);
    return list == 0   ? (Link){LINK_AGENT, profile->users.items[row].agent, real}
           : list == 1 ? (Link){LINK_FEATURE, profile->peers.items[row].feature, real}
           : list == 2 ? (Link){LINK_ACTION, profile->uses.items[row], real}
                       : NO_LINK;
}

static void open_selected(Explorer *explorer, int unused) {
    (void)unused;
    int feature = explorer->subject.index;
    Link link = selected_name(explorer);
    explorer_follow(explorer, link);
    if (link.kind == LINK_ACTION)
        explorer->session.feature = feature;
}

static void list_all(Explorer *explorer, int unused) {
    (void)unused;
    explorer_open(explorer, &features_screen, explorer->subject);
}

static const BindingGroup actions = {
    "Feature",
    (const Binding[]){
        {"follow", "Enter", "Enter open", "open the page of the selected name", open_selected, 0},
        {"all", "", NULL, "the list of all features", list_all, 0},
        {0},
    },
};

static Text command(Explorer *explorer) {
    const FeatureScreen *screen = state(explorer);
    if (!screen->figure.profile)
        return (Text){0};
    const DerivedKey *key = &screen->profile->key;
    Text line = page_command(explorer, "feature", key), name = {0};
    feature_add_name(&name, key->real ? &screen->figure.names.data->feature_names : NULL,
                     key->index);
    page_add_operand(&line, text_string(&name));
    text_free(&name);
    return line;
}

static bool save_plots(Explorer *explorer, Plots *out) {
    const FeatureFigure *figure = &state(explorer)->figure;
    if (figure->band)
        page_save_plots(explorer, figure_feature_degree(figure), figure_feature_odds(figure), out);
    return figure->band != NULL;
}

static bool save_tables(Explorer *explorer, Tables *out) {
    const FeatureFigure *figure = &state(explorer)->figure;
    if (figure->profile) {
        ARRAY_PUSH(*out, figure_feature(figure));
        ARRAY_PUSH(*out, figure_feature_users(figure, ALL_ROWS));
        ARRAY_PUSH(*out, figure_feature_uses(figure, ALL_ROWS));
    }
    return figure->profile != NULL;
}

const GlossaryEntry feature_terms[] = {
    {"degree", "the number of actions that show a feature: its uses"},
    {"born", "the first action to show it; a real one may be older still"},
    {"last", "the action that last showed it"},
    {"rank", "its place among all features, by degree"},
    {"expected", "the mean degree of a feature born at the same action"},
    {"5-95%", "the band that nine in ten of those lie in"},
    {"percentile", "the share of them that end lower, and half of the ties"},
    {"early", "it can expect a higher degree than the average feature has"},
    {"lucky", "its percentile is 80 or more; unlucky, 20 or less"},
    {0},
};

const Screen feature_screen = {
    .name = "feature",
    .title = "feature",
    .summary = "One feature, against what others born at the same action reach.",
    .shows = LINK_FEATURE,
    .actions = {&actions, &page_bindings, &cleaning_bindings, &list_bindings, &model_bindings},
    .terms = feature_terms,
    .state_size = sizeof(FeatureScreen),
    .release = page_release,
    .update = update,
    .draw = draw,
    .list = page_list,
    .link = selected_name,
    .click = page_click,
    .command = command,
    .view = page_view,
    .saveables =
        (const Saveable[]){
            {"feature", "the two plots", save_plots, NULL},
            {"feature-uses", "its numbers, users and uses", NULL, save_tables},
            {0},
        },
};
