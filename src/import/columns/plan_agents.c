/* Which column says who acted. */
#include "import/columns/planner.h"

#include "base/ascii.h"
#include "import/text/unicode.h"

#include <string.h>

#define FEWEST_HANDLES 12 /* fewer different words are as likely to be labels */

void planner_choose_agents(Planner *planner) {
    static const NameWanted names[] = {
        {MEANS_AGENT, MATCH_EXACT, ONLY_LIST},    {MEANS_AGENT, MATCH_EXACT, ONLY_ONE},
        {MEANS_AGENT, MATCH_SUFFIX, ONE_OR_LIST}, {MEANS_MAKER, MATCH_SUFFIX, ONE_OR_LIST},
        {MEANS_AGENT, MATCH_LOOSE, ONE_OR_LIST},  {MEANS_MAKER, MATCH_LOOSE, ONE_OR_LIST}};
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    bool known = plan->aliases->kind != KIND_ANY;
    int column =
        known ? planner_named(planner, MEANS_AGENT) : planner_find(planner, names, COUNT(names));
    bool counts = column >= 0 && sample_sense(sample, column)->list &&
                  !sample_sense(sample, column)->match[MEANS_LIST] &&
                  sample_share(sample, column, cell_is_count) == 1;
    planner_choose(planner, &plan->agents, ROLE_AGENTS, counts ? NO_SUCH_COLUMN : column);
    if (!known)
        planner_add_namesakes(planner, plan->agents, ROLE_AGENTS, &plan->more_agents);
    if (plan->agents < 0)
        planner_choose(planner, &plan->agents, ROLE_AGENTS,
                       planner_numbered(planner, MEANS_AGENT, ROLE_AGENTS, &plan->more_agents));
    if (known && !planner->options->value[READ_AGENTS])
        plan->spare_agents = planner_named(planner, MEANS_AGENT);
}

/* "Ann Bee", "Bee, A.", "@ann", "ann@example.org" or "user12". */
static bool is_like_person(const char *cell) {
    size_t letters = strspn(cell, ASCII_LETTERS), first = strcspn(cell, ";|"), spaces = 0;
    for (size_t i = 0; i < first; i++)
        spaces += cell[i] == ' ';
    if (!spaces)
        return strchr(cell, '@') ||
               (cell[letters] && lexicon_has(name_key(cell, letters).text, MEANS_PERSON));
    const char *last = cell + first;
    while (last[-1] != ' ')
        last--;
    return spaces <= 3 && char_is_upper(char_first(cell)) && char_is_upper(char_first(last)) &&
           !strpbrk(cell, ASCII_DIGITS);
}

static bool is_like_handle(const char *cell) {
    return !strchr(cell, ' ') && ascii_is_lower(*cell);
}

/* As "member", "posted by" and a "name" that is not the action's own do. */
static bool name_hints_at_agents(const Sample *sample, int column) {
    const NameSense *sense = sample_sense(sample, column);
    const char *key = sample_key(sample, column);
    size_t length = strlen(key);
    if (word_in(key, length, "name names fullname displayname login"))
        return sample_repeats(sample, column) ||
               sample_share(sample, column, is_like_handle) > 0.9 ||
               sample_share(sample, column, is_like_person) > 0.9;
    return sense->match[MEANS_PERSON] ||
           (length >= 2 && !strcmp(key + length - 2, "by") && sense->has_word[MEANS_OTHER_DATE] &&
            !sense->has_word[MEANS_OTHER]);
}

/* Nearly every action has an agent, agents recur, and they are written as names or handles are. */
static bool values_are_agents(const Sample *sample, int column) {
    size_t filled = 0, distinct = sample_distinct(sample, column, &filled);
    if (sample->conventions.headless)
        return 2 * filled > sample->rows.count;
    return 10 * filled >= 9 * sample->rows.count && distinct > 1 && distinct < filled &&
           (sample_share(sample, column, is_like_person) >= 0.8 ||
            (distinct >= FEWEST_HANDLES && sample_share(sample, column, is_like_handle) >= 0.8));
}

void planner_guess_agents(Planner *planner) {
    Plan *plan = planner->plan;
    const Sample *sample = planner->sample;
    int found = NO_SUCH_COLUMN, candidates = 0;
    for (int column = 0; column < plan->columns; column++) {
        const NameSense *sense = sample_sense(sample, column);
        if (!planner_is_free(planner, column) || sample_share(sample, column, cell_is_word) < 0.9 ||
            sample_share(sample, column, cell_is_label) > 0.5)
            continue;
        if (name_hints_at_agents(sample, column)) {
            planner_choose(planner, &plan->agents, ROLE_AGENTS, column);
            return;
        }
        bool otherwise = sense->has_word[MEANS_CATEGORY] || sense->has_word[MEANS_OTHER] ||
                         sense->match[MEANS_ASIDE] || sense->match[MEANS_KEYWORD] ||
                         sense->match[MEANS_THING] || sense->match[MEANS_ACTION] ||
                         sense->match[MEANS_TITLE];
        if (!otherwise && values_are_agents(sample, column)) {
            found = column;
            candidates++;
        }
    }
    planner_choose(planner, &plan->agents, ROLE_AGENTS, candidates == 1 ? found : NO_SUCH_COLUMN);
    plan->agents_guessed = plan->agents >= 0 && !sample->conventions.headless;
}
