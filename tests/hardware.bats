#!/usr/bin/env bats
# `make check-hardware`, on the mock. tests/kernel/usb.bats runs it on a real kernel too.

load helper

check() {
    outside_bats "$ROOT/tests/hardware/run" "$TOOLS/lcdctl" 2>progress
}

furnish() {
    lcdctl glyph load 3 heart
    lcdctl show -e 'main \3' '5 €'
    lcdctl show --page net eth0
    lcdctl backlight off
}

assert_furnished() {
    assert_glass "main $HEART" "5 $EURO"
    assert_lights "backlight off"
    prints "" lcdctl alert --list
    lcdctl page show net
    assert_glass eth0
}

@test "a sound display passes in both modes, and the user's config and pages stay as they were" {
    unset LCDCTL_CONFIG
    lcdctl init --save --geometry 20x4 --module tc1602a
    cp home/.config/lcdctl/config config.before
    furnish
    run -0 check
    assert_line --regexp '^Program:  lcdctl [0-9.]+, libftdi1 [0-9.]+, libusb [0-9.]+$'
    assert_line "Adapter:  the mock FT232H"
    assert_line --partial "Display:  20x4; RS D0; R/W D2; E D3; DB4 D1;"
    assert_line --regexp '^Settings: .*module = tc1602a'
    assert_line --regexp '^ +[1-5] of [0-9]+ kills came in mid-frame$'
    assert_line --regexp '^ +[0-9.]+ ms a frame, .*; [0-9.]+ ms a show'
    assert_line "20 passed, 0 failed, 0 skipped"
    grep -q '^bitbang, 10 of 10:  ok' progress
    cmp config.before home/.config/lcdctl/config
    assert_furnished
}

@test "it fails on an open wire, names it, and still keeps the pages" {
    furnish
    fault open db6
    run -1 check
    assert_line "  FAILED   doctor finds no fault"
    assert_line --partial "DB6, LCD pin 13, to D6: open"
    assert_line --partial 'In docs/wiring.md, see "Wires", "Levels".'
    assert_line "0 passed, 2 failed, 18 skipped"
    fault clear
    lcdctl page show main
    assert_furnished
}

@test "it fails on a slow clone, and says that eight wires rule bitbang mode out" {
    rig 8bit
    fault slow
    run -1 check
    assert_line "  FAILED   the controller keeps up with the times in force"
    assert_line --partial "slower than the profile; use --exec-time"
    assert_line --partial 'see "Instruction times", "Set-bits".'
    assert_line "  skipped  every check: db0 is on C0, but bitbang mode has only D0-D7"
}

@test "on write-only wiring it says what it skipped, and finds a chip that drops its pins" {
    rig rw=none
    furnish
    run -0 check
    assert_line "  skipped  every cell reads back: the display is write-only"
    assert_line "6 passed, 0 failed, 14 skipped"
    assert_furnished
    fault quirk pins-dropped
    run -1 check
    assert_line "  FAILED   a second run finds the pins parked, and recovers nothing"
    assert_line --partial 'see "Kept pins", "Reading pins".'
}

@test "on a Linux bus it skips bitbang mode, and keeps the page that the environment names" {
    rig i2c-adafruit i2c-dev
    furnish
    LCDCTL_PAGE=net run -0 check
    assert_line --partial "skipped  every check: that mode is for an LCD on an FTDI chip's own pins"
    assert_furnished
}

@test "Ctrl-C puts the screen back" {
    furnish
    outside_bats term new-session -d "exec '$ROOT/tests/hardware/run' '$TOOLS/lcdctl' 2>progress"
    runner=$(term display-message -p '#{pane_pid}')
    eventually grep '6 of 10' progress
    term send-keys C-c
    eventually has_ended "$runner"
    assert_furnished
    run -1 grep 'bitbang, 10 of' progress
}

@test "it fails if there is no adapter" {
    fault adapter absent
    run -1 check
    grep -q "no adapter found" progress
}

@test "each row that a failure points to is in docs/wiring.md" {
    rows=0
    while read -r row; do
        grep -qF "| **$row.** " "$ROOT/docs/wiring.md" || fail "no row '$row'"
        rows=$((rows + 1))
    done < <(sed -n 's/^ *points_to //p; s/.*PACING=(\(.*\))/\1/p' "$ROOT/tests/hardware/display.bats" |
        xargs -n 1 | grep -v PACING | sort -u)
    ((rows >= 10))
}
