/* Synthetic databases of several tables, in the ways that people and frameworks lay them out. */
#include "import/reads.h"
#include "store/fixture.h"

#include <sqlite3.h>
#include <unistd.h>

static const char *read_sql(const char *sql, const char *options) {
    const char *path = scratch_path("sample.db");
    unlink(path);
    char *quick = format_string("PRAGMA synchronous = OFF; BEGIN; %s; COMMIT", sql);
    run_sql(path, quick);
    free(quick);
    return read_path(path, options);
}

/* Each layout holds the same two actions, in tables of these rows. */
#define WORKS "VALUES (2, '2011-05-06', 'Second'), (1, '2010-01-02', 'First');"
#define PEOPLE "VALUES (7, 'Ann Bee'), (8, 'Al Bee');"
#define WORDS "VALUES (4, 'moss'), (5, 'fern'), (6, 'bark');"
#define BY "VALUES (1, 8), (1, 7), (2, 7);"
#define ABOUT "VALUES (1, 4), (1, 5), (2, 5), (2, 6);"
#define BOTH "2010-01-02|Al Bee+Ann Bee|moss+fern\n2011-05-06|Ann Bee|fern+bark\n"

#define TABLE(name, columns, rows) "CREATE TABLE " name " (" columns "); INSERT INTO " name " " rows
#define PAPERS TABLE("papers", "id INTEGER PRIMARY KEY, published, title", WORKS)
#define AUTHORS                                                                                    \
    TABLE("authors", "id INTEGER PRIMARY KEY, name", PEOPLE)                                       \
    TABLE("paper_authors", "paper_id REFERENCES papers, author_id REFERENCES authors", BY)
#define KEYWORDS                                                                                   \
    TABLE("keywords", "id INTEGER PRIMARY KEY, word", WORDS)                                       \
    TABLE("paper_keywords", "paper_id REFERENCES papers, keyword_id REFERENCES keywords", ABOUT)
#define TOPICS                                                                                     \
    TABLE("topics", "id INTEGER PRIMARY KEY, name", "VALUES (1, 'wood');")                         \
    TABLE("paper_topics", "paper_id, topic_id", "VALUES (1, 1), (2, 1);")

