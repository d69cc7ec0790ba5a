#include "promises/record.h"

#include "base/number.h"
#include "support/command.h"

static const double TOLERANCE = 1e-6;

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

static bool value_holds(json_t *released, json_t *now, const char *key) {
    if (json_is_array(released))
        return list_holds(released, now, key);
    if (json_is_number(released) && json_is_real(now)) {
        double value = json_number_value(released);
        return fabs(json_real_value(now) - value) <= TOLERANCE * fmax(fabs(value), 0.1);
    }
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

/* Each between spaces. */
static Text numbers_of(const char *line) {
    Text numbers = {0};
    char *copy = xstrndup(line, strcspn(line, "\n"));
    double number;
    for (char *rest = copy, *word; (word = strsep(&rest, " [],"));)
        if (parse_double(word, &number))
            text_printf(&numbers, " %s ", word);
    free(copy);
    return numbers;
}

static bool line_holds(const char *released, const char *now) {
    Text wanted = numbers_of(released), found = numbers_of(now);
    const char *at = text_string(&found);
    for (const char *word = text_string(&wanted); at && *word;) {
        size_t length = strcspn(word + 1, " ") + 2;
        at = memmem(at, strlen(at), word, length);
        at = at ? at + length : NULL;
        word += length;
    }
    bool holds = at != NULL;
    text_free(&wanted);
    text_free(&found);
    return holds;
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

bool record_rows_hold(const char *released, const char *now) {
    for (const char *row = released; *row; row = next_line(row)) {
        const char *line = now;
        while (*line && !line_holds(row, line))
            line = next_line(line);
        if (!*line)
            return false;
    }
    return true;
}

static bool command_holds(const char *command, const char *released) {
    Outcome now = run_shell(command);
    bool holds =
        now.status == 0 && (strstr(command, "--json")    ? record_json_holds(released, now.out)
                            : strstr(command, "--ascii") ? record_rows_hold(released, now.out)
                                                         : strcmp(released, now.out) == 0);
    if (!holds && difference.count)
        fprintf(stderr, "$ %s\n%s", command, difference.items);
    else if (!holds)
        fprintf(stderr, "$ %s\nreleased:\n%snow:\n%s%s\n", command, released, now.out, now.err);
    text_free(&difference);
    return holds;
}

int record_replay(const char *name) {
    char *path = format_string("tests/promises/%s", name);
    Text record = read_whole_file(source_path(path));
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
    free(path);
    return changed;
}
