/* Loading lessons, and their menu; see lessons.h. */
#include "tui/lesson/lessons.h"

#include "base/number.h"
#include "lesson/progress.h"
#include "tui/lesson/lesson_panel.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

int lessons_count(void) {
    int count = 0;
    while (lesson_files[count].name)
        count++;
    return count;
}

/* Secret values differ from one sitting to the next, unless --seed fixes them. */
static unsigned lessons_variant(const TuiOptions *options) {
    uint64_t seed = options->given.seed;
    return seed != params_unset().seed ? (unsigned)seed : (unsigned)time(NULL);
}

Player *lessons_load_built_in(int number, const TuiOptions *options, Error *err) {
    Lesson *lesson = lesson_parse(lesson_files[number - 1].text, lessons_variant(options), err);
    return lesson ? player_new(lesson, NULL, number) : NULL;
}

static bool sets_a_scene(const TuiOptions *options) {
    const Params *given = &options->given;
    return options->settings || options->weights_given || options->steps || options->action ||
           options->screen || !isnan(given->alpha) || !isnan(given->beta) || !isnan(given->delta);
}

static Player *load(const char *name, const TuiOptions *options, Error *err) {
    long long number;
    if (parse_integer(name, &number) && access(name, F_OK) != 0) {
        if (number >= 1 && number <= lessons_count())
            return lessons_load_built_in((int)number, options, err);
        error_set(err, ERROR_USAGE, "there is no lesson %s: the built-in ones are 1 to %d", name,
                  lessons_count());
        return NULL;
    }
    const ImportOptions *import_options = options->source.import_options;
    Lesson *lesson = lesson_read(name, import_options ? import_options->value[READ_ENCODING] : NULL,
                                 lessons_variant(options), err);
    Player *player = lesson ? player_new(lesson, name, 0) : NULL;
    if (!player || player_check(player, options->source.library, err))
        return player;
    error_prefix(err, "%s", name);
    player_free(player);
    return NULL;
}

Player *lessons_load(const char *name, const TuiOptions *options, Error *err) {
    Player *player = load(name, options, err);
    if (!player)
        return NULL;
    if (!sets_a_scene(options) && (!options->source.reference || player->lesson->takes_source))
        return player;
    error_set(err, ERROR_USAGE,
              "a lesson sets its own data, parameters and screen: give them in its file, as "
              "'source:', 'set:' and 'screen:'");
    player_free(player);
    return NULL;
}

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
