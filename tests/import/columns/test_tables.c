/* Tables: their layout, quoting, lists and numbers. */
#include "import/reads.h"

#include "import/io/input.h"

#include <iconv.h>

#define HEADER "date,agents,features\n"
#define CLEAN "2020-01-15|Zoë+Bob|x+café\n2020-02-03|Bob|x\n"

static void the_plain_csv_is_taken_as_written(void **state) {
    (void)state;
    assert_string_equal(
        read_text("id,date,title,agents,features,weights,followers,Score\n"
                  "p1,2020,\\=1+1,\"Kaste, P. ; NA\",Big  Data;a\\;b;c\\\\;d\\e,2;0.5;1;0,7,\\-3\n"
                  "p1,2021,,\\@me,\\\\=x;null,,,\n"
                  "p2,2022,,,,,,\n",
                  ""),
        "2020|Kaste, P.+NA|Big  Data:2+a;b:0.5+c\\+d\\e:0\n2021|@me|\\=x+null\n2022||\n");
    assert_string_equal(last_network()->labels[1].title, "=1+1");
    assert_near(last_number("followers", 1), 7, 0);
    assert_near(last_number("Score", 1), -3, 0);
    assert_true(isnan(last_number("Score", 2)));
    assert_false(last_network()->synthetic);
    read_text("id,date,agents,features\nsynthetic-1,,a,#1\nsynthetic-2,,a,#2\n", "");
    assert_true(last_network()->synthetic);
}

static void bad_weights_skip_their_record(void **state) {
    (void)state;
    assert_string_equal(
        read_text("date,agents,features,weights\n2020,a,x;y,1;2\n2021,a,x;y;z,1;2\n2022,a,x,1;2\n"
                  "2023,a,x,-1\n",
                  ""),
        "2020|a|x+y:2\n");
    assert_int_equal(last_network()->skipped.count, 3);
}

static void saved_forms_read_alike(void **state) {
    (void)state;
    static const char *const forms[] = {
        HEADER "2020-01-15,Zoë;Bob,x;café\n2020-02-03,Bob,x",
        "\xef\xbb\xbf"
        "date,agents,features\r\n2020-01-15,Zoë;Bob,x;café\r\n2020-02-03,Bob,x\r\n",
        "date,agents,features\r2020-01-15,Zo\xeb;Bob,x;caf\xe9\r2020-02-03,Bob,x\r",
        "sep=;\nFeatures; DATE ;Agents\n\"x;café\";15.01.2020;\"Zoë;Bob\"\nx;03.02.2020;Bob\n",
        "date\tagents\tfeatures\n1/15/20\tZoë;Bob\tx;café\t\n2/3/20\tBob\tx\t\n",
        "Posts, by date,\nExported 2024-01-01,,\n,,\n" HEADER
        "\n2020-01-15,Zoë;Bob,x;café\n,,\n2020-02-03,Bob,x,more\n",
        HEADER "2020-01-15,\"Zoë;\nBob\",\"x;\r\n café\"\n" HEADER "2020-02-03,Bob,x\n",
        HEADER "2020-01-15,Zoë;Bob,x;café\n\x1a" HEADER "2020-02-03,Bob,\"x\"\x1a",
        "2020-01-15,Zoë;Bob,x;café\n2020-02-03,Bob,x\n",
        "```csv\n" HEADER "2020-01-15,Zoë;Bob,x;café\n2020-02-03,Bob,x\n```\n",
        "when,users,tags\n15 Jan 2020,Zoë|Bob,\"x, cafe\xcc\x81\"\n3 Feb 2020,Bob,x\n",
        "day,people,items\n2020-01-15,\"['Zo\\xeb', 'Bob']\",\"[\"\"x\"\", "
        "\"\"caf\\u00e9\"\"]\"\n2020-02-03,[Bob],{x}\n",
        "post,date,user,tag\n1,2020-01-15,Zoë,x\n2,2020-02-03,Bob,x\n1,2020-01-15,Bob,café\n"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        const char *read = read_text(forms[i], "");
        REQUIRE(!strcmp(read, CLEAN), "%s\ngave\n%s", forms[i], read);
    }
}

static const char *encoded(const char *text, const char *encoding) {
    char bytes[1000], *from = (char *)text, *to = bytes;
    size_t left = strlen(text), room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    return scratch_bytes("encoded.csv", bytes, sizeof bytes - room);
}

