/* KONECT, HIF and lists of simplices, all synthetic. */
#include "import/reads.h"

#define HIF(members) "{`network-type`: `undirected`, " members "}"
#define PAIR(edge, node) "{`edge`: " edge ", `node`: " node "}"
#define PAIRS "`incidences`: [" PAIR("7", "1") "," PAIR("3", "2") "," PAIR("7", "2") "]"

static const Export exports[] = {
    {"KONECT", "||1+2\n||2+3\n", "% bip unweighted\n% 4 2 3\n1 1 \n2\t2\n1 2\n2  3\n"},
    {"KONECT's weights", "||1:2.5+2\n||2:4\n", "% bip posweighted\n1 1 2.5\n1 2 1\n2 2 4\n"},
    {"KONECT's repeated edges", "||1:2+2:3\n", "% bip positive\n1 1\n1 2 3\n1 1\n"},
    {"KONECT's times", "1999-01-01 00:00:00||2\n2001-09-09 01:46:40||2+1\n",
     "% bip unweighted\n1 1 1 1000000000\n1 2 1 1000000009\n2 2 1 915148800\n"},
    {"KONECT with names and years", "2001||y\n2002||x\n", "% bip\na x 1 2002\nb y 1 2001\n"},
    {"KONECT's signs", "||1+2\n", "% bip signed\n1 1 -1\n1 2 +1\n"},
    {"KONECT's removals", "||1\n", "% bip dynamic\n1 1 +1\n1 2 -1\n"},
    {"an undirected network", "||2+3\n||1\n||1\n", "% sym unweighted\n1 2\n1 3\n"},
    {"a directed network", "||2+3\n", "% asym unweighted\n1 2\n1 3\n"},

    {"HIF", "||1+2\n||2\n", "{" PAIRS "}"},
    {"HIF's list of edges, and an empty one", "||2\n||\n||2+1\n",
     HIF(PAIRS ", `edges`: [{`edge`: 3}, {`edge`: 5}, {`edge`: 7}]")},
    {"HIF's attributes", "2001|bob|sea\n2002|ann+bob|sea+sun\n",
     HIF("`metadata`: {`name`: `x`}, `nodes`: [{`node`: 1, `attrs`: {`name`: `sun`}}, {`node`: 2,"
         "`attrs`: {`name`: `sea`}}, {`node`: 9}], `edges`: [{`edge`: 7, `attrs`: {`year`: 2002,"
         "`authors`: [`ann`, `bob`], `tags`: [`no`]}}, {`edge`: 3, `weight`: 2, `attrs`: {`year`:"
         "2001, `authors`: [`bob`]}}]," PAIRS)},
    {"HIF's weights and directions", "||a;b:0.5+N/A\n",
     "{`network-type`: `directed`, `incidences`: [{`edge`: `e`, `node`: `a;b`, `weight`: 0.5,"
     "`direction`: `tail`}, {`edge`: `e`, `node`: `N/A`, `direction`: `head`}]}"},
    {"HIF with dates on its incidences", "2001||2\n2002||1\n",
     "{`incidences`: [{`edge`: 1, `node`: 1, `attrs`: {`year`: 2002}}, {`edge`: 2, `node`: 2,"
     "`attrs`: {`year`: 2001}}]}"},
    {"XGI's older JSON", "2001||sun\n2002||sun+2\n",
     "{`hypergraph-data`: {`name`: `x`}, `node-data`: {`1`: {`name`: `sun`}, `2`: {}}, `edge-data`:"
     "{`a`: {`timestamp`: `2002`}, `b`: {`timestamp`: `2001`}}, `edge-dict`: {`a`: [1, 2], `b`: "
     "[1]}}"},
    {"nodes and links from NetworkX", "2001||x:2\n2002||x+y\n",
     "{`nodes`: [{`id`: `x`, `bipartite`: 1}, {`id`: 1, `bipartite`: 0, `year`: 2002}, {`id`: 2,"
     "`bipartite`: 0, `year`: 2001}], `links`: [{`source`: `x`, `target`: 1}, {`source`: 1,"
     "`target`: `y`}, {`source`: `x`, `target`: 2, `weight`: 2}]}"},
    {"nodes and links from D3", "||b+c\n",
     "{`nodes`: [{`name`: `a`}, {`name`: `b`}, {`name`: `c`}], `links`: [{`source`: 0, `target`: "
     "1},"
     "{`source`: 0, `target`: 2}]}"},
    {"HIF with half an incidence", "error: incidence 2 has no node",
     HIF("`incidences`: [" PAIR("1", "1") ", {`edge`: 2}]")},
};

static const char *write_in(const char *folder, const char *name, const char *text) {
    char *path = format_string("%s/%s", folder, name);
    const char *written = scratch_file(path, text);
    free(path);
    return written;
}

