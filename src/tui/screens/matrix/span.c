/* The part of one axis of the matrix that is on show; see span.h. */
#include "tui/screens/matrix/span.h"

#include "base/memory.h"
#include "render/scale.h"

#include <math.h>

/* The least of 1, 2, ..., 10, 12, 15, 20, 25, 30, 40, ... that is not below `value`. */
static int round_up(int value) {
    static const int leading[] = {10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90};
    for (long long unit = 1; value > 10; unit *= 10)
        for (size_t i = 0; i < COUNT(leading); i++)
            if (leading[i] * unit >= value)
                return (int)(leading[i] * unit);
    return value;
}

static int finest_cells(const AxisSpan *span) {
    return MIN(span->total, MAX(span->room / span->least, 1));
}

static int cells_at(const AxisSpan *span, int zoom) {
    int cells = (int)((span->total + (1LL << zoom) - 1) >> zoom);
    return zoom && cells <= span->room ? finest_cells(span) : cells;
}

bool span_is_finest(const AxisSpan *span, int zoom) {
    return cells_at(span, zoom) <= finest_cells(span);
}

void span_fit(AxisSpan *span, int cursor, int zoom, int most) {
    int before = span->span, cells = cells_at(span, zoom), room = MAX(span->room, 1);
    int stride = round_up((cells + room - 1) / room), places = (cells + stride - 1) / stride;
    span->span = places * stride;
    span->size = places * (stride > 1 ? 1 : MIN(room / cells, most));
    if (span->span != before || cursor < span->first || cursor >= span->first + span->span)
        span->first = (cursor / stride - places / 2) * stride;
    int last = (span->total + stride - 1) / stride - places;
    span->first = CLAMP(span->first / stride, 0, last) * stride;
}

int span_stride(const AxisSpan *span) {
    return span->size ? MAX(span->span / span->size, 1) : 1;
}

int span_cell_at(const AxisSpan *span, int place) {
    return span->first + (int)((long long)place * span->span / span->size);
}

bool span_is_labelled(const AxisSpan *span, int place, int gap) {
    int width = MAX(span->size / span->span, 1), cell = span_cell_at(span, place);
    int every = (int)round_number(round_number_above(ceil((double)gap / width)));
    /* Single cells are labelled 5, 10, 15; blocks by their first cells, 1, 501, 1001. */
    int index = span_stride(span) > 1 ? cell / span_stride(span) : cell + 1;
    return place % width == 0 && (index % every == 0 || (!cell && (every - 1) * width >= 2));
}
