#!/bin/sh
# Usage: man.sh PROGRAM VERSION
#
# Writes the man page. Its commands and options come from --help, so the two cannot disagree.
set -eu
here=$(dirname "$0")
overview=$("$1" --help)
sed -e "s/@VERSION@/$2/" -e '/^@COMMANDS@$/,$d' "$here/vaxalloc.1.in"
for name in $(echo "$overview" | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p'); do
    "$1" "$name" --help
done | awk -f "$here/man.awk"
sed '1,/^@COMMANDS@$/d' "$here/vaxalloc.1.in"
