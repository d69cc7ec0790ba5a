#include "store/checked.h"

#include "base/names.h"
#include "base/outfile.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <time.h>

enum { MOST_RECORDS = 32, WEEK_SECONDS = 7 * 24 * 3600 };

typedef struct {
    uint64_t stamp;
    long long time;
} Check;

char *xdg_path(const char *variable, const char *under_home, const char *name) {
    const char *folder = getenv(variable), *home = getenv("HOME");
    if (folder && *folder == '/')
        return format_string("%s/actfeat/%s", folder, name);
    return home && *home ? format_string("%s/%s/actfeat/%s", home, under_home, name) : NULL;
}

uint64_t file_stamp(const char *path) {
    struct stat status;
    if (!path || stat(path, &status))
        return 0;
    struct timespec changed = status.st_ctim;
    const long long facts[] = {(long long)status.st_dev, (long long)status.st_ino, status.st_size,
                               changed.tv_sec, changed.tv_nsec};
    return hash_bytes(HASH_START, facts, sizeof facts) | 1;
}

static char *record_path(void) {
    return xdg_path("XDG_CACHE_HOME", ".cache", "checked");
}

/* The checks of the last week, the latest first. Returns how many. */
static int read_checks(Check checks[MOST_RECORDS]) {
    char *path = record_path(), line[64];
    FILE *file = path ? fopen(path, "re") : NULL;
    long long now = time(NULL);
    int count = 0;
    while (file && count < MOST_RECORDS && fgets(line, sizeof line, file)) {
        char *rest;
        Check check = {.stamp = strtoull(line, &rest, 16)};
        check.time = strtoll(rest, NULL, 10);
        if (check.time <= now && check.time > now - WEEK_SECONDS)
            checks[count++] = check;
    }
    if (file)
        fclose(file);
    free(path);
    return count;
}

bool checked_find(uint64_t stamp) {
    Check checks[MOST_RECORDS];
    for (int i = read_checks(checks); i-- > 0;)
        if (checks[i].stamp == stamp)
            return true;
    return false;
}

void checked_add(uint64_t stamp, uint64_t outdated) {
    Check checks[MOST_RECORDS + 1] = {{stamp, time(NULL)}};
    int count = 1 + read_checks(checks + 1);
    for (int i = 1; i < count; i++)
        if (checks[i].stamp == outdated)
            checks[0].time = checks[i].time; /* a write is no check */
    Text lines = {0};
    for (int i = 0; i < count; i++)
        if (!i || checks[i].stamp != outdated)
            text_printf(&lines, "%016" PRIx64 " %lld\n", checks[i].stamp, checks[i].time);
    char *path = record_path();
    Error ignored;
    if (path && make_parent_folders(path, &ignored))
        outfile_write(path, lines.items, &ignored);
    free(path);
    text_free(&lines);
}
