/* One synthetic network, as a matrix, a list of edges and a table of ratings. */
#include "import/reads.h"

#define NAMED "||x+y\n||x+z\n||y\n"
#define NUMBERED "||7+8\n||7+9\n||8\n"
#define BY_COLUMN "||column 1+column 2\n||column 1+column 3\n||column 2\n"

static const Export exports[] = {
    {"a matrix", NAMED, "x,y,z\n1,1,0\n1,0,1\n0,1,0\n"},
    {"a matrix from pandas", NAMED, ",x,y,z\n0,1.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n"},
    {"a matrix from R", NAMED, "`x` `y` `z`\n`a` 1 1 0\n`b` 1 0 1\n`c` 0 1 0\n"},
    {"a matrix of truth values", NAMED,
     "site;x;y;z\na;TRUE;TRUE;FALSE\nb;TRUE;FALSE;TRUE\nc;FALSE;TRUE;NA\n"},
    {"a matrix of ticks", NAMED, "site,x,y,z\na,x,X,\nb,x,,x\nc,,x,\n"},
    {"a matrix with totals", NAMED,
     "site,x,y,z,Total\na,1,1,0,2\nb,1,0,1,2\nc,0,1,0,1\nTotal,2,2,1,5\n"},
    {"a matrix with a slip", NAMED, "x,y,z\n1,1,0\n1,0,1\n1,oops,0\n0,1,0\n"},
    {"a matrix with no header", BY_COLUMN, "1,1,0\n1,0,1\n0,1,0\n"},
    {"a matrix from NumPy", BY_COLUMN, "1.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0 1 0\n"},
    {"a matrix with numbered columns", "||0+1\n||0+2\n||1\n",
     ",0,1,2\n0,1,1,0\n1,1,0,1\n2,0,1,0\n"},
    {"a matrix with dates and agents", "2001|b|x+z\n2002|a|x+y\nfollowers 0 9\n",
     "year,user,x,y,z,followers\n2002,a,1,1,0,9\n2001,b,1,0,1,0\n"},
    {"a matrix of words", "||text+year\n||text+author\n||year+title\n",
     "doc,text,year,author,title\na,1,1,0,0\nb,1,0,1,0\nc,0,1,0,1\n"},
    {"a matrix of counts", "||the:4+x:2+y\n||the:7+x+z:3\n||the:2+y\n",
     "doc,the,x,y,z\na,4,2,1,0\nb,7,1,0,3\nc,2,0,1,0\n"},
    {"a matrix beside titles", NAMED, "id,title,x,y,z\n1,Red,1,1,0\n2,Urns,1,0,1\n3,Maps,0,1,0\n"},
    {"flags beside a list", "|a|x+y\n|b|x\n", "user,tags,paid,seen,kept\na,x;y,1,0,1\nb,x,0,1,1\n"},
    {"a matrix in long form", "||x\n||x+y\n||\n",
     "action,feature,value\na,x,1\na,y,0\nb,x,1\nb,y,1\nc,x,0\nc,y,0\n"},

    {"edges from Gephi", "||x:2+y\n||x+z\n||y\n",
     "Source,Target,Type,Id,Label,Weight\na,x,Directed,0,,2\na,y,Directed,1,,1\n"
     "b,x,Directed,2,,1\nb,z,Directed,3,,1\nc,y,Directed,4,,1\n"},
    {"edges from R", NAMED, "``,`from`,`to`\n`1`,a,x\n`2`,a,y\n`3`,b,x\n`4`,b,z\n`5`,c,y\n"},
    {"edges under other names", NAMED, "site,species\ns1,x\ns2,x\ns1,y\ns2,z\ns3,y\n"},
    {"edges with the action last", NAMED, "species,paper\nx,p1\ny,p1\nx,p2\nz,p2\ny,p3\n"},
    {"edges with no header", NAMED, "a,x\na,y\nb,x\nb,z\nc,y\n"},
    {"edges that end in a comma", NAMED, "a,x,\na,y,\nb,x,\nb,z,\nc,y,\n"},
    {"a first edge that does not recur", "||w\n||x+y\n", "p1\tw\np2\tx\np2\ty\n"},
    {"a first edge with a column's name", "||text+y\n||y\n", "p1\ttext\np1\ty\np2\ty\n"},
    {"edges parted by spaces", NAMED, "a  x\na  y\n\n b x\nb   z \nc y\n"},
    {"edges under comments", NUMBERED,
     "# A synthetic graph, small\n# FromNodeId\tToNodeId\n0\t7\n0\t8\n1\t7\n1\t9\n2\t8\n"},
    {"comments among edges", NAMED, "a x\na y\n# more\nb x\n% and yet more\nb z\nc y\n"},
    {"a comment among edges with commas", NAMED, "a,x\na,y\na,x\na,x\nb,x\n# more\nb,z\nc,y\n"},
    {"comments with no space", NUMBERED, "#synthetic edges\n// ten\n0 7\n0 8\n1 7\n1 9\n2 8\n"},
    {"edges from NetworkX", "||x:2.5+y\n||x+z\n",
     "a x {'weight': 2.5, 'k': 0}\na y {}\nb x {'k': 0}\nb z {}\n"},
    {"edges whose second end is named as a feature", NAMED,
     "recipe,item\na,x\na,y\nb,x\nb,z\nc,y\n"},
    {"lists in numbered columns", "2001|a+b|x+y\n2002|b|z\n",
     "année,Author 1,Author 2,tag1,tag2\n2002,b,,z,\n2001,a,b,x,y\n"},
    {"a matrix with numbered features", "||tag1+tag2\n||tag1+tag3\n||tag2\n",
     "tag1,tag2,tag3\nx,x,\nx,,x\n,x,\n"},
    {"edges numbered from 0", "||0+1\n||0+2\n||1\n", "0 0\n0 1\n1 0\n1 2\n2 1\n"},
    {"actions numbered like years", NUMBERED, "2003,7\n2003,8\n2001,7\n2001,9\n2002,8\n"},
    {"edges with weights", "||7:2+8\n||7+9:0.5\n", "1 7 2\n1 8 1\n2 7 1\n2 9 0.5\n2 8 0\n"},
    {"edges with weights and steps", "||7+9\n||7:2+8\n", "1 7 2 5\n1 8 1 5\n2 7 1 4\n2 9 1 4\n"},
    {"edges with dates", "2001-01-01||x+z\n2002-01-01||x+y\n",
     "2002-01-01,a,x\n2002-01-01,a,y\n2001-01-01,b,x\n2001-01-01,b,z\n"},
    {"an agent who acts twice", "2001|a|x+y\n2002|a|x\n",
     "year,user,colour\n2001,a,x\n2001,a,y\n2002,a,x\n"},
    {"baskets are no edges", "||x+y\n||x+y+z\n||y+z\n||x+z\n||x+y+w\n||x+y+z+w\n||x+z\n",
     "x,y\nx,y,z\ny,z\nx,z\nw,x,y\nw,x,y,z\nx,z\n"},
    {"prose is no list of edges", "error: no column looks like features",
     "To do\nask about the data\nask again\n"},

    {"ratings", "2001-09-09 01:46:40|2|7:5\n2001-09-09 01:46:41|1|7:4+8:3.5\n",
     "userId,movieId,rating,timestamp\n1,7,4.0,1000000002\n1,8,3.5,1000000001\n2,7,5,1000000000\n"},
    {"ratings with numbered rows", "|a|x:4+y:3\n|b|x:5\n",
     "id,item,user,stars\n1,x,a,4\n2,x,b,5\n3,y,a,3\n"},
    {"ratings of titles", "|a|Red Urns:4+Maps, Old:3\n|b|Red Urns:5\n",
     "user,title,rating\na,Red Urns,4\nb,Red Urns,5\na,`Maps, Old`,3\n"},
    {"ratings with no header", "2001-09-09 01:46:40||7:5\n2001-09-09 01:46:41||7:4+8:3\n",
     "1::7::4::1000000001\n1::8::3::1000000002\n2::7::5::1000000000\n"},
    {"users and items", "|a|x+y\n|b|x\n", "user,item\na,x\nb,x\na,y\n"},
    {"orders with ratings", "|a|x+y\n|a|x\n",
     "order,user,item,rating\n1,a,x,4\n1,a,y,3\n2,a,x,5\n"},
};

