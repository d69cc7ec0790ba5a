/* What the readers of all formats share. */
#include "import/reader/reader.h"

void sink_presume(Sink *sink, ImportKey key, const char *value) {
    if (!sink->import_options->value[key] && !sink->presumed.value[key])
        sink->presumed.value[key] = xstrdup(value);
}

PRINTF_LIKE(3, 0)
static void say(Sink *sink, void (*how)(Sink *, const char *), const char *format, va_list args) {
    Text line = {0};
    text_vprintf(&line, format, args);
    how(sink, text_string(&line));
    text_free(&line);
}

void sink_note(Sink *sink, const char *format, ...) {
    va_list args;
    va_start(args, format);
    say(sink, sink->note, format, args);
    va_end(args);
}

void sink_warn(Sink *sink, const char *format, ...) {
    va_list args;
    va_start(args, format);
    say(sink, sink->warn, format, args);
    va_end(args);
}
