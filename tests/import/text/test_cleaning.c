/* Markup, keywords, names and hashtags. */
#include "support/support.h"

#include "import/text/authors.h"
#include "import/text/hashtags.h"
#include "import/text/keywords.h"
#include "import/text/markup.h"

typedef const char *const Case[2]; /* a text, and what it gives */
typedef void (*Cleaner)(const char *text, Text *out);

static Keywords *keywords;

static void collect(void *context, const char *word) {
    Text *all = context;
    text_printf(all, "%s%s", all->count ? "|" : "", word);
}

static void check(Cleaner clean, const Case *cases, size_t count) {
    int wrong = 0;
    for (size_t i = 0; i < count; i++) {
        Text out = {0};
        clean(cases[i][0], &out);
        if (strcmp(text_string(&out), cases[i][1]) != 0) {
            print_error("%s gives %s, not %s\n", cases[i][0], text_string(&out), cases[i][1]);
            wrong++;
        }
        text_free(&out);
    }
    assert_int_equal(wrong, 0);
}

static void plain(const char *text, Text *out) {
    markup_strip(text, MATH_KEEP, out);
}

static void one(const char *text, Text *out) {
    authors_one(text, NAMES_INITIALS, collect, out);
}

static void split(const char *text, Text *out) {
    authors_split(text, false, NAMES_INITIALS, collect, out);
}

static void verbatim(const char *text, Text *out) {
    authors_split(text, false, NAMES_VERBATIM, collect, out);
}

static void words(const char *text, Text *out) {
    keywords_find(keywords, text, collect, out);
}

static void tags(const char *text, Text *out) {
    hashtags_find(text, collect, out);
}

static void tag_item(const char *text, Text *out) {
    hashtags_item(text, collect, out);
}

static void markup_becomes_plain_text(void **state) {
    (void)state;
    static Case cases[] = {
        {"K\\\"ahler, \\v{S}koda, Gar\\c con, Mart{\\'\\i}n, S\\o ren",
         "Kähler, Škoda, Garçon, Martín, Søren"},
        {"$\\alpha$-stable {\\it urns}~here\\cite{x}", "α-stable urns here"},
        {"H<sub>2</sub>O<br/>caf&eacute; &amp;amp; &#x3b2;&lt;i&gt;x&lt;/i&gt;", "H2O café & βx"},
        {"$5 < $6 in R&D, a <b and c> d, <script>", "$5 < $6 in R&D, a <b and c> d, <script>"},
        {"  wrapped\n   line\xc2\xa0", "wrapped line"},
    };
    check(plain, cases, COUNT(cases));
}

static void a_name_is_the_same_in_every_style(void **state) {
    (void)state;
    static Case cases[] = {
        {"Peter Kaste", "p.kaste"},
        {"Kaste, P.", "p.kaste"},
        {"Kaste P", "p.kaste"},
        {"KASTE, PETER", "p.kaste"},
        {"KASTE P", "p.kaste"},
        {"Peter KASTE", "p.kaste"},
        {"KASTE Peter", "p.kaste"},
        {"peter kaste", "p.kaste"},
        {"Dr. Peter Kaste (Bonn)", "p.kaste"},
        {"Kaste, Peter, Jr.", "p.kaste"},
        {"Kaste, Jr., Peter", "p.kaste"},
        {"Kaste P 3rd", "p.kaste"},
        {"Peter Kaste III", "p.kaste"},
        {"P. Kaste$^{1,2}$*", "p.kaste"},
        {"A. N. Leznov", "a.n.leznov"},
        {"A.N.Leznov", "a.n.leznov"},
        {"Leznov AN", "a.n.leznov"},
        {"LEZNOV, AN", "a.n.leznov"},
        {"AN Leznov", "a.n.leznov"},
        {"Leznov A.N.", "a.n.leznov"},
        {"Tyutin IV", "i.v.tyutin"},
        {"Knuth DE", "d.e.knuth"},
        {"Yu. Obukhov", "y.obukhov"},
        {"J.W. van Holten", "j.w.vanholten"},
        {"Van Holten, JW", "j.w.vanholten"},
        {"Holten, Jan Willem van", "j.w.vanholten"},
        {"VAN HOLTEN JW", "j.w.vanholten"},
        {"Jan W. Van Holten", "j.w.vanholten"},
        {"Di Wang", "d.wang"},
        {"Wang, Di", "d.wang"},
        {"G. 't Hooft", "g.thooft"},
        {"'t Hooft, G.", "g.thooft"},
        {"E. D’Hoker", "e.dhoker"},
        {"W. R\\\"uhl", "w.ruhl"},
        {"Rühl, W.", "w.ruhl"},
        {"{\\L}ukasz Ðikić", "l.dikic"},
        {"Xing-Chang Song", "x.c.song"},
        {"Song X.-C.", "x.c.song"},
        {"Song, X-C", "x.c.song"},
        {"J. LI", "j.li"},
        {"LI J", "j.li"},
        {"Li, J.", "j.li"},
        {"J. Li.", "j.li"},
        {"J. F. Perez G.", "j.f.g.perez"},
        {"Owen-Smith, J", "j.owen-smith"},
        {"Иванов, Сергей", "с.иванов"},
        {"王, 伟", "王伟"},
        {"王伟", "王伟"},
        {"The ATLAS Collaboration", "atlas collaboration"},
        {"{Barnes and Noble}", "barnes and noble"},
        {"[Anonymous]", ""},
        {"others", ""},
    };
    check(one, cases, COUNT(cases));
}

