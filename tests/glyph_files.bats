#!/usr/bin/env bats
# Glyphs among the other things in programs and config files, and the slots that they go to.

load helper

K=4,14,31,14,4,4,2,1
M=0,30,19,19,30,12,0,0
K_HEX=0x04,0x0e,0x1f,0x0e,0x04,0x04,0x02,0x01
K_BITS=(00100 01110 11111 01110 00100 00100 00010 00001)
K_DOTS='  ..*..\n  .***.\n  *****\n  .***.\n  ..*..\n  ..*..\n  ...*.\n  ....*\n'
BOTH="byte kite[8] = {$K};\nbyte mug[8] = {$M};\n"

# The slots as K (the kite), M (the mug), 0 (blank) or -, up to the last that was loaded.
slots() {
    lcdctl show -e '\0\1\2\3\4\5\6\7'
    glass "$MOCK" | sed "s/{040e1f0e04040201}/K/g; s/{001e13131e0c0000}/M/g; s/{0000000000000000}/0/g
        s/$HEART/-/g; s/-*$//"
}

save() {
    lcdctl glyph load 0 heart heart heart heart heart heart heart heart
    printf '%b' "$1" >file
    printf '%b\n' "$1"
}

# gives SLOTS TEXT [ARGUMENT...]
gives() {
    save "$2"
    prints "" lcdctl glyph load "${@:3}" file
    assert_equal "$(slots)" "$1"
}

doubts() {
    save "$2"
    refuses 65 "$1" lcdctl glyph load file
}

# Each of the kite's rows, in binary, through a format.
each_row() {
    printf '%s\n' "${K_BITS[@]}" | sed "s|.*|$1|"
}

@test "a glyph goes to the slot that its program gives it" {
    gives MK "${BOTH}void setup() { lcd.createChar(0, mug); lcd.createChar(1, kite); }"
    gives -K "${BOTH}lcd.createChar(1, kite);"
    gives M--K "${BOTH}lcd.createChar(byte(3), (uint8_t *)kite); lcd.createChar(8, mug);"
    gives -K-K "${BOTH}lcd.createChar(1, kite);\nlcd.createChar(3, kite);\nlcd.createChar(1, kite);"
    gives --K "${BOTH}lcd_custom_char(kite, 2);"
    gives -M "${BOTH}panel_upload(&panel, 1, mug);\nmemset(kite, 0, 8);"
    gives --K "lcd.custom_char(2, bytearray([$K]))"
    gives -K "def start(self):\n    lcd.create_char(location=1, bitmap=self.kite)\nkite = ($K)\nmug = ($M)"
    gives KM "void a() { byte g[] = {$K}; createChar(0, g); }\nvoid b() { byte g[] = {$M}; createChar(1, g); }"
    gives -K "lcd.createChar(1, (byte[8]){$K});"
    gives -K "lcd_define_char(1, $K_HEX);"
    gives ---K '"\\e[LG3040e1f0e04040201;"'
}

@test "however the glyph is declared" {
    for declared in "const kite: [u8; 8] = [$K];" "static kite: &'static [u8] = &[$K];" "kite: list[int] = [$K]" \
        "var kite = [8]byte{$K}" "std::vector<uint8_t> kite{$K};" "std::array<uint8_t, 8> kite{{$K}};" \
        "val kite = byteArrayOf($K)" "\$kite = array($K);" "kite = array('B', [$K])" \
        "Dim kite() As Byte = {$K}" "kite : constant Bitmap := ($K);"; do
        gives --K "$declared\nlcd.createChar(2, kite);"
        prints "kite         slot=2 line=1  4 14 31 14  4  4  2  1" lcdctl glyph list file
    done
}

@test "however it is passed" {
    for call in "createChar(2, kite.data());" "lcd_define_char(2, kite, sizeof(kite));" "lcd.create_char 2, kite" \
        "byte copy[8];\nmemcpy_P(copy, kite, 8);\ncreateChar(2, copy);" \
        "#if 0\ncreateChar(0, mug);\n  #endif\ncreateChar(2, kite);" "#if 0 < slot\ncreateChar(2, kite)"; do
        gives --K "$BOTH$call"
    done
}

