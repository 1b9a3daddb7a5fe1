#!/usr/bin/env bats
# After each fault the next command is right, with no init.

load helper

BUSES=("4bit mpsse" "4bit bitbang" "rw=none mpsse" "rw=none bitbang" "8bit mpsse" "lcdproc mpsse" "i2c mpsse")

furnish() {
    rig "${1% *}" "${1#* }"
    lcdctl glyph load 0 heart
    lcdctl show -e 'kept \0 €' old
    lcdctl cursor --style underline
    lcdctl backlight off
}

assert_heals() {
    prints "" lcdctl print --row 2 -e 'new \g{bell}'
    assert_glass "kept $HEART $EURO" "new $BELL"
    assert_lights "backlight off, underline at 2 6"
}

# A fault has fired if the run after it has more to do than the same run without it.
heals_from() {
    local bus healthy fired=0
    for bus in "${BUSES[@]}"; do
        furnish "$bus"
        assert_heals
        healthy=$(counter elapsed_ns)
        furnish "$bus"
        fault "$@"
        assert_heals
        (($(counter elapsed_ns) < healthy + 4000000)) || fired=$((fired + 1))
        lcdctl clear --row 2
        lcdctl cursor home
        fault "$@"
        assert_heals
    done
    # A write-only panel is reset in every run anyway, so only those that can be read must do more.
    ((fired >= 5)) || fail "$* fired on $fired buses"
}

@test "the decision is the table in docs/checks.md" {
    rows=0
    while IFS='|' read -r _ _ evidence reset reading repaint shift _; do
        read -ra words <<<"${evidence//\`/}"
        assert_equal "$evidence: $(decide "${words[@]}")" "$evidence: $(xargs <<<"$reset$reading$repaint$shift")"
        rows=$((rows + 1))
    done < <(sed -n '/^| Case | Evidence/,/^$/p' "$ROOT/docs/checks.md" | grep '| `')
    ((rows >= 25))
}

@test "text that a shift has hidden comes back after a power cut too" {
    lcdctl show abcdef
    lcdctl shift left 3
    fault power-loss
    assert_glass
    lcdctl backlight on
    lcdctl shift right 3
    assert_glass abcdef
}

@test "the adapter was replugged" {
    heals_from replug
}

@test "the LCD alone lost power" {
    heals_from power-loss
}

@test "a stray strobe" {
    heals_from stray-strobe
}

@test "a half-sent MPSSE command" {
    heals_from half-command 0x80
    heals_from half-command 0x8f
    heals_from half-command 0x11
}

@test "another program left another mode" {
    for mode in uart bitbang syncbb mpsse; do
        heals_from mode "$mode"
    done
}

@test "any one strobe is lost" {
    for bus in "${BUSES[@]:0:5}"; do
        furnish "$bus"
        for ((strobe = 1; strobe <= 70; strobe++)); do
            # These letters are the ones whose nibbles can pair up into a display shift.
            losing "$strobe" lcdctl print --row 2 "Squa1 wa$((strobe % 10))aaaaaaa"
            can_read || lcdctl print --row 2 "Squa1 wa$((strobe % 10))aaaaaaa"
            assert_glass "kept $HEART $EURO" "Squa1 wa$((strobe % 10))aaaaaaa"
        done
    done
}

@test "a lost strobe is caught where the address counter would be right by chance" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode" 40x2
        for ((strobe = 1; strobe <= 36; strobe++)); do
            # The counter is at 0 already, or wraps there from the end of slot 7.
            lcdctl clear
            losing "$strobe" assert_read
            losing "$strobe" lcdctl print "€ $strobe"
            assert_glass "$EURO $strobe"
        done
    done
}

@test "a lost address set is caught where the count would wrap to the same place" {
    rig 4bit mpsse 20x4
    for strobe in {1..10}; do
        lcdctl clear
        lcdctl cursor 4 13
        losing "$strobe" lcdctl print --row 1 "€"
        assert_glass "$EURO"
    done
}

@test "a strobe that is lost in the reset leaves no wrong Function Set" {
    for bus in "4bit mpsse timed" "4bit mpsse busy" "i2c i2c-dev timed"; do
        read -r wiring mode pace <<<"$bus"
        for strobe in {1..12}; do
            rig "$wiring" "$mode"
            fault quirk function-bits
            losing "$strobe" lcdctl --pace "$pace" show lit
            assert_glass lit
        done
    done
}

@test "a strobe that is lost in the reset does not leave a WS0010 dark" {
    for wiring in 4bit 8bit; do
        for strobe in {5..24}; do
            rig "$wiring" mpsse "" ws0010
            losing "$strobe" lcdctl show lit
            assert_glass lit
        done
    done
}

@test "a lost strobe is caught where the pull-ups give the right nibble" {
    for strobe in {1..16}; do
        lcdctl cursor 2 16 --style underline
        losing "$strobe" lcdctl cursor --style block
        assert_lights "backlight on, block at 2 16"
    done
}

