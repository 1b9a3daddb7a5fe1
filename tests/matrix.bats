#!/usr/bin/env bats
# Every command over module, wiring and mode, and every geometry.

load helper

every_command() {
    lcdctl show "Hello" "world"
    assert_glass "Hello" "world"
    lcdctl init
    assert_glass
    lcdctl print one
    lcdctl cursor 2 1
    lcdctl glyph load 0 heart
    lcdctl print -e 'hi\0'
    assert_glass "one" "hi$HEART"
    prints "2 4" lcdctl cursor
    if can_read; then
        prints "busy=0 address=0x43 row=2 col=4" lcdctl status
        assert_read "one" "hi♥"
        assert_equal "$(lcdctl glyph dump 0 | sed -n 3p)" ".#.#."
        prints "0x6f 0x6e" lcdctl raw cmd:0x80 read:2
    fi
    if [[ $LCDCTL_WIRING != @(ftdi-hd44780*|pi-*|) || $LCDCTL_WIRING == *bl=* ]]; then
        lcdctl backlight off
        lcdctl print --row 1 one
        assert_lights "backlight off"
    fi
    lcdctl display off
    assert_glass
    lcdctl display on
    lcdctl shift right 2
    assert_glass "  one" "  hi$HEART"
    lcdctl clear
    lcdctl glyph free
    lcdctl raw cmd:0xc1 data:0x41
    lcdctl bar --width 2 100
    [[ $LCDCTL_MODULE == st7032 ]] && solid="{1f1f1f1f1f1f1f1f}" || solid="<FF>"
    assert_glass "$solid$solid" " A"
    lcdctl wiring >/dev/null
    lcdctl mock view -d "mock:$MOCK" >/dev/null
    assert_counter total_violations 0
}

over_modules() {
    local module
    for module in $(strobed_modules); do
        rig "$1" "$2" "" "$module"
        every_command
    done
}

@test "every module: 4bit" {
    over_modules 4bit mpsse
    over_modules 4bit bitbang
}

@test "every module: 8bit" {
    over_modules 8bit mpsse
}

@test "every module: lcdproc" {
    over_modules lcdproc mpsse
    over_modules lcdproc bitbang
}

@test "every module: ftdi-hd44780" {
    over_modules ftdi-hd44780 mpsse
    over_modules ftdi-hd44780 bitbang
}

@test "every module: write-only" {
    over_modules rw=none mpsse
    over_modules rw=none bitbang
}

@test "every module: I2C backpacks" {
    over_modules i2c mpsse
    over_modules i2c-mjkdz mpsse
}

@test "every module: a Linux I2C bus at 400 kHz" {
    for module in $(strobed_modules); do
        rig i2c i2c-dev "" "$module"
        fault i2c-clock 400
        every_command
    done
}

@test "every command: an MCP23008 on both masters" {
    for master in mpsse i2c-dev; do
        for wiring in i2c-adafruit i2c-adafruit,rw=GP0; do
            rig "$wiring" "$master"
            every_command
        done
    done
}

@test "every command: the plate on both masters, and an MCP23017 with lines on both ports" {
    for master in mpsse i2c-dev; do
        for wiring in i2c-plate i2c-plate,rw=none,e=A5 \
            i2c,expander=mcp23017,db0=B0,db1=B1,db2=B2,db3=B3,db5=B4; do
            rig "$wiring" "$master"
            every_command
        done
    done
}

@test "every command: the controllers with I2C of their own, on both masters" {
    for master in mpsse i2c-dev; do
        for panel in "i2c-grove " " st7032"; do
            rig "${panel% *}" "$master" "" "${panel#* }"
            fault i2c-clock 400
            every_command
        done
    done
}

