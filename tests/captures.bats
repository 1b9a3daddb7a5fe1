#!/usr/bin/env bats
# The mock against logic-analyser recordings of real buses, from the sigrok project's sigrok-dumps.
# They are not part of the source; TEST_CAPTURES names their folder.

load helper

# replays NAME SHIFT LINE [LINE]
replays() {
    [[ -d ${TEST_CAPTURES:-} ]] || skip "TEST_CAPTURES does not name the recordings"
    # Their drivers wait as little as 2.2 ms after Clear.
    rig rw=none mpsse "" tcb1602aa
    prints "$3"$'\n'"${4:-}"$'\n'"shift $2, lost 0" capture "$MOCK" <"$TEST_CAPTURES/$1.txt"
}

@test "recordings of resets, cursor styles and scrolling" {
    replays blink 0 "hello, world!"
    replays cursor 0 "hello, world!"
    replays power 0 "hello, world!"
    replays scroll 11 "hello, world!"
    replays reset-init-hello 0 "Hello LCD"
}

@test "recordings of cursor shifts and entry modes" {
    replays shiftcursor 0 "Hello, World?"
    replays textdirection 0 abcdefghijklyz
}

@test "recordings of glyphs, the font and a 20x4" {
    replays customcharacter 0 'I \x00 Arduino! \x01' '    \x03'
    replays font 0 "$(printf '\\x%02x' {240..255})" "$(printf '\\x%02x' {0..15})"
    replays test_204 0 $'0123456789!\'"$%&/()=uvwxyzABCDEFGHIJKLMN' 'abcdefghijklmnopqrstOPQRSTUVWXYZ,;.:-_+*'
}
