/* The menu of lessons. */
#include "tui/lesson/lessons.h"

#include "lesson/progress.h"
#include "tui/lesson/lesson_panel.h"

static void choose(Explorer *explorer, int index, void *context) {
    (void)context;
    if (index < lessons_count())
        lessons_start(explorer, index + 1);
    else
        explorer_set_panel(explorer, NULL, NULL);
}

void lessons_menu(Explorer *explorer, int unused) {
    (void)unused;
    const Player *playing = lesson_panel_player(explorer);
    Strings items = {0};
    int next = -1;
    for (int i = 0; i < lessons_count(); i++) {
        Error err;
        Lesson *lesson = lesson_parse(lesson_files[i].text, 0, &err);
        bool finished = progress_is_finished(i + 1);
        next = next < 0 && !finished ? i : next;
        ARRAY_PUSH(items, format_string("%2d %s\t%s", i + 1, lesson ? lesson->title : err.message,
                                        finished                    ? "done"
                                        : lesson && lesson->summary ? lesson->summary
                                                                    : ""));
        lesson_free(lesson);
    }
    if (playing)
        ARRAY_PUSH(items, xstrdup("Leave this lesson"));
    menu_open(explorer,
              &(Menu){.title = "Lessons",
                      .help = "Two or three minutes each, best taken in order. A lesson opens its "
                              "own examples on the real screens, where you can try any key.",
                      .items = (const char *const *)items.items,
                      .count = (int)items.count,
                      .selected = playing && playing->number ? playing->number - 1 : MAX(next, 0),
                      .choose = choose});
    strings_free(&items);
}