static const struct {
    const char *layout, *sql, *expected;
} layouts[] = {
    /* clang-format off */
    {"declared keys", PAPERS AUTHORS KEYWORDS, BOTH},
    {"declared keys and names that say nothing",
     TABLE("a", "x INTEGER PRIMARY KEY, date, title", WORKS)
     TABLE("people", "y PRIMARY KEY, n", PEOPLE) TABLE("b", "p REFERENCES A, q REFERENCES people (Y)", BY)
     TABLE("c", "z PRIMARY KEY, n", WORDS) TABLE("d", "r REFERENCES a, s REFERENCES c", ABOUT), BOTH},
    {"loaded from CSV: no keys, and numbers as text",
     TABLE("papers", "id, date, title", WORKS) TABLE("authors", "id TEXT, name TEXT", PEOPLE)
     TABLE("authorships", "paper_id TEXT, author_id REAL", BY) TABLE("terms", "id, term", WORDS)
     TABLE("indexing", "paper_id, term_id TEXT", ABOUT), BOTH},
    {"the same column names on both sides",
     TABLE("Article", "pmid, PubDate, Title", WORKS) TABLE("Person", "aid, FullName", PEOPLE)
     TABLE("Wrote", "pmid, aid", BY) TABLE("MeshTerm", "kid, Label", WORDS)
     TABLE("Has", "pmid, kid", ABOUT), BOTH},
    {"camel case",
     TABLE("tblPosts", "PostID INTEGER PRIMARY KEY, CreatedAt, Title", WORKS)
     TABLE("tblUsers", "UserID INTEGER PRIMARY KEY, UserName", PEOPLE)
     TABLE("tblPostUsers", "PostID, UserID", BY) TABLE("tblTags", "TagID INTEGER PRIMARY KEY, TagName", WORDS)
     TABLE("tblPostTags", "PostID, TagID", ABOUT), BOTH},
    {"an application's prefix",
     TABLE("blog_entry", "id INTEGER PRIMARY KEY, pub_date, headline", WORKS)
     TABLE("auth_user", "id INTEGER PRIMARY KEY, username", PEOPLE)
     TABLE("blog_entry_authors", "entry_id, user_id", BY)
     TABLE("blog_category", "id INTEGER PRIMARY KEY, name", WORDS)
     TABLE("blog_entry_categories", "entry_id, category_id", ABOUT), BOTH},
    {"columns named as the tables",
     TABLE("recipes", "id INTEGER PRIMARY KEY, created, name", WORKS)
     TABLE("cooks", "id INTEGER PRIMARY KEY, name", PEOPLE) TABLE("cooked", "recipe, cook", BY)
     TABLE("ingredients", "id INTEGER PRIMARY KEY, ingredient", WORDS)
     TABLE("uses", "recipe, ingredient", ABOUT), BOTH},
    {"names in the tables that refer to the actions, in a stated order",
     TABLE("papers", "id, date, title", WORKS)
     TABLE("authors", "paper_id, position, name", "VALUES (1, '10', 'Cy Dee'), (1, '9', 'Al Bee');")
     TABLE("keywords", "id, keyword", "VALUES (1, 'moss'), (1, 'fern'), (2, 'moss');"),
     "2010-01-02|Al Bee+Cy Dee|moss+fern\n2011-05-06||moss\n"},
    {"keys of two columns, and binary ones",
     TABLE("posts", "site, n, date, PRIMARY KEY (site, n)", "VALUES (1, 11, '2010'), (11, 1, '2011');")
     TABLE("tags", "id BLOB PRIMARY KEY, name", "VALUES (x'0001', 'moss'), (x'0002', 'a; b, c');")
     TABLE("post_tags", "s, m, tag REFERENCES tags, FOREIGN KEY (s, m) REFERENCES posts",
           "VALUES (1, 11, x'0001'), (11, 1, x'0002');"), "2010||moss\n2011||a; b, c\n"},
    {"one customer, and weights",
     TABLE("customers", "id INTEGER PRIMARY KEY, first_name, last_name, created_at",
           "VALUES (1, 'Ann', 'Bee', '1999');")
     TABLE("orders", "id INTEGER PRIMARY KEY, order_date, customer_id", "VALUES (1, '2010', 1), (2, '2011', NULL);")
     TABLE("products", "id INTEGER PRIMARY KEY, name", WORDS)
     TABLE("order_items", "order_id, product_id, weight", "VALUES (1, 4, 2.5), (1, 5, NULL), (2, 5, 3);"),
     "2010|Bee, Ann|moss:2.5+fern\n2011||fern:3\n"},
    {"a row for each purchase",
     TABLE("customers", "id INTEGER PRIMARY KEY, name", PEOPLE) TABLE("products", "id INTEGER PRIMARY KEY, name", WORDS)
     TABLE("sales", "date, customer_id, product_id", "VALUES ('2010', 7, 4), ('2010', 7, 5), ('2011', 8, 5);"),
     "2010|Ann Bee|moss+fern\n2011|Al Bee|fern\n"},
    {"the date in another table",
     TABLE("issues", "id INTEGER PRIMARY KEY, year, month", "VALUES (1, 2012, 3), (2, 2009, 11);")
     TABLE("papers", "id INTEGER PRIMARY KEY, issue_id, title", "VALUES (1, 1, 'A'), (2, 2, 'B');") KEYWORDS,
     "2009-11||fern+bark\n2012-03||fern+moss\n"},
    {"reviewers, likes, citations and affiliations beside them",
     PAPERS AUTHORS KEYWORDS TABLE("paper_reviewers", "paper_id, author_id", "VALUES (2, 8);")
     TABLE("likes", "paper_id, author_id, created_at", "VALUES (2, 8, '2020');")
     TABLE("citations", "citing REFERENCES papers, cited REFERENCES papers", "VALUES (2, 1);")
     TABLE("affiliations", "author_id, name", "VALUES (7, 'Elsewhere');")
     TABLE("comments", "id, paper_id, body, posted", "VALUES (1, 1, 'Very good indeed', '2020');")
     "CREATE VIEW recent AS SELECT * FROM papers; CREATE VIEW broken AS SELECT absent(1)", BOTH},
    {"a link that names the table of each row",
     PAPERS AUTHORS TABLE("tags", "id INTEGER PRIMARY KEY, name", WORDS) TABLE("photos", "id", "VALUES (1);")
     TABLE("taggings", "taggable_id, tag_id", ABOUT) "ALTER TABLE taggings ADD taggable_type DEFAULT 'Paper';"
     "INSERT INTO taggings VALUES (1, 6, 'Photo')", BOTH},
    {"plurals of another language, and no declared keys",
     TABLE("articoli", "id INTEGER PRIMARY KEY, data, titolo", WORKS) TABLE("autori", "id, nome", PEOPLE)
     TABLE("articoli_autori", "articolo_id, autore_id", BY) TABLE("parole_chiave", "id, parola", WORDS)
     TABLE("articoli_parole", "id_articolo, id_parola", ABOUT), BOTH},
    {"abbreviated keys",
     PAPERS TABLE("authors", "id, name", PEOPLE) TABLE("wrote", "pid, aid", BY)
     TABLE("keywords", "id, word", WORDS) TABLE("has", "p_id, k_id", ABOUT), BOTH},
    {"lists that only their values tell apart",
     TABLE("songs", "id INTEGER PRIMARY KEY, released, title", WORKS) TABLE("bards", "id, name", PEOPLE)
     TABLE("sung", "song_id, bard_id", BY) TABLE("moods", "id, name", WORDS)
     TABLE("song_moods", "song_id, mood_id", ABOUT), BOTH},
    {"roles in the link table",
     PAPERS KEYWORDS TABLE("people", "id, name", PEOPLE) TABLE("contributions", "paper_id, person_id", BY)
     "ALTER TABLE contributions ADD role DEFAULT 'Author';"
     "INSERT INTO contributions VALUES (2, 8, 'editor'), (2, 8, 'Reviewer')", BOTH},
    {"names one table further",
     PAPERS KEYWORDS TABLE("people", "id, name", PEOPLE) TABLE("authors", "id, person_id", "VALUES (7, 8), (8, 7);")
     TABLE("paper_authors", "paper_id, author_id", "VALUES (1, 7), (1, 8), (2, 8);"), BOTH},
    {"authors with numbers and no names",
     PAPERS KEYWORDS TABLE("authors", "paper_id, author_id", BY) "ALTER TABLE papers ADD abstract",
     "2010-01-02|8+7|moss+fern\n2011-05-06|7|fern+bark\n"},
    {"an abstract does not displace the keywords",
     PAPERS AUTHORS KEYWORDS "ALTER TABLE papers ADD abstract DEFAULT 'Large trees'", BOTH},
    {"JSON functions in the schema",
     "CREATE TABLE posts (raw CHECK (json_valid(raw)), date AS (json_extract(raw, '$.d')), tags AS (raw ->> 't'));"
     "CREATE INDEX by_date ON posts (json_extract(raw, '$.d'));"
     "INSERT INTO posts VALUES ('{\"d\": \"2010\", \"t\": [\"moss\", \"fern\"]}')", "2010||moss+fern\n"},
    /* clang-format on */
};

