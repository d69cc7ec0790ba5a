/* Playing a lesson; see player.h. */
#include "tui/lesson/player.h"

#include "import/text/unicode.h"
#include "model/sim/examples.h"
#include "tui/dialogs/model_editor.h"
#include "tui/lesson/released_keys.h"
#include "tui/screens/check/screen_check.h"
#include "tui/screens/compare/candidates.h"
#include "tui/screens/hand/hand.h"
#include "tui/screens/lineup/screen_lineup.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define MOST_SECRET_BYTES 2e8 /* a secret run is made while the screen waits */
#define MOST_REPEATS 200

Player *player_new(Lesson *lesson, const char *path, int number) {
    Player *player = NEW(Player, 1);
    const char *slash = path ? strrchr(path, '/') : NULL;
    *player = (Player){lesson,       slash ? xstrndup(path, (size_t)(slash - path)) : NULL,
                       number,       facts_new(),
                       .answer = -1, .marks = NEW(int, lesson->pages.count)};
    for (int i = 0; i < lesson->variables.count; i++)
        facts_keep(player->facts, names_get(&lesson->variables, i), NAN);
    return player;
}

const Page *player_page(const Player *player) {
    return &player->lesson->pages.items[player->page];
}

static bool is_secret(const Scene *scene) {
    return !strcmp(scene->source, SOURCE_SECRET);
}

/* The SOURCE to open, or NULL if the scene has none. The caller frees it. */
static char *reference(const Player *player, const Scene *scene) {
    if (is_secret(scene) || !strcmp(scene->source, SOURCE_NONE))
        return NULL;
    if (!strcmp(scene->source, SOURCE_CURRENT)) /* for a learner who has none open */
        return xstrdup(EXAMPLE_PREFIX DEFAULT_EXAMPLE);
    char *beside = format_string("%s/%s", player->folder ? player->folder : ".", scene->source);
    if (access(beside, F_OK) == 0)
        return beside;
    free(beside);
    return xstrdup(scene->source);
}

/* A lesson may come from anyone, so it leaves the learner's files and library alone. */
static bool is_for_learner_only(const Screen *screen, const char *action) {
    return screen == &data_screen ||
           (action && word_in(action, strlen(action),
                              "save save-settings save-dataset lessons quit rename delete"));
}

static bool check_keys(const Formula *keys, Error *err) {
    for (const char *name = keys->text; name && *name;) {
        size_t length = strcspn(name, " ");
        if (!input_is_name(name, length))
            return FAIL(err,
                        "line %d: there is no key '%.*s'; write as in 'keys: g 1 2 Enter Down'",
                        keys->line, (int)length, name);
        name += length + strspn(name + length, " ");
    }
    return true;
}

static const Screen *screen_of(const Scene *scene) {
    char *name = xstrndup(scene->screen, strcspn(scene->screen, ":"));
    const Screen *screen = screen_find(name);
    free(name);
    return screen;
}

static bool check_cue(const Player *player, const Cue *cue, const char *library, Error *err) {
    const Screen *screen = screen_of(&cue->scene);
    if (!screen) {
        Text names = {0};
        for (int i = 0; i < screen_count; i++)
            text_printf(&names, "%s%s", i ? ", " : "", screens[i]->name);
        error_set(err, ERROR_FAILED, "line %d: there is no screen '%s'; choose from %s",
                  cue->scene.screen_line, cue->scene.screen, text_string(&names));
        text_free(&names);
        return false;
    }
    if (!explorer_check_view(cue->scene.screen, &cue->scene.given, err)) {
        error_prefix(err, "line %d", cue->scene.screen_line);
        return false;
    }
    if (cue->action && !screen_binding(screen, cue->action))
        return FAIL(err, "line %d: the screen %s has no action '%s'", cue->line, screen->name,
                    cue->action);
    if (cue->action && is_for_learner_only(screen, cue->action))
        return FAIL(err, "line %d: a lesson may not do '%s'; ask the learner to, with 'try:'",
                    cue->line, cue->action);
    char *source = reference(player, &cue->scene);
    bool ok = !source ||
              dataset_exists(&(DatasetRequest){.reference = source, .library = library}, NULL, err);
    if (!ok)
        error_prefix(err, "line %d", cue->scene.source_line);
    free(source);
    return ok;
}

