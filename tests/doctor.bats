#!/usr/bin/env bats
# The true line is always among those named, and a sound panel is never blamed.

load helper

# blames "FAULT WORDS" LINE...: these lines are named, and at most one other.
blames() {
    local words named line
    read -ra words <<<"$1"
    echo "fault: $1"
    fault "${words[@]}"
    run -1 lcdctl doctor --json
    named=$(jq -r '.suspects[].line | ascii_downcase | sub("/"; "") | sub("backlight"; "bl")' <<<"$output")
    for line in "${@:2}"; do
        grep -qx "$line" <<<"$named" || fail "$line is not among: $named"
    done
    [[ $(wc -l <<<"$named") -le $# ]] || fail "too many suspects: $named"
    fault clear
}

every_single_fault() {
    local line before
    rig "$1" "$2"
    for line in rs rw e db4 db5 db6 db7 "${@:3}"; do
        # From power-up, and from a panel that was in use.
        for before in "fault replug" "lcdctl show one two"; do
            $before && blames "open $line" "$line"
            $before && blames "stuck $line low" "$line"
            $before && blames "stuck $line high" "$line"
            $before && blames "dead $line" "$line"
        done
    done
}

pairs() {
    local pair
    for pair in "${@:2}"; do
        lcdctl show one two
        blames "$1 $pair" "${pair% *}" "${pair#* }"
    done
}

# every_crossing LINE...: each pair of them is named, and nothing else, from power-up or from use.
every_crossing() {
    local later=("$@") a b turn=0 named
    for a in "$@"; do
        later=("${later[@]:1}")
        for b in "${later[@]}"; do
            case $((turn++ % 3)) in
            0) fault swap "$a" "$b" && fault replug && run -74 lcdctl show x ;;
            1) lcdctl show one two && fault swap "$a" "$b" ;;
            2) lcdctl init && lcdctl cursor 2 5 && fault swap "$a" "$b" ;;
            esac
            run -1 lcdctl doctor --json
            named=$(jq -r '.suspects[] | .line + " " + .fault[:7] | ascii_downcase | sub("/"; "") | sub("backlight"; "bl")' <<<"$output")
            assert_equal "$(sort <<<"$named")" "$(printf '%s swapped\n' "$a" "$b" | sort)"
            fault clear
        done
    done
    assert_equal $turn $(($# * ($# - 1) / 2))
}

@test "every single-line fault: MPSSE" {
    every_single_fault 4bit mpsse
}

@test "every single-line fault: bitbang" {
    every_single_fault 4bit bitbang
}

@test "every single-line fault: 8-bit" {
    every_single_fault 8bit mpsse db0 db1 db2 db3
}

@test "every single-line fault: I2C" {
    every_single_fault i2c mpsse
}

@test "every single-line fault: through the real libftdi1" {
    use_libftdi
    every_single_fault lcdproc mpsse
}

@test "either enable of a 40x4" {
    rig e2=C4 mpsse 40x4
    for line in e e2; do
        blames "open $line" "$line"
        blames "stuck $line high" "$line"
    done
}

@test "shorted neighbours, at the adapter or at the LCD" {
    for bus in "4bit mpsse" "4bit bitbang" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        pairs short "rs db4" "db4 rw" "rw e" "e bl" "bl db5" "db5 db6" "db6 db7" "rs rw" "db4 db5" "db7 e"
        pairs bridge "db4 db5" "db5 db6" "db6 db7"
    done
}

@test "a stuck backlight pin, whether the light was on or off" {
    for light in on off; do
        for level in low high; do
            lcdctl backlight $light
            blames "stuck bl $level" bl
        done
    done
}

@test "every pair of crossed lines: FT232H" {
    for bus in "4bit mpsse" "4bit bitbang" "lcdproc mpsse"; do
        rig "${bus% *}" "${bus#* }"
        every_crossing rs rw e bl db4 db5 db6 db7
    done
    fault pull-down
    every_crossing db7 db6 db5 db4 bl e rw rs
}

@test "every pair of crossed lines: eight bits, and two controllers" {
    rig 8bit
    every_crossing rs rw e bl db0 db1 db2 db3 db4 db5 db6 db7
    rig e2=C4 mpsse 40x4
    every_crossing rs rw e2 bl db4 db7
}

@test "every pair of crossed lines, on an LCD that drives its last answer when R/W rises under E" {
    for bus in "4bit mpsse" "lcdproc bitbang" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        fault quirk last-answer
        every_crossing rs rw e bl db4 db5 db6 db7
    done
    for panel in "8bit 16x2" "e2=C4 40x4" "pi-spy,rw=4:3v3 16x2"; do
        rig "${panel% *}" mpsse "${panel#* }"
        fault quirk last-answer
        every_crossing rw e rs db7
        [[ $panel != e2=* ]] || every_crossing rw e2 rs
        lcdctl show one two
        blames "open rs" rs
    done
}

@test "every pair of crossed lines: backpacks and GPIO" {
    rig i2c
    every_crossing rs rw e bl db4 db5 db6 db7
    rig i2c-plate i2c-dev
    every_crossing rs rw e red db4 db7
    rig pi-spy,rw=4:3v3,bl=17
    every_crossing rs rw e bl db4 db5 db6 db7
}

@test "wires that are left crossed work with the wiring that it gives, unless the mode forbids that" {
    use_libftdi
    for case in "lcdproc rs rw" "lcdproc,bl=D7:low e bl" "8bit db0 db7" "i2c-mjkdz rw db5"; do
        read -r wiring a b <<<"$case"
        rig "$wiring"
        fault swap "$a" "$b"
        run -1 lcdctl doctor
        [[ $output =~ "wires are crossed; move them, or use --wiring "([^$'\n']*) ]]
        prints "" lcdctl --wiring "${BASH_REMATCH[1]}" show one two
        assert_glass one two
    done
    rig 4bit
    fault swap rs e
    run -1 lcdctl doctor
    assert_line "fault    lines: wires are crossed; move them"
    assert_line "         RS, LCD pin 4, to D0: swapped: it is really on the pin for E"
}

@test "an OLED that crossed wires have thrown from eight wires to four has them all named" {
    for pair in "db2 db6" "db1 db3" "db5 db6" "db0 db4" "db1 rs"; do
        rig 8bit mpsse "" ws0010
        lcdctl show one two
        fault swap "${pair% *}" "${pair#* }"
        run -1 lcdctl doctor
        assert_line --regexp "^ +DB${pair:2:1}, "
        assert_output --regexp "wires are crossed|which crossed or loose data wires cause"
    done
}

@test "no crossed pair of data wires gets past the first run after a plug-in" {
    for panel in "8bit 0 ws0010" "8bit 0 generic" "4bit 4 ws0010" "4bit 4 generic"; do
        read -r wiring first module <<<"$panel"
        for ((a = first; a < 7; a++)); do
            for ((b = a + 1; b < 8; b++)); do
                rig "$wiring" mpsse "" "$module"
                lcdctl show one two
                fault swap "db$a" "db$b"
                fault replug
                run -74 lcdctl show x
            done
        done
    done
}

@test "crossed wires are found on an OLED that is slow to switch on" {
    for pair in "db4 db6" "db5 db6" "rw db6" "rs e"; do
        rig 4bit mpsse 40x2 ws0010
        fault slow 3
        lcdctl show one two
        fault swap "${pair% *}" "${pair#* }"
        fault replug
        run -1 lcdctl doctor
        assert_line --partial "wires are crossed"
    done
}

@test "an LCD that is enabled behind its back is blamed on E, even if no one crossing explains it" {
    fault swap e db5
    fault open db6
    run -1 lcdctl doctor --json
    prints "E high at the LCD: open, or crossed with other wires" jq -r '.suspects[] | .line + " " + .fault' <<<"$output"
}

@test "looking for crossed wires breaks no rule of the bus where none is crossed" {
    for bus in "4bit mpsse" "lcdproc mpsse" "4bit bitbang" "i2c mpsse"; do
        for trouble in rw-grounded "open e" "open db5"; do
            rig "${bus% *}" "${bus#* }"
            lcdctl show one two
            read -ra words <<<"$trouble"
            fault "${words[@]}"
            run -1 lcdctl doctor
            refute_line --partial swapped
            assert_counter excused 0
        done
    done
    rig 4bit
    fault slow 100
    run -1 lcdctl doctor
}

@test "it gives both names of the pin, and knows the I2C switch" {
    fault stuck db5 low
    run -1 lcdctl doctor
    assert_line --partial "DB5, LCD pin 12, to D5: stuck low"
    fault clear
    fault short db4 rw
    run -1 lcdctl doctor
    assert_line --partial "I2C switch"
}

@test "no LCD looks like a loose E or a grounded R/W, so all are listed" {
    fault no-lcd
    run -1 lcdctl doctor
    assert_line --partial "there is no LCD"
    assert_line --partial "E, LCD pin 6, to D3"
    assert_line --partial "--wiring rw=none"
}

@test "a sound panel is never blamed, and gets its screen back" {
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "lcdproc mpsse" "ftdi-hd44780 bitbang" "rw=none mpsse" "i2c mpsse"; do
        for condition in replug pull-down "set-bits 5us" stray-strobe; do
            rig "${bus% *}" "${bus#* }" 20x4
            lcdctl doctor >/dev/null
            lcdctl glyph load 0 heart
            lcdctl show -e '\0 €' "" "" last
            lcdctl cursor 2 2 --style block
            read -ra words <<<"$condition"
            fault "${words[@]}"
            run -0 lcdctl doctor
            assert_line --regexp "No fault found.*contrast.*voltage"
            assert_glass "$HEART $EURO" "" "" last
            assert_lights "backlight on, block at 2 2"
        done
    done
}

@test "it first names whatever setting makes the glass look dead, and that advice brings the text back" {
    for wiring in 4bit rw=none pi-spy,bl=17 i2c-grove; do
        rig "$wiring"
        [[ $wiring != pi-* ]] || fault gpio keeps
        lcdctl show Hello
        lit=$(glass "$MOCK" lights)
        for cause in "display off" "backlight off" "alert --hold ' '" "show --page empty --front ''" \
            "alert --hold Hot" "show --page net --front eth0"; do
            eval "lcdctl $cause"
            [[ $(glass "$MOCK") != Hello || $(glass "$MOCK" lights) != "$lit" ]]
            run -0 lcdctl doctor
            [[ $output =~ "No fault found. "([^.]*"; run '"([^\']*)"'. If the glass is still blank") ]]
            cure=${BASH_REMATCH[2]}
            [[ $(lcdctl doctor --json | jq -r .advice) == "${BASH_REMATCH[1]}"* ]]
            $cure
            assert_glass Hello
            assert_lights "$lit"
        done
        run -0 lcdctl doctor
        assert_line --partial "No fault found. If the glass"
    done
    lcdctl alert --hold --name raid RAID
    lcdctl alert --hold --name blank ' '
    run -0 lcdctl doctor
    assert_line --partial "run 'lcdctl alert --clear --name blank'."
    lcdctl page show net
    run -0 lcdctl doctor
    assert_line --regexp "An alert covers.*The page 'net' is in front of main"
    lcdctl alert --clear
    lcdctl display off && lcdctl backlight off
    run -0 lcdctl doctor
    assert_line --regexp "display is off.*backlight is off.*contrast"
}

@test "it puts the screen back even without remembered state" {
    lcdctl glyph load 0 heart bell
    lcdctl show -e 'kept \0'
    rm state/*.state
    lcdctl doctor
    lcdctl print -e '\1'
    assert_glass "kept $HEART$BELL"
}

@test "it tests both RAMs" {
    fault bad-ram
    run -1 lcdctl doctor
    assert_line --regexp "^fault +ddram"
    assert_line --regexp "^fault +cgram"
}

@test "it measures the instruction times, and its suggestion works" {
    rig 4bit mpsse "" tcb1602aa
    lcdctl doctor --json >report.json
    # The mock's are 52.6 us and 2160 us.
    jq -e '.ok and (.timing.short_us | . >= 52 and . <= 56) and (.timing.long_us | . >= 2160 and . <= 2180)' report.json
    for bus in "4bit mpsse" "4bit bitbang" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        fault slow 3
        run -0 lcdctl doctor
        assert_line --partial "slower than the profile"
        times=$(lcdctl doctor --json | jq -r .timing.exec_time)
        rm state/*.state
        lcdctl --exec-time "$times" init
        assert_counter lost_strobes 0
    done
}

# assert_no_time_above SHORT_US LONG_US REPORT: of those that the report says were measured.
assert_no_time_above() {
    [[ ! $3 =~ "short instructions take "([0-9]+) ]] || ((BASH_REMATCH[1] <= $1)) || fail "$3"
    [[ ! $3 =~ "long ones "(take )?([0-9]+) ]] || ((BASH_REMATCH[2] <= $2)) || fail "$3"
}

@test "it never says that instructions take longer than the times that it says to keep" {
    rig 4bit bitbang
    fault chip ft232r
    run -0 lcdctl doctor
    assert_line "ok       timing: instructions end within the times in force, so keep --exec-time 100us,4100us"
    rig 4bit mpsse "" tcb1602aa
    run -0 lcdctl --exec-time 60us,2500us doctor
    assert_line --regexp "short instructions take 5. us, long ones 21.. us, so keep --exec-time 60us,2500us$"
}

@test "it suggests a longer time only for a panel that needs one, and then always" {
    for bus in "4bit mpsse" "4bit bitbang" "i2c mpsse"; do
        # The mock is as slow as its sheet allows: 100 us and 4.1 ms.
        rig "${bus% *}" "${bus#* }"
        run -0 lcdctl doctor
        assert_line --regexp "^ok +timing: .*, so keep --exec-time 100us,4100us$"
        assert_no_time_above 100 4100 "$output"
        lcdctl doctor --json | jq -e '.timing.exec_time == "100us,4100us"'
        lcdctl --exec-time 1ms,4200us doctor --json | jq -e '.timing.exec_time | test("^1[4-9].us,4200us$")'
        run -0 lcdctl --exec-time 1ms,20ms doctor
        assert_line --regexp "so with a margin you can use --exec-time 1[4-9].us,[56][0-9]00us$"
    done
    rig 4bit
    for times in 90us,4100us 100us,3900us; do
        run -0 lcdctl --exec-time $times --pace busy doctor
        assert_line --partial "slower than the profile; use"
    done
}

@test "the times that it says to keep are not rounded down" {
    rig 4bit mpsse "" tcb1602aa
    run -0 lcdctl --exec-time 52.7us,2160.5us doctor
    assert_line --partial "so keep --exec-time 53us,2161us"
}

@test "it checks the adapter and the permissions" {
    for problem in "absent adapter" "denied permissions" "held adapter"; do
        fault adapter "${problem% *}"
        run -1 lcdctl --timeout 0 doctor
        assert_line --regexp "^fault +${problem#* }: "
    done
    fault clear
    fault half-command
    run -0 lcdctl doctor
    assert_line "ok       mode: MPSSE answers"
}
