#!/usr/bin/env bats
# Controllers with I2C of their own, and their light chips.

load helper

SOLID='{1f1f1f1f1f1f1f1f}'

grove() {
    rig "i2c-grove${2:-}" "$1"
}

st7032() {
    rig "${2:-}" "$1" "" st7032
}

@test "each light chip is found, lit, coloured, dimmed and dark, and never blinks on a warm run" {
    for master in mpsse i2c-dev; do
        for chip in 0x62 0x60 0x30 0x6b 0x2d; do
            grove $master
            fault light $chip
            lcdctl show Hello
            assert_lights "backlight on ffffff"
            lcdctl backlight ff0080
            [[ $(glass "$MOCK" lights) == "backlight on ff00"@(80|7e|7f) ]]
            lcdctl print --row 2 warm
            assert_counter backlight_changes 0
            lcdctl backlight off
            assert_lights "backlight off"
            lcdctl backlight green
            fault power-loss
            assert_lights "backlight off"
            lcdctl print '!'
            assert_lights "backlight on 00ff00"
            assert_glass Hello "warm!"
        done
    done
}

@test "light= names the chip, or leaves every other address alone" {
    grove i2c-dev ,light=0x30
    fault neighbour 0x62
    lcdctl backlight red
    assert_lights "backlight on ff0000"
    fault light none
    refuses 74 "no ACK from I2C address 0x30" lcdctl show x
    grove i2c-dev ,light=none
    fault neighbour 0x62
    lcdctl show alone
    refuses 64 "nor a light chip" lcdctl backlight on
    # Its one colour is on the channel that others use for blue.
    grove i2c-dev ,light=0x6b:plain
    lcdctl backlight red
    assert_lights "backlight on 0000ff"
    refuses 64 "use 0x62, 0x60, 0x30, 0x6b, 0x6b:plain or 0x2d" lcdctl -w i2c-grove,light=0x50 clear
}

@test "with no light chip or two, it says so" {
    grove mpsse
    fault light none
    lcdctl show unlit
    assert_glass unlit
    for setting in on red flash ""; do
        refuses 69 "no light chip answers" lcdctl backlight ${setting:+"$setting"}
    done
    run -0 lcdctl doctor
    assert_line "skipped  light: no light chip answers"
    fault light 0x62
    fault neighbour 0x60
    refuses 74 "0x62 and 0x60 both answer" lcdctl show x
}

@test "an alert flashes the light if there is one, and takes its colour with it" {
    grove i2c-dev
    lcdctl backlight blue
    lcdctl alert --for 1ms --color red brief
    assert_lights "backlight on 0000ff"
    before=$(counter total_blankings)
    lcdctl alert --hold --flash lit
    assert_counter total_blankings "$before"
    fault light none
    lcdctl alert --hold --flash unlit
    (($(counter total_blankings) > before))
}

@test "neither is ever read, and both answer as rw=none does" {
    for panel in grove st7032; do
        $panel i2c-dev
        lcdctl show "5 €"
        for command in read status "glyph dump" "raw status" "--pace busy clear"; do
            read -ra words <<<"$command"
            refuses 69 "the wiring is write-only" lcdctl "${words[@]}"
        done
        prints "5 €" bash -c "lcdctl read --remembered | xargs"
        run -0 lcdctl doctor
        assert_line "skipped  lines: this controller cannot be read"
        assert_glass "5 $EURO"
        assert_counter total_violations 0
        # The test can fail: the mock does catch a read.
        run -1 i2c-play '3e?'
        assert_output --partial "was read, which can hang it"
    done
}

