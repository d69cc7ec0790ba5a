/* The lesson format: reading it, its numbers and its text, without a terminal. */
#include "support/support.h"

#include "fuzz/mutate.h"
#include "lesson/lesson.h"
#include "lesson/prose.h"

#include <stdlib.h>

static Lesson *parse(const char *text, unsigned variant) {
    Error err;
    Lesson *lesson = lesson_parse(text, variant, &err);
    assert_ok(lesson, err);
    return lesson;
}

static void keys_are_read_as_people_type_them(void **state) {
    (void)state;
    Lesson *lesson = parse(
        "#a note\nLesson : Mine\nSTEP:One\nSet:\talpha = 3\nNote: it is\n#2, and\n  step: text\n",
        0);
    const Page *page = &lesson->pages.items[0];
    assert_string_equal(lesson->title, "Mine");
    assert_int_equal(lesson->pages.count, 1);
    assert_string_equal(page->title, "One");
    assert_near(page->cues.items[0].scene.given.alpha, 3, 0);
    assert_string_equal(text_string(&page->text), "Note: it is #2, and step: text\n");
    lesson_free(lesson);
}

static void files_are_read_as_editors_save_them(void **state) {
    (void)state;
#define BYTES(text)                                                                                \
    { text, sizeof(text) - 1 }
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {
        BYTES("\xef\xbb\xbflesson: \xc3\xa9\r\nstep: a\r\nb"),
        BYTES("lesson:\xa0\xe9\rstep: a\rb"),
        BYTES("\xff\xfel\0e\0s\0s\0o\0n\0:\0\xe9\0\n\0s\0t\0e\0p\0:\0a\0\n\0b\0"),
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        Error err;
        Lesson *lesson =
            lesson_read(scratch_bytes("saved.txt", files[i].bytes, files[i].size), NULL, 0, &err);
        assert_ok(lesson, err);
        assert_string_equal(lesson->title, "é");
        assert_string_equal(lesson->pages.items[0].title, "a");
        lesson_free(lesson);
    }
}

static void a_sitting_takes_one_set_of_hidden_values(void **state) {
    (void)state;
    for (unsigned variant = 0; variant < 4; variant++) {
        Lesson *lesson =
            parse("lesson: A\nset: alpha=1|2 beta=0.1|0.2\nstep: B\nsource: secret\nC\n", variant);
        const Scene *scene = &lesson->pages.items[0].cues.items[0].scene;
        assert_near(scene->secret.alpha, 1 + variant % 2, 0);
        assert_near(scene->secret.beta, 0.1 * (1 + variant % 2), 0);
        assert_true(isnan(scene->given.alpha) && isnan(scene->given.beta));
        lesson_free(lesson);
    }
}

static void a_bad_hidden_value_fails_at_every_sitting(void **state) {
    (void)state;
    for (unsigned variant = 0; variant < 2; variant++) {
        Error err;
        assert_null(lesson_parse("lesson: A\nset: beta=0.1|2\nstep: B\nC\n", variant, &err));
        assert_contains(err.message, "line 2: beta");
    }
}

static void a_sitting_takes_one_hidden_scheme(void **state) {
    (void)state;
    static const char *const schemes[] = {"flat", "recency:eta=0.3", "habit"};
    for (unsigned variant = 0; variant < 4; variant++) {
        Lesson *lesson = parse("lesson: A\nweights: flat | recency:eta=0.3 | habit\nstep: B\n"
                               "source: secret\nask: C\n- habit\n- recency\n- flat\n"
                               "then: {true_weights}\nweights: secret\n",
                               variant);
        const Page *pages = lesson->pages.items;
        assert_string_equal(spec_name(&pages[0].cues.items[0].scene.given.spec).text, "flat");
        assert_int_equal(pages[0].right, 2 - variant % 3);
        const Scene *told = &pages[1].cues.items[0].scene;
        char *weights = spec_format(&told->given.spec);
        assert_string_equal(weights, schemes[variant % 3]);
        Facts *facts = facts_new();
        facts_look(facts, &(View){.secret = &told->secret});
        Text text = {0};
        Error err;
        assert_ok(prose_expand(text_string(&pages[1].text), facts, &text, &err), err);
        assert_contains(text_string(&text), weights);
        text_free(&text);
        facts_free(facts);
        free(weights);
        lesson_free(lesson);
    }
    lesson_free(parse("lesson: A\nweights: source=(pubs<2||pubs>9)\nstep: B\nC\n", 1));
}

static void what_suits_only_some_schemes_fails_at_every_sitting(void **state) {
    (void)state;
    static const char *const faults[][2] = {
        {"weights: flat | nonsense\nstep: B\nC", "line 2"},
        {"weights: pub | flat\nset: eta=2\nstep: B\nC", "line 3"},
        {"weights: pub | col\nstep: B\nsource: secret\nask: C\n- pub\n- flat\nthen: D", "line 3"},
        {"weights: secret\nstep: B\nC", "line 2"}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        Error err;
        char *text = format_string("lesson: A\n%s\n", faults[i][0]);
        assert_null(lesson_parse(text, 0, &err));
        assert_contains(err.message, faults[i][1]);
        free(text);
    }
}

