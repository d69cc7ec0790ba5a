/* Placeholders, spellings, totals, and guesses that look wrong. */
#include "export/export.h"
#include "import/reads.h"

#define HEADER "date,agents,features\n"

static void placeholders_are_no_names(void **state) {
    (void)state;
    const char *table = "date,agents,features,weights\n2001,Anonymous;a,x;n/a;y,2;3;4\n"
                        "2002,[removed],none,\n2003,?,(blank);x,5;6\n2004,Nan,Na,\n";
    assert_string_equal(read_text(table, ""), "2001|a|x:2+y:4\n2002||\n2003||x:6\n2004|Nan|Na\n");
    assert_contains(last_notes(), "3 placeholders among the agents: 'Anonymous', '[removed]', '?'");
    assert_contains(read_text(table, "names|verbatim"), "2002|[removed]|none\n");
    assert_string_equal(read_text("user,tags\nunknown,(no genres listed)\nb,x\n", ""), "|b|x\n");
    assert_string_equal(read_text("users,tags\nb;et al.,keine Angabe\nSin autor,x\nИтого,\n", ""),
                        "|b|\n||x\n");
}

static void a_keyword_may_look_like_a_placeholder(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER "2001,a,null;vector\n2002,a,unknown\n", ""),
                        "2001|a|null+vector\n2002|a|unknown\n");
    assert_string_equal(read_text("paper,year,word\n1,2001,null\n1,2001,x\n2,2002,NA\n", ""),
                        "2001||null+x\n2002||\n");
    assert_string_equal(read_text("user,text\na,#null\n", ""), "|a|null\n");
}

static void one_name_gets_its_commonest_spelling(void **state) {
    (void)state;
    const char *table = HEADER "2001,@ÉVA,Straße\n2002,Éva,STRASSE;x\n2003,Éva;éva,STRASSE;X\n";
    assert_string_equal(read_text(table, ""),
                        "2001|Éva|STRASSE\n2002|Éva|STRASSE+x\n2003|Éva|STRASSE+x\n");
    assert_contains(last_notes(), "merged 2 spellings, such as '@ÉVA' into 'Éva'");
    read_text(table, "names|verbatim");
    assert_int_equal(last_network()->teams.agents, 3);
    assert_int_equal(last_network()->feature_names.count, 4);
    assert_string_equal(read_text(HEADER "2001,@a,x\n2002,@a,x²;x2\n", ""),
                        "2001|@a|x\n2002|@a|x²+x2\n");
}

static void followers_are_matched_in_any_spelling(void **state) {
    (void)state;
    char *options = format_string("follows|%s", scratch_file("f.csv", "BO,@ann\ncy,ANN\n"));
    read_text(HEADER "2001,Ann,x\n2002,ANN,x\n2003,@bo,x\n2004,cy,x\n", options);
    assert_near(last_number("followers", 2), 2, 0);
    free(options);
}

static void exact_names_survive_an_export(void **state) {
    (void)state;
    char *exact = xstrdup(
        read_text(HEADER "2001,N/A,Makefile\n2002,a,makefile\n2003,a,null\n", "names|verbatim"));
    const char *path = scratch_path("exact.csv");
    Error err;
    FILE *file = fopen(path, "w");
    assert_ok(export_format(NULL, path, &err)->write(last_network(), file, NULL, &err), err);
    assert_int_equal(fclose(file), 0);
    assert_string_equal(read_path(path, ""), exact);
    assert_int_equal(last_network()->feature_names.count, 3);
    free(exact);
}

static void a_row_of_totals_is_skipped(void **state) {
    (void)state;
    static const char *const footers[] = {"TOTAL:,,7",  "Grand Total,2,7",   ",Total,7",
                                          "Summe,,7 €", "a Total,,=SUM(C2)", "Average,,3.5",
                                          "(2 rows)",   "Total (2),-,7"};
    for (size_t i = 0; i < COUNT(footers); i++) {
        char *table = format_string("user,tags,likes\na,x,3\nb,y,4\n%s\n", footers[i]);
        const char *read = read_text(table, "");
        REQUIRE(!strcmp(read, "|a|x\n|b|y\n"), "%s gave\n%s", footers[i], read);
        assert_contains(last_notes(), "line 4: a row of totals");
        free(table);
    }
    assert_string_equal(read_text("user,tags,likes\nTotal,oil,3\n", ""), "|Total|oil\n");
    assert_string_equal(read_text("likes,tags,user,note\n3,x,a,\n3,,Total,seen\n", ""), "|a|x\n");
    assert_string_equal(read_text(HEADER "2001,,total\n2002,Total,\n", ""),
                        "2001||total\n2002|Total|\n");
    assert_string_equal(read_text("word,doc\ntotal,1\nsum,1\n", ""), "||total+sum\n");
}

/* Twelve rows of a user, a colour and `tags`, in which # is the row's number and % half of it. */
static const char *read_tags(const char *tags, const char *options) {
    Text table = {0};
    text_add(&table, "user,colour,tags\n");
    for (int row = 0; row < 12; row++) {
        text_add(&table, "a,red,");
        for (const char *at = tags; *at; at++)
            if (*at == '#' || *at == '%')
                text_printf(&table, "%d", *at == '#' ? row : row / 2);
            else
                text_add_char(&table, *at);
        text_add_char(&table, '\n');
    }
    read_text(table.items, options);
    text_free(&table);
    return last_network()->warnings.count ? last_network()->warnings.items[0] : "";
}

static void an_implausible_guess_names_its_remedy(void **state) {
    (void)state;
    assert_contains(read_tags("x#;y#", ""), "no feature is ever reused, so the column 'tags'");
    assert_contains(read_tags("x#;y#", ""), "--hashtags names another column (unused: colour)");
    assert_contains(read_tags("en", ""), "12 actions have only 1 feature among them");
    assert_contains(read_tags("x%", ""), "no action has more than one feature");
    assert_contains(read_tags("x%", ""), "--id names");
    assert_contains(read_tags("all;x%;y#", ""), "every action has the feature 'all'");
    assert_string_equal(read_tags("all;x%;y#", "exclude|all"), "");
    assert_string_equal(read_tags("x%;y#", ""), "");
    assert_string_equal(read_tags("x%", "features|tags"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(placeholders_are_no_names),
        cmocka_unit_test(a_keyword_may_look_like_a_placeholder),
        cmocka_unit_test(one_name_gets_its_commonest_spelling),
        cmocka_unit_test(followers_are_matched_in_any_spelling),
        cmocka_unit_test(exact_names_survive_an_export),
        cmocka_unit_test(a_row_of_totals_is_skipped),
        cmocka_unit_test(an_implausible_guess_names_its_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
