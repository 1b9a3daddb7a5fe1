#!/usr/bin/env bats
# Buttons.

load helper

PADS=("key-up=C0,key-down=C6 mpsse" "bl=none,key-up=D4,key-down=C1 mpsse"
    "rw=none,bl=none,key-up=D2,key-down=D4 bitbang" "i2c-plate mpsse" "i2c-plate i2c-dev"
    "i2c,rw=none,bl=none,key-up=P1,key-down=P3 i2c-dev" "i2c-adafruit,bl=none,key-up=P0,key-down=P7 mpsse"
    "pi-spy,key-up=5,key-down=26 releases")

# has_lines N: in the file `pressed`.
has_lines() {
    (($(wc -l <pressed) >= $1))
}

has_looked() {
    (($(counter runs) > $1))
}

@test "a press of 50 ms is reported once, at any phase and however it bounces" {
    for bounce in 0 5 20; do
        prints "2 to 2" bounce 50 $bounce
        prints "2 to 2" bounce 700 $bounce
    done
    # The test can fail: a press that is shorter than the time between looks may be missed.
    run -0 bounce 15 0
    assert_output --regexp '^[01] to'
}

@test "each press is a line, on every kind of pin, with no strobe and no change of state" {
    for pad in "${PADS[@]}"; do
        rig "${pad% *}" "${pad#* }"
        lcdctl show before
        before="$(counter total_strobes) $(stat -c '%i %y' state/*.state)"
        fault press up
        fault press down
        prints $'up\ndown' timeout 20 lcdctl keys --count 2
        assert_equal "$(counter total_strobes) $(stat -c '%i %y' state/*.state)" "$before"
        prints "" lcdctl -v print --row 2 after
        assert_glass before after
    done
}

@test "keys work straight after a plug-in, and make no strobe then either" {
    for pad in "${PADS[0]}" "${PADS[@]:3}"; do
        rig "${pad% *}" "${pad#* }"
        fault press down
        prints '{"key":"down"}' timeout 20 lcdctl keys --count 1 --json
        assert_counter total_strobes 0
        run -1 compgen -G 'state/*.state'
    done
}

@test "the plate's keys are read from any state, and it is left in the usual bank" {
    rig i2c-plate i2c-dev
    i2c-play 20=0a 20=80 . 20=01 20=ff . 20=06 20=1f
    for key in select right down up left; do
        fault press $key
    done
    prints $'select\nright\ndown\nup\nleft' timeout 20 lcdctl keys --count 5
    prints 1f i2c-play 20=0c . '20?'
}

@test "keys through the real libftdi1, and through the system calls of I2C and GPIO" {
    for way in "use_libftdi 0" "use_umockdev 4" "use_gpiochip 7"; do
        (
            pad=${PADS[${way#* }]}
            "${way% *}" pinctrl-bcm2711
            rig "${pad% *}" "${pad#* }"
            fault press up
            prints up timeout 20 lcdctl keys --count 1
        )
    done
}

@test "other runs draw meanwhile, and a replug or a power cut is ridden out with no false press" {
    for pad in "${PADS[0]}" "i2c-plate i2c-dev"; do
        rig "${pad% *}" "${pad#* }"
        in_background lcdctl keys >pressed 2>complaints
        eventually has_looked 0
        lcdctl show drawn
        fault press up
        eventually has_lines 1
        fault adapter absent
        eventually grep -q "carrying on" complaints
        fault replug
        eventually has_looked "$(counter runs)"
        lcdctl show again
        fault power-loss
        assert_glass
        fault press down
        eventually has_lines 2
        stop_background
        assert_equal "$(xargs <pressed) $(wc -l <complaints)" "up down 1"
    done
}

@test "keys gets past an MPSSE command that was left half sent" {
    rig key-up=C0
    lcdctl show before
    fault half-command 0x11
    fault press up
    fault press up
    prints up timeout 20 lcdctl keys --count 1
    lcdctl print --row 2 after
    assert_glass before after
}

@test "keys ends when its reader goes, though nothing is pressed" {
    rig key-up=C0
    timeout 20 lcdctl keys | true
    assert_equal "${PIPESTATUS[0]}" 0
}

@test "SIGTERM ends keys" {
    rig key-up=C0
    in_background lcdctl keys
    eventually has_looked 1
    kill "$BACKGROUND"
    eventually has_ended "$BACKGROUND"
}

@test "a key that is down from the start is no press, and gets a warning" {
    # C7 has a pull-down.
    rig key-up=C7
    in_background lcdctl keys >pressed 2>complaints
    eventually grep -q "the key up has been down from the start.*C7 has a pull-up" complaints
    [[ ! -s pressed ]]
}

@test "a frame does not drive a key's pin" {
    for pad in "${PADS[@]}"; do
        rig "${pad% *}" "${pad#* }"
        lcdctl show first
        fault press up
        # A run with no strobe moves the press on, to where the key is down.
        lcdctl page list >/dev/null
        lcdctl show second
        assert_glass second
    done
}

@test "a frame takes back a key's pin that another program left as an output" {
    rig key-up=C0
    lcdctl show first
    play "$MOCK" 820001 81 87 read
    lcdctl show second
    fault press up
    prints up timeout 20 lcdctl keys --count 1
}

@test "keys refuses what cannot work" {
    refuses 64 "this wiring has no keys" lcdctl keys
    refuses 64 "bad key name 'a\"b'" lcdctl -w 'key-a"b=C0' keys
    refuses 64 "bad key name ''" lcdctl -w key-=C0 keys
    refuses 64 "pin D3 is used twice, for e and key-ok" lcdctl -w key-ok=D3 keys
    refuses 64 "key-ok is on D0" lcdctl -w rs=C0,key-ok=D0 keys
    refuses 64 "bitbang mode has only D0-D7" lcdctl --mode bitbang -w key-ok=C0 keys
    refuses 64 "may have 12 keys" lcdctl -w "pi-spy$(printf ',key-k%s=3' {1..13})" keys
    refuses 64 "use select, down, up or left" lcdctl -w i2c-plate,key-right=none mock fault press right
    rig key-up=C0
    fault adapter absent
    refuses 69 "no adapter found" lcdctl keys
}

@test "the cookbook's loop turns pages and clears the alarm" {
    rig i2c-plate i2c-dev
    for page in a b c; do
        lcdctl show --page $page "page $page"
    done
    sed -n '/--color red "Too hot"/,/^done/p' "$ROOT/docs/cookbook.md" | sed 's/lcdctl keys/& --count 4/' >recipe
    for key in right right left select; do
        fault press $key
    done
    prints "" timeout 30 sh -e recipe
    assert_glass "page a"
    assert_lights "backlight on ffffff"
}
