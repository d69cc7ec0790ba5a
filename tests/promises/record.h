/* A record is lines of "$ COMMAND", each followed by what the release printed. */
#pragma once

#include <stdbool.h>

/* Runs the commands of that file of tests/promises. Prints each whose output no longer holds, and
 * returns how many they are. The output of --json and of --ascii is compared as below, and any
 * other byte for byte. */
int record_replay(const char *name);

/* Every key has its value, to 1e-6 of a real number. Objects may have gained keys, and the lists
 * of presets, cases, datasets and options may have gained entries. */
bool record_json_holds(const char *released, const char *now);

/* The numbers of each released table row are in one line, in their order. */
bool record_rows_hold(const char *released, const char *now);
