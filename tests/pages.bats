#!/usr/bin/env bats
# Pages.

load helper

names() {
    lcdctl page list --json | jq -r '[.[] | .name + (if .front then "*" else "" end)] | join(" ")'
}

@test "a page is written out of sight, and shown, turned and removed" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show home
        lcdctl show --page b "5 €"
        ! can_read || assert_counter data_writes 0
        LCDCTL_PAGE=a lcdctl print --row 2 second
        lcdctl clear --page blank
        assert_glass home
        prints "a b blank main*" names
        lcdctl page next
        assert_glass "" second
        lcdctl page next
        assert_glass "5 $EURO"
        lcdctl print --page b !
        lcdctl print ", still"
        assert_glass "5 $EURO!"
        lcdctl page next
        assert_glass "home, still"
        lcdctl page show a
        lcdctl page remove a
        assert_glass "home, still"
        lcdctl page remove main
        assert_glass
        prints "b blank main*" names
        lcdctl init
        prints "main*" names
    done
}

@test "read and cursor take a page, and read otherwise takes the glass" {
    lcdctl show home
    lcdctl show --page a "Ärger" x
    lcdctl page show a
    assert_read "Ärger" x
    LCDCTL_PAGE=main assert_read home
    prints "1 5" lcdctl cursor
    prints "2 2" lcdctl cursor --page a
    run -0 lcdctl page list
    assert_line -n 0 --regexp '^a +[0-9]+s  front$'
    assert_line -n 1 --regexp '^main +[0-9]+s$'
}

@test "each page has its own cursor, style and shift; the lights are common" {
    lcdctl show --page a abcdef
    lcdctl shift --page a left 2
    lcdctl cursor --page a 2 3 --style block
    lcdctl show home
    lcdctl backlight off
    lcdctl page show a
    assert_glass cdef
    assert_lights "backlight off, block at 2 3"
    lcdctl page show main
    assert_glass home
    assert_lights "backlight off"
}

@test "each page has all the free slots, and the user's are common to all" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show --page a "àáâãåçè€"
        lcdctl show --page b -e 'ąćęłńśź' '\0'
        lcdctl glyph load 0 heart
        lcdctl page show b
        assert_equal "$(lcdctl read --remembered | xargs)" "ąćęłńśź ♥"
        lcdctl glyph load 0 bell
        lcdctl page show a
        # The user has taken the slot that the eighth glyph had.
        assert_equal "$(lcdctl read --remembered | xargs)" "àáâãåçèE"
        [[ $(glass "$MOCK") != *"$BELL"* ]]
        lcdctl page show b
        [[ $(glass "$MOCK") == *$'\n'"$BELL" ]]
        assert_counter visible_redefinitions 0
    done
}

@test "a turn sends only what differs, and keeps a glyph that both pages have" {
    lcdctl show --page a "é and € one"
    lcdctl show --page b "  and € two"
    lcdctl page show a
    lcdctl page show b
    assert_glass "  and $EURO two"
    assert_counter data_writes 4
    assert_counter total_visible_redefinitions 0
    assert_counter total_blankings 0
}

@test "pages survive a replug, a power cut and a kill at any packet" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show --page a "page a €"
        lcdctl show --page b "page b é"
        for trouble in replug power-loss "kill 1" "kill 2" "kill 3"; do
            read -ra words <<<"$trouble"
            fault "${words[@]}"
            run lcdctl -v page show b
            [[ $trouble == kill* || $wiring$trouble == rw=nonepower-loss ]] || assert_output --partial recovered
            [[ $trouble != kill* ]] || assert_failure 137
            lcdctl page show a
            assert_glass "page a $EURO"
            prints "a* b main" names
        done
    done
}

@test "a page expires unless it is written, and any later run drops it" {
    lcdctl show home
    lcdctl show --page ok --expire 1h OK
    lcdctl page show ok
    lcdctl print --page ok !
    prints 3600 bash -c "lcdctl page list --json | jq '.[1].expires_in | (. / 100 | ceil) * 100'"
    for later in status "page list" "read --remembered" "show --page other x"; do
        lcdctl show --page ok --expire 1h OK
        lcdctl page show ok
        lcdctl print --page ok --expire 1us !
        assert_glass "OK!"
        read -ra words <<<"$later"
        lcdctl "${words[@]}" >/dev/null
        assert_glass home
    done
    prints "main* other" names
}

