#!/usr/bin/env bats
# What a 32-bit build could get wrong. Here `lcdctl` is that build, and `native` is not.

load ../helper

native() {
    "$TOOLS/lcdctl" "$@"
}

@test "it is a 32-bit ARM program" {
    run -0 readelf -h "$TOOLS/arm/build/lcdctl"
    assert_line --regexp "Class: +ELF32"
    assert_line --regexp "Machine: +ARM"
}

@test "it finds the user's glyphs by name" {
    mkdir -p home/.config/lcdctl/glyphs
    echo 0 10 31 31 14 4 0 0 >home/.config/lcdctl/glyphs/mine.txt
    lcdctl show -e '\g{mine}'
    assert_glass "$HEART"
}

@test "a file past 4 GiB is refused for its size" {
    truncate -s $((4 * 1024 ** 3 + 10)) huge
    refuses 65 "larger than the limit" lcdctl glyph load huge
}

@test "state and mock files pass between it and the native build" {
    rig rw=none
    lcdctl show --page a --expire 1000d "5 €"
    lcdctl spark --page a --row 2 --append 30m
    native spark --page a --row 2 --append 1h
    lcdctl spark --page a --row 2 --append 5400s
    native page show a
    fault replug
    lcdctl print --page a "!"
    assert_glass "5 $EURO!" "{000000000000001f}{0000001f1f1f1f1f}<FF>"
    prints "$(native read --remembered)" lcdctl read --remembered
}

@test "it scales the largest picture as the native build does" {
    pgmramp -diagonal 4096 4096 | pnmtopng >ramp.png
    native picture --width 3 ramp.png
    wanted=$(glass "$MOCK")
    [[ $wanted == "<FF>{"* ]]
    lcdctl clear
    lcdctl picture --width 3 ramp.png
    assert_glass "$wanted"
}
