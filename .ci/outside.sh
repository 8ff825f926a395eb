#!/bin/bash
# Usage: outside.sh tarball|clone MAKE-ARGUMENT...
#
# Gets the source as a user would, in a folder outside the checkout, and runs make there.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if [ "$1" = tarball ]; then
    make BUILD="$scratch" dist
    tar -xzf "$scratch"/vaxalloc-*.tar.gz -C "$scratch"
else
    git -c safe.directory='*' clone -q . "$scratch/vaxalloc-clone"
fi
make -C "$scratch"/vaxalloc-*/ "${@:2}"
