#!/usr/bin/env bats
# From what a script prints to what is on the glass.

load helper

A_UMLAUT='{11040a111f111100}'
E_ACUTE='{03000e111f100e00}'

shows() {
    printf '%b' "$1" | lcdctl show
    assert_glass "${@:2}"
}

@test "what A00 lacks is drawn as glyphs, and read gives it back, with no locale" {
    env -i LCDCTL_DEVICE="$LCDCTL_DEVICE" LCDCTL_STATE_DIR=state "$BUILD/lcdctl" show 'C:\tmp ~ 21°C' 'Ärger über 5 €'
    assert_glass "C:{1010080402010100}tmp {0000081502000000} 21<DF>C" "${A_UMLAUT}rger <F5>ber 5 $EURO"
    assert_read 'C:\tmp ~ 21°C' 'Ärger über 5 €'
}

@test "the A00 table" {
    shows '¥→←·αäβßεμσρ√¢ñö\nθ∞ΩüΣπ千万円÷█｡ﾟ' \
        "<5C><7E><7F><A5><E0><E1><E2><E2><E3><E4><E5><E6><E8><EC><EE><EF>" \
        "<F2><F3><F4><F5><F6><F7><FA><FB><FC><FD><FF><A1><DF>"
}

@test "the A02 table" {
    export LCDCTL_ROM=a02
    shows '\\~°ßé↑↓→←ЖЯμΩ\n█¨' "<5C><7E><B0><DF><E9><18><19><1A><1B><82><AD><B5><9A>" \
        "{1f1f1f1f1f1f1f1f}{0a00000000000000}"
}

@test "equivalents use the ROM, and are no substitution" {
    lcdctl show --strict $'\xc2\xb5\xce\xbc\xce\xa9\xe2\x84\xa6 \xe2\x80\x9ca\xe2\x80\x9d\xe2\x80\x99\xe2\x80\x94\xc2\xa0x' "カタＡガｶﾞ"
    assert_glass "<E4><E4><F4><F4> \"a\"'- x" "<B6><C0>A<B6><DE><B6><DE>"
    [[ $(lcdctl read) == *"カタＡガｶﾞ"* ]]
}

@test "Cyrillic and Greek look-alikes cost no slot, and read back as themselves" {
    lcdctl show "РОССА орех" "ΑΒΕΚΟΤ"
    assert_glass "POCCA opex" "ABEKOT"
    assert_read "РОССА орех" "ΑΒΕΚΟΤ"
}

@test "composed and decomposed are one cell alike" {
    shows 'é e\xcc\x81 a\xcc\x88' "$E_ACUTE $E_ACUTE <E1>"
}

@test "a grapheme that cannot be shown is one ?" {
    shows '漢|🇩🇪|👩‍👩‍👧|👍🏽|x\xcc\xa3\xcc\x81|\xe2\x80\x8b|' '?|?|?|?|x||'
}

@test "any encoding" {
    for encoding in UTF-8 UTF-16 UTF-16LE UTF-16BE CP1252; do
        printf 'Är 5€\r\né°\r\n' | iconv -f UTF-8 -t "$encoding" | lcdctl show
        assert_glass "${A_UMLAUT}r 5$EURO" "$E_ACUTE<DF>"
    done
    shows '\xef\xbb\xbfé\xe9\xc3' "$E_ACUTE$E_ACUTE{1d000e111f111100}"
}

@test "tab, CR, backspace and form feed" {
    for command in show print; do
        printf '\fa\tb\nxyz\rA\bB' | lcdctl "$command"
        assert_glass "a       b" "Byz"
    done
}

@test "control sequences and control bytes vanish" {
    shows '\e[1;31mred\e[0m\e]0;title\a\e(B\e[?25l!\n\x01a\x00\x7fb\xc2\x9b1mc\a' 'red!' abc
}

@test "-e" {
    lcdctl glyph load 3 bell
    lcdctl show -e 'a\3\xff\g{heart}\nb\\n'
    assert_glass "a$BELL<FF>$HEART" "b{1010080402010100}n"
    lcdctl show '\3'
    assert_glass "{1010080402010100}3"
    refuses 65 "bad escape '\\8'" lcdctl print -e '\8'
    refuses 65 "bad escape '\\x4'" lcdctl print -e 'a\x4'
    refuses 65 "did you mean heart" lcdctl print -e '\g{haert}'
    refuses 65 "bad escape" lcdctl print -e '\g{heart'
}

@test "when slots run out, the nearest ROM text stands in" {
    prints "lcdctl: substituted 3 characters, since no glyph slot was free" \
        bash -c 'lcdctl init && lcdctl -v show "àáâãåçèê" "éŁЖ"'
    assert_read "àáâãåçèe" "eLЖ"
}

@test "--strict refuses, before any strobe, and -v tells" {
    lcdctl show kept
    strobes=$(counter total_strobes)
    refuses 65 "U+6F22" lcdctl show --strict 漢
    refuses 65 clipped lcdctl show --strict one two three
    refuses 65 clipped lcdctl print --strict --row 1 --width 2 abc
    refuses 65 clipped lcdctl print --strict --row 1 <<<"a line that is too long"
    refuses 65 "no glyph slot is free for U+00E9" lcdctl show --strict "àáâãåçèêé"
    assert_counter total_strobes "$strobes"
    lcdctl show --strict "exactly sixteen!    "
    run -0 lcdctl -v show "漢 and more than fits"
    assert_line -n 0 --partial "substituted 1 characters, the first being '漢'"
    assert_line -n 1 "lcdctl: clipped 4 characters"
}

