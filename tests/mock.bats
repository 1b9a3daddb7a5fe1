#!/usr/bin/env bats
# The mock must be as unforgiving as the chips. `play` feeds it bytes that lcdctl never would.
# With the default wiring, 01 is RS, 04 is R/W, 08 is E, 10 is the backlight and e2 is data.

load helper

# An idle panel at 30 MHz, with every pin an output and low.
START=(8a 860000 8fff00 8010ff*3)
END=(8fff00 81 87 read)

catches() {
    rig "${WIRING:-4bit}"
    lcdctl init
    run -1 play "$MOCK" "${@:2}" "${END[@]}"
    assert_output --partial "violation of $1"
}

@test "a strobe that keeps to the envelope passes" {
    lcdctl init
    run -0 play "$MOCK" "${START[@]}" 8090ff*2 8098ff*10 8090ff*14 8098ff*10 8090ff "${END[@]}"
    assert_counter instructions 1
    assert_counter violations 0
}

@test "it catches a short E pulse" {
    catches "E pulse width" "${START[@]}" 8018ff*9 8010ff
}

@test "it catches a short E cycle" {
    catches "E cycle time" "${START[@]}" 8018ff*10 8010ff*13 8018ff*10 8010ff
}

@test "it catches address setup" {
    catches "address setup" "${START[@]}" 8011ff 8019ff*10 8011ff
}

@test "it catches address hold, at the edge and while E is high" {
    catches "address hold" "${START[@]}" 8018ff*10 8011ff
    catches "address hold" "${START[@]}" 8018ff*10 8019ff*10 8011ff
}

@test "it catches idle clocks while E is high, or while D0 is an input" {
    for clocks in 8e00 8f1000; do
        catches "the use of idle clocks" "${START[@]}" 8018ff*10 $clocks 8010ff
        assert_output --partial "while E was high"
        catches "the use of idle clocks" "${START[@]}" 8011fe $clocks 8010ff
        assert_output --partial "while D0 was an input"
    done
}

@test "it catches data setup and data hold" {
    catches "data setup" "${START[@]}" 8018ff*10 8098ff*3 8090ff
    catches "data hold" "${START[@]}" 8018ff*10 8090ff
}

@test "it catches a read that is sampled too soon" {
    catches "read delay" "${START[@]}" 80f61d*3 80fe1d*5 81 80fe1d*5 80f61d
}

@test "it catches bus contention" {
    catches "bus contention" "${START[@]}" 8014ff*3 801cff*10 8014ff
}

@test "it catches both controllers of a 40x4 being read at once" {
    rig e2=C4 mpsse 40x4
    lcdctl init
    run -1 play "$MOCK" "${START[@]}" 80f61d*3 80fe1d 821010 "${END[@]}"
    assert_output --partial "both controllers"
}

@test "it catches a strobe before the power-up wait" {
    run -1 play "$MOCK" mode=0200 80f708 "${END[@]}"
    assert_output --partial "violation of power-up wait"
}

@test "it catches an I2C clock that is too fast, and a hasty START or STOP" {
    WIRING=i2c
    catches "SCL high time" 86ee00 800002*100 800003*20 11000040
    catches "SCL low time" 8d 86f000 800002*100 800003 11000040
    catches "START and STOP timing" 800002 800003
    catches "SDA setup" 800002*100 800003 800003*100 800001 800000
}

@test "a strobe while busy is lost, and fails the command" {
    rig rw=none
    lcdctl show one
    refuses 74 "violation of execution time (busy)" lcdctl --exec-time 20us,5ms show "far too fast"
    [[ $(counter lost_strobes) -gt 0 && $(glass "$MOCK") != "far too fast" ]]
}

@test "each module is as slow as its sheet allows, and no slower than its profile" {
    for limit in generic:96 tc1602a:96 lt1602i:96 tcb1602aa:49 pc1602:58 tsm4002b:53; do
        rig rw=none mpsse "" "${limit%:*}"
        lcdctl show one
        refuses 74 "execution time" lcdctl --exec-time "${limit#*:}us,5ms" show two
    done
}

@test "the adapter powers up as a UART" {
    fault pull-down
    prints "" play "$MOCK" aa 87 read
}

@test "a bad opcode is echoed, and a half-sent command survives until a mode reset" {
    prints faab play "$MOCK" mode=0200 ab 87 read
    prints "" play "$MOCK" 86 read
    prints faac play "$MOCK" open mode=0200 aaabac 87 read
    prints "" play "$MOCK" 86 read
    prints faaa play "$MOCK" mode=0000 mode=0200 aa 87 read
}

@test "the chip stalls on 1 KiB of unread replies" {
    prints "" play "$MOCK" mode=0200 81*2000
    prints "write timed out" play "$MOCK" open 81*2100
}

@test "synchronous bitbang replies lag a byte, and asynchronous bitbang never stalls" {
    fault pull-down
    prints e7f7e7 play "$MOCK" baud=200000 mode=0410 10 00 10 read
    prints "" play "$MOCK" open mode=0110 10*5000
    prints "write timed out" play "$MOCK" open mode=0410 10*5000
}

