/* The menu of lessons. */
#include "tui/lesson/lessons.h"

#include "lesson/progress.h"
#include "tui/lesson/lesson_panel.h"

static void choose(Explorer *explorer, int index, void *context) {
    (void)context;
    if (index < lessons_count())
        lessons_start(explorer, index + 1);
    else
        lesson_leave(explorer, 0);
}

void lessons_menu(Explorer *explorer, int number) {
    const Player *playing = lesson_panel_player(explorer);
    Strings items = {0};
    int next = -1;
    for (int i = 0; i < lessons_count(); i++) {
        Error err;
        Lesson *lesson = lesson_parse(lesson_files[i].text, 0, &err);
        Score best;
        bool finished = progress_of(i + 1, &best);
        char *score = format_string(best.most ? "done: %d of %d" : "done", best.points, best.most);
        next = next < 0 && !finished ? i : next;
        ARRAY_PUSH(items, format_string("%2d %s\t%s", i + 1, lesson ? lesson->title : err.message,
                                        finished                    ? score
                                        : lesson && lesson->summary ? lesson->summary
                                                                    : ""));
        lesson_free(lesson);
        free(score);
    }
    number = playing ? playing->number : number;
    if (playing)
        ARRAY_PUSH(items, xstrdup("Leave this lesson"));
    menu_open(explorer,
              &(Menu){.title = "Lessons",
                      .help = "Two or three minutes each, best taken in order. A lesson opens its "
                              "own examples; leaving it brings your data and settings back.",
                      .items = (const char *const *)items.items,
                      .count = (int)items.count,
                      .selected = number ? number - 1 : MAX(next, 0),
                      .choose = choose});
    strings_free(&items);
}
