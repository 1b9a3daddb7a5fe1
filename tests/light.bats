#!/usr/bin/env bats
# The backlight and its timer.

load helper

@test "a bare backlight prints on or off, and toggle turns it over" {
    for wiring in 4bit rw=none i2c; do
        rig "$wiring"
        lcdctl show text
        prints on lcdctl backlight
        lcdctl backlight toggle
        assert_lights "backlight off"
        prints off lcdctl backlight
        lcdctl backlight toggle
        assert_lights "backlight on"
        prints on lcdctl backlight
    done
}

@test "backlight on --for waits with the adapter free, and then turns it off" {
    lcdctl backlight off
    before=$(counter total_backlight_changes)
    prints "" lcdctl backlight on --for 10ms
    assert_counter total_backlight_changes $((before + 2))
    assert_lights "backlight off"

    in_background lcdctl backlight on --for 30s
    eventually assert_lights "backlight on"
    lcdctl --timeout 5 show meanwhile
    assert_lights "backlight on"
    run -1 has_ended "$BACKGROUND"
}

@test "a later backlight command takes over, and the earlier one changes nothing" {
    host 0 0 0 -1
    lcdctl backlight off
    in_background lcdctl backlight on --for 1h
    eventually assert_lights "backlight on"
    lcdctl backlight on
    wait "$BACKGROUND"
    host 3600 0 0 -1
    lcdctl show later
    assert_lights "backlight on"

    lcdctl backlight off
    in_background lcdctl backlight on --for 10m
    eventually assert_lights "backlight on"
    lcdctl backlight on --for 1ms
    eventually has_ended "$BACKGROUND"
    wait "$BACKGROUND"
    assert_lights "backlight off"
}

@test "a killed timer survives a replug, and the first run after its time turns the light off" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        host 0 0 0 -1
        lcdctl backlight off
        in_background lcdctl backlight on --for 1h
        eventually assert_lights "backlight on"
        eventually bash -c "[[ \$(lcdctl backlight) == on ]]"
        kill -KILL "$BACKGROUND"
        fault replug
        lcdctl show text
        assert_lights "backlight on"
        host 3600 0 0 -1
        lcdctl print --page other x
        assert_lights "backlight off"
        assert_glass text
    done
}

@test "a timer that runs out beneath an alert leaves that lit" {
    lcdctl alert --hold Alarm
    lcdctl backlight on --for 1ms
    assert_lights "backlight on"
    lcdctl alert --clear
    assert_lights "backlight off"
}

@test "a timer in a batch, and mistakes" {
    prints $'off\non' lcdctl batch <<<$'backlight on --for 300ms\nbacklight\nbacklight toggle\nbacklight'
    refuses 64 "--for goes with 'backlight on'" lcdctl backlight off --for 1
    refuses 64 "--for goes with 'backlight on'" lcdctl backlight --for 1
    refuses 64 "longer than 0" lcdctl backlight on --for 0
    LCDCTL_STATE_DIR=/proc/nowhere refuses 73 "cannot save the state" lcdctl backlight on --for 1
}

@test "0 and 1 are off and on" {
    lcdctl backlight 0
    assert_lights "backlight off"
    lcdctl backlight 1
    assert_lights "backlight on"
    lcdctl backlight 1 --for 1ms
    assert_lights "backlight off"
    refuses 64 "'2'" lcdctl backlight 2
}