@test "limits and mistakes" {
    for i in {1..31}; do
        echo "show --page p$i $i"
    done | lcdctl batch
    strobes=$(counter total_strobes)
    refuses 65 "32 pages" lcdctl show --page more x
    refuses 64 "bad page name" lcdctl show --page "a b" x
    refuses 64 "up to 32" lcdctl page show "$(printf 'x%.0s' {1..33})"
    LCDCTL_PAGE=a/b refuses 78 "LCDCTL_PAGE: bad page name" lcdctl show x
    refuses 64 "--expire needs --page" lcdctl show --expire 5m x
    refuses 66 "no page 'gone'" lcdctl page show gone
    refuses 66 "no page 'gone'" lcdctl page remove gone
    refuses 66 ":2: there is no page 'gone'" lcdctl batch <<<$'show x\npage show gone'
    assert_counter total_strobes "$strobes"
    lcdctl show 0123456789abcdef fedcba9876543210
    assert_counter transfers 9
    lcdctl alert --for 1ms "room for this"
}

@test "rotate sees pages come and go, and lets others in" {
    lcdctl show --page a A
    lcdctl show --page b B
    lcdctl page rotate -n 0 --count 3
    assert_glass A
    in_background lcdctl page rotate -n 0.02
    lcdctl show --page c C
    eventually assert_glass C
    lcdctl page remove a
    lcdctl page remove c
    eventually assert_glass B
}

@test "scrolling does not keep a page alive, nor bring it back" {
    for page in now main; do
        lcdctl init
        echo "a text that is too long to stand still" >song
        in_background lcdctl watch -n 0.1 --as marquee --speed 50 --page $page --expire 1s cat song 2>/dev/null
        eventually lcdctl page show $page
        eventually bash -c "glass '$MOCK' | grep -q long"
        mv song away
        eventually assert_glass
        lcdctl print --page $page --row 2 --expire 0 other
        lcdctl page show $page
        sleep 0.3
        assert_glass "" other
        mv away song
        eventually bash -c "glass '$MOCK' | grep -q long"
        stop_background
    done
}

@test "when the front page expires and main is blank, the next page with text comes up" {
    for front in b main z; do
        lcdctl init
        lcdctl show --page a A
        lcdctl clear --page c
        lcdctl show --page d D
        lcdctl show --page $front gone
        lcdctl page show $front
        lcdctl print --page $front --expire 1us !
        lcdctl status
        if [[ $front == b ]]; then assert_glass D; else assert_glass A; fi
    done
}

@test "a live command takes an expired page off the glass at its time" {
    host 3600 0 0 -1
    following lcdctl print --page c
    say x
    eventually lcdctl read --page c
    # Turning the clock back puts its next regular repaint an hour away.
    host 0 0 0 -1
    lcdctl show --page b B
    lcdctl show --page a --front --expire 2s A
    say y
    eventually assert_glass B
    prints "b* c main" names
}

