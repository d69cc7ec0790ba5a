/* Roles come from the options, then from the columns' names, then from their values. */
#include "import/columns/plan.h"

#include "base/ascii.h"
#include "import/columns/shape.h"
#include "import/values/totals.h"

#include <string.h>

#define MOST_GUESSED_NUMBERS 32 /* each takes memory for every action */

static int named_either(const Planner *planner, Meaning first, Meaning second) {
    int column = planner_named(planner, first);
    return column >= 0 ? column : planner_named(planner, second);
}

static bool has_hashtag(const char *cell) {
    for (const char *at = cell; (at = strchr(at, '#')); at++)
        if ((at == cell || strchr(" \n,;'\""
                                  "\x1f",
                                  at[-1])) &&
            at[1] > '9')
            return true;
    return false;
}

static bool is_only_hashtags(const char *cell) {
    for (const char *at = cell; *(at += strspn(at, " ,;|[]'\"\x1f")); at += strcspn(at, " ,;|\x1f"))
        if (*at != '#' || at[1] <= '9')
            return false;
    return true;
}

/* The free column in which most values pass the test, if more than `least` of them do. */
static int by_values(const Planner *planner, bool (*test)(const char *), double least) {
    int best = NO_SUCH_COLUMN;
    for (int column = 0; column < planner->plan->columns; column++) {
        double share =
            planner_is_free(planner, column) ? sample_share(planner->sample, column, test) : 0;
        if (share > least) {
            best = column;
            least = share;
        }
    }
    return best;
}

/* The free column with the most list items, as an action has more features than agents. */
static int longest_lists(const Planner *planner) {
    const Sample *sample = planner->sample;
    int best = NO_SUCH_COLUMN;
    size_t most = 1;
    for (int column = 0; column < planner->plan->columns; column++) {
        size_t marks = 0;
        for (size_t i = 0; i < sample->rows.count && planner_is_free(planner, column); i++)
            for (const char *cell = row_cell(&sample->rows.items[i], column); *cell; cell++)
                marks += strchr(";|,\x1f", *cell) != NULL;
        if (marks >= most && sample_share(sample, column, cell_is_number) < 1) {
            best = column;
            most = marks;
        }
    }
    return best;
}

static void add_text(Planner *planner, int column) {
    if (column >= 0 && !planner->options->value[READ_TEXT] && !planner->ignored[column]) {
        ARRAY_PUSH(planner->plan->text, column);
        planner->plan->roles[column] = ROLE_TEXT;
    }
}

static bool is_word(const char *cell) {
    return !cell_is_number(cell) && !cell_is_date(cell) && !cell_is_prose(cell) &&
           !strstr(cell, "://");
}

/* A list may be spread over columns such as tag1, tag2 and tag3. Returns the first, and puts the
 * others in `more`. Columns of ticks are a matrix's. */
static int numbered_columns(Planner *planner, Meaning one, Meaning several, Role role, Ints *more) {
    const Sample *sample = planner->sample;
    const char *const *names = planner->plan->aliases->names;
    int first = NO_SUCH_COLUMN;
    NameKey first_stem = {{0}};
    for (int column = 0; column < planner->plan->columns; column++) {
        const char *key = sample_key(sample, column);
        size_t length = strcspn(key, "0123456789");
        if (!key[length] || !cell_is_number(key + length) || !planner_is_free(planner, column) ||
            planner->options->value[role_info[role].option])
            continue;
        NameKey stem = name_key(key, length);
        if (first >= 0 && !strcmp(stem.text, first_stem.text)) {
            ARRAY_PUSH(*more, planner_give(planner, column, role));
        } else if (first < 0 &&
                   (key_in_list(stem.text, names[one], ' ') ||
                    key_in_list(stem.text, names[several], ' ')) &&
                   !column_amounts(sample, column).amounts &&
                   sample_share(sample, column, is_word) > 0.9) {
            first = column;
            first_stem = stem;
        }
    }
    return more->count ? first : NO_SUCH_COLUMN;
}

