#!/bin/sh
# Each folder of src includes only what the table in architecture.md allows it.
set -eu
cd "$ACTFEAT_SOURCE/src"
status=0
for folder in */; do
    folder=${folder%/}
    allowed=$(grep "^| \`$folder\` |" ../share/doc/architecture.md | cut -d'|' -f2,4)
    for used in $folder $(grep -rh '^#include "[a-z]*/' "$folder" | sed 's/.*"\([a-z]*\)\/.*/\1/' | sort -u); do
        case $allowed in
        *"\`$used\`"*) ;;
        *) echo "architecture.md does not let src/$folder include $used" && status=1 ;;
        esac
    done
done
if grep -rlE '^#include <(n?curses|term)\.h>' . | grep -vx ./tui/term/tty.c; then
    echo 'these include ncurses' && status=1
fi
exit $status