@test "both are safe at any clock, in short messages, and through SMBus calls" {
    for panel in grove st7032; do
        for clock in "400 " "100 clock=100k" "1000 clock=1M"; do
            wiring=${clock#* }
            [[ $panel == st7032 ]] || wiring=${wiring:+,$wiring}
            $panel i2c-dev "$wiring"
            fault i2c-clock "${clock% *}"
            fault i2c-message 2
            lcdctl show cold
            lcdctl shift left 1
            prints "" lcdctl -v show "5 €" warm
            assert_glass "5 $EURO" warm
        done
    done
    inert i2c-message "every message is as short as that already"
    # The mock can tell a stream that is too fast.
    fault i2c-message 8
    run -1 i2c-play 3e=40 3e=41 3e=42
    assert_output --partial "violation of execution time"
    use_umockdev
    grove i2c-dev
    BED_ADAPTER=smbus-byte lcdctl alert --hold --color red SMBus
    assert_glass SMBus
    assert_lights "backlight on ff0000"
}

@test "after each fault the next command is right" {
    for master in mpsse i2c-dev; do
        for panel in grove st7032; do
            $panel $master
            lcdctl show "kept €"
            for harm in replug power-loss; do
                fault "$harm"
                assert_glass
                lcdctl print --row 2 "$harm"
                assert_glass "kept $EURO" "$harm"
            done
            for byte in 1 3 7 9 12; do
                losing "$byte" lcdctl print --row 2 "lost"
                lcdctl print --row 2 "after $byte"
                assert_glass "kept $EURO" "after $byte"
            done
            for packet in 1 2; do
                fault kill "$packet"
                run -137 lcdctl print --row 2 killed
                lcdctl print --row 2 "after kill"
                assert_glass "kept $EURO" "after kill"
            done
        done
    done
}

@test "ST7032: contrast and supply, from options and from the config" {
    st7032 i2c-dev
    lcdctl show default
    assert_lights "backlight on, contrast 35"
    for level in 1 16 47 63; do
        lcdctl --contrast $level print --row 2 "€ $level"
        assert_lights "backlight on, contrast $level"
        assert_glass default "$EURO $level"
    done
    note_effects
    : >config
    lcdctl -c config init --save --contrast 24 --supply 5
    lcdctl -c config show "at 5 V"
    assert_glass "at 5 V"
    assert_lights "backlight on, contrast 24"
    refuses 64 "the contrast" lcdctl --contrast 64 clear
    refuses 64 "use 3.3 or 5" lcdctl --supply 12 clear
    refuses 64 "contrast is a setting of --module st7032 only" lcdctl -m generic --contrast 30 clear
}

@test "ST7032: text uses its own ROM" {
    st7032 mpsse
    lcdctl show 'éüñ½ΩΣ→21°C' '\~ßµä£¥'
    assert_equal "$(glass "$MOCK" | head -n 1)" "<82><81><9B><F5><1E><1A><7E>21<DF>C"
    [[ $(glass "$MOCK" | tail -n 1) =~ ^(\{[0-9a-f]{16}\}){4}'<84><E5><E6>'$ ]]
    run -0 lcdctl charmap
    assert_line "With --module st7032:"
    assert_line --partial "áíóú¢£¥"
}

@test "ST7032: bars and big digits use neither 0xFF nor codes 8 to 15" {
    st7032 mpsse
    lcdctl bar --width 3 100
    assert_glass "$SOLID$SOLID$SOLID"
    for command in "big 0123" "big 4567" "big 8:9.4" "spark 1 2 3 4 5 6 7 8" "bar --track 47"; do
        read -ra words <<<"$command"
        lcdctl clear
        lcdctl "${words[@]}"
        run -0 glass "$MOCK"
        assert_output --partial "$SOLID"
        refute_output --regexp '<(FF|0[89A-F])>|#'
    done
    lcdctl glyph load 0 heart
    lcdctl show -e '\0\x08'
    assert_glass "$HEART<08>"
    prints "♥" bash -c "lcdctl read --remembered | xargs"
}

@test "a wiring, a module and a device must suit each other" {
    refuses 64 "the st7032 has I2C of its own; leave --wiring out" lcdctl -m st7032 -w i2c clear
    refuses 64 "which the ws0010 lacks" lcdctl -m ws0010 -w i2c-grove clear
    refuses 64 "has no pin for key-ok" lcdctl -w i2c-grove,key-ok=C0 clear
    refuses 64 "needs --mode mpsse" lcdctl -w i2c-grove --mode bitbang clear
    refuses 64 "needs a wiring of line numbers" lcdctl -d gpio -m st7032 clear
    refuses 64 "light= is for i2c-grove" lcdctl -w i2c,light=0x62 clear
    run -0 lcdctl -d /dev/i2c-1 -m st7032 wiring
    assert_line --partial "pins 5, 3 and 6"
}

@test "where nothing answers, the error names the other boards" {
    for master in mpsse i2c-dev; do
        for wiring in i2c i2c-plate i2c-grove; do
            rig $wiring $master
            fault address 0x50
            refuses 74 "its plate i2c-plate, Grove's i2c-grove, and an ST7032 --module st7032" lcdctl show x
        done
    done
    rig i2c
    fault address 0x50
    fault neighbour 0x3e
    fault neighbour 0x62
    refuses 74 "use --wiring i2c-grove" lcdctl show x
}

@test "ST7032: the run after one that was killed lets the follower settle" {
    for message in {1..12}; do
        st7032 i2c-dev
        fault kill "$message"
        run -137 lcdctl show killed
        prints "" lcdctl show next
        assert_glass next
    done
}

@test "a light chip gets the time for its reset on the fastest bus" {
    for chip in 0x30 0x6b; do
        grove i2c-dev ",light=$chip,clock=1M"
        fault i2c-clock 1000
        lcdctl show lit
        assert_lights "backlight on ffffff"
    done
}
