/* Loading lessons; see lessons.h. */
#include "tui/lesson/lessons.h"

#include "base/number.h"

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
