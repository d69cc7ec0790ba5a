/* Synthetic tables whose roles must be told from the lexicon and from their values. */
#include "import/reads.h"

#define BASKETS "||rye+salt\n||rye+salt+mace\n||mace\n||rye+salt+mace+dill\n"
#define MEMBERS                                                                                    \
    "Member_number,Date,itemDescription\n7,2020-01-05,rye\n8,2020-01-06,rye\n7,2020-02-05,"        \
    "dill\n7,2020-01-05,mace\n"

static const Export exports[] = {
    {"plurals and words that run together", "2020|a+b|x+y\n",
     "Dates,AUTHORNAMES,Key Words\n2020,a;b,x;y\n"},
    {"a speaker beside a name", "2020|Ann Bee|x\n",
     "name,main_speaker,num_speaker,year,tags\nUrns,Ann Bee,1,2020,x\n"},
    {"a channel", "2020|Urn | Co|x+y\n", "channelTitle,year,video_tags\nUrn | Co,2020,x|y\n"},
    {"counts under plurals", "||urn+ball\n", "title,words,customers\nUrns and balls,3,4\n"},
    {"someone else's name", "2020||x\n", "date,in_reply_to_user,tags\n2020,a,x\n"},
    {"a mood is no agent", "||x\n||y\n||x\n", "mood,tags\nglad,x\nsad,y\nglad,x\n"},
    {"a label beside a text", "||urn\n||ball\n", "text,label\nUrns,0\nBalls,1\n"},
    {"numbered speakers", "|Ann Bee+Cy|x\n", "all_speakers,topics\n`{0: 'Ann Bee', 1: 'Cy'}`,x\n"},
    {"a country is no agent", "||x\n||y\n||x\n",
     "country,tags\nNew Land,x\nOld Land,y\nNew Land,x\n"},
    {"names under an unknown header", "|Ann Bee|x\n|Cy Dee|y\n|Ann Bee|x\n",
     "kto,tags\nAnn Bee,x\nCy Dee,y\nAnn Bee,x\n"},

    {"hashtags in any script", "|a|νερό\n|b|海+空\n",
     "user,text\na,καλή μέρα #νερό\nb,今日は#海 #空\n"},
    {"tags in quotes", "|a|x y+z\n|b|z\n|c|z+w\n", "user,tags\na,`x y`|`z`\nb,`z`\nc,`w|``z```\n"},
    {"quotes that belong to a tag", "|a|7\" disc+the \"b\" side\n",
     "user,tags\na,`7`` disc;the ``b`` side`\n"},
    {"R's vectors", "|a|x+y\n|b|y, z\n|c|\n",
     "user,tags\na,`c(``x``, ``y``)`\nb,```y, z```\nc,character(0)\n"},
    {"a tab and a line break in quotes", "|a|x\n|b|y\n", "user\ttext\na\t`so\tthen\n#x`\nb\t#y\n"},

    {"the day when it was added", "2020-01-09|a|x\n2020-02-01|b|y\n2020-03-09|c|x\n",
     "user,tags,Year,Date Seen,Date "
     "Added\na,x,1950,2020-01-09,2020-01-01\nb,y,1960,,2020-02-01\nc,x,1970,2020-03-09,2020-03-"
     "01\n"},
    {"an unrelated year", "2020-01-09|a|x\n",
     "user,tags,year,date\na,x,1950,2020-01-09\nb,y,1960,\n"},
    {"a related year", "2020-01-09|a|x\n2021|b|y\n",
     "user,tags,year,date\na,x,2020,2020-01-09\nb,y,2021,\n"},
    {"the day when the account was made", "2020-01-09|a|x\n",
     "user,tags,date,user_created\na,x,2020-01-09,2020-01-01\nb,y,,2020-01-02\n"},

    {"baskets", BASKETS, "rye,salt\nsalt,mace,rye\nmace\ndill,rye,salt,mace\n"},
    {"padded baskets from pandas", BASKETS,
     "0,1,2,3\nrye,salt,,\nsalt,mace,rye,\nmace,,,\ndill,rye,salt,mace\n"},
    {"numbered baskets", BASKETS,
     "T1;rye;salt\nT2;salt;mace;rye\nT3;mace\nT4;dill;rye;salt;mace\n"},
    {"baskets in quotes", BASKETS, "`rye,salt`\n`salt,mace,rye`\n`mace`\n`dill,rye,salt,mace`\n"},
    {"baskets under a count", BASKETS,
     "Item(s),Item 1,Item 2,Item 3,Item "
     "4\n2,rye,salt\n3,salt,mace,rye\n1,mace\n4,dill,rye,salt,mace\n"},
    {"baskets of numbers", "||3+5\n||3+5+8\n||8\n", "3 5\n3 5 8\n8\n"},
    {"baskets in long form", "||rye+salt, sea\n||rye\n",
     "ReceiptNo,product_name,price\nR1,rye,2\nR2,rye,2\nR1,`salt, sea`,1\n"},
    {"triples are no baskets", "error: no column looks like features",
     "a,likes,b\nb,likes,c\nc,knows,a\na,knows,c\n"},
    {"baskets after the last header", BASKETS,
     "id,items\n1,rye,salt\n2,salt,mace,rye\n3,mace\n4,dill,rye,salt,mace\n"},
    {"a shop's articles", "||rye+salt\n||rye\n",
     "ticket_number,article,price\n1,rye,2\n1,salt,1\n2,rye,2\n"},
    {"a shop's descriptions", "||Rye Loaf+Salt\n||Rye Loaf\n",
     "InvoiceNo,Description\n1,Rye Loaf\n1,Salt\n2,Rye Loaf\n"},
    {"basket numbers under an unknown name", "2020||rye+salt\n2020||rye\n2021||salt\n",
     "date,kvitto,item\n2020,1,rye\n2020,1,salt\n2020,2,rye\n2021,3,salt\n"},
    {"a till roll", "2020-01-05 09:00:00||rye+salt\n2020-01-05 13:30:00||rye\n",
     "2020-01-05,9:00,1,rye\n2020-01-05,9:00,1,salt\n2020-01-05,1:30 PM,2,rye\n"},
    {"a film that several users tag", "2020|a|x\n2021|b|y\n",
     "user,movieId,tag,year\na,7,x,2020\nb,7,y,2021\n"},
};

