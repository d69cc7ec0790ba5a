/* The key tables, and the part of share/doc/keys.md that is written from them. */
#include "support/expected.h"
#include "tui/lesson/lesson_panel.h"

enum { MAX_HELP = 60 };

static const char marker[] = "<!-- `make screens` writes the rest of this page. -->\n";

typedef ARRAY(const BindingGroup *) Groups;

static bool uses(const Screen *screen, const BindingGroup *group) {
    for (int i = 0; i < MAX_BINDING_GROUPS; i++)
        if (screen->actions[i] == group)
            return true;
    return false;
}

static Groups all_groups(void) {
    Groups groups = {0};
    ARRAY_PUSH(groups, &global_bindings);
    ARRAY_PUSH(groups, &time_bindings);
    ARRAY_PUSH(groups, &model_bindings);
    ARRAY_PUSH(groups, &list_bindings);
    for (int i = 0; i < screen_count; i++) {
        for (int j = 0; j < MAX_BINDING_GROUPS; j++) {
            const BindingGroup *group = screens[i]->actions[j];
            for (size_t k = 0; k < groups.count; k++)
                group = groups.items[k] == group ? NULL : group;
            if (group)
                ARRAY_PUSH(groups, group);
        }
    }
    return groups;
}

static void add_group(Text *page, const BindingGroup *group) {
    text_printf(page, "\n## %s\n\n", group->title);
    Text users = {0};
    int count = 0;
    for (int i = 0; i < screen_count; i++)
        if (uses(screens[i], group))
            text_printf(&users, "%s%s", count++ ? ", " : "", screens[i]->title);
    if (count && strcmp(text_string(&users), group->title) != 0)
        text_printf(page, "On %s.\n\n", text_string(&users));
    text_free(&users);
    text_add(page, "| keys | what they do | name in lessons |\n|---|---|---|\n");
    for (const Binding *action = group->actions; action->name; action++) {
        text_add(page, "| `");
        for (const char *c = action->keys; *c; c++)
            text_add(page, *c == ' ' ? "` `" : (char[]){*c, 0});
        text_printf(page, "` | %s | `%s` |\n", action->help, action->name);
    }
}

static void manual_lists_every_key(void **state) {
    (void)state;
    const char *path = source_path("share/doc/keys.md");
    Text found = read_whole_file(path), page = {0};
    const char *start = strstr(text_string(&found), marker);
    assert_non_null(start);
    text_add_bytes(&page, found.items, (size_t)(start - found.items) + strlen(marker));
    Groups groups = all_groups();
    for (size_t i = 0; i < groups.count; i++)
        add_group(&page, groups.items[i]);
    add_group(&page, &lesson_bindings);
    assert_file("share/doc/keys.md", text_string(&page));
    ARRAY_FREE(groups);
    text_free(&page);
    text_free(&found);
}

static void manual_lists_every_screen_option(void **state) {
    (void)state;
    Text page = read_whole_file(source_path("share/doc/keys.md"));
    Explorer explorer;
    TuiOptions options = {0};
    explorer_init(&explorer, &options, NULL);
    for (int i = 0; i < screen_count; i++) {
        ViewOptions view = screens[i]->view ? screens[i]->view(&explorer) : (ViewOptions){0};
        for (const ViewOption *option = view.options; option->name; option++) {
            char *row = format_string("| `%s:%s%s", screens[i]->name, option->name,
                                      option->flag ? "`" : "=");
            assert_contains(text_string(&page), row);
            free(row);
        }
    }
    explorer_free(&explorer);
    text_free(&page);
}

static void no_key_has_two_meanings_in_a_table(void **state) {
    (void)state;
    Groups groups = all_groups();
    for (size_t i = 0; i < groups.count; i++) {
        for (const Binding *action = groups.items[i]->actions; action->name; action++) {
            REQUIRE(strlen(action->help) <= MAX_HELP, "the help of %s is too long", action->name);
            char *keys = xstrdup(action->keys);
            for (char *rest = keys, *key; (key = strsep(&rest, " "));) {
                InputEvent input = input_key(key);
                for (const Binding *other = action + 1; other->name; other++)
                    REQUIRE(!input_is(&input, other->keys), "%s is both %s and %s", key,
                            action->name, other->name);
            }
            free(keys);
        }
    }
    ARRAY_FREE(groups);
}

static void no_screen_takes_the_keys_that_lead_out(void **state) {
    (void)state;
    Explorer explorer;
    TuiOptions options = {0};
    explorer_init(&explorer, &options, NULL);
    for (int i = 0; i < screen_count; i++) {
        explorer_show(&explorer, screens[i]);
        for (const char *key = "1234567?ecsSLq"; *key; key++) {
            InputEvent input = input_key((char[]){*key, 0});
            const Binding *action = global_bindings.actions;
            while (action->name && action != explorer_binding_for(&explorer, &input))
                action++;
            REQUIRE(action->name, "%s takes %c", screens[i]->title, *key);
        }
    }
    explorer_free(&explorer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(manual_lists_every_key),
        cmocka_unit_test(manual_lists_every_screen_option),
        cmocka_unit_test(no_key_has_two_meanings_in_a_table),
        cmocka_unit_test(no_screen_takes_the_keys_that_lead_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
