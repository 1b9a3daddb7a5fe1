#!/usr/bin/env bats
# Nothing is hidden for good: rows past the last, and alerts beneath others.

load helper

# Lets an hour pass for the command in the background, and so gives it one step.
later() {
    eventually grep -q '^State:.S' "/proc/$BACKGROUND/status"
    HOURS=$((${HOURS:-0} + 1))
    host $((HOURS * 3600)) 0 0 -1
}

@test "show --flip shows every row in turn, and leaves the last screenful up" {
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        host 0 0 0 -1
        HOURS=0
        in_background lcdctl show --flip 1h --count 2 a b c "5 €" e "" ""
        for _ in 1 2; do
            eventually assert_glass a b
            later
            eventually assert_glass c "5 $EURO"
            later
            eventually assert_glass e
            run ! has_ended "$BACKGROUND"
            later
        done
        wait "$BACKGROUND"
        assert_glass e
    done
}

@test "show --flip of text that fits returns at once" {
    timeout 60 lcdctl show --flip 1h a b ""
    assert_glass a b
    printf 'c\nd\n\n \n' | timeout 60 lcdctl show --flip 1h
    assert_glass c d
    timeout 60 lcdctl show --flip 1h </dev/null
    assert_glass
}

@test "--flip takes wrapped text, some rows, a pipe and a batch" {
    lcdctl show title
    echo "one two three four five six seven eight" | lcdctl show --row 2 --wrap --align right --flip 1ms --count 1
    assert_glass title "     seven eight"
    lcdctl batch <<<"show --flip 1ms --count 1 --strict a b c"
    assert_glass c

    following lcdctl show --flip 20ms --count 1
    say $'1\n2\n3'
    eventually assert_glass 3
    eventually assert_glass 1 2
    say 4
    hang_up
    assert_glass 3 4
}

@test "--flip refuses what it cannot do, before it draws" {
    lcdctl show before
    refuses 64 "--flip must be longer than 0" lcdctl show --flip 0 a
    refuses 64 "--count needs --flip" lcdctl show --count 1 a
    refuses 64 "needs --count" lcdctl batch <<<"show --flip 1 a b c"
    refuses 64 "does not take --flip" lcdctl watch --as bar --flip 1 -- true
    refuses 65 "would be clipped" lcdctl show --flip 1 --strict a b "a row that is too long"
    refuses 65 "more than the 1024 rows" lcdctl show --flip 1 {0..1024}
    assert_glass before
    refuses 65 "more than the 1024 rows" bash -c "yes 2>/dev/null | lcdctl show --flip 1"
    lcdctl -g 20x4 show --flip 1ms --count 1 {1..1024}
    assert_glass {1021..1024}
    # Output with too many rows is cut off and shown, since otherwise the old output would stay up.
    run -0 lcdctl -g 20x4 watch --count 1 --flip 1ms -- seq 2 1026
    assert_output --partial "more than the 1024 rows"
    assert_glass {1022..1025}
}

@test "flipping renews no page, and waits while its page is hidden" {
    in_background lcdctl show --page a --front --expire 0.3 --stale old --flip 10ms 1 2 3 4
    eventually assert_glass old
    stop_background

    host 0 0 0 -1
    in_background lcdctl show --page b --flip 1h 1 2 3 4 5 6
    eventually lcdctl read --page b
    strobes=$(counter total_transfers)
    later
    eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^total_transfers=//p') > $strobes ))"
    lcdctl page show b
    assert_glass 1 2
}

@test "every screenful gets its time on the glass, though each of the flip's turns falls while it is hidden" {
    host 0 0 0 -1
    lcdctl show --page other other
    in_background lcdctl show --page a --front --flip 1h 1 2 3 4 5 6
    # Moves the clock on, and waits for the repaint that this brings.
    pass() {
        local runs
        eventually grep -q '^State:.S' "/proc/$BACKGROUND/status"
        runs=$(counter runs)
        host $((NOW += $1)) 0 0 -1
        eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^runs=//p') > $runs ))"
    }
    for rows in "1 2" "3 4" "5 6" "1 2"; do
        for _ in 1 2; do
            # shellcheck disable=SC2086 # two rows
            eventually assert_glass $rows
            pass 1850
            lcdctl page show other
            pass 11
            pass 1728
            lcdctl page show a
            pass 11
        done
    done
}

