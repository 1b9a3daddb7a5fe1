#!/usr/bin/env bats
# glyph load, in every form that a glyph comes in.

load helper

ELL='{1010101010181c00}' # not symmetric, so that a mirrored reading shows

# The slots from 0 on hold these glyphs.
assert_slots() {
    local escapes='\0\1\2\3\4\5\6\7' all
    printf -v all '%s' "$@"
    lcdctl show -e "${escapes:0:2*$#}"
    assert_glass "$all"
}

loads() {
    lcdctl glyph load 0 stop stop stop
    printf '%b' "$1" >glyph.txt
    prints "" lcdctl glyph load 0 glyph.txt
    assert_slots "${@:2}"
}

rejects() {
    printf '%b' "$2" >glyph.txt
    refuses 65 "glyph.txt:$1" lcdctl glyph load "${3:-0}" glyph.txt
}

@test "row values, built-in names and standard input, in any mix" {
    lcdctl glyph load 0 0 10 31 31 14 4 0 0 BELL - <<<"16 16 16 16 16 24 28"
    assert_slots "$HEART" "$BELL" "$ELL"
    lcdctl glyph load 0 "0x10,0x10,0x10,0x10,0x10,0x18,0x1c,0" heart 040e0e0e1f000400
    assert_slots "$ELL" "$HEART" "$BELL"
}

@test "the screen and the cursor stay as they were" {
    lcdctl show one two
    lcdctl cursor 1 2
    lcdctl glyph load 5 heart
    prints "busy=0 address=0x01 row=1 col=2" lcdctl status
    lcdctl print x
    assert_glass oxe two
}

@test "redefining a slot animates the cells that show it" {
    lcdctl glyph load 0 heart
    lcdctl show -e '\0'
    lcdctl glyph load 0 bell
    assert_glass "$BELL"
    assert_counter data_writes 8
}

