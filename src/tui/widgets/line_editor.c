/* Edits one line of text; see line_editor.h. */
#include "tui/widgets/line_editor.h"

#include <string.h>

enum { MAX_LENGTH = 4000 };

void line_editor_set(LineEditor *editor, const char *text) {
    text_truncate(&editor->text, 0);
    text_add(&editor->text, text);
    editor->cursor = editor->text.count;
}

void line_editor_free(LineEditor *editor) {
    text_free(&editor->text);
}

static bool continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t before(const char *text, size_t at) {
    while (at > 0 && continues(text[--at])) {
    }
    return at;
}

static size_t after(const char *text, size_t at) {
    while (text[at] && continues(text[++at])) {
    }
    return at;
}

static size_t word_before(const char *text, size_t at) {
    while (at > 0 && strchr(" /:", text[at - 1]))
        at--;
    while (at > 0 && !strchr(" /:", text[at - 1]))
        at--;
    return at;
}

static void splice(LineEditor *editor, size_t from, size_t to, const char *inserted) {
    char *tail = xstrdup(text_string(&editor->text) + to);
    text_truncate(&editor->text, from);
    text_add(&editor->text, inserted);
    editor->cursor = editor->text.count;
    text_add(&editor->text, tail);
    free(tail);
}

bool line_editor_input(LineEditor *editor, const InputEvent *input) {
    const char *text = text_string(&editor->text);
    size_t at = editor->cursor, end = editor->text.count;
    if (editor->untouched && (*input->text || input_is(input, "Backspace Delete")))
        splice(editor, 0, end, input->text);
    else if (*input->text)
        splice(editor, at, at, end < MAX_LENGTH ? input->text : "");
    else if (input_is(input, "Backspace"))
        splice(editor, before(text, at), at, "");
    else if (input_is(input, "Delete Ctrl-D"))
        splice(editor, at, after(text, at), "");
    else if (input_is(input, "Ctrl-W"))
        splice(editor, word_before(text, at), at, "");
    else if (input_is(input, "Ctrl-U"))
        splice(editor, 0, at, "");
    else if (input_is(input, "Ctrl-K"))
        splice(editor, at, end, "");
    else if (input_is(input, "Left Ctrl-B"))
        editor->cursor = before(text, at);
    else if (input_is(input, "Right Ctrl-F"))
        editor->cursor = after(text, at);
    else if (input_is(input, "Home Ctrl-A"))
        editor->cursor = 0;
    else if (input_is(input, "End Ctrl-E"))
        editor->cursor = end;
    else
        return false;
    editor->untouched = false;
    return true;
}

static int columns_between(const char *text, size_t from, size_t to, bool ascii) {
    char *part = xstrndup(text + from, to - from);
    int width = glyphs_width(part, ascii);
    free(part);
    return width;
}

void line_editor_draw(const LineEditor *editor, Area line, int fault) {
    const char *text = text_string(&editor->text);
    bool ascii = line.grid->ascii;
    size_t start = editor->cursor;
    while (start > 0 && columns_between(text, start, editor->cursor, ascii) < line.width - 4)
        start = before(text, start);
    area_text(line, 0, 0, editor->untouched ? STYLE_PLAIN | STYLE_SELECTED : STYLE_PLAIN,
              text + start);
    int x = columns_between(text, start, editor->cursor, ascii);
    if (editor->cursor == editor->text.count)
        area_text(line, x, 0, STYLE_PLAIN, "_");
    area_highlight(area_part(line, x, 0, 1, 1), STYLE_SELECTED);
    size_t place = MIN((size_t)fault - 1, editor->text.count);
    if (fault > 0 && place >= start)
        area_text(line, columns_between(text, start, place, ascii), 1, STYLE_ERROR, "^");
}
