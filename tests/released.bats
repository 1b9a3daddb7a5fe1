#!/usr/bin/env bats
# What the releases offered and stored keeps working. Each release made the folder of its name in
# fixtures/released, so those files are never made again. Only paths, and pictures that have been
# redrawn, are edited.

load helper

RELEASED=$FIXTURES/released

replays() {
    "$ROOT/tests/support/replay" "$1" >replayed.txt
    diff -u "$1" replayed.txt
}

@test "1.0.0: its transcript replays: every command, output format and exit status" {
    # Two wrong results have been corrected: a watch that showed nothing exited 0, and doctor
    # gave longer times than those in force for a panel that works.
    sed -e '/^\$ lcdctl watch -n 0 --count 1 -- false$/{n;s/$/\n(exit 65)/}' \
        -e 's/short instructions take N, .* you canNe/instructions end within the times in force, so keep/' \
        "$RELEASED/1.0.0/transcript.txt" >corrected.txt
    replays corrected.txt
}

@test "1.1.0: its transcript replays" {
    replays "$RELEASED/1.1.0/transcript.txt"
}

@test "1.2.0: its transcript replays" {
    replays "$RELEASED/1.2.0/transcript.txt"
}

@test "1.3.0: its transcript replays" {
    replays "$RELEASED/1.3.0/transcript.txt"
}

# install_files FOLDER
install_files() {
    rm -rf state
    mkdir state
    install -m 644 "$RELEASED/$1/panel.mock" "$MOCK"
    install -m 644 "$RELEASED/$1/"*.state state/
    export LCDCTL_CONFIG=$RELEASED/$1/config
}

# opens FOLDER ROW...: a replug blanks the mock, and the config and the state bring it all back.
opens() {
    install_files "$1"
    assert_glass "${@:2}"
    fault replug
    prints "" lcdctl print -e '\2'
    assert_glass "$2" "$3$HEART" "${@:4}"
    assert_lights "backlight off, block at 2 5"
    run -0 lcdctl read --remembered
    assert_line -n 1 --regexp "^Рес♥ "
}

@test "1.0.0: its config, mock and state files open whole" {
    use_libftdi
    opens 1.0.0/write-only "$HEART 5$EURO" Pec
    opens 1.0.0/backpack "$HEART 5$EURO" Pec "$(printf %20s ab)" "$(printf %20s xy)"
    install_files 1.0.0/two-controllers
    before=$(glass "$MOCK")
    [[ $before == "$HEART 5$EURO "*" ab"$'\n'"Pec "*" xy" ]]
    fault replug
    lcdctl print --row 4 last
    assert_glass "$before" "" last
}

@test "1.0.0: its glyph dump and batch script run" {
    lcdctl glyph load 0 "$RELEASED/1.0.0/dump.txt"
    lcdctl glyph dump | cmp - "$RELEASED/1.0.0/dump.txt"
    lcdctl batch "$RELEASED/1.0.0/script.lcd"
    assert_glass "it's $HEART" '"two" <FF>'
}

@test "1.1.0: pages, expiry, samples and regions open whole" {
    use_libftdi
    for folder in pages mcp23008; do
        install_files "1.1.0/$folder"
        before=$(glass "$MOCK")
        [[ $before == "5 $EURO"$'\n{'* ]]
        fault replug
        prints "" lcdctl print --page log --rows 2-2 ", two"
        assert_glass "$before"
        assert_lights "backlight off"
        prints '[["a",true,true],["log",false,false],["main",false,false]]' \
            bash -c "lcdctl page list --json | jq -c 'map([.name, .front, .expires_in != null])'"
        lcdctl spark --page a --row 2 --append 1
        LCDCTL_PAGE=a assert_read "5 €" "▁▅█▁"
        lcdctl page next
        assert_glass "" "one, two"
        lcdctl page next
        assert_glass "$HEART home"
    done
}

@test "1.1.0: an alert that was up stays up, over its pages" {
    use_libftdi
    install_files 1.1.0/alert
    assert_glass "PUMP OFF"
    fault replug
    lcdctl print "!"
    assert_glass "PUMP OFF"
    assert_lights "backlight on"
    LCDCTL_PAGE=main assert_read "♥ home!"
}

@test "1.1.0: a WS0010 that was shifted shows the same" {
    use_libftdi
    install_files 1.1.0/oled
    assert_glass "   abcdef"
    lcdctl print --row 2 --col 4 below
    assert_glass "   abcdef" "   below"
    lcdctl page show b
    assert_glass "  abcdef"
}

@test "1.2.0: held alerts, colours, the light's timer and samples with units open whole" {
    use_libftdi
    for folder in plate grove; do
        install_files "1.2.0/$folder"
        assert_glass "RAID degraded"
        assert_lights "backlight on ff0000"
        prints "" lcdctl spark --page a --row 2 --append 5400s
        fault replug
        prints "" lcdctl display on
        assert_glass "RAID degraded"
        assert_lights "backlight on ff0000"
        lcdctl alert --hold "from cron"
        prints '["from cron","RAID degraded"]' bash -c "lcdctl alert --list --json | jq -c 'map(.text)'"
        lcdctl alert --clear
        assert_lights "backlight on 00ffff"
        LCDCTL_PAGE=a assert_read "5 €" "▁▅█"
        prints '[["a",true,true],["main",false,false]]' \
            bash -c "lcdctl page list --json | jq -c 'map([.name, .front, .expires_in != null])'"
        lcdctl page next
        assert_glass "$HEART home"
    done
}

