/* The view of the graph. */
#include "support/ui.h"

#include "tui/screens/graph/subgraph.h"

/* In tiny, the actions show abcd, acef and acdfghi. */
static void a_small_graph_is_whole_and_grows(void **state) {
    (void)state;
    Ui *ui = ui_open("tiny", "--ascii", "--screen", "graph:real");
    assert_shows(ui, "1 action, 4 features and 4 edges");
    ui_press(ui, "n n");
    assert_shows(ui, "3 actions, 9 features and 15 edges");
    static const char *const ends[] = {"a 3", "b 1", "c 3", "d 2", "e 1", "f 2", "g 1", "i 1"};
    for (size_t i = 0; i < COUNT(ends); i++) {
        int x, y;
        assert_true(ui_find(ui, ends[i], &x, &y));
        assert_int_equal(ui_cell(ui, x - 2, y)->glyph.text[0], "#o##o#++"[i]);
        assert_true(strchr("#+", ui_cell(ui, x - 3, y)->glyph.text[0]) || strchr("be", *ends[i]));
    }
    ui_press(ui, "Right Down Down Down");
    assert_shows(ui, "d is shown by 2 of the 3 actions");
    ui_press(ui, "Enter");
    assert_shows(ui, "near d: its 2 actions");
    assert_gone(ui, "2 robin and wren");
    ui_press(ui, "Z 0");
    assert_shows(ui, "1 action, 4 features");
    ui_close(ui);
}

static void a_large_graph_shows_a_neighbourhood(void **state) {
    (void)state;
    Ui *ui = ui_open("class", "--action", "40", "--screen", "graph:real");
    assert_shows(ui, "near action 40: its 9 features");
    ui_press(ui, "b");
    assert_shows(ui, "near action 39");
    ui_type(ui, "/tomato\n");
    assert_shows(ui, "near tomato: its 12 latest actions");
    ui_press(ui, "n");
    assert_shows(ui, "tomato is shown by 34 of the 40");
    ui_press(ui, "i");
    assert_shows(ui, "[feature]");
    ui_close(ui);
}

static void a_neighbourhood_has_those_that_share_most(void **state) {
    (void)state;
    static const char *const rows[] = {"012", "3", "013", "02", "", "0124"};
    Matrix matrix;
    matrix_init(&matrix, false);
    for (size_t i = 0; i < COUNT(rows); i++) {
        matrix_begin_row(&matrix, strlen(rows[i]));
        for (const char *k = rows[i]; *k; k++)
            matrix_add(&matrix, *k - '0', 1);
    }
    Subgraph graph = subgraph_around(&matrix, NODE_ACTION, 6, 3, 1);
    assert_int_equal(subgraph_place(&graph, NODE_ACTION, 1), 0);
    assert_int_equal(subgraph_place(&graph, NODE_FEATURE, 4), -1);
    assert_int_equal(graph.edges.count, 6);
    subgraph_free(&graph);

    graph = subgraph_around(&matrix, NODE_FEATURE, 0, 2, 1);
    assert_int_equal(subgraph_place(&graph, NODE_ACTION, 4), 0);
    assert_int_equal(subgraph_place(&graph, NODE_FEATURE, 2), 1);
    assert_int_equal(graph.nodes[NODE_FEATURE].items[0].degree, 4);
    assert_int_equal(graph.edges.count, 4);
    subgraph_free(&graph);

    graph = subgraph_around(&matrix, NODE_ACTION, 5, 3, 2);
    assert_int_equal(graph.nodes[NODE_ACTION].count, 1);
    assert_int_equal(graph.edges.count, 0);
    subgraph_free(&graph);
    matrix_free(&matrix);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_graph_is_whole_and_grows),
        cmocka_unit_test(a_large_graph_shows_a_neighbourhood),
        cmocka_unit_test(a_neighbourhood_has_those_that_share_most),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
