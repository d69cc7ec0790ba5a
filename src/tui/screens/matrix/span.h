/* The part of one axis of the matrix that is on show. Each character stands for a round number of
 * cells, or each cell has a whole number of characters, so that labels are evenly spaced. */
#pragma once

#include <stdbool.h>

typedef struct {
    int total, first, span; /* in cells, from 0; the span may reach past the total */
    int size, room;         /* in characters: taken, and on offer */
    int least;              /* the characters of a cell at the finest zoom */
} AxisSpan;

/* Keeps `cursor` in view. Each level of `zoom` halves the cells on show. A cell gets up to `most`
 * characters in a small matrix. `total`, `room` and `least` are set already. */
void span_fit(AxisSpan *span, int cursor, int zoom, int most);

/* Whether that zoom shows single cells, as large as they get. */
bool span_is_finest(const AxisSpan *span, int zoom);

/* The cells in one character, at least 1; and the first cell of a character. */
int span_stride(const AxisSpan *span);
int span_cell_at(const AxisSpan *span, int place);

/* Whether the character gets a label, if labels are to be at least `gap` characters apart. */
bool span_is_labelled(const AxisSpan *span, int place, int gap);