@test "a slot that cannot be worked out gets a warning" {
    for calls in "createChar(n++, kite); createChar(n++, mug);" "upload(KITE_SLOT, kite); upload(MUG_SLOT, mug);" \
        "byte *all[] = {kite, mug};\nfor (;;) createChar(FIRST + i, all[i]);"; do
        save "$BOTH$calls"
        run -0 lcdctl glyph load file
        assert_output --regexp "^lcdctl: file:1: the program's slot for kite cannot be worked out, .* --name$"
        assert_equal "$(slots)" KM
        gives -KM "$BOTH$calls" 1
    done
}

@test "through constants" {
    gives -M--K "#define KITE 4\nconst byte MUG = 1;\n${BOTH}createChar(KITE, kite); createChar(MUG, mug);"
    gives M-K "enum { MUG, KITE = 2 };\n${BOTH}createChar(KITE, kite); createChar(MUG, mug);"
    gives --KM "FIRST = 2\nkite = [$K]\nmug = [$M]\nlcd.create_char(FIRST, kite)\nlcd.create_char(FIRST + 1, mug)"
    gives -K "#define KITE \\\\\n {$K_HEX}\nbyte a[] = KITE;\ncreateChar(1, KITE);"
    gives -M-K "#define KITE (3)\n#define MUG (KITE - 2)\n${BOTH}createChar(KITE, kite); createChar(MUG, mug);"
    gives K "#define FULL 31\nbyte a[] = {4,14,FULL,14,4,4,2,1};"
}

@test "through banks and loops" {
    bank="byte bank[2][8] = {{$K}, {$M}};\n"
    gives -KM "${bank}for (int i = 0; i < 2; i++) lcd.createChar(i + 1, bank[i]);"
    gives M-K "${bank}lcd.createChar(0, bank[1]); lcd.createChar(2, bank[0]);"
    gives -M-K "uint8_t all[] = {$K,\n$M};\nupload_char(&lcd, 3, &all[0]); upload_char(&lcd, 1, all + 8);"
    gives MK "${BOTH}byte *all[] = {mug, kite};\nfor (i = 0; i < 2; i++) createChar(i, all[i]);"
    gives MK "kite = [$K]\nmug = [$M]\nicons = [mug, kite]\nfor n, g in enumerate(icons):\n    lcd.create_char(n, g)"
    gives KM "font = [\n  [$K],  # kite\n  [$M],\n]\nlcd.lcd_load_custom_chars(font)"
    gives -KM "${bank}for (i = 1; i < 3; i++) createChar(i, bank[i - 1]);"
    gives -KM "icons = [[$K], [$M]]\nfor n, g in enumerate(icons, start=1):\n    lcd.create_char(n, g)"
    gives -KM "var all = [2][8]byte{{$K}, {$M}}\nfor i, g := range all {\n  lcd.CreateChar(uint8(i+1), g)\n}"
    gives -M-K "icon all[] = {{3, {$K}}, {1, {$M}}};\nfor (auto &x : all) createChar(x.slot, x.rows);"
    gives -M-K "${BOTH}for n, g in ((3, kite), (1, mug)):\n    lcd.create_char(n, g)"
    gives -M-K "icons = {3: [$K], 1: [$M]}\nfor n, g in icons.items():\n    lcd.create_char(n, g)"
    gives -M-K "all = {'kite': [$K], 'mug': [$M]}\ncreate_char(3, all['kite'])\ncreate_char(1, all['mug'])"
    gives -M-K "icons = {3: [$K], 1: [$M]}"
    gives 0K "byte bank[][8] = {{0}, {$K}};"
}

@test "through a CGRAM address" {
    gives -M-K "${BOTH}cmd(0x40 | (3 << 3));\nfor (;;) send(kite[i]);\ncmd(0x40 + 1 * 8);\nfor (;;) send(mug[i]);"
    gives -K "const char kite[] = {$K};\nvoid f() {\n  Lcd_Cmd(72);\n  for (i = 0; i <= 7; i++) Lcd_Chr_CP(kite[i]);\n}"
    gives --K "lcd_cmd(0x50);\n$(each_row 'lcd_data(0b&);')\nlcd_cmd(0x80);"
    gives -K "LCDOUT \$FE,\$48,${K_HEX//0x/$}"
    gives K "${BOTH%%byte mug*}for (i = 0; i < 8; i++) lcd_write(1, kite[i]);"
}

