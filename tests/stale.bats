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
    lcdctl show --page a --expire 1ms --stale "gone too" other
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
