/* The memory and processors that this process may use: the machine's, less the limits of its
 * control groups (versions 1 and 2) and its CPU affinity. */
#pragma once

typedef struct {
    double bytes, processors; /* INFINITY where there is no limit */
} Resources;

/* Read once. `processors` is a whole number, at least 1. */
Resources resources_available(void);

/* The tightest limits of the control groups that `membership` lists, and of their ancestors. The
 * two paths are /proc/self/cgroup and /sys/fs/cgroup, except in tests. */
Resources resources_of_cgroups(const char *membership, const char *mount);
