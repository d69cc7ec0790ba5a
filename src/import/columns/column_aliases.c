#include "import/columns/column_aliases.h"

#include <string.h>

const ColumnAliases standard_aliases = {.kind = KIND_BIBLIOGRAPHY,
                                        .names = {[MEANS_DATE] = "date",
                                                  [MEANS_YEAR] = "year",
                                                  [MEANS_EARLY_DATE] = "earlyaccessdate",
                                                  [MEANS_ARXIV] = "eprint id doi",
                                                  [MEANS_REGISTERED] = "doiregistered",
                                                  [MEANS_AGENTS] = "authors",
                                                  [MEANS_KEYWORDS] = "keywords",
                                                  [MEANS_TITLE] = "title",
                                                  [MEANS_ABSTRACT] = "abstract",
                                                  [MEANS_ID] = "id",
                                                  [MEANS_KEY] = "key",
                                                  [MEANS_DOI] = "doi",
                                                  [MEANS_NUMBER] = ""}};

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long lists of names are wrapped */

/* The first that fits is taken; the last fits any table. */
static const ColumnAliases known_aliases[] = {
    {"plain",
     "date agents features",
     KIND_PLAIN,
     {[MEANS_DATE] = "date",
      [MEANS_AGENTS] = "agents",
      [MEANS_FEATURES] = "features",
      [MEANS_TITLE] = "title",
      [MEANS_FOLLOWERS] = "followers",
      [MEANS_ID] = "id",
      [MEANS_WEIGHT] = "weights weight"}},
    {"IEEE Xplore",
     "documenttitle authors publicationyear",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "dateaddedtoxplore onlinedate issuedate",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_AGENTS] = "authors",
      [MEANS_KEYWORDS] = "authorkeywords ieeeterms",
      [MEANS_TITLE] = "documenttitle",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "pdflink",
      [MEANS_DOI] = "doi",
      [MEANS_NUMBER] = "articlecitationcount referencecount"}},
    {"Scopus",
     "authors title year eid",
     KIND_BIBLIOGRAPHY,
     {[MEANS_YEAR] = "year",
      [MEANS_AGENTS] = "authors authorfullnames",
      [MEANS_KEYWORDS] = "authorkeywords indexkeywords",
      [MEANS_TITLE] = "title",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "eid",
      [MEANS_DOI] = "doi",
      [MEANS_NUMBER] = "citedby"}},
    {"Web of Science",
     "ti py",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "pd",
      [MEANS_YEAR] = "py",
      [MEANS_EARLY_DATE] = "ea",
      [MEANS_AGENTS] = "au af",
      [MEANS_KEYWORDS] = "de id",
      [MEANS_TITLE] = "ti",
      [MEANS_ABSTRACT] = "ab",
      [MEANS_ID] = "ut",
      [MEANS_DOI] = "di",
      [MEANS_NUMBER] = "tc nr"}},
    {"Web of Science",
     "authors articletitle publicationyear",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "publicationdate",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_EARLY_DATE] = "earlyaccessdate",
      [MEANS_AGENTS] = "authors authorfullnames",
      [MEANS_KEYWORDS] = "authorkeywords keywordsplus",
      [MEANS_TITLE] = "articletitle",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "utuniquewosid utuniqueid",
      [MEANS_DOI] = "doi",
      [MEANS_NUMBER] = "timescitedwoscore citedreferencecount"}},
    {"OpenAlex",
     "id displayname publicationyear",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "publicationdate",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_AGENTS] = "authorshipsauthordisplayname authorshipsrawauthorname authorshipsauthor "
                       "author authors",
      [MEANS_KEYWORDS] = "keywordsdisplayname keywordskeyword conceptsdisplayname",
      [MEANS_TITLE] = "title displayname",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "id",
      [MEANS_DOI] = "doi",
      [MEANS_NUMBER] = "citedbycount referencedworkscount"}},
    {"Zotero",
     "itemtype author title",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "date",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_ARXIV] = "url doi",
      [MEANS_AGENTS] = "author",
      [MEANS_KEYWORDS] = "manualtags automatictags",
      [MEANS_TITLE] = "title",
      [MEANS_ABSTRACT] = "abstractnote",
      [MEANS_ID] = "key",
      [MEANS_DOI] = "doi",
      [MEANS_NUMBER] = ""}},
    {NULL,
     "",
     KIND_ANY,
     {[MEANS_DATE] = "date datetime timestamp publicationdate dateofpublication datepublished "
                     "pubdate publishdate "
                     "published publishedat publisheddate publishtime firstpublicationdate "
                     "coverdate issued createdat "
                     "created createdutc createdtime createtime creationdate datecreated postedat "
                     "posted postdate dateposted postcreated recordcreatedat tweetcreatedat "
                     "tweetcreated tweetdate takenat "
                     "takenattimestamp creationtimestamp dateutc submitted submitteddate time when "
                     "ts epoch unixtime "
                     "datum fecha day month t step",
      [MEANS_YEAR] = "year publicationyear pubyear yearpublished publishedyear jahr yr "
                     "erscheinungsjahr annee année año ano anno jaar",
      [MEANS_MONTH] = "month publicationmonth publishedmonth",
      [MEANS_DAY] = "day",
      [MEANS_CLOCK] = "time",
      [MEANS_EARLY_DATE] = "earlyaccessdate earlyaccess onlinedate",
      [MEANS_ARXIV] = "arxiv arxivid eprint id doi url",
      [MEANS_AGENTS] =
          "agents authors authorsname authornames authorfullnames authorlist authorstring "
          "authorsauthortext authorshipsauthordisplayname author "
          "creators inventors users actors people members team participants "
          "contributors who autoren auteurs autores autor auteur autori autore verfasser",
      [MEANS_AGENT] = "agent screenname userscreenname username userusername authorusername "
                      "ownerusername authorhandle accountacct fromuser handle user userid authorid "
                      "ownerid owneruserid authorname actor owner "
                      "creator account poster person customer customerid sender artist student",
      [MEANS_FEATURES] = "features",
      [MEANS_KEYWORDS] =
          "authorkeywords authkeywords keywords tags tagsname topics terms labels "
          "labelsname subjects categories "
          "items products genres files skills ingredients words what schlagworte schlagwörter "
          "schlagwoerter stichworte stichwörter "
          "motscles motsclés palabrasclave palavraschave parolechiave trefwoorden etiquetas",
      [MEANS_FEATURE] = "feature featurename keyword tag term topic word item product label "
                        "featureid itemid productid category subject genre file stockcode",
      [MEANS_HASHTAGS] = "hashtags hashtag hashtagsname hashtagstext entitieshashtagstext "
                         "entitieshashtagstag entitieshashtags tagset",
      [MEANS_TITLE] = "title documenttitle articletitle papertitle itemtitle headline titel titre "
                      "titolo titulo título",
      [MEANS_ABSTRACT] = "abstract abstractnote abstracttext summary",
      [MEANS_TEXT] = "fulltext text tweet tweettext caption captiontext recordtext content "
                     "rawcontent message body post "
                     "description comment",
      [MEANS_FOLLOWERS] = "followers userfollowers followerscount followercount userfollowerscount "
                          "numfollowers nfollowers authorfollowers owneredgefollowedbycount",
      [MEANS_ID] = "id idstr actionid action paperid postid tweetid statusid mediaid articleid "
                   "documentid docid recordid eventid orderid basketid transactionid commit pmid "
                   "arxivid eid lensid publicationid cochranereviewid centralid shortcode uid "
                   "paper document doc post tweet "
                   "photo article order basket invoiceno",
      [MEANS_KEY] = "key",
      [MEANS_DOI] = "doi itemdoi",
      [MEANS_WEIGHT] = "weights weight"}},
};

