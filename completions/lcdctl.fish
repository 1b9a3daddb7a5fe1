# fish completion for lcdctl. The words come from the program, and fish itself finds the files.

function __lcdctl_ask
    set -l words (commandline -opc | string replace -r -- '^~/' $HOME/)
    set -l option (commandline -ct | string match -r -- '^--[^=]+(?==)')
    set -l current (commandline -ct | string replace -r -- '^--[^=]+=' '')
    command -q $words[1]; or set words[1] lcdctl
    command -q $words[1]; and $words[1] --complete $words[2..] $option "$current" 2>/dev/null
end

function __lcdctl_words
    set -l answer (__lcdctl_ask)
    set -l prefix (commandline -ct | string match -r -- '^--[^=]+=')
    test "$answer[1]" = commands; and set -a answer (__fish_complete_command)
    printf '%s\n' "$prefix"$answer[2..]
end

complete -c lcdctl -f -a '(__lcdctl_words)'
complete -c lcdctl -F -n 'contains -- files (__lcdctl_ask)[1]'
