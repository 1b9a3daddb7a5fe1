# fish completion for lcdctl. The words come from the program.

function __lcdctl_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l option (string match -r -- '^--[^=]+(?==)' "$current")
    set -l prefix ""
    set -q option[1]; and set prefix $option=
    set current (string replace -r -- '^--[^=]+=' '' "$current")
    set -l answer ($words[1] --complete $words[2..] $option "$current" 2>/dev/null)
    switch "$answer[1]"
        case files
            set -a answer (__fish_complete_path "$current")
        case commands
            set -a answer (__fish_complete_command)
    end
    printf '%s\n' $prefix$answer[2..]
end

complete -c lcdctl -f -a '(__lcdctl_complete)'
