#!/usr/bin/env bats
# bar, spark and big, and the pictures of the panel.

load helper

@test "a bar is exact to the dot" {
    lcdctl bar --width 2 0
    assert_glass
    for step in 10:10 20:18 30:1c 40:1e; do
        lcdctl bar --width 2 "${step%:*}"
        dots=${step#*:}
        assert_glass "{$dots$dots$dots$dots$dots$dots$dots$dots}"
    done
    lcdctl bar --width 2 50
    assert_glass "<FF>"
}

@test "numbers as people print them; out of range clamps" {
    for number in 25 25% " 25 %" 25.0 25,0 30/120 +25 2.5e1 $'25\n'; do
        lcdctl bar "$number"
        assert_glass "<FF><FF><FF><FF>"
    done
    lcdctl show "" full
    lcdctl bar --width 3 250%
    lcdctl bar --row 2 -5
    assert_glass "<FF><FF><FF>"
    for number in "" abc 12abc nan inf 1.2.3 0x10 % 1/; do
        refuses 65 "not a number" lcdctl bar "$number"
    done
    refuses 65 "divides by zero" lcdctl bar 1/0
}

@test "widgets keep to their field, leave the cursor, and share slots with text" {
    lcdctl show "Ä.............." "..............."
    lcdctl cursor 2 1
    lcdctl bar --row 1 --col 3 --width 10 22
    lcdctl bar --row 2 --col 3 --width 10 46
    assert_read "Ä.██▏       ..." "..████▌     ..."
    prints "2 1" lcdctl cursor
}

@test "without slots they degrade to ROM characters" {
    lcdctl glyph load 0 heart heart heart heart heart heart heart heart
    lcdctl bar --width 4 65
    lcdctl spark --row 2 1 2 3 4 5 6 7 8
    assert_glass "<FF><FF><FF>" "__---<FF><FF><FF>"
    lcdctl big 2
    assert_glass "==<FF>" "<FF>__"
}

@test "on A02 the full block is a glyph" {
    lcdctl --rom a02 bar --width 1 100
    assert_glass "{1f1f1f1f1f1f1f1f}"
}

@test "spark has eight heights, over the data's range or a given one" {
    lcdctl spark 1 2 3 4 5 6 7 8
    assert_read "▁▂▃▄▅▆▇█"
    assert_equal "$(glass "$MOCK" | cut -c1-36)" "{000000000000001f}{0000000000001f1f}"
    lcdctl spark --width 3 99 "-1,5 0" 1,5
    lcdctl spark --row 2 10% 50% 1/2 120%
    assert_read "▁▅█▄▅▆▇█" "▂▅▅█"
    lcdctl spark --min 0 --max 7 -- -3,3,9
    lcdctl spark --row 2 5 5
    assert_read "▁▄█" "▁▁"
    refuses 65 "'x' is not a number" lcdctl spark 1 x
    refuses 64 "--max must be above" lcdctl spark --min 2 --max 1 5
}

@test "big digits are two rows high, or four on a four-row panel" {
    lcdctl big 12:45
    assert_read "▔█  ══▙▪█▂█ █══" "▂█▂ █▂▂▪  █ ▂▂▛"
    rig 4bit mpsse 20x4
    lcdctl big -3.0
    assert_read "    ▀▀▙ ▟▀▙" "▄▄▄ ▄▄█ █ █" "      █ █ █" "    ▀▀◤.◥▀◤"
    lcdctl clear
    lcdctl big --row 3 --align right 7
    assert_read "" "" "                 ▔▔█" "                   █"
}

@test "big digits lose their round corners when slots are short" {
    lcdctl big 08
    assert_read "▟▔▙ ▟═▙" "▜▂▛ ▜▂▛"
    lcdctl glyph load 0 heart bell
    assert_read "█▔█ █═█" "█▂█ █▂█"
}

@test "big never drops a digit: they get narrow, and then plain" {
    lcdctl big 31250
    assert_read "⊐ ╿ ⊐ ⊏ ⊓" "⌋ ╿ ⌊ ⌋ ⊔"
    lcdctl clear
    lcdctl big --width 5 31250
    assert_read "⊐╿⊐⊏⊓" "⌋╿⌊⌋⊔"
    lcdctl big 1234567890
    assert_read 1234567890
    lcdctl glyph load 0 heart bell
    lcdctl big 31250
    assert_read 31250
}

@test "big takes a sign, any script's digits and a unit" {
    lcdctl big −۱.1°C
    assert_read "▂▂▂ ▔█  ▔█ °C" "    ▂█▂.▂█▂"
    lcdctl big "+1%"
    assert_read "▂█▂ ▔█" " █  ▂█▂%"
    lcdctl big "11 km/h"
    assert_read "▔█  ▔█" "▂█▂ ▂█▂ km/h"
}

# sparks DRAWN ARGUMENT...
sparks() {
    prints "" lcdctl spark "${@:2}"
    assert_read "$1"
}

@test "a comma is a decimal point, a group of thousands or a gap" {
    sparks ▁█▄ 0,40, 0,90, 0,60
    sparks ▁█▄ "0,40, 0,90, 0,60"
    sparks ▁▃█ 950 1,100 1,400
    sparks ▁▃█ 950,000 1,100,000 1,400,500
    sparks ▁▃█ 950,5 1.100,5 1,400.5
    sparks ▁▅█ 0,100 0,5 0,800
    sparks ▁▅█ 1,5,8
    prints "lcdctl: '100,500,800' is taken as a list; if it is one number, leave its commas out" lcdctl spark 100,500,800
    assert_read ▁▅█
    refuses 65 "'1234,567' is ambiguous" lcdctl spark 1 1234,567
    for half in 1,500/3000 1500/3,000 50,000 50,000% "--max 3000 1,500" "--max 3,000 1500"; do
        read -ra words <<<"$half"
        lcdctl bar "${words[@]}"
        assert_read ████████
    done
}

@test "units, as df, free, sensors and ping print them" {
    sparks ▁▅█ 900K 1.5M 2.0Mi
    sparks ▁▅█ +41.0°C +45.0°C "48 °C"
    sparks ▁▅█ 900ms 1.1s 1250 ms
    sparks ▁▅█ --min 0 --max 70 0.1ms 40ms 70ms
    sparks ▁▅█ 900Pa 1.1kPa 1250
    sparks ▁▅█ ۱ ٥ ８
    for half in 512Mi/1Gi "11.5G / 23G" 2/4G 500kB/1MB +50.0°C 50ms "--max 2G 1024M" "--max 1s 500ms"; do
        [[ $half == --* ]] && read -ra words <<<"$half" || words=("$half")
        lcdctl bar "${words[@]}"
        assert_read ████████
    done
    refuses 65 "'12 apples' is not a number" lcdctl bar "12 apples"
}

@test "mock view comes in parts where the terminal is too narrow" {
    rig 4bit mpsse 40x2
    lcdctl show wide
    term new-session -d -x 80 -y 24 "lcdctl mock view; sleep 60"
    eventually term_shows "columns 21-40"
    run -0 term capture-pane -p -J
    assert_equal "$(grep -c '^┌\(─\)\{61\}┐' <<<"$output")" 2
}

@test "big refuses what it cannot draw" {
    refuses 65 "cannot draw '1h30'" lcdctl big 1h30
    refuses 65 "cannot draw 'hello'" lcdctl big hello
    refuses 65 "does not fit in 4 columns" lcdctl big --width 4 31250
    refuses 64 "need 2 rows" lcdctl big --row 2 1
    refuses 64 "need 4 rows" lcdctl big --height 4 1
    refuses 65 clipped lcdctl big --strict 123456
}

@test "the SVG has every dot, the backlight and the cursor, and text stays text" {
    rig 4bit mpsse 8x1
    lcdctl show '<&-'
    lcdctl read --format svg >plain.svg
    prints "<&-" xmllint --xpath 'normalize-space(//*[local-name()="title"])' plain.svg
    dots() {
        xmllint --xpath "string(//*[@class='$1']/@d)" "$2" | tr -cd M | wc -c
    }
    lit=$(lcdctl read --format dots | tr -cd '#' | wc -c)
    prints "$lit" dots on plain.svg
    prints $((8 * 40 - lit)) dots off plain.svg
    grep -q '#9ccc2c' plain.svg
    lcdctl cursor --style both
    lcdctl backlight off
    lcdctl read --format svg --color blue >dark.svg
    prints $((lit + 5)) dots on dark.svg
    prints 35 dots cursor dark.svg
    grep -q '#121e52' dark.svg
}

@test "mock view --follow is live in a terminal, in colour unless NO_COLOR is set" {
    lcdctl show ""
    for no_color in "" 1; do
        term new-session -d -x 120 -y 30 env LC_ALL=C.UTF-8 NO_COLOR="$no_color" lcdctl mock view --follow
        eventually term_shows "└──"
        lcdctl bar --width 1 100
        eventually term_shows "│ █████ "
        colours=$(term capture-pane -p -e | grep -c $'\e\\[' || true)
        [[ $no_color && $colours == 0 || ! $no_color && $colours -gt 0 ]]
        lcdctl clear
        term kill-session
        eventually bash -c "! tmux -S '$PWD/tmux' has-session"
    done
}

@test "mock view fits a narrow terminal" {
    lcdctl bar --width 1 100
    term new-session -d -x 80 -y 24 env LC_ALL=C.UTF-8 lcdctl mock view --follow
    eventually term_shows "│ ⣿⣿⡇"
}

@test "a bar's label, maximum and track" {
    lcdctl bar --label Disk --track 0
    lcdctl bar --row 2 --col 2 --width 8 --label "é" --max 8 --track 4
    assert_read "Disk ···········" " é ███···"
    refuses 64 "no room for the bar" lcdctl bar --width 5 --label Disk 1
    refuses 64 "--max must be above 0" lcdctl bar --max 0 1
}

@test "spark --append keeps samples for each page and field, through show" {
    for value in 1 2 3 4 5 6 7 8; do
        lcdctl show title
        lcdctl spark --row 2 --width 8 --append "$value"
    done
    lcdctl spark --row 2 --col 10 --append 0% 100%
    lcdctl spark --page other --row 2 --append 5
    echo 50% | lcdctl spark --row 2 --col 10 --append
    assert_read title "▁▂▃▄▅▆▇█ ▁█▅"
    LCDCTL_PAGE=other assert_read "" "▁"
}

@test "what read prints, show takes" {
    for rom in a00 a02; do
        export LCDCTL_ROM=$rom LCDCTL_GEOMETRY=20x4
        lcdctl glyph load 0 1 2 3 4 5 6 7 8
        for command in "big --height 2 12:34" "big 5:6-7" "spark 1 2 3 4 5 6" "bar --track 33" \
            "show -e \\0\\g{wifi}\\g{disk}" "charmap "{1,2,3}; do
            read -ra words <<<"$command"
            lcdctl clear
            lcdctl "${words[@]}" >/dev/null
            lcdctl read >saved.txt
            before=$(lcdctl read --format dots)
            lcdctl show <saved.txt
            prints "$(<saved.txt)" lcdctl read
            # Where the ROM has a form that text does not use, the font stands in.
            [[ $command == charmap* ]] || prints "$before" lcdctl read --format dots
        done
    done
}

@test "a line with a bad sample adds none of its good ones" {
    run -0 lcdctl spark --min 0 --max 7 <<<$'7\n0 0 x\n7'
    assert_output --partial "'x' is not a number"
    prints "ff ff 20" bash -c 'lcdctl read --format hex | head -n 1 | cut -c1-8'
}

@test "spark takes a label, and shows its newest sample as a value" {
    lcdctl spark --label Load --value 1 8 0.5234
    lcdctl spark --row 2 --label 'a\x41' -e --value --min 0 --max 1G 100M 1G 512M
    assert_read "Load ▁█▁   0.523" "aA ▂█▅      0.5G"
    # The samples that fit are those between the two.
    seq 40 | sed 's/$/%/' | lcdctl spark --label CPU --value
    lcdctl spark --row 2 --width 8 --value 0 0 0 0 0 0 9 9 9 70
    assert_read "CPU ▃▃▄▄▄▄▄  40%" "▁▂▂▂█ 70    0.5G"
    refuses 65 "no room for the sparkline" lcdctl spark --width 5 --value 1234
    refuses 64 "the label and its space take 5 of 5" lcdctl spark --width 5 --label Load 1
}

@test "a sparkline keeps its remembered samples when it gets a label" {
    lcdctl spark --append 1 2
    lcdctl watch --count 1 --as spark --append --label T --value --unit °C -- echo 8
    assert_read "T ▁▂█        8°C"
}

# number_shows TEXT ARGUMENT...
number_shows() {
    lcdctl clear
    prints "" lcdctl number "${@:2}"
    assert_read "$1"
}

@test "number shows a value as plain text, after its label" {
    number_shows "CPU 47°C" --label CPU --decimals 0 --pick temp= "temp=47.2'C"
    number_shows "CPU       48.3°C" --label CPU --align right --scale 1/1000 --decimals 1 --unit °C 48312
    number_shows "Out 68°F" --label Out --unit °F 20°C
    number_shows "1234.5678" 1,234.5678
    number_shows "25%" 30/120
    number_shows "1.686%" 397Mi/23Gi
    number_shows "0.879G" --unit G 900M
    number_shows "0.00333" --scale 1/300 1
    number_shows "1:30" 1:30
    number_shows "0" --decimals 0 -0.2
    number_shows "5.00 V" --decimals 2 --unit " V" 5

    lcdctl show 0123456789abcdef
    lcdctl cursor 2 3
    lcdctl number --col 3 --width 6 --align center --label x 7
    assert_glass "01x  7  89abcdef"
    prints "2 3" lcdctl cursor
}

@test "a number that does not fit loses decimals, rounded once, and is never clipped" {
    number_shows 3.14 --width 4 3.14159
    number_shows 10°C --width 5 9.96°C
    number_shows 1.4 --width 3 --decimals 2 1.449
    number_shows 999 --width 3 999.4
    refuses 65 "'999.5' needs 4 columns, and there is room for 3" lcdctl number --width 3 999.5
    refuses 65 "needs 5 columns" lcdctl number --label Temperature1 100°C
    refuses 65 "too many digits" lcdctl number 9007199254740993
    refuses 65 "not a number" lcdctl number N/A
    assert_read 999
}

@test "number follows a pipe and a command" {
    printf '%s\n' "time=12.1 ms" timeout "time=9.5 ms" | lcdctl number --label Ping --pick time=
    lcdctl watch --count 1 --as number --row 2 --label Disk --pick % -- echo "/dev/root 1000 62% /"
    assert_glass "Ping 9.5ms" "Disk 62%"
}

@test "spark --height has eight heights to a row, and fills its rows from --row down" {
    lcdctl spark --height 2 {1..16}
    assert_read "        ▁▂▃▄▅▆▇█" "▁▂▃▄▅▆▇█████████"
    lcdctl spark --height 1 {1..8}
    assert_read "▁▂▃▄▅▆▇█" "▁▂▃▄▅▆▇█████████"

    rig 4bit mpsse 12x4
    lcdctl show title {1..3}23456789abc
    lcdctl spark --row 2 --height 3 --width 11 --label L --value --min 0 --max 23 0 7 8 23 12
    assert_read title "L   █    12c" "   ▁█▅     c" "  ████     c"
    for sample in 0 31; do
        lcdctl spark --height 4 --append $sample
    done
    assert_read " █" " █" " █" "▁█"
    run -65 lcdctl watch --count 1 --as spark --height 3 --stale none -- false
    assert_read none "" "" "▁█"
    refuses 64 "--height 3 does not fit: from row 3 there is room for 2; the geometry is 12x4" \
        lcdctl spark --row 3 --height 3 1
    refuses 64 "--height" lcdctl spark --height 0 1
}
