AC_INIT([actfeat], [1.2.0])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_HEADERS([src/config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB

# A new library also goes into bootstrap and share/doc/licences.md.
PKG_CHECK_MODULES([DEPS], [m4_normalize([
    ncursesw >= 6.1
    sqlite3 >= 3.37
    gsl >= 2.5
    muparser >= 2.2.6
    jansson >= 2.13
    libutf8proc >= 2.5
    libarchive >= 3.4
    cairo >= 1.16
    cairo-pdf >= 1.16
    libxml-2.0 >= 2.9.10
    zlib >= 1.2.11])])
# ncurses may ask for a level of POSIX, which on FreeBSD would hide everything beyond that level.
DEPS_CFLAGS="$(echo "$DEPS_CFLAGS" | sed 's/-D_XOPEN_SOURCE=[[0-9]]*/-DNCURSES_WIDECHAR/g')"
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[#include <csv.h>
    _Static_assert(CSV_MAJOR >= 3, "too old");]])], [],
    [AC_MSG_ERROR([libcsv 3 or later is needed, with its header])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv is missing])])

# What is not in every C library; see src/base/portable.h.
AC_CHECK_FUNCS([pipe2 strchrnul strverscmp versionsort])
AC_CHECK_DECLS([environ], [], [], [[#include <unistd.h>]])
AH_BOTTOM([#if !defined HAVE_PIPE2 || !defined HAVE_STRVERSCMP || !defined HAVE_VERSIONSORT || \
    !defined HAVE_STRCHRNUL || !HAVE_DECL_ENVIRON || defined __APPLE__
#include "base/portable.h"
#endif])
AC_CHECK_MEMBER([struct stat.st_mtim], [],
    [AC_CHECK_MEMBER([struct stat.st_mtimespec],
        [AC_DEFINE([st_mtim], [st_mtimespec], [The time of a file's last write.])
         AC_DEFINE([st_ctim], [st_ctimespec], [The time of a file's last change.])],
        [AC_MSG_ERROR([struct stat has neither st_mtim nor st_mtimespec])])])

PKG_CHECK_MODULES([TEST], [cmocka >= 1.1 vterm >= 0.1], [have_tests=yes],
    [have_tests=no; AC_MSG_WARN([make check needs cmocka and libvterm])])
AC_CHECK_HEADERS([pty.h libutil.h])
AC_SEARCH_LIBS([openpty], [util])
AM_CONDITIONAL([HAVE_TESTS], [test "$have_tests" = yes])

AC_ARG_WITH([wordnet],
    [AS_HELP_STRING([--with-wordnet=DIR], [WordNet's dictionary @<:@/usr/share/wordnet@:>@])],
    [], [with_wordnet=/usr/share/wordnet])
AC_DEFINE_UNQUOTED([WORDNET_DIR], ["$with_wordnet"], [The folder of WordNet's index files.])

WARNINGS="-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
