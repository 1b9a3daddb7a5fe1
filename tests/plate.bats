#!/usr/bin/env bats
# Adafruit's plate, and the MCP23017 on it. The matrix, colour and keys tests cover it too.

load helper

# other STEP...: another program's messages, as i2c-play takes them.
other() {
    i2c-play "$@"
}

# register NUMBER: as a program that expects the usual bank reads it.
register() {
    other "20=$1" . '20?'
}

@test "it works from any state, and is left as other programs expect it" {
    # The chip starts fresh, with BANK set and inputs inverted, with SEQOP set, all outputs, and all 0.
    for master in mpsse i2c-dev; do
        for steps in . "20=0a 20=80 . 20=01 20=ff . 20=11 20=ff" "20=0a 20=a0" "20=0a 20=20" \
            "20=14 20=ff 20=1e . 20=00 20=1f 20=00" "20=00 20=00 20=00"; do
            rig i2c-plate $master
            lcdctl show before
            fault power-loss
            assert_glass
            read -ra words <<<"$steps"
            other "${words[@]}" || true
            lcdctl show Hello "5 €"
            assert_read Hello "5 €"
            assert_lights "backlight on ffffff"
            prints 00 register 0a
            prints 00 register 01
            prints 00 register 03
            assert_counter violations 0
        done
    done
}

@test "a pin that the wiring does not name stays as it was" {
    rig i2c-plate i2c-dev
    lcdctl show input
    (((16#$(register 00) & 0x20) == 0x20))
    for level in 00 20; do
        other 20=14 "20=$level" . 20=00 20=1f
        lcdctl backlight red
        prints 1f register 00
        (((16#$(register 14) & 0xe0) == (0x80 | 16#$level)))
    done
    # With RS elsewhere it is another board, so B6 need not be R/W.
    rig i2c-plate,rw=none,rs=A5 i2c-dev
    lcdctl show input
    prints c0 register 01
}

@test "after each fault the next command is right, and a lost strobe is caught at once" {
    for master in mpsse i2c-dev; do
        rig i2c-plate $master
        lcdctl show "kept €"
        lcdctl backlight blue
        for harm in replug power-loss stray-strobe; do
            fault "$harm"
            run -0 lcdctl -v print --row 2 "$harm"
            assert_output --partial recovered
            assert_glass "kept $EURO" "$harm"
            assert_lights "backlight on 0000ff"
        done
        for strobe in 1 2 7 8 13; do
            losing "$strobe" lcdctl print --row 2 "lost $strobe"
            assert_glass "kept $EURO" "lost $strobe"
        done
    done
    for ((message = 1; message <= 40; message += 3)); do
        fault kill "$message"
        run -137 lcdctl print --row 2 killed
        lcdctl print --row 2 "after $message"
        assert_glass "kept $EURO" "after $message"
        prints 00 register 0a
    done
}

@test "a batch sets the chip up again after a power cut while it sleeps" {
    for wiring in i2c-adafruit i2c-plate; do
        rig $wiring i2c-dev
        lcdctl show one
        lcdctl batch <<<"show one"
        # The plate's last message puts it back in its usual bank, and comes only at the end.
        [[ $wiring == i2c-plate ]] && after=0 || after=1
        fault power-loss $(($(counter transfers) + after))
        run -0 lcdctl -v batch <<<$'show one\nsleep 1ms\nprint --row 2 two'
        assert_output --partial recovered
        assert_glass one two
        (($(counter elapsed_ns) > 100000000))
    done
}

@test "a wrong wiring for the chip names the right one, and leaves the chip as it was" {
    for master in mpsse i2c-dev; do
        for case in "i2c,address=0x20 mcp23017 i2c-plate" "i2c,rw=none,address=0x20 mcp23017 i2c-plate" \
            "i2c,rw=none,address=0x20 mcp23008 i2c-adafruit" "i2c-adafruit mcp23017 i2c-plate" \
            "i2c-plate mcp23008 i2c-adafruit" "i2c-plate pcf8574 i2c"; do
            read -r wiring fitted advice <<<"$case"
            rig "$wiring" $master
            fault expander "$fitted"
            for _ in fresh tried; do
                refuses 74 "use --wiring $advice" lcdctl show x
                [[ $fitted == pcf8574 ]] || assert_counter port_bytes 0
            done
            run -1 lcdctl doctor
            assert_line --partial "use --wiring $advice"
        done
    done
}

@test "doctor tests the plate's wires" {
    rig i2c-plate i2c-dev
    run -0 lcdctl doctor
    fault stuck db6 low
    run -1 lcdctl doctor
    assert_line --partial "DB6, LCD pin 13, to B2: stuck low"
    prints 00 register 0a
}

@test "a wiring must suit its expander" {
    refuses 64 "is on port B, which the PCF8574 does not have" lcdctl -w i2c-plate,expander=pcf8574 clear
    refuses 64 "an MCP23017 is at 0x20-0x27" lcdctl -w i2c-plate,address=0x3f clear
    refuses 64 "use A0-A7, B0-B7 or none" lcdctl -w i2c-plate,bl=P5 clear
}
