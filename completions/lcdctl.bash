# bash completion for lcdctl

_lcdctl_options() {
    local field="--row --col --width" text="--align --escapes --strict"
    echo --device --channel --module --geometry --wiring --mode --rom --exec-time --pace --verify \
        --timeout --verbose --profile --config --trace --help --usage --version
    case $1 in
    init) echo --save ;;
    print) echo "$field $text" ;;
    show) echo "$text --wrap" ;;
    clear) echo --row ;;
    cursor) echo --style ;;
    "glyph load") echo --char ;;
    status) echo --wait --json ;;
    read) echo --format --remembered --color ;;
    bar) echo "$field" ;;
    big) echo "$field --align --height --strict" ;;
    spark) echo "$field --min --max" ;;
    marquee) echo "$field --escapes --strict --speed --count" ;;
    watch) echo "$field --align --escapes --wrap --interval --count --limit" ;;
    doctor | "mock stats") echo --json ;;
    "mock view") echo --follow --color ;;
    esac
}

# Fails for an option that takes no value.
_lcdctl_values() {
    case $1 in
    -d | --device) echo mock ;;
    --channel) echo A B ;;
    -m | --module) echo generic tc1602a lt1602i tcb1602aa pc1602 tsm4002b ;;
    -g | --geometry) echo 8x1 8x2 16x1 16x1-linear 16x2 16x4 20x2 20x4 24x2 40x2 40x4 ;;
    -w | --wiring) echo 4bit 8bit lcdproc ftdi-hd44780 i2c i2c-mjkdz ;;
    --mode) echo mpsse bitbang ;;
    --rom) echo a00 a02 ;;
    --pace) echo timed busy ;;
    --verify) echo sample full off ;;
    --align) echo left center right ;;
    --style) echo off underline block both ;;
    --format) echo text hex json dots svg ;;
    --color) echo green blue amber white ;;
    --height) echo 2 4 ;;
    -c | --config | -p | --profile | --trace | --exec-time | --timeout | --row | --col | --width) ;;
    --char | --min | --max | --speed | --count | -n | --interval | --limit) ;;
    *) return 1 ;;
    esac
}

# What may follow these words, which are the command and its arguments so far.
_lcdctl_arguments() {
    case $* in
    "") echo init print show clear cursor glyph status read display backlight shift raw bar big \
        spark marquee watch batch list wiring charmap doctor mock ;;
    glyph) echo load dump free list ;;
    mock) echo view fault stats ;;
    "glyph load" | "glyph dump" | "glyph free") echo {0..7} ;;
    "glyph load "*) "${COMP_WORDS[0]}" glyph list 2>/dev/null | cut -d ' ' -f 1 ;;
    "mock fault") "${COMP_WORDS[0]}" mock fault --help 2>/dev/null | awk '/^  [a-z]/ { print $1 }' ;;
    cursor) echo home ;;
    display) echo on off ;;
    backlight) echo on off flash ;;
    shift) echo left right ;;
    raw*) echo cmd: data: read status ;;
    esac
}

_lcdctl() {
    local current=${COMP_WORDS[COMP_CWORD]} option="" given=() word i choices command
    for ((i = 1; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        # bash splits words at = and :, so those and what follows them belong to the word before.
        if [[ $word == [=:] ]]; then
            option=${option:--}
        elif [[ $option ]]; then
            option=
        elif [[ $word != -* ]]; then
            given+=("$word")
        elif _lcdctl_values "$word" >/dev/null; then
            option=$word
        fi
    done
    [[ $current != = ]] || current=
    command=${given[0]-}
    [[ $command != glyph && $command != mock ]] || command+=" ${given[1]-}"

    if [[ $option ]]; then
        choices=$(_lcdctl_values "$option")
    elif [[ $current == -* ]]; then
        choices=$(_lcdctl_options "$command")
    else
        choices=$(_lcdctl_arguments "${given[@]}")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
    case $option/${given[*]} in
    -c/* | --config/* | --trace/* | /batch | "/glyph load "*)
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        ;;
    /watch) [[ $current == -* ]] || mapfile -t COMPREPLY < <(compgen -c -- "$current") ;;
    esac
}

complete -F _lcdctl lcdctl
