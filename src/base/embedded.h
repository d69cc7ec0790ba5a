/* Text files compiled into the program by embed.sh, so that it runs from any place. */
#pragma once

/* A table of these ends with a row whose name is NULL. */
typedef struct {
    const char *name; /* without its folder */
    const char *text;
} Embedded;
