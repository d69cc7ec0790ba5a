/* Damaged samples for each parser. Whatever it is given, a parser gives clean text or a message.
 * ACTFEAT_FUZZ_ROUNDS and ACTFEAT_FUZZ_SEED make a longer or another run, best under the
 * sanitizers. After a crash, the input is the file "fuzzed" in the scratch folder. */
#include "export/export.h"
#include "fuzz/mutate.h"
#include "import/dates/date.h"
#include "import/io/input.h"
#include "import/reads.h"
#include "import/text/authors.h"
#include "import/text/hashtags.h"
#include "import/text/keywords.h"
#include "import/text/markup.h"
#include "lesson/lesson.h"
#include "model/scheme/spec.h"

#include <utf8proc.h>

typedef struct Target Target;
struct Target {
    const char *name;
    void (*check)(const Target *target);
    const char *sample;  /* a file of tests/fuzz/samples, or for a single value the text itself */
    const char *options; /* for a file, as read_path() takes them; otherwise NULL */
};

static Text input;
static const char *input_path, *export_path;
static Keywords *keywords;

static const char *shown_input(void) {
    static Text shown;
    text_truncate(&shown, 0);
    for (size_t i = 0; i < input.count; i++) {
        unsigned char c = (unsigned char)input.items[i];
        text_printf(&shown, c < ' ' || c > '~' || c == '\\' || c == '"' ? "\\%03o" : "%c", c);
    }
    return text_string(&shown);
}

