/* Describing and restoring a view; see navigation.h. */
#include "base/number.h"
#include "tui/state/navigation.h"

#include <string.h>

static ViewOptions options_of(Explorer *explorer) {
    const Screen *screen = explorer->screen;
    ViewOptions all = screen->view ? screen->view(explorer) : (ViewOptions){0};
    if (screen->clock == CLOCK_FUTURE) {
        memmove(all.options + 1, all.options, (MAX_VIEW_OPTIONS - 1) * sizeof *all.options);
        all.options[0] = (ViewOption){"all", .flag = explorer_future(explorer)};
    }
    return all;
}

static void add_value(Text *out, const ViewOption *option, int value) {
    if (option->word)
        text_add_bytes(out, option->word(value), strcspn(option->word(value), " "));
    else
        text_printf(out, "%d", value - option->start);
}

char *view_describe(Explorer *explorer) {
    ViewOptions all = options_of(explorer);
    Text view = {0};
    text_add(&view, explorer->screen->name);
    for (const ViewOption *option = all.options; option->name; option++) {
        if (option->flag && *option->flag) {
            text_printf(&view, ":%s", option->name);
        } else if (option->text && *option->text) {
            text_printf(&view, ":%s=%s", option->name, *option->text);
        } else if (option->number && *option->number != option->start) {
            text_printf(&view, ":%s=", option->name);
            add_value(&view, option, *option->number);
        } else if (option->write) {
            size_t before = view.count;
            text_printf(&view, ":%s=", option->name);
            if (!option->write(option->context, &view))
                text_truncate(&view, before);
        }
    }
    return text_take(&view);
}

static bool set_word(const ViewOption *option, const char *value, Error *err) {
    Text words = {0};
    bool found = false;
    for (int i = option->start; !found && i <= option->most; i++) {
        text_add(&words, words.count ? ", " : "");
        size_t start = words.count;
        add_value(&words, option, i);
        found = strcmp(text_string(&words) + start, value) == 0;
        if (found)
            *option->number = i;
    }
    if (!found)
        error_set(err, ERROR_USAGE, "the screen's %s is one of %s, not '%s'", option->name,
                  text_string(&words), value);
    text_free(&words);
    return found;
}

/* `value` is NULL without an equals sign. */
static bool set(Explorer *explorer, const ViewOption *option, const char *value, Error *err) {
    Error why;
    long long number;
    if (!option->flag != !!value)
        return FAIL_USAGE(err, "the screen's %s %s value", option->name,
                          value ? "takes no" : "needs a");
    if (!value) {
        *option->flag = true;
    } else if (option->text) {
        free(*option->text);
        *option->text = *value ? xstrdup(value) : NULL;
    } else if (option->read) {
        return option->read(explorer, value, option->context, &why) ||
               FAIL_USAGE(err, "the screen's %s cannot be '%s': %s", option->name, value,
                          why.message);
    } else if (!option->number) {
        return FAIL(err, "the screen's %s cannot be set", option->name);
    } else if (option->word) {
        return set_word(option, value, err);
    } else if (parse_integer(value, &number) && number >= 0 &&
               number <= (long long)option->most - option->start) {
        *option->number = (int)(number + option->start);
    } else {
        return FAIL_USAGE(err, "the screen's %s is a whole number up to %lld, not '%s'",
                          option->name, (long long)option->most - option->start, value);
    }
    return true;
}

/* Sets the first option of `*rest`, and moves past it. */
static bool set_next(Explorer *explorer, char **rest, Error *err) {
    ViewOptions all = options_of(explorer);
    size_t length = strcspn(*rest, ":=");
    Text names = {0};
    const ViewOption *option = all.options;
    for (; option->name && !(strlen(option->name) == length && starts_with(*rest, option->name));
         option++)
        text_printf(&names, "%s%s", names.count ? ", " : "", option->name);
    if (!option->name)
        error_set(err, ERROR_USAGE, "the screen %s has no option '%.*s': it has %s",
                  explorer->screen->name, (int)length, *rest,
                  names.count ? text_string(&names) : "none");
    text_free(&names);
    const char *item = strsep(rest, option->last ? "" : ":");
    return option->name && set(explorer, option, item[length] ? item + length + 1 : NULL, err);
}

static bool show_named(Explorer *explorer, const char *name, Error *err) {
    if (screen_find(name)) {
        explorer_show(explorer, screen_find(name));
        return true;
    }
    Text names = {0};
    for (int i = 0; i < screen_count; i++)
        text_printf(&names, "%s%s", i ? ", " : "", screens[i]->name);
    error_set(err, ERROR_USAGE, "unknown screen '%s': there are %s", name, text_string(&names));
    text_free(&names);
    return false;
}

bool view_set_options(Explorer *explorer, const char *options, Error *err) {
    char *copy = xstrdup(options), *rest = copy;
    bool ok = true;
    while (ok && rest)
        ok = set_next(explorer, &rest, err);
    free(copy);
    return ok;
}

bool view_restore(Explorer *explorer, const char *view, Error *err) {
    size_t length = strcspn(view, ":");
    char *name = xstrndup(view, length);
    bool ok = show_named(explorer, name, err) &&
              (!view[length] || view_set_options(explorer, view + length + 1, err));
    free(name);
    explorer->session.real &= explorer->session.source != NULL;
    return ok;
}
