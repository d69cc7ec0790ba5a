#!/bin/sh
# layers.sh ROOT: prints each way in which the code of ROOT/src breaks the rules of its layout.
set -eu
cd "$1/src"
export LC_ALL=C
sources=$(find . -name '*.[ch]' | cut -c3- | sort)

# shellcheck disable=SC2086 # a list of words
search() {
    grep -HE "$1" $sources || true
}

# Lines of "FILE HEADER".
includes=$(search '^#include "[a-z_]+/' | sed 's/:#include "\([^"]*\)".*/ \1/')

check_layers() {
    echo "$includes" | awk '
        function top(path) { return substr(path, 1, index(path, "/") - 1) }
        function layer(path, parts) { return split(path, parts, "/") > 2 ? parts[2] : "." }
        FILENAME ~ /md$/ {
            if (split($0, cell, "|") == 5 && gsub(/[ `]/, "", cell[2]))
                allowed[cell[2]] = cell[4]
            next
        }
        FILENAME ~ /txt$/ {
            for (i = 2; i <= NF; i++)
                rank[$1, $i] = i
            next
        }
        !top($1) { next }
        layer($1) != "." && !((top($1), layer($1)) in rank) {
            print "tests/base/layers.txt does not list " top($1) "/" layer($1)
            next
        }
        top($1) != top($2) && !index(allowed[top($1)], "`" top($2) "`") {
            print "architecture.md does not let " $1 " include " $2
        }
        top($1) == top($2) && (top($2), layer($2)) in rank && (top($1), layer($1)) in rank &&
        rank[top($2), layer($2)] > rank[top($1), layer($1)] {
            print "tests/base/layers.txt does not let " $1 " include " $2
        }' ../share/doc/architecture.md ../tests/base/layers.txt - | sort -u
}

# A .c file and its header count as one.
check_cycles() {
    echo "$includes" | sed 's/\.[a-z]* / /; s/\.[a-z]*$//' | tsort 2>&1 >/dev/null |
        sed 's/.*\(loop\|cycle\).*/these include each other:/; s/^tsort:/ /'
}

# "typedef struct Name Name;" only declares.
check_types() {
    search '^(typedef|struct|\})' | grep '^[^:]*\.h:' | sed -nE '
        /:typedef struct [A-Za-z0-9]+ [A-Za-z0-9]+;/d
        s/^([^:]*):typedef [^(]*\(\*([A-Z][A-Za-z0-9]*)\).*/\2 \1/p
        s/^([^:]*):(typedef.*|\})[ *]([A-Z][A-Za-z0-9]*)(\[.*\]|\(.*)?;.*/\3 \1/p
        s/^([^:]*):struct ([A-Z][A-Za-z0-9]*) \{.*/\2 \1/p' | sort -u |
        awk '$1 == name { print "the type " $1 " is defined in " file " and in " $2 }
             { name = $1; file = $2 }'
}

check_locale() {
    names='strn?casecmp|strcasestr|strcoll|alphasort|tow?(lower|upper)'
    names="$names|isw?(alnum|alpha|cntrl|graph|lower|print|punct|space|upper)"
    search "(^|[^_[:alnum:]])($names)[(,)]" | grep -v '^base/ascii\.h:' |
        sed 's/: */ follows the locale; use base\/ascii.h: /'
}

check_terminal() {
    search '^#include <(n?curses|term)\.h>' | grep -v '^tui/term/' |
        sed 's/:.*/ includes ncurses, as only tui\/term may/'
}

check_layers
check_cycles
check_types
check_locale
check_terminal