#define EXPECT(condition, detail)                                                                  \
    REQUIRE(condition, "%s fails with \"%s\"\nfor \"%s\"", #condition, detail, shown_input())

static bool is_utf8(const char *text) {
    return utf8proc_decompose((const utf8proc_uint8_t *)text, 0, NULL, 0, UTF8PROC_NULLTERM) >= 0;
}

static void check_word(void *context, const char *word) {
    (void)context;
    EXPECT(*word && is_utf8(word), word);
}

/* What was read comes back the same from the plain CSV. */
static void check_dataset(const char *outcome) {
    if (starts_with(outcome, "error: ")) {
        EXPECT(strstr(outcome, input_path), outcome);
        return;
    }
    const Network *network = last_network();
    EXPECT(network->matrix.actions > 0 && is_utf8(outcome), outcome);
    for (int k = 0; k < network->feature_names.count; k++)
        check_word(NULL, names_get(&network->feature_names, k));
    for (int i = 0; i < network->agent_names.count; i++)
        check_word(NULL, names_get(&network->agent_names, i));
    Error err;
    FILE *file = fopen(export_path, "w");
    assert_ok(export_format(NULL, export_path, &err)->write(network, file, NULL, &err), err);
    assert_int_equal(fclose(file), 0);
    char *before = xstrdup(outcome);
    const char *after = read_path(export_path, "");
    REQUIRE(!strcmp(before, after), "%s\ncame back as\n%s\nfor \"%s\"", before, after,
            shown_input());
    free(before);
}

static void check_file(const Target *target) {
    check_dataset(read_path(input_path, target->options));
}

static void check_follows(const Target *target) {
    (void)target;
    static const char *posts;
    posts = posts ? posts : scratch_file("posts.csv", "date,agents,features\n2020,a;b;p.kaste,x\n");
    char *options = format_string("follows|%s", input_path);
    check_dataset(read_path(posts, options));
    free(options);
}

#define SIZES "2\n1\n# a\n2\n"
#define NODES "1\n2\n3\n2 3\n"
#define TIMES "2003\n2001\n2002\n"
#define LABELS "1 sea\n2 sun hat\n3 sea\n"

/* One file of the set is damaged, and the others are whole. */
static void check_simplices(const Target *target) {
    static const char *const files[][2] = {{"fuzzed-nverts.txt", SIZES},
                                           {"fuzzed-simplices.txt", NODES},
                                           {"fuzzed-times.txt", TIMES},
                                           {"fuzzed-node-labels.txt", LABELS}};
    const char *path = NULL;
    for (size_t i = 0; i < COUNT(files); i++)
        path = strcmp(files[i][1], target->sample) != 0
                   ? scratch_file(files[i][0], files[i][1])
                   : scratch_bytes(files[i][0], input.items, input.count);
    check_dataset(read_path(path, ""));
}

static void check_date(const Target *target) {
    (void)target;
    for (int way = 0; way < 3; way++) {
        Date date;
        Date again;
        if (way < 2 ? !date_parse(input.items, (DateHints){way * 2020, way, way, way}, &date)
                    : !date_from_arxiv(input.items, &date))
            continue;
        date = date_settle(date, (DateOrder)(date.possible & -date.possible));
        DateText text = date_text(date);
        EXPECT(date_parse(text.text, (DateHints){0}, &again), text.text);
        EXPECT(fabs(date_start(again) - date_start(date)) <= 1, text.text);
    }
}

static void check_text(const Target *target) {
    (void)target;
    Text room = {0}, plain = {0};
    const char *text = as_utf8(input.items, &room);
    markup_strip(text, MATH_KEEP, &plain);
    EXPECT(is_utf8(text_string(&plain)), plain.items);
    keywords_find(keywords, text, check_word, NULL);
    keyword_phrase(text, check_word, NULL);
    hashtags_find(text, check_word, NULL);
    hashtags_item(text, check_word, NULL);
    for (NameStyle style = NAMES_INITIALS; style <= NAMES_VERBATIM; style++) {
        authors_split(text, false, style, check_word, NULL);
        authors_one(text, style, check_word, NULL);
    }
    text_free(&room);
    text_free(&plain);
}

static void check_spec(const Target *target) {
    (void)target;
    Spec spec;
    Error err = {0};
    if (!spec_parse(input.items, &spec, &err)) {
        EXPECT(*err.message && (size_t)err.column <= strlen(input.items) + 1, err.message);
        return;
    }
    char *first = spec_format(&spec);
    EXPECT(spec_parse(first, &spec, &err), first);
    char *second = spec_format(&spec);
    EXPECT(!strcmp(first, second), second);
    free(first);
    free(second);
}

static void check_lesson(const Target *target) {
    (void)target;
    Error err = {0};
    Lesson *lesson = lesson_read(input_path, NULL, 1, &err);
    EXPECT(lesson ? lesson->pages.count > 0 : strstr(err.message, input_path) != NULL, err.message);
    lesson_free(lesson);
}

/* The files give the authors' own keywords, so that WordNet is loaded once. */
static const Target targets[] = {
    {"plain CSV", check_file, "synthetic.csv", ""},
    {"posts", check_file, "synthetic-posts.csv", "text|none"},
    {"pairs", check_file, "synthetic-pairs.tsv", "text|none"},
    {"a matrix", check_file, "synthetic-matrix.csv", ""},
    {"edges", check_file, "synthetic-edges.txt", ""},
    {"Matrix Market", check_file, "synthetic.mtx", ""},
    {"GraphML", check_file, "synthetic.graphml", ""},
    {"KONECT", check_file, "synthetic-konect.txt", ""},
    {"HIF", check_file, "synthetic.hif.json", ""},
    {"nodes and links", check_file, "synthetic-links.json", ""},
    {"sizes of simplices", check_simplices, SIZES, NULL},
    {"nodes of simplices", check_simplices, NODES, NULL},
    {"times of simplices", check_simplices, TIMES, NULL},
    {"labels of nodes", check_simplices, LABELS, NULL},
    {"Scopus", check_file, "synthetic-scopus.csv", "features|keywords"},
    {"RIS", check_file, "synthetic.ris", "features|keywords"},
    {"Web of Science", check_file, "synthetic-wos.txt", "features|keywords"},
    {"PubMed", check_file, "synthetic.nbib", "features|keywords"},
    {"baskets", check_file, "synthetic-baskets.csv", ""},
    {"Stack Exchange", check_file, "synthetic-posts.xml", ""},
    {"PubMed XML", check_file, "synthetic-pubmed.xml", "features|keywords"},
    {"Cochrane", check_file, "synthetic-cochrane.txt", "features|keywords"},
    {"BibTeX", check_file, "synthetic.bib", "features|keywords"},
    {"biblatex", check_file, "synthetic-biblatex.bib", "features|keywords"},
    {"arXiv abstracts", check_file, "synthetic.abs", "features|title"},
    {"arXiv JSON", check_file, "synthetic-arxiv.jsonl", "features|title"},
    {"CSL-JSON", check_file, "synthetic-csl.json", "features|keywords"},
    {"flat JSON", check_file, "synthetic-posts.json", "text|none"},
    {"an outbox", check_file, "synthetic-outbox.json", "text|none"},
    {"retweets", check_file, "synthetic-retweets.jsonl", "text|none"},
    {"wrapped JSON", check_file, "synthetic-wrapped.jsonl", "text|none"},
    {"JSON by columns", check_file, "synthetic-columns.json", "text|none"},
    {"follows", check_follows, "follower,followed\na,b\n@b,a\n\"Peter Kaste\",a\n", NULL},
    {"ISO dates", check_date, "2021-03-09T14:00:05.5+01:00", NULL},
    {"worded dates", check_date, "Tue, 9 Mar 21 2:00 PM GMT (x)", NULL},
    {"weekdays", check_date, "mar, 4 may 2021 14h05", NULL},
    {"quarters", check_date, "2002///4th Quarter-Winter '03 W05", NULL},
    {"open dates", check_date, "01/02/03", NULL},
    {"counted dates", check_date, "1615298405", NULL},
    {"arXiv numbers", check_date, "arXiv:hep-th/0001001", NULL},
    {"names", check_text,
     "J.-P. van der M\\\"uhle, Jr.$^1$ (Univ. A), Kaste P and {The Urn Group}; Li, X. et al.",
     NULL},
    {"prose", check_text,
     "We <i>count</i> $\\alpha$-stable {\\em matrices} &amp; \\'urns' #Tags (c) 2020 Synthetic "
     "Ltd.",
     NULL},
    {"lessons", check_lesson, NULL, NULL},
    {"presets", check_spec, "feature:dist=truncexp", NULL},
    {"formulas", check_spec, "source=exp(-eta/(pubs+1)):feature=idle^(-0.05):eta=fit", NULL},
};

static Text load_sample(const Target *target) {
    if (target->check == check_lesson)
        return read_whole_file(source_path("share/lessons/7-fitting.txt"));
    Text sample = {0};
    text_printf(&sample, "%s%s", target->options ? "tests/fuzz/samples/" : "", target->sample);
    if (!target->options)
        return sample;
    const char *path = source_path(sample.items);
    text_free(&sample);
    read_path(path, target->options);
    assert_true(last_network()->feature_names.count > 0);
    return read_whole_file(path);
}

static void fuzz(void **state) {
    const Target *target = *state;
    Text sample = load_sample(target);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, fuzz_setting("ACTFEAT_FUZZ_SEED", 1));
    for (unsigned long rounds = fuzz_setting("ACTFEAT_FUZZ_ROUNDS", 500); rounds > 0; rounds--) {
        text_free(&input);
        input = mutate(&sample, random);
        FILE *file = fopen(input_path, "wb");
        assert_int_equal(fwrite(input.items, 1, input.count, file), input.count);
        assert_int_equal(fclose(file), 0);
        target->check(target);
    }
    gsl_rng_free(random);
    text_free(&sample);
}

static int set_up(void **state) {
    (void)state;
    Error err;
    input_path = scratch_path("fuzzed");
    export_path = scratch_path("exported.csv");
    keywords = keywords_new(&err);
    assert_ok(keywords, err);
    return 0;
}

static int tear_down(void **state) {
    keywords_free(keywords);
    text_free(&input);
    return forget_reads(state);
}

int main(void) {
    struct CMUnitTest tests[COUNT(targets)];
    for (size_t i = 0; i < COUNT(targets); i++)
        tests[i] = (struct CMUnitTest){
            .name = targets[i].name, .test_func = fuzz, .initial_state = (void *)&targets[i]};
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
