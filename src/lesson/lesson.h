/* A lesson, read from the plain text that share/doc/lessons.md describes. */
#pragma once

#include "base/embedded.h"
#include "base/names.h"
#include "lesson/facts.h"
#include "lesson/scene.h"

enum { MAX_CHOICES = 4 };

/* Sets the scene; then, once that has taken effect, runs the named action if there is one. */
typedef struct {
    Scene scene;
    const char *action;
    int line;
} Cue;

/* A text that is evaluated later, with the line to blame. */
typedef struct {
    const char *name; /* for `let` */
    const char *text;
    int line;
} Formula;

typedef enum { PAGE_READ, PAGE_ASK, PAGE_GUESS, PAGE_TRY } PageKind;

/* A step is one page, and one more for each `then`. */
typedef struct {
    PageKind kind;
    int line, step; /* steps count from 1 */
    bool follows;   /* it is a `then` */
    const char *title;
    ARRAY(Cue) cues;
    Text text, prompt;
    const char *choices[MAX_CHOICES];
    int choice_count, right;
    const char *guess_name;
    const char *until; /* of a task: when it is done */
    Formula keys;      /* that do it */
    bool repeats;      /* the last of them, until it is done */
    Formula awaited;   /* in place of `until`: the name of an action to use */
    ARRAY(Formula) lets, claims;
    Spec compared[MAX_COMPARED];
    int compared_count;
} Page;

typedef struct {
    const char *title, *summary;
    ARRAY(Page) pages;
    int steps;
    bool takes_source; /* it has `source: current` */
    Names variables;   /* of `let` and `guess` */
    char *storage;     /* which the strings above point into */
} Lesson;

/* The built-in lessons, in order. */
extern const Embedded lesson_files[];

/* `variant` picks among the values in "beta=0.4|0.7". Errors start with "line N: ". Whether
 * sources, screens and actions exist is left to the caller. */
Lesson *lesson_parse(const char *text, unsigned variant, Error *err);

/* The same from a file in that encoding, or in any usual one for NULL; errors name it. */
Lesson *lesson_read(const char *path, const char *encoding, unsigned variant, Error *err);

void lesson_free(Lesson *lesson);
