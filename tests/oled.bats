#!/usr/bin/env bats
# The WS0010, and the ROMs other than A00. The matrix and the soak cover the WS0010 too.

load helper

BUSES=("4bit mpsse" "rw=none mpsse" "lcdproc bitbang" "i2c i2c-dev" "i2c-adafruit mpsse")

use_rom() {
    export LCDCTL_ROM=$1
}

@test "the mock's WS0010 does not come back in step by the Hitachi reset" {
    rig i2c,rw=none mpsse "" ws0010
    lcdctl show before
    # Through libftdi1, naming another module does not replace the mock's.
    use_libftdi
    LCDCTL_MODULE=generic lcdctl --exec-time 100us,7ms show "in step"
    assert_glass "in step"
    fault stray-strobe
    LCDCTL_MODULE=generic run lcdctl --exec-time 100us,7ms show "out of step"
    [[ $(glass "$MOCK") != *"out of step"* ]]
    lcdctl show mended
    assert_glass mended
}

@test "a WS0010 is right after a warm restart, a stray strobe and a power cut" {
    for bus in "${BUSES[@]}"; do
        for rom in a00 cyrillic; do
            rig "${bus% *}" "${bus#* }" "" ws0010
            use_rom $rom
            lcdctl show "Жук" one
            wanted=$(lcdctl mock view | head -n 8)
            for mishap in stray-strobe "mode uart" power-loss; do
                read -ra words <<<"$mishap"
                fault "${words[@]}"
                [[ $mishap != power-loss ]] || assert_glass
                run -0 lcdctl -v print --row 2 "$mishap"
                [[ $bus != "4bit mpsse" ]] || assert_output --partial recovered
                assert_equal "$(lcdctl mock view | head -n 8)" "$wanted"
                assert_equal "$(glass "$MOCK" | sed -n 2p)" "$mishap"
            done
            assert_counter total_violations 0
        done
    done
}

@test "--rom selects a WS0010's font, also while it is running" {
    for wiring in 4bit rw=none 8bit; do
        rig "$wiring" mpsse "" ws0010
        for pair in "a00 α" "cyrillic Д" "western β" "a00 α"; do
            lcdctl --rom "${pair% *}" show -e '\xe0'
            assert_equal "$(lcdctl mock view)" "$(lcdctl -d mock:plain -m generic show "${pair#* }" && lcdctl -d mock:plain -m generic mock view)"
        done
    done
    lcdctl --rom western show "øØ"
    [[ $(glass "$MOCK") == "<AF>{"* ]]
    refuses 64 "the ws0010 has no font like the a02 ROM" lcdctl --rom a02 clear
}

@test "a WS0010 does not blink in the ordinary way, is dark without its converter, and passes doctor" {
    rig rw=none mpsse "" ws0010
    lcdctl show one
    lcdctl show two
    assert_counter blankings 0
    rig 4bit mpsse "" ws0010
    lcdctl show lit
    lcdctl raw cmd:0x13
    assert_glass
    lcdctl raw cmd:0x17
    assert_glass lit
    refuses 74 "only as 0x02" lcdctl raw cmd:0x03
    run -0 lcdctl doctor
    assert_line --regexp "skipped +timing"
    run -0 lcdctl wiring
    assert_line --regexp "^2 +VDD +3.3 V$"
}

@test "on the Cyrillic ROM, Russian needs no slot" {
    rig 4bit mpsse 40x2
    use_rom 0t
    lcdctl glyph load 0 heart heart heart heart heart heart heart heart
    lcdctl show --strict АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ абвгдеёжзийклмнопрстуфхцчшщъыьэюя
    assert_glass "A<A0>B<A1><E0>E<A2><A3><A4><A5><A6>K<A7>MHO<A8>PCT<A9><AA>X<E1><AB><AC><E2><AD><AE>b<AF><B0><B1>" \
        "a<B2><B3><B4><E3>e<B5><B6><B7><B8><B9><BA><BB><BC><BD>o<BE>pc<BF>y<E4>x<E5><C0><C1><E6><C2><C3><C4><C5><C6><C7>"
    assert_read АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ абвгдеёжзийклмнопрстуфхцчшщъыьэюя
    lcdctl init
    lcdctl show '\{|}~z'
    [[ $(glass "$MOCK") =~ ^(\{[0-9a-f]{16}\}){5}z$ ]]
}

@test "the Western ROM has its accents, and a code that the sources dispute takes a slot" {
    use_rom 0b
    lcdctl show 'Çüé¿áø°√\~' 'Ω→αω£ÿ'
    [[ $(glass "$MOCK") == $'<80><81><82><9F><A0><AF><B2><BE><5C><7E>\n<DE><C7><DF><F4>{'*"}{"* ]]
    lcdctl show -e '\x8f\x98\x9d\x9e\xa5\xa7\xb4\xbf' '\xcd\xd1\xdb\xe4\xf7\x1f'
    assert_read "Åÿªº£₧´¯" "•†Yζ◀³"
}

@test "charmap's usual page tells all four apart" {
    run -0 lcdctl charmap
    assert_equal "$(grep -o '0xe0  \S\S' <<<"$output" | wc -l)" 4
    for start in αäβ àáâ ДЦЩ βγδ; do
        assert_line --partial "0xe0  $start"
    done
}

@test "the mock's WS0010 has 64 cells in a line" {
    rig 4bit mpsse "" ws0010
    lcdctl clear
    use_libftdi
    # As a generic module, the driver knows nothing of 64-cell lines, so only the mock's count.
    plain() { LCDCTL_MODULE=generic lcdctl --verify off --exec-time 100us,7ms "$@"; }
    plain raw cmd:0xbe data:0x41 data:0x42 data:0x43 cmd:0xa7 data:0x44 data:0x45 cmd:0x1c cmd:0x1c
    assert_glass AB "  C"
}

@test "text lands where it should on a WS0010 that is shifted" {
    for bus in "4bit mpsse 16x2" "rw=none mpsse 16x2" "8bit mpsse 20x4" "i2c i2c-dev 16x1-linear"; do
        read -r wiring mode geometry <<<"$bus"
        rig "$wiring" "$mode" "$geometry" ws0010
        lcdctl show ""
        lcdctl shift right 3
        lcdctl print --row 1 --col 1 abcd
        assert_glass abcd
        fault power-loss
        assert_glass
        lcdctl shift right 1
        assert_glass " abcd"
        [[ $geometry != 16x2 ]] || lcdctl shift left 64
        assert_glass " abcd"
    done
}

@test "on eight wires, the run after a clear takes nothing for lost, and a power cut is still mended" {
    for panel in "16x2 ws0010" "20x1 generic"; do
        rig 8bit mpsse "${panel% *}" "${panel#* }"
        lcdctl glyph load 0 heart
        for mishap in : "fault power-loss"; do
            lcdctl clear
            blankings=$(counter total_blankings)
            $mishap
            prints "" lcdctl -v print -e 'a\0'
            assert_glass "a$HEART"
            assert_counter total_blankings "$blankings"
            assert_counter_at_most elapsed_ns 100000000
        done
        fault power-loss
        prints "lcdctl: recovered: the LCD had lost power or was out of step" lcdctl -v print b
    done
}
