/* What the Theory screen shows beside its settings: a case of the appendix, or a sweep. Each is
 * worked out twice: at once with exact means alone, then with its runs. */
#pragma once

#include "render/plot.h"
#include "tui/dialogs/settings_editor.h"

enum { TOPIC_RUNS = 20 };

typedef struct {
    SettingsEditor editor; /* the first setting, which picks the topic, is the screen's */
    int row;               /* among the cases; the sweep follows them */
    void *result;          /* the last one, or NULL */
    bool stopped;          /* by Esc, before the runs were done */
    Error problem;         /* why the present settings have no result */
    Params params;         /* a sweep's: those of the session that it was made for */
    int steps, varied;
    ParamInfo params_offered[MAX_SETTINGS]; /* to vary */
    const char *param_names[MAX_SETTINGS];
} Topic;

typedef struct {
    void (*open)(Explorer *explorer, Topic *topic); /* adds its settings */
    void (*update)(Explorer *explorer, Topic *topic);
    void (*close)(Explorer *explorer, Topic *topic);
    char *(*note)(const Explorer *explorer, const Topic *topic);
    Text (*command)(const Explorer *explorer, const Topic *topic);

    /* These need a result. */
    Plot (*plot)(const Explorer *explorer, const Topic *topic, bool log);
    Plot (*ratios)(const Topic *topic, bool log); /* to the exact mean; or NULL */
    Table (*table)(const Topic *topic);
} TopicKind;

extern const TopicKind case_topic, sweep_topic;

/* For a job's `finish`: records any failure, and returns whether there was none. */
static inline bool topic_succeeded(Topic *topic, const Error *err) {
    topic->stopped = err && err->kind == ERROR_CANCELLED;
    topic->problem = err && !topic->stopped ? *err : (Error){0};
    return !err;
}