static void encodings_are_told_or_asked_for(void **state) {
    (void)state;
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "CP1252"};
    for (size_t i = 0; i < COUNT(encodings); i++)
        assert_string_equal(
            read_path(
                encoded(HEADER "2020-01-15,Zoë;Bob,x;café\r\n2020-02-03,Bob,x\r\n", encodings[i]),
                ""),
            CLEAN);
    const char *path = encoded(HEADER "2020,Ирина,x\n", "CP1251");
    assert_contains(read_path(path, ""), "line 2: the text is neither UTF-8 nor Western");
    assert_string_equal(read_path(path, "encoding|cp1251"), "2020|Ирина|x\n");
    assert_contains(read_path(path, "encoding|utf-8"), "line 2: this is not utf-8");
    assert_contains(read_path(path, "encoding|klingon"), "--encoding takes");
    assert_contains(read_path(encoded(HEADER "2020,アセイ,x\n", "CP932"), ""), "neither UTF-8");
    assert_contains(read_path(encoded(HEADER "2020,a,café\n", "GBK"), ""), "neither UTF-8");
}

static void characters_survive_the_edge_of_a_block(void **state) {
    (void)state;
    for (size_t shift = 0; shift < 7; shift++) {
        Text text = {0};
        text_printf(&text, "%*s", (int)shift, "");
        while (text.count < 3 * HEAD_BYTES)
            text_add(&text, "é€\r\n");
        Input *input = input_from_bytes(text.items, text.count);
        for (const char *line = NULL; (line = input_line(input));)
            assert_string_equal(line + strspn(line, " "), "é€");
        assert_int_equal(input_line_number(input), (text.count - shift) / 7);
        input_free(input);
        text_free(&text);
    }
}

static void only_a_last_dos_mark_goes_at_the_edge_of_a_block(void **state) {
    (void)state;
    static const char *const endings[][2] = {{"\x1a", ""}, {"\x1ay", "\x1ay"}};
    for (size_t size = HEAD_BYTES - 2; size <= HEAD_BYTES; size++) {
        for (size_t i = 0; i < COUNT(endings); i++) {
            char *bytes = format_string("%*s%s", (int)size, "x", endings[i][0]);
            Input *input = input_from_bytes(bytes, strlen(bytes));
            assert_string_equal(input_line(input) + size, endings[i][1]);
            input_free(input);
            free(bytes);
        }
    }
}

static void stray_quotes_shift_nothing(void **state) {
    (void)state;
    assert_string_equal(
        read_text("title\tdate\tagents\tfeatures\n\"Open\t2020\ta\tx\n\"Q\" and A\t2021\tb\ty\n",
                  ""),
        "2020|a|x\n2021|b|y\n");
    assert_string_equal(
        read_text(
            "title,date,agents,features\n\"On \"Tools\"\",\"2020\",a,x\n\"\"A\", b\",2021,b,y\n",
            ""),
        "2020|a|x\n2021|b|y\n");
    assert_string_equal(last_network()->labels[1].title, "On \"Tools\"");
    assert_contains(read_text(HEADER "2020,\"a,x\n2021,b,y\n2022,c,z\n", ""),
                    "line 2: a quote is opened");
    assert_contains(read_text(HEADER "2020,\"a,x\n2021,\"b\",y\n", ""),
                    "line 2: a quote is opened");
}

static void numbers_in_any_style(void **state) {
    (void)state;
    read_text("date;user;tags;followers;score\n2020;a;x;1.234;0,5\n2021;b;x;12k;1.234,5\n", "");
    assert_near(last_number("followers", 1), 1234, 0);
    assert_near(last_number("followers", 2), 12000, 0);
    assert_near(last_number("score", 2), 1234.5, 0);
    const char *doubtful = "date,user,tags,Mean score\n2020,a,x,\"1,234\"\n";
    read_text(doubtful, "");
    assert_near(last_number("Mean_score", 1), 1234, 0);
    assert_contains(last_notes(), "--decimal");
    read_text(doubtful, "decimal|comma");
    assert_near(last_number("Mean_score", 1), 1.234, 0);
    assert_string_equal(
        read_text("date;agents;features;weights\n2020;a;\"x;y\";\"0,5;2\"\n2021;a;x;1,5\n", ""),
        "2020|a|x:0.5+y:2\n2021|a|x:1.5\n");
}

static void attributes_are_few_and_no_identifiers(void **state) {
    (void)state;
    Text names = {0}, values = {0};
    for (int i = 0; i < 40; i++) {
        text_printf(&names, ",n%d", i);
        text_printf(&values, ",%d", i);
    }
    char *table = format_string("date,user,tags,place_id,paid%s\n2020,a,x,7,8%s\n", names.items,
                                values.items);
    read_text(table, "");
    assert_int_equal(last_network()->teams.attribute_count, 32);
    assert_null(teams_attribute(&last_network()->teams, "place_id"));
    assert_near(last_number("paid", 1), 8, 0);
    free(table);
    text_free(&names);
    text_free(&values);
}

