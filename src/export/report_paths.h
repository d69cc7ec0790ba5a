/* A report is passed on to others, so it names files without the folders of its author's machine.
 */
#pragma once

/* A copy of one path: its last part if it is absolute. NULL for NULL. */
char *path_for_report(const char *path);

/* A copy of a line in which each absolute path is cut likewise. A path starts a word, and may hold
 * spaces; it ends at ", ", ": ", " -", a closing quote or the end. */
char *line_for_report(const char *line);