@test "with a first slot they load in a row, in the order of their own" {
    gives MK "${BOTH}createChar(0, mug); createChar(1, kite);" 0
    gives -MK "${BOTH}createChar(2, mug); createChar(6, kite);" 1
    gives K "${BOTH}createChar(1, kite);" 0
    gives KM "${BOTH}createChar(0, mug); createChar(0, kite);" 0
}

@test "a glyph that the program computes is left out, with a warning" {
    for filled in "byte flipped[8];\nflipped[i] = kite[7 - i];" "byte flipped[8] = {0};\nmemcpy(flipped, kite, 8); flipped[0] = 1;"; do
        save "byte kite[8] = {$K};\n$filled\ncreateChar(0, flipped);\ncreateChar(1, kite);"
        prints "lcdctl: file:4: the glyph for slot 0 is computed as the program runs, and was left out" lcdctl glyph load file
        assert_equal "$(slots)" -K
    done
}

@test "what cannot be a glyph is passed over" {
    for other in 'panel_bus wires = { 2, 16, 5, 6, 7, 8, 9, 10 };' 'int pins[] = {2,3,4,5,6,7,8,9};' \
        'panel_t p = { .wires = { .a = 1, .b = 3, .c = 8, .d = 9, .e = 10, .f = 11, .g = 12 } };' \
        'char where[] = {0x40,0x48,0x50,0x58,0x60,0x68,0x70,0x78};' 'char digits[] = {0x30,0x31,0x32,0x33,0x34,0x35,0x36,0x37};' \
        "char layout[][3] = {{'|', 0, '|'}, {1, 2, ' '}, {0, 1, 2, 0, 1, 2, '_', 0}};" \
        'byte days[] = {31,28,31,30,31,30,31,31,30,31,30,31};' 'char start[] = {0x03,0x03,0x03,0x02};' \
        '#asm\n   .equ port=0x18\n#endasm' "void f() {\n$(printf 'lcd.write(%s);\\n' {0..7})}" \
        "$(printf 'pinMode(%s, OUTPUT);\\n' {2..9})" 'LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2);'; do
        gives K "$other\nunsigned char kite[] = {$K_HEX};"
        gives K "unsigned char kite[] = {$K};\n$other"
        doubts "file:" "$other"
    done
}

@test "any language's way to write the rows" {
    gives K "flash char kite[8] = {0x84,0x8e,0x9f,0x8e,0x84,0x84,0x82,0x81};"
    gives K "kite = [$(each_row '"&",')]"
    gives K "kite = ($(each_row "'&'," | tr 01 ' X'))"
    gives K "kite = \"\"\"\n$K_DOTS\"\"\"\nprint(kite)"
    gives K "const KITE: [u8; 8] = [$(each_row '0b000_&u8,')];"
    gives K "var kite = [8]byte{$K_HEX}"
    gives K "byte[] kite = new byte[] {$(each_row '(byte) 0b&,')};"
    gives K "local kite = {$K} -- 1, 2"
    gives K "Dim kite = {${K_HEX//0x/\&H}}"
    gives K "kite <= (${K_HEX//0x/8\'h});"
    gives K "        .include \"panel.inc\"\nkite:\n$(each_row '        .byte %000& ; row 1')\n        rts"
    gives K "kite    db 04h, 0Eh, 1Fh, 0Eh\n        db 04h, 04h, 02h, 01h"
    gives K "kite\n$(each_row "    movlw b'&'\\n    call send")"
    gives -K "byte g[8];\n$(each_row 'g[i] = B&;')\ncreateChar(1, g);"
    gives K "byte kite[] = {${K//,/,\\xc2\\xa0}};"
    gives -K-M "Deflcdchar [3] , $M' replace [x] with 0-7\nDeflcdchar 1,${K%1}1'a kite"
    save "Deflcdchar 2 , 4 , 14 , 31 , 14 , 4 , 32 , 2 , 1 ' a kite, 1"
    lcdctl glyph load file
    assert_equal "$(slots)" "--{040e1f0e04000201}"
}

