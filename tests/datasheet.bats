#!/usr/bin/env bats
# The sheets' own examples, replayed with raw. Each step is a process of its own.

load helper

data() {
    local i steps=()
    for ((i = 0; i < ${#1}; i++)); do
        steps+=("data:$(printf '%d' "'${1:i:1}")")
    done
    lcdctl raw "${steps[@]}"
}

@test "TSM4002B 15.1: 8-bit operation on two lines" {
    for wiring in 8bit 8bit,rw=none; do
        rig "$wiring" mpsse "" tsm4002b
        # The sheet prints N=0 here, but describes and then uses two lines.
        lcdctl raw cmd:0x38 cmd:0x08 cmd:0x0e cmd:0x06
        assert_lights "backlight on, underline at 1 1"
        data SDEC
        lcdctl raw cmd:0xc0
        data CR
        assert_glass SDEC CR
        lcdctl raw cmd:0x10
        assert_lights "backlight on, underline at 2 2"
        data "O., LTD."
        assert_glass SDEC "CO., LTD."
        lcdctl raw cmd:0x07
        data x
        assert_glass "$(printf '%-39sS' DEC)" "$(printf '%-39sC' "O., LTD.x")"
        lcdctl raw cmd:0x02
        assert_glass SDEC "CO., LTD.x"
        assert_lights "backlight on, underline at 1 1"
    done
}

@test "TSM4002B 15.1 as printed, with N=0, leaves the second line dark" {
    rig 8bit mpsse "" tsm4002b
    lcdctl raw cmd:0x30 cmd:0x0e cmd:0x06 data:0x53 cmd:0xc0 data:0x43
    assert_glass S
}

@test "TSM4002B 15.2: 4-bit operation on one line" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode" "" tsm4002b
        lcdctl raw cmd:0x20 cmd:0x0e cmd:0x06
        data S
        assert_glass S
        assert_lights "backlight on, underline at 1 2"
        lcdctl show two lines
        assert_glass two lines
    done
}

@test "TSM4002B 14: the user font pattern" {
    rig 4bit mpsse "" tsm4002b
    lcdctl raw cmd:0x40 data:0x1e data:0x11 data:0x11 data:0x1e data:0x14 data:0x12 data:0x11 data:0
    lcdctl raw cmd:0x80 data:0x00 data:0x08
    assert_glass "{1e11111e14121100}{1e11111e14121100}"
}

@test "TCB1602AA 10: the shift table" {
    rig 4bit mpsse "" tcb1602aa
    # Each cell holds its own address plus 0x30, so that the table can be read off.
    for address in {0..39} {64..103}; do
        steps+=("data:$((address + 0x30))")
    done
    lcdctl raw cmd:0x80 "${steps[@]}"
    addresses() {
        local code
        for code in $(lcdctl read --format hex); do
            printf '%02X ' $((0x$code - 0x30))
        done
    }
    prints "$(printf '%02X ' {0..15} {64..79})" addresses
    lcdctl raw cmd:0x18
    prints "$(printf '%02X ' {1..16} {65..80})" addresses
    assert_equal "$(glass "$MOCK" | head -n 1)" "123456789:;<=>?@"
    lcdctl raw cmd:0x02 cmd:0x1c
    prints "$(printf '%02X ' 39 {0..14} 103 {64..78})" addresses
    assert_equal "$(glass "$MOCK" | head -n 1)" "W0123456789:;<=>"
}

@test "a RAM read straight after a write is not the next cell" {
    lcdctl show AB
    prints "0x58" lcdctl raw cmd:0x80 data:0x58 read
    prints "0x42" lcdctl raw cmd:0x81 read
}

@test "the address counter runs from line to line, both ways" {
    lcdctl raw cmd:0xa7 data:0x41
    prints "busy=0 address=0x40 row=2 col=1" lcdctl status
    lcdctl raw cmd:0x04 cmd:0x80 data:0x42
    prints "busy=0 address=0x67 row=0 col=0" lcdctl status
}

@test "a RAM read after Return Home gives address 0" {
    lcdctl show AB
    prints "0x41 0x42" lcdctl raw cmd:0x02 read:2
    prints 0x20 lcdctl raw cmd:0x80 data:0x58 cmd:0x01 cmd:0x02 read
}
