/* What the two views of Theory show beside their settings: a case of the appendix, or a sweep. Each
 * is worked out twice: at once with exact means alone, then with its runs. */
#pragma once

#include "render/plot.h"
#include "tui/screens/theory/sweep_choices.h"

enum { TOPIC_RUNS = 20 };

typedef struct {
    SettingsEditor editor; /* the first setting picks the case, and a sweep hides it */
    int row;               /* among the cases */
    const Derived *work;   /* of the last update: the best there is for the settings; or NULL */
    bool stopped;          /* by Esc, before the runs were done */
    Params params;         /* a sweep's: those of the session that it was made for */
    int steps, varied;
    VariedChoices choices;
} Topic;

typedef struct {
    void (*open)(Explorer *explorer, Topic *topic); /* adds its settings */
    void (*update)(Explorer *explorer, Topic *topic);
    char *(*note)(const Explorer *explorer, const Topic *topic);
    Text (*command)(const Explorer *explorer, const Topic *topic);

    /* These need a result. */
    Plot (*plot)(const Explorer *explorer, const Topic *topic, bool log);
    Plot (*ratios)(const Topic *topic, bool log); /* to the exact mean; or NULL */
    Table (*table)(const Topic *topic);
} TopicKind;

extern const TopicKind case_topic, sweep_topic;

/* Asks for the key with no runs, and then with so many. */
void topic_want(Explorer *explorer, Topic *topic, const DerivedKind *kind, DerivedKey *key,
                int runs);
