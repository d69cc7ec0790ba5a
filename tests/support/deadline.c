#include "support/deadline.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* In seconds. The longest sleep that is meant is that of quitting with a stuck job: 3. */
static const double LIMIT = 8, SAMPLE = 0.1, LIMIT_WITHOUT_PROC = 120;

/* Fields of /proc/PID/stat, counted from the state, which follows the name. */
enum { SESSION = 3, USER_TIME = 11, SYSTEM_TIME = 12 };

typedef struct {
    long pid, fields[SYSTEM_TIME + 1];
    char state;
} Stat;

static bool read_stat(const char *path, Stat *stat) {
    char line[1024];
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    char *at = fgets(line, sizeof line, file) ? strrchr(line, ')') : NULL;
    fclose(file);
    if (!at)
        return false;
    *stat = (Stat){.pid = strtol(line, NULL, 10), .state = at[2]};
    at += strlen(") S");
    for (int i = 1; i <= SYSTEM_TIME; i++)
        stat->fields[i] = strtol(at, &at, 10);
    return true;
}

/* Whether any of its threads waits for a processor or for the disk. */
static bool is_runnable(long pid) {
    char pattern[64];
    snprintf(pattern, sizeof pattern, "/proc/%ld/task/*/stat", pid);
    glob_t threads = {0};
    glob(pattern, GLOB_NOSORT, NULL, &threads);
    bool runnable = false;
    Stat stat;
    for (size_t i = 0; i < threads.gl_pathc; i++)
        runnable |= read_stat(threads.gl_pathv[i], &stat) && strchr("RD", stat.state);
    globfree(&threads);
    return runnable;
}

/* False on a system that does not tell. */
static bool look_at(pid_t pid, bool *runnable, double *cpu) {
    glob_t processes = {0};
    bool known = glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &processes) == 0;
    Stat stat;
    for (size_t i = 0; i < processes.gl_pathc; i++) {
        if (!read_stat(processes.gl_pathv[i], &stat) ||
            (stat.pid != pid && stat.fields[SESSION] != pid))
            continue;
        *runnable |= is_runnable(stat.pid);
        *cpu += (double)(stat.fields[USER_TIME] + stat.fields[SYSTEM_TIME]) /
                (double)sysconf(_SC_CLK_TCK);
    }
    globfree(&processes);
    return known;
}

static double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

Deadline deadline_start(pid_t pid) {
    return (Deadline){.pid = pid, .sampled = seconds_now(), .cpu_before = NAN};
}

bool deadline_passed(Deadline *deadline) {
    if (seconds_now() < deadline->sampled + SAMPLE)
        return false;
    bool runnable = false;
    double cpu = 0;
    bool known = look_at(deadline->pid, &runnable, &cpu);
    deadline->sampled = seconds_now();
    deadline->slept += runnable ? 0 : SAMPLE;
    deadline->cpu_before = fmin(deadline->cpu_before, cpu);
    return deadline->slept + cpu - deadline->cpu_before > (known ? LIMIT : LIMIT_WITHOUT_PROC);
}