@test "a control request overtakes queued bytes, and opening drops them" {
    lcdctl --mode bitbang init
    # A read is queued with the data lines released, and they are driven again too soon.
    run -0 play "$MOCK" baud=200000 mode=041d f6*500 fe f6*9 read mode=04ff
    run -1 play "$MOCK" open mode=041d f6*500 fe f6*9 mode=04ff read
    assert_output --partial "bus contention"
    lcdctl init
    prints "" play "$MOCK" 8fffff 80a2ff
    assert_lights "backlight on"
}

@test "the busy flag changes while E stays high" {
    lcdctl init
    # Set address 0x40, then sample one status strobe twice, 130 us apart.
    prints 9c5c play "$MOCK" "${START[@]}" 80d0ff*2 80d8ff*10 80d0ff*14 8018ff*10 8010ff \
        80f61d*14 80fe1d*11 81 80fe1d*2600 81 80f61d 87 read
}

@test "CGRAM is random at power-up" {
    first=$(lcdctl glyph dump)
    fault replug
    [[ $(lcdctl glyph dump) != "$first" && $first == *"#."* ]]
}

@test "other options make a new panel; the mode does not" {
    lcdctl show kept
    lcdctl --mode bitbang print " too"
    assert_glass "kept too"
    lcdctl -g 20x4 print --row 4 new
    assert_glass "" "" "" new
    run -0 lcdctl mock view
    assert_equal "${#lines[@]}" 32
}

@test "a bare mock is kept between runs, and is never a fallback" {
    lcdctl -d mock show kept
    LCDCTL_DEVICE=mock assert_read kept
    use_libftdi
    FAKE_USB="" refuses 69 "no adapter" lcdctl show x
}

@test "a file that is not a whole mock file is refused and left alone" {
    echo "my notes" >"$MOCK"
    refuses 65 "not a mock file" lcdctl show x
    prints "my notes" cat "$MOCK"
    printf 'lcdctl mock 99\nfuture' >"$MOCK"
    refuses 65 "later lcdctl" lcdctl show x
    head -c 500 "$FIXTURES/released/1.0.0/plain/panel.mock" >"$MOCK"
    refuses 65 damaged lcdctl show x
    refuses 69 "No such file" lcdctl -d mock:missing/panel show x
}

@test "version 1 of the mock and state files opens whole" {
    use_libftdi
    mkdir state
    cp "$FIXTURES/released/1.0.0/plain/panel.mock" "$MOCK"
    cp "$FIXTURES/released/1.0.0/plain/usb-6014-a-FT1ABC.state" state/
    chmod 644 "$MOCK" state/*
    assert_glass "${HEART} 5$EURO" "Pec"
    fault replug
    lcdctl print '!'
    assert_glass "${HEART} 5$EURO" "Pec!"
    assert_read "♥ 5€" "Рес!"
    assert_lights "backlight off, underline at 2 5"
}

@test "--trace writes a VCD in which the text can be read off the pins" {
    lcdctl init
    lcdctl --trace run.vcd print Hi
    grep -q 'timescale 1 ns' run.vcd
    decode() {
        awk '$1 == "$var" { name[$4] = $5 }
             /^[01]/ { wire = name[substr($0, 2)]; level = substr($0, 1, 1) + 0
                       if (wire == "E" && !level && at["E"] && at["RS"] && !at["RW"])
                           printf "%x", at["DB7"] * 8 + at["DB6"] * 4 + at["DB5"] * 2 + at["DB4"]
                       at[wire] = level }' run.vcd
    }
    prints 4869 decode
    refuses 74 "cannot write the trace" lcdctl --trace missing/run.vcd clear
}

@test "mock fault damages the remembered state" {
    for damage in missing truncated corrupt; do
        lcdctl show one
        fault state "$damage"
        refuses 69 "nothing is remembered" lcdctl read --remembered
    done
    lcdctl -g 4x1 show one
    fault state stale
    prints "    " lcdctl -g 4x1 read --remembered
    prints "one " lcdctl -g 4x1 read
}

@test "mock stats as JSON, and bad faults" {
    lcdctl show one
    assert_equal "$(lcdctl mock stats --json | jq .strobes)" "$(counter strobes)"
    refuses 64 "unknown fault" fault gremlins
    refuses 64 "usage: mock fault stuck LINE low|high" fault stuck db4
    refuses 64 "db0 is not wired" fault open db0
    refuses 64 "--device mock" lcdctl -d FT1 mock view
}

@test "teardown fails a test whose fault never took effect, unless it says why" {
    for body in "not ok:fault lost-strobe 9999; lcdctl clear" "ok:fault lost-strobe 5; lcdctl clear; rig i2c" \
        "not ok:fault state missing" "ok:fault slow; inert slow 'nothing runs'"; do
        printf '%s\n' "load '$ROOT/tests/helper'" "@test inner { ${body#*:}; }" >inner.bats
        run env -i PATH="$PATH" TEST_BUILD="$BUILD" TEST_TOOLS="$TOOLS" "$BATS_ROOT/bin/bats" --tap inner.bats
        assert_line -n 1 "${body%%:*} 1 inner"
    done
}

@test "every fault has a count of its effects" {
    for name in $(choices mock fault none) $(choices mock fault quirk x); do
        [[ $name == @(clear|quirk|none) ]] || grep -q "= \"$name\"," "$ROOT/src/mock/effect.c" || fail "none for $name"
    done
}
