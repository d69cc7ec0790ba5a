/* What other tables say about the rows of one: the lists that its foreign keys lead to. */
#pragma once

#include "import/database/rows.h"
#include "import/database/schema.h"

typedef struct {
    const SchemaTable *link, *target; /* the tables of Join.links and Join.labels, or NULL */
    const SchemaTable *names;         /* where `target` has its names from, if not its own */
    const SchemaColumn *column;       /* the table's own, if that holds the key of `target` */
    bool has_weights;
    int agents, features; /* how well it suits each role, by its names; 0 for not at all */
} Relation;

/* Values of Relation.agents and Relation.features. */
enum { AGENTS_GUESSED = 1 };
enum { FEATURES_SINGLE = 1, FEATURES_GUESSED, FEATURES_NAMED };

typedef struct {
    const SchemaTable *table;
    Strings names; /* of its own columns: a key gives its name up to what it refers to */
    Joins joins;
    ARRAY(Relation) relations; /* one for each join */
    bool dated;                /* a column of its own seems to hold dates */
} TableRelations;

TableRelations table_relations_find(const Schema *schema, const SchemaTable *table);

/* Whether the table seems to be a list that another's rows draw on: it has no dates, and a link
 * table joins it to one that has, or to which more tables refer. */
bool table_relations_describe_another(const TableRelations *relations, const Schema *schema);

/* Adds the target's count of followers, if it has one and the table has none. */
void table_relations_add_followers(TableRelations *relations, const Schema *schema, size_t agents);

void table_relations_free(TableRelations *relations);
