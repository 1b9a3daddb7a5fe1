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

# past_limit OPTION... -- COMMAND...: one run of a watch, whose limit comes once the command has made
# the file `ready`.
past_limit() {
    rm -f ready
    host 0 0 0 -1
    in_background lcdctl watch --count 1 --limit 1h "$@"
    eventually test -e ready
    host 4000 0 0 -1
    wait "$BACKGROUND"
}

@test "a live command does what the table in the docs says" {
    rows=0
    while IFS='|' read -r _ _ case frame next _; do
        read -ra words <<<"${case//\`/}"
        assert_equal "$case: $(decide-live "${words[@]}")" "$case: $(xargs <<<"$frame$next")"
        rows=$((rows + 1))
    done < <(sed -n '/^| Case | Words/,/^$/p' "$ROOT/docs/architecture.md" | grep '| `')
    ((rows >= 20))
}

@test "watch sends only the cell that changed" {
    make_counter
    for wiring in 4bit rw=none; do
        rig "$wiring"
        rm -f runs
        # The last run of the command sees the counters of the frame before it.
        prints "" lcdctl watch -n 0 --count 3 -- sh -c './count; lcdctl mock stats >stats'
        assert_glass "run 3" steady
        prints instructions=2 grep ^instructions= stats
        ! can_read || assert_counter instructions 2
        assert_counter runs 3
    done
}

@test "watch repaints in full now and then, which mends a write-only panel" {
    rig rw=none
    cat >sabotage <<'END'
#!/bin/sh
echo >>runs
[ "$(wc -l <runs)" != 3 ] || { lcdctl mock fault power-loss && glass "${LCDCTL_DEVICE#mock:}" >after-cut; }
glass "${LCDCTL_DEVICE#mock:}" >before-last-frame
echo "5 €"
END
    lcdctl watch -n 0 --count 52 sh sabotage
    prints "" cat after-cut
    prints "5 $EURO" cat before-last-frame
}

@test "a write-only clock rides out a stray or a lost strobe between its frames, and mends itself" {
    cat >tick <<'END'
echo >>runs
now=$(wc -l <runs)
[ "$now" != 3 ] || lcdctl mock fault $1
glass "${LCDCTL_DEVICE#mock:}" >seen
[ "$now" = 1 ] || cmp -s seen sent || touch spoilt
echo "12:$((now * 37 % 90 + 10)):$((now + 10))" | tee sent
END
    for way in "rw=none mpsse" "rw=none bitbang" "i2c,rw=none mpsse" "pi-spy releases" "rw=none mpsse 16x2 ws0010"; do
        for mishap in stray-strobe "lost-strobe 2" power-loss; do
            # shellcheck disable=SC2086 # several words
            rig $way
            rm -f runs spoilt
            prints "" lcdctl watch -n 0 --count 53 sh tick "$mishap"
            [[ -e spoilt ]]
            prints 12:44:62 cat seen
            assert_counter total_violations 0
        done
    done
    # A run that begins with a reset is still held to every time.
    rig rw=none
    lcdctl show warm
    fault stray-strobe
    refuses 74 "before the controller was ready" lcdctl --exec-time 10us,2ms show hasty
}

@test "watch runs no shell, and can keep to a field" {
    lcdctl show one two
    lcdctl watch --count 1 --row 2 --col 5 echo -n '*;' '>x'
    assert_glass one 'two *; >x'
    [[ ! -e x ]]
}

@test "a command that fails, hangs or goes missing is reported once, and the watch goes on" {
    lcdctl show kept
    run -65 lcdctl watch -n 0 --count 2 -- sh -c 'exit 3'
    assert_output "lcdctl: sh failed with status 3"
    run -65 lcdctl watch -n 0 --count 2 --limit 0.2 -- sleep 600
    assert_output --regexp "^lcdctl: sleep timed out[^:]*$"
    printf '#!/bin/sh\nrm "$%s"; echo kept\n' 0 >once
    chmod +x once
    refuses 0 "cannot run ./once" lcdctl watch -n 0 --count 3 -- ./once
    refuses 66 "cannot run no-such-program" lcdctl watch -- no-such-program
    refuses 66 "sh -c" lcdctl watch -- "date | wc"
    assert_glass kept
    run -0 past_limit -- sh -c 'echo y; echo y; touch ready; exec yes'
    assert_glass y y
}

