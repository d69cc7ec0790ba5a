/* Reading and writing an action as a line of text; see action_line.h. */
#include "tui/screens/hand/action_line.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

#define SIGNS ",:;="

typedef struct {
    const char *text, *at;
} Reader;

void line_items_add(LineItems *items, const char *name, double number) {
    ARRAY_PUSH(*items, (LineItem){xstrdup(name), number, 0});
}

void line_items_remove(LineItems *items, int index) {
    free(items->items[index].name);
    items->count--;
    memmove(items->items + index, items->items + index + 1,
            (items->count - (size_t)index) * sizeof *items->items);
}

int line_items_find(const LineItems *items, const char *name) {
    for (size_t i = 0; i < items->count; i++)
        if (!strcmp(items->items[i].name, name))
            return (int)i;
    return -1;
}

static void skip_spaces(Reader *reader) {
    reader->at += strspn(reader->at, " \t");
}

/* Up to the next sign, without the spaces at its end. */
static void read_word(Reader *reader, Text *word) {
    size_t length = strcspn(reader->at, SIGNS), kept = length;
    while (kept && strchr(" \t", reader->at[kept - 1]))
        kept--;
    text_add_bytes(word, reader->at, kept);
    reader->at += length;
}

static bool read_name(Reader *reader, Text *name, Error *err) {
    if (*reader->at != '"') {
        read_word(reader, name);
        return true;
    }
    for (const char *c = reader->at + 1; *c; c++) {
        if (*c == '"' && *++c != '"') {
            reader->at = c;
            skip_spaces(reader);
            return true;
        }
        text_add_char(name, *c);
    }
    return FAIL(err, "this quotation mark is not closed");
}

static bool read_number(Reader *reader, double *number, Error *err) {
    reader->at++;
    skip_spaces(reader);
    Reader start = *reader;
    Text word = {0};
    read_word(reader, &word);
    bool ok = parse_double(text_string(&word), number) && *number >= 0;
    text_free(&word);
    if (!ok)
        *reader = start;
    return ok || FAIL(err, "a number of 0 or more must follow =");
}

static bool read_item(Reader *reader, LineItems *items, Error *err) {
    Reader start = *reader;
    Text name = {0};
    bool ok = read_name(reader, &name, err);
    if (ok && (!name.count || line_items_find(items, text_string(&name)) >= 0)) {
        *reader = start;
        ok = name.count ? FAIL(err, "%s is here twice", text_string(&name))
                        : FAIL(err, "a name is missing");
    }
    double number = NAN;
    ok = ok && (*reader->at != '=' || read_number(reader, &number, err));
    ARRAY_PUSH(*items, (LineItem){text_take(&name), number, (int)(start.at - start.text) + 1});
    return ok;
}

/* Up to a colon or the end. A comma may come last, as it does while a line is typed. */
static bool read_list(Reader *reader, LineItems *items, Error *err) {
    for (skip_spaces(reader); *reader->at && *reader->at != ':'; skip_spaces(reader)) {
        if (!read_item(reader, items, err))
            return false;
        if (*reader->at == ',')
            reader->at++;
        else if (*reader->at && *reader->at != ':')
            return FAIL(err, "put a comma between names");
    }
    return true;
}

static bool read_line(Reader *reader, ActionLine *line, Error *err) {
    if (!read_list(reader, &line->team, err))
        return false;
    if (*reader->at != ':')
        return FAIL(err, "a colon must follow who acts, as in ann, bo: rivers, maps");
    reader->at++;
    return read_list(reader, &line->features, err) &&
           (!*reader->at || FAIL(err, "a second colon: put a name that has one in \"quotes\""));
}

bool action_line_parse(const char *text, ActionLine *line, Error *err) {
    Reader reader = {text, text};
    *line = (ActionLine){0};
    if (read_line(&reader, line, err))
        return true;
    err->column = (int)(reader.at - text) + 1;
    return false;
}

static void add_name(Text *out, const char *name) {
    bool quoted =
        !*name || strpbrk(name, SIGNS "\"") || *name == ' ' || name[strlen(name) - 1] == ' ';
    text_add(out, quoted ? "\"" : "");
    for (; *name; name++) {
        text_add(out, *name == '"' ? "\"" : "");
        text_add_char(out, (unsigned char)*name < ' ' ? ' ' : *name);
    }
    text_add(out, quoted ? "\"" : "");
}

static void add_list(Text *out, const LineItems *items) {
    for (size_t i = 0; i < items->count; i++) {
        text_add(out, i ? ", " : "");
        add_name(out, items->items[i].name);
        if (!isnan(items->items[i].number))
            text_printf(out, "=%s", number_exact(items->items[i].number).text);
    }
}

char *action_line_format(const ActionLine *line) {
    Text text = {0};
    add_list(&text, &line->team);
    text_add(&text, ": ");
    add_list(&text, &line->features);
    return text_take(&text);
}

static void line_items_free(LineItems *items) {
    for (size_t i = 0; i < items->count; i++)
        free(items->items[i].name);
    ARRAY_FREE(*items);
}

void action_line_free(ActionLine *line) {
    line_items_free(&line->team);
    line_items_free(&line->features);
}