static void two_columns_may_identify_an_action(void **state) {
    (void)state;
    assert_string_equal(read_text(MEMBERS, ""), "2020-01-05||rye+dill+mace\n2020-01-06||rye\n");
    assert_contains(last_notes(), "--id Member_number,Date makes");
    const char *visits = "2020-01-05|7|rye+mace\n2020-01-06|8|rye\n2020-02-05|7|dill\n";
    assert_string_equal(read_text(MEMBERS, "id|Member_number,Date"), visits);
    assert_string_equal(read_text(MEMBERS, "id|2,1"), visits);
    assert_contains(read_text(MEMBERS, "id|1,Day"), "no column 'Day' for --id");
}

static void a_name_may_have_the_action_before_it(void **state) {
    (void)state;
    read_text("Year,Paper Title,Paper DOI,Authors\n2020,Urns,10.1/a,Ann Bee\n", "");
    assert_string_equal(last_network()->labels[1].id, "10.1/a");
    assert_string_equal(names_get(&last_network()->agent_names, 0), "a.bee");
}

static const char *text_at(const char *column, int t) {
    const TextColumn *found = teams_text_column(&last_network()->teams, column, NULL);
    const char *text = found ? text_column_at(found, t) : "no column";
    return text ? text : "";
}

static void short_texts_are_kept(void **state) {
    (void)state;
    read_text("year,user,tags,Town,link\n2021,a,x,N/A,http://a\n2020,b,y, Old  Port ,http://b\n",
              "");
    assert_string_equal(text_at("Town", 1), "Old Port");
    assert_string_equal(text_at("Town", 2), "");
    assert_string_equal(text_at("link", 1), "no column");
    read_text("date,agents,features,land\n2020,a,x,NA\n2021,a,x,\\=b\n", "");
    assert_string_equal(text_at("land", 1), "NA");
    assert_string_equal(text_at("land", 2), "=b");
    read_text("order,item,shop,aisle\n1,rye,North,bread\n1,dill,North,herbs\n", "");
    assert_string_equal(text_at("shop", 1), "North");
    assert_string_equal(text_at("aisle", 1), "no column"); /* it is the item's */
    read_text("PMID- 1\nTI  - Urns\nJT  - Urn Letters\nMH  - Urns/*history\nMH  - *Urns/trends\n",
              "features|MH");
    assert_string_equal(text_at("journal", 1), "Urn Letters");
    assert_int_equal(last_network()->feature_names.count, 1);
    assert_string_equal(names_get(&last_network()->feature_names, 0), "urns");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_columns_may_identify_an_action),
        cmocka_unit_test(a_name_may_have_the_action_before_it),
        cmocka_unit_test(short_texts_are_kept),
    };
    return run_exports(exports, COUNT(exports)) + cmocka_run_group_tests(tests, NULL, forget_reads);
}
