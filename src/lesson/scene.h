/* The lines of a lesson that change its scene. */
#pragma once

#include "lesson/lesson.h"

typedef struct {
    char *value; /* may be changed, and must outlast the scene */
    int line;
    unsigned variant;
} SceneLine;

typedef bool (*SceneReader)(Scene *scene, SceneLine setting, Error *err);

/* NULL if the key sets no part of a scene. */
SceneReader scene_reader(const char *key);

Scene scene_default(void);
