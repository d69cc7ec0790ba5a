#include "import/database/table_names.h"

#include "base/ascii.h"

#include <string.h>

#define KEY_WORDS "id key fk pk uuid guid no nr code ref"
#define FILLERS                                                                                    \
    KEY_WORDS " tbl table link map mapping rel relation join junction xref assoc association "     \
              "bridge has to of by x list dim fact"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): long lists of words are wrapped */
static const char *const nouns[] = {
    [NOUN_ASIDE] = "like liker favorite favourite vote rating review reviewer referee editor "
                   "translator comment reply mention follow follower subscriber subscription "
                   "watcher viewer view reader bookmark recipient assignee share affiliation "
                   "institution organization organisation publisher journal venue language country "
                   "reference citation cite cited citing attachment note log history revision "
                   "version password permission role collection url identifier address email "
                   "format status type updated modified deleted approved",
    [NOUN_ACTION] = "action paper article publication work document book patent thesis post tweet "
                    "toot message photo question order invoice basket purchase transaction commit "
                    "recipe movie film event playlist artikel articolo articoli articulo artículo "
                    "artigo publikation publikationen",
    [NOUN_PERSON] = "user person member account profile customer client buyer student "
                    "employee staff participant team scientist researcher scholar developer "
                    "committer owner player cook chef created personen persona persone "
                    "personne pessoa benutzer usuario utente utenti utilisateur",
    [NOUN_AUTHOR] = "agent author authorship authored creator inventor contributor writer written "
                    "wrote poster sender actor cast director artist composer maker autor autoren "
                    "autore autori auteur autoria verfasser musician performer performed singer "
                    "speaker photographer observer",
    [NOUN_THING] = "category genre class classification theme field area product item ingredient "
                   "skill technology method file track song dish species",
    [NOUN_KEYWORD] = "keyword keyphrase tag hashtag tagging topic subject term concept label word "
                     "mesh descriptor heading schlagwort schlagworte stichwort mot palabra "
                     "schlagwoerter schlagwörter stichworte thema themen cle clé clave chave "
                     "chiave etiqueta tema assunto trefwoord trefwoorden",
    [NOUN_FEATURE] = "feature"};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static bool is_letter(char c) {
    return ascii_is_alpha(c) || c & 0x80;
}

static bool ends_with(const char *text, const char *end) {
    size_t length = strlen(text), part = strlen(end);
    return length >= part && !strcmp(text + length - part, end);
}

/* Takes the next word, which ends before a capital that follows a small letter. */
static bool next_word(const char **name, NameKey *word) {
    const char *start = *name;
    while (*start && !is_letter(*start))
        start++;
    const char *end = start;
    while (is_letter(*end) && !(end > start && ascii_is_upper(*end) && ascii_is_lower(end[-1])))
        end++;
    *word = name_key(start, (size_t)(end - start));
    *name = end;
    return end > start;
}

static void make_singular(char *word) {
    size_t length = strlen(word);
    if (ends_with(word, "species"))
        return;
    if (!strcmp(word, "people"))
        memcpy(word, "person", length);
    else if (length > 4 && ends_with(word, "ies") && !ends_with(word, "movies"))
        memcpy(word + length - 3, "y", 2);
    else if (ends_with(word, "sses") || ends_with(word, "shes") || ends_with(word, "xes"))
        word[length - 2] = '\0';
    else if (length > 3 && word[length - 1] == 's' && !strchr("siu", word[length - 2]))
        word[length - 1] = '\0';
}

static void add_word(NameKey *words, const char *word) {
    size_t used = strlen(words->text), length = strlen(word);
    if (used + length + 2 > sizeof words->text)
        return;
    if (used)
        words->text[used++] = ' ';
    memcpy(words->text + used, word, length + 1);
}

/* As in paperid and AUTHORID, but not in pmid or valid. */
static bool has_joined_id(const char *word) {
    return strlen(word) > 4 && ends_with(word, "id") && !key_in_list(word, "valid orcid", ' ');
}

NameKey name_words(const char *name) {
    NameKey words = {{0}};
    for (NameKey word; next_word(&name, &word);) {
        if (has_joined_id(word.text))
            word.text[strlen(word.text) - 2] = '\0';
        make_singular(word.text);
        if (!key_in_list(word.text, FILLERS, ' '))
            add_word(&words, word.text);
    }
    return words;
}

NameKey name_words_beyond(const char *name, const char *first, const char *second) {
    NameKey all = name_words(name), rest = {{0}};
    const char *words = all.text;
    for (NameKey word; next_key(&words, ' ', &word);)
        if (!key_in_list(word.text, name_words(first).text, ' ') &&
            !key_in_list(word.text, name_words(second).text, ' '))
            add_word(&rest, word.text);
    return rest;
}

bool name_marks_key(const char *name) {
    for (NameKey word; next_word(&name, &word);)
        if (key_in_list(word.text, KEY_WORDS " doi isbn", ' ') || ends_with(word.text, "id"))
            return true;
    return false;
}

int name_fits_table(const char *column, const char *table) {
    NameKey own = name_words(column), other = name_words(table);
    size_t length = strlen(own.text), other_length = strlen(other.text);
    if (!length || !other_length)
        return 0;
    if (!strcmp(name_key(own.text, length).text, name_key(other.text, other_length).text))
        return 2;
    const char *longer = length > other_length ? own.text : other.text;
    const char *shorter = length > other_length ? other.text : own.text;
    return ends_with(longer, shorter) && strlen(longer) > strlen(shorter) &&
           longer[strlen(longer) - strlen(shorter) - 1] == ' ';
}

bool name_resembles_table(const char *column, const char *table) {
    NameKey own = name_words(column), other = name_words(table);
    size_t length = strcspn(own.text, " "), shared = 0;
    if (length <= 4 && ends_with(own.text, "id") && !own.text[length])
        length -= 2;
    while (shared < length && own.text[shared] == other.text[shared])
        shared++;
    if (length < 4)
        return length && shared == length && !strchr(other.text, ' ');
    return shared >= 4 && shared + 2 >= length;
}

Noun name_noun(const char *name) {
    NameKey words = name_words(name);
    const char *space = strrchr(words.text, ' '), *last = space ? space + 1 : words.text;
    for (Noun noun = NOUN_ASIDE; noun < COUNT(nouns); noun++)
        if (key_in_list(last, nouns[noun], ' '))
            return noun;
    /* Words may run together, as in paperauthors. */
    for (Noun noun = NOUN_ASIDE; noun < COUNT(nouns); noun++) {
        const char *list = nouns[noun];
        for (NameKey known; next_key(&list, ' ', &known);)
            if (strlen(last) >= strlen(known.text) + 4 && ends_with(last, known.text))
                return noun;
    }
    return NOUN_UNKNOWN;
}

bool name_means_date(const char *name) {
    NameKey key = name_key(name, strlen(name));
    return (key_contains(key.text, "date time year published created posted issued submitted "
                                   "released granted jahr datum fecha annee année") ||
            key_in_list(key.text, "when day ts epoch t step yr año ano anno jaar", ' ')) &&
           !key_contains(key.text, "update modif birth delet by");
}

bool name_means_position(const char *name) {
    NameKey words = name_words(name);
    const char *space = strrchr(words.text, ' ');
    return key_in_list(space ? space + 1 : words.text,
                       "position pos order ordering ord ordinal seq sequence rank index idx sort "
                       "orderindex authororder authorposition",
                       ' ');
}