static void a_list_of_column_names_is_no_header(void **state) {
    (void)state;
    assert_string_equal(read_text(HEADER ",a,x;title;year;author;text;tag\n", ""),
                        "|a|x+title+year+author+text+tag\n");
}

static void a_cell_may_quote_another_format(void **state) {
    (void)state;
    assert_string_equal(
        read_text("date,agents,features,note\n2020,a,x,\"as\n@misc{a, title={b}}\nPMID- 1\"\n", ""),
        "2020|a|x\n");
}

static void folding_leaves_no_spaces_at_the_ends(void **state) {
    (void)state;
    assert_string_equal(read_text("user,hashtags\na,\u00afurn\n", ""), "|a|\u0304urn\n");
    assert_string_equal(read_text("TY  - JOUR\nKW  -\ufeff Urn\nER  -\n", "features|keywords"),
                        "||urn\n");
    assert_string_equal(read_text("user,tags\na,['\x1furn']\n", ""), "|a|urn\n");
}

static void rows_of_pairs_are_joined(void **state) {
    (void)state;
    const char *pairs =
        "paper_id,year,author,keyword,weight\n7,2020,a,\"x, y\",2\n8,2019,b,z,1\n7,2020,c,z,3\n";
    assert_string_equal(read_text(pairs, ""), "2019|b|z\n2020|a+c|z:3+x, y:2\n");
    assert_contains(last_notes(), "3 rows make 2 actions");
    read_text(pairs, "rows|actions");
    assert_int_equal(last_network()->matrix.actions, 3);
    assert_string_equal(
        read_text("id,date,user,hashtag\n1.34E+18,2020,a,X\n1.34E+18,2021,a,Y\n1.34E+18,2021,a,Z\n",
                  ""),
        "2020|a|x\n2021|a|y+z\n");
    assert_string_equal(read_text("action,feature\nb,x\na,y\nb,y\n", ""), "||x+y\n||y\n");
}

static void posts_give_hashtags(void **state) {
    (void)state;
    assert_string_equal(read_text("user_name,user_created,user_followers,date,hashtags\n"
                                  "Dr. A | B; C,2009-01-01,40,2020-12-20,\"['Sun', "
                                  "'SEA']\"\nd,2008-01-01,5,2020-12-21,\n",
                                  ""),
                        "2020-12-20|Dr. A | B; C|sun+sea\n2020-12-21|d|\n");
    assert_near(last_number("followers", 2), 5, 0);
    assert_string_equal(
        read_text("created_at,handle,text\n1600000000,a,Out in the #Sun! #sea\n", ""),
        "2020-09-13 12:26:40|a|sun+sea\n");
    assert_string_equal(read_text("date,user,tags\n2020,a,#Sun #sea\n", ""), "2020|a|sun+sea\n");
}

static void exports_are_known_by_their_columns(void **state) {
    (void)state;
    static const char *const exports[][3] = {
        {"IEEE Xplore", "2020-07-28",
         "Document Title,Authors,Date Added To Xplore,Publication Year,Abstract,Author Keywords\n"
         "Graphs,P. Kaste; A. N. Leznov,28 Jul 2020,2019,The graph of a river.,Deep Nets;Flow\n"},
        {"Scopus", "2020",
         "Authors,Title,Year,Abstract,Author Keywords,Source,EID\n"
         "\"Kaste P., Leznov A.N.\",Graphs,2020,The graph of a river. © 2020 Some Press.,Deep "
         "Nets; Flow,,Scopus,2-s2.0-1\n"},
        {"Web of Science", "2020-03-15",
         "PT\tAU\tTI\tDE\tID\tAB\tPD\tPY\tDA\nJ\tKaste, P; Leznov, AN\tGraphs\tDeep Nets; "
         "Flow\tOTHER\tThe graph of a river.\tMAR 15\t2020\t2024-01-01\n"},
        {"Web of Science", "2021-10",
         "PT\tAU\tTI\tDE\tAB\tPD\tPY\tEA\tDA\nJ\tKaste, P; Leznov, AN\tGraphs\tDeep Nets; "
         "Flow\tThe graph of a river.\t\t\tOCT 2021\t2024-01-01\n"},
        {"OpenAlex", "2020-02-01",
         "id,display_name,publication_year,publication_date,created_date,abstract,authorships."
         "author.display_name,keywords.display_name\n"
         "W1,Graphs,2020,2020-02-01,2023-01-01,The graph of a river.,Peter Kaste|A. N. Leznov,Deep "
         "Nets|Flow\n"},
        {"Zotero", "2020-05",
         "Key,Item Type,Publication Year,Author,Title,Abstract Note,Date Added,Date,Manual Tags\n"
         "K1,book,2020,\"Kaste, Peter; Leznov, A. N.\",Graphs,The graph of a "
         "river.,2025-05-06,2020-05,Deep Nets; Flow\n"}};
    for (size_t i = 0; i < COUNT(exports); i++) {
        char *expected = format_string("%s|p.kaste+a.n.leznov|graph:2+river\n", exports[i][1]);
        assert_string_equal(read_text(exports[i][2], ""), expected);
        assert_contains(last_notes(), exports[i][0]);
        assert_contains(read_text(exports[i][2], "features|keywords"), "|deep nets+flow\n");
        free(expected);
    }
    read_text(exports[1][2], "");
    assert_string_equal(last_network()->labels[1].id, "2-s2.0-1");
    assert_contains(read_text(exports[0][2], "names|verbatim"), "|P. Kaste+A. N. Leznov|");
}