@test "config files, with the slot before the rows or after them" {
    gives M-K "---\ndisplay:\n  - platform: lcd\n    user_characters:\n      - position: 2\n        data:\n$(each_row '          - 0b&')
      - data: [$M]\n        position: \"0\""
    wide="data:\n$(printf '  ....********....\\n%.0s' {1..16})"
    gives -K "####################\n# My printer\n#####\n[display_glyph kite]\nhd44780_slot: 1\nhd44780_data:\n$K_DOTS"
    gives ---K "[display_glyph fan]\n$wide\n[display_glyph kite]\n${wide}hd44780_data:\n${K_DOTS}hd44780_slot: 3\n"
    prints "kite         slot=3 line=39  4 14 31 14  4  4  2  1" lcdctl glyph list file
    gives M-K "[{\"name\": \"kite\", \"rows\": [$K], \"slot\": 2},\n{\"name\": \"mug\", \"slot\": 0, \"rows\": [$M]}]"
    gives M "$(<file)" --name mug
    lcdctl glyph load 5 "$K"
    gives -----K "$(lcdctl glyph dump 5)"
}

@test "where there is doubt, it lists the names, and --name picks" {
    nine=$(for n in {1..8}; do echo "byte step${n}[8] = {$n,0,0,0,0,0,0,31};"; done)
    doubts "room for 8; pick with --name from step1, step2" "$nine\nbyte step9[8] = {$K};"
    gives K "$nine\nbyte step9[8] = {$K};" --name step9
    doubts "mug is not the only glyph for slot 0; pick with --name from kite, mug" "${BOTH}createChar(0, kite); createChar(0, mug);"
    doubts "only some glyphs have a slot" "${BOTH}createChar(1, kite); createChar(n, mug);"
    gives MK "$BOTH" --name mug,kite
    gives KM "$BOTH" --name mug "$K"
    gives --M "${BOTH}createChar(2, mug);" --name mug
    gives ---M "byte bank[2][8] = {{$K}, {$M}};" 3 --name 'bank[1]'
    gives M "{$K}\n{$M}" --name 'glyph[1]'
    refuses 65 "no glyph is called 'hat'; pick with --name from glyph[0], glyph[1]" lcdctl glyph load --name hat file
    save "${BOTH}createChar(0, mug);"
    refuses 65 "an earlier source takes slot 0 too" lcdctl glyph load bell file
}

@test "one bad glyph does not block the others" {
    for text in "byte bad[] = {0x1,0x2,0x3,0x44,0x5,0x6,0x7,0x8};\nbyte kite[] = {$K_HEX};" \
        "bad:\n..#..\n######\n\nkite:\n$K_DOTS" \
        "Widget bad {\nRow1 '******'\n}\nWidget kite {\n$(each_row "'&'" | tr 01 '.*' | nl -w1 -s' ' | sed 's/^/Row/')\n}" \
        "#define bad_width 16\n#define bad_height 1\nchar bad_bits[] = {0, 0};\n#define kite_width 5\n#define kite_height 8
char kite_bits[] = {4, 14, 31, 14, 4, 4, 8, 16};"; do
        doubts "pick with --name from kite" "$text"
        gives K "$text" --name kite
        run -0 lcdctl glyph list file
        assert_line --regexp '^lcdctl: file:[0-9]+: .*\(bad\)$'
        assert_line --regexp '^kite +slot=- line=[0-9]+  4 14 31'
    done
}

@test "a large file, in which each name is looked up" {
    awk -v rows="$M" 'BEGIN { for (i = 0; i < 20000; i++) print "const int N" i " = 1; byte g" i "[] = {" rows "};" }' >many
    gives -K "byte kite[] = {$K};\n#include <many>\n"'createChar(1, kite);'
    cat many file >large
    echo "createChar(N19999 + 1, g19999);" >>large
    lcdctl glyph load large
    assert_equal "$(slots)" -KM
}

