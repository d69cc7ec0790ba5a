/* Which columns give the features, and which joins the rows of one action. */
#include "import/columns/planner.h"

#include <string.h>

#define MOST_LABELS 5

static bool is_only_hashtags(const char *cell) {
    for (const char *at = cell; *(at += strspn(at, " ,;|[]'\"\x1f")); at += strcspn(at, " ,;|\x1f"))
        if (*at != '#' || (unsigned char)at[1] <= '9')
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
        planner->plan->text_guessed = true;
    }
}

/* Under a name that only ends like one of features, the values must be lists. */
static int named_list(const Planner *planner) {
    static const NameWanted lists[] = {{MEANS_KEYWORD, MATCH_SUFFIX, ONLY_LIST},
                                       {MEANS_KEYWORD, MATCH_CLOSE, ONLY_ONE}};
    static const NameWanted others[] = {{MEANS_KEYWORD, MATCH_LOOSE, ONLY_LIST},
                                        {MEANS_HASHTAGS, MATCH_LOOSE, ONLY_LIST},
                                        {MEANS_TOPIC, MATCH_LOOSE, ONLY_LIST},
                                        {MEANS_THING, MATCH_LOOSE, ONLY_LIST}};
    const Sample *sample = planner->sample;
    int column = planner_find(planner, lists, COUNT(lists)),
        other = planner_find(planner, others, COUNT(others));
    bool one = column >= 0 && !sample_sense(sample, column)->list;
    if ((column < 0 ||
         (one && planner->plan->id < 0 && sample_share(sample, column, cell_is_list) < 0.2)) &&
        sample_share(sample, other, cell_is_list) >= 0.2)
        return other;
    return one && !plan_names_one_feature(planner->plan, sample, column) &&
                   sample_share(sample, column, cell_is_list) < 0.2
               ? NO_SUCH_COLUMN
               : column;
}

/* A shop's description of an item is its name: short, and the same each time. */
static bool names_items(const Planner *planner, int text) {
    const Sample *sample = planner->sample;
    return text >= 0 && !strcmp(sample_key(sample, text), "description") &&
           planner->plan->title < 0 && sample_repeats(sample, text) &&
           sample_share(sample, text, cell_is_prose) < 0.5;
}

/* `joins` says that some column joins the rows of an action. */
static void choose_by_name(Planner *planner, bool joins) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    int abstract = planner_named(planner, MEANS_ABSTRACT),
        text = planner_named(planner, MEANS_TEXT);
    /* With no title or author beside it, a "summary" is the heading of a ticket or a task. */
    bool authored = plan->agents >= 0 && key_contains(sample_key(sample, plan->agents), "author");
    bool heading = abstract >= 0 && !authored &&
                   planner_any_named(planner, MEANS_TITLE, MATCH_CLOSE) < 0 &&
                   !strcmp(sample_key(sample, abstract), "summary");
    bool papers = plan->aliases->kind == KIND_BIBLIOGRAPHY ||
                  (plan_match(plan, sample, abstract, MEANS_ABSTRACT) == MATCH_EXACT && !heading) ||
                  (plan->bibliographic && MAX(abstract, text) >= 0);
    planner_choose(planner, &plan->features, ROLE_FEATURES, planner_named(planner, MEANS_FEATURES));
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS,
                       planner_named(planner, MEANS_HASHTAGS));
    int list = papers ? NO_SUCH_COLUMN : named_list(planner);
    size_t filled = 0; /* beside a text, a handful of labels only sort the actions */
    if (text >= 0 && !joins && plan_names_one_feature(plan, sample, list) &&
        sample_sense(sample, list)->match[MEANS_CATEGORY] &&
        sample_distinct(sample, list, &filled) <= MOST_LABELS &&
        sample_share(sample, list, cell_is_list) == 0)
        list = NO_SUCH_COLUMN;
    bool counts = list >= 0 && sample_sense(sample, list)->list &&
                  sample_share(sample, list, cell_is_count) == 1;
    if (!plan_has_features(plan) && sample_share(sample, list, is_only_hashtags) > 0.5)
        planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS, list);
    if (!plan_has_features(plan) && !counts)
        planner_choose(planner, &plan->features, ROLE_FEATURES, list);
    if (plan->aliases->kind == KIND_ANY && !plan->matrix.count)
        planner_add_namesakes(planner, plan->features, ROLE_FEATURES, &plan->more_features);
    if (!plan_has_features(plan) && !papers && sample_share(sample, text, cell_has_hashtag) >= 0.1)
        planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS, text);
    static const Meaning spread[] = {MEANS_KEYWORD, MEANS_HASHTAGS};
    for (size_t i = 0; i < COUNT(spread) && !plan_has_features(plan) && !papers; i++)
        planner_choose(planner, &plan->features, ROLE_FEATURES,
                       planner_numbered(planner, spread[i], ROLE_FEATURES, &plan->more_features));
    if (!plan_has_features(plan) && !papers && joins && names_items(planner, text)) {
        planner_choose(planner, &plan->features, ROLE_FEATURES, text);
        plan->long_form = true;
    }
    if (!plan_has_features(plan)) {
        add_text(planner, plan->title);
        add_text(planner, abstract >= 0 ? abstract : text);
    }
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->features, ROLE_FEATURES, list);
}