bool player_check(const Player *player, const char *library, Error *err) {
    for (size_t i = 0; i < player->lesson->pages.count; i++) {
        const Page *page = &player->lesson->pages.items[i];
        for (size_t k = 0; k < page->cues.count; k++)
            if (!check_cue(player, &page->cues.items[k], library, err))
                return false;
        if (!check_keys(&page->keys, err))
            return false;
        bool known = !page->awaited.text;
        for (int k = 0; k < screen_count; k++)
            known = known || screen_binding(screens[k], page->awaited.text);
        if (!known)
            return FAIL(err, "line %d: there is no action '%s'", page->awaited.line,
                        page->awaited.text);
    }
    return true;
}

static OpenDataset *secret_source(const Scene *scene, Error *err) {
    Run *run = run_new(NULL, &scene->secret, scene->steps ? scene->steps : DEFAULT_STEPS, NULL);
    OpenDataset *source = NULL;
    if (run_prepare(run, CACHE_RECOMPUTE, NULL, err) &&
        (run->model->run_bytes <= MOST_SECRET_BYTES ||
         FAIL(err, "the run is too large for 'source: secret'")) &&
        run_simulate(run, NULL, err)) {
        Network *network = network_from_run(run->model, &run->matrix);
        free(network->origin);
        free(network->name);
        network->origin = xstrdup("simulated by a lesson, with secret parameters");
        network->name = xstrdup("secret");
        source = NEW(OpenDataset, 1);
        *source = (OpenDataset){DATASET_EXAMPLE, network, network_fingerprint(network),
                                .reference = xstrdup(network->name)};
    }
    run_release(run);
    return source;
}

static void open_scene(Explorer *explorer, Player *player, const Scene *scene) {
    Error err;
    char *source = reference(player, scene);
    Opening opening = {.request.reference = source,
                       .given = scene->given,
                       .secret = is_secret(scene),
                       .weights_given = true,
                       .sampler_given = true,
                       .steps = scene->steps,
                       .action = MAX(scene->action, 1),
                       .screen = scene->screen};
    if (is_secret(scene) && !(opening.source = secret_source(scene, &err)))
        explorer_fail(explorer, &err);
    if (!strcmp(scene->source, SOURCE_CURRENT) && explorer->aside)
        opening.source = explorer->aside->source;
    session_open(explorer, &opening);
    player->opening = true;
    free(source);
}

static void set_scene(Explorer *explorer, Player *player, const Scene *scene, bool afresh) {
    Session *session = &explorer->session;
    if (afresh || scene->source != player->scene.source || scene->steps != player->scene.steps ||
        session->serial != player->serial) {
        open_scene(explorer, player, scene);
    } else {
        session->playing = false;
        session_go(explorer, scene->action);
        if (!same_params(&scene->given, &session->given))
            session_set_params(explorer, &scene->given);
        Error err;
        explorer_show(explorer, explorer_view(explorer));
        if (!view_restore(explorer, scene->screen, &err))
            explorer_fail(explorer, &err);
    }
    player->scene = *scene;
}

void player_turn_to(Player *player, size_t page) {
    player->page = page;
    player->cue = 0;
    player->cue_set = player->ready = player->acted = false;
    player->keys = NULL;
    player->repeated = 0;
}

void player_mark(Player *player, bool point) {
    if (!player->marks[player->page])
        player->marks[player->page] = point ? 1 : -1;
}