@test "pictures in text" {
    picture='#....\n#....\n#....\n#....\n#....\n##...\n###..\n'
    for on in '#' '*' X █; do
        loads "${picture//#/$on}" "$ELL"
        spaced=${picture//#/$on}
        loads "${spaced//./ }" "$ELL"
    done
    loads '\n X X\nXXXXX\nXXXXX\n XXX\n  X\n\n\n' "$HEART"
    ones=${picture//#/1}
    loads "${ones//./0}" "$ELL"
    spread=${picture//./. }
    loads "${spread//#/# }" "$ELL"
    loads "# a comment\n\nell:\n  ${picture//\\n/  \\n  }\n// next\n$picture.....\n" "$ELL" "$ELL"
}

@test "lists as editors give them" {
    loads '{B10000,B10000,B10000,B10000,B10000,B11000,B11100,B00000,};' "$ELL"
    loads '0b10000,\n0b10000,\n0b10000,\n0b10000,\n0b10000,\n0b11000,\n0b11100,\n' "$ELL"
    loads 'x = (16, 16, 16, 16, 16, 24, 28, 0)  # 1, 2' "$ELL"
    loads 'bytes([0x10, 0x10, 0x10, 0x10, 0x10, 0x18, 0x1C, 0x00])' "$ELL"
    loads 'bytearray(b"\\x00\\n\\x1f\\x1f\\x0e\\x04\\x00\\x00")' "$HEART"
    loads '10 10 10 10 10 18 1C 00' "$ELL"
    loads '1010101010181c00\n0x000a1f1f0e040000\n' "$ELL" "$HEART"
    loads '\\e[LG01010101010181c00;' "$ELL"
    loads '[[1,0,0,0,0],[1,0,0,0,0],[1,0,0,0,0],[1,0,0,0,0],[1,0,0,0,0],[1,1,0,0,0],[1,1,1,0,0]]' "$ELL"
}

@test "banks, nested and flat" {
    loads 'byte b[2][8] = {{0,10,31,31,14,4,0,0}, {4,14,14,14,31,0,4}};' "$HEART" "$BELL"
    loads 'uint8_t b[] = {0,10,31,31,14,4,0,0,\n4,14,14,14,31,0,4,0};' "$HEART" "$BELL"
    loads '(0,10,31,31,14,4,0)\n(4,14,14,14,31,0,4,0)\n' "$HEART" "$BELL"
    loads '0,10,31,31,14,4,0\n4,14,14,14,31,0,4,0\n' "$HEART" "$BELL"
}

@test "the sample files, however they were saved" {
    for file in "$FIXTURES"/glyphs/*; do
        options=()
        [[ $file != *.bdf ]] || options=(--char "L♥")
        cp "$file" plain
        sed 's/$/\r/' "$file" >crlf
        { printf '\xef\xbb\xbf' && cat "$file"; } >bom
        iconv -f UTF-8 -t UTF-16 crlf >utf16
        tr '\n' '\r' <"$file" >mac
        for form in plain crlf bom utf16 mac; do
            echo "$file as $form"
            lcdctl glyph load 0 stop stop
            lcdctl glyph load 0 "$form" "${options[@]}"
            assert_slots "$ELL" "$HEART"
        done
    done
}

@test "raw PBM, and BDF by code point" {
    loads 'P4\n# made by an editor\n5 8\n\x87\x80\x80\x80\x80\xc0\xe0\x00' "$ELL"
    lcdctl glyph load 0 "$FIXTURES/glyphs/font.bdf" --char U+2665,76
    assert_slots "$HEART" "$ELL"
    refuses 65 "--char" lcdctl glyph load 0 "$FIXTURES/glyphs/font.bdf"
    refuses 65 "no character U+005A" lcdctl glyph load 0 "$FIXTURES/glyphs/font.bdf" --char Z
    refuses 65 "font.bdf:34: this row is wider" lcdctl glyph load 0 "$FIXTURES/glyphs/font.bdf" --char W
    refuses 65 "not one" lcdctl glyph load 0 "$FIXTURES/glyphs/sketch.ino" --char A
}

@test "bad glyphs name the file and the line, and nothing is loaded" {
    lcdctl glyph load 0 heart
    strobes=$(counter total_strobes)
    rejects "2: this row is 6 dots wide" '.....\n######\n'
    rejects "9: more than eight rows" "$(printf '#....\\n%.0s' {1..9})"
    rejects "2: this is not a row of dots" '.....\n..?..\n'
    rejects "3: the row value 32" '{1,\n2,\n32,4,5,6,7,8}'
    rejects "1: the row value 63" 'B111111,1,1,1,1,1,1,1'
    rejects "2: 9 row values" '{1,2,3,4,5,6,7,8,\n9}'
    rejects "1: 3 row values" '1 2 3'
    rejects "2: more glyphs than fit" '{1,2,3,4,5,6,7,8},\n{1,2,3,4,5,6,7,8}' 7
    rejects "2: 8 dots wide" 'P1\n8 8\n'
    rejects "3: the PBM ends" 'P1\n5 8\n10101'
    rejects "1: 9 rows" '#define a_width 5\n#define a_height 9\nchar a_bits[] = {};'
    rejects "1: the XBM has no bits" '#define a_width 5\n#define a_height 8\nchar a_bits[]'
    rejects "1: a glyph has eight rows" "Row9 '.....'"
    rejects "1: no glyph found" ''
    rejects "1: no glyph found" 'hello, world'
    rejects " the PNG is damaged" '\x89PNG\r\n'
    refuses 65 "row values" lcdctl glyph load 0 0 0 0 0 0 0 0 -1
    refuses 64 "from 0 to 7, not '8'" lcdctl glyph load 8 heart
    refuses 65 "more glyphs than fit" lcdctl glyph load 7 heart bell
    refuses 66 "missing.txt: No such file" lcdctl glyph load 0 missing.txt
    refuses 66 "did you mean heart" lcdctl glyph load 0 haert
    assert_counter total_strobes "$strobes"
}

@test "a damaged array is an error, and never lets the next glyph take its slot" {
    good='byte b[] = {0x0,0xa,0x1f,0x1f,0xe,0x4,0x0,0x0};\n'
    rejects "2: this list is not closed, or holds" "byte a[] = {B00001,B00001,\nB0000l,B00001,B00001,B00001,B00001,B00001};\n$good"
    rejects "2: this list is not closed" "${good}byte c[] = {0x1,0x1,0x1,0x1,0x1"
    rejects "1: 6 row values" "byte a[] = {0x1,0x1,0x1,0x1,0x1,0x1};\n$good"
    rejects "1: 3 row values" "byte a[] = {1,2,3};\n${good}createChar(0, a); createChar(1, b);"
    loads "byte a[8] = {0};\n${good}createChar(0, a); createChar(1, b);" "{0000000000000000}" "$HEART"
}

@test "a file that can be read two ways is not guessed at" {
    rejects "1: ambiguous: decimal or hexadecimal" '00 10 11 04 04 11 10 00'
    rejects "1: ambiguous: a row of dots or a number" '101\n010\n'
    rejects "1: ambiguous: seven glyphs of eight" "{$(printf '1,2,3,4,5,6,7,\\n%.0s' {1..8})}"
    rejects "1: ambiguous: this list" 'byte order[] = {2,3,4,5,6,7,8,9};\nbyte a[] = {0x0,0xa,0x1f,0x1f,0xe,0x4,0x0,0x0};'
    rejects "1: fewer than seven rows" '#...#\n\n.###.\n'
}

@test "the limit is 16 MiB" {
    { echo 0 10 31 31 14 4 0 0 && head -c $((16 * 1024 * 1024 - 20)) /dev/zero | tr '\0' '\n'; } >big.txt
    lcdctl glyph load 0 big.txt
    assert_slots "$HEART"
    echo >>big.txt
    refuses 65 "limit of 16 MiB" lcdctl glyph load 0 big.txt
    refuses 65 "limit of 16 MiB" lcdctl glyph load 0 /dev/zero
}

@test "every built-in glyph loads by its name, its values and \\g" {
    lcdctl glyph list >list.txt
    [[ $(wc -l <list.txt) -ge 40 ]]
    while read -r name values; do
        read -ra rows <<<"$values"
        pattern="{$(printf %02x "${rows[@]}")}"
        printf 'glyph load 0 %s %s\nshow -e "\\0\\1\\g{%s}"\n' "$name" "$values" "$name" | lcdctl batch
        assert_glass "$pattern$pattern$pattern"
    done <list.txt
}

@test "property: dump then load is the identity" {
    RANDOM=1
    for round in {1..12}; do
        values=() wanted=()
        for slot in {0..7}; do
            for row in {0..7}; do
                # Some rounds have only empty and full rows, which look like other things.
                values[slot * 8 + row]=$((round % 3 ? RANDOM % 32 : RANDOM % 2 * 31))
            done
            wanted+=("{$(printf %02x "${values[@]:slot*8:8}")}")
        done
        lcdctl glyph load 0 "${values[@]}"
        lcdctl glyph dump >dump.txt
        rm "$MOCK"
        lcdctl glyph load 0 dump.txt
        assert_slots "${wanted[@]}"
    done
}
