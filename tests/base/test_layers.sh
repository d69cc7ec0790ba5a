#!/bin/sh
# The source keeps the rules of layers.sh, and a small tree that breaks one is caught.
set -eu
rules=$ACTFEAT_SOURCE/tests/base/layers.sh
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
status=0

# caught MESSAGE FILE TEXT [FILE TEXT]...
caught() {
    message=$1
    shift
    rm -rf "$tree/src"
    while [ $# -gt 0 ]; do
        mkdir -p "$tree/src/${1%/*}"
        printf '%b\n' "$2" >"$tree/src/$1"
        shift 2
    done
    sh "$rules" "$tree" | grep -q "$message" || { echo "not caught: $message" && status=1; }
}

ln -s "$ACTFEAT_SOURCE/share" "$ACTFEAT_SOURCE/tests" "$tree"
caught 'not let model/data/a.c include cli/b.h' model/data/a.c '#include "cli/b.h"'
caught 'not let model/data/a.c include model/sim/b.h' model/data/a.c '#include "model/sim/b.h"'
caught 'not let tui/state/a.c include tui/b.h' tui/state/a.c '#include "tui/b.h"'
caught 'not list model/new' model/new/a.c '#include "base/b.h"'
caught 'include each other' base/a.c '#include "base/b.h"' base/b.c '#include "base/a.h"'
caught 'type Row' base/a.h 'typedef struct {\n} Row;' cli/b.h 'typedef ARRAY(int) Row;'
caught 'type Row' base/a.h 'struct Row {\n};' cli/b.h 'typedef void (*Row)(int);'
caught 'follows the locale' base/a.c 'int order = strcasecmp(a, b);'
caught 'follows the locale' base/a.c 'tolower(c);'
caught 'includes ncurses' cli/a.c '#include <curses.h>'

faults=$(sh "$rules" "$ACTFEAT_SOURCE")
[ -z "$faults" ] || { echo "$faults" && status=1; }
exit $status