static void choose_features(Planner *planner) {
    Plan *plan = planner->plan;
    int abstract = planner_named(planner, MEANS_ABSTRACT),
        text = planner_named(planner, MEANS_TEXT);
    bool papers = plan->aliases->kind == KIND_BIBLIOGRAPHY || abstract >= 0 ||
                  (plan->bibliographic && text >= 0);
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->features, ROLE_FEATURES,
                       planner_named(planner, MEANS_FEATURES));
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS,
                       planner_named(planner, MEANS_HASHTAGS));
    if (!plan_has_features(plan) && !papers) {
        int list = named_either(planner, MEANS_KEYWORDS, MEANS_FEATURE);
        if (list >= 0 && sample_share(planner->sample, list, is_only_hashtags) > 0.5)
            planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS, list);
        else
            planner_choose(planner, &plan->features, ROLE_FEATURES, list);
    }
    if (!plan_has_features(plan) && !papers && text >= 0 &&
        sample_share(planner->sample, text, has_hashtag) >= 0.1)
        planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS, text);
    if (!plan_has_features(plan) && !papers)
        planner_choose(planner, &plan->features, ROLE_FEATURES,
                       numbered_columns(planner, MEANS_FEATURE, MEANS_KEYWORDS, ROLE_FEATURES,
                                        &plan->more_features));
    if (!plan_has_features(plan)) {
        add_text(planner, plan->title);
        add_text(planner, abstract >= 0 ? abstract : text);
    }
    /* Values alone are trusted only in what is surely a table. */
    if (plan_has_features(plan) || (!plan->dates.count && plan->year < 0 && plan->agents < 0))
        return;
    plan->by_values = true;
    planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS, by_values(planner, has_hashtag, 0.3));
    if (!plan_has_features(plan))
        add_text(planner, by_values(planner, cell_is_prose, 0.5));
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->features, ROLE_FEATURES, longest_lists(planner));
}

/* A column whose name hints at people; or the only one of names that is left, if they recur. */
static int agents_by_values(const Planner *planner) {
    int last = NO_SUCH_COLUMN, candidates = 0;
    for (int column = 0; column < planner->plan->columns; column++) {
        if (!planner_is_free(planner, column) ||
            sample_share(planner->sample, column, is_word) < 0.9)
            continue;
        const char *key = sample_key(planner->sample, column);
        if (key_contains(key, "author user agent name by") &&
            !key_contains(key,
                          "location description verified affil keyword address file reply mention "
                          "pdf image source journal publication product"))
            return column;
        last = column;
        candidates++;
    }
    bool likely = candidates == 1 && (sample_repeats(planner->sample, last) ||
                                      starts_with(sample_key(planner->sample, last), "column"));
    return likely ? last : NO_SUCH_COLUMN;
}

static void add_number(Planner *planner, int column, const char *name) {
    Plan *plan = planner->plan;
    char *copy = xstrdup(name);
    /* Formulas use these names. */
    for (char *c = copy; *c && !plan->plain; c++)
        if (!*name_key(c, 1).text)
            *c = '_';
    ARRAY_PUSH(plan->numbers,
               (NumberColumn){.column = planner_give(planner, column, ROLE_NUMBER), .name = copy});
}

/* A number that only names something, as "user.id" and "postId" do. */
static bool names_identifier(const char *name) {
    const char *last = name + strlen(name) - MIN(strlen(name), 2);
    return strstr(name, "id_str") ||
           (last > name && !ascii_casecmp(last, "id") && (*last == 'I' || strchr("._ ", last[-1])));
}

static void choose_numbers(Planner *planner) {
    const Plan *plan = planner->plan;
    const char *listed = plan->aliases->names[MEANS_NUMBER];
    for (int column = 0; column < plan->columns; column++) {
        const char *key = sample_key(planner->sample, column);
        const char *name = planner->sample->names.items[column];
        bool wanted =
            plan->plain || (plan->numbers.count < MOST_GUESSED_NUMBERS && !names_identifier(name) &&
                            (plan->shape != SHAPE_MATRIX || !is_total_label(name)) &&
                            (!plan->shape || strcmp(key, "id") != 0) &&
                            !key_in_list(key, "column1 unnamed0 index", ' '));
        if ((listed ? key_in_list(key, listed, ' ') : wanted) && planner_is_free(planner, column) &&
            strcmp(key, FOLLOWERS) != 0 &&
            sample_share(planner->sample, column, cell_is_number) >
                (plan->plain || listed ? 0.5 : 0.8))
            add_number(planner, column, name);
    }
}

