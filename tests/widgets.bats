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
    assert_read "▔█  ══█▪█▂█ █══" "▂█▂ █▂▂▪  █ ▂▂█"
    rig 4bit mpsse 20x4
    lcdctl big -3.0
    assert_read "    ▀▀█ █▀█" "▄▄▄ ▄▄█ █ █" "      █ █ █" "    ▀▀▀.▀▀▀"
    lcdctl clear
    lcdctl big --row 3 --align right 7
    assert_read "" "" "                 ▔▔█" "                   █"
}

@test "big refuses what it cannot draw" {
    refuses 65 "cannot draw '12h'" lcdctl big 12h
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
