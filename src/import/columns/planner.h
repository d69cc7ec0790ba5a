/* A plan while it is being made. */
#pragma once

#include "import/columns/roles.h"
#include "import/columns/sample.h"

#define MOST_EDGE_COLUMNS 4 /* an action, a feature, a weight and a time */

typedef struct {
    Plan *plan;
    const Sample *sample;
    const ImportOptions *options;
    bool *ignored;
    bool *stated; /* an option names the column */
} Planner;

/* Whether the column has no role yet, and may be given one. */
bool planner_is_free(const Planner *planner, int column);

/* Gives the role to the column, if there is one and it has none. Returns the column. */
int planner_give(Planner *planner, int column, Role role);

/* Sets `column`, unless it is set or the role's option is. */
void planner_choose(Planner *planner, int *column, Role role, int candidate);

/* How well the column's name has that meaning; MATCH_NONE if there is no such column. */
NameMatch plan_match(const Plan *plan, const Sample *sample, int column, Meaning meaning);

/* Whether the column's name is that of one feature, as in a row for each pair. */
bool plan_names_one_feature(const Plan *plan, const Sample *sample, int column);

/* Moves along `*names` to the next that a column has. */
int planner_next_named(const Planner *planner, const char **names);

/* A kind of name to look for. */
typedef struct {
    Meaning meaning;
    NameMatch least;
    enum { ONE_OR_LIST, ONLY_LIST, ONLY_ONE } number;
} NameWanted;

/* The best free column of the first kind that has one whose values suit it. Failing that, one that
 * is named exactly. */
int planner_find(const Planner *planner, const NameWanted *wanted, size_t count);

/* The same for one meaning, matched exactly or closely. */
int planner_named(const Planner *planner, Meaning meaning);

/* The best column of that name which is not ignored, whatever its role and values. */
int planner_any_named(const Planner *planner, Meaning meaning, NameMatch least);

/* A list may be spread over columns such as tag1, tag2 and tag3, or Label, Label and Label. Gives
 * the role to those after `first` whose names differ from its by digits alone, and adds them to
 * `more`. */
void planner_add_namesakes(Planner *planner, int first, Role role, Ints *more);

/* The same for the first numbered column of that meaning that has any, which it returns. */
int planner_numbered(Planner *planner, Meaning meaning, Role role, Ints *more);

/* Sets `followers` too, if an option names that column. */
bool planner_take_options(Planner *planner, int *followers, Error *err);

/* Ends the error's message with the names of the columns, and returns false. */
bool fail_with_columns(const Sample *sample, ErrorCode code, Error *err);

/* A free column such as "transaction_number", if the rows that share a value have one agent. */
int planner_action_key(const Planner *planner);

/* The steps of plan_make(), in their order. */
void planner_choose_time(Planner *planner);
void planner_choose_agents(Planner *planner);
void planner_choose_features(Planner *planner);
void planner_guess_agents(Planner *planner);
void planner_choose_numbers(Planner *planner, int followers);
void planner_choose_categories(Planner *planner);

bool cell_is_list(const char *cell);
bool cell_has_hashtag(const char *cell);
bool cell_is_label(const char *cell); /* such as "positive" or "yes" */
bool cell_is_count(const char *cell); /* only digits */
bool cell_is_word(const char *cell);  /* no number, date, clock time, link or prose */

bool cell_is_date(const char *cell);
bool cell_is_written_date(const char *cell); /* and no bare number */
bool cell_is_prose(const char *cell);
