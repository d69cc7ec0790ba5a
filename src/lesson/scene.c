/* Reads the lines that set a lesson's data, parameters and screen; see scene.h. */
#include "lesson/scene.h"

#include "base/number.h"
#include "stats/fit/fit.h"

#include <math.h>
#include <string.h>

enum { MOST_SCHEMES = 12 };

Scene scene_default(void) {
    return (Scene){
        .source = SOURCE_NONE, .given = params_unset(), .selected = NO_PARAM, .screen = "run"};
}

/* A new source starts afresh, on the same screen. */
static bool read_source(Scene *scene, SceneLine setting, Error *err) {
    Scene before = *scene;
    *scene = scene_default();
    scene->source = setting.value;
    scene->source_line = setting.line;
    scene->schemes = before.schemes;
    scene->screen = before.screen;
    scene->screen_line = before.screen_line;
    if (strcmp(setting.value, SOURCE_SECRET) != 0)
        return true;
    scene->secret = params_with_defaults(before.given);
    scene->steps = before.steps;
    return !strcmp(before.source, SOURCE_NONE) ||
           FAIL(err, "'source: secret' must follow a scene with 'source: none'");
}

static bool set_one(Params *given, const char *name, const char *text, Error *err) {
    Param param = param_find(given, name);
    double value = NAN;
    long long seed;
    if (!strcmp(name, "seed")) {
        if (!parse_integer(text, &seed) || seed < 0)
            return FAIL(err, "the seed must be a whole number, not '%s'", text);
        given->seed = (uint64_t)seed;
        return true;
    }
    if (!strcmp(name, "sampler"))
        return sampler_parse(text, &given->sampler, err);
    if (param == NO_PARAM && !strcmp(name, "eta"))
        return FAIL(err, "these weights have no eta; put 'weights:' first");
    if (param == NO_PARAM)
        return FAIL(err,
                    "'%s' is not alpha, beta, delta, eta or seed, nor a parameter of the weights",
                    name);
    bool fit = !strcmp(text, "fit");
    if (!fit && !parse_double(text, &value))
        return FAIL(err, "%s must be a number such as 0.5, or fit, not '%s'", name, text);
    if (fit)
        param_set_free(given, param);
    else
        param_set(given, param, value);
    return params_check(given, err);
}

/* Checks each of "0.4|0.7", and sets one. */
static bool set_variant(Params *given, const char *name, char *choices, unsigned variant,
                        Error *err) {
    unsigned count = 1;
    for (const char *bar = choices; (bar = strchr(bar, '|')); bar++)
        count++;
    for (unsigned i = 0; i < count; i++) {
        Params unused = *given;
        if (!set_one(i == variant % count ? given : &unused, name, strsep(&choices, "|"), err))
            return false;
    }
    return true;
}

static bool read_set(Scene *scene, SceneLine setting, Error *err) {
    for (char *rest = NULL, *name = strtok_r(setting.value, " \t=", &rest); name;
         name = strtok_r(NULL, " \t=", &rest)) {
        char *choices = strtok_r(NULL, " \t=", &rest);
        if (!choices)
            return FAIL(err, "%s has no value: write as in 'set: alpha=10 beta=0.5'", name);
        if (!set_variant(&scene->given, name, choices, setting.variant, err))
            return false;
    }
    return true;
}

/* The first bar that is not half of a formula's ||; or NULL. */
static char *single_bar(char *text) {
    char *bar = strchr(text, '|');
    while (bar && bar[1] == '|')
        bar = strchr(bar + 2, '|');
    return bar;
}

/* One of "flat | pub"; or the hidden scheme, to give it away. */
static bool read_weights(Scene *scene, SceneLine setting, Error *err) {
    if (!strcmp(setting.value, SOURCE_SECRET)) {
        scene->given.spec = scene->secret.spec;
        return !strcmp(scene->source, SOURCE_SECRET) ||
               FAIL(err, "'weights: secret' must follow 'source: secret'");
    }
    unsigned count = 1;
    for (char *bar = setting.value; (bar = single_bar(bar)); count++)
        *bar++ = '\0';
    char *chosen = setting.value;
    for (unsigned i = 0; i < setting.variant % count; i++)
        chosen += strlen(chosen) + 1;
    scene->schemes = MAX(scene->schemes, count);
    if (count > MOST_SCHEMES)
        return FAIL(err, "a lesson can choose among at most %d schemes", MOST_SCHEMES);
    return spec_parse(trim(chosen), &scene->given.spec, err);
}

static bool read_count(const char *text, int *count, Error *err) {
    long long value;
    if (!parse_integer(text, &value) || value < 1 || value > MAX_STEPS)
        return FAIL(err, "'%s' is not a whole number from 1 to %d", text, MAX_STEPS);
    *count = (int)value;
    return true;
}

static bool read_steps(Scene *scene, SceneLine setting, Error *err) {
    return read_count(setting.value, &scene->steps, err);
}

static bool read_action(Scene *scene, SceneLine setting, Error *err) {
    return read_count(setting.value, &scene->action, err);
}

static bool read_feature(Scene *scene, SceneLine setting, Error *err) {
    return read_count(setting.value, &scene->feature, err);
}

static bool read_agent(Scene *scene, SceneLine setting, Error *err) {
    return read_count(setting.value, &scene->agent, err);
}

static bool read_force(Scene *scene, SceneLine setting, Error *err) {
    scene->given.flips.count = 0;
    return !strcmp(setting.value, "none") || flips_parse(setting.value, &scene->given.flips, err);
}

static bool read_side(Scene *scene, SceneLine setting, Error *err) {
    scene->real = !strcmp(setting.value, "real");
    return scene->real || !strcmp(setting.value, "run") ||
           FAIL(err, "the side is real or run, not '%s'", setting.value);
}

static bool read_select(Scene *scene, SceneLine setting, Error *err) {
    scene->selected =
        strcmp(setting.value, "eta") ? param_find(&scene->given, setting.value) : PARAM_SCHEME;
    return scene->selected != NO_PARAM ||
           FAIL(err, "'%s' is not alpha, beta, delta or eta, nor a parameter of the weights",
                setting.value);
}

static bool read_table(Scene *scene, SceneLine setting, Error *err) {
    static const char *const tables[] = {"ranking", "indicators", "agreement"};
    for (size_t i = 0; i < COUNT(tables); i++) {
        if (!strcmp(tables[i], setting.value)) {
            scene->table = (int)i + 1;
            return true;
        }
    }
    return FAIL(err, "the table is ranking, indicators or agreement, not '%s'", setting.value);
}

static bool read_screen(Scene *scene, SceneLine setting, Error *err) {
    (void)err;
    scene->screen = setting.value;
    scene->screen_line = setting.line;
    return true;
}

bool scene_shows(const Scene *scene, const char *screen) {
    size_t length = strcspn(scene->screen, ":");
    return strlen(screen) == length && starts_with(scene->screen, screen);
}

bool scene_key_starts_sentences(const char *key) {
    return !strcmp(key, "agent") || !strcmp(key, "force");
}

SceneReader scene_reader(const char *key) {
    static const struct {
        const char *key;
        SceneReader read;
    } readers[] = {{"source", read_source}, {"set", read_set},       {"weights", read_weights},
                   {"steps", read_steps},   {"action", read_action}, {"feature", read_feature},
                   {"side", read_side},     {"select", read_select}, {"screen", read_screen},
                   {"table", read_table},   {"agent", read_agent},   {"force", read_force}};
    for (size_t i = 0; i < COUNT(readers); i++)
        if (!strcmp(readers[i].key, key))
            return readers[i].read;
    return NULL;
}