@test "every command through the system calls of /dev/i2c-1" {
    use_umockdev
    for bus in "i2c " "i2c-adafruit smbus"; do
        export BED_ADAPTER=${bus#* }
        rig "${bus% *}" i2c-dev
        every_command
    done
}

@test "every command: GPIO, whatever the kernel does with the lines after a run" {
    for kind in keeps releases no-pulls bunches; do
        for wiring in pi-spy pi-adafruit,rw=4:3v3,db0=5,db1=6,db2=12,db3=13; do
            rig "$wiring" "$kind"
            every_command
        done
    done
    rig pi-spy,rw=4,bl=17 keeps "" ws0010
    every_command
    rig pi-spy,rw=4:3v3,bl=17:low keeps "" pc1602
    every_command
}

@test "every command through the system calls of /dev/gpiochip2" {
    use_gpiochip pinctrl-rp1
    rig pi-spy,rw=4:3v3 releases
    every_command
}

@test "every controller that differs" {
    for quirk in bit6-set bit6-kept function-bits slow-status never-busy; do
        for bus in "4bit mpsse" "lcdproc bitbang" "8bit mpsse" "rw=none mpsse" "i2c mpsse"; do
            rig "${bus% *}" "${bus#* }" "" tcb1602aa
            fault quirk "$quirk"
            every_command
            ! can_read || lcdctl raw cmd:0x02 status
            ! can_read || lcdctl --pace busy show "by the flag"
            ! can_read || assert_glass "by the flag"
        done
    done
}

@test "pins can go anywhere" {
    for wiring in 8bit,rw=none "rs=C7,rw=C6,e=C5,bl=C4:low" "rw=D0,rs=D2" "rs=C0" \
        "db4=C0,db5=C1,db6=D0,db7=C3,rs=D1" "8bit,db0=D0,rs=C0"; do
        rig "$wiring"
        every_command
    done
    rig "e=D0,rs=D3" bitbang
    every_command
}

@test "every command, paced by the busy flag" {
    export LCDCTL_PACE=busy
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        every_command
    done
}

@test "every command through the real libftdi1" {
    use_libftdi
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "rw=none mpsse" "lcdproc bitbang" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        every_command
    done
}

@test "show needs no init on any module, through the real libftdi1" {
    use_libftdi
    for module in $(strobed_modules); do
        rig 4bit mpsse "" "$module"
        prints "" lcdctl show "Hello" "world"
        assert_glass "Hello" "world"
        assert_counter total_violations 0
    done
}

@test "the envelope holds for any set-bits time, with or without the pull-down" {
    for wiring in 4bit 8bit rw=none lcdproc ftdi-hd44780 lcdproc,rw=none i2c; do
        for time in 50ns 150ns 5us; do
            for resistor in clear pull-down; do
                rig "$wiring"
                fault set-bits "$time"
                fault "$resistor"
                lcdctl print --row 2 "cold"
                lcdctl print --row 1 "warm"
                assert_glass "warm" "cold"
            done
        done
    done
}

@test "the envelope holds from power-up in bitbang mode, and across changes of mode" {
    for wiring in 4bit rw=none lcdproc ftdi-hd44780; do
        for resistor in clear pull-down; do
            rig "$wiring" bitbang
            fault "$resistor"
            lcdctl print a
            lcdctl --mode mpsse print b
            lcdctl print c
            assert_glass "abc"
        done
    done
}

@test "every geometry fills in reading order" {
    text=$(printf '%s' {A..Z} {a..z} {0..9} {A..Z} {a..z} {0..9} {A..Z} {a..z})
    for geometry in 8x1 8x2 16x1 16x1-linear 16x2 16x4 20x2 20x4 24x2 40x2 80x1 40x4; do
        for wiring in 4bit rw=none; do
            [[ $geometry != 40x4 ]] || wiring+=,e2=C4
            rig "$wiring" mpsse "$geometry"
            cols=${geometry%x*} rows=${geometry#*x}
            lcdctl print "${text:0:cols*${rows%-*}}"
            assert_glass "$(fold -w "$cols" <<<"${text:0:cols*${rows%-*}}")"
        done
    done
}

@test "rows start at the addresses of the sheets" {
    for place in "16x4 3 1 0x10" "16x4 4 1 0x50" "20x4 3 1 0x14" "20x4 4 20 0x67" "16x1 1 9 0x40" \
        "16x1-linear 1 9 0x08" "40x2 1 21 0x14" "40x2 2 40 0x67"; do
        read -r geometry row col address <<<"$place"
        lcdctl -g "$geometry" cursor "$row" "$col"
        prints "busy=0 address=$address row=$row col=$col" lcdctl -g "$geometry" status
    done
}

@test "40x4: one cursor, and glyphs in both controllers" {
    for bus in "e2=C4 mpsse" "e2=D4,bl=none bitbang" "i2c,rw=none,e2=P1 mpsse" "pi-spy,e2=4,bl=5 keeps"; do
        rig "${bus% *}" "${bus#* }" 40x4
        lcdctl glyph load 0 heart
        lcdctl show -e '\0' two three '\0€'
        assert_glass "$HEART" two three "$HEART$EURO"
        lcdctl cursor 4 40 --style underline
        assert_lights "backlight on, underline at 4 40"
        lcdctl cursor home
        assert_lights "backlight on, underline at 1 1"
    done
}