/* Whether a table of no known source lists papers. */
static bool lists_papers(const Planner *planner) {
    const Plan *plan = planner->plan;
    int agents =
        plan->agents >= 0 ? plan->agents : named_either(planner, MEANS_AGENTS, MEANS_AGENT);
    if (agents < 0 ||
        !key_contains(sample_key(planner->sample, agents), "author creator contributor"))
        return false;
    /* By names alone, so that an option for one column does not change how the others are read. */
    const char *titles = plan->aliases->names[MEANS_TITLE];
    const char *signs = "doi itemdoi abstract abstractnote journal sourcetitle publication "
                        "publicationtitle venue itemtype entryid";
    /* A post has a title and one author; a paper has authors. */
    const char *weak_signs =
        strcmp(sample_key(planner->sample, agents), "authors") ? "" : "year published summary";
    return planner_next_named(planner, &titles) >= 0 &&
           (planner_next_named(planner, &signs) >= 0 ||
            planner_next_named(planner, &weak_signs) >= 0);
}

static int followers_column(const Planner *planner) {
    int found = planner_named(planner, MEANS_FOLLOWERS);
    for (int column = 0; found < 0 && column < planner->plan->columns; column++) {
        const char *key = sample_key(planner->sample, column);
        if (planner->plan->aliases->kind == KIND_ANY && planner_is_free(planner, column) &&
            strstr(key, "followers") && !key_contains(key, "retweet quote reply reblog gain new") &&
            sample_share(planner->sample, column, cell_is_number) > 0.8)
            found = column;
    }
    return found;
}

/* A matrix in long form has a row for each cell, those of 0 too. */
static void choose_presence(Planner *planner) {
    Plan *plan = planner->plan;
    const char *names = "present presence incidence value count n freq frequency";
    int column = planner_next_named(planner, &names);
    if (plan->shape || plan->id < 0 || column < 0 || !planner_is_free(planner, column) ||
        !planner_means(planner, plan->features, MEANS_FEATURE))
        return;
    ColumnAmounts cells = column_amounts(planner->sample, column);
    if (cells.amounts && cells.zeros > 0 && cells.zeros < 1)
        plan->presence = planner_give(planner, column, ROLE_WEIGHT);
}

/* The first column of a matrix names its rows, if it has no other role. */
static void choose_row_label(Planner *planner) {
    if (planner_is_free(planner, 0) && !sample_repeats(planner->sample, 0))
        planner_choose(planner, &planner->plan->id, ROLE_ID, 0);
}

static void choose_roles(Planner *planner, int followers) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    bool loose = plan->aliases->kind == KIND_ANY;
    plan->bibliographic |= loose && !plan->shape && lists_papers(planner);
    planner_choose_time(planner);
    planner_choose(planner, &plan->agents, ROLE_AGENTS,
                   named_either(planner, MEANS_AGENTS, MEANS_AGENT));
    if (plan->agents < 0)
        planner_choose(
            planner, &plan->agents, ROLE_AGENTS,
            numbered_columns(planner, MEANS_AGENT, MEANS_AGENTS, ROLE_AGENTS, &plan->more_agents));
    if (!loose && !planner->options->value[READ_AGENTS])
        plan->spare_agents = planner_named(planner, MEANS_AGENTS);
    planner_choose(planner, &plan->title, ROLE_TITLE, planner_named(planner, MEANS_TITLE));
    planner_choose(planner, &followers, ROLE_FOLLOWERS, followers_column(planner));
    int id = planner_named(planner, MEANS_ID);
    /* A column "post" may hold its number or its text. */
    if (id >= 0 && (!key_in_list(sample_key(sample, id), plan->aliases->names[MEANS_TEXT], ' ') ||
                    !sample_count(sample, id, ' ')))
        planner_choose(planner, &plan->id, ROLE_ID, id);
    if (!import_options_is(planner->options, READ_ID, NO_COLUMN)) {
        plan->doi = planner_give(planner, planner_named(planner, MEANS_DOI), ROLE_ID);
        plan->key = planner_give(planner, planner_named(planner, MEANS_KEY), ROLE_ID);
    }
    choose_features(planner);
    /* Weights run parallel to the list that they came with. */
    if (!plan->text.count && !plan->matrix.count &&
        (!plan->plain || plan->features == names_find(&sample->keys, "features")))
        planner_choose(planner, &plan->weight, ROLE_WEIGHT, planner_named(planner, MEANS_WEIGHT));
    choose_presence(planner);
    if (plan->shape == SHAPE_MATRIX)
        choose_row_label(planner);
    if (loose && plan->agents < 0 && plan_has_features(plan) && plan->shape != SHAPE_EDGES)
        planner_choose(planner, &plan->agents, ROLE_AGENTS, agents_by_values(planner));
    plan->hashtags_in_text = plan->hashtags >= 0 &&
                             !key_contains(sample_key(sample, plan->hashtags), "tag") &&
                             sample_share(sample, plan->hashtags, has_hashtag) > 0;
    if (followers >= 0)
        add_number(planner, followers, FOLLOWERS);
    choose_numbers(planner);
}