static void options_correct_a_shape(void **state) {
    (void)state;
    const char *edges = "a,x\na,y\nb,x\n", *matrix = "x,y,z,paid\n1,1,0,1\n1,0,1,0\n";
    assert_string_equal(read_text(edges, "id|2"), "||a+b\n||a\n");
    assert_string_equal(read_text(edges, "id|2|features|1"), "||a+b\n||a\n");
    assert_string_equal(read_text(edges, "header|yes|features|x|id|a"), "||y\n||x\n");
    assert_string_equal(read_text(edges, "rows|actions"), "||x\n||y\n||x\n");
    assert_string_equal(read_text(matrix, "features|x..z"), "||x+y\n||x+z\n");
    assert_near(last_number("paid", 1), 1, 0);
    assert_string_equal(read_text(matrix, "ignore|paid"), "||x+y\n||x+z\n");
    assert_contains(read_text(matrix, "features|x..w"), "no column 'w' for --features");
}

static void a_doubtful_header_gets_a_warning(void **state) {
    (void)state;
    const char *edges = "c,w\na,x\na,y\n";
    assert_string_equal(read_text(edges, ""), "||x+y\n");
    assert_contains(last_notes(), "with 'c' and 'w', is taken for a header (--header no");
    assert_string_equal(read_text(edges, "header|no"), "||w\n||x+y\n");
    assert_int_equal(last_network()->warnings.count, 0);
    assert_string_equal(read_text("c\tw\na\tx\na\ty\n", ""), "||w\n||x+y\n");
    assert_contains(last_notes(), "is taken for an edge (--header yes");
    assert_string_equal(read_text("from to\na x\na y\n", ""), "||x+y\n");
}

static void a_late_cell_that_is_no_number_skips_its_row(void **state) {
    (void)state;
    Text table = {0};
    text_add(&table, "x,y\n");
    for (int row = 0; row < 2000; row++)
        text_add(&table, row % 2 ? "1,0\n" : "1,1\n");
    text_add(&table, "1,maybe\n");
    read_text(table.items, "");
    assert_int_equal(last_network()->matrix.actions, 2000);
    assert_contains(last_notes(), "line 2002: 'maybe', in the column y, is not a number");
    text_free(&table);
}

static void edges_in_a_folder_yield_to_other_data(void **state) {
    (void)state;
    const char *folder = scratch_folder("edges");
    scratch_file("edges/follows.csv", "source,target\na,x\na,y\n");
    assert_string_equal(read_path(folder, ""), "||x+y\n");
    assert_null(strstr(last_notes(), "passed over"));
    scratch_file("edges/posts.csv", "user,tags\nb,z\n");
    assert_string_equal(read_path(folder, ""), "|b|z\n");
    assert_contains(last_notes(), "passed over 1 file");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_correct_a_shape),
        cmocka_unit_test(a_doubtful_header_gets_a_warning),
        cmocka_unit_test(a_late_cell_that_is_no_number_skips_its_row),
        cmocka_unit_test(edges_in_a_folder_yield_to_other_data),
    };
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
