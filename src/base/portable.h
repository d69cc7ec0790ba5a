/* Replacements for functions that some C libraries lack. Code calls them by their usual names:
 * config.h includes this header where configure found one missing. */
#pragma once

#include <dirent.h>
#include <string.h>
#include <unistd.h>

/* Takes O_CLOEXEC and O_NONBLOCK. Unlike pipe2(), it sets them after the pipe is made. */
int portable_pipe2(int ends[2], int flags);

/* Orders runs of digits as numbers, and those with a leading zero as fractions:
 * 000 < 00 < 01 < 010 < 09 < 0 < 1 < 9 < 10. */
int portable_strverscmp(const char *a, const char *b);
int portable_versionsort(const struct dirent **a, const struct dirent **b);

/* The first `wanted` in the text, or else its end. */
char *portable_strchrnul(const char *text, int wanted);

#if !HAVE_DECL_ENVIRON
extern char **environ;
#endif

/* Apple's kit has it even when it builds for a system before 15.4, which has not. */
#if !defined HAVE_STRCHRNUL || defined __APPLE__
#define strchrnul portable_strchrnul
#endif
#ifndef HAVE_PIPE2
#define pipe2 portable_pipe2
#endif
#ifndef HAVE_STRVERSCMP
#define strverscmp portable_strverscmp
#endif
#ifndef HAVE_VERSIONSORT
#define versionsort portable_versionsort
#endif
