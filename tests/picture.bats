#!/usr/bin/env bats
# Pictures of several cells, and the formats that they come in.

load helper

# The diamond's four tiles, as `glass` prints them.
TOP='{0001030307070f1f}{001018181c1c1e1f}'
BOTTOM='{1f0f070703030100}{1f1e1c1c18181000}'
KITE='{040e1f0e04040201}'

# pbm: rows of # and . to a plain PBM.
pbm() {
    awk '{ rows[NR] = $0 } END { print "P1"; print length(rows[1]), NR
        for (i = 1; i <= NR; i++) { gsub(/#/, "1 ", rows[i]); gsub(/\./, "0 ", rows[i]); print rows[i] } }'
}

setup() {
    setup_scratch
    printf '%s\n' .......... ....##.... ...####... ...####... ..######.. ..######.. .########. '##########' >half
    { cat half && tac half; } >diamond.txt
    pbm <diamond.txt >diamond.pbm
}

# draws FILE [OPTION...]: on a blank screen, it is the diamond.
draws() {
    echo "drawing $*"
    lcdctl clear
    prints "" lcdctl picture "$@"
    assert_glass "$TOP" "$BOTTOM"
}

# The byte at that offset of a file, in decimal.
byte_at() {
    od -An -tu1 -j "$2" -N 1 "$1" | tr -d ' '
}

# patch FILE OFFSET BYTES: in printf's notation.
patch() {
    printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# Runs a command in 24 MB of address space, which is less than the pixels of the largest picture take. A sanitized
# build cannot start in that.
capped() (
    ulimit -v 24000
    "$TOOLS/lcdctl" "$@"
)

# A picture of N cells in a row, no two of which are alike.
unlike_cells() {
    local row cell
    for row in {0..7}; do
        for ((cell = 1; cell <= $1; cell++)); do
            if ((cell >> row % 4 & 1)); then printf '##.#.'; else printf '.....'; fi
        done
        echo
    done
}

# icon FILE COLOUR...: a PNG of the rows on standard input. A dot is transparent, and the letters from a
# are those colours.
icon() {
    awk -v colours="${*:2}" '{ rows[NR] = $0 } END { split(colours, colour)
        print "# ImageMagick pixel enumeration: " length(rows[1]) "," NR ",255,srgba"
        for (y = 1; y <= NR; y++) for (x = 1; x <= length(rows[y]); x++) {
            at = index("abcd", substr(rows[y], x, 1))
            print x - 1 "," y - 1 ": (" (at ? colour[at] : "0,0,0,0") ")" } }' | convert txt:- "PNG32:$1"
}

# lights LETTERS FILE [OPTION...]: of the rows in icon.txt, the picture shows just those letters.
lights() {
    local expected
    sed "s/[$1]/#/g; s/[^#]/./g" icon.txt | lcdctl picture -
    expected=$(glass "$MOCK")
    lcdctl clear
    prints "" lcdctl picture "${@:2}"
    assert_equal "$1: $(glass "$MOCK")" "$1: $expected"
}

@test "a picture is cut into cells, and leaves the others and the cursor alone" {
    lcdctl show "0123456789" "abcdefghij"
    lcdctl cursor 1 2
    lcdctl picture --col 4 diamond.pbm
    assert_glass "012${TOP}56789" "abc${BOTTOM}fghij"
    prints "1 2" lcdctl cursor
    printf '%s\n' '######' '#....#' | lcdctl picture --row 2 --col 9 -
    assert_glass "012${TOP}56789" "abc${BOTTOM}fgh{1f10000000000000}{1010000000000000}"
}

@test "like tiles share a slot, and a blank or a block takes none" {
    lcdctl glyph load 0 heart bell a b c d e
    lcdctl show xxxxxxxxxxxxxxxx
    for _ in {1..8}; do
        printf '#####.....#.#.#%.0s' {1..5}
        echo
    done | lcdctl picture -
    assert_glass "$(printf '<FF> {1515151515151515}%.0s' {1..5})x"
    # This ROM has no block, so that needs the one slot too.
    rig 4bit
    printf '##########\n%.0s' {1..8} | lcdctl --rom a02 picture -
    assert_glass "{1f1f1f1f1f1f1f1f}{1f1f1f1f1f1f1f1f}"
}

@test "PNG from ImageMagick, in every colour type and bit depth, interlaced or not" {
    convert diamond.pbm -transparent white PNG32:clear.png
    for kind in 0:{1,2,4,8,16} 2:{8,16} 3:{1,2,4,8} 4:{8,16} 6:{8,16}; do
        type=${kind%:*} depth=${kind#*:}
        for interlace in 0:none 1:PNG; do
            source=diamond.pbm
            ((type < 4)) || source=clear.png
            convert $source -interlace "${interlace#*:}" -define png:color-type="$type" \
                -define png:bit-depth="$depth" made.png
            assert_equal "$(byte_at made.png 25):$(byte_at made.png 24) $(byte_at made.png 28)" "$kind ${interlace%:*}"
            draws made.png
        done
    done
}

@test "PNG from netpbm, with a colour that stands for transparent" {
    # The background is darker than the diamond, and so is off only because it is transparent.
    for maxval in 3 15 255 65535; do
        pamdepth -quiet 3 diamond.pbm | pamfunc -xormask=3 | pamfunc -divisor=3 | pamdepth $maxval >grey.pgm
        pgmtoppm red grey.pgm >red.ppm
        for options in "grey.pgm" "-force grey.pgm" "red.ppm" "-force red.ppm" "-force -interlace red.ppm"; do
            # shellcheck disable=SC2086 # several words
            pnmtopng -quiet -transparent =black $options >made.png
            grep -qa tRNS made.png
            draws made.png
        done
    done
}

@test "BMP from ImageMagick and netpbm, in every depth, with bit fields, and top down" {
    for depth in 1 4 8 24; do
        for system in windows os2; do
            ppmtobmp -quiet -$system -bpp $depth diamond.pbm >made.bmp
            assert_equal "$(byte_at made.bmp "$([[ $system == os2 ]] && echo 24 || echo 28)")" $depth
            draws made.bmp
        done
    done
    for colours in 2 9 99; do
        # A band of greys fills the palette. It comes last in the file, and is cut off by the height.
        convert diamond.pbm \( -size 10x10 xc: -fx '(i + 10 * j) / 100' \) -append -flip +dither \
            -colors $colours -type Palette -compress none made.bmp
        patch made.bmp 22 '\x10'
        draws made.bmp
    done
    for subtype in RGB555: RGB565: ARGB1555:Alpha ARGB4444:Alpha; do
        convert diamond.pbm -type "TrueColor${subtype#*:}" -define "bmp:subtype=${subtype%:*}" made.bmp
        assert_equal "$(byte_at made.bmp 28) $(byte_at made.bmp 30)" "16 3"
        draws made.bmp
    done
    convert diamond.pbm -transparent white -fill white -opaque black -type TrueColorAlpha made.bmp
    assert_equal "$(byte_at made.bmp 28) $(byte_at made.bmp 30)" "32 3"
    draws made.bmp
    # With no bit fields, the fourth byte is alpha unless it is 0 throughout.
    patch made.bmp 30 '\0'
    draws made.bmp
    convert diamond.pbm -alpha set -channel A -evaluate set 0 +channel -type TrueColorAlpha made.bmp
    patch made.bmp 30 '\0'
    draws made.bmp

    # Bit fields for 24 bits, which some programs write.
    convert diamond.pbm -type TrueColor made.bmp
    patch made.bmp 30 '\x03'
    draws made.bmp

    ppmtobmp -quiet <(pbm <half) >made.bmp
    lcdctl clear && lcdctl picture made.bmp
    assert_glass "$TOP"
    patch made.bmp 22 '\xf8\xff\xff\xff'
    lcdctl picture made.bmp
    assert_glass "$BOTTOM"
}

@test "PBM, XBM and text, whatever the file is called and however it was saved" {
    pamtopnm diamond.pbm >raw.png
    pbmtoxbm diamond.pbm >netpbm.xbm
    convert diamond.pbm magick.xbm
    tr . ' ' <diamond.txt | sed 's/ *$//; $s/^/ /' >spaces
    tail -n +3 diamond.pbm >digits
    { echo "# a diamond" && sed 's/^...../& /; s/#/█/g; s/$/\r/' diamond.txt; } | iconv -f utf-8 -t utf-16 >windows
    for file in diamond.pbm raw.png netpbm.xbm magick.xbm diamond.txt spaces digits windows; do
        draws $file
    done
    pnmtopng diamond.pbm | lcdctl picture --col 3 -
    assert_glass "$TOP$TOP" "$BOTTOM$BOTTOM"
    # Over a glyph, a line of this length is a rule.
    printf '%s\n' '####################' '#..................#' | lcdctl picture --page p --front -
    assert_glass "{1f10000000000000}{1f00000000000000}{1f00000000000000}{1f01000000000000}"
}

@test "a PBM may have comments after its height, and a plain one any text after its pixels" {
    printf '%s\n' ..#.. .###. '#####' .###. ..#.. ..#.. ...#. ....# | pbm | tail -n +3 >plain
    # The first byte is a space. The format wants another after a comment, and netpbm does not.
    printf '\x20\x70\xf8\x70\x20\x20\x10\x08' >raw
    for form in 'P1\n5 8# a 1\n|plain|' 'P1 5 8#\r|plain|\nPainted by 1 hand\n' 'P4\n5 8#a\n|raw|' \
        'P4\n5 8#a\n\n|raw|' 'P4\n5 8#a\n#b\n |raw|\n' 'P4\n5#a\n8#b\r\n|raw|'; do
        IFS='|' read -r head pixels tail <<<"$form"
        { printf '%b' "$head" && cat "$pixels" && printf '%b' "$tail"; } >kite
        lcdctl clear && lcdctl picture kite
        assert_glass "$KITE"
    done
    { echo P1 5 7 && cat plain; } >long
    refuses 65 "long:9: more data than the PBM's size allows" lcdctl picture long
}

@test "an XBM's name may hold the words of its macros, and its height may come first" {
    for name in line_width max_height_2 _bits define; do
        pbmtoxbm -name $name diamond.pbm >named.xbm
        draws named.xbm
        sed '1{h;d}; 2G' named.xbm >swapped.xbm
        draws swapped.xbm
    done
    printf '#define %s\n' 'a_height 1' 'a_width 5' $'a_x_hot 0\nchar a_bits[] = {1};' \
        'b_width_height 2' $'b_width_width 5\nchar b_width_bits[] = {2, 4};' >two.xbm
    prints $'a 16 0\nb_width 8 4' bash -c "lcdctl glyph list two.xbm | awk '{ print \$1, \$4, \$5 }'"
}

@test "a PNG may have a text chunk of any size" {
    pnmtopng diamond.pbm >small.png
    { printf 'tEXtComment\0' && head -c 8999992 /dev/zero | tr '\0' x; } >chunk
    # gzip ends with the same checksum, lowest byte first, and then the length.
    read -ra sum < <(gzip -1 <chunk | tail -c 8 | od -An -tx1)
    { head -c 33 small.png && printf '\x00\x89\x54\x40' && cat chunk &&
        printf '%b' "\\x${sum[3]}\\x${sum[2]}\\x${sum[1]}\\x${sum[0]}" && tail -c +34 small.png; } >large.png
    draws large.png
}

@test "a BMP's bit fields are scaled to the nearest grey" {
    pbmmake 2 1 | convert - -type TrueColor -define bmp:subtype=RGB555 made.bmp
    # Red, green and blue of 16, 16 and 11 in 31 are just darker than middle grey, and with 12 just lighter.
    patch made.bmp $(($(wc -c <made.bmp) - 4)) '\x0b\x42\x0c\x42'
    lcdctl picture made.bmp
    assert_glass "{1000000000000000}"
}

@test "dark is on, or else whatever is not transparent, and --invert swaps them" {
    convert diamond.pbm +level-colors 'gray(127),gray(128)' -depth 8 faint.png
    convert diamond.pbm +level-colors 'blue,yellow' colour.png
    convert diamond.pbm -transparent white -fill white -opaque black PNG32:white-on-clear.png
    convert diamond.pbm -fill none -draw 'color 0,0 point' PNG32:black-and-white-on-clear.png
    for file in faint colour white-on-clear black-and-white-on-clear; do
        draws $file.png
    done
    convert diamond.pbm -negate negative.png
    draws negative.png --invert
    # The padding is no part of the picture.
    lcdctl clear
    printf '%s\n' '#..' '.#.' | lcdctl picture --invert -
    assert_glass "{0c14000000000000}"

    convert diamond.pbm +level-colors 'yellow,white' light.png
    prints "lcdctl: warning: light.png: no dot is on, since the picture is too light" lcdctl picture light.png
    pbmmake -white 10 16 >white.pbm
    prints "" lcdctl picture white.pbm
}

@test "--width scales by area, up or down, and keeps the shape" {
    pamenlarge 37 diamond.pbm | pnmtopng >large.png
    draws large.png --width 2
    lcdctl clear
    printf '%s\n' '#....' '.#...' '..##.' '....#' | lcdctl picture --width 2 -
    assert_glass "{1818060601010000}{000000001c1c0303}"
    # Three pixels make two dots, so the middle one is a third of each.
    lcdctl clear
    printf '#...#..#####.##\n%.0s' 1 2 3 | lcdctl picture --width 2 -
    assert_glass "{1010000000000000}{1d1d000000000000}"
    # It is the greys that are averaged, and not dots that are on or off.
    lcdctl clear
    convert -size 10x2 xc:'gray(140)' -fill black -draw 'point 0,0' -fill 'gray(120)' -draw 'line 2,0 2,1' \
        -draw 'point 3,0' -fill white -draw 'point 3,1' grey.png
    lcdctl picture --width 1 grey.png
    assert_glass "{1000000000000000}"
}

@test "a picture that does not fit is refused, with the widest --width that would" {
    lcdctl show before
    strobes=$(counter total_strobes)
    pamenlarge 10 diamond.pbm >large.pbm
    refuses 65 "large.pbm: the picture needs 20 by 20 cells, and from row 1, column 1 the glass has 16 by 2; the widest that would do is --width 2" \
        lcdctl picture large.pbm
    refuses 65 "needs 3 by 3 cells" lcdctl picture --width 3 diamond.pbm
    refuses 65 "from row 2, column 1 the glass has 16 by 1; the widest that would do is --width 1" \
        lcdctl picture --row 2 diamond.pbm
    refuses 65 "--width 1" lcdctl picture --col 16 diamond.pbm
    pbmmake -black 1 100 >tall.pbm
    refuses 65 "no --width would do" lcdctl picture tall.pbm
    unlike_cells 9 >nine
    refuses 65 "needs 9 glyph slots, and 8 of the 8 are free; the widest that would do is --width 8" lcdctl picture nine
    refuses 64 "--row" lcdctl picture --row 3 diamond.pbm
    refuses 66 "gone.png" lcdctl picture gone.png
    assert_counter total_strobes "$strobes"
    lcdctl picture --width 8 nine
}

@test "the slots that count as free are those of its page, and those of the cells that it covers" {
    unlike_cells 8 >eight
    lcdctl picture eight
    lcdctl picture --page other --front diamond.pbm
    assert_glass "$TOP" "$BOTTOM"
    lcdctl page show main
    refuses 65 "needs 4 glyph slots, and 2 of the 8 are free; the widest that would do is --width 1" \
        lcdctl picture --col 7 diamond.pbm
    lcdctl picture --invert eight
    lcdctl show "" "  €"
    lcdctl glyph load 0 a b c d
    refuses 65 "needs 4 glyph slots, and 3 of the 8 are free" lcdctl picture diamond.pbm
    assert_glass "" "  $EURO"
    # A batch is refused whole.
    refuses 65 "input:2: diamond.pbm: the picture needs" lcdctl batch <<<$'print --row 1 new\npicture diamond.pbm'
    assert_glass "" "  $EURO"
    lcdctl batch <<<$'glyph free\npicture diamond.pbm'
    assert_glass "$TOP" "$BOTTOM$EURO"
}

@test "a picture outlasts other pages, an alert, a replug and later text" {
    pnmtopng diamond.pbm >diamond.png
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse" "i2c mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        lcdctl picture --page logo diamond.png
        unlike_cells 8 | lcdctl picture -
        lcdctl page show logo
        assert_glass "$TOP" "$BOTTOM"
        lcdctl alert --for 1ms "БГДЖЗИЙЛ"
        assert_glass "$TOP" "$BOTTOM"
        fault replug
        lcdctl show other
        assert_glass "$TOP" "$BOTTOM"
        lcdctl print --page logo --row 2 --col 3 "БГДЖЗИЙЛ"
        [[ $(glass "$MOCK") == "$TOP"$'\n'"$BOTTOM"?* ]]
    done
}

@test "tiles that gave their slots to loaded glyphs come back when those are freed" {
    lcdctl picture diamond.pbm
    lcdctl glyph load 0 a b c d e f g h
    assert_glass .. ..
    lcdctl show --page other --front other
    lcdctl page show main
    lcdctl glyph free
    assert_glass "$TOP" "$BOTTOM"
}

@test "the glyph commands take the same formats, with --tiles and --invert" {
    printf '%s\n' ..#.. .###. '#####' .###. ..#.. ..#.. ...#. ....# | pbm >kite.pbm
    mkdir -p home/.config/lcdctl/glyphs
    ppmtobmp -quiet kite.pbm >home/.config/lcdctl/glyphs/kite.bmp
    pnminvert kite.pbm | pnmtopng >negative.png
    lcdctl glyph load --invert negative.png
    lcdctl show -e '\0\g{kite}'
    assert_glass "$KITE$KITE"
    lcdctl glyph load 0 --invert kite 1 2 3 4 5 6 7 8
    lcdctl show -e '\0\1'
    assert_glass "{1b1100111b1b1d1e}{1e1d1c1b1a191817}"

    pnmtopng diamond.pbm >diamond.png
    ppmtobmp -quiet diamond.pbm >diamond.bmp
    pbmtoxbm diamond.pbm >diamond.xbm
    for file in diamond.*; do
        lcdctl init
        refuses 65 "--tiles cuts a larger picture into glyphs, and 'lcdctl picture' draws it" lcdctl glyph load "$file"
        lcdctl glyph load --tiles "$file"
        lcdctl show -e '\0\1' '\2\3'
        assert_glass "$TOP" "$BOTTOM"
    done
    refuses 65 "more glyphs than fit" lcdctl glyph load 5 --tiles diamond.png
    lcdctl glyph play 0 --tiles --count 1 --speed 1000 diamond.png
    assert_glass "${BOTTOM#*\}}${TOP#*\}}" "$BOTTOM"
    run -0 lcdctl glyph list --tiles --invert diamond.png
    assert_line -n 3 --regexp '^glyph\[3\] .* 0  1  3  3  7  7 15 31$'
    pbmmake 4096 4096 >huge.pbm
    refuses 65 "more than 4096 tiles" lcdctl glyph list --tiles huge.pbm
}

@test "other kinds of picture are named, with a command that converts them" {
    for kind in gif:GIF jpg:JPEG xpm:XPM webp:WebP pgm:PGM ppm:PPM ico:ICO; do
        convert diamond.pbm -quality 100 "FILE.${kind%:*}"
        mv "FILE.${kind%:*}" nameless
        refuses 65 " ${kind#*:}, which cannot be read" lcdctl glyph load nameless
        run -65 lcdctl picture nameless
        mv nameless "FILE.${kind%:*}"
        sh -c "${output##*: }"
        draws FILE.png
    done
    rm FILE.png
    convert diamond.pbm \( +clone -scale 200% \) FILE.ico
    run -65 lcdctl picture FILE.ico
    sh -c "${output##*: }"
    draws FILE.png
    convert diamond.pbm -type Palette -colors 17 -compress RLE BMP3:FILE.bmp
    patch FILE.bmp 30 '\x01'
    refuses 65 "this BMP is compressed, and cannot be read; make it a PNG" lcdctl picture FILE.bmp
    for start in '' '<?xml version="1.0"?>\n' '\xef\xbb\xbf<!-- a logo -->\n' \
        '<!DOCTYPE svg [\n<!ENTITY a "b">\n]>\n<!-- <b> -->'; do
        printf '%b<svg width="10" height="16"/>\n' "$start" >logo
        refuses 65 "an SVG, which cannot be read; make it a PNG" lcdctl picture logo
    done
    echo '<html><svg/><script>kite = [4, 14, 31, 14, 4, 4, 2, 1];</script></html>' >page.html
    lcdctl glyph load page.html
    lcdctl show -e '\0'
    assert_glass "$KITE"
    for file in sketch.ino font.bdf; do
        refuses 65 "no picture found" lcdctl picture "$FIXTURES/glyphs/$file"
    done
    cat diamond.pbm diamond.pbm >two
    refuses 65 "two:20: a second picture begins here" lcdctl picture two
    sed '5s/#/o/' diamond.txt >slip
    refuses 65 "slip:5: this is not a row of dots" lcdctl picture slip
}

@test "a glyph may be labelled as a netpbm file begins, and such files are still told from it" {
    for label in P1 P2 P3 P4 P5 P6; do
        forms=('..#..\n.###.\n.###.\n.###.\n#####\n.....\n..#..\n.....')
        [[ $label == P[14] ]] || forms+=('4 14 14 14 31 0 4 0' '4\n14\n14\n14\n31\n0\n4\n0' \
            '00100\n01110\n01110\n01110\n11111\n00000\n00100\n00000')
        for rows in "${forms[@]}"; do
            printf '%s\n%b\n' $label "$rows" >labelled
            lcdctl init && lcdctl glyph load labelled && lcdctl show -e '\0'
            assert_glass "$BELL"
        done
    done
    for depth in 1 15 255 65535; do
        for plain in "" -plain; do
            pamdepth -quiet $plain $depth diamond.pbm >grey
            refuses 65 "this is a PGM" lcdctl glyph load grey
            pgmtoppm $plain red grey | sed '1a# a comment' >colour
            refuses 65 "this is a PPM" lcdctl glyph load colour
        done
    done
}

@test "a file that is cut or damaged anywhere is refused, and changes nothing" {
    lcdctl show before
    strobes=$(counter total_strobes)
    convert diamond.pbm -transparent white -strip PNG8:whole.png
    ppmtobmp -quiet diamond.pbm >whole.bmp
    pamtopnm diamond.pbm >whole.pbm
    for file in whole.*; do
        for ((size = $(wc -c <"$file") - 1; size >= 0; size -= 1 + size / 16)); do
            head -c $size "$file" >cut.bin
            refuses 65 "cut.bin:" lcdctl picture cut.bin
        done
    done
    for ((at = 4; at < $(wc -c <whole.png); at += 3)); do
        cp whole.png bad.png
        patch bad.png $at "\\x$(printf %x $(($(byte_at bad.png $at) ^ 4)))"
        refuses 65 "bad.png: the " lcdctl picture bad.png
    done
    for damage in '14 \x07 header is of no known kind' '28 \x03 no known number of bits' \
        '10 \x20 begin inside its header' '46 \x01 not in its palette' '18 \0 is empty'; do
        read -r at bytes cause <<<"$damage"
        cp whole.bmp bad.bmp
        patch bad.bmp "$at" "$bytes"
        refuses 65 "$cause" lcdctl picture bad.bmp
    done
    assert_counter total_strobes "$strobes"
}

@test "the size is checked before anything is decoded, so a cap on memory is no trouble" {
    pbmmake -black 4097 4096 >wide.pbm
    pnmtopng wide.pbm >wide.png
    pbmmake -black 4096 4096 >most.pbm
    pnmtopng most.pbm >most.png
    ppmtobmp -quiet diamond.pbm >vast.bmp
    patch vast.bmp 18 '\xff\xff\xff\x7f\x00\x00\x00\x80'
    truncate -s 200M vast.bmp
    printf 'P1 99999999999999999999 1\n' >vast.pbm
    printf '#define a_width 8\n#define a_height 4097\nchar a_bits[] = {0};' >tall.xbm
    printf '#.\n%.0s' {0..4096} >tall.txt
    for file in wide.pbm wide.png vast.bmp vast.pbm tall.xbm tall.txt; do
        refuses 65 "pixels; the limit is 4096 by 4096" capped picture --width 1 $file
    done
    refuses 65 "4096 dots wide" capped glyph load most.png
    refuses 65 "not enough memory for 4096 by 4096 pixels" capped picture --width 1 most.png
    truncate -s 257M vast.bmp
    refuses 65 "larger than the limit of 256 MiB" capped picture vast.bmp
    refuses 65 "larger than the limit of 16 MiB" lcdctl picture /dev/zero

    # The file is not held whole, so one that is larger than a glyph file may be is read too.
    lcdctl picture --width 1 most.png
    pamtopnm -plain most.pbm | lcdctl picture --col 2 --width 1 -
    assert_glass "{1f1f1f1f1f000000}{1f1f1f1f1f000000}"
}

BROWN=112,64,16,255 AMBER=224,160,48,255 CREAM=255,243,196,255

@test "a pale icon with a few dark pixels is split at its own mean grey" {
    printf '%s\n' ....bb.... ...bccb... ...bccb... ..bcbbcb.. ..bcbbcb.. .bccccccb. .bccccccbd bbbbbbbaad >icon.txt
    icon sign.png $BROWN $AMBER $CREAM 0,0,0,100 <icon.txt
    lights ab sign.png
    lights cd. sign.png --invert
    convert sign.png -scale 400% large.png
    lights ab large.png --width 2
    # With nothing transparent, or with no grey, middle grey stands.
    convert sign.png -background white -flatten opaque.png
    lights a opaque.png
    icon plain.png 0,0,0,255 255,255,255,255 255,255,255,255 0,0,0,100 <icon.txt
    lights a plain.png
}

@test "the rules for a pale icon end at a quarter and at a tenth" {
    # Of 40 pixels that are not transparent, so many are brown and so many amber.
    for case in "10 10 a" "9 10 ab" "1 3 ab" "1 2 abc" "1 0 abc" "0 10 abc"; do
        read -r brown amber letters <<<"$case"
        { printf "%${brown}s" | tr ' ' a && printf "%${amber}s" | tr ' ' b &&
            printf "%$((40 - brown - amber))s" | tr ' ' c && echo ..........; } | fold -w 10 >icon.txt
        icon pale.png $BROWN 140,140,140,255 $CREAM <icon.txt
        lights "$letters" pale.png
    done
}

@test "--threshold takes the place of middle grey and of the rules for a pale icon" {
    printf '%s\n' .bbb. bcccb bcacb bcccb .bbb. >icon.txt
    icon ring.png $BROWN $AMBER $CREAM <icon.txt
    for case in 3:abc 20:ab 50:a; do
        lights "${case#*:}" ring.png --threshold "${case%:*}"
    done
    lights c. ring.png --threshold 20 --invert
    refuses 0 "no dot is on" lcdctl picture --threshold 99 ring.png
    icon pale.png $AMBER $AMBER $CREAM <icon.txt
    lights ab pale.png --threshold 20
    icon white.png 255,255,255,255{,,} <icon.txt
    lights abc white.png --threshold 20

    lcdctl show -e '\0'
    for command in "load 0" "play --count 1 0"; do
        read -ra words <<<"$command"
        lcdctl glyph load 0 bell
        lcdctl glyph "${words[@]}" --threshold 50 ring.png
        assert_glass "{0000040000000000}"
    done
    run -0 lcdctl glyph list --threshold 50 ring.png
    assert_output --partial " 0  0  4  0  0"
    for threshold in 0 100 x; do
        refuses 64 "--threshold must be" lcdctl picture --threshold $threshold ring.png
        refuses 64 "--threshold must be" lcdctl glyph load --threshold $threshold bell
    done
}

@test "--threshold judges a dot after scaling, so that a low one keeps thin lines" {
    printf '#.......#.......#...\n%.0s' {1..32} >lines.txt
    refuses 0 "no dot is on" lcdctl picture --width 1 --threshold 26 lines.txt
    lcdctl picture --width 1 --threshold 25 lines.txt
    assert_glass "{1515151515151515}"
}