@test "watch lets others in, and carries on after a replug" {
    make_counter
    in_background lcdctl watch -n 0.05 --row 1 -- ./count 2>complaints
    # A watch that loses the adapter before its first frame ends, so wait for that frame.
    eventually bash -c "glass '$MOCK' | grep -q '^run'"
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
    refuses 69 "no adapter" timeout 60 lcdctl watch true
}

@test "stopping a watch stops its command" {
    echo 'echo $$ >pid; exec sleep 600' >hang
    in_background lcdctl watch --limit 600 sh hang
    eventually test -s pid
    stop_background
    eventually has_ended "$(<pid)"
}

@test "a line that a kill has cut short is not shown" {
    # shellcheck disable=SC2016 # for the inner shell
    for end in 'touch ready; sleep 600' 'touch ready; kill $$'; do
        for options in "" "--row 1" "--as number" "--as marquee" "--flip 1ms"; do
            read -ra words <<<"$options"
            lcdctl show 1234
            run -65 past_limit "${words[@]}" -- sh -c "printf 12; $end"
            assert_glass 1234
        done
        run -65 past_limit --stale none -- sh -c "printf 12; $end"
        assert_glass none
        run -0 past_limit -- sh -c "printf 'whole\n12'; $end"
        assert_glass whole
    done
    # A command that exits has said all that it meant to.
    run -0 lcdctl watch --count 1 -- sh -c 'printf "a\nb"; sleep 0.1; printf c; exit 3'
    assert_glass a bc
    lcdctl watch --count 1 --wrap -- sh -c "head -c 20000 /dev/zero | tr '\0' x"
    assert_glass xxxxxxxxxxxxxxxx xxxxxxxxxxxxxxxx
}

@test "a watched command and its children get SIGTERM first, at the limit and when the watch is stopped" {
    cat >tidy <<'END'
trap 'echo too late; touch tidied; exit' TERM
touch ready
while :; do sleep 0.01; done
END
    run -65 past_limit -- sh -c 'sh tidy; :'
    [[ -e tidied ]]
    ulimit -c 0
    for signal in TERM HUP INT QUIT; do
        rm ready tidied
        in_background env --default-signal lcdctl watch --limit 600 -- sh -c 'sh tidy; :'
        eventually test -e ready
        kill -$signal "$BACKGROUND"
        wait "$BACKGROUND" || [[ $(kill -l $?) == "$signal" ]]
        [[ -e tidied ]]
    done
}