@test "a lost strobe is caught where reading back would find nothing amiss" {
    for bus in "4bit mpsse" "4bit bitbang"; do
        rig "${bus% *}" "${bus#* }"
        lcdctl glyph load 3 heart
        lcdctl show "é € ~" kept
        for strobe in {1..32}; do
            # The same glyphs again, and then the counter going from 0x20 back to 0x02.
            lcdctl cursor 2 1
            losing "$strobe" lcdctl print --row 1 --col 1 "é € ~"
            lcdctl cursor 1 3 --style underline
            losing "$strobe" lcdctl glyph load 3 heart
            assert_lights "backlight on, underline at 1 3"
            assert_read "é € ~" kept
        done
    done
}

@test "a strobe that is lost at the end of a line is caught in bitbang mode" {
    rig 4bit bitbang 20x4
    for strobe in {79..90}; do
        lcdctl show one two
        losing "$strobe" lcdctl show uno dos
        assert_glass uno dos
    done
}

@test "a strobe that is lost within a shift is caught" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        lcdctl show abcdef
        for strobe in {1..16}; do
            losing "$strobe" lcdctl shift left 2
            assert_glass cdef
            losing "$strobe" lcdctl shift right 4
            assert_glass "  abcdef"
            lcdctl shift left 2
        done
    done
}

@test "a strobe that is lost in a poll of the busy flag is caught" {
    for bus in "4bit mpsse" "4bit bitbang"; do
        furnish "$bus"
        for strobe in {1..24}; do
            # The counter passes 0x0f and 0x44, which a poll could give out of step too.
            for place in "1 15" "2 4"; do
                lcdctl show "0123456789abcdef" "0123456789abcdef"
                lcdctl cursor "${place% *}" "${place#* }" --style off
                losing "$strobe" lcdctl --pace busy print XY
                losing "$strobe" lcdctl --pace busy cursor "${place% *}" "${place#* }" --style block
                assert_lights "backlight off, block at $place"
                run -0 losing "$strobe" lcdctl --pace busy read
                [[ $place == 2* ]] || assert_output $'0123456789abcdXY\n0123456789abcdef'
                [[ $place == 1* ]] || assert_output $'0123456789abcdef\n012XY56789abcdef'
            done
        done
    done
}

@test "polls do not hide a move to the address that a read out of step gives" {
    lcdctl show unshifted
    for strobe in {1..12}; do
        lcdctl raw cmd:0x90
        losing "$strobe" lcdctl --pace busy cursor 1 2 --style off
        assert_glass unshifted
    done
}

@test "the last address set is checked after a poll, even where reading is dear" {
    rig 4bit bitbang
    lcdctl --pace busy show first
    lcdctl --pace busy print --row 1 last
    strobes=$(counter strobes)
    for ((strobe = strobes - 10; strobe <= strobes; strobe++)); do
        lcdctl --pace busy show first
        losing "$strobe" lcdctl --pace busy print --row 1 last
        assert_glass last
    done
}

@test "a write-only run that fails to undo a shift is made up for by the next" {
    rig rw=none
    for setting in on off; do
        for strobe in {1..12}; do
            lcdctl shift left 3
            lcdctl display "$setting"
            losing "$strobe" lcdctl show undone
            lcdctl display on
            assert_glass undone
        done
    done
}

@test "a Clear that a lost strobe makes does not outlast a write-only run" {
    for module in generic ws0010; do
        rig rw=none mpsse 8x1 "$module"
        lcdctl show abcdefgh
        lcdctl shift left 1
        for strobe in {1..16}; do
            losing "$strobe" lcdctl backlight on
            lcdctl backlight on
            assert_glass bcdefgh
        done
    done
}

@test "a write-only backpack is mended after any lost strobe" {
    rig i2c,rw=none
    for strobe in {1..12}; do
        losing "$strobe" lcdctl show "A              3" a
        lcdctl show mended
        assert_glass mended
    done
}

@test "the last run was killed at any USB packet" {
    for bus in "${BUSES[@]}"; do
        furnish "$bus"
        for ((packet = 1; ; packet++)); do
            fault kill "$packet"
            run lcdctl print --row 2 "àáâ killed"
            [[ $status == 0 ]] || assert_failure 137
            finished=$((!status))
            assert_heals
            ((!finished)) || break
        done
        ((packet > 2))
    done
}

@test "a run that polls was killed during Return Home" {
    for panel in "4bit mpsse generic" "4bit bitbang generic" "8bit mpsse ws0010" "4bit mpsse ws0010"; do
        read -r wiring mode module <<<"$panel"
        [[ $panel != "4bit mpsse ws0010" ]] || use_libftdi
        rig "$wiring" "$mode" "" "$module"
        for ((packet = 1; packet <= 12; packet++)); do
            lcdctl shift left 1
            fault kill "$packet"
            run -137 lcdctl --pace busy show killed
            prints "" lcdctl show next
            assert_glass next
        done
    done
}

