#!/bin/sh
# record.sh RELEASE: rewrites the records beside it from a built source tree of release 1.0.0.
# To cover more, add a "$ " line to a .txt file here and run it. It needs jq, sqlite3 and tmux.
# A line that simulates holds delta, unless it is fitted as 0: the last bits of a fitted delta can
# change a run of the sparse sampler.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
release=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PATH="$release/build:$PATH" HOME="$work" XDG_DATA_HOME="$work/data" LC_ALL=C.UTF-8

# Datasets, a cached result and saved settings, with the lessons and the import samples.
make_files() {
    cp -R "$release/share/lessons" "$release/tests/fuzz/samples" .
    { cat samples/synthetic.csv && echo 'never,d,urn,,,1'; } >synthetic-rows.csv
    actfeat import synthetic-rows.csv --name rows --db library.db >/dev/null
    actfeat simulate class -w pub --seed 7 -o synthetic-run.csv >/dev/null
    actfeat import synthetic-run.csv --name demo --db library.db >/dev/null
    actfeat compare demo --db library.db -w pub --runs 3 >/dev/null
    tmux -S socket new-session -d 'actfeat demo --db library.db -w pub:eta=0.5 --seed 4 \
        --delta 0.1 --action 17 --screen inspect:real'
    until tmux -S socket capture-pane -p | grep -q 'Action 17'; do sleep 1; done
    tmux -S socket send-keys S C-u 'week 1' Enter
    until actfeat settings --db library.db | grep -q 'week 1'; do sleep 1; done
    tmux -S socket kill-server
    tar --owner=0 --group=0 -czf "$here/files.tar.gz" library.db lessons samples
}

[ -f "$here/files.tar.gz" ] || make_files

for name in json exact text library; do
    rm -rf ./*
    tar -xzf "$here/files.tar.gz"
    sed -n 's/^\$ //p' "$here/$name.txt" | while IFS= read -r line; do
        printf '$ %s\n' "$line"
        sh -c "$line" </dev/null >.output
        case $line in
        *-json*) jq -c . .output ;;
        *--ascii*) sed -n '/^---/,/^$/p' .output | grep -E '  .*[0-9]' | tr -s ' ' ;;
        *) cat .output ;;
        esac
    done >.record
    cp .record "$here/$name.txt"
done

# COMMAND FLAG..., with = after a flag that takes a value.
for command in class $(actfeat --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    actfeat "$command" --help | sed -nE 's/^  ((-.), )?(--[a-z-]+)( [^ ])?.*/\2\4 \3\4/p' |
        sed -E 's/^ [^ ] / /; s/ [^ ]( |$)/=\1/g' | xargs echo "$command"
done >"$here/flags.txt"

# SCREEN KEY ACTION. A screen's own table comes after those that it shares, and overrides them.
awk -F' *[|] *' -v all=run,inspect,matrix,compare,predict,theory,data '
    /writes the rest of this page/ { started = 1 }
    started && sub(/^## /, "") { screens = $0 == "Everywhere" ? all : tolower($0) }
    started && sub(/^On /, "") { gsub(/[ .]/, ""); screens = tolower($0) }
    started && /^[|] `/ && screens !~ /lesson/ {
        gsub(/`/, "")
        for (i = split(screens, screen, ","); i > 0; i--)
            for (j = split($2, key, " "); j > 0; j--)
                action[screen[i] " " key[j]] = $4
    }
    END { for (place in action) print place, action[place] }
' "$release/share/doc/keys.md" | sort >"$here/keys.txt"
