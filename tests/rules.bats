#!/usr/bin/env bats
# The rules of docs/recovery.md, by their numbers. The soak tries the first four in combination.
# Rule 6 has numbers.bats and pick.bats.

load helper

WRITE_ONLY=("rw=none mpsse" "i2c,rw=none mpsse" "i2c-grove i2c-dev" "pi-spy releases")

@test "1: a write beneath an alert or behind a page brings the glass back after a power cut" {
    for bus in "${WRITE_ONLY[@]}"; do
        rig "${bus% *}" "${bus#* }"
        lcdctl alert --hold FIRE
        fault power-loss
        lcdctl show tick
        assert_glass FIRE
        lcdctl alert --clear
        fault power-loss
        lcdctl show --page behind x
        assert_glass tick
    done
}

@test "1: a shift that a write-only run could not undo is undone by the next" {
    rig rw=none
    wrong=0
    for packet in {6..13}; do
        lcdctl show hello
        fault kill "$packet"
        run -137 lcdctl shift right 21
        losing 5 lcdctl print ""
        [[ $(glass "$MOCK") == hello ]] || wrong=$((wrong + 1))
        lcdctl print !
        assert_glass hello!
    done
    ((wrong))
}

@test "1: a shift instruction that was lost on eight wires is made up for by the next run" {
    rig 8bit
    wrong=0
    for strobe in {1..8}; do
        lcdctl show abcdef
        losing "$strobe" lcdctl shift left 2
        [[ $(glass "$MOCK") == cdef ]] || wrong=$((wrong + 1))
        lcdctl show --page behind x
        assert_glass cdef
    done
    ((wrong))
}

@test "1: a write behind the glass sets what a lost state no longer knows" {
    lcdctl show text
    lcdctl display off
    fault state missing
    lcdctl read >/dev/null
    assert_glass
    lcdctl show --page behind x
    assert_glass text
}

@test "1: a live command that ends leaves the glass right, with or without a last line" {
    for wiring in 4bit rw=none; do
        for last in "" two; do
            rig "$wiring"
            following lcdctl print --row 1
            say one
            eventually assert_glass one
            fault power-loss
            [[ -z $last ]] || say "$last"
            hang_up
            assert_glass "${last:-one}"
        done
    done
}

@test "1: so does a batch that ends with a sleep" {
    lcdctl show warm
    lcdctl batch <<<"show text"
    # The power is cut at the first transfer after those of the batch's last command.
    fault power-loss $(($(counter transfers) + 1))
    lcdctl batch <<<$'show text\nsleep 1ms'
    assert_glass text
}

@test "1: an alert that another program has overwritten is drawn again" {
    lcdctl alert --hold FIRE
    LCDCTL_STATE_DIR=elsewhere lcdctl show "something else"
    lcdctl show tick
    assert_glass FIRE
}

@test "2: time asleep counts towards every expiry" {
    host 0 0 0 -1
    lcdctl show home
    lcdctl show --page ok --front --expire 1h OK
    host 0 3500 0 -1
    lcdctl status
    assert_glass OK
    host 0 3601 0 -1
    lcdctl status
    assert_glass home
}

@test "2: so it does on the kernel's own clock" {
    unshare --time --boottime 7200 true || skip "time namespaces are not allowed"
    lcdctl show --page ok --front --expire 1h OK
    unshare --time --boottime 7200 lcdctl status
    assert_glass
}

@test "2: with the state on a disk, a reboot ends all that was timed, and keeps the rest" {
    host 0 0 1 -1
    lcdctl show --page kept "no expiry"
    lcdctl show --page ok --front --expire 1h OK
    lcdctl alert --hold held
    for timed in "alert --for 1h timed" "backlight on --for 1h"; do
        read -ra words <<<"$timed"
        runs=$(counter runs)
        in_background lcdctl "${words[@]}"
        eventually assert_counter runs $((runs + 1))
        kill -KILL "$BACKGROUND"
    done
    # The next boot has been up for a little longer.
    host 60 0 2 -1
    lcdctl status
    assert_glass held
    lcdctl alert --clear
    assert_glass "no expiry"
    assert_lights "backlight off"
}

