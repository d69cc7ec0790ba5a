/* How one table's rows become actions: which column is what, and how its cells are written. */
#pragma once

#include "import/columns/column_aliases.h"
#include "model/data/teams.h"

/* What a column is used for. */
typedef enum {
    ROLE_UNUSED,
    ROLE_TIME,
    ROLE_AGENTS,
    ROLE_FEATURES,
    ROLE_TEXT,
    ROLE_HASHTAGS,
    ROLE_FOLLOWERS,
    ROLE_ID,
    ROLE_TITLE,
    ROLE_WEIGHT,
    ROLE_NUMBER,   /* a numeric attribute; from here on, only ever chosen by the program */
    ROLE_CATEGORY, /* a text column */
    ROLE_COUNT
} Role;

typedef struct {
    const char *name, *help;
    ImportKey option; /* the one that gives a column this role */
} RoleInfo;

extern const RoleInfo role_info[ROLE_COUNT];

typedef struct {
    int column;
    char *name;
    char mark;    /* decimal */
    bool guessed; /* the mark, from numbers such as 1,234 alone */
} NumberColumn;

/* See text/author_columns.h. */
typedef enum { AUTHORS_USUAL, AUTHORS_RUN_TOGETHER, AUTHORS_WITH_GROUPS } AuthorsForm;

typedef enum {
    SHAPE_LISTS,  /* a row lists features, or has them in a text */
    SHAPE_MATRIX, /* a column for each feature */
    SHAPE_EDGES,  /* a row is an action and a feature, with little else */
    SHAPE_RATINGS /* a row is a user and an item, and each user is an action */
} TableShape;

/* A single column is NO_SUCH_COLUMN where there is none. */
typedef struct {
    const ColumnAliases *aliases;
    bool plain, bibliographic;
    Role *roles; /* of the first `columns` columns */
    int columns;

    Ints dates, early_dates, arxiv, registered; /* each tried in turn */
    Ints spare_dates; /* other dates of the same entry, for where `dates` are empty */
    Strings spare_date_names;
    int year, month, day, clock;
    bool seasons_are_quarters, days_from_1904;
    bool ordinal; /* the first of `dates` holds plain numbers that give the order */

    int agents, spare_agents, features, hashtags, weight, id, key, doi, title;
    Ints text;
    Ints more_ids;                   /* which identify an action together with `id` */
    Ints more_agents, more_features; /* as "author 2" and "author 3" follow "author 1" */
    TableShape shape;
    Ints matrix;           /* its columns */
    Strings matrix_names;  /* and theirs */
    int presence;          /* a row with 0 here is no edge */
    bool by_values;        /* no name or option shows where the features are */
    bool long_form;        /* a row has one feature, whatever the name of their column */
    bool text_guessed;     /* no option named it */
    bool agents_guessed;   /* from their values alone */
    bool hashtags_in_text; /* so that only words behind a # count */
    bool inverted_names;   /* as in "Bee, Ann; Dee, Cy" */
    bool teams_in_items;   /* as where RIS has a whole team on one line */
    bool agents_are_numbers;
    AuthorsForm authors_form;
    bool initials, pairs;
    char agent_separator, feature_separator, weight_mark;
    ARRAY(NumberColumn) numbers; /* with the followers */
    Ints categories;
    Strings category_names;
} Plan;

static inline bool plan_has_features(const Plan *plan) {
    return plan->features >= 0 || plan->hashtags >= 0 || plan->text.count || plan->matrix.count;
}
