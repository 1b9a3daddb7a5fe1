#!/usr/bin/env bats
# A job that has died says so.

load helper

page_field() {
    lcdctl page list --json | jq -r ".[] | select(.name == \"$1\") | .$2"
}

@test "a page whose time is up shows its --stale text alone, until it is written again" {
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        host 0 0 0 -1
        lcdctl show main
        lcdctl show --page backup --front --expire 1h --stale "No backup since 5 €" "Backup OK" "12:00"
        prints false page_field backup stale
        prints null page_field main stale
        host 3000 0 0 -1
        lcdctl show main
        assert_glass "Backup OK" "12:00"

        host 3000 700 0 -1
        run -0 lcdctl page list
        assert_line --regexp '^backup +370[0-9]s  front  stale$'
        assert_glass "No backup since" "5 $EURO"
        prints $'true\n0' page_field backup 'stale, .expires_in'
        fault replug
        host 9000000 700 0 -1
        lcdctl page next
        assert_glass main
        lcdctl page next
        assert_glass "No backup since" "5 $EURO"

        # Nothing of the text is left beside a write to one field, and it holds for the next time.
        lcdctl print --page backup --row 2 --col 9 again
        assert_glass "" "        again"
        prints false page_field backup stale
        host 9004000 700 0 -1
        lcdctl show main
        assert_glass "No backup since" "5 $EURO"
    done
}

@test "a page goes stale behind others too, and an empty text or --expire 0 ends that" {
    host 0 0 0 -1
    for page in main a b c d; do
        lcdctl bar --page $page --expire 1h --stale "$page died" 50
    done
    lcdctl show --page b --expire 1h --stale "" b
    lcdctl show --page c --expire 0 c
    lcdctl show --page c --expire 1h c
    lcdctl show --page d --expire 1h --stale '\g{bell} d' -e --align right d
    lcdctl alert --hold held
    host 4000 0 0 -1
    prints "a d main" bash -c "lcdctl page list | grep stale | cut -d ' ' -f 1 | xargs"
    refuses 66 "no page 'b'" lcdctl page show b
    refuses 66 "no page 'c'" lcdctl page show c
    assert_glass held
    lcdctl alert --clear
    assert_glass "main died"
    lcdctl page show d
    assert_glass "             $BELL d"
    lcdctl page remove main
    prints null page_field main stale
}

@test "--stale needs --page and --expire, and its text is checked first" {
    lcdctl show before
    refuses 64 "--stale needs --page, and an --expire" lcdctl show --stale dead x
    refuses 64 "--stale needs" lcdctl show --page a --stale dead x
    refuses 64 "--stale needs" lcdctl show --page a --expire 0 --stale dead x
    refuses 65 "--stale: " lcdctl show --page a --expire 1h --stale '\g{nothing}' -e x
    refuses 65 "--stale: --strict" lcdctl show --page a --expire 1h --stale 漢 --strict x
    assert_glass before
}

@test "in a batch, --stale is for the whole script or for one line" {
    host 0 0 0 -1
    lcdctl batch --page a --expire 1h --stale all <<<$'show a\nshow --page b --stale one b\nshow --page c c'
    host 4000 0 0 -1
    LCDCTL_PAGE=a assert_read all
    LCDCTL_PAGE=b assert_read one
    LCDCTL_PAGE=c assert_read all
}

@test "a running command turns its page stale on time, and its scrolling does not undo that" {
    in_background lcdctl marquee --page a --front --expire 0.3 --stale dead --speed 50 "a text that is long enough to scroll"
    eventually assert_glass dead
    stop_background
    host 0 0 0 -1
    in_background lcdctl marquee --page a --expire 1h --stale dead --speed 50 --pause 0 "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
    eventually assert_glass xxxxxxxxxxxxxxxx
    lcdctl print --page a --row 2 --expire 1ms --stale "gone too" other
    eventually assert_glass "gone too"
    strobes=$(counter total_strobes)
    eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^total_strobes=//p') > $strobes + 50 ))"
    assert_glass "gone too"
}

@test "after a reboot a page is stale, and keeps its expiry for the next write" {
    host 5000 0 1 -1
    lcdctl show --page a --front --expire 1d --stale "no word" ok
    host 0 0 2 -1
    lcdctl show main
    assert_glass "no word"
    lcdctl show --page a back
    host 80000 0 2 -1
    lcdctl show main
    assert_glass back
    host 90000 0 2 -1
    lcdctl show main
    assert_glass "no word"
}

@test "a page that a reboot made stale stays so when a write to it cannot be saved" {
    host 5000 0 1 -1
    lcdctl show --page main --expire 1d --stale "no word" ok
    host 0 0 2 -1
    lcdctl show --page a x
    host 0 0 2 0
    lcdctl print unsaved
    [[ -e host.full ]]
    host 0 0 2 -1
    lcdctl show --page a y
    assert_glass "no word"
}

# watching OPTION...: a command that prints the file `value`, and fails if there is none.
watching() {
    stop_background
    rm -f value
    lcdctl show 0123456789abcdef 0123456789abcdef
    in_background lcdctl watch -n 0.02 "$@" -- cat value 2>/dev/null
}

gives() {
    printf '%s\n' "$1" >value.new
    mv value.new value
}

