/* Matrix Market and GraphML, from other programs and from export. */
#include "export/export.h"
#include "import/reads.h"
#include "model/sim/examples.h"

#define MARKET "%%MatrixMarket matrix "
#define GRAPH(keys, body)                                                                          \
    "<?xml version=`1.0`?>\n<graphml>" keys "<graph>" body "</graph></graphml>"
#define KEY(id, scope, name, type)                                                                 \
    "<key id=`" id "` for=`" scope "` attr.name=`" name "` attr.type=`" type "`/>"
#define NODE(id, data) "<node id=`" id "`>" data "</node>\n"
#define DATA(key, text) "<data key=`" key "`>" text "</data>"
#define EDGE(from, to) "<edge source=`" from "` target=`" to "`/>\n"
#define SIDES KEY("s", "node", "bipartite", "long")

static const Export exports[] = {
    {"coordinates by column", "||1+3\n||\n||3+2\n",
     MARKET "coordinate pattern general\n%\n\n3 3 4\n1 1\n 3  2\n1 3\n3\t3\n"},
    {"values, of which 0 is no edge", "||1:2.5\n||2\n",
     MARKET "coordinate real general\n2 2 3\n1 1 2.5e0\n1 2 0\n2 2 1\n"},
    {"an array", "||1+3:4\n||1+2\n", MARKET "array integer general\n2 3\n1\n1\n0\n1\n4\n0\n"},
    {"a symmetric array", "||1+2:2\n||1:2\n", MARKET "array real symmetric\n2 2\n1\n2\n0\n"},
    {"negative values", "||2\n||1\n", MARKET "coordinate real skew-symmetric\n2 2 1\n2 1 3\n"},
    {"too few entries", "error: line 3: the matrix is cut short",
     MARKET "coordinate pattern general\n2 2 2\n1 1\n"},
    {"too many entries", "error: line 4: there are more than the 1 entries",
     MARKET "coordinate pattern general\n2 2 1\n1 1\n2 2\n"},
    {"rows from 0", "error: line 3: the entry is outside",
     MARKET "coordinate pattern general\n2 2 1\n0 1\n"},
    {"countless rows", "error: line 2: 2000000000 rows have only 1",
     MARKET "coordinate pattern general\n2000000000 2 1\n1 1\n"},
    {"complex numbers", "error: line 1: the first line must name a matrix of real numbers",
     MARKET "coordinate complex general\n1 1 1\n1 1 1 1\n"},

    {"NetworkX", "||x+y\n||y\n||\n",
     GRAPH(SIDES, NODE("x", DATA("s", "1")) NODE("a", DATA("s", "0")) NODE("y", DATA("s", "1"))
                      NODE("b", DATA("s", "0")) NODE("c", DATA("s", "0")) EDGE("x", "a")
                          EDGE("y", "b") EDGE("a", "y"))},
    {"igraph, with edges first", "2001||x & y:2+x & y #3\n",
     GRAPH(KEY("v", "node", "type", "boolean") KEY("n", "node", "name", "string")
               KEY("d", "node", "year", "double") KEY("w", "edge", "weight", "double"),
           "<edge source=`n0` target=`n1`>" DATA("w", "2") "</edge>" EDGE("n0", "n2")
               NODE("n0", DATA("v", "false") DATA("d", "2001"))
                   NODE("n1", DATA("v", "true") DATA("n", "x &amp; y"))
                       NODE("n2", DATA("v", "true") DATA("n", "x &amp; y")))},
    {"no sides", "||b+c\n||c\n",
     GRAPH("",
           NODE("a", "") NODE("b", "") NODE("c", "") EDGE("a", "b") EDGE("b", "c") EDGE("a", "c"))},
    {"an edge within a side", "error: the edge from 'a' to 'b' joins two actions",
     GRAPH(SIDES, NODE("a", DATA("s", "0")) NODE("b", DATA("s", "0")) EDGE("a", "b"))},
    {"an unknown node", "error: names the node 'b'", GRAPH("", NODE("a", "") EDGE("a", "b"))},
};

static const char *read_back(const Network *network, const char *name) {
    Error err;
    assert_ok(
        export_network(network, export_format(NULL, name, &err), scratch_path(name), NULL, &err),
        err);
    return read_path(scratch_path(name), "");
}

static void exports_come_back(void **state) {
    (void)state;
    const char *table = "date,agents,features,weights,followers,title\n"
                        "2001-03-09 14:00:05,\"Bee, A\\;B;\\@c\",50% <é>;X;x,0.1;0;3,7,A & B\n"
                        "2002,d,,,,\n2002,,N/A;x,1;2,9,\n";
    char *whole = xstrdup(read_text(table, "names|verbatim"));
    assert_string_equal(read_back(last_network(), "back.graphml"), whole);
    assert_near(last_number("followers", 3), 9, 0);
    assert_string_equal(last_network()->labels[1].title, "A & B");
    assert_string_equal(read_back(last_network(), "back.mtx"),
                        "||50% <é>:0.1+X:0+x:3\n||\n||x:2+N/A\n");
    assert_false(last_network()->synthetic);
    free(whole);
}

static void an_example_comes_back_synthetic(void **state) {
    (void)state;
    Error err;
    Network *example = example_network(example_find("class"), NULL, &err);
    assert_ok(example, err);
    const Matrix *matrix = &example->matrix;
    for (int i = 0; i < 2; i++) {
        read_back(example, i ? "class.graphml" : "class.mtx");
        const Matrix *back = &last_network()->matrix;
        assert_true(last_network()->synthetic);
        assert_int_equal(back->actions, matrix->actions);
        assert_memory_equal(back->edges, matrix->edges, (matrix->actions + 1) * sizeof(size_t));
        assert_memory_equal(back->column, matrix->column,
                            matrix->edges[matrix->actions] * sizeof(int));
    }
    assert_int_equal(network_fingerprint(last_network()), network_fingerprint(example));
    network_free(example);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exports_come_back),
        cmocka_unit_test(an_example_comes_back_synthetic),
    };
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
