#!/usr/bin/env bats
# watch, marquee, and print from a pipe.

load helper

# A command whose output is its own run count.
make_counter() {
    cat >count <<'END'
#!/bin/sh
echo >>runs
echo "run $(wc -l <runs)"
echo steady
END
    chmod +x count
}

follow_pipe() {
    mkfifo pipe
    in_background bash -c 'exec lcdctl "$@" <pipe 2>complaints' - print "$@"
    exec 7>pipe
}

@test "watch sends only the cell that changed" {
    make_counter
    for wiring in 4bit rw=none; do
        rig "$wiring"
        rm -f runs
        prints "" lcdctl watch -n 0 --count 3 -- ./count
        assert_glass "run 3" steady
        assert_counter instructions 2
        assert_counter runs 3
    done
}

@test "watch repaints in full now and then, which mends a write-only panel" {
    rig rw=none
    cat >sabotage <<'END'
#!/bin/sh
echo >>runs
[ "$(wc -l <runs)" != 3 ] || lcdctl mock fault power-loss
echo "5 €"
END
    lcdctl watch -n 0 --count 52 sh sabotage
    assert_glass "5 $EURO"
}

@test "watch runs no shell, and can keep to a field" {
    lcdctl show one two
    lcdctl watch --count 1 --row 2 --col 5 echo -n '*;' '>x'
    assert_glass one 'two *; >x'
    [[ ! -e x ]]
}

@test "a command that fails, hangs or is missing is reported, and the watch goes on" {
    lcdctl show kept
    run -0 lcdctl watch -n 0 --count 2 -- sh -c 'exit 3'
    assert_output $'lcdctl: sh failed with status 3\nlcdctl: sh failed with status 3'
    run -0 lcdctl watch -n 0 --count 2 --limit 0.2 -- sleep 600
    assert_line -n 1 --partial "sleep timed out"
    run -0 lcdctl watch -n 0 --count 2 -- no-such-program
    assert_line -n 1 --partial "cannot run no-such-program"
    assert_glass kept
    run -0 lcdctl watch --count 1 --limit 0.5 -- yes
    assert_glass y y
}

@test "watch lets others in, and carries on after a replug" {
    make_counter
    in_background lcdctl watch -n 0.05 --row 1 -- ./count 2>complaints
    eventually test -s runs
    lcdctl print --row 2 "cron €"
    fault adapter absent
    eventually grep -q "no adapter.*carrying on" complaints
    fault replug
    eventually bash -c "glass '$MOCK' | grep -q '^run'"
    assert_equal "$(glass "$MOCK" | sed -n 2p)" "cron $EURO"
    assert_equal "$(wc -l <complaints)" 1
}

@test "a watch that starts with no adapter fails at once" {
    fault adapter absent
    refuses 69 "no adapter" lcdctl watch true
}

@test "stopping a watch stops its command" {
    echo 'echo $$ >pid; exec sleep 600' >hang
    in_background lcdctl watch --limit 600 sh hang
    eventually test -s pid
    stop_background
    run ! kill -0 "$(cat pid)"
}

@test "marquee scrolls its field and nothing else" {
    lcdctl show "[........]" still
    in_background lcdctl marquee --row 1 --col 2 --width 8 --speed 10 "abcdefghij €"
    eventually bash -c "glass '$MOCK' | grep -qE '^\[(cdefghij|defghij |efghij .*)\]'"
    stop_background
    assert_equal "$(glass "$MOCK" | sed -n 2p)" still
}

@test "marquee --count goes round that often, and ends at the start" {
    lcdctl marquee --row 2 --speed 100000 --count 2 "a text of twenty-two.."
    assert_glass "" "a text of twenty"
    assert_counter runs $((2 * (22 + 4) + 1))
    assert_counter total_blankings 0
    refuses 64 "--speed" lcdctl marquee --speed 0 x
    refuses 65 "longer than 1024" lcdctl marquee "$(printf 'x%.0s' {1..1025})"
}

@test "print shows each line of a pipe at once, and frees the adapter meanwhile" {
    follow_pipe
    echo one >&7
    eventually assert_glass one
    lcdctl print --row 1 cron
    printf '\ntwo\n' >&7
    eventually assert_glass cron two
    fault replug
    printf '10%%\r5' >&7
    eventually assert_glass two "50%"
    exec 7>&-
    wait "$BACKGROUND"
}

@test "print keeps lines that arrive while the adapter is away" {
    follow_pipe
    echo one >&7
    eventually assert_glass one
    fault adapter absent
    echo two >&7
    eventually test -s complaints
    fault replug
    eventually assert_glass one two
}

@test "print --row from a pipe shows the newest line" {
    follow_pipe --row 2
    echo "a first line" >&7
    eventually assert_glass "" "a first line"
    echo next >&7
    eventually assert_glass "" next
}

@test "a flood skips to the newest lines, also on one endless line" {
    seq 300000 | lcdctl print
    assert_glass 299999 300000
    assert_counter_at_most total_data_writes 20000
    lcdctl clear
    { head -c 3000000 /dev/zero | tr '\0' x && printf end; } | lcdctl print
    assert_glass xxxxxxxxxxxxxxxx end
    head -c 3000000 /dev/zero | tr '\0' y | lcdctl show --wrap
    assert_glass yyyyyyyyyyyyyyyy yyyyyyyyyyyyyyyy
}
