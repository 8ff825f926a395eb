#!/bin/bash
# Installs into a scratch folder, and there uses what was installed as a user would.
# shellcheck source=tests/package/checks.sh disable=SC2317 # functions are called through `check`
source "$(dirname "$0")/checks.sh"
root=$PWD prefix=$scratch/prefix
examples=$prefix/share/vaxalloc/examples
paper_answer='optimal: R = 0.939050'
town_answer='optimal: R = 1.2465'

# Every folder is named, since this make inherits the settings of the one that runs the tests.
make_at() { # TARGET DESTDIR PREFIX
    $MAKE -s -C "$root" BUILD="$build" "$1" DESTDIR="$2" PREFIX="$3" BINDIR="$3/bin" \
        LIBDIR="$3/lib" INCLUDEDIR="$3/include" DATADIR="$3/share" MANDIR="$3/share/man"
}

# shellcheck disable=SC2046,SC2086 # compilers and flags are lists of words
client() { # COMPILER SOURCE PKG-CONFIG-FLAGS ARGUMENT...
    $1 -Wall -Wextra -Wconversion -pedantic -Werror "$examples/clients/$2" \
        $(pkg-config --cflags --libs $3 vaxalloc) -o client && ./client "${@:4}"
}

# shellcheck disable=SC2086
headers_stand_alone() {
    for header in "$prefix"/include/vaxalloc/*.h; do
        $CC -std=c99 -pedantic -Werror -fsyntax-only -x c "$header" || return
    done
}

# Each command, and each option that its help names, is in the man page.
man_page_omissions() {
    for name in $(completions ''); do
        grep -q "^\.SS $name" "$prefix/share/man/man1/vaxalloc.1" || echo "$name"
        for option in $(vaxalloc "$name" --help | grep -oE -- '--[a-z][a-z0-9-]*' | sort -u); do
            grep -qF -- "${option//-/\\-}" "$prefix/share/man/man1/vaxalloc.1" || echo "$name $option"
        done
    done
}

completions() { # WORD...: what is offered for the last one
    COMP_WORDS=(vaxalloc "$@") COMP_CWORD=$#
    _vaxalloc 2>/dev/null
    echo "${COMPREPLY[*]}"
}

check "a staged install" make_at install "$scratch/staged files" /opt/vax
check "it names the final place" \
    grep -qx prefix=/opt/vax "$scratch/staged files/opt/vax/lib/pkgconfig/vaxalloc.pc"
check "a staged uninstall" make_at uninstall "$scratch/staged files" /opt/vax
check "it leaves no file" finds_nothing find "$scratch/staged files" ! -type d

check "an install" make_at install '' "$prefix"
cd "$scratch" || exit 1
export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
export LD_LIBRARY_PATH=$prefix/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}

check "the paper's case" prints 0.93904 vaxalloc solve "$examples/paper" --objective r0 --format json
check "the library is versioned" prints '[libvaxalloc.so.0]' readelf -d "$prefix/lib/libvaxalloc.so"
check "each header stands alone" headers_stand_alone

# shellcheck source=io/package/completion.bash
source "$prefix/share/bash-completion/completions/vaxalloc"
check "commands complete" prints 'solve sweep' completions s
check "options complete" prints --objective completions solve --obj
check "a command's own options complete" prints --plan completions evaluate --p
check "choices complete" prints 'doses deaths' completions solve --objective d
check "choices complete after =" prints 'text csv json' completions solve --format =
check "the man page has every command and option" finds_nothing man_page_omissions
available groff command -v groff &&
    check "the man page is well formed" finds_nothing \
        groff -k -man -Tutf8 -ww -z "$prefix/share/man/man1/vaxalloc.1"

check "Python" prints "$paper_answer" python3 -B "$examples/clients/solve.py" "$examples/paper"
available "R with jsonlite" Rscript -e 'library(jsonlite)' &&
    check "R" prints "$paper_answer" Rscript "$examples/clients/solve.R" "$examples/paper"
if available pkg-config command -v pkg-config; then
    check "the versions agree" prints "$(pkg-config --modversion vaxalloc)" vaxalloc --version
    check "C" prints "$town_answer" client "$CC" solve.c ''
    available "a C++ compiler" command -v "${CXX%% *}" &&
        check "C++" prints "$paper_answer" client "$CXX" solve.cpp '' "$examples/paper"
    rm "$prefix"/lib/libvaxalloc.so*
    check "C, with the static library" prints "$town_answer" client "$CC" solve.c --static
fi
finish
