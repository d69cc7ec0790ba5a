/* What a lesson sets in the explorer, and the lines that change it. */
#pragma once

#include "model/scheme/params.h"

#define SOURCE_NONE "none"       /* a run without data */
#define SOURCE_SECRET "secret"   /* a run of the scene before, whose model it hides */
#define SOURCE_CURRENT "current" /* the dataset that the learner had open */

/* All that a lesson sets in the explorer. */
typedef struct {
    const char *source;
    int source_line;
    Params given, secret;
    unsigned schemes;                  /* the most that a `weights:` line has offered */
    int steps, action, feature, agent; /* 0 where not set */
    int table;                         /* of Compare, from 1 */
    bool real;
    Param selected;     /* in the Model box, or NO_PARAM */
    const char *screen; /* with any options, as --screen takes it */
    int screen_line;
} Scene;

typedef struct {
    char *value; /* may be changed, and must outlast the scene */
    int line;
    unsigned variant;
} SceneLine;

typedef bool (*SceneReader)(Scene *scene, SceneLine setting, Error *err);

/* NULL if the key sets no part of a scene. */
SceneReader scene_reader(const char *key);

/* Whether the key is read in lower case alone, since "Agent:" may be a lesson's text. */
bool scene_key_starts_sentences(const char *key);

bool scene_shows(const Scene *scene, const char *screen);

Scene scene_default(void);