static void each_layout_is_joined(void **state) {
    (void)state;
    int wrong = 0;
    for (size_t i = 0; i < COUNT(layouts); i++) {
        if (strstr(layouts[i].sql, "->>") && sqlite3_libversion_number() < 3038000)
            continue;
        const char *result = read_sql(layouts[i].sql, "");
        if (strcmp(result, layouts[i].expected) != 0 && ++wrong)
            print_error("%s gave\n%s\n%s", layouts[i].layout, result, last_notes());
    }
    assert_int_equal(wrong, 0);
}

static void the_notes_name_what_was_taken_and_left(void **state) {
    (void)state;
    assert_string_equal(
        read_sql(PAPERS AUTHORS KEYWORDS TABLE("extra", "x", "VALUES (1)"), "table|PAPERS"), BOTH);
    assert_contains(last_notes(), "took the table papers, with authors through paper_authors, and "
                                  "keywords through paper_keywords\n");
    assert_contains(last_notes(), "left out extra\n");
    assert_null(strstr(last_notes(), "warning"));
}

static void a_real_choice_is_asked_and_options_settle_it(void **state) {
    (void)state;
    const char *sql = PAPERS AUTHORS KEYWORDS TOPICS;
    assert_contains(read_sql(sql, ""), "choose --features keywords or --features topics");
    assert_string_equal(read_sql(sql, "features|keywords"), BOTH);
    assert_contains(last_notes(),
                    "left out paper_topics, topics; --agents or --features can take topics");
    assert_string_equal(read_sql(sql, "ignore|topics"), BOTH);
    assert_string_equal(read_sql(sql, "features|topics|agents|none"),
                        "2010-01-02||wood\n2011-05-06||wood\n");
    assert_contains(read_sql(sql, "features|absent"), "no column 'absent'");
    assert_contains(read_sql(sql, "features|word"), "title, authors, keywords, topics");

    sql = PAPERS AUTHORS KEYWORDS TABLE("posts", "date, tags", "VALUES ('2010', 'a;b')");
    assert_contains(read_sql(sql, ""), "may be in papers or posts: choose the rows with --table");
    assert_string_equal(read_sql(sql, "table|papers"), BOTH);
    assert_contains(read_sql(sql, "table|absent"),
                    "no such table: absent; the tables are authors,");
}

