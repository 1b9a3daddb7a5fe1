# bash completion for lcdctl. The words come from the program.

_lcdctl() {
    local current=${COMP_WORDS[COMP_CWORD]} words=("${COMP_WORDS[@]/#\~\//$HOME/}") answer
    [[ $current != = ]] || current=
    mapfile -t answer < <("${words[0]}" --complete "${words[@]:1:COMP_CWORD-1}" "$current" 2>/dev/null | cut -f 1)
    mapfile -t COMPREPLY < <(
        compgen -W "${answer[*]:1}" -- "$current"
        [[ ${answer[0]-} != files ]] || compgen -f -- "$current"
        [[ ${answer[0]-} != commands ]] || compgen -c -- "$current"
    )
    [[ ${answer[0]-} != files ]] || compopt -o filenames 2>/dev/null
}

complete -F _lcdctl lcdctl