@test "a character loads as its picture" {
    lcdctl glyph load 0 ♥ ❤️ €
    lcdctl show -e '\0\1\2'
    assert_glass "$HEART$HEART$EURO"
    refuses 66 "no such file, and no glyph is called '漢'" lcdctl glyph load 漢
    refuses 64 "say what to load into slot 3" lcdctl glyph load 3
}

@test "the user's own glyphs go wherever a built-in name does" {
    mkdir -p home/.config/lcdctl/glyphs other/lcdctl/glyphs
    echo "$K" >home/.config/lcdctl/glyphs/my-kite.txt
    echo "$M" >home/.config/lcdctl/glyphs/my-kite.txt~
    echo "byte a[] = {$M};" >home/.config/lcdctl/glyphs/bell.h
    printf '%b' "$BOTH" >home/.config/lcdctl/glyphs/two.h
    save ""
    lcdctl glyph load My_Kite bell
    assert_equal "$(slots)" KM
    lcdctl init
    lcdctl show -e '\g{my-kite}'
    assert_glass "{040e1f0e04040201}"
    run -0 lcdctl glyph list
    assert_line "my-kite       4 14 31 14  4  4  2  1"
    refuses 65 "two.h: it holds 2 glyphs" lcdctl show -e '\g{two}'
    refuses 65 "no glyph is called '../glyphs/bell'" lcdctl show -e '\g{../glyphs/bell}'
    XDG_CONFIG_HOME=$PWD/other refuses 65 "no glyph is called" lcdctl show -e '\g{my-kite}'
}

@test "--font comes before the built-in font, and after the ROM" {
    mkdir -p settings
    sed 's/^ENCODING 9829/ENCODING 8364/' "$FIXTURES/glyphs/font.bdf" >settings/own.bdf
    sed 's/^ENCODING 9829/ENCODING 28450/' "$FIXTURES/glyphs/font.bdf" >han.bdf
    lcdctl show --strict --font han.bdf "漢€L"
    assert_glass "$HEART${EURO}L"
    assert_read "漢€L"
    echo "font = own.bdf" >settings/config
    lcdctl -c settings/config show "€"
    assert_glass "$HEART"
    lcdctl -c settings/config init --font han.bdf --save
    prints "font = $PWD/han.bdf" cat settings/config
    refuses 65 "not a BDF font" lcdctl show --font "$FIXTURES/glyphs/picture.txt" x
    LCDCTL_FONT=missing.bdf refuses 78 "LCDCTL_FONT" lcdctl show x
}

@test "on a UTF-8 terminal, glyph list draws with blocks" {
    printf '%b' "$BOTH" >file
    term new-session -d -x 80 -y 24 "lcdctl glyph list file; sleep 60"
    eventually term_shows "▀███▀"
    term_shows "slot=- line=2"
}

@test "designated initialisers, a string's terminator, templates and LCD Smartie" {
    gives KM "char all[2][8] = {\n  [0] = {$K},\n  [1] = {$M},\n};"
    gives -M-K "enum { MUG = 1, KITE = 3 };\nchar all[][8] = { [KITE] = {$K}, [MUG]={$M} };"
    gives --M "char all[2][8] = { [0] = {$K}, [1] = {$M} };\ncreateChar(2, all[1]);"
    gives K "const char kite[] = {0x84,0x8e,0x9f,0x8e,0x84,0x84,0x82,0x81,0};"
    gives ---K "[gcode_macro T]\ngcode:\n  {% set m = t // 60 %}\n  M117 { m // 60 } h\n\n[display_glyph kite]\nhd44780_slot: 3\nhd44780_data:\n$K_DOTS"
    prints "kite         slot=3 line=9  4 14 31 14  4  4  2  1" lcdctl glyph list file
    gives K-M "[Screen 01]\nText01=\"\$CustomChar(1,$K)\$Chr(176) \$CustomChar(3, ${M//,/, })\"\nText02=\"\$CustomChar(1,$K)\""
    doubts "file:1: \$CustomChar takes a slot from 1 to 8" "Text01=\"\$CustomChar(0,$K)\""
    doubts "file:1: \$CustomChar takes" "Text01=\"\$CustomChar(1,4,14,\$Rows)\""
}

