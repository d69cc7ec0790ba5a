#include "model/scheme/flips.h"

#include "base/number.h"
#include "base/text.h"

#include <stdint.h>
#include <string.h>

const Flip *flips_find(const Flips *flips, int action, int feature) {
    for (int i = 0; i < flips->count; i++)
        if (flips->items[i].action == action && flips->items[i].feature == feature)
            return &flips->items[i];
    return NULL;
}

static bool comes_after(Flip a, Flip b) {
    return a.action > b.action || (a.action == b.action && a.feature > b.feature);
}

bool flips_set(Flips *flips, Flip flip, Error *err) {
    flips_remove(flips, flip.action, flip.feature);
    if (flips->count == MAX_FLIPS)
        return FAIL_USAGE(err, "at most %d cells can be flipped", MAX_FLIPS);
    int place = flips->count++;
    for (; place > 0 && comes_after(flips->items[place - 1], flip); place--)
        flips->items[place] = flips->items[place - 1];
    flips->items[place] = flip;
    return true;
}

void flips_remove(Flips *flips, int action, int feature) {
    const Flip *found = flips_find(flips, action, feature);
    if (!found)
        return;
    flips->count--;
    for (ptrdiff_t i = found - flips->items; i < flips->count; i++)
        flips->items[i] = flips->items[i + 1];
}

bool flips_equal(const Flips *a, const Flips *b) {
    for (int i = 0; i < a->count; i++) {
        const Flip *other = flips_find(b, a->items[i].action, a->items[i].feature);
        if (!other || other->shown != a->items[i].shown)
            return false;
    }
    return a->count == b->count;
}

static bool parse_count(char *text, int *count) {
    long long value = 0;
    if (!parse_integer(text, &value) || value < 1 || value > INT32_MAX)
        return false;
    *count = (int)value;
    return true;
}

static bool parse_flip(const char *text, Flip *flip) {
    char *copy = xstrdup(text), *rest = copy;
    char *action = trim(strsep(&rest, ":")), *feature = rest ? trim(strsep(&rest, "=")) : NULL;
    const char *value = rest ? trim(rest) : "";
    flip->shown = strcmp(value, "1") == 0;
    bool ok = feature && (flip->shown || strcmp(value, "0") == 0) &&
              parse_count(action, &flip->action) &&
              parse_count(feature + (*feature == '#'), &flip->feature);
    flip->feature--;
    free(copy);
    return ok;
}

static bool add_flip(const char *text, Flips *flips, Error *err) {
    Flip flip = {0};
    if (!parse_flip(text, &flip))
        return FAIL_USAGE(err,
                          "a flip is an action, a simulated feature's number and 0 or 1, "
                          "such as 120:#54=1, not '%s'",
                          text);
    const Flip *earlier = flips_find(flips, flip.action, flip.feature);
    if (earlier && earlier->shown != flip.shown)
        return FAIL_USAGE(err, "#%d at action %d is flipped both to 0 and to 1", flip.feature + 1,
                          flip.action);
    return flips_set(flips, flip, err);
}

bool flips_parse(const char *text, Flips *flips, Error *err) {
    char *copy = xstrdup(text), *rest = *copy ? copy : NULL;
    bool ok = true;
    while (ok && rest)
        ok = add_flip(trim(strsep(&rest, ",")), flips, err);
    free(copy);
    return ok;
}

char *flips_format(const Flips *flips) {
    Text text = {0};
    text_add(&text, "");
    for (int i = 0; i < flips->count; i++) {
        Flip flip = flips->items[i];
        text_printf(&text, "%s%d:#%d=%d", i ? "," : "", flip.action, flip.feature + 1, flip.shown);
    }
    return text_take(&text);
}
