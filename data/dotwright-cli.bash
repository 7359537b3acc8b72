# shellcheck shell=bash
# Completion for dotwright-cli. Commands, options and their values come from its own --help.

_dotwright_cli_help() {
    LC_ALL=C "${COMP_WORDS[0]}" "$@" --help 2>/dev/null
}

_dotwright_cli_words() {
    local command=${COMP_WORDS[1]} previous=${COMP_WORDS[COMP_CWORD - 1]} action=()

    [[ $command != sign ]] || ((COMP_CWORD == 2)) || action=("${COMP_WORDS[2]}")
    if ((COMP_CWORD == 1)); then
        _dotwright_cli_help | sed -n 's/^  \([a-z]*\) .*/\1/p'
    elif [[ ${COMP_WORDS[COMP_CWORD]} == -* ]]; then
        _dotwright_cli_help "$command" "${action[@]}" | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p'
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        _dotwright_cli_help "$command" "${action[@]}" | sed -n "s/^  $previous=NAME .*: //p" | tr -d ,
    elif ((COMP_CWORD == 2)); then
        _dotwright_cli_help "$command" | grep -oE '[a-z]+(\|[a-z]+)+' | head -1 | tr '|' ' '
    fi
}

_dotwright_cli() {
    mapfile -t COMPREPLY < <(compgen -W "$(_dotwright_cli_words)" -- "${COMP_WORDS[COMP_CWORD]}")
}

complete -o default -F _dotwright_cli dotwright-cli