@test "the preprocessor's choice is followed, or else both glyphs are named" {
    choice="byte shape[8] = {$K};\n#else\nbyte shape[8] = {$M};\n#endif\n"
    gives K "#if 1\n${choice}createChar(0, shape);"
    gives M "#if 0\n#ifdef A\n#endif\n${choice}createChar(0, shape);"
    gives K "#if 1\n#ifdef A\n#else\n#endif\n$choice"
    for call in "createChar(0, shape);" ""; do
        doubts "chooses between shape[0] and shape[1]; pick with --name" "#ifdef OUTDOORS\n$choice$call"
    done
    gives K "$(<file)" --name 'shape[0]'
    doubts "chooses between a@2 and a@5" "#if X\nbyte a[] = {$K};\nbyte b[] = {$M};\n#else\nbyte a[] = {$M};\nbyte b[] = {$K};\n#endif"
    gives MK "$(<file)" --name a@5,b@6
    doubts "holds something other than row values" "byte a[] = {\n#ifdef X\n$K\n#else\n,$M\n#endif\n};"
    save "#ifdef X\n#define SLOT 1\n#else\n#define SLOT 2\n#endif\nbyte a[] = {$K};\ncreateChar(SLOT, a);"
    refuses 0 "slot for a cannot be worked out" lcdctl glyph load file
    gives -K "#ifndef GUARD\n#ifdef X\n#include <x>\n#else\n#include <y>\n#endif\nbyte a[] = {$K};\ncreateChar(1, a);\n#endif"
}

@test "operators keep C's precedence, and any other gets a warning" {
    gives ---K--M "${BOTH}createChar(3 | 1, kite); createChar(1 + 2 << 1, mug);"
    gives ----KM "${BOTH}createChar(1 << 1 + 1, kite); createChar(1 | 1 << 1 * 2, mug);"
    for slot in "8 >> 1" "big ? 1 : 2" "6 / 2" "7 & 3" "7 ^ 3"; do
        save "${BOTH}createChar($slot, kite);"
        refuses 0 "slot for kite cannot be worked out" lcdctl glyph load file
    done
}

@test "a program with no glyph is refused for that, and not for its pin numbers" {
    pins="static const int pins[] = { 25, 24, 23, 18 };"
    doubts "no glyph found" "$pins"
    doubts "no glyph found" "$pins\nconst unsigned char setup[] = { 0x33, 0x32, 0x28, 0x0c, 0x06, 0x01, 0x02, 0x80 };"
    run -65 lcdctl glyph load file
    refute_output --partial "4 row values"
    doubts "5 row values" "byte a[] = { 4, 14, 31, 14, 4 };"
}

@test "a constant that is a glyph's key is its slot" {
    loop='for slot, dots in shapes.items():\n    lcd.create_char(slot, dots)\n'
    gives KM "MUG = 1\nKITE = 0\nshapes = {\n    MUG: ($M),\n    KITE: ($K),\n}\n$loop"
    gives -K-M "mug = 3\nkite = 1\nm = [$M]\nk = [$K]\nshapes = {mug: m, kite: k}\n$loop"
    gives K "const rows = 2;\nconst kite = {rows: [$K]};"
}

@test "--name takes the name that has the same letter case, if there is one" {
    letters="const letters = {\n  T: [$M],\n  t: [$K],\n};"
    gives K "$letters" --name t
    gives M "$letters" --name T
    gives K "$BOTH" --name KITE
    mkdir -p home/.config/lcdctl/glyphs
    echo "$M" >home/.config/lcdctl/glyphs/Up.txt
    echo "$K" >home/.config/lcdctl/glyphs/up.txt
    lcdctl glyph load 0 up Up UP
    prints KMM slots
}

