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

@test "it reads UTF-16 and Windows-1252" {
    for encoding in UTF-16 UTF-16BE CP1252; do
        lcdctl clear
        echo "5 €" | iconv -f UTF-8 -t $encoding | lcdctl show
        assert_glass "5 $EURO"
    done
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

@test "pages and alerts expire by the clock that the tests' shim gives, with 64-bit time too" {
    readelf --dyn-syms -W "$TOOLS/arm/time64/lcdctl" | grep -q __clock_gettime64
    for build in build time64; do
        export ARM_BUILD=$build
        rig 4bit
        host 0 0 1 -1
        lcdctl show --page a --front --expire 1h --stale gone here
        host 3000 0 1 -1
        prints "" lcdctl show main
        assert_glass here
        host 3000 700 1 -1
        in_background lcdctl alert --for 1h Hot
        eventually assert_glass Hot
        host 7000 700 1 -1
        eventually has_ended "$BACKGROUND"
        wait "$BACKGROUND"
        assert_glass gone
    done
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