static void lists_split_in_every_style(void **state) {
    (void)state;
    static const char *const lists[] = {
        "Ann Bee, Cy Dee, and E. F. Gee",
        "A. Bee (X, Y and Z), C. Dee (1) E.F.Gee ((1) X)",
        "Bee, A.; Dee, C.; Gee, E.F.",
        "Bee A., Dee C., Gee E.F.",
        "Bee, A., Dee, C., & Gee, E. F.",
        "Bee A, Dee C, Gee EF",
        "Ann Bee|Cy Dee|Ed F. Gee",
        "BEE, A; DEE, C; GEE, EF",
        "Bee, Ann and Dee, Cy and Gee, Ed Flo",
        "Bee, Ann (1); Dee, Cy (2); Gee, Ed Flo (3)",
        "A. Bee, Jr., C. Dee &amp; E. F. Gee et al.",
        "Bee, Ann, Dee, Cy, Gee, Ed F.",
        "A. Bee, C. Dee and E. F. Gee, University of X, Y Town",
    };
    for (size_t i = 0; i < COUNT(lists); i++)
        check(split, &(Case){lists[i], "a.bee|c.dee|e.f.gee"}, 1);
    static Case cases[] = {
        {"Ann Bee, Cy Dee", "a.bee|c.dee"},
        {"Bee, Ann", "a.bee"},
        {"Ann Bee, Ben Dee", "a.bee|b.dee"},
        {"Ann Bee, Van Dee", "a.bee|v.dee"},
        {"Bin Bee, Ann Dee, Di Gee, Le Hee", "b.bee|a.dee|d.gee|l.hee"},
        {"Di Bee, Ann, Le Dee, C., Da Gee, E. F.", "a.dibee|c.ledee|e.f.dagee"},
        {"Van Bee, Ann Eve", "a.e.vanbee"},
        {"D0 Collaboration, A. Bee, et al", "d0 collaboration|a.bee"},
        {"CDF Collaboration: A. Bee", "cdf collaboration|a.bee"},
        {"A. Bee, for the CMS Collaboration", "a.bee|cms collaboration"},
        {"张三，李四、王五", "张三|李四|王五"},
        {"[No author name available]", ""},
    };
    check(split, cases, COUNT(cases));
    check(verbatim, &(Case){"M\\\"uller, A. (X); Cy Dee", "Müller, A.|Cy Dee"}, 1);
}

static void keywords_are_singular_nouns_and_adjectives(void **state) {
    (void)state;
    static Case cases[] = {
        {"We quickly derive the sparse matrices of these Theories", "sparse|matrix|theory"},
        {"A study of fields, and the field's analysis", "field|field"},
        {"Instantons, D-branes and supergravities", "instanton|d-brane|supergravity"},
        {"physics, species, gas, data, series, viruses", "physics|species|gas|data|series|virus"},
        {"GPUs for AIDS, AI, 5G and Yang--Mills", "gpu|aids|ai|5g|yang-mills"},
        {"NEURAL NETWORKS FOR MACHINE LEARNING", "neural|network|machine|learning"},
        {"We model urns; the model", "urn|model"},
        {"$AdS_5$ with $\\frac{a}{b} = \\mathrm{foo}$ <i>urns</i> \\cite{smith}", "ads|urn"},
        {"12 urns, 5mg, 10-fold, https://example.org/graph", "urn"},
        {"Urns. © 2020 Big Publisher Ltd.", "urn"},
        {"Urns. (C) 2003 Big Publisher. All rights reserved.", "urn"},
        {"Urns. Big Publisher, all rights reserved.", "urn"},
        {"© 2020 Big Publisher. Urns.", "urn"},
        {"Copyright law: (c) urns", "copyright|law|urn"},
        {"[No abstract available]", ""},
    };
    check(words, cases, COUNT(cases));
}

static void stop_words_can_be_added(void **state) {
    (void)state;
    keywords_stop(keywords, "Zebra, yak # not the lion\n");
    check(words, &(Case){"Zebras, yak, lions", "lion"}, 1);
}

static void missing_wordnet_is_explained(void **state) {
    (void)state;
    Error err;
    setenv("WNSEARCHDIR", scratch_path("absent"), 1);
    assert_null(keywords_new(&err));
    assert_contains(err.message, "absent/index.noun");
    assert_contains(err.message, "wordnet-base");
}

static void hashtags_are_folded(void **state) {
    (void)state;
    static Case cases[] = {
        {"Go #Vaccine! #COVID_19,#Straße #ΟΔΟΣ", "vaccine|covid_19|strasse|οδοσ"},
        {"#a#b 東京＃ワクチン", "a|b|ワクチン"},
        {"#1 C# it&#x27;s http://example.org/#part", ""},
    };
    check(tags, cases, COUNT(cases));
    check(tag_item, &(Case){"#One #TWO 2020", "one|two|2020"}, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(markup_becomes_plain_text),
        cmocka_unit_test(a_name_is_the_same_in_every_style),
        cmocka_unit_test(lists_split_in_every_style),
        cmocka_unit_test(keywords_are_singular_nouns_and_adjectives),
        cmocka_unit_test(stop_words_can_be_added),
        cmocka_unit_test(missing_wordnet_is_explained),
        cmocka_unit_test(hashtags_are_folded),
    };
    Error err;
    keywords = keywords_new(&err);
    if (!keywords) {
        print_error("%s\n", err.message);
        return 1;
    }
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    keywords_free(keywords);
    return failed;
}