@test "watch --stale takes the place of the last output, whenever a run gives nothing" {
    watching --stale "the sensor does not answer"
    eventually assert_glass "the sensor does" "not answer"
    gives fine
    eventually assert_glass fine
    gives " "
    eventually assert_glass "the sensor does" "not answer"
    gives fine
    eventually assert_glass fine
    rm value
    eventually assert_glass "the sensor does" "not answer"

    watching --row 2 --col 3 --width 6 --align right --stale "?"
    eventually assert_glass 0123456789abcdef "01     ?89abcdef"
    watching --rows 2-2 --stale ""
    eventually assert_glass 0123456789abcdef
}

@test "a widget's --stale text goes after its label, and covers all its rows" {
    watching --as number --label CPU --pick temp= --stale --
    gives temp=47
    eventually assert_glass "CPU 47" 0123456789abcdef
    gives "temp=N/A fan=3"
    eventually assert_glass "CPU --" 0123456789abcdef
    watching --as bar --label Disk --col 2 --stale "not mounted"
    gives 100
    eventually assert_read "0Disk ██████████" 0123456789abcdef
    gives "no number"
    eventually assert_glass "0not mounted" 0123456789abcdef
    watching --as big --label T --width 12 --stale none
    eventually assert_glass "T none      cdef" "            cdef"

    watching --as marquee --speed 200 --pause 0 --stale silent
    gives "a text that is long enough to scroll"
    eventually bash -c "lcdctl read | grep -q enough"
    rm value
    eventually assert_glass silent 0123456789abcdef
    for _ in {1..10}; do
        assert_glass silent 0123456789abcdef
    done
}

@test "a run that is killed or cannot start gives nothing, and the status still says so" {
    lcdctl show old
    run -65 lcdctl watch --count 1 --limit 50ms --stale hung -- sleep 600
    assert_output --partial "timed out"
    assert_glass hung
    refuses 66 "cannot run ./gone" lcdctl watch --stale missing -- ./gone
    assert_glass missing
    run -0 lcdctl watch --count 2 -n 0 --as spark --append --stale gap -- sh -c 'mkdir once 2>/dev/null && echo 5'
    assert_glass gap
    lcdctl spark --append 9
    assert_read "▁█"
}

@test "with --expire, watch's --stale text also shows when watch itself has died" {
    host 0 0 0 -1
    lcdctl watch --count 1 --page a --front --expire 1h --row 2 --stale dead -- echo alive
    assert_glass "" alive
    host 4000 0 0 -1
    prints true page_field a stale
    assert_glass dead
}

@test "cursor and shift are no new content: they renew no page, and leave a stale text up" {
    for command in "cursor 2 3" "cursor --style block" "shift left 0" "cursor home --expire 1h"; do
        read -ra words <<<"$command"
        host 0 0 0 -1
        lcdctl init
        lcdctl show --page a --front --expire 1h --stale dead OK
        host 3000 0 0 -1
        lcdctl --page a "${words[@]}"
        assert_glass OK
        host 4000 0 0 -1
        lcdctl --page a "${words[@]}"
        assert_glass dead
        prints true page_field a stale
    done
}

@test "the next write to a stale page starts at home, or where the cursor has been put since" {
    host 0 0 0 -1
    lcdctl show --page a --front --expire 1h --stale dead OK
    host 4000 0 0 -1
    lcdctl print --page a home
    assert_glass home
    host 8000 0 0 -1
    lcdctl cursor --page a 1 5 --style underline
    lcdctl print --page a there
    assert_glass "    there"
    assert_lights "backlight on, underline at 1 10"
}

@test "an expiry that cursor gives counts from the last write, or from then if the page had none" {
    host 0 0 0 -1
    lcdctl show --page a --front OK
    host 9000 0 0 -1
    lcdctl cursor --page a --expire 1h home
    lcdctl status
    assert_glass OK
    host 11000 0 0 -1
    lcdctl cursor --page a --expire 30m home
    assert_glass
}

@test "on a full disk, every run still takes down what has expired" {
    for wiring in 4bit rw=none; do
        for notice in dead ""; do
            for command in "page rotate -n 1h" "watch --page b -n 0.05 true" "watch --page a -n 0.05 echo OK"; do
                rig "$wiring"
                read -ra words <<<"$command"
                host 0 0 0 -1
                lcdctl show --page a --front --expire 1h --stale "$notice" OK
                runs=$(counter runs)
                in_background lcdctl "${words[@]}" 2>complaints
                eventually bash -c "(( \$(lcdctl mock stats | sed -n 's/^runs=//p') > $runs ))"
                host 0 0 0 0
                [[ $command == page* ]] || eventually grep -q "No space left" complaints
                host 4000 0 0 0
                eventually assert_glass "$notice"
                eventually grep -q "No space left" complaints
                stop_background
            done
            rig "$wiring"
            host 0 0 0 -1
            lcdctl show --page a --front --expire 1h --stale "$notice" OK
            host 4000 0 0 0
            refuses 73 "No space left" lcdctl show --page a --expire 1h unsaved
            assert_glass "$notice"
            host 4000 0 0 -1
            lcdctl show --page b x
            assert_glass "$notice"
        done
    done
}

@test "on a full disk, watch still shows its --stale text when its command fails" {
    host 0 0 0 -1
    gives OK
    in_background lcdctl watch -n 0.05 --page a --front --stale dead -- cat value 2>complaints
    eventually assert_glass OK
    host 0 0 0 0
    eventually grep -q "No space left" complaints
    rm value
    eventually assert_glass dead
}
