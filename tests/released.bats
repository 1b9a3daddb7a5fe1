#!/usr/bin/env bats
# What release 1.0.0 offered and stored keeps working. That release made fixtures/released and
# fixtures/v1, so they are never made again. Only pictures that have been redrawn are edited.

load helper

RELEASED=$FIXTURES/released

@test "its transcript replays: every command, output format and exit status" {
    "$ROOT/tests/support/replay" "$RELEASED/transcript.txt" >replayed.txt
    diff -u "$RELEASED/transcript.txt" replayed.txt
}

# opens FOLDER ROW...: a replug blanks the mock, and the config and the state bring it all back.
opens() {
    mkdir -p state
    install -m 644 "$RELEASED/$1/panel.mock" "$MOCK"
    install -m 644 "$RELEASED/$1/"*.state state/
    assert_glass "${@:2}"
    fault replug
    prints "" lcdctl -c "$RELEASED/$1/config" print -e '\2'
    assert_glass "$2" "$3$HEART" "${@:4}"
    assert_lights "backlight off, block at 2 5"
    run -0 lcdctl -c "$RELEASED/$1/config" read --remembered
    assert_line -n 1 --regexp "^Рес♥ "
}

@test "its config, mock and state files open whole" {
    use_libftdi
    opens write-only "$HEART 5$EURO" Pec
    opens backpack "$HEART 5$EURO" Pec "$(printf %20s ab)" "$(printf %20s xy)"
    mkdir -p state
    install -m 644 "$RELEASED/two-controllers/panel.mock" "$MOCK"
    install -m 644 "$RELEASED/two-controllers/"*.state state/
    before=$(glass "$MOCK")
    [[ $before == "$HEART 5$EURO "*" ab"$'\n'"Pec "*" xy" ]]
    fault replug
    lcdctl -c "$RELEASED/two-controllers/config" print --row 4 last
    assert_glass "$before" "" last
}

@test "its glyph dump and batch script run" {
    lcdctl glyph load 0 "$RELEASED/dump.txt"
    lcdctl glyph dump | cmp - "$RELEASED/dump.txt"
    lcdctl batch "$RELEASED/script.lcd"
    assert_glass "it's $HEART" '"two" <FF>'
}