int planner_action_key(const Planner *planner) {
    const Sample *sample = planner->sample;
    for (int column = 0;
         planner->plan->aliases->kind == KIND_ANY && column < planner->plan->columns; column++) {
        const NameSense *sense = sample_sense(sample, column);
        bool named =
            sense->has_word[MEANS_KEY_WORD]
                ? sense->match[MEANS_ACTION] >= MATCH_SUFFIX && *sample_first(sample, column)
                : sense->match[MEANS_ACTION] == MATCH_EXACT &&
                      sample_share(sample, column, cell_has_digit) == 1;
        if (named && !sense->list && planner_is_free(planner, column) &&
            !sample_varies_within(sample, column, planner->plan->agents))
            return column;
    }
    return NO_SUCH_COLUMN;
}

/* Under any name, numbers that recur only within one date, and part the dates further. */
static int key_by_values(const Planner *planner) {
    const Sample *sample = planner->sample;
    int date = planner->plan->dates.count ? planner->plan->dates.items[0] : NO_SUCH_COLUMN;
    size_t rows = 0, dates = sample_distinct(sample, date, &rows);
    for (int column = 0; date >= 0 && column < planner->plan->columns; column++) {
        if (!planner_is_free(planner, column) || sample_share(sample, column, cell_has_digit) < 1 ||
            sample_count(sample, column, '.') || sample_sense(sample, column)->match[MEANS_RATER])
            continue;
        size_t filled = 0, distinct = sample_distinct(sample, column, &filled);
        if (dates > 1 && filled == rows && distinct > dates && 10 * distinct <= 9 * rows &&
            !sample_varies_within(sample, column, date))
            return column;
    }
    return NO_SUCH_COLUMN;
}

/* Baskets in long form have a row for each item, under a name such as "product_name". */
static void choose_long_form(Planner *planner) {
    static const NameWanted items[] = {{MEANS_KEYWORD, MATCH_SUFFIX, ONE_OR_LIST},
                                       {MEANS_THING, MATCH_SUFFIX, ONE_OR_LIST},
                                       {MEANS_TOPIC, MATCH_SUFFIX, ONE_OR_LIST}};
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    int key = plan->id >= 0 ? plan->id : planner_action_key(planner);
    if (key < 0 && plan->agents < 0 && plan_names_one_feature(plan, sample, plan->features))
        key = key_by_values(planner);
    bool joins = sample_repeats(sample, key);
    bool visits = key < 0 && plan->agents >= 0 && plan->dates.count &&
                  plan->columns > MOST_EDGE_COLUMNS && longest_lists(planner) < 0;
    if (!plan_has_features(plan) && (joins || visits)) {
        planner_choose(planner, &plan->features, ROLE_FEATURES,
                       planner_find(planner, items, COUNT(items)));
        plan->long_form = plan->features >= 0;
    }
    if (plan_has_features(plan) && (joins || !plan_names_one_feature(plan, sample, plan->features)))
        planner_choose(planner, &plan->id, ROLE_ID, key);
}

void planner_choose_features(Planner *planner) {
    Plan *plan = planner->plan;
    if (!plan_has_features(plan))
        choose_by_name(planner,
                       sample_repeats(planner->sample,
                                      plan->id >= 0 ? plan->id : planner_action_key(planner)));
    if (!plan->shape)
        choose_long_form(planner);
    /* Values alone are trusted only in what is surely a table. */
    if (plan_has_features(plan) || (!plan->dates.count && plan->year < 0 && plan->agents < 0))
        return;
    plan->by_values = true;
    planner_choose(planner, &plan->hashtags, ROLE_HASHTAGS,
                   by_values(planner, cell_has_hashtag, 0.3));
    if (!plan_has_features(plan))
        add_text(planner, by_values(planner, cell_is_prose, 0.5));
    if (!plan_has_features(plan))
        planner_choose(planner, &plan->features, ROLE_FEATURES, longest_lists(planner));
}
