/* Matches the names of --exclude against the features. */
#include "import/cleaning/exclusion.h"

#include "base/suggest.h"
#include "import/io/input.h"
#include "import/text/unicode.h"

#include <string.h>

static const char *folded(const char *name, Text *room) {
    name += *name == '#';
    text_truncate(room, 0);
    unicode_add(room, name, strlen(name), FORM_FOLDED);
    return text_string(room);
}

/* Only * is special, as features may hold brackets and question marks. */
static bool matches(const char *pattern, const char *name) {
    const char *star = NULL, *resume = NULL;
    while (*name) {
        if (*pattern == '*') {
            star = ++pattern;
            resume = name;
        } else if (*pattern == *name) {
            pattern++;
            name++;
        } else if (star) {
            pattern = star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

static void warn_unknown(Network *network, const char *name) {
    Suggestion suggestion = {.typed = name};
    for (int k = 0; k < network->feature_names.count; k++)
        suggestion_offer(&suggestion, names_get(&network->feature_names, k));
    Text warning = {0};
    text_printf(&warning, "--exclude names '%s', which is no feature here", name);
    if (suggestion.best)
        text_printf(&warning, "; did you mean '%s'?", suggestion.best);
    ARRAY_PUSH(network->warnings, text_take(&warning));
}

static void mark_loosely(Network *network, const char *name, bool *excluded) {
    Text pattern = {0}, room = {0};
    folded(name, &pattern);
    bool found = false;
    for (int k = 0; k < network->feature_names.count; k++)
        if (matches(text_string(&pattern), folded(names_get(&network->feature_names, k), &room)))
            found = excluded[k] = true;
    if (!found)
        warn_unknown(network, name);
    text_free(&pattern);
    text_free(&room);
}

/* The feature that the longest run of the list's first items names exactly, or -1. `length` is set
 * to that of the run, or else of the first item. */
static int leading_feature(const Names *features, const char *list, size_t *length) {
    int found = -1;
    *length = strcspn(list, ",");
    for (size_t end = *length;; end += 1 + strcspn(list + end + 1, ",")) {
        int feature = names_find_bytes(features, list, end);
        if (feature >= 0) {
            found = feature;
            *length = end;
        }
        if (!list[end])
            return found;
    }
}

int exclusion_mark(Network *network, const char *list, bool *excluded) {
    Text room = {0};
    list = as_utf8(list ? list : "", &room);
    for (size_t length = 0; *(list += strspn(list, ", ")); list += length) {
        int feature = leading_feature(&network->feature_names, list, &length);
        char *name = xstrndup(list, length);
        if (feature >= 0)
            excluded[feature] = true;
        else
            mark_loosely(network, trim(name), excluded);
        free(name);
    }
    text_free(&room);
    int count = 0;
    for (int k = 0; k < network->feature_names.count; k++)
        count += excluded[k];
    return count;
}
