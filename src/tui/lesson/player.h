/* Playing a lesson: it sets each page's scene in the explorer, and waits for the learner. */
#pragma once

#include "lesson/facts.h"
#include "lesson/lesson.h"
#include "lesson/progress.h"
#include "tui/state/explorer.h"

typedef struct {
    Lesson *lesson;
    char *folder; /* of a teacher's file, where its sources are looked for first; or NULL */
    int number;   /* of a built-in lesson, or 0 */
    Facts *facts;

    size_t page, cue;
    bool cue_set;          /* the cue's scene was asked for, and its action is still to run */
    bool schemes_set;      /* and its schemes are on Compare */
    bool ready;            /* every cue has taken effect */
    Scene scene;           /* the last one set */
    int serial;            /* of the source that the lesson opened */
    bool opening;          /* `serial` is not known yet */
    bool acted;            /* the learner has used the action that the task awaits */
    bool updating;         /* any key now is the lesson's own */
    size_t shown_how;      /* the page to do the step's tasks up to, when the learner asked; or 0 */
    const char *keys;      /* those of the task that are still to press */
    int repeated;          /* times that its last key was */
    int answer;            /* to the page before, or -1 */
    int *marks;            /* of each page's first try: 1 for a point, -1 for none, 0 before it */
    const Formula *broken; /* a claim that did not hold at the last look, or NULL */

    /* The explorer when the page became ready. */
    Params given;
    int t;
    const Screen *screen;
} Player;

/* Takes over the lesson. */
Player *player_new(Lesson *lesson, const char *path, int number);

/* Whether the lesson's sources, screens and actions exist; errors start with "line N: ". */
bool player_check(const Player *player, const char *library, Error *err);

const Page *player_page(const Player *player);
void player_turn_to(Player *player, size_t page);

/* Only the first try at a page counts. */
void player_mark(Player *player, bool point);
Score player_score(const Player *player);

/* Sets up this step again, or one before it. */
void player_restart_step(Player *player, int steps_back);

/* Tells it of a key that is about to take effect. */
void player_notice(const Explorer *explorer, Player *player, const InputEvent *key);

/* Moves on as far as the explorer allows. True if `facts` and `broken` are now those of the screen:
 * once when a page becomes ready, and all through a task. */
bool player_update(Explorer *explorer, Player *player);

/* Whether the learner has left the screen that a ready page speaks of. */
bool player_strayed(const Explorer *explorer, const Player *player);

void player_free(Player *player);
