/* Ends a wait for another process within seconds, however busy the machine is. It counts only the
 * time that the process sleeps or computes, and not the time that it waits for a processor. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t pid;      /* with its session, if it leads one */
    double sampled; /* when it was last looked at */
    double slept;
    double cpu_before; /* its processor time at the first look, or NaN */
} Deadline;

Deadline deadline_start(pid_t pid);

/* Call it at least ten times a second. */
bool deadline_passed(Deadline *deadline);
