#!/usr/bin/env bats
# A wiring that a message suggests works when it is typed as it stands. These go through the real
# back ends, where the board stays as it is: `--device mock` would build a new one to suit.

load helper

# advice WORDS COMMAND...: the wiring that the command suggests after those words.
advice() {
    local said
    said=$("${@:2}" 2>&1) && fail "it succeeded: $said"
    [[ $said =~ $1' --wiring '([^\ \;\)$'\n']*[^\ \;\)$'\n',]) ]] || fail "no '$1 --wiring' in: $said"
    echo "${BASH_REMATCH[1]}"
}

# works_with WIRING [OPTION...]
works_with() {
    prints "" lcdctl --wiring "$@" show "$1"
    [[ $1 == "$(glass "$MOCK" | head -n 1)"* && $(glass "$MOCK") ]] || fail "on the glass: $(glass "$MOCK")"
}

@test "R/W tied to ground, on any pins" {
    use_libftdi
    for wiring in 4bit lcdproc ftdi-hd44780 8bit "lcdproc, bl = D7:low" rs=C0,rw=C1 i2c i2c-mjkdz,address=0x27 i2c-plate; do
        rig "$wiring"
        fault rw-grounded
        for command in "show x" doctor; do
            # shellcheck disable=SC2086 # a command and its argument
            suggested=$(advice "ground,? use" lcdctl $command)
            works_with "$suggested"
        done
    done
    LCDCTL_WIRING="lcdproc, RW=D6 ,bl=none" && rig "$LCDCTL_WIRING" && fault rw-grounded
    prints lcdproc,bl=none,rw=none advice "ground use" lcdctl show x
}

@test "R/W tied to ground, on GPIO" {
    rig pi-adafruit,rw=27:3v3 keeps
    fault rw-grounded
    use_gpiochip pinctrl-bcm2835
    works_with "$(advice "ground use" lcdctl show x)"
}

@test "a backpack at another address on a Linux bus" {
    use_umockdev
    for wiring in i2c-adafruit i2c-plate i2c-mjkdz,clock=100k; do
        rig "$wiring" i2c-dev
        fault address 0x26
        works_with "$(advice "give it, as in" lcdctl show x)"
    done
    rig i2c-adafruit,address=0x21 i2c-dev
    fault address 0x26
    fault driver 0x21
    prints i2c-adafruit,address=0x26 advice "give another, as in" lcdctl show x
    works_with i2c-adafruit,address=0x26
}

@test "two chips that answer an FT232H" {
    rig i2c-mjkdz
    fault neighbour 0x21
    use_libftdi
    works_with "$(advice "choose one, as in" lcdctl show x)"
}

@test "two chips that answer on a Linux bus" {
    rig i2c-mjkdz i2c-dev
    fault neighbour 0x3f
    use_umockdev
    works_with "$(advice "0x3f, as in" lcdctl show x)"
}

@test "another board than the wiring names, at an address that it would not be sought at" {
    use_umockdev
    for case in "i2c-adafruit,address=0x27 i2c,clock=100k" "i2c-plate,address=0x22 i2c,address=0x22" \
        "i2c,address=0x20 i2c-plate" "i2c-plate i2c-adafruit"; do
        for command in "show x" doctor; do
            rig "${case% *}" i2c-dev
            # shellcheck disable=SC2086 # a command and its argument
            works_with "$(LCDCTL_WIRING=${case#* } advice use lcdctl $command)"
        done
    done
    rig i2c-adafruit,address=0x27 i2c-dev
    LCDCTL_WIRING=i2c,clock=100k prints i2c-adafruit,clock=100k,address=0x27 advice use lcdctl show x
}

@test "a Grove display taken for a backpack, with no light chip, or with two" {
    use_libftdi
    rig i2c-grove
    works_with "$(LCDCTL_WIRING=i2c,rw=none advice "if so use" lcdctl show x)"
    rig i2c-grove,clock=100k
    fault light none
    prints i2c-grove,clock=100k,light=none advice use lcdctl backlight off
    works_with i2c-grove,clock=100k,light=none
    rig i2c-grove,clock=100k
    fault neighbour 0x6b
    prints i2c-grove,clock=100k,light=0x62 advice "as in" lcdctl show x
    works_with i2c-grove,clock=100k,light=0x62
}

@test "a pin for a second E or a key is one that the wiring and the mode have free" {
    for case in "4bit mpsse 4bit,e2=C4" "lcdproc,bl=C4 mpsse lcdproc,bl=C4,e2=C5" "4bit bitbang 4bit,rw=none,e2=D2" \
        "ftdi-hd44780 bitbang ftdi-hd44780,e2=D7" "i2c mpsse i2c,rw=none,e2=P1" "i2c-adafruit mpsse i2c-adafruit,e2=P0" \
        "pi-spy,rs=12,bl=13 mpsse pi-spy,rs=12,bl=13,e2=16"; do
        read -r wiring mode wanted <<<"$case"
        rig "$wiring" "$mode"
        prints "$wanted" advice "as in" lcdctl -g 40x4 show x
        works_with "$wanted" -g 40x4
        suggested=$(advice "as in" lcdctl keys)
        rig "$suggested" "$mode"
        fault press next
        prints next lcdctl keys --count 1
    done
    LCDCTL_WIRING=red=C4,green=C5,blue=C6 LCDCTL_MODE=mpsse prints red=C4,green=C5,blue=C6,key-next=C0 advice "as in" lcdctl keys
    rig i2c
    refuses 64 "rw=none,key-next=P1 with R/W tied to ground" lcdctl keys
    rig i2c-grove
    prints "lcdctl: this wiring has no keys; add some" bash -c "lcdctl keys 2>&1 || true"
}

@test "a pin for a backlight, or none where the kernel lets go of it" {
    for case in "ftdi-hd44780 bitbang ftdi-hd44780,bl=D7" "pi-spy mpsse pi-spy,bl=12" "i2c,bl=none mpsse i2c,bl=P3"; do
        read -r wiring mode wanted <<<"$case"
        rig "$wiring" "$mode"
        prints "$wanted" advice "as in" lcdctl backlight off
        lcdctl --wiring "$wanted" backlight off
        assert_lights "backlight off"
    done
    rig pi-spy,bl=17
    run -0 lcdctl doctor
    assert_line --partial "wire it on and use --wiring pi-spy,bl=none"
}

@test "bitbang mode is suggested only for a wiring that it can drive" {
    use_libftdi
    export LCDCTL_DEVICE=i:0x0403:0x6001
    for wiring in 8bit i2c; do
        rig "$wiring"
        fault chip ft232r
        refuses 64 "has no MPSSE, which this wiring needs" lcdctl show x
    done
}
