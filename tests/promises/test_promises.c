/* What each release's commands did keeps working. The records are made by record.sh, and change
 * only when a result of that release is found to be wrong. */
#include "cli/choices.h"
#include "promises/record.h"
#include "support/command.h"

static void replay_each_release(const char *name) {
    int changed = 0;
    for (const char *const *release = releases; *release; release++) {
        record_unpack(*release);
        changed += record_replay(*release, name);
    }
    assert_int_equal(changed, 0);
}

static void every_json_key_keeps_its_value(void **state) {
    (void)state;
    replay_each_release("json.txt");
}

static void a_seed_gives_the_same_run(void **state) {
    (void)state;
    replay_each_release("exact.txt");
}

/* Renaming migrates it before its views are read. */
static void the_library_opens_whole(void **state) {
    (void)state;
    replay_each_release("library.txt");
}

/* Release 1.1.0 drew the ensembles of 1.0.0, so its record stands for both. */
static void ensembles_keep_within_their_sampling_error(void **state) {
    (void)state;
    assert_int_equal(record_replay("1.1.0", "ensembles.txt"), 0);
}

static bool takes(const Command *command, char *flag) {
    bool has_value = strchr(flag, '=');
    flag[strcspn(flag, "=")] = '\0';
    for (int i = 0; i < ALL_OPTION_COUNT; i++) {
        Option option = option_at(i);
        if (flag[1] == '-' ? strcmp(flag + 2, option.name) == 0 : flag[1] == option.letter)
            return command_takes(command, i) && has_value == (option.argument != NULL);
    }
    return false;
}

static void check_flags(const char *release) {
    Text record = record_read(release, "flags.txt");
    for (char *rest = record.items, *line; *(line = strsep(&rest, "\n"));) {
        const char *name = strsep(&line, " ");
        const Command *const *command = commands;
        while (*command && strcmp((*command)->name ? (*command)->name : "class", name) != 0)
            command++;
        REQUIRE(*command, "%s is no command", name);
        for (char *flag; (flag = strsep(&line, " "));)
            REQUIRE(takes(*command, flag), "%s does not take %s as it did", name, flag);
    }
    text_free(&record);
}

static void every_command_takes_its_flags(void **state) {
    (void)state;
    for (const char *const *release = releases; *release; release++)
        check_flags(*release);
}

static void a_changed_output_is_noticed(void **state) {
    (void)state;
    const char *json = "{\"a\": [1, 0.5], \"presets\": [{\"name\": \"x\"}]}";
    assert_true(record_json_holds(
        json, "{\"a\": [1, 0.50004], \"b\": 0, \"presets\": [{}, {\"name\": \"x\"}]}"));
    assert_false(record_json_holds(json, "{\"a\": [1, 0.501], \"presets\": [{\"name\": \"x\"}]}"));
    assert_false(record_json_holds(json, "{\"a\": [1, 0.5, 2], \"presets\": [{\"name\": \"x\"}]}"));
    assert_false(record_json_holds(json, "{\"a\": [1, 0.5], \"presets\": [{\"name\": \"y\"}]}"));
    assert_false(record_json_holds(json, "{\"presets\": [{\"name\": \"x\"}]}"));
    json = "{\"mean\": \"10 +- 0.5\", \"text\": \"*\"}";
    assert_true(record_json_holds(json, "{\"mean\": 11, \"text\": \"new words\"}"));
    assert_false(record_json_holds(json, "{\"mean\": 14, \"text\": \"new words\"}"));
    assert_false(record_json_holds(json, "{\"mean\": 10}"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_json_key_keeps_its_value),
        cmocka_unit_test(a_seed_gives_the_same_run),
        cmocka_unit_test(the_library_opens_whole),
        cmocka_unit_test(ensembles_keep_within_their_sampling_error),
        cmocka_unit_test(every_command_takes_its_flags),
        cmocka_unit_test(a_changed_output_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