@test "text that was found on the glass serves a print to main, but is never rotated" {
    after_reboot() {
        lcdctl init
        lcdctl show "Sync OK"
        rm state/*.state
        lcdctl show --page sync "Sync FAILED"
        assert_glass "Sync OK"
    }
    after_reboot
    for _ in 1 2 3; do
        lcdctl page next
        assert_glass "Sync FAILED"
    done

    after_reboot
    lcdctl print " at 5"
    assert_glass "Sync OK at 5"
    lcdctl page rotate -n 0 --count 2
    assert_glass "        at 5"

    after_reboot
    lcdctl page show sync
    lcdctl print --page sync --expire 1us !
    lcdctl status
    assert_glass
}

@test "where the state cannot be saved, pages fail and the rest warns" {
    lcdctl show kept
    export LCDCTL_STATE_DIR=/proc/nowhere
    strobes=$(counter total_strobes)
    for command in "show --page a x" "spark --append 1" "alert x" "page next"; do
        read -ra words <<<"$command"
        refuses 73 "cannot save the state in /proc/nowhere" lcdctl "${words[@]}"
    done
    assert_counter total_strobes "$strobes"
    refuses 0 "warning: settings will not hold" lcdctl display off
    run -1 lcdctl doctor
    assert_line --regexp "^fault +state: cannot save"
}

@test "a query with the wrong geometry discards nothing, and says what it left alone" {
    for back_end in mock libftdi; do
        [[ $back_end == mock ]] || use_libftdi
        rig 4bit mpsse 20x4
        lcdctl show home
        lcdctl show --page a one two three four
        lcdctl page show a
        for query in status read "page list" cursor "glyph dump 0" doctor; do
            read -ra words <<<"$query"
            for mishap in : "fault replug"; do
                $mishap
                LCDCTL_GEOMETRY=16x2 run -0 lcdctl "${words[@]}"
                [[ $query == doctor ]] || assert_line --partial "remembered for a 20x4 panel, not a 16x2"
                lcdctl print --page b x
                assert_glass one two three four
            done
        done
        LCDCTL_GEOMETRY=16x2 refuses 64 "remembered for a 20x4 panel" lcdctl page next
        prints "a* b main" names
    done
    LCDCTL_GEOMETRY=16x2 refuses 0 "its pages were dropped" lcdctl show x
}

@test "a query discards neither a later release's state, nor a mock that is wired otherwise" {
    rig i2c
    lcdctl show --page a kept
    LCDCTL_WIRING='' lcdctl status
    prints "a main*" names
    state=$(echo state/*-27.state)
    echo "lcdctl state 99" >"$state"
    lcdctl read
    prints "lcdctl state 99" cat "$state"
}

@test "the user's slots are the user's on a page that was written before they were loaded" {
    lcdctl show --page a "5 €"
    lcdctl glyph load 7 heart
    lcdctl page show a
    lcdctl print -e --page a --row 2 '\7€ñÉ'
    lcdctl page show main
    lcdctl print -e '€\7'
    assert_glass "$EURO$HEART"
}

@test "scrolling does not bring back a page that was removed" {
    lcdctl show kept
    in_background lcdctl marquee --page song --speed 200 "A title that is too long for the row"
    eventually lcdctl page show song
    lcdctl page remove song
    lcdctl marquee --row 2 --speed 200 --count 2 "Another title that is too long"
    kill -0 "$BACKGROUND"
    prints "main*" names
}

@test "a page that was written before a reboot, by the clock, has expired" {
    unshare --time --monotonic 100000 true || skip "time namespaces are not allowed"
    unshare --time --monotonic 100000 --boottime 100000 lcdctl show --page old --expire 1h yesterday
    prints "main*" names
}

@test "page prev goes the other way round, and page remove takes several or none" {
    for page in a b c main; do
        lcdctl show --page $page $page
    done
    for page in c b a main; do
        lcdctl page prev
        assert_glass $page
    done
    refuses 66 "no page 'gone'" lcdctl page remove a gone
    prints "a b c main*" names
    lcdctl page remove a c a
    prints "b main*" names
}

@test "--front brings up the page that is drawn on, once" {
    lcdctl show home
    for command in "show A" "print --row 1 A" "bar --label A 0" "watch --count 1 echo A"; do
        read -ra words <<<"$command"
        lcdctl "${words[0]}" --page a --front "${words[@]:1}"
        assert_glass A
        lcdctl print --front ""
        assert_glass home
    done
    lcdctl batch <<<$'show --page b --front B\nshow --page c C'
    assert_glass B
    echo one >file
    in_background lcdctl watch -n 0.01 --page a --front cat file
    eventually assert_glass one
    lcdctl page show b
    echo two >file
    eventually bash -c "lcdctl read --page a | grep -q two"
    assert_glass B
}

@test "page rotate takes only the pages named, in their order, and skips missing ones" {
    for page in a clock disk; do
        lcdctl show --page $page $page
    done
    count=0
    for expected in disk clock disk a disk; do
        lcdctl page rotate -n 0 --count $((++count)) disk gone clock:1ms disk a
        assert_glass $expected
    done
    lcdctl page rotate -n 0 --count 2 gone
    assert_glass disk
    refuses 64 "not NAME:DURATION" lcdctl page rotate clock:soon
    refuses 64 "bad page name" lcdctl page rotate :3s
}

@test "page rotate gives each page its own time" {
    lcdctl show --page clock clock
    lcdctl show --page disk disk
    in_background lcdctl page rotate clock:10s disk:3s
    eventually assert_glass clock
    stop_background
    in_background lcdctl page rotate -n 1h clock:1ms disk
    eventually assert_glass disk
    stop_background
    in_background lcdctl page rotate -n 1ms clock:1h disk
    eventually assert_glass clock
    runs=$(counter runs)
    sleep 0.3
    assert_counter runs "$runs"
}
