/* Looks up, combines and follows cleaning rules. */
#include "model/data/rules.h"

#include "model/data/spelling.h"

#include <string.h>

const char *const name_kind_words[NAME_KINDS] = {"feature", "agent"};

Rule *rules_add(Rules *rules, const char *label, const char *replacement, const char *kind) {
    Rule rule = {.label = xstrdup(label), .replacement = xstrdup(replacement)};
    rule.holds[FEATURE_NAME] = !kind || strcmp(kind, name_kind_words[AGENT_NAME]) != 0;
    rule.holds[AGENT_NAME] = !kind || strcmp(kind, name_kind_words[FEATURE_NAME]) != 0;
    ARRAY_PUSH(*rules, rule);
    return &rules->items[rules->count - 1];
}

const char *rule_kind(const Rule *rule) {
    if (rule->holds[FEATURE_NAME] && rule->holds[AGENT_NAME])
        return NULL;
    return name_kind_words[rule->holds[AGENT_NAME] ? AGENT_NAME : FEATURE_NAME];
}

RuleIndex rule_index(const Rules *rules, NameKind kind) {
    RuleIndex index = {0};
    for (size_t r = 0; r < rules->count; r++)
        if (rules->items[r].holds[kind])
            rule_index_add(&index, rules->items[r].label, (int)r);
    return index;
}

void rule_index_add(RuleIndex *index, const char *label, int number) {
    spelling_key(label, &index->key);
    if ((size_t)names_add(&index->keys, text_string(&index->key)) == index->numbers.count)
        ARRAY_PUSH(index->numbers, number);
}

int rule_index_find(RuleIndex *index, const char *name) {
    if (!index->numbers.count)
        return -1;
    spelling_key(name, &index->key);
    int key = names_find(&index->keys, text_string(&index->key));
    return key < 0 ? -1 : index->numbers.items[key];
}

void rule_index_free(RuleIndex *index) {
    names_free(&index->keys);
    ARRAY_FREE(index->numbers);
    text_free(&index->key);
}

Rules rules_combine(const Rules *older, const Rules *newer) {
    Rules all = {0};
    RuleIndex overriding[NAME_KINDS] = {rule_index(newer, FEATURE_NAME),
                                        rule_index(newer, AGENT_NAME)};
    for (size_t r = 0; r < older->count; r++) {
        Rule left = older->items[r];
        for (NameKind kind = 0; kind < NAME_KINDS; kind++)
            left.holds[kind] &= rule_index_find(&overriding[kind], left.label) < 0;
        if (left.holds[FEATURE_NAME] || left.holds[AGENT_NAME])
            rules_add(&all, left.label, left.replacement, rule_kind(&left));
    }
    for (size_t r = 0; r < newer->count; r++) {
        const Rule *rule = &newer->items[r];
        if (!rule->replacement || strcmp(rule->label, rule->replacement) != 0)
            rules_add(&all, rule->label, rule->replacement, rule_kind(rule))->line = rule->line;
    }
    for (NameKind kind = 0; kind < NAME_KINDS; kind++)
        rule_index_free(&overriding[kind]);
    return all;
}

int rules_follow(const Rules *rules, NameKind kind, int *last) {
    enum { UNSEEN = -1, ON_PATH = -2 };
    int count = (int)rules->count, cycle = -1;
    for (int r = 0; r < count; r++)
        last[r] = rules->items[r].holds[kind] ? UNSEEN : r;
    RuleIndex index = rule_index(rules, kind);
    Ints path = {0};
    for (int first = 0; first < count; first++) {
        int at = first;
        while (last[at] == UNSEEN) {
            const char *replacement = rules->items[at].replacement;
            int next = replacement ? rule_index_find(&index, replacement) : -1;
            if (next < 0 || next == at) {
                last[at] = at;
            } else {
                last[at] = ON_PATH;
                ARRAY_PUSH(path, at);
                at = next;
            }
        }
        int end = last[at] == ON_PATH ? at : last[at];
        for (bool in_cycle = last[at] == ON_PATH; path.count;) {
            int r = path.items[--path.count];
            cycle = in_cycle ? MAX(cycle, r) : cycle;
            in_cycle &= r != at;
            last[r] = end;
        }
    }
    ARRAY_FREE(path);
    rule_index_free(&index);
    return cycle;
}

void rules_free(Rules *rules) {
    for (size_t r = 0; r < rules->count; r++) {
        free(rules->items[r].label);
        free(rules->items[r].replacement);
    }
    ARRAY_FREE(*rules);
}
