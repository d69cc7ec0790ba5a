/* A box for choosing files or a folder, by typing a path or moving through the folders. */
#pragma once

#include "tui/state/explorer.h"

typedef void (*FilesChosen)(Explorer *explorer, const Strings *paths);

/* It stays open after a choice, until Esc or file_picker_close(). */
void file_picker_open(Explorer *explorer, FilesChosen chosen);
void file_picker_close(Explorer *explorer);
