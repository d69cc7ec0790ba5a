/* The record of finished lessons; see progress.h. */
#include "lesson/progress.h"

#include "base/outfile.h"
#include "base/text.h"
#include "store/library.h"

#include <limits.h>
#include <string.h>

char *learner_file(const char *name) {
    char *library = library_default_path();
    if (!library)
        return NULL;
    char *path = format_string("%.*s/%s", (int)(strrchr(library, '/') - library), library, name);
    free(library);
    return path;
}

/* Each line of the file is "finished N" or "score N POINTS MOST". NULL if it cannot be opened. */
static FILE *open_progress(const char *mode) {
    char *path = learner_file("lessons.txt");
    Error ignored;
    bool reachable = path && (*mode == 'r' || make_parent_folders(path, &ignored));
    FILE *file = reachable ? fopen(path, mode) : NULL;
    free(path);
    return file;
}

bool progress_of(int lesson, Score *best) {
    *best = (Score){0};
    FILE *file = open_progress("r");
    if (!file)
        return false;
    char line[64], *finished = format_string("finished %d\n", lesson),
                   *scored = format_string("score %d ", lesson);
    bool found = false;
    while (fgets(line, sizeof line, file)) {
        found |= !strcmp(line, finished);
        if (!starts_with(line, scored))
            continue;
        char *rest;
        long points = strtol(line + strlen(scored), &rest, 10), most = strtol(rest, NULL, 10);
        if (points >= best->points && points <= most && most <= INT_MAX)
            *best = (Score){(int)points, (int)most};
    }
    free(finished);
    free(scored);
    (void)fclose(file);
    return found;
}

void progress_finish(int lesson, Score score) {
    FILE *file = open_progress("a");
    if (file) {
        (void)fprintf(file, "finished %d\nscore %d %d %d\n", lesson, lesson, score.points,
                      score.most);
        (void)fclose(file);
    }
}
