/* The features that go with one of the dataset's, and the model that surprises are held against. */
#pragma once

#include "tui/state/explorer.h"

/* The session's dataset and complete parameters. False without a dataset, or before its fit. */
bool surprises_key(const Session *session, DerivedKey *key);

/* For the job of such a key. Fails for weights that are drawn at random. */
Model *model_of_surprises(const DerivedKey *key, Task *task, Error *err);

/* For a page's `update`: asks for the pairs, if the subject is a feature of the data. */
void partners_update(Explorer *explorer);

/* Then draws their line, with the names from column `indent` on, and takes it off the area's top.
 */
void partners_draw(Explorer *explorer, int indent, Area *area);
