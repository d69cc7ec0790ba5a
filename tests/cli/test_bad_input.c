/* Each mistake gets its exit status and one line with the cause. */
#include "support/command.h"

#include <unistd.h>

typedef struct {
    const char *arguments;
    int status;
    const char *cause;
} Mistake;

static const Mistake mistakes[] = {
    {"simulate --alpha 0", 2, "alpha"},
    {"simulate --beta 1.5", 2, "beta"},
    {"simulate --delta -0.1", 2, "delta"},
    {"simulate --alpha nan", 2, "--alpha takes a number"},
    {"simulate --beta 0,5", 2, "--beta takes a number"},
    {"simulate --steps 0", 2, "--steps"},
    {"simulate --steps 99999999999999999999", 2, "--steps"},
    {"simulate --runs 0", 2, "--runs"},
    {"simulate --seed -1", 2, "--seed"},
    {"simulate --sampler dense", 2, "direct|tree|sparse"},
    {"simulate -w pubb", 2, "pubb"},
    {"simulate -w const:eta=2", 2, "eta"},
    {"simulate -w 'source=exp(1'", 2, "column"},
    {"fit class -w 'source=1/(1+pubz)'", 2, "column 13"},
    {"simulate -w pub:eta=fit", 2, "needs a SOURCE"},
    {"simulate -w pub -w col", 2, "one -w"},
    {"simulate --time date", 2, "needs a SOURCE"},
    {"simulate --alhpa 3", 2, "did you mean '--alpha'"},
    {"simulate --alp 3", 2, "unknown option"},
    {"simulate -x", 2, "unknown option '-x'"},
    {"simulate --alpha", 2, "needs a value"},
    {"simulate -w", 2, "needs a value"},
    {"simulate --json=1", 2, "takes no value"},
    {"simulate --kstar 5", 2, "does not apply to simulate"},
    {"simulate -o run.xyz", 2, "xyz"},
    {"simulate -o nowhere/run.csv", 1, "nowhere/run.csv"},
    {"simulate --plot plot.png", 2, ".svg"},
    {"simulate --plot plot.pdf --size 6x4", 2, "--size: '6x4' is no size"},
    {"simulate --steps 9 --plot plot.pdf --panel 3", 2, "the figure has 2 panels"},
    {"simulate --panel 1", 2, "goes with --plot"},
    {"simulate --delta 1 --beta 1 --steps 1000000", 1, "memory"},
    {"simulat", 2, "did you mean 'simulate'"},
    {"frobnicate tiny", 2, "unknown command"},
    {"fit", 2, "usage: actfeat fit SOURCE"},
    {"fit tiny class", 2, "unexpected argument 'class'"},
    {"fit good.csv good.csv", 2, "actfeat import"},
    {"fit clas", 1, "did you mean 'class'"},
    {"fit class -w urn", 1, "column="},
    {"fit class --time date", 2, "read already"},
    {"fit class --name x", 2, "--name"},
    {"fit class --as rtf", 2, "rtf"},
    {"fit good.csv -w followers", 1, "follower"},
    {"fit good.csv -w source=2", 1, "[0, 1]"},
    {"inspect tiny", 2, "--action"},
    {"inspect tiny --action 4", 2, "last action, 3"},
    {"inspect --action 1 --real", 2, "needs a SOURCE"},
    {"predict class --train 1", 2, "--train"},
    {"predict class --train 0.5,", 2, "--train"},
    {"predict class --train 0.01", 1, "too short"},
    {"compare class --kstar 0", 2, "--kstar"},
    {"sweep", 2, "--vary"},
    {"sweep --vary gamma=0:1:3", 2, "gamma"},
    {"report class", 2, "-o"},
    {"report class -o report.pdf", 2, ".html"},
    {"export class", 2, "-o"},
    {"info missing.csv", 1, "missing.csv: no such file"},
    {"info empty.csv", 1, "empty"},
    {"import missing.csv", 1, "missing.csv"},
    {"import empty.csv", 1, "empty"},
    {"import good.csv --name ''", 2, "--name"},
    {"import good.csv --db text.db", 1, "not an actfeat database"},
    {"list --db text.db", 1, "not an actfeat database"},
    {"info tiny --db text.db", 1, "not an actfeat database"},
    {"list --db .", 1, "folder"},
    {"delete nothing", 1, "no dataset is named 'nothing'"},
    {"delete tiny", 1, "built-in example"},
    {"rename nothing else", 1, "no dataset is named 'nothing'"},
    {"settings --delete nothing", 1, "no settings are named"},
    {"list >/dev/full", 1, "standard output"},
    {"list >&-", 1, "standard output"},
};

