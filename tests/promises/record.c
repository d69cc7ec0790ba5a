/* Replays the records of a release, and compares the output. */
#include "promises/record.h"

#include "support/command.h"

const char *const releases[] = {"1.0.0", "1.1.0", NULL};

static const double FOUR_DIGITS = 5e-4, ROUNDING = 1e-9;
static const double STANDARD_DEVIATIONS = 6; /* as there are hundreds of figures, some skewed */

static bool may_grow(const char *key) {
    static const char *const lists[] = {"presets", "cases", "datasets", "options"};
    for (size_t i = 0; i < COUNT(lists); i++)
        if (strcmp(key, lists[i]) == 0)
            return true;
    return false;
}

static Text difference; /* from the innermost key outwards */

static void note_difference(const char *key, json_t *released, json_t *now) {
    if (difference.count) {
        text_printf(&difference, "  in %s\n", key);
        return;
    }
    char *was = json_dumps(released, JSON_ENCODE_ANY), *is = json_dumps(now, JSON_ENCODE_ANY);
    text_printf(&difference, "%s was %s and is %s\n", key, was, is ? is : "missing");
    free(was);
    free(is);
}

static bool value_holds(json_t *released, json_t *now, const char *key);

static bool list_holds(json_t *released, json_t *now, const char *key) {
    size_t at = 0, count = json_array_size(now);
    if (!json_is_array(now) || (!may_grow(key) && count != json_array_size(released)))
        return false;
    for (size_t i = 0; i < json_array_size(released); i++, at++) {
        while (at < count &&
               !value_holds(json_array_get(released, i), json_array_get(now, at), "")) {
            if (!may_grow(key))
                return false;
            at++;
        }
        if (at == count)
            return false;
    }
    return true;
}

static bool number_holds(double released, double sd, json_t *now) {
    return json_is_number(now) &&
           fabs(json_number_value(now) - released) <=
               FOUR_DIGITS * fabs(released) + ROUNDING + STANDARD_DEVIATIONS * sd;
}

static bool text_holds(const char *released, json_t *now) {
    char *rest;
    double mean = strtod(released, &rest);
    if (starts_with(rest, " +- "))
        return number_holds(mean, strtod(rest + strlen(" +- "), NULL), now);
    if (strcmp(released, "*") == 0)
        return now != NULL;
    return json_is_string(now) && strcmp(released, json_string_value(now)) == 0;
}

static bool value_holds(json_t *released, json_t *now, const char *key) {
    if (json_is_string(released))
        return text_holds(json_string_value(released), now);
    if (json_is_array(released))
        return list_holds(released, now, key);
    if (json_is_number(released) && json_is_real(now))
        return number_holds(json_number_value(released), 0, now);
    if (!json_is_object(released))
        return json_equal(released, now);
    json_t *value;
    json_object_foreach(released, key, value) {
        json_t *found = json_object_get(now, key);
        if (!value_holds(value, found, key)) {
            note_difference(key, value, found);
            return false;
        }
        text_truncate(&difference, 0);
    }
    return json_is_object(now);
}

bool record_json_holds(const char *released, const char *now) {
    return value_holds(parse_json(released), parse_json(now), "");
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static bool command_holds(const char *command, const char *released) {
    Outcome now = run_shell(command);
    bool holds =
        now.status == 0 && (strstr(command, "--json") ? record_json_holds(released, now.out)
                                                      : strcmp(released, now.out) == 0);
    if (!holds && difference.count)
        fprintf(stderr, "$ %s\n%s", command, difference.items);
    else if (!holds)
        fprintf(stderr, "$ %s\nreleased:\n%snow:\n%s%s\n", command, released, now.out, now.err);
    text_free(&difference);
    return holds;
}

static const char *record_path(const char *release, const char *name) {
    char *relative = format_string("tests/promises/%s/%s", release, name);
    const char *path = source_path(relative);
    free(relative);
    return path;
}

void record_unpack(const char *release) {
    assert_success(run_shell("rm -rf lessons samples library.db* \"$XDG_DATA_HOME/actfeat\""));
    assert_success(run_launch(
        &(Launch){"tar", .arguments = WORDS("-xzf", record_path(release, "files.tar.gz"))}));
}

Text record_read(const char *release, const char *name) {
    return read_whole_file(record_path(release, name));
}

int record_replay(const char *release, const char *name) {
    Text record = record_read(release, name);
    int changed = 0;
    for (const char *at = record.items; *at;) {
        const char *output = next_line(at), *end = output;
        while (*end && !starts_with(end, "$ "))
            end = next_line(end);
        REQUIRE(end > output, "%s has a command with no output", name);
        char *command = xstrndup(at + 2, strcspn(at + 2, "\n"));
        char *released = xstrndup(output, (size_t)(end - output));
        changed += !command_holds(command, released);
        free(command);
        free(released);
        at = end;
    }
    text_free(&record);
    return changed;
}
