#!/usr/bin/env bats
# Newer text wins: a marquee or a --flip gives way to a run that replaces its field.

load helper

LONG="a title that is far too long for the row"

shows() {
    assert_regex "$(glass "$MOCK" | tr '\n' /)" "$1"
}

# Waits until the command in the background has drawn two more frames.
frames_pass() {
    local runs
    runs=$(counter runs)
    eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^runs=//p') > $runs + 2 ))"
}

ends_well() {
    eventually has_ended "$1"
    wait "$1"
}

@test "a flip ends, with status 0, when show replaces its text" {
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        for options in "--flip 300ms --count 1000" "--flip 1h" "--flip 1h --rows 1-2"; do
            read -ra words <<<"$options"
            in_background lcdctl show "${words[@]}" "pump OK" a "pump OK" b 2>complaints
            eventually shows "^pump OK"
            lcdctl show "pump FAIL"
            ends_well "$BACKGROUND"
            assert_glass "pump FAIL"
            prints "" cat complaints
        done
    done
}

@test "a marquee ends for any text that covers its field, even the same text, or one that is then cleared" {
    while read -r script; do
        lcdctl clear
        in_background lcdctl marquee --row 1 --col 3 --width 5 --pause 1h "$LONG"
        eventually assert_glass "  a tit"
        # That frame has ended once another run has had the adapter.
        lcdctl status >/dev/null
        kill -STOP "$BACKGROUND"
        tr ';' '\n' <<<"$script" | LCDCTL_DEVICE=mock:other.mock LCDCTL_STATE_DIR=other lcdctl batch
        tr ';' '\n' <<<"$script" | lcdctl batch
        kill -CONT "$BACKGROUND"
        ends_well "$BACKGROUND"
        assert_equal "$(glass "$MOCK")" "$(glass other.mock)"
        rm -r other.mock other
    done <<'END'
show Stopped
show "  a tit"
show Stopped;clear
show Stopped;print --row 1 --col 4 x;bar --row 2 50
print --row 1 Stopped
print --row 1 --col 3 --width 5 x
bar 80
number --label T 5
big 12
END
}

@test "of two marquees on one row the newer stays, and none leaves a file behind" {
    pids=()
    for text in "first $LONG" "first $LONG" "                    third"; do
        in_background lcdctl marquee --speed 50 --pause 0 "$text"
        pids+=("$BACKGROUND")
        ((${#pids[@]} == 1)) || ends_well "${pids[-2]}"
        frames_pass
    done
    eventually shows third
    stop_background
    prints "" find state -name '.?*'

    # What a killed one leaves goes with the next text.
    in_background lcdctl marquee --pause 1h "$LONG"
    eventually bash -c "find state -name '.?*' | grep ."
    kill -KILL "$BACKGROUND"
    lcdctl show next
    prints "" find state -name '.?*'
}

@test "blanking the field, a write to part of it, another page and an alert do not stop it" {
    in_background lcdctl marquee --row 2 --speed 50 --pause 0 xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
    for command in clear "clear --row 2" "show above" "show --flip 1 above" "print --row 1 above" "print --row 2 --col 2 part" \
        "bar --row 2 --width 15 90" "show --page other a b" "alert --for 1ms a b" "cursor 2 1" init; do
        read -ra words <<<"$command"
        eventually shows "/xxxxxxxxxxxxxxxx/$"
        lcdctl "${words[@]}"
        frames_pass
    done
    run ! has_ended "$BACKGROUND"
}

@test "two marquees side by side give way one by one" {
    in_background lcdctl marquee --width 8 --speed 50 "$LONG"
    left=$BACKGROUND
    in_background lcdctl marquee --col 9 --pause 1h "$LONG"
    eventually shows "^.{8}a title/"
    frames_pass
    lcdctl print --row 1 --col 9 --width 8 right
    ends_well "$BACKGROUND"
    frames_pass
    lcdctl print --row 1 all
    ends_well "$left"
    assert_glass all
}

@test "it gives way on a page that is not in front, on a full disk, and when the state has been lost" {
    host 0 0 0 -1
    for mishap in "lcdctl show --page other --front x" "host 0 0 0 0" "fault state missing"; do
        in_background lcdctl marquee --front --pause 1h "$LONG"
        eventually shows "^a title"
        eventually bash -c "find state -name '.?*' | grep ."
        $mishap
        lcdctl show Stopped
        ends_well "$BACKGROUND"
        host 0 0 0 -1
        [[ $mishap != lcdctl* ]] || lcdctl page show main
        assert_glass Stopped
    done
    [[ -e host.full ]]
}

@test "a marquee goes on when the whole state folder is removed, and still gives way afterwards" {
    in_background lcdctl marquee --speed 50 "$LONG" 2>/dev/null
    eventually shows "^a title"
    eventually mv state gone
    eventually bash -c "find state -name '.?*' | grep ."
    lcdctl show Stopped
    ends_well "$BACKGROUND"
    assert_glass Stopped
}

@test "one that follows a pipe rests until its next line, even the same one, and ends with the pipe" {
    host 0 0 0 -1
    for command in "marquee --speed 50 --pause 0" "show --row 1 --wrap --flip 20ms"; do
        read -ra words <<<"$command"
        following lcdctl "${words[@]}"
        for round in 1 2; do
            say "$LONG"
            eventually shows long
            lcdctl show Stopped
            # The jump brings on a repaint, which would show the old text if anything did.
            runs=$(counter runs)
            host $((NOW += 60 * round)) 0 0 -1
            eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^runs=//p') > $runs ))"
            assert_glass Stopped
        done
        hang_up
        assert_glass Stopped
    done
}

@test "a last line that comes while it rests still finishes its round" {
    following lcdctl marquee --speed 100000
    say "$LONG"
    eventually shows long
    lcdctl show Stopped
    # It has drawn the frame in which it gives way once the count stands still.
    stands_still() {
        runs=$(counter runs) && sleep 0.1 && assert_counter runs "$runs"
    }
    eventually stands_still
    kill -STOP "$BACKGROUND"
    say "a text of twenty-two.."
    exec {PIPE}>&-
    kill -CONT "$BACKGROUND"
    wait "$BACKGROUND"
    assert_glass "a text of twenty"
    (($(counter runs) >= runs + 22 + 4 + 1))
}

gives() {
    printf '%s\n' "$@" >value.new
    mv value.new value
}

@test "one that follows a command rests until that prints something else, or its page is blank" {
    for options in "--as marquee --speed 50" "--flip 20ms" "--flip 20ms --row 1"; do
        read -ra words <<<"-n 0.02 --stale none $options"
        rm -f value
        in_background lcdctl watch "${words[@]}" -- cat value 2>/dev/null
        for next in "gives $LONG" "gives two" "rm value" "gives two" "lcdctl clear"; do
            eventually shows "^[a-z]"
            lcdctl show Stopped
            frames_pass
            assert_glass Stopped
            $next
        done
        eventually assert_glass two
        stop_background
        lcdctl clear
    done
}

@test "a watch that rests does not let its page go stale for good" {
    host 0 0 0 -1
    in_background lcdctl watch -n 0.02 --page a --front --expire 1h --stale dead --as marquee -- echo alive
    eventually assert_glass alive
    lcdctl show --page a Stopped
    frames_pass
    assert_glass Stopped
    host 4000 0 0 -1
    eventually assert_glass alive
}

@test "a plain watch draws each run's output, as ever" {
    in_background lcdctl watch -n 0.02 echo same
    eventually assert_glass same
    lcdctl show Stopped
    eventually assert_glass same
}
