# fish completion for lcdctl

# The command and its arguments so far, without the options.
function __lcdctl_words
    set -l flags verbose help usage version wrap escapes strict save wait json remembered follow
    set -l skip 1
    for word in (commandline -opc)
        if test $skip = 1
            set skip 0
        else if not string match -q -- '-*' $word
            echo $word
        else if not string match -qr -- '=|^-[vhVe]$|^-[a-z].|^--$' $word
            contains -- (string sub -s 3 -- $word) $flags; or set skip 1
        end
    end
end

# Whether those words match this regular expression.
function __lcdctl_after
    set -l words (__lcdctl_words)
    string match -qr -- "^($argv)\$" "$words"
end

# __lcdctl_option COMMANDS ARGUMENT...: an option of these commands.
function __lcdctl_option
    complete -c lcdctl -n "__lcdctl_after '($argv[1])( .*)?'" $argv[2..-1]
end

function __lcdctl_run
    set -l program (commandline -opc)[1]
    $program $argv 2>/dev/null
end

complete -c lcdctl -f
complete -c lcdctl -s d -l device -xa mock -d 'Serial number, open string or mock'
complete -c lcdctl -l channel -xa 'A B' -d 'Channel of an FT2232H'
complete -c lcdctl -s m -l module -xa 'generic tc1602a lt1602i tcb1602aa pc1602 tsm4002b' -d 'Size, ROM and timing'
complete -c lcdctl -s g -l geometry -xa '8x1 8x2 16x1 16x1-linear 16x2 16x4 20x2 20x4 24x2 40x2 40x4' -d 'Columns and rows'
complete -c lcdctl -s w -l wiring -xa '4bit 8bit lcdproc ftdi-hd44780 i2c i2c-mjkdz' -d 'Preset and changes to it'
complete -c lcdctl -l mode -xa 'mpsse bitbang' -d 'How to drive the pins'
complete -c lcdctl -l rom -xa 'a00 a02' -d 'Character ROM'
complete -c lcdctl -l exec-time -x -d 'Instruction times'
complete -c lcdctl -l pace -xa 'timed busy' -d 'How to wait'
complete -c lcdctl -l verify -xa 'sample full off' -d 'What to read back'
complete -c lcdctl -l timeout -x -d 'Wait for an adapter in use'
complete -c lcdctl -s v -l verbose -d 'Say what was clipped, substituted or recovered'
complete -c lcdctl -s p -l profile -x -d 'Section of the config file'
complete -c lcdctl -s c -l config -rF -d 'Config file'
complete -c lcdctl -l trace -rF -d 'Record the pins of a mock run'
complete -c lcdctl -s h -l help -d 'Show help'
complete -c lcdctl -l usage -d 'Show a short usage message'
complete -c lcdctl -s V -l version -d 'Show the version'

complete -c lcdctl -n "__lcdctl_after ''" -a 'init print show clear cursor glyph status read display backlight shift raw bar big spark marquee watch batch list wiring charmap doctor mock'
complete -c lcdctl -n '__lcdctl_after glyph' -a 'load dump free list'
complete -c lcdctl -n '__lcdctl_after mock' -a 'view fault stats'
complete -c lcdctl -n "__lcdctl_after 'glyph (load|dump|free)'" -a '0 1 2 3 4 5 6 7'
complete -c lcdctl -n "__lcdctl_after 'glyph load .*'" -Fa '(__lcdctl_run glyph list | string replace -r " .*" "")'
complete -c lcdctl -n "__lcdctl_after 'mock fault'" -a '(__lcdctl_run mock fault --help | string replace -rf "^  ([a-z-]+) .*" \'$1\')'
complete -c lcdctl -n '__lcdctl_after cursor' -a home
complete -c lcdctl -n '__lcdctl_after display' -a 'on off'
complete -c lcdctl -n '__lcdctl_after backlight' -a 'on off flash'
complete -c lcdctl -n '__lcdctl_after shift' -a 'left right'
complete -c lcdctl -n "__lcdctl_after 'raw.*'" -a 'cmd: data: read status'
complete -c lcdctl -n '__lcdctl_after batch' -F
complete -c lcdctl -n '__lcdctl_after watch' -a '(__fish_complete_command)'

__lcdctl_option 'print|clear|bar|big|spark|marquee|watch' -l row -x -d Row
__lcdctl_option 'print|bar|big|spark|marquee|watch' -l col -x -d Column
__lcdctl_option 'print|bar|big|spark|marquee|watch' -l width -x -d 'Width of the field'
__lcdctl_option 'print|show|big|watch' -l align -xa 'left center right' -d Side
__lcdctl_option 'print|show|marquee|watch' -s e -l escapes -d 'Understand backslash escapes'
__lcdctl_option 'print|show|big|marquee' -l strict -d 'Fail rather than clip or substitute'
__lcdctl_option 'show|watch' -l wrap -d 'Wrap at words'
__lcdctl_option init -l save -d 'Write the options to the config file'
__lcdctl_option cursor -l style -xa 'off underline block both' -d Shape
__lcdctl_option 'glyph load' -l char -x -d 'Characters of a BDF font'
__lcdctl_option status -l wait -d 'Wait until not busy'
__lcdctl_option 'status|doctor|mock stats' -l json -d 'Print JSON'
__lcdctl_option read -l format -xa 'text hex json dots svg' -d Format
__lcdctl_option read -l remembered -d 'For write-only wiring'
__lcdctl_option 'read|mock view' -l color -xa 'green blue amber white' -d Backlight
__lcdctl_option spark -l min -x -d 'Lowest value'
__lcdctl_option spark -l max -x -d 'Highest value'
__lcdctl_option big -l height -xa '2 4' -d Rows
__lcdctl_option marquee -l speed -x -d 'Columns a second'
__lcdctl_option 'marquee|watch' -l count -x -d 'Stop after this many rounds'
__lcdctl_option watch -s n -l interval -x -d 'Time between runs'
__lcdctl_option watch -l limit -x -d 'Kill a run after this long'
__lcdctl_option 'mock view' -l follow -d 'Keep drawing'
