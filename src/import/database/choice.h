/* Which table holds the actions, and which of its lists are the agents and the features. */
#pragma once

#include "import/database/table_relations.h"

/* The table of --table, or the one that is plainly best. Where there is a real choice, it offers
 * the tables to the sink, and fails with their names. */
const SchemaTable *choose_actions(const Schema *schema, Sink *sink, Error *err);

/* Sets the sink's presumed options, marks the joins' uses, and says what it took and left. It
 * offers and fails likewise. */
bool choose_lists(TableRelations *relations, const Schema *schema, Sink *sink, Error *err);

/* Whether the options say where the features come from. */
bool options_state_features(const ImportOptions *options);
