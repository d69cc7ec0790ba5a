/* The formats that are not tables. */
#pragma once

#include "import/reader/reader.h"

extern const Format abs_format, bibtex_format, cochrane_format, json_format, pubmed_format,
    ris_format, wos_format;

/* Reads the tweets.js of Twitter's archive, with its note-tweet.js. */
bool json_read_with_notes(Input *input, Input *notes, Sink *sink, Error *err);