@test "a screenful that comes late still has its whole time" {
    host 0 0 0 -1
    in_background lcdctl show --flip 1h 1 2 3 4 5 6
    eventually assert_glass 1 2
    eventually grep -q '^State:.S' "/proc/$BACKGROUND/status"
    host 36000 0 0 -1
    eventually assert_counter runs 2
    host 36020 0 0 -1
    eventually assert_counter runs 3
    assert_glass 3 4
}

@test "a flip under page rotate reaches its last screenful" {
    lcdctl show --page b other
    in_background lcdctl page rotate -n 0.1 a b
    rotation=$BACKGROUND
    in_background lcdctl show --page a --flip 0.2 1 2 3 4 5 6
    eventually assert_glass 5 6
    BACKGROUND=$rotation stop_background
}

@test "watch --flip reaches the end however often the command runs, and finishes its round" {
    in_background lcdctl watch -n 0.01 --flip 0.2 -- seq 5
    for rows in "1 2" "3 4" 5 "1 2"; do
        # shellcheck disable=SC2086 # several rows
        eventually assert_glass $rows
    done
    stop_background
    lcdctl show 0123456789 0123456789
    lcdctl watch --count 1 --flip 1ms --row 2 --col 3 --width 4 --wrap -- echo one two six
    assert_glass 0123456789 "01six 6789"
    run -0 lcdctl watch --count 2 -n 0 --flip 1h --stale none -- sh -c 'mkdir once 2>/dev/null && seq 9'
    assert_glass none
}

hold() {
    for name; do
        lcdctl alert --hold --name "$name" "$name"
    done
}

@test "page rotate --alerts gives each alert a turn, and a new one comes first" {
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        host 0 0 0 -1
        HOURS=0
        hold one two three
        in_background lcdctl page rotate --alerts -n 1h
        for name in two one three; do
            eventually assert_glass $name
            later
        done
        eventually assert_glass two
        # Other runs keep to the turn, through a replug too.
        fault replug
        lcdctl show --page a beneath
        assert_glass two
        prints "two one three" bash -c "lcdctl alert --list | cut -d ' ' -f 1 | xargs"
        run -0 lcdctl page list
        assert_output --partial "covered by the alert two"
        lcdctl alert --clear --name two
        assert_glass three
        stop_background
    done
    host 0 0 0 -1
    lcdctl init
    hold one
    in_background lcdctl page rotate --alerts -n 0.2 main:1000h
    lcdctl show main
    hold two
    eventually assert_glass one
    hold three
    for name in three two one; do
        eventually assert_glass $name
    done
}

@test "when page rotate --alerts ends, however it does, the newest alert is on top again" {
    rig i2c-plate
    host 0 0 0 -1
    lcdctl alert --hold --color red one
    lcdctl alert --hold --color blue two
    blue=$(glass "$MOCK" lights)
    lcdctl page rotate --alerts -n 1ms --count 3
    assert_glass two

    in_background lcdctl page rotate --alerts -n 1h
    eventually assert_glass one
    [[ $(glass "$MOCK" lights) != "$blue" ]]
    stop_background
    assert_glass two
    assert_lights "$blue"

    for after in "4000 0 1 -1" "0 0 2 -1"; do
        host 0 0 1 -1
        in_background lcdctl page rotate --alerts -n 1h
        eventually assert_glass one
        eventually grep -q '^State:.S' "/proc/$BACKGROUND/status"
        kill -KILL "$BACKGROUND"
        stop_background
        host "$after"
        lcdctl show beneath
        assert_glass two
    done
    # Without the option, alerts stay as they are.
    lcdctl page rotate -n 1ms --count 2
    assert_glass two
}
