# Completion for vaxalloc in bash, and in zsh after `bashcompinit`. The commands, options and choices
# come from the program's own --help.

_vaxalloc_commands() {
    "$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p'
}

# A line for each option of a command: its name, and what it takes.
_vaxalloc_options() {
    "$1" "$2" --help | sed -nE 's/^  (-[a-z], )?(--[a-z0-9-]+( [^ ]+)?).*/\2/p'
}

_vaxalloc() {
    local program=${COMP_WORDS[0]/#\~/$HOME} command=${COMP_WORDS[1]} words
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
    # Bash splits --format=csv into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        words=$(_vaxalloc_commands "$program")
        [[ $word != -* ]] || words='--help --version'
    elif [[ $word == -* ]]; then
        words=$(_vaxalloc_options "$program" "$command" | cut -d ' ' -f 1)
    else
        words=$(_vaxalloc_options "$program" "$command" |
            awk -v option="$option" '$1 == option && $2 ~ /^[a-z0-9-]+\|/ { gsub(/\|/, " ", $2); print $2 }')
    fi 2>/dev/null
    # With nothing to offer, the shell falls back on file names.
    # shellcheck disable=SC2207 # the words have no spaces
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}

complete -o default -F _vaxalloc vaxalloc