@test "2: text from before a reboot gives way to any command that decides what is in front" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        for command in "alert --clear" "alert --clear --name raid" "alert --for 1ms x" "page next" \
            "page prev" "page show main" "page rotate --count 1" "page rotate --count 1 gone" \
            "cursor --front home"; do
            lcdctl show "Backup OK"
            fault state missing
            lcdctl clear --page behind
            assert_glass "Backup OK"
            read -ra words <<<"$command"
            lcdctl "${words[@]}"
            assert_glass
        done
    done
}

@test "2: such text does not come back once it has left the glass" {
    lcdctl show "Backup OK"
    fault state missing
    lcdctl print --row 2 mine
    assert_glass "Backup OK" mine
    lcdctl alert --hold FIRE
    LCDCTL_PAGE=main assert_read "" mine
}

# unsaved COMMAND...: it runs while the disk is full, and only warns.
unsaved() {
    host 0 0 0 0
    refuses 0 "No space left on device" "$@"
    host 0 0 0 -1
}

@test "2: text that was replaced while the disk was full never returns, and the pages stay" {
    for wiring in 4bit rw=none; do
        for front in main other; do
            for mishap in : "fault replug"; do
                rig "$wiring"
                lcdctl show "pump GOOD"
                lcdctl show --page other x
                lcdctl page show $front
                unsaved lcdctl show "pump FAIL"
                $mishap
                lcdctl print --page other y
                [[ $front != main || $mishap != : ]] || assert_glass "pump FAIL"
                [[ $(glass "$MOCK") != *GOOD* ]]
                for _ in 1 2; do
                    lcdctl page next
                    assert_glass xy
                done
                prints 1 bash -c "ls state/*.state | wc -l"
            done
        done
    done
}

@test "2: nor does a glyph, what raw overwrote, or a page that init dropped" {
    rig rw=none
    lcdctl glyph load 0 heart
    lcdctl show --page other -e '\0'
    lcdctl show GOOD
    unsaved lcdctl glyph load 0 bell
    unsaved lcdctl raw cmd:0x80 data:0x57
    lcdctl display on
    assert_glass WOOD
    lcdctl page next
    assert_glass "$BELL"
    unsaved lcdctl init
    refuses 66 "no page 'other'" lcdctl page show other
}

@test "2: a save that fails costs nothing that the run did not change" {
    lcdctl glyph load 0 heart
    lcdctl show -e 'home \0'
    lcdctl alert --hold FIRE
    unsaved lcdctl backlight flash
    for saves in 0 1; do
        host 0 0 0 $saves
        refuses 73 "No space left on device" lcdctl alert --clear
    done
    host 0 0 0 -1
    lcdctl status
    assert_glass FIRE
    fault replug
    lcdctl alert --clear
    assert_glass "home $HEART"
}

@test "2: a run that cannot reach the state at all leaves word on the pins" {
    for wiring in 4bit rw=none i2c; do
        rig "$wiring"
        lcdctl show "pump GOOD"
        lcdctl show --page other x
        LCDCTL_STATE_DIR=/proc/nowhere refuses 0 "will not hold" lcdctl show "pump FAIL"
        LCDCTL_STATE_DIR=/proc/nowhere refuses 0 "will not hold" lcdctl display on
        lcdctl print --page other y
        assert_glass "pump FAIL"
        lcdctl page next
        lcdctl page next
        assert_glass xy
    done
}

@test "2: the end of a pipe does not bring its last line back" {
    following lcdctl print --row 1
    say "pump GOOD"
    eventually assert_glass "pump GOOD"
    lcdctl show "pump FAIL"
    hang_up
    assert_glass "pump FAIL"
}

