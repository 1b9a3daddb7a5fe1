#!/usr/bin/env bats
# Nothing rests on what no datasheet says of an FTDI chip. Each chip here breaks one assumption.

load helper

BUSES=("4bit mpsse" "4bit bitbang" "rw=none mpsse" "rw=none bitbang" "lcdproc mpsse" "lcdproc bitbang"
    "lcdproc,rw=none mpsse" "8bit mpsse" "rs=C0 mpsse" "e2=C4 mpsse" "key-ok=C0 mpsse" "i2c mpsse")

# plug_in BUS RESISTOR FAULT...
plug_in() {
    rig "${1% *}" "${1#* }" "$([[ $1 != e2=* ]] || echo 40x4)"
    fault "$2"
    fault "${@:3}"
}

everyday_commands() {
    lcdctl print --row 2 "5 €"
    assert_glass "" "5 $EURO"
    lcdctl glyph load 0 heart
    lcdctl show -e 'I \0' LCDs
    lcdctl backlight off
    lcdctl print --row 1 --col 5 too
    assert_glass "I $HEART too" LCDs
    ! can_read || assert_read "I ♥ too" LCDs ${LCDCTL_GEOMETRY:+"" ""}
    lcdctl alert --hold Hot
    assert_glass Hot
    lcdctl alert --clear
    [[ $LCDCTL_WIRING == @(8bit|*=C?|i2c) ]] || change_mode
    assert_glass "I $HEART too" LCDs
}

change_mode() {
    for mode in bitbang mpsse bitbang; do
        lcdctl --mode $mode print --row 2 LCDs
    done
}

reads_a_key() {
    [[ $LCDCTL_WIRING == key-* ]] || return 0
    fault press ok
    prints ok lcdctl keys --count 1
}

# The run after a killed one is right, wherever that was killed.
killed_runs() {
    local packet finished=0
    for ((packet = 1; !finished; packet += 1 + packet / 8)); do
        fault kill $packet
        run lcdctl print --row 2 "àáâ killed"
        [[ $status == 0 ]] || assert_failure 137
        finished=$((!status))
        reads_a_key
        lcdctl print --row 2 "after $packet"
        assert_glass "I $HEART too" "after $packet"
    done
}

works_with() {
    local bus resistor
    for bus in "${BUSES[@]}"; do
        for resistor in clear pull-down; do
            plug_in "$bus" $resistor "$@"
            everyday_commands
            [[ $resistor == pull-down ]] || killed_runs
            [[ $resistor == pull-down ]] || other_programs
            assert_counter total_violations 0
        done
    done
}

# Another program leaves each mode, with every pin low.
other_programs() {
    for mode in uart bitbang syncbb mpsse; do
        fault mode $mode
        # If it cannot see the pins, keys cannot tell another program's from those that lcdctl parked.
        # It must not let go of the latter, so it enters MPSSE directly.
        [[ -e $FAULTS/pins-refused ]] || reads_a_key
        lcdctl print --row 2 "$mode"
        assert_glass "I $HEART too" "$mode"
    done
}

@test "a chip that is as assumed" {
    works_with clear
}

@test "a killed run leaves E low" {
    for adapter in "ft232h mpsse" "ft232h bitbang" "ft232r bitbang"; do
        rig 4bit "${adapter#* }"
        fault chip "${adapter% *}"
        for ((packet = 1; ; packet++)); do
            lcdctl show one two
            fault kill $packet
            run lcdctl --verify full --trace killed.vcd show "àáâ killed" "in mid-frame"
            ((status)) || break
            # shellcheck disable=SC2016 # awk's own
            prints 0 awk '$5 == "E" { id = $4 } substr($0, 2) == id { level = substr($0, 1, 1) } END { print level }' killed.vcd
        done
        ((packet > 20))
    done
}

@test "a killed run may leave the other mode's parked pattern, and that mode is not misled" {
    for modes in "bitbang mpsse" "mpsse bitbang"; do
        for ((packet = 1; ; packet++)); do
            lcdctl --mode "${modes% *}" show one two
            fault kill $packet
            run lcdctl --mode "${modes% *}" raw cmd:0x89 cmd:0x88 cmd:0x89 cmd:0x8b cmd:0x8a cmd:0x89
            ((status)) || break
            prints "" lcdctl --mode "${modes#* }" print --row 2 after
            assert_glass one after
        done
    done
}

@test "a chip that does not keep its pins between runs" {
    works_with quirk pins-dropped
}

@test "a chip that refuses to say what is on its pins" {
    works_with quirk pins-refused
    use_libftdi
    plug_in "4bit mpsse" clear quirk pins-refused
    everyday_commands
}

@test "a chip whose pins read high by request, except in bitbang mode" {
    works_with quirk pins-high
}

@test "a chip that needs a reset on its way from bitbang mode to MPSSE" {
    works_with quirk reset-needed
}

@test "a chip that forgets its levels when directions change" {
    works_with quirk levels-dropped
}

@test "a chip whose latency timer is reset when it is opened" {
    works_with quirk latency-dropped
}

@test "a chip that lets go of its pins whenever MPSSE is entered" {
    works_with forgetful
    plug_in "4bit mpsse" clear forgetful
    lcdctl print a
    prints "" lcdctl -v print b
}
