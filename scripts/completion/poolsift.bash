# shellcheck shell=bash
# Bash completion for poolsift. It reads --help, so it cannot fall behind the options.

_poolsift() {
    local program=$1 current=$2 previous=$3 words help choices
    COMPREPLY=()
    if [ "$COMP_CWORD" -eq 1 ]; then
        words="--help --version $("$program" --help | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p')"
    else
        help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null) || return 0
        if [[ $previous =~ ^--[a-z-]+$ ]]; then
            choices=$(sed -n "s/^  .... *$previous \([a-z0-9]*|[a-z0-9|]*\).*/\1/p" <<<"$help")
        fi
        if [ -n "${choices:-}" ]; then
            words=${choices//|/ }
        elif [[ $current == -* ]]; then
            words=$(sed -n 's/^  \(-., \|    \)\(--[a-z0-9-]*\).*/\2/p' <<<"$help")
        else
            return 0
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _poolsift poolsift