@test "3: an alert whose state is lost is raised again, and taken down at its time" {
    for wiring in rw=none i2c-plate; do
        for damage in missing corrupt; do
            rig "$wiring"
            host 0 0 0 -1
            lcdctl backlight off
            in_background lcdctl alert --for 1h --color red Door
            eventually assert_glass Door
            fault state $damage
            eventually bash -c "lcdctl alert --list | grep -q Door"
            fault replug
            lcdctl show beneath
            assert_glass Door
            host 3601 0 0 -1
            wait "$BACKGROUND"
            assert_glass beneath
            assert_lights "backlight off"
        done
    done
}

@test "3: a timed command ends what it began, even if the state goes at the last moment" {
    for wiring in 4bit rw=none; do
        for timed in "alert Door" "backlight on"; do
            rig "$wiring"
            host 0 0 0 -1
            lcdctl backlight off
            read -ra words <<<"$timed"
            in_background lcdctl "${words[@]}" --for 1h
            eventually assert_lights "backlight on"
            fault state missing
            host 3601 0 0 -1
            wait "$BACKGROUND"
            assert_glass
            assert_lights "backlight off"
        done
    done
}

@test "3: what is put back after a loss while the disk is full is put back again" {
    host 0 0 0 -1
    in_background lcdctl alert --for 1h Door 2>complaints
    eventually assert_glass Door
    kill -STOP "$BACKGROUND"
    fault state missing
    lcdctl show beneath
    host 0 0 0 0
    kill -CONT "$BACKGROUND"
    eventually grep -q "No space left" complaints
    host 0 0 0 -1
    eventually bash -c "lcdctl alert --list | grep -q Door"
}

@test "3: a light timer whose state is lost is set again, so that it outlives its command" {
    host 0 0 0 -1
    lcdctl backlight off
    in_background lcdctl backlight on --for 1h
    eventually assert_lights "backlight on"
    fault state missing
    eventually compgen -G "state/*.state"
    # That frame has ended once another run has had the adapter.
    lcdctl status
    kill -KILL "$BACKGROUND"
    host 3601 0 0 -1
    lcdctl status
    assert_lights "backlight off"
}

@test "3: init ends a timed command, which does not take that for a loss" {
    in_background lcdctl alert --for 1h Door
    eventually assert_glass Door
    lcdctl init
    eventually has_ended "$BACKGROUND"
    assert_glass
}

@test "3: a page that a pipe has to make again gets the front again, and only then" {
    for page in t main; do
        for loss in "host 61 0 0 -1" "fault state missing" "lcdctl page remove $page"; do
            rig 4bit
            host 0 0 0 -1
            following lcdctl print --row 1 --page $page --front --expire 1m
            say one
            eventually assert_glass one
            lcdctl show --page other --front other
            say two
            eventually bash -c "lcdctl read --page $page | grep -q two"
            assert_glass other
            $loss
            lcdctl show --page other --front other
            say three
            hang_up
            assert_glass three
        done
    done
}

@test "3: --front acts again until that has been saved" {
    host 0 0 0 -1
    lcdctl show old
    lcdctl show --page other --front other
    host 0 0 0 0
    following lcdctl print --row 1 --front 2>complaints
    for line in one two; do
        say $line
        eventually assert_glass $line
    done
    grep -q "No space left" complaints
}

@test "3: a pipe's text expires although its state was lost" {
    host 0 0 0 -1
    following lcdctl print --row 1 --page t --front --expire 1m
    say "pump GOOD"
    eventually assert_glass "pump GOOD"
    fault state missing
    host 61 0 0 -1
    hang_up
    assert_glass
}

@test "3: a marquee makes its page again when the state is lost" {
    in_background lcdctl marquee --page song --front --speed 50 "A title that is too long for the row"
    eventually lcdctl read --page song
    fault state missing
    eventually bash -c "lcdctl page list | grep -q '^song.*front'"
}

