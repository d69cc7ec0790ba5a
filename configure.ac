AC_INIT([actfeat], [1.0.0])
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

PKG_CHECK_MODULES([DEPS], [ncursesw sqlite3 gsl muparser jansson libutf8proc libarchive])
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_CHECK_HEADER([Random123/philox.h], [], [AC_MSG_ERROR([Random123 is missing])])

PKG_CHECK_MODULES([TEST], [cmocka vterm], [have_tests=yes],
    [have_tests=no; AC_MSG_WARN([make check needs cmocka and libvterm])])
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
