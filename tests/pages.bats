#!/usr/bin/env bats
# Pages and alerts.

load helper

names() {
    lcdctl page list --json | jq -r '[.[] | .name + (if .front then "*" else "" end)] | join(" ")'
}

@test "a page is written out of sight, and shown, turned and removed" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show home
        lcdctl show --page b "5 €"
        assert_counter data_writes 0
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
        [[ $(lcdctl read --remembered) == ?????????????* && $(glass "$MOCK") != *"$BELL"* ]]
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
        for trouble in replug power-loss "kill 1" "kill 2" "kill 3" "kill 4"; do
            read -ra words <<<"$trouble"
            fault "${words[@]}"
            run lcdctl page show b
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

@test "an alert covers the glass, lit, and gives back the front page as it is by then" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show old "é"
        lcdctl backlight off
        lcdctl display off
        in_background lcdctl alert --for 10m Door "5 €"
        eventually assert_glass Door "5 $EURO"
        assert_lights "backlight on"
        lcdctl --timeout 5 show new
        lcdctl display on
        assert_glass Door "5 $EURO"
        stop_background
        assert_glass new
        assert_lights "backlight off"
    done
}

@test "an alert ends by itself, takes standard input, and flashes" {
    lcdctl show kept
    echo piped | lcdctl alert --for 10ms
    yes | lcdctl alert --for 10ms
    assert_glass kept
    before=$(counter total_backlight_changes)
    in_background lcdctl alert --for 10m --flash Door
    eventually assert_counter total_backlight_changes $((before + 6))
    assert_lights "backlight on"
    refuses 64 "--for" lcdctl alert --for 0 x
}

@test "the newest alert wins, and the older one leaves it up" {
    lcdctl show kept
    in_background lcdctl alert --for 10m first
    older=$BACKGROUND
    eventually assert_glass first
    in_background lcdctl alert --for 10m second
    eventually assert_glass second
    kill "$older"
    wait "$older" || true
    assert_glass second
    stop_background
    assert_glass kept
}

@test "the first run after its time takes a killed alert down" {
    lcdctl show kept
    in_background lcdctl alert --for 3s killed
    eventually assert_glass killed
    kill -KILL "$BACKGROUND"
    eventually bash -c "lcdctl read | grep -q kept"
    assert_glass kept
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
