/* One JSON object as a record. */
#pragma once

#include "import/reader/record.h"

#include <jansson.h>

typedef enum { KIND_FLAT, KIND_ARXIV, KIND_CSL, KIND_OPENALEX } JsonKind;

JsonKind json_record_kind(const json_t *object);

/* Fills an empty record. Fails when a limit is passed. */
bool json_record_fill(json_t *object, JsonKind kind, Record *record, Error *err);