@test "3: a rotation moves on to a page that it was given when the one in front goes" {
    for loss in "host 61 0 0 -1" "lcdctl page remove a" "lcdctl clear --page a"; do
        rig 4bit
        host 0 0 0 -1
        lcdctl show home
        lcdctl show --page a --expire 1m A
        lcdctl show --page z Z
        in_background lcdctl page rotate -n 1h a z
        eventually assert_glass A
        $loss
        eventually assert_glass Z
        stop_background
    done
}

@test "4: a run with no geometry takes the remembered one, if it would drop something" {
    for back_end in mock libftdi; do
        [[ $back_end == mock ]] || use_libftdi
        for kept in "show --page a x" "alert --hold FIRE" "glyph load 0 heart"; do
            rig rw=none mpsse 20x4
            read -ra words <<<"$kept"
            lcdctl "${words[@]}"
            LCDCTL_GEOMETRY='' prints "" lcdctl show one two three
            echo "twenty characters..." | LCDCTL_GEOMETRY='' lcdctl print --row 4
            LCDCTL_GEOMETRY='' refuses 64 "the geometry is 20x4, as remembered" lcdctl print --row 5 x
            lcdctl print --row 1 -e '\0'
            case $kept in
            show*) lcdctl read --page a ;;
            alert*) assert_glass FIRE ;;
            glyph*) fault replug && lcdctl display on && [[ $(glass "$MOCK") == "$HEART"* ]] ;;
            esac
            LCDCTL_GEOMETRY='' lcdctl alert --clear
            assert_equal "$(glass "$MOCK" | tail -n 3)" $'two\nthree\ntwenty characters...'
        done
    done
}

@test "4: so does a run that only reads or turns pages" {
    for back_end in mock libftdi; do
        [[ $back_end == mock ]] || use_libftdi
        rig 4bit mpsse 20x4
        lcdctl show --page q a b c d
        unset LCDCTL_GEOMETRY
        lcdctl show 1 2 3 "twenty characters..."
        for query in "read --remembered" read "read --page q" status cursor display backlight "glyph dump 0" \
            "alert --list" "doctor --json"; do
            read -ra words <<<"$query"
            prints "$(lcdctl -g 20x4 "${words[@]}")" lcdctl "${words[@]}"
        done
        prints '["main","q"]' bash -c "lcdctl page list --json | jq -c 'map(.name)'"
        for turn in "show q" next "rotate --count 1" prev; do
            read -ra words <<<"$turn"
            before=$(glass "$MOCK" | xargs)
            prints "" lcdctl page "${words[@]}"
            assert_regex "$before/$(glass "$MOCK" | xargs)" '^(1 2 3 twenty.*/a b c d|a b c d/1 2 3 twenty.*)$'
        done
        prints "" lcdctl page remove q
    done
}

@test "4: doctor still reports on an adapter that it cannot open to ask for the geometry" {
    lcdctl -g 20x4 show --page q a
    fault adapter absent
    run -1 lcdctl doctor
    assert_line --regexp '^fault +adapter: '
}

@test "4: init, a geometry that is given, and a run that would drop only main's text do as they are told" {
    for command in init "-g 16x2 clear" "-m tc1602a clear" clear; do
        lcdctl -g 20x4 show text
        [[ $command == clear ]] || lcdctl -g 20x4 alert --hold FIRE
        read -ra words <<<"$command"
        lcdctl "${words[@]}"
        prints 2 bash -c "lcdctl read | wc -l"
    done
}

@test "4: a run that cannot take the remembered geometry is refused" {
    use_libftdi
    rig e2=C4 mpsse 40x4
    lcdctl alert --hold FIRE
    LCDCTL_WIRING='' LCDCTL_GEOMETRY='' refuses 64 "remembered for a 40x4 panel" lcdctl show x
    assert_glass FIRE

    # This run lays its text out before there is anything to drop.
    rig 4bit mpsse 20x4
    LCDCTL_GEOMETRY='' following lcdctl print --row 1 2>complaints
    say early
    eventually assert_glass early
    lcdctl alert --hold FIRE
    say late
    hang_up || [[ $? == 64 ]]
    grep -q "remembered for a 20x4 panel" complaints
    assert_glass FIRE
}

