/* What a name on the screen stands for. */
#pragma once

#include <stdbool.h>

typedef enum { LINK_NONE, LINK_FEATURE, LINK_AGENT, LINK_ACTION } LinkKind;

typedef struct {
    LinkKind kind;
    int index; /* features and agents count from 0, and actions from 1 */
    bool real; /* in the dataset, not in the run */
} Link;

#define NO_LINK ((Link){LINK_NONE, -1, false})
