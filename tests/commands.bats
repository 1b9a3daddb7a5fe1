#!/usr/bin/env bats
# What each basic command means.

load helper

@test "print joins words, and carries on where the last run stopped" {
    prints "" lcdctl print one two
    lcdctl print " three"
    assert_glass "one two three"
}

@test "print wraps and scrolls, and a final newline waits for more text" {
    lcdctl print 0123456789abcdef
    prints "2 1" lcdctl cursor
    printf '\nsecond\n' | lcdctl print
    assert_glass 0123456789abcdef second
    lcdctl print third
    assert_glass second third
    lcdctl print " row that wraps"
    assert_glass "third row that w" "raps"
}

@test "print --row replaces the row, --col only its cells, and --width a field" {
    lcdctl show xxxxxxxxxxxxxxxx yyyyyyyyyyyyyyyy
    lcdctl print --row 1 --col 3 ab
    lcdctl print --row 2 --col 3 --width 5 ab
    assert_glass xxabxxxxxxxxxxxx "yyab   yyyyyyyyy"
    lcdctl print --row 1 "this row is far too long"
    lcdctl print --row 2 --col 15 --width 9 abcdef
    assert_glass "this row is far" "yyab   yyyyyyyab"
    lcdctl print --row 2 ""
    assert_glass "this row is far"
}

@test "--align" {
    lcdctl show --align center ab abc
    assert_glass "       ab" "      abc"
    lcdctl print --row 1 --col 2 --width 4 --align right 7
    assert_glass "    7  ab" "      abc"
    lcdctl clear
    printf 'one\ntwo\n' | lcdctl print --align right
    assert_glass "             one" "             two"
}

@test "show takes arguments or lines, and drops what does not fit" {
    printf 'one\ntwo\nthree\n' | lcdctl show
    assert_glass one two
    lcdctl show "" below
    assert_glass "" below
    lcdctl show $'a\nb' c
    assert_glass a b
    lcdctl show </dev/null
    assert_glass
}

@test "show --wrap breaks at spaces and hyphens, and inside a word only if it must" {
    rig 4bit mpsse 16x4
    lcdctl show --wrap "the quick brown fox has a well-known   alibi" abcdefghijklmnopqrstuvwxyz
    assert_glass "the quick brown" "fox has a well-" "known   alibi" abcdefghijklmnop
}

@test "an argument that only looks like an option is text" {
    lcdctl show -5°C "--> here"
    assert_glass "-5<DF>C" "--> here"
    lcdctl print --row 1 -- --row %s %n
    lcdctl print --row 2 - item
    assert_glass "--row %s %n" "- item"
}

@test "options come before or after the command" {
    lcdctl --row 2 -g 20x4 print one
    lcdctl print two --row=3 --geometry 20x4
    assert_glass "" one two
}

@test "clear" {
    lcdctl show one two
    lcdctl clear --row 1
    assert_glass "" two
    lcdctl clear
    assert_glass
    prints "1 1" lcdctl cursor
}

@test "the cursor's place may be two words, a pair with a comma, or options" {
    for place in "2 5" 2,5 "--row 2 --col 5" "--col=5 --style off --row=2"; do
        read -ra words <<<"$place"
        lcdctl clear
        prints "" lcdctl cursor "${words[@]}"
        lcdctl print x
        assert_glass "" "    x"
    done
    lcdctl cursor --row 2
    prints "2 1" lcdctl cursor
    refuses 64 "--col needs --row" lcdctl cursor --col 2
    refuses 64 "not both" lcdctl cursor --row 1 2 2
    refuses 64 "from 1 to 2, not '3'" lcdctl cursor 3,1
    refuses 64 "from 1 to 16, not ''" lcdctl cursor 1,
    refuses 64 "from 1 to 16, not '2,3'" lcdctl cursor 1,2,3
    prints "2 1" lcdctl cursor
}

@test "cursor styles hold through later commands, until init" {
    lcdctl cursor 2 3 --style underline
    assert_lights "backlight on, underline at 2 3"
    lcdctl cursor --style both
    lcdctl show abc
    assert_lights "backlight on, underline block at 1 4"
    lcdctl cursor home --style block
    assert_lights "backlight on, block at 1 1"
    lcdctl init
    assert_lights "backlight on"
}

@test "display and backlight hold through later commands" {
    lcdctl display off
    lcdctl backlight off
    lcdctl show hidden
    assert_glass
    assert_counter backlight_changes 0
    lcdctl display on
    assert_glass hidden
    assert_lights "backlight off"
}

@test "backlight flash blinks three times and ends as it began" {
    lcdctl backlight off
    lcdctl backlight flash
    assert_counter backlight_changes 6
    assert_lights "backlight off"
    refuses 64 "no backlight pin" lcdctl -w ftdi-hd44780 backlight off
}

@test "a shift holds, rows mean the glass, and show, clear and init undo it" {
    for undo in show clear init; do
        lcdctl show abcdef
        lcdctl shift left 2
        lcdctl print --row 2 here
        assert_glass cdef here
        assert_read cdef here
        lcdctl "$undo" </dev/null
        prints "busy=0 address=0x00 row=1 col=1" lcdctl status
    done
}

