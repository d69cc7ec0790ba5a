#include "import/reader/reader.h"

void sink_presume(Sink *sink, ImportKey key, const char *value) {
    if (!sink->import_options->value[key] && !sink->presumed.value[key])
        sink->presumed.value[key] = xstrdup(value);
}
