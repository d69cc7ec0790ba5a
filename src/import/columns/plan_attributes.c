/* The columns that are kept beside the actions: numbers, and short texts such as a country. */
#include "import/columns/planner.h"

#include "base/ascii.h"
#include "import/values/totals.h"

#include <string.h>

#define MOST_GUESSED_NUMBERS 32 /* each takes memory for every action */
#define MOST_GUESSED_CATEGORIES 12
#define LONGEST_CATEGORY 80 /* in bytes, for most of its values */
#define FEWEST_TO_RECUR 50  /* rows, among which the values of a category must repeat */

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

void planner_choose_numbers(Planner *planner, int followers) {
    if (followers >= 0)
        add_number(planner, followers, FOLLOWERS);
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

static bool is_short_text(const char *cell) {
    cell += *cell == ITEM_MARK;
    return strlen(cell) <= LONGEST_CATEGORY && !strpbrk(cell, ";|\n\x1f") && !strstr(cell, "://") &&
           !list_is_marked(cell) && !cell_is_number(cell) && !cell_is_written_date(cell) &&
           !cell_is_clock(cell);
}

static bool is_category(const Planner *planner, int column) {
    const Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    const char *key = sample_key(sample, column);
    if (!planner_is_free(planner, column) || !*key ||
        (!plan->plain && sample_sense(sample, column)->has_word[MEANS_KEY_WORD] &&
         !sample_sense(sample, column)->has_word[MEANS_CATEGORY]) ||
        key_in_list(key, "date agents features weights weight id title followers verbatim", ' '))
        return false;
    if (plan->aliases->kind == KIND_BIBLIOGRAPHY)
        return plan_match(plan, sample, column, MEANS_CATEGORY);
    size_t filled = 0, distinct = sample_distinct(sample, column, &filled);
    bool recurs = filled < FEWEST_TO_RECUR || 5 * distinct <= 4 * filled;
    if (plan->plain)
        return !filled || distinct < filled || sample_share(sample, column, is_short_text) > 0.5;
    return recurs && sample_share(sample, column, is_short_text) > 0.8 &&
           (!plan->pairs || (plan->id >= 0 && !plan->more_ids.count &&
                             !sample_varies_within(sample, plan->id, column)));
}

/* Where there are too many, those that are named like a category go first. */
void planner_choose_categories(Planner *planner) {
    Plan *plan = planner->plan;
    size_t count = 0, most = plan->plain ? SIZE_MAX : MOST_GUESSED_CATEGORIES;
    for (int named = 1; named >= 0; named--)
        for (int column = 0; column < plan->columns && count < most; column++)
            if (sample_sense(planner->sample, column)->has_word[MEANS_CATEGORY] == named &&
                is_category(planner, column)) {
                planner_give(planner, column, ROLE_CATEGORY);
                count++;
            }
    for (int column = 0; column < plan->columns; column++)
        if (plan->roles[column] == ROLE_CATEGORY) {
            ARRAY_PUSH(plan->categories, column);
            const char *name = planner->sample->names.items[column];
            ARRAY_PUSH(plan->category_names,
                       xstrdup(plan->plain ? cell_unguard(name) : name + (*name == '@')));
        }
}
