/* Finds columns by their names, and tests their values. */
#include "import/columns/planner.h"

#include "base/number.h"
#include "import/dates/date.h"
#include "import/text/hashtags.h"
#include "import/text/unicode.h"

#include <string.h>

#define PLACES 256 /* under a heading of the lexicon */

bool planner_is_free(const Planner *planner, int column) {
    return !planner->ignored[column] && !planner->plan->roles[column];
}

int planner_give(Planner *planner, int column, Role role) {
    if (column >= 0 && !planner->plan->roles[column])
        planner->plan->roles[column] = role;
    return column;
}

void planner_choose(Planner *planner, int *column, Role role, int candidate) {
    if (*column < 0 && !planner->options->value[role_info[role].option])
        *column = planner_give(planner, candidate, role);
}

/* Of two names with one meaning, the better has the higher rank; 0 is no match. */
static int name_rank(const Plan *plan, const Sample *sample, int column, Meaning meaning) {
    if (column < 0)
        return 0;
    const NameSense *sense = sample_sense(sample, column);
    if (plan->aliases->kind == KIND_ANY)
        return sense->match[meaning]
                   ? (PLACES * (sense->match[meaning] + 1)) - sense->place[meaning]
                   : 0;
    const char *names = plan->aliases->names[meaning];
    int place = 1;
    for (NameKey key; next_key(&names, ' ', &key); place++)
        if (!strcmp(key.text, sample_key(sample, column)))
            return (PLACES * (MATCH_EXACT + 1)) - place;
    return 0;
}

NameMatch plan_match(const Plan *plan, const Sample *sample, int column, Meaning meaning) {
    return (NameMatch)(name_rank(plan, sample, column, meaning) / PLACES);
}

bool plan_names_one_feature(const Plan *plan, const Sample *sample, int column) {
    return column >= 0 && plan->aliases->kind == KIND_ANY && !sample_sense(sample, column)->list &&
           plan_match(plan, sample, column, MEANS_KEYWORD) == MATCH_EXACT;
}

int planner_next_named(const Planner *planner, const char **names) {
    for (NameKey key; next_key(names, ' ', &key);) {
        int column = names_find(&planner->sample->keys, key.text);
        if (column >= 0 && !planner->ignored[column])
            return column;
    }
    return NO_SUCH_COLUMN;
}

/* Perhaps without its year, or a number that gives the order. */
static bool may_be_time(const char *cell) {
    Date date;
    return cell_is_number(cell) ||
           date_parse(cell, (DateHints){.year = 2000, .lenient = true}, &date);
}

static bool may_be_name(const char *cell) {
    return !cell_is_written_date(cell) && !cell_is_clock(cell) && !strstr(cell, "://") &&
           !word_in(cell, strlen(cell), "true false");
}

static bool values_suit(const Planner *planner, int column, Meaning meaning) {
    const Sample *sample = planner->sample;
    const NameSense *sense = sample_sense(sample, column);
    bool exact = sense->match[meaning] == MATCH_EXACT;
    if (!*sample_first(sample, column) || planner->plan->aliases->kind != KIND_ANY)
        return *sample_first(sample, column);
    switch (meaning) {
    case MEANS_DATE:
    case MEANS_YEAR:
        return sample_share(sample, column, exact ? may_be_time : cell_is_date) > 0.5;
    case MEANS_AGENT:
    case MEANS_MAKER:
    case MEANS_KEYWORD:
    case MEANS_TOPIC:
    case MEANS_THING:
    case MEANS_HASHTAGS:
        if (sample_share(sample, column, cell_is_number) > 0.9) /* keys, unless they are counts */
            return (!sense->list || sense->match[MEANS_LIST]) &&
                   (exact || sense->has_word[MEANS_KEY_WORD]);
        return (exact && meaning != MEANS_MAKER) ||
               (sample_share(sample, column, may_be_name) > 0.8 &&
                (exact || sample_share(sample, column, cell_is_prose) < 0.5));
    case MEANS_TITLE:
    case MEANS_ABSTRACT:
    case MEANS_TEXT:
        return exact || sample_share(sample, column, cell_is_number) < 0.5;
    case MEANS_DOI:
        return exact || strstr(sample_first(sample, column), "10.");
    default:
        return exact;
    }
}

static bool is_key(const Planner *planner, int column) {
    return sample_sense(planner->sample, column)->has_word[MEANS_KEY_WORD];
}

