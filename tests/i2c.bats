#!/usr/bin/env bats
# Backpacks, over MPSSE and on a Linux I2C bus. The matrix, recovery and doctor tests cover them too.

load helper

@test "the address is found by itself, in either range" {
    for address in 0x20 0x27 0x38 0x3f; do
        rig i2c
        fault address "$address"
        lcdctl show "at $address"
        assert_read "at $address"
    done
}

@test "a given address is used, and no ACK is a clear error" {
    rig i2c,address=0x3f
    lcdctl show here
    fault address 0x27
    refuses 74 "no ACK from I2C address 0x3f" lcdctl show gone
    fault address 0x50
    refuses 74 "no ACK from any I2C address" lcdctl -w i2c show gone
    assert_glass here
    run -1 lcdctl doctor
    assert_line --partial "no ACK"
}

@test "the backlight follows each preset's polarity" {
    for wiring in i2c i2c-mjkdz; do
        rig "$wiring"
        lcdctl show x
        assert_lights "backlight on"
        lcdctl backlight off
        lcdctl show y
        assert_counter backlight_changes 0
        assert_lights "backlight off"
    done
}

@test "a full frame is at most 4.5 port bytes a character, and 20 transfers" {
    rig i2c
    lcdctl show one
    lcdctl show 0123456789abcdef fedcba9876543210
    assert_counter_at_most frame_port_bytes 144
    assert_counter_at_most transfers 20
}

@test "the search never reads a Grove display" {
    rig i2c
    fault address 0x21
    fault neighbour 0x3e
    lcdctl show beside
    assert_glass beside
    fault address 0x50
    refuses 74 "add address=0x3e" lcdctl show gone
    assert_counter total_violations 0
    rig i2c,address=0x3e
    lcdctl show named
    assert_glass named
}

@test "doctor tells the expanders apart, also after a try with the wrong one" {
    for master in mpsse i2c-dev; do
        for pair in "i2c,address=0x20 mcp23008 i2c-adafruit" "i2c-adafruit pcf8574 i2c-mjkdz"; do
            read -r wiring fitted advice <<<"$pair"
            rig "$wiring" "$master"
            run -0 lcdctl doctor
            fault expander "$fitted"
            for _ in fresh tried; do
                run -1 lcdctl doctor
                assert_line --regexp "expander: it answers as an? ${fitted^^}.*$advice"
                run lcdctl show wrong
            done
        done
    done
}

@test "Linux: only the usual addresses are tried, and no kernel driver's is forced" {
    use_umockdev
    rig i2c i2c-dev
    unset LCDCTL_WIRING
    fault neighbour 0x26
    fault address 0x3f
    lcdctl show found
    assert_glass found
    fault driver 0x27
    lcdctl show beside
    fault driver 0x3f
    refuses 69 "a kernel driver holds address 0x3f on /dev/i2c-1" lcdctl show held
    refuses 69 "a kernel driver holds address 0x3f" lcdctl -w address=0x3f show held
    fault driver 0x68
    fault address 0x21
    refuses 74 "no ACK from I2C address 0x27 or 0x3f on /dev/i2c-1; if the backpack has another, give it" lcdctl show lost
    refuses 74 "no ACK from I2C address 0x22" lcdctl -w address=0x22 show lost
    run -1 lcdctl doctor
    assert_line --partial "no ACK"
    lcdctl -w address=0x21 print --row 2 named
    assert_glass beside named
    assert_counter total_violations 0
}

@test "Linux: a missing bus, no permission and a wrong wiring each have their message" {
    refuses 69 "there is no /dev/i2c-201; turn I2C on" lcdctl -d /dev/i2c-201 clear
    refuses 64 "needs a backpack's wiring" lcdctl -d /dev/i2c-201 -w 4bit clear
    refuses 64 "an MCP23008 is at 0x20-0x27" lcdctl -w i2c-adafruit,address=0x3f clear
    run -0 lcdctl -d /dev/i2c-201 wiring
    assert_line --partial "level shifter"
    rig i2c i2c-dev
    fault adapter denied
    refuses 77 "join the group i2c" lcdctl clear
}

# in_bed MOCKS COMMAND...: with no device or wiring set.
in_bed() {
    BED_MOCKS=$1 TMPDIR=$PWD LCDCTL_DEVICE='' LCDCTL_WIRING='' "$TOOLS/tests/bin/i2c-bed" "${@:2}" 3>&-
}

@test "Linux: list and 'no adapter found' name the bus, and touch nothing" {
    rig i2c i2c-dev
    prints "/dev/i2c-1  I2C bus  test adapter" in_bed "$MOCK" lcdctl-usb list
    refuses 69 "own I2C bus is --device /dev/i2c-1" in_bed "$MOCK" lcdctl-usb show x
    assert_counter runs 0
}

@test "Linux: any clock up to 400 kHz, short messages, and only SMBus calls" {
    for wiring in i2c i2c-adafruit; do
        for limits in "10 8192" "400 8192" "400 7" "400 2"; do
            rig "$wiring" i2c-dev
            fault i2c-clock "${limits% *}"
            fault i2c-message "${limits#* }"
            lcdctl show cold start
            prints "" lcdctl -v show "5 €" warm
            assert_glass "5 $EURO" warm
        done
    done
    # The mock can tell when the clock is too fast.
    fault i2c-message 8192
    fault i2c-clock 1000
    refuses 74 "violation of execution time" lcdctl show fast
    use_umockdev
    for adapter in smbus smbus-byte; do
        rig i2c i2c-dev
        BED_ADAPTER=$adapter lcdctl show "5 €" "$adapter"
        assert_glass "5 $EURO" "$adapter"
        BED_ADAPTER=$adapter assert_read "5 €" "$adapter"
    done
}

@test "Linux: two displays on a bus keep their own state, and runs take turns whatever their state folder" {
    rig i2c,address=0x3f i2c-dev
    mv "$MOCK" second.mock
    rig i2c i2c-dev
    cat >jobs.sh <<'END'
export LCDCTL_DEVICE=/dev/i2c-1
lcdctl -w address=0x27 show --page mine first && lcdctl -w address=0x3f show second || exit
lcdctl -w address=0x3f page list >pages
printf 'print held\nsleep 60\n' | lcdctl -w address=0x27 batch &
until LCDCTL_STATE_DIR=other lcdctl -w address=0x27 --timeout 0 status 2>&1 | grep "held by" >waiter; do
    kill -0 $! || exit
done
lcdctl -w address=0x3f --timeout 0 print --row 2 free
kill $!
lcdctl -w address=0x27 page show mine
lcdctl status 2>both
[ $? = 74 ]
END
    in_bed "$MOCK second.mock" sh jobs.sh
    assert_glass first
    assert_equal "$(glass second.mock)" $'second\nfree'
    [[ $(<pages) == main* && $(wc -l <pages) == 1 && $(<waiter) == *"address 0x27"* ]]
    grep -q "two chips answer" both
}

@test "Linux: a short soak through the system calls" {
    use_umockdev
    run -0 soak "$PWD/bed/lcdctl" . 100 1 i2c-dev
    assert_output --partial "none wrong"
}
