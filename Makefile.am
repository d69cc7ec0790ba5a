# Each folder lists its own files in its module.am.

AM_CPPFLAGS = -include src/config.h -I$(srcdir)/src -I$(srcdir)/tests $(DEPS_CFLAGS) $(TEST_CFLAGS)
# No fused multiply-add, so that a seed gives the same run on every processor.
AM_CFLAGS = -std=gnu11 -pthread -ffp-contract=off $(WARNINGS)
ARFLAGS = cr
AM_DISTCHECK_CONFIGURE_FLAGS = --enable-werror

bin_PROGRAMS = actfeat
actfeat_SOURCES = src/main.c
actfeat_LDADD = libactfeat.a $(DEPS_LIBS)

noinst_LIBRARIES = libactfeat.a
libactfeat_a_SOURCES =
nodist_libactfeat_a_SOURCES =
CLEANFILES = $(nodist_libactfeat_a_SOURCES)
EXTRA_DIST = bootstrap src/base/embed.sh

# $(EMBED) NAME FILE... >$@ compiles files into the program; see src/base/embedded.h.
EMBED = $(SHELL) $(srcdir)/src/base/embed.sh

include src/base/module.am
include src/model/module.am
include src/stats/module.am
include src/store/module.am
include src/import/module.am
include src/study/module.am
include src/render/module.am
include src/figures/module.am
include src/export/module.am
include src/lesson/module.am
include src/tui/module.am
include src/cli/module.am
include share/module.am

# The installed program works with no library and no home, and has its pages beside it.
installcheck-local:
	unset HOME XDG_DATA_HOME; '$(DESTDIR)$(bindir)/actfeat' compare class --runs 2 | grep AIC
	test -s '$(DESTDIR)$(man1dir)/actfeat.1'
	test -s '$(DESTDIR)$(docdir)/licences.md'
	test -s '$(DESTDIR)$(bashcompletiondir)/actfeat.bash'
	test -s '$(DESTDIR)$(zshcompletiondir)/_actfeat'

release-check:
	$(srcdir)/.ci/release

check_PROGRAMS =
check_LIBRARIES =
EXTRA_PROGRAMS =
TESTS = $(check_PROGRAMS)
LDADD = libsupport.a libactfeat.a $(TEST_LIBS) $(DEPS_LIBS)
AM_TESTS_ENVIRONMENT = ACTFEAT='$(abs_builddir)/actfeat' ACTFEAT_SOURCE='$(abs_srcdir)'; \
    export ACTFEAT ACTFEAT_SOURCE;

if HAVE_TESTS
check_LIBRARIES += libsupport.a
libsupport_a_SOURCES =
include tests/support/module.am
include tests/base/module.am
include tests/model/module.am
include tests/stats/module.am
include tests/store/module.am
include tests/import/module.am
include tests/fuzz/module.am
include tests/study/module.am
include tests/render/module.am
include tests/figures/module.am
include tests/export/module.am
include tests/lesson/module.am
include tests/tui/module.am
include tests/cli/module.am
include tests/promises/module.am
include tests/bench/module.am
else
check-local:
	@echo 'The tests need cmocka and libvterm: install them and run configure again.' >&2; exit 1
endif
