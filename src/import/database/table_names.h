/* What the names of a database's tables and columns say, however they are spelt: paper_authors,
 * PaperAuthor and tblPaperAuthors are all "paper author". */
#pragma once

#include "import/columns/column_aliases.h"

/* In lower case and in the singular, parted by spaces, without such words as "id" and "link". */
NameKey name_words(const char *name);

/* The words of `name` that neither of the others has. */
NameKey name_words_beyond(const char *name, const char *first, const char *second);

/* Whether it is marked as an identifier, as paper_id, paperId and fk_paper are. */
bool name_marks_key(const char *name);

/* How well a column's name fits a table's: 2 for author_id and authors, 1 for first_author_id or
 * blog_author, and otherwise 0. */
int name_fits_table(const char *column, const char *table);

/* Whether it starts as the table's does: as a plural in another language would, for articolo_id and
 * articoli, or as an abbreviation, for pid and papers. */
bool name_resembles_table(const char *column, const char *table);

/* The weaker of each kind comes first. */
typedef enum {
    NOUN_UNKNOWN,
    NOUN_ASIDE, /* neither agents nor features: likes, reviewers, languages */
    NOUN_ACTION,
    NOUN_PERSON,
    NOUN_AUTHOR,
    NOUN_THING,
    NOUN_KEYWORD,
    NOUN_FEATURE
} Noun;

/* By its last word, so that author_keywords are keywords. */
Noun name_noun(const char *name);

bool name_means_date(const char *name);
bool name_means_position(const char *name);
