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

@test "the search tries 0x3e last, and never reads a Grove display there" {
    rig i2c
    fault address 0x3e
    lcdctl show alone
    assert_read alone
    fault address 0x21
    fault neighbour 0x3e
    lcdctl show beside
    assert_glass beside
    for light in 0x62 0x60 0x30 0x6b 0x2d; do
        rig i2c
        fault address 0x50
        fault neighbour 0x3e
        fault neighbour $light
        refuses 74 "use --wiring i2c,address=0x3e" lcdctl show gone
        assert_counter total_violations 0
    done
    rig i2c,address=0x3e
    fault neighbour 0x62
    lcdctl show named
    assert_glass named
}

@test "Linux: every driver's way to report a missing ACK is one" {
    for number in eremoteio enxio eio etimedout ecomm; do
        rig i2c i2c-dev
        fault i2c-nack $number
        lcdctl show $number
        assert_glass $number
        fault address 0x26
        refuses 74 "no ACK from I2C address 0x27 or 0x3f" lcdctl show x
    done
}

@test "a chip that has no LCD behind it is sent few bytes" {
    for bus in "i2c mpsse" "i2c i2c-dev" "i2c,address=0x3f i2c-dev"; do
        rig "${bus% *}" "${bus#* }"
        fault no-lcd
        for command in "show x" "watch true"; do
            read -ra words <<<"$command"
            refuses 74 "answers, but no LCD does" timeout 20 lcdctl "${words[@]}"
            assert_counter_at_most port_bytes 24
        done
    done
}

@test "a strobe that is lost while looking for the LCD does not hide it" {
    for strobe in {1..6}; do
        rig i2c
        losing "$strobe" lcdctl show found
        assert_glass found
    done
}

@test "init --save keeps the address that it found, so a later chip changes nothing" {
    for master in mpsse i2c-dev; do
        for given in "-w i2c" "-w i2c,rw=none" "-g 16x2"; do
            read -ra words <<<"$given"
            rig "$([[ $given == *none ]] && echo i2c,rw=none || echo i2c)" $master
            fault address 0x3f
            echo "wiring = i2c # mine" >config
            LCDCTL_WIRING='' lcdctl -c config init --save "${words[@]}"
            LCDCTL_WIRING='' lcdctl -c config init --save
            prints "wiring = $LCDCTL_WIRING,address=0x3f # mine" grep wiring config
            fault neighbour 0x27
            LCDCTL_WIRING='' lcdctl -c config show same
            assert_glass same
        done
    done
    : >config
    rig i2c i2c-dev
    use_umockdev
    LCDCTL_WIRING='' lcdctl -c config init --save
    prints "wiring = i2c,address=0x27" grep wiring config
}

@test "i2c-adafruit leaves an MCP23017 as it is, however that was set up" {
    # The chip starts fresh, as the plate's drivers leave it, with SEQOP set, and with BANK set.
    for master in mpsse i2c-dev; do
        for steps in . "20=00 20=1f 20=00 . 20=0c 20=1f" "20=00 20=1f 20=00 . 20=0a 20=20" "20=0a 20=80"; do
            rig i2c-adafruit $master
            fault expander mcp23017
            read -ra words <<<"$steps"
            i2c-play "${words[@]}"
            refuses 74 "is an MCP23017, not an MCP23008" lcdctl show x
            assert_counter port_bytes 0
            run -1 lcdctl doctor
            assert_line --regexp "expander: it answers as an MCP23017"
            assert_counter port_bytes 0
        done
    done
}

@test "an MCP23008 is taken for one, however another program left it" {
    for steps in "20=00 20=00 20=ff" "20=05 20=20" "20=05 20=24 . 20=00 20=0f" "20=00 20=81 20=81 20=81 20=81 20=81"; do
        rig i2c-adafruit
        read -ra words <<<"$steps"
        lcdctl show used
        fault power-loss
        i2c-play "${words[@]}" || true
        lcdctl show right
        assert_glass right
    done
}

@test "bytes for two addresses go in two messages" {
    for master in mpsse i2c-dev; do
        rig i2c $master
        fault neighbour 0x26
        run -1 i2c-play 27=ff 26=01 27=ff
        assert_output --partial "the chip at 0x26"
        assert_counter port_bytes 2
    done
}

@test "two backpacks on one MPSSE bus keep their own state, named or found" {
    use_libftdi
    rig i2c,rw=none
    lcdctl show --page first one
    fault address 0x3f
    lcdctl -w i2c,rw=none,address=0x3f show --page second two
    assert_equal "$(lcdctl page list | cut -d ' ' -f 1 | xargs)" "main second"
    fault address 0x27
    assert_equal "$(lcdctl -w i2c,rw=none,address=0x27 page list | cut -d ' ' -f 1 | xargs)" "first main"
}

@test "rw=none holds R/W low on a board that has it wired" {
    use_libftdi
    for board in i2c i2c-mjkdz i2c-plate; do
        rig $board
        lcdctl -w $board,rw=none show cold start
        assert_glass cold start
        lcdctl -w $board,rw=none print --row 2 "$board"
        assert_glass cold "$board"
        run -0 lcdctl -w $board,rw=none doctor
        refuses 69 write-only lcdctl -w $board,rw=none status
    done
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
    lcdctl clear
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
    inert chip "no run may reach it"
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

@test "Linux: with clock=, waits fit the bus, from 10 kHz to 1 MHz" {
    for wiring in i2c i2c,rw=none i2c-adafruit; do
        for clock in "10 10000" "100 100k" "400 400kHz" "1000 1M" "100 1M"; do
            rig "$wiring,clock=${clock#* }" i2c-dev
            fault i2c-clock "${clock% *}"
            lcdctl show cold start
            prints "" lcdctl -v show "5 €" warm
            assert_glass "5 $EURO" warm
        done
    done
    for clock in 100 fast 9M ""; do
        refuses 64 "from 1k to 5M" lcdctl -w "i2c,clock=$clock" clear
    done
    refuses 64 "clock= needs an i2c preset" lcdctl -w clock=100k clear
    rig i2c,clock=10k
    refuses 64 "cannot be slowed" lcdctl clear
}

@test "Linux: the device tree's clock serves where none is given" {
    use_umockdev
    # port_bytes TREE WIRING: of a warm frame, whose padding tells which clock was taken.
    port_bytes() {
        BED_CLOCK=$1 lcdctl -w "$2" show 0123456789abcdef && counter frame_port_bytes
    }
    rig i2c i2c-dev
    lcdctl show cold
    prints "$(port_bytes "" i2c,clock=100k)" port_bytes 100000 i2c
    prints "$(port_bytes "" i2c,clock=1M)" port_bytes 1000000 i2c
    prints "$(port_bytes "" i2c,clock=400k)" port_bytes 0 i2c
    prints "$(port_bytes "" i2c)" port_bytes 100000 i2c,clock=400k
    (($(port_bytes 100000 i2c) < $(port_bytes "" i2c)))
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
    host 0 0 0 -1
    run -0 soak "$PWD/bed/lcdctl" . 100 1 i2c-dev
    assert_output --partial "none wrong"
}