static void a_lesser_list_is_named_in_a_warning(void **state) {
    (void)state;
    assert_string_equal(
        read_sql(PAPERS AUTHORS KEYWORDS TABLE("genres", "paper_id, genre", "VALUES (1, 'x')"), ""),
        BOTH);
    assert_contains(last_notes(), "took keywords for the features; --features genres would take");
}

static void a_table_that_nothing_leads_to_is_named_in_a_warning(void **state) {
    (void)state;
    read_sql(PAPERS TABLE("authors", "x, name", PEOPLE) TABLE("tags", "y, name", WORDS), "");
    assert_contains(last_notes(),
                    "the table authors may hold the agents, but was not joined to papers");
    assert_contains(last_notes(), "the table tags may hold the features");
}

static void broken_links_and_namesakes_are_told(void **state) {
    (void)state;
    assert_string_equal(
        read_sql(
            PAPERS AUTHORS KEYWORDS
            "INSERT INTO paper_keywords VALUES (1, 99), (9, 4), (9, 5);"
            "UPDATE authors SET name = 'Wei Wang'; UPDATE keywords SET word = 'moss' WHERE id = 6",
            ""),
        "2010-01-02|Wei Wang #8+Wei Wang|moss+fern\n2011-05-06|Wei Wang|moss+fern\n");
    assert_contains(last_notes(), "links to a row that is missing, left out: 1");
    assert_contains(last_notes(), "links of no action, left out: 2");
    assert_contains(last_notes(), "kept apart by their keys: 1");
    assert_contains(last_notes(), "taken as one: 1");
}

static void a_user_brings_a_name_and_followers(void **state) {
    (void)state;
    assert_string_equal(
        read_sql(
            TABLE("users", "id INTEGER PRIMARY KEY, handle, followers", "VALUES (3, 'ann', 40);")
                TABLE("posts", "id INTEGER PRIMARY KEY, posted, author REFERENCES users, text",
                      "VALUES (1, '2010', 3, 'Look #moss')"),
            ""),
        "2010|ann|moss\n");
    assert_near(last_number(FOLLOWERS, 1), 40, 0);
    assert_int_equal(last_network()->teams.attribute_count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_layout_is_joined),
        cmocka_unit_test(the_notes_name_what_was_taken_and_left),
        cmocka_unit_test(a_real_choice_is_asked_and_options_settle_it),
        cmocka_unit_test(a_lesser_list_is_named_in_a_warning),
        cmocka_unit_test(a_table_that_nothing_leads_to_is_named_in_a_warning),
        cmocka_unit_test(broken_links_and_namesakes_are_told),
        cmocka_unit_test(a_user_brings_a_name_and_followers),
    };
    return cmocka_run_group_tests(tests, NULL, forget_reads);
}
