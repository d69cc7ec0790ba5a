/* Cleaning rules: which names are merged into others, and which are dropped. */
#pragma once

#include "base/names.h"

typedef enum { FEATURE_NAME, AGENT_NAME, NAME_KINDS } NameKind;

extern const char *const name_kind_words[NAME_KINDS]; /* "feature" and "agent" */

/* Labels are compared by spelling_key(). */
typedef struct {
    char *label;
    char *replacement; /* NULL drops the name */
    bool holds[NAME_KINDS];
    long line;   /* of the thesaurus that it was read from, or 0 */
    bool recent; /* made in the explorer that has it open, whose key for undo takes it back */
} Rule;

typedef ARRAY(Rule) Rules;

/* Adds a copy. `kind` is one of name_kind_words; anything else, or NULL, stands for both. */
Rule *rules_add(Rules *rules, const char *label, const char *replacement, const char *kind);

/* Its word for rules_add(): NULL if it holds for both kinds. */
const char *rule_kind(const Rule *rule);

/* The rules of one kind, by label. Of two with one label it finds the first. */
typedef struct {
    Names keys;
    Ints numbers; /* of each key's rule */
    Text key;
} RuleIndex;

RuleIndex rule_index(const Rules *rules, NameKind kind);
void rule_index_add(RuleIndex *index, const char *label, int number);
int rule_index_find(RuleIndex *index, const char *name); /* the rule's number, or -1 */
void rule_index_free(RuleIndex *index);

/* Copies of the older rules that no newer one overrides, then of the newer ones. A rule that
 * replaces a label by exactly itself only takes an older rule back. */
Rules rules_combine(const Rules *older, const Rules *newer);

/* Follows chains such as a to b, b to c: last[r] is the rule that rule r ends in. Returns the
 * latest rule of a cycle, or -1 if there is none. O(rules). */
int rules_follow(const Rules *rules, NameKind kind, int *last);

void rules_free(Rules *rules);
