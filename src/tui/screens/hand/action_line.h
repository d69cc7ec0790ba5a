/* An action as a line of text: `ann, bo: rivers, maps`. A name in double quotes may hold any sign.
 * `followers=120` before the colon is a number of the action, and `maps=0.5` a feature's weight. */
#pragma once

#include "base/text.h"

typedef struct {
    char *name;
    double number; /* or NaN */
    int column;    /* where it was read, from 1 */
} LineItem;

typedef ARRAY(LineItem) LineItems;

typedef struct {
    LineItems team, features;
} ActionLine;

/* err->column points into `text`. Free the line even after a failure. */
bool action_line_parse(const char *text, ActionLine *line, Error *err);

char *action_line_format(const ActionLine *line); /* the caller frees it */
void action_line_free(ActionLine *line);

void line_items_add(LineItems *items, const char *name, double number);
void line_items_remove(LineItems *items, int index);
int line_items_find(const LineItems *items, const char *name); /* or -1 */