Score player_score(const Player *player) {
    Score score = {0};
    for (size_t i = 0; i < player->lesson->pages.count; i++) {
        PageKind kind = player->lesson->pages.items[i].kind;
        bool scored = kind == PAGE_ASK || kind == PAGE_TRY;
        score.most += scored;
        score.points += scored && player->marks[i] > 0;
    }
    return score;
}

void player_restart_step(Player *player, int steps_back) {
    int step = MAX(player_page(player)->step - steps_back, 1);
    size_t page = 0;
    while (player->lesson->pages.items[page].step != step)
        page++;
    player->shown_how = 0;
    player_turn_to(player, page);
}

void player_notice(const Explorer *explorer, Player *player, const InputEvent *key) {
    const char *awaited = player_page(player)->awaited.text;
    const Binding *action = explorer_binding_for(explorer, key);
    player->acted |= player->ready && awaited && action && !strcmp(action->name, awaited);
}

static void look(Explorer *explorer, Player *player) {
    const Session *session = &explorer->session;
    const Run *run = session->run;
    View view = {.t = session->t,
                 .steps = MAX(session->steps, session->t),
                 .feature = session->feature + 1,
                 .screen = released_number(explorer->screen),
                 .real = session->real,
                 .secret = is_secret(&player->scene) ? &player->scene.secret : NULL};
    if (run) {
        view.model = run->model;
        view.run = &run->matrix;
        view.means = &run->means;
        view.fit = &run->fit;
    }
    const Run *before = session->baseline;
    if (run && before && before->given.seed == run->given.seed &&
        before->given.sampler == run->given.sampler)
        view.before = (Variant){before->model, &before->matrix};
    view.check = check_screen_result(explorer);
    view.lineup = lineup_screen_result(explorer);
    const Sheet *sheet = hand_screen_result(explorer);
    if (sheet && !isnan(sheet->loglik)) {
        view.typed = &sheet->network->matrix;
        view.typed_loglik = sheet->totals;
        view.typed_next = &sheet->lines.items[sheet->lines.count - 1].inspection;
    }
    const Page *page = player_page(player);
    while (page->follows && !page->compared_count)
        page--;
    for (int i = 0; i < page->compared_count; i++)
        view.compared[i] = compare_screen_result(explorer, &page->compared[i]);
    facts_look(player->facts, &view);
}

static void press_next(Explorer *explorer, Player *player) {
    size_t length = strcspn(player->keys, " ");
    char *name = xstrndup(player->keys, length);
    player->keys += length + strspn(player->keys + length, " ");
    InputEvent input = input_key(name);
    free(name);
    const Binding *action =
        explorer->overlays.count ? NULL : explorer_binding_for(explorer, &input);
    if (is_for_learner_only(explorer->screen, action ? action->name : NULL))
        return;
    explorer_input(explorer, &input);
}

/* The parts of a scene that opening its source would undo. */
static void set_choices(Explorer *explorer, Player *player) {
    const Page *page = player_page(player);
    const Scene *scene = &player->scene;
    Session *session = &explorer->session;
    session->real = scene->real && session->source;
    session->feature = scene->feature - 1;
    if (!player->schemes_set)
        explorer_show_all(explorer);
    LinkKind kind = explorer->screen->shows;
    int subject = kind == LINK_FEATURE ? scene->feature : kind == LINK_AGENT ? scene->agent : 0;
    if (subject)
        explorer->subject = (Link){kind, subject - 1, session->real};
    if (scene->selected != NO_PARAM)
        model_editor_select(explorer, scene->selected);
    if (page->compared_count && session->source && !player->schemes_set)
        compare_screen_choose(explorer, page->compared, page->compared_count, scene->table);
    player->schemes_set = true; /* choosing them again would start their work again */
}

