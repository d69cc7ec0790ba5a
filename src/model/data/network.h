/* A dataset in memory: the matrix, the teams, and what they are called. Threads may share one. */
#pragma once

#include "base/names.h"
#include "model/data/matrix.h"
#include "model/data/rules.h"
#include "model/data/teams.h"

/* Each may be NULL. `date` is ISO 8601 in UTC, as exact as its source: "2001", "2001-03",
 * "2001-03-09" or "2001-03-09 14:00:05". */
typedef struct {
    char *id, *date, *title;
    char *originals; /* the names that cleaning rules replaced; see import/cleaning/renaming.h */
} ActionLabel;

void action_label_free(ActionLabel *label);

/* A record that could not become an action. */
typedef struct {
    char *place, *reason, *record;
} Skipped;

/* The notes that some caller acts on. Only people read a note's text. Libraries hold these numbers.
 */
typedef enum {
    NOTE_OTHER,
    NOTE_WARNING,       /* a warning from before the dataset was saved */
    NOTE_RULES,         /* what the cleaning rules changed */
    NOTE_DEGREE_FILTER, /* features were left out by their degree over all actions */
} NoteCode;

typedef struct {
    char *name;
    char *origin;    /* where it came from, in a line */
    Strings notes;   /* how it was read: the format, the columns chosen, what was dropped */
    Ints note_codes; /* parallel to `notes`; both change only through network_note() and the like */
    Strings warnings; /* doubts about the reading, each with the option that corrects it */
    char *filter;     /* the active filters, as in "--from 2001 --min-degree 2"; or NULL */
    bool synthetic;
    ARRAY(Skipped) skipped;
    Rules rules;          /* the cleaning rules, which its names obey */
    Strings read_options; /* names and values in turn, for reading more records */

    Matrix matrix;
    double *edge_value; /* each edge's weight as given, or NULL; matrix.weight scales it */
    Teams teams;
    ActionLabel *labels; /* labels[t] for t = 1..T */
    Names feature_names, agent_names;
} Network;

/* Names may be released as soon as builder_add() returns. */
typedef struct {
    double time; /* sorts the actions; ties keep their order */
    const char *id, *date, *title;
    const char *const *agents;
    size_t agent_count;
    const char *const *features;
    const double *weights; /* parallel to `features` and not negative, or NULL for all 1 */
    size_t feature_count;
} ActionDraft;

/* Collects actions in any order. A repeated agent counts once; so does a repeated feature, with its
 * first weight. */
typedef struct Builder Builder;

Builder *builder_new(void);
void builder_add(Builder *builder, const ActionDraft *draft);

/* Gives the action added last a numeric attribute. */
void builder_set(Builder *builder, const char *attribute, double value);

/* Gives the action added last its value in a text column; NULL and "" are none. The columns keep
 * the order of their first mention, and one that gets no value is left out. */
void builder_set_text(Builder *builder, const char *column, const char *value);

/* Sets ActionLabel.originals of the action added last. */
void builder_set_originals(Builder *builder, const char *originals);

/* Gives the action added last the attributes and texts of action t of `teams`. */
void builder_copy_columns(Builder *builder, const Teams *teams, int t);

/* Sorts the actions, numbers features and agents by first appearance, and frees the builder. The
 * caller sets `name` and `origin`. O(edges log row + T log T). */
Network *builder_finish(Builder *builder);
void builder_free(Builder *builder);

/* Sets matrix.weight to each edge_value over its row's largest, for whoever fills a Network
 * without a Builder. */
void network_scale_weights(Network *network);

/* Adds a note, and takes over its text. */
void network_note(Network *network, NoteCode code, char *text);
bool network_has_note(const Network *network, NoteCode code);
void network_forget_notes(Network *network, NoteCode code);

static inline const Names *network_names(const Network *network, NameKind kind) {
    return kind == FEATURE_NAME ? &network->feature_names : &network->agent_names;
}

/* The number of actions of each feature, or of each agent. The caller frees it. */
int *network_name_counts(const Network *network, NameKind kind);

/* A view of the first actions, as if they were the whole dataset. Do not free it. */
Network network_head(const Network *network, int actions);

/* A hash of all that results depend on: the matrix, its weights, the teams and their columns. */
uint64_t network_fingerprint(const Network *network);

void network_free(Network *network);
