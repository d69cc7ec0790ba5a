#include "base/resources.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

/* Number `index` of the file's first line; NaN for "max", -1 or a missing file. */
static double read_number(const char *folder, const char *name, int index) {
    char path[PATH_SIZE], line[80];
    FILE *file =
        snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_SIZE ? fopen(path, "r") : NULL;
    char *next = file ? fgets(line, sizeof line, file) : NULL;
    if (file)
        fclose(file);
    double value = 0;
    for (int i = 0; next && i <= index; i++)
        value = strtod(next, &next);
    return value > 0 ? value : NAN;
}

/* fmin() passes over NaN, so the files of the other version do no harm. */
static void apply_group(Resources *limits, const char *folder) {
    limits->bytes = fmin(limits->bytes, fmin(read_number(folder, "memory.max", 0),
                                             read_number(folder, "memory.limit_in_bytes", 0)));
    double second = read_number(folder, "cpu.max", 0) / read_number(folder, "cpu.max", 1);
    double first =
        read_number(folder, "cpu.cfs_quota_us", 0) / read_number(folder, "cpu.cfs_period_us", 0);
    limits->processors = fmin(limits->processors, fmin(first, second));
}

/* A line is ID:CONTROLLERS:PATH, with no controllers in version 2. In a container the mount may be
 * the group itself, which the walk reaches last. */
static void apply_line(Resources *limits, char *line, const char *mount) {
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (!line)
        return;
    char *path = strsep(&line, "\n"), folder[PATH_SIZE];
    for (char *end = path + strlen(path); end; end = strrchr(path, '/')) {
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s/%s%s", mount, controllers, path) < PATH_SIZE)
            apply_group(limits, folder);
    }
}

Resources resources_of_cgroups(const char *membership, const char *mount) {
    Resources limits = {INFINITY, INFINITY};
    FILE *file = fopen(membership, "r");
    char *line = NULL;
    size_t capacity = 0;
    while (file && getline(&line, &capacity, file) > 0)
        apply_line(&limits, line, mount);
    free(line);
    if (file)
        fclose(file);
    return limits;
}

static double allowed_processors(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return (double)sysconf(_SC_NPROCESSORS_ONLN);
}

static Resources available;

static void find_available(void) {
    Resources limits = resources_of_cgroups("/proc/self/cgroup", "/sys/fs/cgroup");
    available.bytes =
        fmin(limits.bytes, (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE));
    available.processors = fmax(1, fmin(ceil(limits.processors), allowed_processors()));
}

Resources resources_available(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_available);
    return available;
}