@test "a watched command that ignores SIGTERM is killed" {
    echo 'trap "" TERM; echo $$ >pid; touch ready; exec sleep 600' >deaf
    run -65 past_limit -- sh deaf
    eventually has_ended "$(<pid)"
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

@test "a marquee rests at the start of each round" {
    in_background lcdctl marquee --speed 100000 --pause 1h "a text of twenty-two.."
    eventually assert_glass "a text of twenty"
    sleep 0.3
    assert_counter runs 1
    stop_background
    # The default is four steps more than the others: the first move is due after five seconds.
    in_background lcdctl marquee --speed 1 "another text of some length"
    eventually assert_glass "another text of"
    sleep 1.5
    assert_glass "another text of"
    eventually assert_glass "nother text of s"
    refuses 64 "--pause" lcdctl marquee --pause soon x
}

@test "a marquee starts again when its page comes up" {
    in_background lcdctl marquee --page song --front --speed 20 --pause 0 "abcdefghijklmnopqrstuvwxyz"
    eventually bash -c "glass '$MOCK' | grep -q '^[c-k]'"
    lcdctl page show main
    eventually bash -c "lcdctl read --page song | grep -q ^abc"
    sleep 0.3
    LCDCTL_PAGE=song assert_read abcdefghijklmnop
    lcdctl page show song
    eventually bash -c "glass '$MOCK' | grep -q '^[c-k]'"
}

@test "show, watch and clear keep to --rows" {
    for wiring in 4bit rw=none; do
        rig "$wiring" mpsse 8x4
        lcdctl show one two three four
        lcdctl show --rows 2-3 a b c
        assert_glass one a b four
        lcdctl watch --count 1 --rows 2-3 --align right echo x
        assert_glass one "       x" "" four
        echo "some words to wrap" | lcdctl show --rows 3-4 --wrap
        assert_glass one "       x" some "words to"
        lcdctl clear --rows 2-3
        assert_glass one "" "" "words to"
    done
    refuses 65 "" lcdctl show --strict --rows 2-3 a b c
    refuses 64 "within 1-4" lcdctl clear --rows 3-5
    refuses 64 "give --row or --rows" lcdctl watch --rows 1-2 --row 1 true
}

@test "print shows each line of a pipe at once, and frees the adapter meanwhile" {
    following lcdctl print
    say one
    eventually assert_glass one
    lcdctl print --row 1 cron
    say two
    eventually assert_glass cron two
    fault replug
    printf '10%%\r5' >&"$PIPE"
    eventually assert_glass two "50%"
    hang_up
}

@test "print keeps lines that arrive while the adapter is away" {
    following lcdctl print 2>complaints
    say one
    eventually assert_glass one
    fault adapter absent
    say two
    eventually test -s complaints
    fault replug
    eventually assert_glass one two
}

@test "print --row from a pipe shows the newest line" {
    following lcdctl print --row 2
    say "a first line"
    eventually assert_glass "" "a first line"
    say next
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

@test "a follower keeps its own place, whatever others do to the cursor" {
    following lcdctl print
    say one
    eventually assert_glass one
    lcdctl print --row 1 --col 12 cron
    say two
    eventually assert_glass "one        cron" two
}

@test "print --rows is a region with its own cursor, and --clip cuts lines" {
    rig 4bit mpsse 8x4
    lcdctl show title old old old
    printf 'one\na line that is long\n' | lcdctl print --rows 2-4 --clip
    assert_glass title one "a line t"
    lcdctl print !
    printf 'three\nfour and more' | lcdctl print --rows 2-4
    assert_glass title "three" "four and" " more"
    seq 50000 | lcdctl print --rows 3-4
    assert_glass title three 49999 50000
    refuses 65 clipped lcdctl print --rows 2-4 --clip --strict $'\nfar too long'
    refuses 64 "within 1-4, not '3-2'; the geometry is 8x4, from LCDCTL_GEOMETRY" lcdctl print --rows 3-2 x
    refuses 64 "not both" lcdctl print --rows 2-3 --row 1 x
}

@test "show draws as soon as it has a screenful, and keeps draining" {
    following lcdctl show
    printf 'one\ntwo\n' >&"$PIPE"
    eventually assert_glass one two
    lcdctl print --row 2 other
    seq 100000 >&"$PIPE"
    hang_up
    assert_glass one other
    in_background bash -c 'exec lcdctl show < <(yes)'
    eventually assert_glass y y
}

@test "a bad escape in a later frame is reported once, and shown as it is" {
    prints "lcdctl: bad escape '\\q'; -e knows \\n, \\t, \\r, \\b, \\f, \\\\, \\0-\\7, \\xHH and \\g{NAME}" \
        lcdctl watch -e -n 0 --count 3 -- printf '%s\n' 'a\qb' next
    assert_read 'a\qb' next
    lcdctl clear
    following lcdctl print -e
    say one
    eventually assert_glass one
    say '\g{nothing}'
    eventually assert_read one '\g{nothing}'
}

@test "widgets follow a pipe, a value a line, and a bad line is reported once" {
    prints "lcdctl: 'x' is not a number such as 73, 73%, 73.5, 900K or 30/120" \
        bash -c "printf '10\rx\n\nx\r\n\033[1m25%%\033[0m' | lcdctl bar"
    seq 8 | lcdctl spark --row 2
    assert_read "████" "▁▂▃▄▅▆▇█"
    printf '1\n7\n' | iconv -t UTF-16 | lcdctl big
    assert_read "▔▔█" "  █"
    refuses 65 "longer than 8192" bash -c "head -c 9000 /dev/zero | tr '\0' 1 | lcdctl bar"
    seq 200000 | lcdctl bar --max 400000
    assert_read "████████" "  █"
}

@test "a piped marquee stands still if it fits, and otherwise finishes its round" {
    echo fits | lcdctl marquee --speed 0.01
    assert_glass fits
    runs=$(counter runs)
    echo "a text of twenty-two.." | lcdctl marquee --speed 100000
    assert_glass "a text of twenty"
    assert_counter runs $((runs + 22 + 4 + 1))
}

@test "a marquee draws the start of a piped line before it moves" {
    # The pipe stays open, so the first frame waits for more input for longer than a step lasts.
    following lcdctl marquee --speed 100000 --count 1
    say "a text of twenty-two.."
    wait "$BACKGROUND"
    assert_counter runs $((22 + 4 + 1))
}

@test "watch --as feeds a widget the first line, with the widget's options" {
    lcdctl watch --count 1 --as bar --row 2 --label CPU --max 4 -- printf '1\nmore\n'
    # shellcheck disable=SC2016 # for the inner shell
    lcdctl watch -n 0 --count 3 --as spark -- sh -c 'echo >>runs; wc -l <runs'
    assert_read "▁▅█" "CPU ███"
    in_background lcdctl watch -n 0.01 --as marquee --speed 50 --row 2 -- echo "abcdefghijklmnopqrstuvwxyz"
    eventually bash -c "glass '$MOCK' | grep -q '^[k-z].*z'"
    refuses 64 "'watch --as bar' does not take --height" lcdctl watch --as bar --height 2 true
    refuses 64 "'watch' does not take --track" lcdctl watch --track true
    refuses 64 "bar, spark, big or marquee" lcdctl watch --as pie true
}

@test "glyph play cycles any number of glyphs through one slot" {
    lcdctl glyph load 2 stop
    lcdctl show -e '\2'
    runs=$(counter runs)
    lcdctl glyph play 2 --speed 9999 --count 2 battery-{0..5} signal-{0..4} heart
    assert_glass "$HEART"
    assert_counter runs $((runs + 24))
    refuses 64 "needs --count" lcdctl batch <<<"glyph play 0 heart"
}

@test "the limit holds for a command that has left its process group" {
    # shellcheck disable=SC2016 # for perl
    run -65 past_limit -- \
        perl -e 'close STDERR; setpgrp 0, getpgrp getppid; open PID, ">pid"; print PID $$; close PID; open READY, ">ready"; sleep 600'
    assert_output --partial "timed out"
    eventually has_ended "$(<pid)"
}

@test "a command does not time out while the watch is stopped" {
    # One finishes meanwhile, and the other fills the pipe.
    for lines in 1 100000; do
        rm -f pid go
        echo "echo \$\$ >pid; until [ -e go ]; do sleep 0.01; done; seq $lines" >slow
        host 0 0 0 -1
        in_background lcdctl watch --count 1 --limit 1h sh slow 2>complaints
        eventually test -s pid
        kill -STOP "$BACKGROUND"
        eventually grep -q '^State:.T' "/proc/$BACKGROUND/status"
        touch go
        ((lines > 1)) || eventually has_ended "$(<pid)"
        host 4000 0 0 -1
        kill -CONT "$BACKGROUND"
        wait "$BACKGROUND"
        prints "" cat complaints
        [[ $(glass "$MOCK") == 1* ]]
    done
}

@test "a full repaint also sends the settings, which no check can read" {
    cat >sabotage <<'EOF'
#!/bin/sh
echo >>runs
if [ "$(wc -l <runs)" = 3 ]; then
    cp -r state before
    lcdctl display off
    cp before/*.state state
fi
echo text
EOF
    # With a shift and a cursor, 'display off' changes neither the pins' mark nor the address counter.
    for rounds in 10: 52:text; do
        rm -rf runs before
        lcdctl init && lcdctl shift right 1 && lcdctl cursor --style block
        lcdctl watch --row 1 -n 0 --count "${rounds%:*}" sh sabotage
        assert_glass "${rounds#*:}"
    done
}

@test "a signal ends a watch between two runs, however long the wait" {
    host 3600 0 0 -1
    in_background lcdctl watch -n 1h echo waiting
    eventually assert_glass waiting
    # Turning the clock back puts its next repaint an hour away too.
    host 0 0 0 -1
    kill "$BACKGROUND"
    eventually has_ended "$BACKGROUND" || { kill -KILL "$BACKGROUND" && false; }
}

@test "show refuses a bad escape in its first screenful, before the pipe has ended" {
    lcdctl show kept
    following lcdctl show -e 2>complaints
    say $'one \\q\ntwo'
    eventually grep -q "bad escape" complaints
    hang_up || [[ $? == 65 ]]
    assert_glass kept
}
