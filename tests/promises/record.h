/* The records of each release, in the folder named for it. A record is lines of "$ COMMAND", each
 * followed by what the release printed. */
#pragma once

#include "base/text.h"

/* The folders, oldest first. Ends with NULL. */
extern const char *const releases[];

/* Puts that release's library, lessons and samples in the scratch folder. */
void record_unpack(const char *release);

Text record_read(const char *release, const char *name);

/* Runs the commands of that record. Prints each whose output no longer holds, and returns how many
 * they are. The output of --json is compared as below, and any other byte for byte. */
int record_replay(const char *release, const char *name);

/* Every key has its value, and a real number has it to four digits. "MEAN +- SD" stands for a
 * figure of an ensemble as it varies with the seed, and "*" for any value, such as a sentence.
 * Objects may have gained keys, and the lists of presets, cases, datasets and options may have
 * gained entries. */
bool record_json_holds(const char *released, const char *now);