@test "1.2.0: sleep from before the upgrade, which its times left out, expires nothing" {
    use_libftdi
    install_files 1.2.0/plate
    host 0 $((1001 * 86400)) 0 -1
    lcdctl alert --clear
    assert_lights "backlight on 00ffff"
    assert_read "5 €" "▁█"
    host 0 $((2002 * 86400)) 0 -1
    assert_read "♥ home"
    assert_lights "backlight off"
}

@test "1.2.0: the files of a panel on GPIO open whole" {
    use_gpiochip pinctrl-bcm2835
    install_files 1.2.0/gpio
    assert_glass GPIO "5 $EURO"
    fault replug
    prints "" lcdctl print "!"
    assert_glass GPIO "5 $EURO!"
    lcdctl page next
    assert_glass "page a"
}

@test "1.2.0: a config file's exec-time with decimal commas still opens" {
    echo "exec-time = 100,000us,4,100ms" >config
    lcdctl -c config show first
    lcdctl -c config init
    elapsed=$(counter elapsed_ns)
    lcdctl --exec-time 100us,4.1ms init
    assert_counter elapsed_ns "$elapsed"
}

@test "1.3.0: stale texts, pictures and the boot that its times belong to open whole" {
    use_libftdi
    for folder in plain backpack; do
        install_files "1.3.0/$folder"
        # The files' times are some minutes into their boot, which this machine may not be yet.
        host 3600 0 7 -1
        assert_glass "RAID degraded"
        fault replug
        prints "" lcdctl spark --page a --row 2 --append 5400s
        assert_glass "RAID degraded"
        lcdctl alert --clear --name raid
        assert_read "5 €" "▁▅█"
        LCDCTL_PAGE=dead assert_read "no word"
        host 0 0 8 -1
        assert_read "job died"
        lcdctl page show main
        assert_glass "$HEART home" "{0708070000000000}{1008100000000000}"
    done
}

# Each prefix of a release's options, and the option that getopt gave it in the first release that
# took it.
released_prefixes() {
    awk 'function release(   prefix) {
            for (prefix in count)
                if (!(prefix in owner) && (prefix in names || count[prefix] == 1))
                    owner[prefix] = prefix in names ? prefix : last[prefix]
            delete count
        }
        FNR == 1 { release() }
        { names[$0]; for (n = 1; n <= length; n++) { count[substr($0, 1, n)]++; last[substr($0, 1, n)] = $0 } }
        END { release(); for (prefix in owner) print prefix, owner[prefix] }' \
        "$RELEASED"/{1.0.0,1.1.0,1.2.0,1.3.0}/options.txt
}

@test "every prefix of every released option goes to the option that had it first" {
    released_prefixes >prefixes
    (($(wc -l <prefixes) > 150))
    # The error for a value that is missing, or is not wanted, names the option.
    while read -r prefix option; do
        [[ $prefix != for ]] || continue
        said=$(lcdctl list "--$prefix=" "--$prefix" 2>&1) || true
        [[ $said == "lcdctl: --$option "@(needs a value|takes no value) ]] || fail "--$prefix is not --$option: $said"
    done <prefixes
    lcdctl show --pa busy --tra=run.vcd --al right -- --pa
    assert_glass "            --pa"
    [[ -s run.vcd && $(counter status_reads) -gt 32 ]]
    lcdctl bar --label --tra 0
    assert_glass --tra
    refuses 64 "--ro may be --rom, --row or --rows" lcdctl print --ro 1 x
}

@test "--for is --format to read, and itself to alert" {
    lcdctl -g 2x1 show ab
    prints "61 62" lcdctl -g 2x1 read --for hex
    prints "61 62" lcdctl -g 2x1 --for=hex read
    lcdctl -g 2x1 alert --for 1ms x
    refuses 64 "'show' does not take --for" lcdctl show --for 1 x
}

# Puts a later version's state in place, between two frames of any command.
upgrade() {
    echo "lcdctl state 99" >later
    flock state/*.lock cp later state/*.state
}

ends_for_upgrade() {
    eventually has_ended "$BACKGROUND"
    wait "$BACKGROUND" && fail "it exited 0"
    assert_equal $? 65
    prints "lcdctl: a later version of lcdctl has written the state since this command began; start the command again" \
        cat complaint
    cmp later state/*.state
}

@test "a command that runs through an upgrade ends, and leaves the later state alone" {
    for command in "page rotate -n 0.05" "page rotate --alerts -n 0.05 a" "watch -n 0.05 date +running%N" \
        "marquee --pause 0 running_on_and_on_and_on" "alert --for 1h running" "backlight on --for 1h"; do
        lcdctl init
        lcdctl show --page a running
        lcdctl backlight off
        read -ra words <<<"$command"
        in_background lcdctl "${words[@]}" 2>complaint
        eventually bash -c "lcdctl read | grep running || lcdctl backlight | grep on"
        upgrade
        ends_for_upgrade
        assert_equal "$(find state -name '*.state*' | wc -l)" 1
    done
}

@test "so does one that has not drawn yet, but one that begins after a downgrade starts afresh" {
    lcdctl show before
    following lcdctl print 2>complaint
    eventually grep -q "(lcdctl) S" "/proc/$BACKGROUND/stat"
    upgrade
    say line
    ends_for_upgrade
    assert_glass before
    for command in "show afresh" "watch -n 0 --count 3 echo afresh"; do
        upgrade
        read -ra words <<<"$command"
        prints "" lcdctl "${words[@]}"
        prints "lcdctl state 4" head -n 1 state/*.state
    done
}
