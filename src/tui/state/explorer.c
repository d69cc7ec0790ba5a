/* Hands input to the boxes, the lesson and the screen, and keeps their work going. */
#include "tui/state/explorer.h"

#include <string.h>

/* By name, or else by key. */
static const Binding *find_in(const BindingGroup *group, const char *name,
                              const InputEvent *input) {
    for (const Binding *action = group ? group->actions : NULL; action && action->name; action++)
        if (name ? strcmp(action->name, name) == 0 : input_is(input, action->keys))
            return action;
    return NULL;
}

static const Binding *find(const Panel *panel, const Screen *screen, const char *name,
                           const InputEvent *input) {
    const Binding *action = find_in(panel ? panel->actions : NULL, name, input);
    for (int i = 0; !action && i < MAX_BINDING_GROUPS; i++)
        action = find_in(screen->actions[i], name, input);
    return action ? action : find_in(&global_bindings, name, input);
}

const Binding *screen_binding(const Screen *screen, const char *name) {
    return find(NULL, screen, name, NULL);
}

bool explorer_act(Explorer *explorer, const char *name) {
    const Binding *action = find(explorer->panel, explorer->screen, name, NULL);
    if (action)
        action->run(explorer, action->argument);
    return action != NULL;
}

const Binding *explorer_binding_for(const Explorer *explorer, const InputEvent *input) {
    const Panel *panel = explorer->panel;
    static const Screen notice = {.actions = {&no_data_bindings}};
    const Binding *own =
        find(panel, explorer_lacks_data(explorer) ? &notice : explorer->screen, NULL, input);
    if (!own && explorer->projector)
        own = find_in(&projector_bindings, NULL, input);
    const char *alias = panel && panel->alias ? panel->alias(explorer, input, own) : NULL;
    return alias ? find(NULL, explorer->screen, alias, NULL) : own;
}

static bool press(Explorer *explorer, const InputEvent *input) {
    const Binding *action = explorer_binding_for(explorer, input);
    if (action)
        action->run(explorer, action->argument);
    return action != NULL;
}

static const Screen *tab_at(const Explorer *explorer, int x, int y) {
    for (size_t i = 0; i < explorer->tabs.count; i++)
        if (area_holds(explorer->tabs.items[i].area, x, y))
            return explorer->tabs.items[i].screen;
    return NULL;
}

static void use_mouse(Explorer *explorer, const InputEvent *input) {
    const Screen *screen = explorer->screen, *tab = tab_at(explorer, input->x, input->y);
    Link link = input->kind == INPUT_CLICK ? link_at(explorer, input->x, input->y) : NO_LINK;
    List *list = screen->list ? screen->list(explorer) : NULL;
    if (input->kind == INPUT_CLICK && tab) {
        explorer_show(explorer, tab);
    } else if (link.kind != LINK_NONE) {
        explorer_follow(explorer, link);
    } else if (list && list_chosen(list, input)) {
        InputEvent enter = input_key("Enter");
        const Binding *action = find(NULL, screen, NULL, &enter); /* never a lesson's */
        if (action)
            action->run(explorer, action->argument);
    } else if (list && list_input(list, input)) {
        return;
    } else if (input->kind == INPUT_WHEEL) {
        press(explorer, input);
    } else if (screen->click) {
        screen->click(explorer, input->x, input->y);
    }
}

void explorer_input(Explorer *explorer, const InputEvent *input) {
    if (input_is(input, "Ctrl-L")) {
        explorer_act(explorer, "redraw");
        return;
    }
    explorer_clear_message(explorer);
    bool escape = input_is(input, "Esc");
    if (explorer->overlays.count) {
        Overlay top = explorer->overlays.items[explorer->overlays.count - 1];
        if (escape || top.kind->input(explorer, top.state, input))
            overlay_close(explorer, top.state);
        return;
    }
    if (escape && jobs_cancel(&explorer->jobs, explorer))
        return;
    const Panel *panel = explorer->panel;
    if (panel && panel->input && panel->input(explorer, explorer->panel_state, input))
        return;
    if (input->kind != INPUT_KEY)
        use_mouse(explorer, input);
    else if (!press(explorer, input))
        explorer_say(explorer, "%s does nothing here; ? lists the keys.", input->key);
}

static void start_missing_jobs(Explorer *explorer) {
    session_update(explorer);
    if (explorer->screen->update && explorer->session.serial)
        explorer->screen->update(explorer);
}

bool explorer_settled(Explorer *explorer) {
    start_missing_jobs(explorer);
    return !jobs_busy(&explorer->jobs);
}

void explorer_update(Explorer *explorer) {
    if (explorer->panel && explorer->panel->update)
        explorer->panel->update(explorer, explorer->panel_state);
    start_missing_jobs(explorer);
}

void explorer_set_panel(Explorer *explorer, const Panel *panel, void *state) {
    const Panel *old = explorer->panel;
    void *old_state = explorer->panel_state;
    explorer->panel = panel;
    explorer->panel_state = state;
    if (old)
        old->release(explorer, old_state);
}

void explorer_init(Explorer *explorer, const TuiOptions *options, void (*wake)(void)) {
    *explorer = (Explorer){.options = options,
                           .library = options->source.library,
                           .cache = options->fresh ? CACHE_RECOMPUTE : CACHE_USE,
                           .jobs = {.threads = options->threads, .wake = wake},
                           .session = {.given = params_unset(), .t = 1, .speed = 1, .feature = -1},
                           .screen = screens[0],
                           .subject = NO_LINK,
                           .projector = options->projector,
                           .futures = NEW(bool, screen_count),
                           .states = NEW(void *, screen_count)};
    for (int i = 0; i < screen_count; i++)
        explorer->states[i] = xcalloc(1, screens[i]->state_size + 1);
}

void explorer_free(Explorer *explorer) {
    while (explorer->overlays.count)
        overlay_close(explorer, explorer->overlays.items[explorer->overlays.count - 1].state);
    ARRAY_FREE(explorer->overlays);
    explorer_set_panel(explorer, NULL, NULL);
    explorer_reset_screens(explorer);
    ARRAY_FREE(explorer->visits);
    ARRAY_FREE(explorer->links);
    ARRAY_FREE(explorer->tabs);
    jobs_close(&explorer->jobs);
    for (int i = 0; i < screen_count; i++)
        free(explorer->states[i]);
    free(explorer->states);
    free(explorer->futures);
    session_free(&explorer->session);
    if (explorer->aside) {
        session_free(explorer->aside);
        free(explorer->aside);
        free(explorer->aside_view);
    }
    free(explorer->message);
    text_free(&explorer->exit_text);
}

bool explorer_check_view(const char *view, const Params *given, Error *err) {
    static const TuiOptions none;
    Explorer trial;
    explorer_init(&trial, &none, NULL);
    trial.session.given = *given;
    bool ok = view_restore(&trial, view, err);
    explorer_free(&trial);
    return ok;
}