static void numbers_are_written_as_asked(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"{12345}", "12,345"},   {"{12345.6; 0}", "12,346"},  {"{0.1 + 0.2}", "0.3"},
        {"{2/3}", "0.667"},      {"{2/3; 1}", "0.7"},         {"{0.25; %}", "25%"},
        {"{0.0318; %}", "3.2%"}, {"{2; name}", "#2 shy yak"}, {"{1 < 2; a; b}", "a"},
        {"{1 > 2; a; b}", "b"},  {"{P(0)}", NO_VALUE},        {"{P(0); a; b}", NO_VALUE},
    };
    Facts *facts = facts_new();
    for (size_t i = 0; i < COUNT(cases); i++) {
        Text out = {0};
        Error err;
        assert_ok(prose_expand(cases[i][0], facts, &out, &err), err);
        char *wanted = format_string(MARK_NUMBER "%s" MARK_BACK, cases[i][1]);
        assert_string_equal(text_string(&out), wanted);
        free(wanted);
        text_free(&out);
    }
    facts_free(facts);
}

static void symbols_are_found_as_whole_words(void **state) {
    (void)state;
    assert_true(prose_mentions("two edges, so", "edge"));
    assert_true(prose_mentions("up to T.", "t, T"));
    assert_false(prose_mentions("L_t isn't Poisson", "t, P"));
}

static void every_answer_has_a_claim_behind_it(void **state) {
    (void)state;
    for (const Embedded *file = lesson_files; file->name; file++) {
        Lesson *lesson = parse(file->text, 0);
        int kinds = 0;
        for (size_t i = 0; i < lesson->pages.count; i++) {
            const Page *page = &lesson->pages.items[i];
            kinds |= 1 << page->kind;
            REQUIRE(page->kind != PAGE_ASK || page[1].claims.count, "%s: line %d has no claim",
                    file->name, page[1].line);
        }
        REQUIRE(kinds & 1 << PAGE_ASK && kinds & 1 << PAGE_TRY, "%s lacks a question or a task",
                file->name);
        lesson_free(lesson);
    }
}

static void the_manuals_lessons_and_names_are_valid(void **state) {
    (void)state;
    Text page = read_whole_file(source_path("share/doc/lessons.md"));
    int lessons = 0, names = 0;
    for (const char *at = page.items; (at = strstr(at, "```lesson\n")); lessons++) {
        at += strlen("```lesson\n");
        char *text = xstrndup(at, (size_t)(strstr(at, "```") - at));
        lesson_free(parse(text, 0));
        free(text);
    }
    Facts *facts = facts_new();
    facts_keep(facts, "i", 1);
    char *rest = strstr(page.items, "| name | value |");
    for (char *row; *(row = strsep(&rest, "\n"));) {
        row[1 + strcspn(row + 1, "|")] = '\0';
        for (char *name; strsep(&row, "`") && (name = strsep(&row, "`")); names++) {
            double value;
            Error err;
            assert_ok(facts_evaluate(facts, name, &value, &err), err);
        }
    }
    assert_true(lessons >= 2 && names >= 30);
    facts_free(facts);
    text_free(&page);
}

/* What the parser accepts, the panel must be able to fill in and draw. */
static void draw_pages(const Lesson *lesson, int width) {
    Facts *facts = facts_new();
    for (int i = 0; i < lesson->variables.count; i++)
        facts_keep(facts, names_get(&lesson->variables, i), 1);
    Grid grid = grid_new(width, 6, width % 2, false);
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Page *page = &lesson->pages.items[i];
        Text text = {0};
        Error err;
        assert_ok(prose_expand(text_string(&page->text), facts, &text, &err), err);
        assert_ok(prose_expand(text_string(&page->prompt), facts, &text, &err), err);
        prose_draw(grid_area(&grid), (int)i % 3, i % 2, text_string(&text));
        text_free(&text);
        assert_true(page->kind == PAGE_READ || (i + 1 < lesson->pages.count && page[1].follows));
    }
    grid_free(&grid);
    facts_free(facts);
}

static void damaged_lessons_are_read_or_refused_by_line(void **state) {
    (void)state;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, fuzz_setting("ACTFEAT_FUZZ_SEED", 1));
    int accepted = 0, refused = 0;
    for (const Embedded *file = lesson_files; file->name; file++) {
        Text sample = {0};
        text_add(&sample, file->text);
        for (unsigned round = fuzz_setting("ACTFEAT_FUZZ_ROUNDS", 100); round > 0; round--) {
            Text damaged = mutate(&sample, random);
            Error err;
            Lesson *lesson = lesson_parse(text_string(&damaged), round, &err);
            if (lesson)
                draw_pages(lesson, 1 + (int)(round % 80));
            else
                REQUIRE(starts_with(err.message, "line "), "%s", err.message);
            *(lesson ? &accepted : &refused) += 1;
            lesson_free(lesson);
            text_free(&damaged);
        }
        text_free(&sample);
    }
    assert_true(accepted > 0 && refused > 0);
    gsl_rng_free(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_are_read_as_people_type_them),
        cmocka_unit_test(files_are_read_as_editors_save_them),
        cmocka_unit_test(a_sitting_takes_one_set_of_hidden_values),
        cmocka_unit_test(a_bad_hidden_value_fails_at_every_sitting),
        cmocka_unit_test(a_sitting_takes_one_hidden_scheme),
        cmocka_unit_test(what_suits_only_some_schemes_fails_at_every_sitting),
        cmocka_unit_test(numbers_are_written_as_asked),
        cmocka_unit_test(symbols_are_found_as_whole_words),
        cmocka_unit_test(every_answer_has_a_claim_behind_it),
        cmocka_unit_test(the_manuals_lessons_and_names_are_valid),
        cmocka_unit_test(damaged_lessons_are_read_or_refused_by_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
