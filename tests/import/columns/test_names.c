/* Synthetic tables whose roles hang on how their columns are named, and baskets under a title. */
#include "import/reads.h"

static const Export exports[] = {
    {"columns of one name", "2020|a|x+y\n2021|b|x\n",
     "Summary,Reporter,Created,Labels,Labels\nFix it,a,2020,x,y\nTry it,b,2021,x,\n"},
    {"numbers within names", "2020|a|p+q\n2021|b|p\n",
     "date,authorMeta.name,hashtags/0/name,hashtags/1/name\n2020,a,p,q\n2021,b,p,\n"},
    {"a summary by authors", "2020|a|urn\n", "date,authors,summary,keywords\n2020,a,Urns,x;y\n"},
    {"a second author", "2020|a+b|x\n", "date,author,author2,tags\n2020,a,b,x\n"},
    {"names before keys", "2020|a|x+y\n",
     "[{`created_at`: `2020`, `user`: {`id`: 3, `login`: `a`},"
     " `labels`: [{`id`: 1, `name`: `x`}, {`id`: 2, `name`: `y`}]}]"},
    {"keys named first", "2020|7|x+y\n2021|8|x\n",
     "id_pedido,fecha,id_cliente,producto\n1,2020,7,x\n1,2020,7,y\n2,2021,8,x\n"},
    {"a German till", "2020|a|x+y\n2021|b|x\n",
     "Bon-Nr;Datum;Kunde;Artikel\n1;2020;a;x\n1;2020;a;y\n2;2021;b;x\n"},
    {"capitals of any script", "2020|a|x+y\n", "ДАТА,Автор,Заголовок,Теги\n2020,a,Urns,x;y\n"},
    {"wide marks", "2020|a+b|x+y+z\n", "日期,作者,关键词\n2020,a；b,x；y、z\n"},
    {"only the day of adding", "2020-01-01||y\n2021-01-01||x+z\n",
     "title,Date Added,tags\nUrns,2021-01-01,x;z\nMaps,2020-01-01,y\n"},
    {"Python's wrappers", "2020|a|x+y\n2021|a|x+z\n2022|a|\n",
     "date,user,tags\n2020,a,`frozenset({'x', 'y'})`\n2021,a,`[np.str_('x'), np.str_('z')]`\n"
     "2022,a,set()\n"},
    {"R's lists", "2020|a|x+y\n", "date,user,tags\n2020,a,`list(``x``, ``y``)`\n"},
    {"a name that ends in list", "2020|a|x+y\n", "date,user,title,tag_list\n2020,a,Urns,`x, y`\n"},
    {"Dublin Core", "2001|a|x+y\n",
     "dc.contributor.author,dc.date.accessioned,dc.date.issued,dc.subject[en],dc.title[en]\n"
     "a,2020-01-01,2001,x||y,Urns\n"},
    {"pandas's split", "2020|a|x+y\n",
     "{`columns`: [`date`, `user`, `tags`], `index`: [0], `data`: [[`2020`, `a`, [`x`, `y`]]]}"},
    {"a key is no weight", "||7+8\n||7\n", "source_no,target_no,kind_id\n1,7,4\n1,8,5\n2,7,6\n"},
};

/* The number of actions read from `above` and then 60 baskets. */
static int count_baskets(const char *above, char delimiter, const char *options) {
    Text table = {0};
    text_add(&table, above);
    for (int line = 0; line < 60; line++)
        for (int last = line % 4, item = 0; item <= last; item++)
            text_printf(&table, "%c%c", 'a' + ((line + (2 * item)) % 9),
                        item < last ? delimiter : '\n');
    read_text(table.items, options);
    text_free(&table);
    return last_network() ? last_network()->matrix.actions : 0;
}

static void a_title_is_no_basket(void **state) {
    (void)state;
    assert_int_equal(count_baskets("Corner shop, March\n", ',', ""), 60);
    assert_contains(last_notes(), "with 'Corner shop', is taken for a heading (--header no");
    assert_int_equal(count_baskets("Corner shop\n\nfirst,second\n", ',', ""), 60);
    assert_int_equal(count_baskets("Corner shop\n", ',', "header|no"), 61);
    assert_int_equal(count_baskets("saffron,a\n", ',', ""), 61);
    assert_int_equal(count_baskets("saffron\na\nquince\nsumac\n", ',', ""), 64);
    assert_int_equal(count_baskets("", ' ', "delimiter|space"), 60);
    assert_int_equal(last_network()->feature_names.count, 9);
}

static void unused_lists_are_pointed_out(void **state) {
    (void)state;
    const char *table = "date,title,kit\n2020,Red urns,p;q\n2021,Red maps,q;r\n"
                        "2022,Old maps,p;r\n2023,Old urns,p;q;r\n";
    read_text(table, "");
    assert_int_equal(last_network()->warnings.count, 1);
    assert_contains(last_network()->warnings.items[0], "though there are lists in 'kit'");
    read_text(table, "text|title");
    assert_int_equal(last_network()->warnings.count, 0);
    read_text("date,user,tags\n2020,a,\n", "");
    assert_contains(last_notes(), "warning: no features were found");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_title_is_no_basket),
                                       cmocka_unit_test(unused_lists_are_pointed_out)};
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
