#!/bin/sh
# record.sh TREE: rewrites the records of a release from its built source tree. To cover more, add
# a "$ " line to a .txt file in that release's folder and run it. It needs jq, sqlite3 and tmux.
set -eu
release=$(cd "$1" && pwd)
version=$("$release/build/actfeat" --version | sed -n '1s/.* //p')
records=$(cd "$(dirname "$0")/$version" && pwd)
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
    tar --owner=0 --group=0 -czf "$records/files.tar.gz" library.db lessons samples
}

# Merges the outputs of one command, in the notation of record.h.
# shellcheck disable=SC2016
merge='
    def short: . * 1e9 | round / 1e9;
    def merge:
        if (unique | length) == 1 then .[0]
        elif all(type == "number") then
            (add / length) as $mean | (map(pow(. - $mean; 2)) | add / (length - 1) | sqrt) as $sd
            | "\($mean | short) +- \($sd | short)"
        elif all(type == "object") then
            . as $all | .[0] | with_entries(.key as $key | .value = ($all | map(.[$key]) | merge))
        elif all(type == "array") and (map(length) | unique | length) == 1 then
            transpose | map(merge)
        else "*" end;
    def any_value(key): if type == "object" and has(key) then .[key] = "*" else . end;
    merge | walk(any_value("meaning") | any_value("verdict") | any_value("try")
                 | if type == "object" and has("penalty") then any_value("weights") else . end)'

# record NAME SEEDS: with SEEDS above 0, each command runs once for each of so many seeds.
record() {
    [ -f "$records/$1.txt" ] || return 0
    rm -rf ./*
    tar -xzf "$records/files.tar.gz"
    sed -n 's/^\$ //p' "$records/$1.txt" | while IFS= read -r line; do
        printf '$ %s\n' "$line"
        if [ "$2" -gt 0 ]; then
            for seed in $(seq "$2"); do sh -c "$line --seed $seed"; done
        else
            sh -c "$line"
        fi </dev/null >.output
        case $line in
        *-json*) jq -cs "$merge" .output ;;
        *) cat .output ;;
        esac
    done >.record
    cp .record "$records/$1.txt"
}

[ -f "$records/files.tar.gz" ] || make_files
record json 0
record exact 0
record library 0
record ensembles 40

# COMMAND FLAG..., with = after a flag that takes a value.
for command in class $(actfeat --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    actfeat "$command" --help | sed -nE 's/^  ((-.), )?(--[a-z-]+)( [^ ])?.*/\2\4 \3\4/p' |
        sed -E 's/^ [^ ] / /; s/ [^ ]( |$)/=\1/g' | xargs echo "$command"
done >"$records/flags.txt"
