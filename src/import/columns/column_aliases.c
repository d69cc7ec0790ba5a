/* The exports that are known by their columns. */
#include "import/columns/column_aliases.h"

#include <string.h>

const ColumnAliases standard_aliases = {
    .kind = KIND_BIBLIOGRAPHY,
    .names = {[MEANS_DATE] = "date",
              [MEANS_YEAR] = "year",
              [MEANS_EARLY_DATE] = "earlyaccessdate",
              [MEANS_ARXIV] = "eprint id doi",
              [MEANS_REGISTERED] = "doiregistered",
              [MEANS_AGENT] = "authors",
              [MEANS_KEYWORD] = "keywords",
              [MEANS_TITLE] = "title",
              [MEANS_ABSTRACT] = "abstract",
              [MEANS_ID] = "id",
              [MEANS_KEY] = "key",
              [MEANS_DOI] = "doi",
              [MEANS_CATEGORY] = "journal booktitle type language",
              [MEANS_NUMBER] = ""}};

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long lists of names are wrapped */

/* The first that fits is taken; the last fits any table. */
static const ColumnAliases known_aliases[] = {
    {"plain",
     "date agents features",
     KIND_PLAIN,
     {[MEANS_DATE] = "date",
      [MEANS_AGENT] = "agents",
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
      [MEANS_AGENT] = "authors",
      [MEANS_KEYWORD] = "authorkeywords ieeeterms",
      [MEANS_TITLE] = "documenttitle",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "pdflink",
      [MEANS_DOI] = "doi",
      [MEANS_CATEGORY] = "publicationtitle documentidentifier",
      [MEANS_NUMBER] = "articlecitationcount referencecount"}},
    {"Scopus",
     "authors title year eid",
     KIND_BIBLIOGRAPHY,
     {[MEANS_YEAR] = "year",
      [MEANS_AGENT] = "authors authorfullnames",
      [MEANS_KEYWORD] = "authorkeywords indexkeywords",
      [MEANS_TITLE] = "title",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "eid",
      [MEANS_DOI] = "doi",
      [MEANS_CATEGORY] = "sourcetitle documenttype languageoforiginaldocument",
      [MEANS_NUMBER] = "citedby"}},
    {"Web of Science",
     "ti py",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "pd",
      [MEANS_YEAR] = "py",
      [MEANS_EARLY_DATE] = "ea",
      [MEANS_AGENT] = "au af",
      [MEANS_KEYWORD] = "de id",
      [MEANS_TITLE] = "ti",
      [MEANS_ABSTRACT] = "ab",
      [MEANS_ID] = "ut",
      [MEANS_DOI] = "di",
      [MEANS_CATEGORY] = "so dt la",
      [MEANS_NUMBER] = "tc nr"}},
    {"Web of Science",
     "authors articletitle publicationyear",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "publicationdate",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_EARLY_DATE] = "earlyaccessdate",
      [MEANS_AGENT] = "authors authorfullnames",
      [MEANS_KEYWORD] = "authorkeywords keywordsplus",
      [MEANS_TITLE] = "articletitle",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "utuniquewosid utuniqueid",
      [MEANS_DOI] = "doi",
      [MEANS_CATEGORY] = "sourcetitle documenttype language",
      [MEANS_NUMBER] = "timescitedwoscore citedreferencecount"}},
    {"OpenAlex",
     "id displayname publicationyear",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "publicationdate",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_AGENT] = "authorshipsauthordisplayname authorshipsrawauthorname authorshipsauthor "
                      "author authors",
      [MEANS_KEYWORD] = "keywordsdisplayname keywordskeyword conceptsdisplayname",
      [MEANS_TITLE] = "title displayname",
      [MEANS_ABSTRACT] = "abstract",
      [MEANS_ID] = "id",
      [MEANS_DOI] = "doi",
      [MEANS_CATEGORY] = "primarylocationsourcedisplayname type language",
      [MEANS_NUMBER] = "citedbycount referencedworkscount"}},
    {"Zotero",
     "itemtype author title",
     KIND_BIBLIOGRAPHY,
     {[MEANS_DATE] = "date",
      [MEANS_YEAR] = "publicationyear",
      [MEANS_ARXIV] = "url doi",
      [MEANS_AGENT] = "author",
      [MEANS_KEYWORD] = "manualtags automatictags",
      [MEANS_TITLE] = "title",
      [MEANS_ABSTRACT] = "abstractnote",
      [MEANS_ID] = "key",
      [MEANS_DOI] = "doi",
      [MEANS_CATEGORY] = "publicationtitle itemtype language",
      [MEANS_NUMBER] = ""}},
    {.signature = "", .kind = KIND_ANY},
};

/* NOLINTEND(bugprone-suspicious-missing-comma) */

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
    for (Meaning meaning = 0; meaning <= MEANS_NUMBER; meaning++) {
        bool plural =
            meaning == MEANS_AGENT || meaning == MEANS_KEYWORD || meaning == MEANS_HASHTAGS;
        if (lexicon_has(key.text, meaning) ||
            (plural && lexicon_has(key_singular(key).text, meaning)))
            return true;
        for (size_t i = 0; i < COUNT(known_aliases); i++)
            if (has_word(known_aliases[i].names[meaning], key.text))
                return true;
    }
    return false;
}