@test "the user's slots stay theirs until glyph free or init" {
    for release in "glyph free" init; do
        lcdctl glyph load 0 heart bell heart bell heart bell heart
        lcdctl show "€é"
        assert_glass "${EURO}e"
        read -ra words <<<"$release"
        lcdctl "${words[@]}"
        lcdctl show "€é"
        assert_glass "$EURO$E_ACUTE"
    done
}

@test "a visible slot is never redefined, and one that has gone is used again" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl print --row 1 "àáâãåçè€"
        lcdctl print --row 2 "é€"
        [[ $(glass "$MOCK") == *"$EURO"$'\n'"e$EURO" ]]
        lcdctl show "ąćęłńśźż"
        lcdctl show "БГДЖЗИЙ" "Л"
        assert_equal "$(lcdctl read --remembered | sed 's/ *$//')" $'БГДЖЗИЙ\nЛ'
        assert_counter total_visible_redefinitions 0
    done
}

@test "a freed slot is kept while it shows" {
    lcdctl glyph load 7 heart
    lcdctl print -e '\7'
    lcdctl glyph free 7
    lcdctl print "€"
    assert_glass "$HEART$EURO"
}

@test "loading into a slot that text is using moves the text's glyph" {
    lcdctl show "5 €"
    lcdctl glyph load 7 heart
    assert_glass "5 $EURO"
    assert_counter total_visible_redefinitions 0
}

@test "the font covers Latin-1, Latin Extended-A, Greek and Cyrillic on both ROMs" {
    for rom in a00 a02; do
        for code in {161..383} {902,904,905,906,908} {910..929} {931..974} {1024..1119} 8364 {8592..8597}; do
            LC_ALL=C.UTF-8 printf "show --strict %b\n" "\\u$(printf %04x "$code")"
        done >all.lcd
        prints "" lcdctl --rom "$rom" batch all.lcd
    done
}

@test "the whole compatibility form, any script's digits, and the nearest accent" {
    lcdctl show "18℃ 64℉ ㎞ Ⅳ ﬁ" "۰۹:۴۵ ०१ ⅓"
    assert_read "18°C 64°F km IV" "09:45 01 1⁄3"
    lcdctl show "Phố Hồ Việt ﬁ"
    assert_read "Phô Hô Viêt fi"
}

@test "erase-line and clear-screen act, and charlcd's sequences vanish" {
    for command in show print "print --row 1"; do
        read -ra words <<<"$command"
        for pair in 'fetching\r\e[Kok ok' 'fetching\e[2K\e[1Gok ok' 'before\e[2J\e[Hafter after' 'before\e[H\e[Jafter after' \
            'a\e[01;31m\e[Kb\e[m\e[Kc\n\e[K abc' 'abcd\b\b\e[1K\rx x  d' 'a\e[LG0040e1f0e04040201;b\e[Lx1y0;c\e[L+d abcd'; do
            lcdctl clear
            printf '%b' "${pair%% *}" | lcdctl "${words[@]}"
            assert_read "${pair#* }"
        done
    done
}

@test "weather, status, media, box and block symbols" {
    lcdctl show "⛅🌧❄✅❌⏹♫" "├─"
    assert_read "⛅🌧❄✓✗■♬" "├─"
    lcdctl show "└▍╚☔🌩🟢"
    assert_read "└▎└☂⛈●"
}

@test "when slots run short, letters take their other case or a ROM character of their shape" {
    lcdctl show "Подключение к" "сети... ждите"
    assert_read "Подклю4еHие к" "сети... ждите"
    lcdctl show "Для дома южный" "Файл лыжи"
    assert_read "Для ДоMа южHый" "Файл лыжu"
    lcdctl show "Δοκιμάστε ξανά" "ψηφιακό λάθος"
    assert_read "ΔοκιμάσTε ξαvά" "ψnφιακo λάθοσ"
}

@test "the same text gives the same screen, whatever was there before" {
    lcdctl show "Подключение к" "сети... ждите"
    wanted=$(glass "$MOCK")
    for before in "чнтк зб вм" "Ἔξοδος ψυχής" ""; do
        lcdctl show "$before" "$before"
        lcdctl print --row 2 "сети... ждите"
        lcdctl print --row 1 "Подключение к"
        assert_equal "$(glass "$MOCK")" "$wanted"
    done
    lcdctl clear --row 2
    assert_read "Подключение к"
}

@test "an accent is clear of its letter, and a capital differs from its small letter" {
    for letter in À É Ê Ò Ó Ô Õ Ă Č Ě Ğ Ř Ś Š Ž Й; do
        lcdctl show "$letter$(LC_ALL=C.UTF-8 && echo "${letter,,}")"
        mapfile -t both < <(glass "$MOCK" | grep -oE '[0-9a-f]{16}')
        [[ ${both[0]} != "${both[1]}" ]] || fail "$letter equals its small letter"
        for rows in "${both[@]}"; do
            accent=$((16#${rows:2:2}))
            assert_equal "$letter $(((accent | accent << 1 | accent >> 1) & 16#${rows:4:2}))" "$letter 0"
        done
    done
}

@test "the font keeps the ROM's baseline" {
    # Only a descender, a cedilla or an ogonek may use the cursor's row.
    descending() {
        awk 'NF && !/^\/\// && !/^[.#]/ { split($0, label); row = 0; next }
             /^[.#]/ && ++row == 8 { for (i = 1; i <= NF; i++) if ($i != "....." && label[i] <= "00FF") printf "%s ", label[i] }' \
            "$ROOT/data/font.txt"
    }
    prints "00B5 00B8 00C7 00E7 " descending
}

@test "property: any bytes give no control code, and stay in their field" {
    prints "3000 inputs held" property text 3000 1
}

@test "property: every other parser holds on seeded input" {
    for target in glyph pbm xbm bdf picture png bmp config batch values mock state; do
        prints "2000 inputs held" property "$target" 2000 1
    done
}