@test "the state is missing, truncated, corrupt, from the future or stale" {
    for bus in "${BUSES[@]}"; do
        for damage in missing truncated corrupt future stale earlier; do
            furnish "$bus"
            state=$(echo state/*.state)
            cp "$state" earlier
            lcdctl show "àáâãå" other
            lcdctl shift left 3
            case $damage in
            future) printf 'lcdctl state 99\n' >"$state" ;;
            earlier) cp earlier "$state" ;;
            *) fault state "$damage" ;;
            esac
            prints "" lcdctl print --row 2 "5 €"
            assert_equal "$(glass "$MOCK" | sed -n 2p)" "5 $EURO"
        done
    done
}

@test "without state, a readable panel keeps its text, glyphs, cursor and backlight" {
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse"; do
        furnish "$bus"
        rm state/*.state
        lcdctl print " é"
        assert_read "kept ♥ €" "old é"
        assert_lights "backlight off"
    done
}

@test "the cursor follows another program's address counter only if the text has changed too" {
    lcdctl show one
    LCDCTL_STATE_DIR=elsewhere lcdctl cursor 2 5
    lcdctl print +
    assert_glass one+
    LCDCTL_STATE_DIR=elsewhere lcdctl print --row 2 two
    lcdctl print +
    assert_glass one+ two+
}

@test "without state, pins that only look parked do not hide a shift" {
    lcdctl shift left 3
    play "$MOCK" 8092ff 81 87 read
    fault state missing
    lcdctl print --row 1 whole
    assert_glass whole
}

@test "without state, a write-only panel keeps the rows that were not touched" {
    furnish "rw=none mpsse"
    rm state/*.state
    lcdctl print --row 2 new
    assert_glass "kept $HEART $EURO" new
}

@test "a healthy run never clears, blanks or recovers" {
    for bus in "${BUSES[@]}"; do
        furnish "$bus"
        for command in "show one €" "show two é" clear "print x" "cursor home" "glyph load 1 bell" "bar 51"; do
            read -ra words <<<"$command"
            prints "" lcdctl -v "${words[@]}"
            assert_counter backlight_changes 0
        done
        assert_counter total_blankings 0
    done
}

@test "a warm show is one stream" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl init
        lcdctl show 0123456789abcdef fedcba9876543210
        assert_counter_at_most transfers 10
    done
}

@test "a clone three times slower still gets the text, and is not raced again" {
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "i2c mpsse"; do
        furnish "$bus"
        fault slow 3
        assert_heals
        [[ $bus == i2c* ]] || (($(counter lost_strobes) > 0))
        lcdctl show second run
        assert_counter lost_strobes 0
        rig "${bus% *}" "${bus#* }"
        fault slow 3
        lcdctl print "cold €"
        assert_glass "cold $EURO"
    done
}

@test "-v says what was recovered" {
    lcdctl show x
    fault power-loss
    prints "lcdctl: recovered: the LCD had lost power or was out of step" lcdctl -v show y
}

@test "with R/W tied to ground, it draws blind and says what to do" {
    for mode in mpsse bitbang; do
        for pace in timed busy; do
            rig 4bit "$mode"
            fault rw-grounded
            refuses 74 "--wiring 4bit,rw=none, otherwise run 'lcdctl doctor'" lcdctl --pace "$pace" print --row 2 "5 €"
            assert_glass "" "5 $EURO"
            refuses 74 "no answer" lcdctl --pace "$pace" print --row 1 blind
            refuses 74 "no answer" lcdctl read
            assert_glass blind "5 $EURO"
        done
    done
}

@test "with no LCD, or a busy flag that never clears, every wait ends" {
    for problem in no-lcd "stuck db7 high"; do
        rig 4bit
        read -ra words <<<"$problem"
        fault "${words[@]}"
        refuses 74 "no answer" lcdctl show x
        refuses 74 "no answer" lcdctl status --wait
    done
}

@test "SIGINT and SIGTERM leave E low and no half byte" {
    { printf 'print --row 1 begun\ncursor\nsleep 0\n' && yes "print --row 1 busy" | head -n 50000; } >long.lcd
    for signal in INT TERM; do
        for bus in "4bit mpsse" "4bit bitbang" "rw=none mpsse" "rw=none bitbang"; do
            furnish "$bus"
            rm -f begun
            # A shell starts its background jobs with SIGINT ignored.
            in_background env --default-signal=INT lcdctl batch long.lcd >begun
            eventually test -s begun
            sleep 0.05
            kill -s "$signal" "$BACKGROUND"
            code=0
            wait "$BACKGROUND" || code=$?
            assert_equal "$code" $((128 + $(kill -l "$signal")))
            [[ $(glass "$MOCK") == @(begun|busy)$'\n'* ]]
            prints "" lcdctl -v print --row 2 calm
        done
    done
}

@test "soak: 2,000 random commands and faults" {
    host 0 0 0 -1
    run -0 soak "$BUILD/lcdctl" . 2000 1
    assert_output --regexp "^2000 steps, [0-9]{3} faults fired, 1[6-9][0-9]{2} screens compared, none wrong$"
}