/* Does the next thing that the page asks for. False if there is none, or it has to wait. */
static bool prepare(Explorer *explorer, Player *player) {
    const Page *page = player_page(player);
    Session *session = &explorer->session;
    if (player->cue < page->cues.count && !player->cue_set) {
        const DatasetRequest *named = &explorer->options->source;
        if (!session->serial && !session->opening && named->reference && !explorer->quit)
            session_open(explorer, &(Opening){.request = *named, .given = params_unset()});
        if (!player->scene.source && session->opening)
            return false; /* the user's own dataset is let in first, to come back to */
        if (!player->scene.source) {
            session_set_aside(explorer);
            explorer_clear_message(explorer);
        }
        set_scene(explorer, player, &page->cues.items[player->cue].scene,
                  !page->follows && !player->cue);
        player->cue_set = true;
        player->schemes_set = false;
    }
    if (player->opening && !session->opening) {
        player->serial = session->serial;
        player->opening = false;
    }
    if (player->cue_set && !player->opening)
        set_choices(explorer, player);
    if (!explorer_settled(explorer))
        return false;
    if (player->cue_set) {
        const char *action = page->cues.items[player->cue++].action;
        player->cue_set = false;
        if (action)
            explorer_act(explorer, action);
        return true;
    }
    look(explorer, player);
    for (size_t i = 0; i < page->lets.count; i++) {
        double value;
        Error ignored;
        facts_evaluate(player->facts, page->lets.items[i].text, &value, &ignored);
        facts_keep(player->facts, page->lets.items[i].name, value);
    }
    player->given = session->given;
    player->t = session->t;
    player->screen = explorer->screen;
    player->ready = true;
    return true;
}

/* False once there is nothing more to do for now. */
static bool follow_task(Explorer *explorer, Player *player) {
    const Page *page = player_page(player);
    if ((page->kind != PAGE_TRY && !player->shown_how) || !explorer_settled(explorer))
        return false;
    const char *keys = page->keys.text ? page->keys.text : "";
    if (player->shown_how && !player->keys)
        player->keys = keys;
    if (player->keys && *player->keys) {
        press_next(explorer, player);
        return true;
    }
    look(explorer, player);
    bool done = player->acted || (page->until && explorer->session.serial == player->serial &&
                                  facts_hold(player->facts, page->until));
    if (!done && !player->shown_how)
        return false;
    if (!done && page->repeats && player->repeated++ < MOST_REPEATS) {
        const char *space = strrchr(keys, ' ');
        player->keys = space ? space + 1 : keys;
        return true;
    }
    explorer->session.playing = false;
    player_mark(player, !player->shown_how);
    player_turn_to(player, player->page + 1);
    if (player->page == player->shown_how)
        player->shown_how = 0;
    return true;
}

bool player_update(Explorer *explorer, Player *player) {
    bool was_ready = player->ready;
    size_t was_at = player->page;
    player->updating = true;
    while (player->ready ? follow_task(explorer, player) : prepare(explorer, player)) {
    }
    player->updating = false;
    const Page *page = player_page(player);
    bool fresh = !was_ready || player->page != was_at;
    if (!player->ready || !(fresh || (page->kind == PAGE_TRY && explorer_settled(explorer))))
        return false;
    look(explorer, player);
    player->broken = NULL;
    for (size_t i = page->claims.count; i-- > 0;)
        if (!facts_hold(player->facts, page->claims.items[i].text))
            player->broken = &page->claims.items[i];
    return fresh || explorer->session.serial == player->serial;
}

bool player_strayed(const Explorer *explorer, const Player *player) {
    const Session *session = &explorer->session;
    if (session->serial != player->serial || explorer->screen != player->screen)
        return true;
    if (player_page(player)->kind == PAGE_TRY)
        return player->broken != NULL;
    return session->t != player->t || !same_params(&session->given, &player->given);
}

void player_free(Player *player) {
    if (!player)
        return;
    lesson_free(player->lesson);
    facts_free(player->facts);
    free(player->folder);
    free(player->marks);
    free(player);
}
