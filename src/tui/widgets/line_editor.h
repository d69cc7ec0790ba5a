/* A line of text being typed; zero is empty. */
#pragma once

#include "render/grid.h"
#include "tui/term/input.h"

typedef struct {
    Text text;
    size_t cursor;  /* in bytes */
    bool untouched; /* typing replaces the text, which is shown as selected */
} LineEditor;

void line_editor_set(LineEditor *editor, const char *text);

/* Typing, Backspace, Delete, Left, Right, Home, End, and Ctrl-A, B, D, E, F, K, U and W as in a
 * shell. Returns whether it was one of those. */
bool line_editor_input(LineEditor *editor, const InputEvent *input);

/* Draws one line, scrolled to show the cursor. If `fault` is an Error's column, a caret on the
 * area's second line points at that byte. */
void line_editor_draw(const LineEditor *editor, Area line, int fault);

void line_editor_free(LineEditor *editor);