@test "status, as text and as JSON" {
    lcdctl cursor 2 1
    prints "busy=0 address=0x40 row=2 col=1" lcdctl status --wait
    prints '{"busy":0,"address":64,"row":2,"col":1}' lcdctl status --json
    lcdctl raw cmd:0xa0
    prints "busy=0 address=0x20 row=0 col=0" lcdctl status
}

@test "status and read ask the controller, not the remembered state" {
    lcdctl show one two
    LCDCTL_STATE_DIR=other lcdctl show three four
    prints "busy=0 address=0x44 row=2 col=5" lcdctl status
    assert_read three four
}

@test "read in each format" {
    rig 4bit mpsse 8x2
    lcdctl show 'a"\<' "°"
    prints $'a"\\<    \n°       ' lcdctl read
    prints $'61 22 07 3c 20 20 20 20\ndf 20 20 20 20 20 20 20' lcdctl read --format hex
    lcdctl read --format json >screen.json
    prints 'a"\<    ' jq -r '.text[0]' screen.json
    prints '[8,2,223,2,2,true]' jq -c '[.cols,.rows,.codes[1][0],.cursor.row,.cursor.col,.backlight]' screen.json
    run -0 lcdctl read --format dots
    assert_line -n 2 ".###. ..... .#... ..#.. ..... ..... ..... ....."
    assert_output "$(lcdctl mock view)"
}

@test "reads on write-only wiring exit 69, and --remembered works" {
    rig rw=none
    refuses 69 "nothing is remembered" lcdctl read --remembered
    lcdctl show "Ärger"
    for command in read status "glyph dump" "raw status" "raw read:2" "--pace busy clear"; do
        read -ra words <<<"$command"
        refuses 69 write-only lcdctl "${words[@]}"
    done
    run -0 lcdctl read --remembered
    assert_line -n 0 "Ärger           "
}

@test "raw status samples at once" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode" "" tcb1602aa
        run -0 lcdctl raw cmd:0x01 status
        assert_output --partial "busy=1 "
        prints "busy=0 address=0x00 row=1 col=1" lcdctl status
    done
}

@test "later commands build on what raw did" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl raw cmd:0x78 data:0 data:10 data:31 data:31 data:14 data:4 data:0 data:0 cmd:0xc0 data:65
        lcdctl print -e '€\7'
        assert_glass "" "A$EURO$HEART"
    done
}

@test "raw reaches the second controller of a 40x4" {
    rig e2=C4 mpsse 40x4
    lcdctl raw controller:2 cmd:0xc0 data:0x41
    assert_glass "" "" "" A
}

@test "a raw switch of the interface width is mended by the next run" {
    lcdctl show kept
    lcdctl raw cmd:0x38
    lcdctl print --row 2 again
    assert_glass kept again
}

@test "wiring prints the pins in force" {
    run -0 lcdctl wiring
    assert_line "12       DB5    D5"
    assert_line "6        E      D3, and 4.7 kOhm to GND"
    run -0 lcdctl wiring -w 8bit,rw=none,bl=C7:low
    assert_line "5        R/W    GND"
    assert_line "7        DB0    C0"
    assert_line --partial "C7 (low is on)"
    run -0 lcdctl wiring -w i2c-mjkdz
    assert_line "4        RS     P6"
    run -0 lcdctl wiring -g 40x4 -w e2=C4
    assert_line --partial "15       E2     C4"
}

@test "charmap shows a page and says what each ROM has there" {
    run -0 lcdctl charmap
    assert_line --partial "0xe0  αäβεμ"
    assert_line --partial "0xe0  àáâãä"
    [[ $(glass "$MOCK") == "<E0><E1><E2>"* ]]
    lcdctl charmap 2 >/dev/null
    assert_glass "@ABCDEFGHIJKLMNO" "PQRSTUVWXYZ[<5C>]^_"
    refuses 64 "from 1 to 7" lcdctl charmap 8
}

@test "show --row is --rows with one row" {
    lcdctl show one two
    lcdctl show --row 1 "far too long for one row" lost
    assert_glass "far too long for" two
    echo 2 | lcdctl show --row 2 --align right
    assert_glass "far too long for" "               2"
    refuses 64 "from 1 to 2, not '3'" lcdctl show --row 3 x
    refuses 64 "not both" lcdctl show --row 1 --rows 1-2 x
}

@test "read --json is --format json" {
    lcdctl show one
    prints "$(lcdctl read --format json)" lcdctl read --json
    refuses 64 "not both" lcdctl read --json --format hex
}

@test "a bare display says whether it is on" {
    for wiring in 4bit rw=none; do
        rig $wiring
        prints on lcdctl display
        lcdctl display off
        prints off lcdctl display
        prints $'off\non' lcdctl batch <<<$'display\ndisplay on\ndisplay'
    done
}