static void konect_says_what_it_chose_and_missed(void **state) {
    (void)state;
    const char *edges = "% bip unweighted\n% 5 2 2\n1 1\n1 2\n2 2\nx\n";
    assert_string_equal(read_text(edges, "id|right"), "||1\n||1+2\n");
    assert_contains(last_notes(), "it has 4 edges where its header says 5");
    assert_int_equal(last_network()->skipped.count, 1);
    read_text("% sym unweighted\n1 2\n", "");
    assert_contains(last_notes(), "not bipartite");
}

static void konect_takes_names_from_the_files_beside_it(void **state) {
    (void)state;
    const char *folder = scratch_folder("k");
    const char *edges = write_in("k", "out.k", "% bip unweighted\n1 1\n1 2\n2 3\n");
    write_in("k", "meta.k", "name: Synthetic\nentity-names: dish, spice\n");
    write_in("k", "ent.k.spice.name", "salt\n\"bay leaf\"\nsalt\n");
    write_in("k", "ent.k.spice.colour", "white\ngreen\npink\n");
    write_in("k", "README.k", "Synthetic dishes, and their spices.\n");
    assert_string_equal(read_path(folder, ""), "||salt+bay leaf\n||salt #3\n");
    assert_string_equal(read_path(edges, ""), "||salt+bay leaf\n||salt #3\n");
}

static void konect_reads_its_other_files_rightly(void **state) {
    (void)state;
    const char *folder = scratch_folder("m");
    write_in("m", "out.m",
             "% bip unweighted\n1 1 1 1000000009\n1 1 1 1000000009\n2 2 1 1000000000\n");
    write_in("m", "meta.m", "entity-names: dish, spice\ntags: #incomplete #unspecifiedtime\n");
    write_in("m", "ent.m.spice.name", "% names\n% 2\nmace\n%vol\n");
    assert_string_equal(read_path(folder, ""), "||%vol\n||mace:2\n");
}

static void simplices_open_by_their_folder_or_any_file(void **state) {
    (void)state;
    const char *folder = scratch_folder("s");
    const char *files[] = {write_in("s", "s-nverts.txt", "2\n1\n2\n"),
                           write_in("s", "s-simplices.txt", "1\n2\n3\n2\n3\n"),
                           scratch_path("s/s-times.txt")};
    assert_string_equal(read_path(folder, ""), "||1+2\n||3\n||2+3\n");
    write_in("s", "s-times.txt", "2003\n2001\n2002\n");
    write_in("s", "s-node-labels.txt", "1 sea\n2 sun hat\n3 sky\n");
    const char *expected = "2001||sky\n2002||sky+sun hat\n2003||sun hat+sea\n";
    assert_string_equal(read_path(folder, ""), expected);
    for (size_t i = 0; i < COUNT(files); i++)
        assert_string_equal(read_path(files[i], ""), expected);
    assert_string_equal(read_paths(files, COUNT(files), ""), expected);
    write_in("s", "s-times.txt", "63083000000000\n0\n40000\n");
    assert_string_equal(read_path(folder, ""), "||sky\n||sky+sun hat\n||sun hat+sea\n");
}

static void simplices_that_do_not_add_up_are_refused(void **state) {
    (void)state;
    const char *folder = scratch_folder("bad"), *sizes = write_in("bad", "nverts.txt", "2\n1\n");
    assert_contains(read_path(sizes, ""), "no simplices.txt is beside it");
    static const char *const cases[][3] = {
        {"1\n2\n", "1\n2\n", "it ends within simplex 2"},
        {"1\n2\n3\n4\n", "1\n2\n", "line 4: it has more nodes"},
        {"1\nx\n3\n", "1\n2\n", "line 2 of its simplices.txt: 'x' is not"},
        {"1\n2\n3\n", "1\n", "no time for simplex 2"},
        {"1\n2\n3\n", "1\n2\n3\n", "more times than the 2 simplices"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_in("bad", "simplices.txt", cases[i][0]);
        write_in("bad", "times.txt", cases[i][1]);
        assert_contains(read_path(folder, ""), cases[i][2]);
    }
}

static void files_that_are_only_named_like_a_set_are_read_alone(void **state) {
    (void)state;
    const char *folder = scratch_folder("alike");
    const char *table = write_in("alike", "my-times.txt", "date,agents,features\n2001,ann,x\n");
    write_in("alike", "out.2", "date,agents,features\n2002,bob,y\n");
    write_in("alike", "meta.2", "");
    assert_string_equal(read_path(table, ""), "2001|ann|x\n");
    assert_string_equal(read_path(folder, ""), "2001|ann|x\n2002|bob|y\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(konect_says_what_it_chose_and_missed),
        cmocka_unit_test(konect_takes_names_from_the_files_beside_it),
        cmocka_unit_test(konect_reads_its_other_files_rightly),
        cmocka_unit_test(simplices_open_by_their_folder_or_any_file),
        cmocka_unit_test(simplices_that_do_not_add_up_are_refused),
        cmocka_unit_test(files_that_are_only_named_like_a_set_are_read_alone),
    };
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
