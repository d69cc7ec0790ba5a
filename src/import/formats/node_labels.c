#include "import/formats/node_labels.h"

#include "import/values/cell.h"

#include <string.h>

void node_labels_set(NodeLabels *labels, const char *id, const char *name) {
    if (names_find(&labels->ids, id) >= 0)
        return;
    char *copy = xstrdup(name);
    for (char *mark = copy; (mark = strchr(mark, ITEM_MARK));)
        *mark = '?';
    Text distinct = {0};
    text_add(&distinct, cell_trim(copy));
    while (names_find(&labels->names, distinct.items) >= 0)
        text_printf(&distinct, " #%.*s", (int)strcspn(id, (char[]){ITEM_MARK, '\0'}), id);
    if (distinct.count) {
        names_add(&labels->ids, id);
        names_add(&labels->names, distinct.items);
    }
    text_free(&distinct);
    free(copy);
}

const char *node_labels_get(NodeLabels *labels, const char *id) {
    if (names_find(&labels->names, id) >= 0 || strchr(id, ITEM_MARK))
        node_labels_set(labels, id, id);
    int found = names_find(&labels->ids, id);
    return found < 0 ? id : names_get(&labels->names, found);
}

void node_labels_free(NodeLabels *labels) {
    names_free(&labels->ids);
    names_free(&labels->names);
}