static void mistakes_get_one_line_and_make_no_library(void **state) {
    (void)state;
    scratch_file("good.csv", "date,agents,features\n2020-01-01,a,x;y\n2020-01-02,a,x;z\n");
    scratch_file("empty.csv", "");
    scratch_file("text.db", "These are my notes.\n");
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        char *line = format_string("actfeat %s", mistakes[i].arguments);
        print_message("%s\n", line);
        assert_refused(run_shell(line), mistakes[i].status, mistakes[i].cause);
        assert_int_not_equal(access(scratch_path("data"), F_OK), 0);
        free(line);
    }
}

static void control_characters_never_reach_the_terminal(void **state) {
    (void)state;
    Outcome outcome = run_actfeat("info", "a\033[2J\nb");
    assert_refused(outcome, 1, "no such file");
    assert_null(strchr(outcome.err, '\033'));
    scratch_file("esc\033.csv", "date,agents,features\n2020-01-01,\033[31ma,x\033]0;y\a\n");
    static const char *const commands[] = {"info", "import", "fit"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        outcome = run_actfeat(commands[i], "esc\033.csv", "--name=n", "--db", "esc.db");
        if (outcome.status) /* only import takes a name */
            outcome = run_actfeat(commands[i], "esc\033.csv");
        assert_null(strpbrk(assert_success(outcome), "\033\a"));
        assert_null(strpbrk(outcome.err, "\033\a"));
    }
    assert_null(strchr(actfeat_output("list", "--db", "esc.db"), '\033'));
}

static void thin_datasets_open_and_say_what_is_unknown(void **state) {
    (void)state;
    scratch_file("one.csv", "date,agents,features\n2020-01-01,a,x;y\n");
    scratch_file("bare.csv", "date,agents,features\n2020-01-01,a,\n2020-01-02,b,\n");
    scratch_file("alone.csv", "date,agents,features\n2020-01-01,,x\n2020-01-02,,x;y\n");
    static const char *const names[] = {"one.csv", "bare.csv", "alone.csv"};
    for (size_t i = 0; i < COUNT(names); i++) {
        actfeat_output("import", names[i], "--db", "thin.db");
        actfeat_output("info", names[i]);
        actfeat_output("simulate", names[i]);
        actfeat_output("inspect", names[i], "--real", "--action", "1");
        actfeat_output("fit", names[i]);
    }
    Outcome outcome = run_actfeat("fit", "one", "--db", "thin.db", "--json");
    assert_true(json_is_null(json_at(parse_json(outcome.out), "beta")));
    assert_contains(outcome.err, "beta");
    assert_string_equal(run_actfeat("fit", "one.csv", "--json", "--quiet").err, "");
    assert_refused(run_actfeat("fit", "alone.csv", "-w", "pub"), 1, "agents");
}

static void the_other_schemes_and_splits_still_finish(void **state) {
    (void)state;
    Outcome outcome = run_actfeat("compare", "class", "-w", "source=2", "-w", "pub", "--json");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "source=2");
    json_t *json = parse_json(outcome.out);
    assert_contains(json_string_value(json_at(json, "schemes.0.error")), "[0, 1]");
    assert_true(json_is_null(json_at(json, "schemes.0.aic")));
    assert_true(number_at(json, "schemes.1.aic") > 0);

    outcome = run_actfeat("predict", "class", "--train", "0.01,0.5", "--json");
    assert_int_equal(outcome.status, 1);
    assert_true(number_at(parse_json(outcome.out), "splits.1.logloss") > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_get_one_line_and_make_no_library),
        cmocka_unit_test(control_characters_never_reach_the_terminal),
        cmocka_unit_test(thin_datasets_open_and_say_what_is_unknown),
        cmocka_unit_test(the_other_schemes_and_splits_still_finish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