/* NOLINTEND(bugprone-suspicious-missing-comma) */

NameKey name_key(const char *name, size_t length) {
    NameKey key = {{0}};
    for (size_t i = 0, used = 0; i < length && used + 1 < sizeof key.text; i++) {
        char c = name[i];
        if (c >= 'A' && c <= 'Z')
            c = (char)(c | 0x20);
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80))
            key.text[used++] = c;
    }
    return key;
}

bool next_key(const char **list, char separator, NameKey *key) {
    if (!*list || !**list)
        return false;
    size_t length = strcspn(*list, (char[]){separator, '\0'});
    *key = name_key(*list, length);
    *list += length + ((*list)[length] != '\0');
    return true;
}

bool key_in_list(const char *key, const char *list, char separator) {
    for (NameKey listed; next_key(&list, separator, &listed);)
        if (!strcmp(listed.text, key))
            return true;
    return false;
}

bool key_contains(const char *key, const char *words) {
    for (NameKey word; next_key(&words, ' ', &word);)
        if (strstr(key, word.text))
            return true;
    return false;
}

bool has_all_keys(const Names *keys, const char *list) {
    for (NameKey key; next_key(&list, ' ', &key);)
        if (names_find(keys, key.text) < 0)
            return false;
    return true;
}

const ColumnAliases *column_aliases_find(const Names *keys) {
    const ColumnAliases *aliases = known_aliases;
    while (!has_all_keys(keys, aliases->signature))
        aliases++;
    return aliases;
}

/* Quicker than key_in_list(), for a list that is made of keys. */
static bool has_word(const char *list, const char *key) {
    size_t length = strlen(key);
    for (const char *at = list; at && (at = strstr(at, key)); at++)
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return true;
    return false;
}

bool name_is_known(const char *name, const ImportOptions *options) {
    NameKey key = name_key(name, strlen(name));
    if (!*key.text)
        return false;
    for (ImportKey option = READ_TIME; option <= READ_IGNORE; option++)
        if (key_in_list(key.text, options->value[option], ','))
            return true;
    for (size_t i = 0; i < COUNT(known_aliases); i++)
        for (Meaning meaning = 0; meaning < MEANING_COUNT; meaning++)
            if (has_word(known_aliases[i].names[meaning], key.text))
                return true;
    return false;
}
