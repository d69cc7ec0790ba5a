/* The lines typed by hand, and their file; see draft.h. */
#include "tui/screens/hand/draft.h"

#include "base/outfile.h"

#include <string.h>

#define SYNTHETIC_LINE "# synthetic"

static void add_unless_blank(Draft *draft, const char *line) {
    if (line[strspn(line, " ")])
        ARRAY_PUSH(draft->lines, xstrdup(line));
}

bool draft_read(const char *path, Draft *draft) {
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    char *line = NULL;
    size_t room = 0;
    for (bool first = true; getline(&line, &room, file) > 0; first = false) {
        line[strcspn(line, "\r\n")] = '\0';
        if (first && !strcmp(line, SYNTHETIC_LINE))
            draft->synthetic = true;
        else
            add_unless_blank(draft, line);
    }
    free(line);
    (void)fclose(file);
    return true;
}

bool draft_write(const char *path, const Draft *draft, Error *err) {
    Text text = {0};
    text_add(&text, draft->synthetic ? SYNTHETIC_LINE "\n" : "");
    for (size_t i = 0; i < draft->lines.count; i++)
        text_printf(&text, "%s\n", draft->lines.items[i]);
    bool ok = make_parent_folders(path, err) && outfile_write(path, text_string(&text), err);
    text_free(&text);
    return ok;
}

Draft draft_sample(void) {
    Draft sample = draft_split("ann, bo: rivers, maps, boats;cy: rivers, salt;"
                               "ann: rivers, maps, stars;bo, cy: rivers, boats, tides");
    sample.synthetic = true;
    return sample;
}

Draft draft_copy(const Draft *draft) {
    Draft copy = {.synthetic = draft->synthetic};
    for (size_t i = 0; i < draft->lines.count; i++)
        ARRAY_PUSH(copy.lines, xstrdup(draft->lines.items[i]));
    return copy;
}

bool draft_equal(const Draft *a, const Draft *b) {
    bool equal = a->lines.count == b->lines.count;
    for (size_t i = 0; equal && i < a->lines.count; i++)
        equal = !strcmp(a->lines.items[i], b->lines.items[i]);
    return equal;
}

void draft_insert(Draft *draft, int place, char *line) {
    Strings *lines = &draft->lines;
    ARRAY_PUSH(*lines, NULL);
    memmove(lines->items + place + 1, lines->items + place,
            (lines->count - 1 - (size_t)place) * sizeof *lines->items);
    lines->items[place] = line;
}

void draft_replace(Draft *draft, int place, char *line) {
    free(draft->lines.items[place]);
    draft->lines.items[place] = line;
}

void draft_remove(Draft *draft, int place) {
    Strings *lines = &draft->lines;
    free(lines->items[place]);
    lines->count--;
    memmove(lines->items + place, lines->items + place + 1,
            (lines->count - (size_t)place) * sizeof *lines->items);
    draft->synthetic &= lines->count > 0;
}

void draft_join(const Draft *draft, Text *out) {
    for (size_t i = 0; i < draft->lines.count; i++) {
        text_add(out, i ? ";" : "");
        for (const char *c = draft->lines.items[i]; *c; c++)
            text_printf(out, "%s%c", strchr(";\\", *c) ? "\\" : "", *c);
    }
}

Draft draft_split(const char *joined) {
    Draft draft = {0};
    Text line = {0};
    do {
        for (; *joined && !strchr(";\r\n", *joined); joined++) {
            joined += *joined == '\\' && joined[1] && strchr(";\\", joined[1]);
            text_add_char(&line, *joined);
        }
        add_unless_blank(&draft, text_string(&line));
        text_truncate(&line, 0);
    } while (*joined++);
    text_free(&line);
    return draft;
}
