#!/bin/sh
# embed.sh NAME FILE...: print C source for the table NAME of embedded.h, one row per file.
set -eu
name=$1
shift
echo '#include "base/embedded.h"'
index=0
for file; do
    [ -r "$file" ] || { echo "embed.sh: cannot read $file" >&2; exit 1; }
    echo "static const unsigned char file${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done
echo "const Embedded ${name}[] = {"
index=0
for file; do
    echo "{\"${file##*/}\", (const char *)file$index},"
    index=$((index + 1))
done
echo '{0, 0}};'
