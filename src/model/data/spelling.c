/* Tells placeholders from names, and groups the spellings of one name. */
#include "model/data/spelling.h"

#include "base/ascii.h"

#include <string.h>
#include <utf8proc.h>

#define LONGEST_PLACEHOLDER 30
#define LONGEST_FOLDED 1000 /* bytes; composing a longer pile of accents would be slow */

/* The lists have a bar before and after each entry. */
static const char placeholders[] =
    "|n/a|#n/a|n.a.|\\n|#ref!|#value!|#name?|not available|not applicable|not specified|not known|"
    "no author|no authors|no author name available|no authors listed|unknown author|"
    "author unknown|deleted user|no keywords|no tags|no genres listed|none given|"
    "not given|none listed|not listed|not provided|not stated|no data|no author given|"
    "no author listed|keine angabe|k.a.|ohne autor|sin autor|sem autor|sans auteur|senza autore|";
static const char nobodies[] =
    "|anonymous|anon|anon.|unknown|deleted|missing|n.n.|no name|tbd|unknown user|anonymous user|"
    "anonym|anonyme|an\u00f3nimo|anonimo|unbekannt|inconnu|desconocido|"
    "sconosciuto|onbekend|unspecified|undisclosed|et al.|et al|o.v.|s.n.|n.d.|n/d|tba|.|";
static const char words[] = "|na|nan|null|nil|none|undefined|-|--|---|\u2013|\u2014|?|??|???|";
static const char in_brackets[] = "|removed|blank|empty|not set|";

bool is_placeholder(const char *name, bool agent, bool alone) {
    size_t length = strnlen(name, LONGEST_PLACEHOLDER);
    if (!length || length == LONGEST_PLACEHOLDER || strchr(name, '|') || !strcmp(name, "Na") ||
        !strcmp(name, "Nan"))
        return false;
    bool bracketed = length > 2 && strchr("[(<", *name) && strchr("])>", name[length - 1]);
    char entry[LONGEST_PLACEHOLDER + 2] = "|", *end = entry + 1;
    for (size_t i = bracketed; i < length - bracketed; i++)
        *end++ = ascii_lower(name[i]);
    *end = '|';
    if (strstr(placeholders, entry) || ((agent || bracketed) && strstr(nobodies, entry)) ||
        (bracketed && strstr(in_brackets, entry)))
        return true;
    return (alone || bracketed || !strcmp(name, "NULL") || !strcmp(name, "NaN")) &&
           strstr(words, entry);
}

void spelling_key(const char *name, Text *key) {
    name += name[0] == '@' && name[1] && name[1] != '@';
    text_truncate(key, 0);
    bool ascii = true;
    for (const char *at = name; *at; at++) {
        ascii &= !(*at & 0x80);
        text_add_char(key, ascii_lower(*at));
    }
    uint8_t *folded = NULL;
    if (!ascii && key->count <= LONGEST_FOLDED &&
        utf8proc_map((const uint8_t *)name, 0, &folded,
                     UTF8PROC_NULLTERM | UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE) >= 0) {
        text_truncate(key, 0);
        text_add(key, (const char *)folded);
    }
    free(folded);
}

/* Most names are their own keys, so only the other keys need a table. */
int *spelling_groups(const Names *names) {
    int *groups = NEW(int, names->count);
    Names keys = {0};
    int *owners = NEW(int, names->count); /* of those keys */
    Text key = {0};
    bool shared = false;
    for (int i = 0; i < names->count; i++) {
        const char *name = names_get(names, i);
        spelling_key(name, &key);
        groups[i] = strcmp(text_string(&key), name) ? names_find(names, text_string(&key)) : i;
        if (groups[i] < 0) {
            int known = keys.count, number = names_add(&keys, text_string(&key));
            groups[i] = owners[number] = number < known ? owners[number] : i;
        }
        shared |= groups[i] != i;
    }
    names_free(&keys);
    free(owners);
    text_free(&key);
    if (shared)
        return groups;
    free(groups);
    return NULL;
}
