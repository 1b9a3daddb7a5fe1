#!/usr/bin/env bats
# PCF8574 backpacks. The matrix, recovery and doctor tests cover them too.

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