@test "a file of several named glyphs in the folder gives each of its names" {
    mkdir -p home/.config/lcdctl/glyphs
    pushd home/.config/lcdctl/glyphs
    printf '%s\n' kite ..#.. .###. '#####' .###. ..#.. ..#.. ...#. ....# "" \
        bell ..... '####.' '#..##' '#..##' '####.' .##.. ..... ..... >kite.txt
    printf '%s\n' "byte Big_Mug[] = {$M};" "int pins[] = {2, 3, 4, 5};" "byte bank[2][8] = {{$K}, {$M}};" >icons.h
    popd
    save ""
    lcdctl glyph load kite bell big-mug 'bank[0]' 'bank[1]'
    prints KMMKM slots
    lcdctl init
    lcdctl show -e '\g{big_mug}\g{kite}'
    assert_glass "{001e13131e0c0000}{040e1f0e04040201}"
    run -0 lcdctl glyph list
    assert_equal "$(tail -n 4 <<<"$output" | cut -d ' ' -f 1 | xargs)" "Big_Mug bank[0] bank[1] kite"
    refute_output --partial lcdctl:
    refuses 65 "icons.h: it holds 3 glyphs, which go by their own names" lcdctl show -e '\g{icons}'

    # A file of one glyph wins, wherever its name sorts.
    echo "$K" >home/.config/lcdctl/glyphs/big-mug.txt
    echo "$M" >home/.config/lcdctl/glyphs/kite.zz
    save ""
    lcdctl glyph load Big_Mug kite
    prints KM slots
}

@test "a bad file or a bad glyph in the folder spoils only its own name" {
    mkdir -p home/.config/lcdctl/glyphs
    pushd home/.config/lcdctl/glyphs
    printf '%s\n' "byte kite[] = {$K};" "byte slip[] = {1, 2, 3, 44, 5, 6, 7, 8};" "byte twice[] = {$K};" \
        "byte mug[] = {$M};" "byte twice[] = {$M};" >set.h
    printf '%s\n' 'bell = (1, 2, 3, x, 5, 6, 7, 8)' 'mug = (1, 2, 3, 44, 5, 6, 7, 8)' >notes.txt
    printf GIF89a >kite.gif
    printf '\x89PNG' >cut.png
    truncate -s 17M large.txt
    mkfifo pipe
    ln -s gone link
    mkdir mug
    popd
    save ""
    prints "" timeout 60 lcdctl glyph load kite mug bell
    [[ $(slots) == KM* ]]
    refuses 65 "set.h:2: the row value 44" lcdctl show -e '\g{slip}'
    refuses 65 "set.h: ambiguous: more than one glyph is called twice" lcdctl show -e '\g{twice}'
    refuses 65 "cut.png: the PNG is damaged" lcdctl show -e '\g{cut}'
    run -0 lcdctl glyph list
    assert_line --regexp '^mug +0 30 19'
    assert_line --partial "pipe: this is not a plain file"
    assert_line --partial "large.txt: larger than the limit"
}

@test "an icon set that is over the limit says so, for each of its names and once in the list" {
    mkdir -p home/.config/lcdctl/glyphs
    printf "byte icon%d[] = {$K};\n" {1..4096} >home/.config/lcdctl/glyphs/set.h
    lcdctl show -e '\g{icon4096}'
    assert_glass "{040e1f0e04040201}"
    echo "byte last[] = {$K};" >>home/.config/lcdctl/glyphs/set.h
    for name in icon1 last set; do
        refuses 65 "set.h: an icon set may have at most 4096 glyphs" lcdctl show -e "\\g{$name}"
    done
    prints 1 bash -c "lcdctl glyph list 2>&1 | grep -c 'set.h\|^icon'"
}

@test "a running command sees a change to an icon set" {
    mkdir -p home/.config/lcdctl/glyphs
    echo "byte own[] = {$K}; byte other[] = {$K};" >home/.config/lcdctl/glyphs/set.h
    in_background lcdctl watch -n 0.05 -e -- echo '\g{own}'
    eventually assert_glass "{040e1f0e04040201}"
    echo "byte own[] = {$M}; byte other[] = {$K};" >home/.config/lcdctl/glyphs/set.h
    eventually assert_glass "{001e13131e0c0000}"
}
