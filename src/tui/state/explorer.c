#include "tui/state/explorer.h"

#include "tui/frame.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int screen_index(const Screen *screen) {
    int index = 0;
    while (screens[index] != screen)
        index++;
    return index;
}

void *explorer_state(Explorer *explorer, const Screen *screen) {
    return explorer->states[screen_index(screen)];
}

void explorer_show(Explorer *explorer, const Screen *screen) {
    explorer->screen = screen;
    explorer->arrived = true;
    bool steps = false;
    for (int i = 0; i < MAX_BINDING_GROUPS; i++)
        steps |= screen->actions[i] == &time_bindings;
    explorer->session.playing &= steps;
}

static void set_message(Explorer *explorer, char *message, bool is_error) {
    free(explorer->message);
    explorer->message = message;
    explorer->message_is_error = is_error;
}

void explorer_say(Explorer *explorer, const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    set_message(explorer, xstrdup(message), false);
}

void explorer_fail(Explorer *explorer, const Error *err) {
    if (err->kind == ERROR_CANCELLED)
        explorer_say(explorer, "Cancelled.");
    else
        set_message(explorer, format_string("Error: %s", err->message), true);
}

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
    return find(explorer->panel, explorer->screen, NULL, input);
}

static bool press(Explorer *explorer, const InputEvent *input) {
    const Binding *action = explorer_binding_for(explorer, input);
    if (action)
        action->run(explorer, action->argument);
    return action != NULL;
}

static void use_mouse(Explorer *explorer, const InputEvent *input) {
    const Screen *screen = explorer->screen, *tab = frame_tab_at(explorer, input->x);
    List *list = screen->list ? screen->list(explorer) : NULL;
    if (input->kind == INPUT_CLICK && input->y == 0 && tab) {
        explorer_show(explorer, tab);
    } else if (list && list_chosen(list, input)) {
        InputEvent enter = input_key("Enter");
        press(explorer, &enter);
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
    set_message(explorer, NULL, false);
    explorer->arrived = false;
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

static void reset_screens(Explorer *explorer) {
    for (int i = 0; i < screen_count; i++) {
        if (screens[i]->release)
            screens[i]->release(explorer, explorer->states[i]);
        memset(explorer->states[i], 0, screens[i]->state_size);
    }
}

void explorer_source_changed(Explorer *explorer, const char *view) {
    reset_screens(explorer);
    Error err;
    if (view && !view_restore(explorer, view, &err))
        explorer_fail(explorer, &err);
    const OpenDataset *source = explorer->session.source;
    if (!source)
        return;
    Text said = {0};
    if (source->notice)
        text_printf(&said, "%s. ", source->notice);
    const Strings *notes = &source->network->notes;
    for (size_t i = 0; source->kind == DATASET_FILES && i < notes->count; i++)
        text_printf(&said, "%s%s", i ? "; " : "", notes->items[i]);
    if (said.count)
        set_message(explorer, text_take(&said), false);
}

void explorer_init(Explorer *explorer, const TuiOptions *options, void (*wake)(void)) {
    *explorer = (Explorer){.options = options,
                           .library = options->source.library,
                           .cache = options->fresh ? CACHE_RECOMPUTE : CACHE_USE,
                           .jobs = {.threads = options->threads, .wake = wake},
                           .session = {.given = params_unset(), .t = 1, .speed = 1, .feature = -1},
                           .screen = screens[0],
                           .arrived = true,
                           .states = NEW(void *, screen_count)};
    for (int i = 0; i < screen_count; i++)
        explorer->states[i] = xcalloc(1, screens[i]->state_size + 1);
}

void explorer_free(Explorer *explorer) {
    while (explorer->overlays.count)
        overlay_close(explorer, explorer->overlays.items[explorer->overlays.count - 1].state);
    ARRAY_FREE(explorer->overlays);
    explorer_set_panel(explorer, NULL, NULL);
    reset_screens(explorer);
    jobs_close(&explorer->jobs);
    for (int i = 0; i < screen_count; i++)
        free(explorer->states[i]);
    free(explorer->states);
    session_free(&explorer->session);
    free(explorer->message);
    text_free(&explorer->parting);
}
