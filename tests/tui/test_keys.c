/* The key tables, and the parts of keys.md and lessons.md that are written from them. */
#include "import/text/unicode.h"
#include "support/expected.h"
#include "tui/dialogs/model_editor.h"
#include "tui/state/explorer.h"

enum { MAX_HELP = 60 };

static const char marker[] = "<!-- `make screens` writes the rest of this page. -->\n";

typedef ARRAY(const BindingGroup *) Groups;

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

static void add_keys(Text *page, const Binding *action) {
    text_add(page, "`");
    for (const char *c = action->keys; *c; c++)
        text_add(page, *c == ' ' ? "` `" : (char[]){*c, 0});
    text_add(page, "`");
}

/* The page up to its marker. */
static Text written_part(const char *path) {
    Text page = read_whole_file(source_path(path));
    const char *start = strstr(text_string(&page), marker);
    assert_non_null(start);
    text_truncate(&page, (size_t)(start - page.items) + strlen(marker));
    return page;
}

static void manual_lists_the_shared_keys(void **state) {
    (void)state;
    const BindingGroup *const groups[] = {&global_bindings, &time_bindings, &future_bindings,
                                          &model_bindings, &tuning_bindings};
    Text page = written_part("share/doc/keys.md");
    text_add(&page, "\n| for | keys | what they do |\n|---|---|---|\n");
    for (size_t i = 0; i < COUNT(groups); i++) {
        const char *title = groups[i]->title;
        for (const Binding *action = groups[i]->actions; action->name; action++) {
            if (starts_with(action->name, "show-") || !*action->keys)
                continue; /* listed already, or for lessons alone */
            text_printf(&page, "| %s | ", title);
            add_keys(&page, action);
            text_printf(&page, " | %s |\n", action->help);
            title = "";
        }
    }
    assert_file("share/doc/keys.md", text_string(&page));
    text_free(&page);
}

static void manual_names_every_action_for_lessons(void **state) {
    (void)state;
    Text page = written_part("share/doc/lessons.md");
    text_add(&page, "\n| heading under `?` | names, each with its first key |\n|---|---|\n");
    Groups groups = all_groups();
    for (size_t i = 0; i < groups.count; i++) {
        text_printf(&page, "| %s |", groups.items[i]->title);
        for (const Binding *action = groups.items[i]->actions; action->name; action++) {
            text_printf(&page, *action->keys ? " %s `%.*s`" : " %s", action->name,
                        (int)strcspn(action->keys, " "), action->keys);
            text_add(&page, action[1].name ? "," : " |\n");
        }
    }
    assert_file("share/doc/lessons.md", text_string(&page));
    ARRAY_FREE(groups);
    text_free(&page);
}

static void manual_lists_every_screen_option(void **state) {
    (void)state;
    Text page = read_whole_file(source_path("share/doc/keys.md"));
    Explorer explorer;
    TuiOptions options = {0};
    explorer_init(&explorer, &options, NULL);
    for (int i = 0; i < screen_count; i++) {
        explorer_show(&explorer, screens[i]);
        ViewOptions view = screens[i]->view ? screens[i]->view(&explorer) : (ViewOptions){0};
        char *start = format_string("\n| `%s` |", screens[i]->name);
        const char *found = strstr(text_string(&page), start);
        char *row = found ? xstrndup(found + 1, strcspn(found + 1, "\n")) : xstrdup("");
        for (const ViewOption *option = view.options; option->name; option++) {
            char *name = format_string("`%s%s", option->name, option->flag ? "`" : "=");
            assert_contains(row, name);
            free(name);
        }
        free(row);
        free(start);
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

/* The names that one meaning goes by on different screens. Keys that move or open are left out. */
static const char *const synonyms[] = {
    "step down",
    "step-back up",
    "go type-split type-ahead",
    "weights type-scheme other-scheme",
    "fit fit-eta run-fitted",
    "undo reset",
    "flip tick switch-term pick",
    "history errors ratios plot measure starts indicator backtests",
    "band bootstrap",
    "page notes",
    "check try",
    "matrix next-change",
    "changes against-pin",
    "team forecast",
    "clear flips delete delete-line",
    "rename edit",
    "zoom-in raise later more",
    "zoom-out lower earlier fewer"};

static bool mean_the_same(const char *a, const char *b) {
    for (size_t i = 0; i < COUNT(synonyms); i++)
        if (word_in(a, strlen(a), synonyms[i]) && word_in(b, strlen(b), synonyms[i]))
            return true;
    return !strcmp(a, b);
}

static void a_key_has_one_meaning_everywhere(void **state) {
    (void)state;
    Groups groups = all_groups();
    for (int key = ' '; key <= '~'; key++) {
        InputEvent input = input_key(key == ' ' ? "Space" : (char[]){(char)key, 0});
        const Binding *first = NULL;
        for (size_t i = 0; i < groups.count && !input_is(&input, "h j k l < >"); i++) {
            for (const Binding *action = groups.items[i]->actions; action->name; action++) {
                if (!input_is(&input, action->keys))
                    continue;
                first = first ? first : action;
                REQUIRE(mean_the_same(first->name, action->name), "%s is %s, but on %s it is %s",
                        input.key, first->name, groups.items[i]->title, action->name);
            }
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
        for (const char *key = "12345678?ecsSLAPHq"; *key; key++) {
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
        cmocka_unit_test(manual_lists_the_shared_keys),
        cmocka_unit_test(manual_names_every_action_for_lessons),
        cmocka_unit_test(manual_lists_every_screen_option),
        cmocka_unit_test(no_key_has_two_meanings_in_a_table),
        cmocka_unit_test(a_key_has_one_meaning_everywhere),
        cmocka_unit_test(no_screen_takes_the_keys_that_lead_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
