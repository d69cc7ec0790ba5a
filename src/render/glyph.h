/* Any bytes as characters that are safe to show, with the columns that a terminal gives them. */
#pragma once

#include "base/text.h"

#include <stdint.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads one character of a text that is not empty; an invalid byte is REPLACEMENT_CHARACTER. */
int32_t character_next(const char **text);
void character_add(Text *out, int32_t code);

/* What stands for a character on a line of text, by the rules of glyph_next(); 0 if nothing. */
int32_t character_shown(int32_t code);

typedef struct {
    char text[15];       /* one character and its combining marks, in UTF-8 */
    unsigned char width; /* 1 or 2 */
} Glyph;

/* Reads one glyph and moves *text past it; false at the end. White space becomes a space; control
 * characters and invalid bytes become U+FFFD; bidirectional controls, joiners and other invisible
 * characters are dropped. With `ascii`, accents are dropped too and the rest becomes '?'. */
bool glyph_next(const char **text, bool ascii, Glyph *glyph);

/* The columns that `text` takes. */
int glyphs_width(const char *text, bool ascii);

/* Appends `text`, made safe for a terminal. */
void glyphs_add(Text *out, const char *text, bool ascii);

/* How many bytes of `text` make its first line, when broken at spaces and newlines to fit `width`
 * columns. *rest is where the next line starts, and is past `text` unless that is empty. */
size_t glyphs_line(const char *text, int width, bool ascii, const char **rest);

/* The bit of a Braille cell's dot, for x < 2 and y < 4 from the top left; and the cell. */
unsigned braille_dot(int x, int y);
Glyph braille_glyph(unsigned dots);

/* Whether LC_CTYPE, as set by setlocale(), is UTF-8. */
bool locale_is_utf8(void);