@test "4: held alerts that differ only in what the glass cannot show are not taken for one" {
    for text in "Backup failed on "{alpha,beta} $'a\nb\n'{c,d} "Down: "{東京,大阪}; do
        lcdctl alert --hold "$text"
        echo "$text" | lcdctl alert --hold
    done
    prints 6 bash -c "lcdctl alert --list | wc -l"
}

@test "5: an empty pipe is status 65, and changes nothing" {
    lcdctl show kept kept
    for command in bar spark big "alert --hold"; do
        read -ra words <<<"$command"
        refuses 65 "nothing to show in the input" lcdctl "${words[@]}" </dev/null
        refuses 65 "nothing to show in the input" lcdctl "${words[@]}" <<<$' \r\n'
    done
    refuses 65 "nothing to show in the input" lcdctl marquee </dev/null
    assert_counter runs 1
}

@test "5: so is a watch --count in which no run gave anything to show" {
    lcdctl show kept kept
    for options in "" "--row 1" "--as bar" "--as spark" "--as big" "--as marquee"; do
        read -ra words <<<"-n 0 --count 2 --page p --front $options"
        refuses 65 "false failed with status 1" lcdctl watch "${words[@]}" false
        refuses 65 "sh failed with status 1" lcdctl watch "${words[@]}" sh -c 'echo; false'
    done
    for widget in number bar spark; do
        refuses 65 "nothing to show in what true printed" lcdctl watch --count 1 --as $widget true
    done
    refuses 65 "'N/A' is not a number" lcdctl watch --count 1 --as bar echo N/A
    assert_glass kept kept
    refuses 66 "no page 'p'" lcdctl page show p
}

@test "5: a watched command that succeeds and prints nothing blanks its field, with status 0" {
    for command in true echo; do
        for case in "|" "--as big|" "--flip 1ms|" "--row 2|old" "--rows 2-2|old" "--row 2 --as marquee|old"; do
            read -ra words <<<"${case%|*}"
            lcdctl show old "2 units failed"
            prints "" lcdctl watch --count 1 "${words[@]}" -- $command
            assert_glass "${case#*|}"
        done
    done
}

@test "5: an empty argument, and no output after some, still blank the field" {
    lcdctl show kept kept
    prints "" lcdctl big ""
    assert_glass
    echo once >file
    prints "" lcdctl watch -n 0 --count 2 sh -c 'cat file; : >file'
    assert_glass
    refuses 0 "failed with status 3" lcdctl watch --count 1 sh -c 'echo printed; exit 3'
    assert_glass printed
    in_background lcdctl watch true
    eventually assert_glass
}

@test "7: a run that has to search a Linux I2C bus sends nothing while another has the display" {
    cat >jobs.sh <<'END'
export LCDCTL_DEVICE=/dev/i2c-1
printf 'print held\ncursor\nsleep 600\n' | lcdctl batch >held &
until [ -s held ]; do sleep 0.01; done
[ -z "$1" ] || LCDCTL_STATE_DIR=elsewhere lcdctl --timeout 50ms $1 2>complaints
kill $!
wait
END
    for wiring in i2c i2c-plate; do
        messages=()
        for command in "" clear "keys --count 1"; do
            [[ $wiring$command != i2ckeys* ]] || continue
            rig $wiring i2c-dev
            rm -f held complaints
            BED_MOCKS=$MOCK TMPDIR=$PWD "$TOOLS/tests/bin/i2c-bed" sh jobs.sh "$command"
            [[ -z $command ]] || grep -q "address 0x2[07] is held by another" complaints
            messages+=("$(counter transfers)")
            assert_equal "${messages[-1]}" "${messages[0]}"
        done
    done
}