/* With a `shape`, follows it. Otherwise goes by names and values, and sets it to any that would fit
 * better. */
static bool assign_roles(Plan *plan, const Sample *sample, const ImportOptions *options,
                         ShapeRoles *shape, Error *err) {
    const ColumnAliases *aliases =
        sample->bibliographic ? &standard_aliases : column_aliases_find(&sample->keys);
    *plan = (Plan){.aliases = aliases,
                   .plain = aliases->kind == KIND_PLAIN,
                   .bibliographic = aliases->kind == KIND_BIBLIOGRAPHY,
                   .roles = NEW(Role, sample->keys.count),
                   .columns = sample->keys.count};
    plan->year = plan->month = plan->day = plan->clock = plan->agents = plan->spare_agents =
        plan->features = plan->hashtags = plan->weight = plan->presence = plan->id = plan->key =
            plan->doi = plan->title = NO_SUCH_COLUMN;
    Planner planner = {plan, sample, options, NEW(bool, plan->columns), NEW(bool, plan->columns)};
    int followers = NO_SUCH_COLUMN;
    bool ok = planner_take_options(&planner, &followers, err), shaped = shape->kind;
    if (shaped)
        shape_apply(shape, &planner);
    if (ok)
        choose_roles(&planner, followers);
    if (ok && !shaped)
        *shape = shape_find(&planner);
    free(planner.ignored);
    free(planner.stated);
    return ok;
}

bool plan_make(Plan *plan, const Sample *sample, const ImportOptions *options, Error *err) {
    ShapeRoles shape = {0};
    bool ok = assign_roles(plan, sample, options, &shape, err);
    if (shape.kind) {
        plan_free(plan);
        ok = assign_roles(plan, sample, options, &shape, err);
    }
    if (ok && !plan_has_features(plan)) {
        error_set(err, ERROR_FAILED,
                  "no column looks like features: name one with --features, --text or --hashtags");
        return fail_with_columns(sample, err);
    }
    for (size_t i = 0; i < plan->matrix.count; i++)
        ARRAY_PUSH(plan->matrix_names, xstrdup(sample->names.items[plan->matrix.items[i]]));
    if (ok)
        plan_syntax(plan, sample, options);
    return ok;
}

void plan_free(Plan *plan) {
    free(plan->roles);
    ARRAY_FREE(plan->dates);
    ARRAY_FREE(plan->early_dates);
    ARRAY_FREE(plan->arxiv);
    ARRAY_FREE(plan->registered);
    ARRAY_FREE(plan->text);
    ARRAY_FREE(plan->more_agents);
    ARRAY_FREE(plan->more_features);
    ARRAY_FREE(plan->matrix);
    strings_free(&plan->matrix_names);
    for (size_t i = 0; i < plan->numbers.count; i++)
        free(plan->numbers.items[i].name);
    ARRAY_FREE(plan->numbers);
    *plan = (Plan){0};
}
