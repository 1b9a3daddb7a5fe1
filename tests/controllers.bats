#!/usr/bin/env bats
# Controllers that differ where the sheets let them, and --verify.

load helper

QUIRKS=(bit6-set bit6-kept function-bits slow-status never-busy)

@test "show, glyph load, bar, read and doctor succeed on each, through the real libftdi1" {
    use_libftdi
    for quirk in "${QUIRKS[@]}"; do
        for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "i2c mpsse"; do
            rig "${bus% *}" "${bus#* }" "" tcb1602aa
            fault quirk "$quirk"
            lcdctl show Hello world
            prints "" lcdctl -v glyph load 0 heart
            prints "" lcdctl -v print --row 1 -e '\0 5 €'
            prints "" lcdctl -v bar --row 2 --width 2 60
            assert_read "♥ 5 €" "█▏rld"
            assert_counter total_excused 0
            run -0 lcdctl doctor
            assert_glass "$HEART 5 $EURO" "<FF>{1010101010101010}rld"
        done
    done
}

@test "the mock's quirks are what they say" {
    fault quirk bit6-set
    prints "busy=0 address=0x48 row=0 col=0" bash -c "lcdctl raw cmd:0x48 && lcdctl status"
    fault quirk none
    fault quirk bit6-kept
    prints "busy=0 address=0x48 row=0 col=0" bash -c "lcdctl raw cmd:0xc0 cmd:0x48 && lcdctl status"
    prints "busy=0 address=0x08 row=0 col=0" bash -c "lcdctl raw cmd:0x80 cmd:0x48 && lcdctl status"
    fault quirk never-busy
    run -0 lcdctl raw cmd:0x01 status
    assert_output --partial busy=0
    fault quirk slow-status
    lcdctl raw cmd:0x80 status
    assert_counter excused 2
    fault quirk function-bits
    lcdctl show lit
    lcdctl raw cmd:0x2a
    assert_glass
    lcdctl raw cmd:0x28
    assert_glass lit
}

@test "a write-only run leaves the low bits of Function Set alone, and no data follows one" {
    for geometry in 16x2 20x1; do
        rig rw=none mpsse "$geometry"
        fault quirk function-bits
        lcdctl glyph load 2 1 16 1 16 1 16 1 16 16 1 16 1 16 1 16 1
        lcdctl show "wait a Q"
        assert_glass "wait a Q"
    done
    rig 4bit
    fault quirk function-bits
    lcdctl show a
    lcdctl raw cmd:0x28
    prints "" lcdctl -v print b
    assert_glass ab
}

@test "pacing by a busy flag that is never set still waits" {
    fault quirk never-busy
    lcdctl --pace busy init
    prints "" lcdctl -v --pace busy show one two
    assert_glass one two
    assert_counter total_lost_strobes 0
}

@test "a new geometry sets the line mode up again" {
    mapfile -t forty_shifts < <(yes cmd:0x18 | head -n 40)
    for wiring in 4bit 8bit rw=none; do
        rig "$wiring" mpsse 16x1-linear
        (
            use_libftdi
            lcdctl -g 16x1 show a
            lcdctl show "the whole row ok"
            assert_glass "the whole row ok"
            # Only one line of 80 cells takes the text out of sight by a shift of 40.
            lcdctl raw "${forty_shifts[@]}"
        )
        assert_glass
    done
}

@test "--verify full catches a spike on E that changes a character" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        escaped=0
        for strobe in {1..40}; do
            lcdctl clear
            fault spike "$strobe"
            lcdctl print "a sample text"
            [[ $(glass "$MOCK") == "a sample text" ]] || escaped=1
            lcdctl init
            fault spike "$strobe"
            lcdctl --verify full print "a sample text"
            assert_glass "a sample text"
        done
        ((escaped))
    done
}

@test "--verify full reads every cell of every frame" {
    lcdctl --verify full show one two
    lcdctl --verify full show three four
    assert_counter data_reads 32
    echo 'echo >>runs; wc -l <runs' >count
    LCDCTL_VERIFY=full lcdctl watch -n 0 --count 2 sh count
    assert_counter data_reads 1
}

@test "--verify off never reads, and is the way out that the error names" {
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        fault bad-ram
        refuses 74 "use --verify off" lcdctl --verify full glyph load 4 31 31 31 31 31 31 31 31
        echo "verify = off" >config
        prints "" lcdctl -c config show one "5 €"
        prints "" lcdctl -c config --trace run.vcd print !
        assert_glass one "5 $EURO!"
        run -1 grep -x "1$(awk '$5 == "RW" { print $4 }' run.vcd)" run.vcd
        run -0 lcdctl -c config doctor
        assert_line --partial "--verify off"
        assert_counter status_reads 0
    done
    refuses 69 "--verify off makes it write-only" lcdctl --verify off read
    refuses 69 "--verify off makes it write-only" lcdctl --verify off --pace busy clear
    refuses 64 "sample, full or off" lcdctl --verify some clear
}
