#include "lesson/progress.h"

#include "base/outfile.h"
#include "base/text.h"
#include "store/library.h"

#include <string.h>

/* Each line of the file is "finished N". NULL if it cannot be opened. */
static FILE *open_progress(const char *mode) {
    char *library = library_default_path();
    if (!library)
        return NULL;
    char *path = format_string("%.*s/lessons.txt", (int)(strrchr(library, '/') - library), library);
    Error ignored;
    FILE *file = *mode == 'r' || make_parent_folders(path, &ignored) ? fopen(path, mode) : NULL;
    free(path);
    free(library);
    return file;
}

bool progress_first_start(void) {
    FILE *file = open_progress("r");
    bool first = !file;
    if (file || (file = open_progress("a")))
        (void)fclose(file);
    return first;
}

bool progress_is_finished(int lesson) {
    FILE *file = open_progress("r");
    if (!file)
        return false;
    char line[32], *wanted = format_string("finished %d\n", lesson);
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = !strcmp(line, wanted);
    free(wanted);
    (void)fclose(file);
    return found;
}

void progress_finish(int lesson) {
    FILE *file = progress_is_finished(lesson) ? NULL : open_progress("a");
    if (file) {
        (void)fprintf(file, "finished %d\n", lesson);
        (void)fclose(file);
    }
}