static void options_choose_columns(void **state) {
    (void)state;
    const char *table = "A,B,C,D\nPeter Kaste,2020,x y,Rivers and lakes\n";
    assert_contains(read_text(table, ""),
                    "--features, --text or --hashtags; the columns are A, B, C, D");
    assert_contains(read_text(table, "features|E"), "no column 'E' for --features");
    assert_string_equal(
        read_text(table, "time|b|agents|1|features|C|separator|space|names|initials"),
        "2020|p.kaste|x+y\n");
    char *options =
        format_string("text|D|agents|none|stop-words|%s", scratch_file("stop.txt", "lake\n"));
    assert_string_equal(read_text(table, options), "||river\n");
    free(options);
}

static void followers_count_among_own_agents(void **state) {
    (void)state;
    static const char *const lists[] = {"follower,followed\nb,a\nc,a\nb,a\nx,a\na,a\na,b\nold,b\n",
                                        "target\tsource\na\tb\na\tc\nb\ta\n",
                                        "# pairs\nb a\nc a\na b\n"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        char *options =
            format_string("from|2020|follows|%s", scratch_file("follows.txt", lists[i]));
        read_text(HEADER "2019,old,x\n2020,a,x\n2021,b,x\n2022,c,x\n", options);
        for (int t = 1; t <= 3; t++)
            assert_near(last_number("followers", t), 3 - t, 0);
        free(options);
    }
}

static void the_preview_changes_roles(void **state) {
    (void)state;
    const char *path = scratch_file(
        "preview.csv", "date,user,tags,place\n01/02/2020,a,x,Rome\n02/01/2020,a,x,Rome\n");
    ImportOptions import_options = {0};
    Preview *preview = import_preview(&path, 1, &import_options, NULL);
    assert_null(preview->network);
    assert_contains(preview->problem.message, "ambiguous");
    assert_int_equal(preview->columns.count, 4);
    assert_int_equal(preview->columns.items[2].role, ROLE_FEATURES);
    assert_string_equal(preview->columns.items[3].sample, "Rome");
    preview_assign(preview, 3, ROLE_FEATURES, &import_options);
    preview_assign(preview, 0, ROLE_UNUSED, &import_options);
    preview_free(preview);
    preview = import_preview(&path, 1, &import_options, NULL);
    assert_ok(preview->network, preview->problem);
    assert_string_equal(names_get(&preview->network->feature_names, 0), "Rome");
    assert_int_equal(preview->columns.items[2].role, ROLE_CATEGORY);
    preview_free(preview);
    import_options_free(&import_options);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plain_csv_is_taken_as_written),
        cmocka_unit_test(bad_weights_skip_their_record),
        cmocka_unit_test(saved_forms_read_alike),
        cmocka_unit_test(encodings_are_told_or_asked_for),
        cmocka_unit_test(characters_survive_the_edge_of_a_block),
        cmocka_unit_test(only_a_last_dos_mark_goes_at_the_edge_of_a_block),
        cmocka_unit_test(stray_quotes_shift_nothing),
        cmocka_unit_test(numbers_in_any_style),
        cmocka_unit_test(attributes_are_few_and_no_identifiers),
        cmocka_unit_test(a_list_of_column_names_is_no_header),
        cmocka_unit_test(a_cell_may_quote_another_format),
        cmocka_unit_test(folding_leaves_no_spaces_at_the_ends),
        cmocka_unit_test(rows_of_pairs_are_joined),
        cmocka_unit_test(posts_give_hashtags),
        cmocka_unit_test(exports_are_known_by_their_columns),
        cmocka_unit_test(options_choose_columns),
        cmocka_unit_test(followers_count_among_own_agents),
        cmocka_unit_test(the_preview_changes_roles),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
