/* A lesson's text: filling in its live numbers, and drawing it. */
#pragma once

#include "lesson/facts.h"
#include "render/grid.h"

/* In expanded text each of these bytes sets the style of what follows. */
#define MARK_PLAIN "\x01"
#define MARK_NUMBER "\x02"
#define MARK_KEY "\x03"
#define MARK_PROMPT "\x04"
#define MARK_GOOD "\x05"
#define MARK_WARNING "\x06"
#define MARK_BACK "\x07" /* to the last of those that is not a number's or a key's */
#define MARK_TIE "\x08"  /* a space that no line breaks at */

/* Only where there is room to spare: an empty line, and the end of a line. */
#define MARK_GAP "\x0b"
#define MARK_BREAK "\x0c"

#define NO_VALUE "n/a"

/* Appends the text with each {formula} replaced by its value, and each `key` marked. */
bool prose_expand(const char *text, Facts *facts, Text *out, Error *err);

/* Whether the text has one of these words, or its plural: "t, T". */
bool prose_mentions(const char *text, const char *words);

/* Wraps expanded text, leaving out its first `skip` rows. Returns the rows that all of it needs. */
int prose_draw(Area area, int skip, bool roomy, const char *text);
