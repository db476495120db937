# Completion for padsc and for the tools that it makes. The options come from each program's --help.

# Prints a line for each option of a program: the flag, and then its argument as the help shows it.
_pads_options() {
    "$1" --help 2>/dev/null | sed -nE '/^ +-/ { s/^ +//; s/  .*//; s/^(-.), (--[^ ]+)(.*)/\1\3\n\2\3/; p; }'
}

# Offers the folders that start with a word, and the files that also match one of the patterns after it.
_pads_files() {
    local pattern
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <({
        compgen -d -- "$1"
        for pattern in "${@:2}"; do compgen -f -X "!$pattern" -- "$1"; done
    } | sort -u)
}

_pads_complete() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 flag argument flags=()
    COMPREPLY=()
    # Bash cuts --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    while read -r flag argument; do
        flags+=("$flag")
        [[ $flag == "$previous" && $argument ]] || continue
        case $argument in
        *'|'*) mapfile -t COMPREPLY < <(compgen -W "${argument//|/ }" -- "$word") ;;
        DIR) _pads_files "$word" ;;
        FILE.c) _pads_files "$word" '*.c' ;;
        FILE*) _pads_files "$word" '*' ;;
        esac
        return 0
    done < <(_pads_options "$program")
    if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${flags[*]}" -- "$word")
    elif [[ ${program##*/} == padsc ]]; then
        _pads_files "$word" '*.pads' '*.c'
    else
        _pads_files "$word" '*'
    fi
}

# A tool's name starts with its description's, so it cannot be registered beforehand. This stands in for the default
# completion. It knows a tool by the text of its --version, and so runs no other program.
_pads_complete_unknown() {
    local path
    if [[ ${1##*/} == *-* ]] && path=$(type -P -- "${1/#\~\//$HOME/}") && grep -qsF '%s (PADS) %s' -- "$path"; then
        complete -F _pads_complete -- "$1"
        return 124
    elif [[ $_pads_former_default ]]; then
        "$_pads_former_default" "$@"
    else
        compopt -o bashdefault -o default 2>/dev/null
    fi
}

if [[ ! ${_pads_former_default+set} ]]; then
    _pads_former_default=$(complete -p -D 2>/dev/null | sed -nE 's/.* -F ([^ ]+).*/\1/p')
    complete -D -F _pads_complete_unknown
fi
complete -F _pads_complete padsc
