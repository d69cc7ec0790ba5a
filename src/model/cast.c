#include "model/cast.h"

#include <string.h>

const Attribute *cast_attribute(const Cast *cast, const char *name) {
    for (int i = 0; i < cast->attribute_count; i++)
        if (strcmp(cast->attributes[i].name, name) == 0)
            return &cast->attributes[i];
    return NULL;
}

void cast_free(Cast *cast) {
    for (int i = 0; i < cast->attribute_count; i++) {
        free(cast->attributes[i].name);
        free(cast->attributes[i].value);
    }
    free(cast->attributes);
    free(cast->ends);
    free(cast->member);
    *cast = (Cast){0};
}
