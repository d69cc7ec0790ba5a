/* What services and collecting tools put around their JSON records. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>

/* The length of the assignment that makes a script of Twitter's archive, or 0. */
size_t wrapping_script(const char *head);

/* The array of records within an object that is itself no record, or NULL. Unless the object is
 * `alone` in its file, only a usual name is trusted. */
json_t *wrapping_list(json_t *object, bool alone);

/* A new array of the records of a table that is one object: with a member for each column, as
 * pandas writes it, or for each record. NULL for any other value. */
json_t *wrapping_table(json_t *object);

/* The record within an object, which is most often the object itself. What a service keeps apart
 * for some records only is moved to where the others have it. */
json_t *wrapping_record(json_t *object);