/* Of "labels.id" and "labels.name", the latter. */
static int best_named(const Planner *planner, NameWanted wanted, bool suiting) {
    int best = NO_SUCH_COLUMN, highest = PLACES * (int)(suiting ? wanted.least : MATCH_EXACT);
    for (int column = 0; column < planner->plan->columns; column++) {
        int rank = name_rank(planner->plan, planner->sample, column, wanted.meaning);
        bool list = sample_sense(planner->sample, column)->list;
        bool named_not_numbered =
            rank == highest && best >= 0 && is_key(planner, best) && !is_key(planner, column);
        if ((rank > highest || named_not_numbered) && planner_is_free(planner, column) &&
            wanted.number != (list ? ONLY_ONE : ONLY_LIST) &&
            (!suiting || values_suit(planner, column, wanted.meaning))) {
            best = column;
            highest = rank;
        }
    }
    return best;
}

int planner_find(const Planner *planner, const NameWanted *wanted, size_t count) {
    int column = NO_SUCH_COLUMN;
    for (size_t i = 0; i < count && column < 0; i++)
        column = best_named(planner, wanted[i], true);
    for (size_t i = 0; i < count && column < 0; i++)
        if (wanted[i].meaning <= MEANS_NUMBER)
            column = best_named(planner, wanted[i], false);
    return column;
}

int planner_named(const Planner *planner, Meaning meaning) {
    return planner_find(planner, &(NameWanted){meaning, MATCH_CLOSE, ONE_OR_LIST}, 1);
}

int planner_any_named(const Planner *planner, Meaning meaning, NameMatch least) {
    int best = NO_SUCH_COLUMN, highest = PLACES * (int)least;
    for (int column = 0; column < planner->plan->columns; column++) {
        int rank = name_rank(planner->plan, planner->sample, column, meaning);
        if (rank > highest && !planner->ignored[column]) {
            best = column;
            highest = rank;
        }
    }
    return best;
}

static NameKey without_digits(const char *name) {
    NameKey key = name_key(name, strlen(name)), stem = {{0}};
    for (size_t i = 0, used = 0; key.text[i]; i++)
        if (!strchr(ASCII_DIGITS, key.text[i]))
            stem.text[used++] = key.text[i];
    return stem;
}

void planner_add_namesakes(Planner *planner, int first, Role role, Ints *more) {
    if (first < 0 || planner->options->value[role_info[role].option])
        return;
    char *const *names = planner->sample->names.items;
    NameKey stem = without_digits(names[first]);
    for (int column = first + 1; *stem.text && column < planner->plan->columns; column++)
        if (planner_is_free(planner, column) &&
            !strcmp(without_digits(names[column]).text, stem.text))
            ARRAY_PUSH(*more, planner_give(planner, column, role));
}

/* Columns of ticks are a matrix's. */
int planner_numbered(Planner *planner, Meaning meaning, Role role, Ints *more) {
    const Sample *sample = planner->sample;
    for (int column = 0; column < planner->plan->columns; column++) {
        const char *name = sample->names.items[column];
        if (!strpbrk(name, ASCII_DIGITS) || !planner_is_free(planner, column))
            continue;
        NameSense sense = name_sense(without_digits(name).text);
        if (sense.match[meaning] >= MATCH_SUFFIX && !column_amounts(sample, column).amounts &&
            sample_share(sample, column, cell_is_word) > 0.9)
            planner_add_namesakes(planner, column, role, more);
        if (more->count)
            return column;
    }
    return NO_SUCH_COLUMN;
}

static void note_hashtag(void *found, const char *tag) {
    (void)tag;
    *(bool *)found = true;
}

bool cell_has_hashtag(const char *cell) {
    bool found = false;
    if (strchr(cell, '#') || strstr(cell, "\uff03"))
        hashtags_find(cell, note_hashtag, &found);
    return found;
}

bool cell_is_list(const char *cell) {
    return strpbrk(cell, ";|,") || list_is_marked(cell);
}

bool cell_is_label(const char *cell) {
    return lexicon_has(name_key(cell, strlen(cell)).text, MEANS_LABEL);
}

bool cell_is_count(const char *cell) {
    return !cell[strspn(cell, ASCII_DIGITS)];
}

bool cell_is_word(const char *cell) {
    return !cell_is_number(cell) && !cell_is_date(cell) && !cell_is_clock(cell) &&
           !cell_is_prose(cell) && !strstr(cell, "://");
}

bool cell_is_date(const char *cell) {
    Date date;
    return date_parse(cell, (DateHints){0}, &date);
}

bool cell_is_written_date(const char *cell) {
    double value = 0;
    return cell_is_date(cell) && !parse_double(cell, &value);
}

bool cell_is_prose(const char *cell) {
    size_t spaces = 0, marks = 0;
    for (; *cell; cell++) {
        spaces += *cell == ' ';
        marks += strchr(";|,\x1f", *cell) != NULL;
    }
    return spaces >= 4 * (marks + 1);
}
